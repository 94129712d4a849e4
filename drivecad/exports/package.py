"""Everything in an export folder."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from typing import Any

from drivecad.drawings.identity import Identity
from drivecad.exports.bom import bom_text
from drivecad.exports.cut_list import cutting_files
from drivecad.exports.folder import replacing, write_file
from drivecad.exports.meshes import glb_of, shaded, stl_of
from drivecad.exports.picture import assembly_picture
from drivecad.exports.preview import preview_page
from drivecad.exports.preview.packing import packed_mesh
from drivecad.exports.quote import write_quote
from drivecad.exports.report import report_of
from drivecad.exports.sheets import Drawn, drawn
from drivecad.exports.step import assembly_step, step_entities, step_file
from drivecad.exports.stresses.vtu import vtu_of
from drivecad.features.assembly import Group
from drivecad.features.part import Part
from drivecad.fields.field import Analysis
from drivecad.machines.results import Results
from drivecad.parts.built import BuiltPart
from drivecad.work import Job, Progress, run

Jobs = dict[str, Job[Any]]


def _done(jobs: Jobs, progress: Progress) -> dict[str, Any]:
    return dict(zip(jobs, run(list(jobs.values()), progress), strict=True))


@dataclass(frozen=True)
class Package:
    """`inputs` are `sized.toml` and the files that go with it; `given` is the parameter file's data as written."""

    identity: Identity
    parts: Mapping[str, BuiltPart]
    results: Results
    inputs: Mapping[str, bytes]
    given: Mapping[str, Any]
    analyses: Sequence[Analysis] = ()

    def write(self, folder: Path, quote: bool, progress: Progress) -> Results:
        """Returns the results as written, with any fault of a drawing among their warnings."""
        with replacing(folder) as new:
            pieces = _done(self._sheets() | self._pieces(), progress)
            sheets: dict[str, Drawn] = {stem: pieces[stem] for stem in self._subjects()}
            faults = [f"Drawing {stem}: {fault}." for stem, each in sheets.items() for fault in each.faults]
            results = replace(self.results, warnings=(*self.results.warnings, *faults))
            files = _done(self._accounts(results, pieces) | self._wholes(pieces), progress)
            files["index.html"] = files["index.html"].encode()
            files |= {stem + ending: content for stem, each in sheets.items() for ending, content in each.files.items()}
            for name, content in (files | self._plain_files(pieces)).items():
                write_file(new, name, content)
            if quote:
                call = partial(write_quote, self.identity, [each.sheet for each in sheets.values()], new)
                run([Job("the quote package", "exported", call, "writing the quote package", here=True)], progress)
            names = ["results.json", *(each.relative_to(new).as_posix() for each in new.rglob("*") if each.is_file())]
            text = json.dumps(results.to_dict() | {"files": sorted(names)}, indent=1, ensure_ascii=False)
            write_file(new, "results.json", f"{text}\n".encode())
        return results

    @property
    def _is_assembly(self) -> bool:
        return len(self.identity.assembly.placements) > 1

    def _pieces(self) -> Jobs:
        """What several files are put together from."""
        assembly = self.identity.assembly
        jobs: Jobs = {
            "picture": Job("the picture", "drawn", partial(assembly_picture, assembly, self.parts), kept=False)
        }
        for id, part in self.parts.items():
            jobs[f"packed {id}"] = Job(id, "packed", partial(packed_mesh, part.mesh))
            jobs[f"step {id}"] = Job(id, "exported", partial(step_entities, part))
            jobs[f"shaded {id}"] = Job(id, "shaded", partial(shaded, part.mesh))
        return jobs

    def _subjects(self) -> dict[str, Part | Group | None]:
        """Of the sheets, by the path of their files without the ending."""
        assembly = self.identity.assembly
        whole = {"assembly": None, **{f"assemblies/{group.id}": group for group in assembly.groups}}
        return {**(whole if self._is_assembly else {}), **{f"parts/{p.id}": p for p in assembly.parts if p.made}}

    def _sheets(self) -> Jobs:
        jobs: Jobs = {}
        for stem, subject in self._subjects().items():
            name = subject.id if subject else "the assembly"
            name = name if isinstance(subject, Part) else f"the drawing of {name}"
            call = partial(drawn, self.identity.narrowed(subject), subject)
            jobs[stem] = Job(name, "exported", call, f"writing {name}")
        return jobs

    def _wholes(self, pieces: Mapping[str, Any]) -> Jobs:
        """The assembly's models."""
        identity, assembly = self.identity, self.identity.assembly
        entities, meshes = ({id: pieces[f"{kind} {id}"] for id in self.parts} for kind in ("step", "shaded"))
        step = partial(assembly_step, identity.name, identity.date, assembly, entities)
        glb = partial(glb_of, assembly, meshes, {id: part.colour for id, part in self.parts.items()})
        placed = (self.parts[each.part.id].mesh.placed(each.pose.matrix) for each in assembly.placements)
        jobs: Jobs = {
            "assembly.step": Job("the assembly", "exported", step, "writing the assembly", kept=False),
            "assembly.stl": Job("the assembly", "exported", partial(stl_of, placed), kept=False),
            "assembly.glb": Job("the assembly", "exported", glb, kept=False),
        }
        return jobs if self._is_assembly else {}

    def _accounts(self, results: Results, pieces: Mapping[str, Any]) -> Jobs:
        """The files that tell of the results."""
        identity, analyses = self.identity, self.analyses
        drawings = {stem.rpartition("/")[2]: f"{stem}.pdf" for stem in self._subjects()}
        packed = {id: pieces[f"packed {id}"] for id in self.parts}
        report = partial(report_of, identity, pieces["picture"], results, self.given, analyses)
        page = partial(
            preview_page, identity.assembly, self.parts, results, identity.options.language, drawings, analyses, packed
        )
        return {
            "report.pdf": Job("the report", "exported", report, "writing the report and the preview", here=True),
            "index.html": Job("the preview", "exported", page, kept=False),
        }

    def _plain_files(self, pieces: Mapping[str, Any]) -> dict[str, bytes]:
        identity = self.identity
        files = {"bom.csv": bom_text(identity, identity.assembly.parts, whole=True).encode("utf-8-sig")}
        for id in (part.id for part in identity.assembly.parts if part.made):
            files[f"parts/{id}.step"] = step_file(
                [pieces[f"step {id}"].text()], f"{id}.step", identity.name, identity.date
            )
            files[f"parts/{id}.stl"] = stl_of([self.parts[id].mesh])
        files |= {f"fea/{each.study.part.id}.vtu": vtu_of(each) for each in self.analyses}
        return files | cutting_files(identity) | dict(self.inputs)
