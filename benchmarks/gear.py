"""One helical gear (m 4, z 44, β 25°, 30 wide, bore 40), beside two other libraries in one process."""

import math
import timeit
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from typing import Any

import build123d
import py_gearworks
from bd_warehouse.gear import HelicalGear
from OCP.BRepMesh import BRepMesh_IncrementalMesh
from OCP.StlAPI import StlAPI_Writer

import drivecad
from benchmarks.timing import Row
from drivecad.exports.meshes import stl_of
from drivecad.exports.step import step_entities, step_file
from drivecad.features.part import Part
from drivecad.features.teeth import Teeth
from drivecad.parts.blank import blank_of
from drivecad.parts.built import GREY, BuiltPart, build_part
from drivecad.parts.mesh import mesh_of
from drivecad.parts.toothed import with_teeth

KEYS = {"kind": "gear", "normal_module": 4, "teeth": 44, "helix_angle": 25, "face_width": 30, "bore": 40}
TOLERANCE = 0.02
RIVALS: dict[str, Callable[[], Any]] = {
    "py-gearworks": lambda: py_gearworks.HelicalGear(44, math.radians(25), height=30, module=4).build_part(),
    "bd_warehouse": lambda: HelicalGear(4, 44, 20, 25, 30),
}


def _described() -> Part:
    return drivecad.load(KEYS)._machine.assembly.parts[0]


def _solid() -> None:
    part = _described()
    with_teeth(blank_of(part), part.all(Teeth)[0])


def _unverified(part: Part, tolerance: float) -> BuiltPart:
    blank, teeth = blank_of(part), part.all(Teeth)
    return BuiltPart(part, with_teeth(blank, teeth[0]), mesh_of(blank, teeth, tolerance), 0, GREY)


def _files(build: Callable[[Part, float], BuiltPart], folder: Path) -> None:
    built = build(_described(), TOLERANCE)
    (folder / "a.step").write_bytes(step_file([step_entities(built).text()], "a", "", ""))
    (folder / "a.stl").write_bytes(stl_of([built.mesh]))


def _rival(name: str, folder: Path | None = None) -> None:
    gear = RIVALS[name]() - build123d.Cylinder(20, 200)
    if folder:
        build123d.export_step(gear, folder / "b.step")
        BRepMesh_IncrementalMesh(gear.wrapped, TOLERANCE, False, 0.5, True)  # `export_stl` takes it as relative
        writer = StlAPI_Writer()
        writer.ASCIIMode = False
        writer.Write(gear.wrapped, str(folder / "b.stl"))


def _least(work: Callable[[], object]) -> float:
    return min(timeit.repeat(work, number=1, repeat=3))


def rows(folder: Path) -> Iterator[Row]:
    for work, ours, written, target in (
        ("helical gear, solid", _solid, None, 10),
        ("the same, with STEP and STL", partial(_files, _unverified, folder), folder, 2),
        ("the same, and verified as in a build", partial(_files, build_part, folder), folder, None),
    ):
        own, others = _least(ours), {name: _least(partial(_rival, name, written)) for name in RIVALS}
        detail = ", ".join(f"{name} {seconds:.2f} s" for name, seconds in others.items())
        yield Row(work, min(others.values()) / own, "× faster", target, f"{own:.3f} s; {detail}", at_least=True)
