"""The kind `frame`: a welded frame of nodes, members and plates."""

from dataclasses import replace
from functools import cache, partial
from pathlib import Path

import numpy as np

from drivecad.features.assembly import Assembly
from drivecad.features.profiles import properties
from drivecad.machines.calculation import Calculation, Kind, Machine
from drivecad.machines.frame.plates import pads_of
from drivecad.machines.frame.schema import FrameParameters
from drivecad.machines.frame.task import Task, task_of
from drivecad.machines.framing import NOTES, Weldment, lightest
from drivecad.machines.framing.analysis import Solution
from drivecad.machines.framing.plates import Pad
from drivecad.machines.framing.structure import Bar, Structure
from drivecad.machines.results import Sized
from drivecad.params.problems import InputError, Problem
from drivecad.standards.profiles import Profile, stock

MOST_PARTS = 100  # different ones, which is what a sheet can list

UNLOADED = "unloaded"


def design(keys: FrameParameters, folder: Path) -> Machine:
    task = task_of(keys)
    welded = cache(partial(_welded, keys, task, pads_of(keys.plates, task.nodes, keys.material.resolved())))

    def attempt(section: Profile) -> tuple[Calculation, Weldment]:
        return _rated(keys, task, welded(section)), welded(section)

    own = [each.section for each in keys.members if isinstance(each.section, Profile)]
    if isinstance(keys.section, Profile) or len(own) == len(keys.members):
        section = keys.section if isinstance(keys.section, Profile) else own[0]
        _refuse_too_many(welded(section))
        calculation, weldment = attempt(section)
        calculation.defaults |= {("shape",): None, ("section",): None}
        if keys.given("shape") and keys.shape != section.shape:
            calculation.warnings.append('shape plays no part, as no section is "auto".')
        if keys.given("section") and len(own) == len(keys.members):
            calculation.sized["section",] = Sized(section.designation, "no member takes it")
    else:
        try:
            slimmest = welded(min(stock(keys.shape), key=lambda each: properties(each).area))
        except InputError:
            pass  # another section may fit
        else:
            _refuse_too_many(slimmest)  # before the search, which is slow
        calculation, weldment = lightest(stock(keys.shape), attempt, ("section",), all_alike=not own)
        _refuse_too_many(weldment)
    for index in (index for index, each in enumerate(keys.members) if isinstance(each.section, str)):
        calculation.sized["members", index, "section"] = Sized(
            weldment.structure.bars[index].profile.designation, "section"
        )
    assembly = Assembly(
        tuple(weldment.placements),
        notes=NOTES,
        welds=weldment.welds(keys),
        weld_class=keys.weld_class,
        upright=True,
        bars=weldment.stock(calculation, keys, ()),
    )
    return Machine("Welded frame", calculation, assembly)


def _refuse_too_many(weldment: Weldment) -> None:
    if (count := len({each.part.id for each in weldment.placements})) > MOST_PARTS:
        cause = f"they make {count} different parts, and the most is {MOST_PARTS}"
        raise InputError(Problem(("members",), cause, "more members that are alike, or several frames"))


def _welded(keys: FrameParameters, task: Task, pads: list[Pad], section: Profile) -> Weldment:
    bars = (
        Bar(*ends, each.section if isinstance(each.section, Profile) else section, each.roll, ("members", index))
        for index, (ends, each) in enumerate(zip(task.members, keys.members, strict=True))
    )
    mitres = frozenset(node.at for node in keys.nodes if (node.joint or keys.corners) == "mitre")
    caps = [(each.at, (0.0, 0.0, 1.0)) for each in task.supports if each.foot or not all(each.holds)]
    caps += [(task.nodes[each.node], pad.pose.z_axis) for each, pad in zip(keys.plates, pads, strict=True) if each.node]
    points = tuple(task.nodes.values())
    structure = Structure(tuple(bars), keys.material.resolved(), task.supports, points, mitres, tuple(caps))
    return Weldment.of(structure, pads, keys, ())


def _rated(keys: FrameParameters, task: Task, weldment: Weldment) -> Calculation:
    calculation, members = Calculation(), weldment.member_weights()
    weights = [*members, *weldment.plate_weights()] if keys.self_weight else []
    # A load may relieve a member of its own weight, so the frame is also rated with nothing on it.
    loads = [replace(each, case=case) for each in task.loads for case in task.cases if each.case in (None, case)]
    cases = [*task.cases, *[UNLOADED] * bool(weights and loads and UNLOADED not in task.cases)]
    found = weldment.check(calculation, [*loads, *weights], cases, keys, ())
    standing = [*task.loads, *members, *(each.weight for each in weldment.plates)]
    weldment.check_tipping(calculation, standing, task.cases, keys)
    _report_nodes(calculation, task, [found[case] for case in task.cases])
    return calculation


def _report_nodes(calculation: Calculation, task: Task, found: list[Solution]) -> None:
    """Each figure is the largest of any case, with its sign."""
    held = {each.at for each in task.supports}
    for name, point in task.nodes.items():
        moves = np.array([each.moves[point] for each in found])
        rows = [("deflection", moves, "mm")]
        if point in held:
            reactions = np.array([each.reactions.get(point, np.zeros(6)) for each in found])
            rows += [("reaction", reactions[:, :3], "N"), ("moment", reactions[:, 3:] / 1000, "N·m")]
        for what, by_case, unit in rows:
            calculation.value(f"{name}.{what}", round(float(np.linalg.norm(by_case, axis=1).max()), 8), unit)
            for axis, values in zip("xyz", by_case.T, strict=True):
                calculation.value(f"{name}.{what}_{axis}", round(float(max(values, key=abs)), 8) + 0.0, unit)


KIND = Kind(FrameParameters, design)
