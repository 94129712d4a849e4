"""A design's solids, ready to use or to export."""

import datetime
import os
from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import cached_property
from pathlib import Path
from typing import Any

import cadquery as cq

from drivecad.assemblies.interference import clashes
from drivecad.assemblies.mass import mass_values
from drivecad.assemblies.placed import cadquery_assembly
from drivecad.drawings.identity import Identity
from drivecad.drawings.words import Words
from drivecad.features.assembly import Assembly
from drivecad.features.prices import costs_of
from drivecad.features.study import Study
from drivecad.fields.field import Analysis
from drivecad.fields.options import Options, free_memory, require_solver
from drivecad.machines.results import Check, Results
from drivecad.params.common import Parameters
from drivecad.parts.built import BuiltPart, build_parts


class Model:
    """What `Design.build` returns. `parts` are by id; `results` are those of `check`, with masses and interference."""

    def __init__(
        self,
        layout: Assembly,
        parts: Mapping[str, BuiltPart],
        results: Results,
        parameters: Parameters,
        inputs: Mapping[str, bytes],
        given: Mapping[str, Any],
        progress: Callable[[str], None],
        studies: Callable[[], Mapping[str, Study]] = dict,
    ) -> None:
        self._layout, self._parameters, self._inputs, self._given = layout, parameters, inputs, given
        self._progress, self.parts, self._studies = progress, dict(parts), studies
        self._analyses: list[Analysis] = []
        entries = [
            replace(each, volume=self.parts[each.id].volume, mass=self.parts[each.id].mass) for each in results.parts
        ]
        self.results = replace(
            results,
            values={**results.values, **mass_values(layout, self.parts)},
            checks=(*results.checks, *self._interference()),
            parts=tuple(entries),
            allowed_overlaps=layout.allowed_overlaps,
        )

        self._by_hand = self.results

    def _interference(self) -> list[Check]:
        if len(self._layout.placements) < 2:
            return []
        self._progress("checking interference")
        meshes = {id: part.mesh for id, part in self.parts.items()}
        found = clashes(self._layout, meshes)
        for words, trial in self._layout.trials:
            others = [part for part in trial.parts if part.id not in meshes]
            built = build_parts(others, self._parameters.stl_tolerance, {}, self._progress)
            meshes |= {each.description.id: each.mesh for each in built}
            known = {clash.pieces for clash in found}
            new = (clash for clash in clashes(trial, meshes) if clash.pieces not in known)
            found += [replace(clash, pose=f"{clash.pose}, {words}") for clash in new]
        parts = tuple(dict.fromkeys(id for clash in found for id in clash.parts))
        detail = "; ".join(map(str, found))
        layouts = (self._layout, *(trial for _, trial in self._layout.trials))
        poses = sum(1 + len(each.motion.sweep if each.motion else ()) for each in layouts)
        method = "mesh intersection" + f" in {poses} poses" * (poses > 1)
        volume = sum((clash.volume for clash in found), 0.0)
        return [Check("assembly.interference", volume, 0.0, method, "mm³", "<=", parts=parts, detail=detail)]

    def analyse(
        self,
        part: str | None = None,
        tolerance: float = Options.tolerance,
        fineness: float = Options.fineness,
        memory: float | None = None,
    ) -> Results:
        """Finite elements on one part, or on all that have load cases. `results` and `export` then hold them too.

        `memory` is in GB. Raises `KeyError` for a part without load cases, and `BuildError` if the extra `fea` is
        missing, or a mesh fails or would not fit.
        """
        require_solver()
        from drivecad.fields.analysis import analyse
        from drivecad.fields.findings import with_findings

        options = Options(tolerance, fineness, 1e9 * memory if memory else free_memory())
        studies = [self._studies()[part]] if part else list(self._studies().values())
        self._analyses = [analyse(study, options, self._progress) for study in studies]
        self.results = with_findings(self._by_hand, self._analyses, tolerance)
        return self.results

    @cached_property
    def assembly(self) -> cq.Assembly:
        """Every piece in its place, named and coloured."""
        return cadquery_assembly(self.results.name, self._layout, self.parts)

    def export(self, folder: str | os.PathLike[str], quote: bool = False) -> Results:
        """Write the export folder, and return its results. On a `BuildError` an earlier export there stays whole.

        With `quote`, it holds `quote.zip` too.
        """
        from drivecad.exports.package import Package

        package = Package(self._identity(), self.parts, self.results, self._inputs, self._given, self._analyses)
        return package.write(Path(folder), quote, self._progress)

    def _identity(self) -> Identity:
        options = self._parameters.drawing
        return Identity(
            name=self._parameters.name or Words(options.language)(self.results.name),
            number=options.number or self.results.kind.replace("_", "-").upper(),
            date=options.date or datetime.date.today().isoformat(),
            options=options,
            assembly=self._layout,
            masses={id: part.mass for id, part in self.parts.items()},
            sets=self._parameters.quantity,
            failures=tuple(check.id for check in self.results.checks if not check.passed),
            meshes={id: part.mesh for id, part in self.parts.items()},
            costs=costs_of(self._layout, self._parameters.prices, self._parameters.currency),
        )
