"""The gearbox put together, and how it moves."""

import cmath
import math
from collections.abc import Sequence
from functools import lru_cache

from drivecad.checks.gears.meshing import phase
from drivecad.features.assembly import Assembly, Group, Motion, MotionInput, Placement, Pose, Spacing, Vector, spun
from drivecad.features.part import Phrase
from drivecad.machines.calculation import Calculation
from drivecad.machines.gearbox.blanks import gear_parts
from drivecad.machines.gearbox.draft import Draft
from drivecad.machines.gearbox.frame import LOCATED, frame_of
from drivecad.machines.gearbox.shafts import Plan
from drivecad.machines.gearbox.stacks import stacks

SWEEP = (7.0, 31.0, 100.0)  # degrees of the input, which fall at different parts of every mesh's tooth pitch

_KEYED: Phrase = ("Fit each key just before its gear.",)
GROUPS = (
    Group("input_shaft_assembly", "Input shaft assembly", (_KEYED,)),
    Group("countershaft_assembly", "Countershaft assembly", (_KEYED,)),
    Group(
        "output_shaft_assembly",
        "Output shaft assembly",
        (("Stack the parts from the front end. Each wheel must turn freely.",),),
    ),
    Group("idler_assembly", "Reverse idler assembly"),
)
NOTES: tuple[Phrase, ...] = (
    ("Lay the countershaft and the output shaft in mesh, and slide on the centre plate.",),
    ("Press any idler pin into the rear plate; add that plate and the input plate on their spacers.",),
    ("Put in the input shaft, stack the constant mesh wheel on the countershaft, and add the front plate.",),
    ("Press in the bearings of the end plates.",),
    ("Grind the support washer at each of them to leave its shaft's stack 0 to {} mm of play.", 0.05),
    ("Fit these washers and their rings, and add the covers and rods.",),
    ("Selector forks, case, seals and oil feed are not part of this design.",),
)


def carriers(plan: Plan, rotation: float, speed: str | None) -> dict[str, tuple[float, Vector]]:
    """The turn and the place of each carrier, with the input turned so far and a gear selected or none."""
    constant, selector = plan.train.stages[0], plan.selector
    counter = plan.task.sense * rotation / constant.ratio  # so that at rest its keys lie in the section
    start = math.remainder(phase(constant.mesh.wheel, constant.mesh.pinion, 0, 90), 360 / constant.mesh.pinion.teeth)
    axis = constant.axes[1]
    found = {
        "input_shaft": (start + plan.task.sense * rotation, (0.0, 0.0, 0.0)),
        "countershaft": (counter, (axis.real, axis.imag, 0.0)),
    }
    for stage in plan.train.stages[1:]:
        driver = found.get(stage.parts[0], found["countershaft"])[0]
        angle = phase(*stage.mesh.gears, driver, math.degrees(cmath.phase(stage.direction)))
        found[stage.parts[1]] = angle, (stage.axes[1].real, stage.axes[1].imag, 0.0)
    if "reverse_idler" in found:
        found["idler_pin"] = 0.0, found["reverse_idler"][1]
    output = found[f"{speed}_wheel"][0] + 180 / selector.count if speed else 0.0
    found["output_shaft"] = output, (0.0, 0.0, 0.0)
    for number, (_, speeds) in enumerate(plan.stations.rings):
        slide = 0.0
        if speed and speed in speeds:
            slide = selector.travel if plan.stations.facing[speed] == "left" else -selector.travel
        found[f"ring {number}"] = output, (0.0, 0.0, slide)
    return found


def assembly_of(draft: Draft, calculation: Calculation) -> Assembly:
    plan = draft.plan
    gears, frame = gear_parts(plan, draft.blanks, calculation), frame_of(plan, draft.holes)
    pieces = list(stacks(plan, draft.shafts, draft.idler, gears))
    names = [
        *(speed.name for speed in plan.task.speeds[plan.task.keys.speeds :]),
        None,
        *(speed.name for speed in plan.task.forward),
    ]
    neutral = names.index(None)

    @lru_cache(64)  # most carriers stand alike in every gear
    def carried(carrier: str, turn: float, place: Vector) -> list[Pose]:
        moved = spun(turn, place)
        return [moved @ piece.pose for piece in pieces if piece.carrier == carrier]

    def poses(values: Sequence[float]) -> list[Pose]:
        places = carriers(plan, values[0], names[neutral + round(values[1])])
        riders = {carrier: iter(carried(carrier, *place)) for carrier, place in places.items()}
        return [*(next(riders[piece.carrier]) for piece in pieces), *(each.pose for each in frame.placements)]

    choices = tuple(float(index - neutral) for index in range(len(names)))
    labels = tuple("R" if each < 0 else f"{each:g}" if each else "N" for each in choices)
    inputs = (
        MotionInput("rotation", "deg", tuple(30.0 * step for step in range(25))),
        MotionInput("gear", "", choices, labels, neutral),
    )
    motion = Motion(inputs, poses, tuple((rotation, gear) for gear in choices for rotation in SWEEP))
    placements = (Placement(piece.part, pose, piece.group) for piece, pose in zip(pieces, poses((0, 0)), strict=False))
    front = plan.stations.plates["front"][0]
    return Assembly(
        (*placements, *frame.placements),
        (Spacing("centre distance", (0, 0, front), (0, -plan.sizes.distance, front), LOCATED / 2),),
        frame.threads,
        GROUPS if draft.idler else GROUPS[:-1],
        motion,
        NOTES + frame.notes,
        plan.stations.meshes["reverse" if draft.idler else "first"],
    )
