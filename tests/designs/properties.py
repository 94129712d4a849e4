"""What must hold for any design that is accepted. Each function yields the faults that it finds."""

import copy
import io
import json
import math
import re
import tomllib
from functools import partial
from itertools import combinations
from tempfile import NamedTemporaryFile

import cadquery as cq
import numpy as np
import trimesh

import drivecad
from drivecad.assemblies.placed import location_of
from drivecad.drawings.assembly_sheet import AssemblyDrawing
from drivecad.drawings.lint import lint
from drivecad.drawings.part_sheet import part_sheet
from drivecad.exports.meshes import stl_of
from drivecad.exports.report.content import content
from drivecad.exports.report.wording import Wording
from drivecad.exports.step import step_entities, step_file
from drivecad.features.part import Part
from drivecad.features.sizes import defining_sizes
from drivecad.work import Job, run

#: By kind, the keys that load it, wherever they stand.
LOADS = {
    "gear": (),
    "gear_pair": ("torque", "power"),
    "shaft": ("torque", "force", "mass"),
    "gearbox": ("torque", "power"),
    "rzeppa_joint": ("torque",),
    "tripod_joint": ("torque",),
    "halfshaft": ("torque", "amplitude", "mean"),
    "wheel_hub": ("mass", "front_mass", "unsprung_mass", "downforce", "force"),
    "cardan_shaft": ("torque", "power"),
    "frame": ("force", "moment", "mass"),
    "tyre_cutter": ("area", "tread_force"),
}
DEFAULTED = {"tyre_cutter": ("cut.area", "cut.tread_force")}
#: By kind, checks that more load rightly helps: an engine drives its car, weight steadies a frame, and in the cutter's
#: frame the cut works against the stalled motor.
HELPED = {"gearbox": r"vehicle\.", "frame": r"frame\.tipping", "tyre_cutter": r"frame\.|.*\.(stress|weld)$"}


def refusal_faults(error):
    yield from (f"refused without a key: {each}" for each in error.problems if not each.key)


def heavier(node, names, scaled=False):
    if isinstance(node, dict):
        return {name: heavier(each, names, name in names) for name, each in node.items()}
    if isinstance(node, list):
        return [heavier(each, names, scaled) for each in node]
    return 1.15 * node if scaled and isinstance(node, int | float) else node


def calculation_faults(design):
    results, parts = design.check(), design._machine.assembly.parts
    json.dumps(results.to_dict(), allow_nan=False)
    if len({check.id for check in results.checks}) < len(results.checks):
        yield "two checks have one id"
    sized = tomllib.loads(design._input_files()["sized.toml"].decode())
    again = drivecad.load(copy.deepcopy(sized))
    if again._machine.assembly != design._machine.assembly:
        others = again._machine.assembly.parts
        yield f"sized.toml gives other parts: {[part.id for part in parts if part not in others]}"
    if again.check().sized:
        yield f"sized.toml leaves sizes open: {list(again.check().sized)}"
    for key in set(DEFAULTED.get(results.kind, ())) & set(results.defaults):
        table, name = key.split(".")
        if table in sized:
            sized[table][name] = results.defaults[key]
    try:
        loaded = {check.id: check for check in drivecad.load(heavier(sized, LOADS[results.kind])).check().checks}
    except drivecad.InputError:
        return  # beyond the range of a load
    for light in results.checks:
        heavy = light if re.match(HELPED.get(results.kind, "$"), light.id) else loaded.get(light.id, light)
        if light.margin is not None and heavy.margin > light.margin + 1e-6 * (1 + abs(light.margin)):
            yield f"more load is safer: {light.id}, {light.value:.5g} and {heavy.value:.5g}"


def linted(identity, subject):
    if isinstance(subject, Part):
        return list(lint(part_sheet(subject, identity), defining_sizes(subject)))
    drawing = AssemblyDrawing(identity, subject)
    return list(lint(drawing.sheet(), drawing.sizes()))


def sheet_faults(model):
    identity, assembly = model._identity(), model._layout
    subjects = [part for part in assembly.parts if part.made]
    subjects += [None, *assembly.groups] if len(assembly.placements) > 1 else []
    jobs = [
        Job(each.id if each else "assembly", "drawn", partial(linted, identity.narrowed(each), each))
        for each in subjects
    ]
    yield from (f"sheet {job.subject}: {faults[:3]}" for job, faults in zip(jobs, run(jobs), strict=True) if faults)
    json.dumps(content(identity, model.results, model._given, Wording(identity.options.language)))


def interference_faults(model, dice, samples=2):
    """The verdict on the meshes, against the kernel's own intersection of a few neighbours."""
    layout = model._layout
    named = next((check.parts for check in model.results.checks if check.id == "assembly.interference"), ())
    excused = {frozenset(pair[:2]) for pair in layout.allowed_overlaps}
    pieces = [each for each in layout.placements if len(model.parts[each.part.id].solid.Faces()) < 60]
    points = {id(each): model.parts[each.part.id].mesh.placed(each.pose.matrix).vertices for each in pieces}
    boxes = {key: (each.min(axis=0) - 0.1, each.max(axis=0) + 0.1) for key, each in points.items()}
    pairs = [
        (a, b)
        for a, b in combinations(pieces, 2)
        if frozenset((a.part.id, b.part.id)) not in excused
        and np.all(np.maximum(boxes[id(a)][0], boxes[id(b)][0]) < np.minimum(boxes[id(a)][1], boxes[id(b)][1]))
    ]
    for pair in dice.sample(pairs, min(samples, len(pairs))):
        one, other = (model.parts[each.part.id].solid.moved(location_of(each.pose)) for each in pair)
        common = one.intersect(other)
        thick = common.Solids() and 2 * common.Volume() / common.Area() > 0.06
        if thick and not {each.part.id for each in pair} <= set(named):
            yield f"the kernel finds {common.Volume():.3g} mm³ shared by {[each.part.id for each in pair]}"


def solid_faults(model):
    for id, part in model.parts.items():
        if not (part.mesh.closed and part.volume > 0 and len(part.solid.Solids()) == 1):
            yield f"{id} is not sound"


def read_back(part):
    """The faults of its STEP and STL files, as another program finds them."""
    with NamedTemporaryFile() as file:
        file.write(step_file([step_entities(part).text()], "", "", ""))
        file.flush()
        solids = cq.importers.importStep(file.name).solids().vals()
    mesh = trimesh.load_mesh(io.BytesIO(stl_of([part.mesh])), "stl")
    sound = len(solids) == 1 and solids[0].isValid() and math.isclose(solids[0].Volume(), part.volume, rel_tol=1e-3)
    return ["its STEP is another solid"] * (not sound) + ["its STL is open"] * (not mesh.is_volume)


def file_faults(model):
    jobs = [Job(id, "read", partial(read_back, part)) for id, part in model.parts.items()]
    yield from (f"{job.subject}: {fault}" for job, faults in zip(jobs, run(jobs), strict=True) for fault in faults)
