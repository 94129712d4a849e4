"""The levers, their pins, the idler's bearing and the blade: sized, and checked in work and at stall."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass

from drivecad.checks import bearings
from drivecad.checks.levers import bar_safety, eye_safety, pin_safety
from drivecad.checks.working import Working
from drivecad.features.bought import bearing_part
from drivecad.features.profiles import properties
from drivecad.machines.calculation import Calculation
from drivecad.machines.results import Sized
from drivecad.machines.tyre_cutter.hardware import BLADE_STEEL, PIN_STEEL
from drivecad.machines.tyre_cutter.lever_parts import HOLDER_SCREW, holder_spacing
from drivecad.machines.tyre_cutter.levers import AXLE_GAP, GRIP, PLAY, Levers
from drivecad.machines.tyre_cutter.schema import IDLER_BEARINGS, CutterParameters
from drivecad.machines.tyre_cutter.sizing import Chosen, Ladder, Misfit, climbed
from drivecad.machines.tyre_cutter.work import FLANGE, SPACER, Work
from drivecad.params.problems import InputError, Key, Problem
from drivecad.params.units import GRAVITY
from drivecad.standards.bearings import bearing
from drivecad.standards.profiles import Profile, stock
from drivecad.standards.screws import hexagon_screw, screw_strength

BAR, PIVOT, BEARING = ("levers", "bar"), ("levers", "pivot"), ("idler", "bearing")
BLADE = ("cut", "blade")
BLANKS = ((10, 6, 125), (12, 8, 150), (16, 8, 150), (20, 10, 200), (25, 12, 200))  # usual ones, from memory
MOST_LEAN = 15.0  # degrees from the top of the tyre at which the idler may touch; our own rule of thumb
_STATICS = "statics, on nominal stresses"


@dataclass(frozen=True)
class Forces:
    """In N: at the two hands, the idler on the tread, the blade into the sidewall and along it, and at the wheel."""

    idler_hand: float
    blade_hand: float
    pressing: float
    push: float
    cutting: float
    driving: float


def forces_of(levers: Levers, stall_torque: float) -> dict[str, Forces]:
    """In work the blade takes as much to push in as to cut. At stall it has jammed, and both hands give their all."""
    work, hand, tyres = levers.work, levers.keys.levers.hand_force, levers.work.tyres.values()
    moment = max(levers.pressing(each) * levers.idler_arm(each) for each in tyres)
    needs = moment / levers.idler_length, work.cutting * levers.blade_arm / levers.blade_length
    working = Forces(*needs, max(map(levers.pressing, tyres)), work.cutting, work.cutting, work.force)
    hands, driving = [max(hand, each) for each in needs], max(1000 * stall_torque / work.arm, work.force)
    pressing = hands[0] * levers.idler_length / min(map(levers.idler_arm, tyres))
    cutting = max(work.cutting, *(driving * each.rim_diameter / 2 / work.cut_radius(each) for each in tyres))
    push = hands[1] * levers.blade_length / levers.blade_arm
    return {"work": working, "stall": Forces(hands[0], hands[1], pressing, push, cutting, driving)}


def sized_levers(keys: CutterParameters, work: Work, mast: float, stall: float, calculation: Calculation) -> Levers:
    given = keys.levers.bar
    if isinstance(given, Profile) and (given.shape != "flat" or given.wall < 8 or not 30 <= given.height <= 120):
        raise InputError(
            Problem(BAR, "a lever is a flat bar, 30 to 120 wide and 8 or more thick", 'bar = "flat 50x12"')
        )
    flats = sorted((each for each in stock("flat") if each.wall >= 12), key=lambda each: properties(each).area)
    ladders: dict[Key, Ladder] = {
        BAR: Ladder(given, flats),
        BLADE: Ladder(keys.cut.blade, BLANKS),
        PIVOT: Ladder(keys.levers.pivot, (12.0, 16.0, 20.0, 25.0, 30.0)),
        BEARING: Ladder(
            keys.idler.bearing, [each for each in IDLER_BEARINGS if _fits(each, keys)] or IDLER_BEARINGS[:1]
        ),
    }

    def attempt(chosen: Chosen, sheet: Calculation) -> Levers:
        bare = Levers(keys, work, mast, chosen[BAR], chosen[PIVOT], bearing(f"{chosen[BEARING]}-2RS"), chosen[BLADE])
        levers, reasons = bare.with_lengths()
        _refuse_misfits(levers, chosen[BEARING])
        sheet.sized |= {("levers", key): Sized(getattr(levers, key), why) for key, why in reasons.items()}
        _check_reach(levers, sheet)
        if stuck := [check.id for check in sheet.failures if check.id in reasons.values()]:
            sheet.warn_no_size(*stuck)
        for case, forces in forces_of(levers, stall).items():
            _check_strength(levers, forces, case == "stall", sheet)
        return levers

    return climbed(ladders, attempt, _cures, calculation)


def _cures(id: str, chosen: Chosen) -> Sequence[Key]:
    what, mode = id.split(".")[-2:]
    if mode == "eye":
        return [PIVOT, BAR] if 2.5 * chosen[PIVOT] < chosen[BAR].height else [BAR, PIVOT]
    if what == "blade":
        return [BLADE] * (mode == "bending")
    return {"pivot": [PIVOT], "lever": [BAR] * (mode == "bending"), "bearing": [BEARING], "axle": [BEARING]}.get(
        what.rpartition("_")[2], []
    )


def _fits(designation: str, keys: CutterParameters) -> bool:
    """In the idler, with a wall under its teeth and a shoulder behind it."""
    found = bearing(designation)
    return found.outside_diameter <= keys.idler.diameter - 18 and found.width <= keys.idler.width - 6


def _refuse_misfits(levers: Levers, designation: str) -> None:
    keys, (width, thickness, length) = levers.keys, levers.blade
    if 2 * levers.pin > levers.bar.height:
        raise Misfit(Problem(PIVOT, "its hole takes over half the lever's width", "a wider levers.bar"), BAR)
    if not _fits(designation, keys):
        raise InputError(Problem(BEARING, "it does not fit within the idler", "a larger idler.diameter or idler.width"))
    if not (thickness <= width <= 25 and thickness <= 16):
        raise InputError(Problem(BLADE, "it is at most 25 wide and 16 thick, and lies flat", "blade = [12, 8, 150]"))
    if length < (least := levers.overhang + levers.bar.height / 2 + 20):
        cause = f"it must be {least:g} mm long to reach the tyre from its holder"
        raise Misfit(Problem(BLADE, cause, f"blade = [{width:g}, {thickness:g}, {least + 20:g}]"), BLADE)
    for name, arm in (("idler", keys.idler.arm), ("blade", levers.blade_arm)):
        if getattr(levers, f"{name}_length") < arm + 3 * GRIP:
            raise InputError(
                Problem(
                    ("levers", f"{name}_length"), f"it leaves no handle beyond the {name}", f'{name}_length = "auto"'
                )
            )


def _check_reach(levers: Levers, calculation: Calculation) -> None:
    work, forces = levers.work, forces_of(levers, 0.0)["work"]
    for name, tyre in work.tyres.items():
        calculation.value(f"{name}.idler_angle", levers.contacts[tyre], "deg")
        calculation.value(f"{name}.blade_angle", levers.cutting_angle(tyre), "deg")
    terms = {"h_c": work.lowest - work.margin, "h_f": FLANGE, "t": levers.blade[1]}
    room = Working(terms["h_c"] - FLANGE - terms["t"] / 2, "c = h_c − h_f − t/2", terms)
    calculation.at_least("blade.reach", room, 10, "the blade passes above the wheel's flange", "blade", unit="mm")
    lean = max(abs(math.degrees(cmath.phase(levers.normal(each))) - 90) for each in work.tyres.values())
    working = Working(round(lean, 6), "ψ, from the top of the tyre", {"ψ": round(lean, 6)})
    calculation.at_most(
        "idler.lean", working, MOST_LEAN, "the idler presses towards the wheel", "idler_lever", "idler", unit="deg"
    )
    radius = max(each.diameter for each in work.tyres.values()) / 2
    for name, hand, load, arm, length in (
        ("idler_lever", forces.idler_hand, forces.pressing, levers.keys.idler.arm, levers.idler_length),
        ("blade_lever", forces.blade_hand, forces.push, levers.blade_arm, levers.blade_length),
    ):
        calculation.value(f"{name}.length", length, "mm")
        calculation.value(f"{name}.load", load, "N")
        calculation.value(f"{name}.hand_force", hand, "N")
        working = Working(hand, "F_h = 1000·M / L", {"M": hand * length / 1000, "L": length})
        calculation.at_most(f"{name}.hand_force", working, levers.keys.levers.hand_force, _STATICS, name, unit="N")
        working = Working(length - arm - radius, "c = L − a − R", {"L": length, "a": arm, "R": radius})
        calculation.at_least(f"{name}.hand_room", working, 100, "the hand stays beside the tyre", name, unit="mm")
    if not levers.parks:
        calculation.warnings.append("The idler meets its lever's lugs when it is thrown back; lengthen idler.arm.")


def _check_strength(levers: Levers, forces: Forces, stalled: bool, calculation: Calculation) -> None:
    """At stall the idler lever may also be pressed against its stop."""
    keys, (width, thickness), pin = levers.keys, (levers.bar.height, levers.bar.wall), levers.pin
    prefix, safety = ("stall.", keys.min_stall_safety) if stalled else ("", keys.min_safety)
    steel, lug, pins = keys.levers.material.resolved(), keys.frame.plate_thickness, PIN_STEEL.yield_strength
    strength = steel.yield_strength

    def check(id: str, working: Working, part: str) -> None:
        calculation.at_least(prefix + id, working, safety, _STATICS, part)

    def pivot(name: str, force: float, tilt: float, span: float) -> None:
        lugs = eye_safety(force, 0, pin, lug, keys.frame.material.resolved().yield_strength)
        eye = min(eye_safety(force, tilt, pin, thickness, min(strength, pins)), lugs, key=lambda each: each.value)
        check(f"{name}_pivot.pin", pin_safety(force, (span + lug) / 4 - thickness / 8, pin, 2, pins), f"{name}_pin")
        check(f"{name}_pivot.eye", eye, f"{name}_lever")

    moment = forces.idler_hand * levers.idler_length / 1000
    check("idler_lever.bending", bar_safety(moment, 0, width, thickness, pin, strength), "idler_lever")
    force = max(forces.pressing, stalled * (1000 * moment / levers.stop_arm + forces.idler_hand))
    aside = keys.idler.width / 2 + AXLE_GAP
    pivot("idler", force, forces.pressing * abs(aside - thickness / 2) / 1000, thickness + PLAY)
    check("idler_axle.pin", pin_safety(forces.pressing, aside + lug / 2, levers.bearing.bore, 1, pins), "idler_axle")
    _check_bearing(levers, forces.pressing, stalled, calculation)

    couple, screw = forces.cutting * (levers.overhang + width / 2), hexagon_screw(HOLDER_SCREW)
    moment = (forces.blade_hand * (levers.blade_length - levers.blade_arm) + couple) / 1000
    check(
        "blade_lever.bending",
        bar_safety(moment, forces.cutting, width, thickness, screw.medium_hole, strength),
        "blade_lever",
    )
    sag = width * thickness * steel.density * GRAVITY / 1e12 * (levers.blade_length + GRIP) ** 2 / 2
    tilt = sag + math.hypot(forces.cutting, forces.push) * (thickness + levers.blade[1]) / 2000
    span = thickness + PLAY + SPACER * max(map(levers.work.spacers, levers.work.tyres.values()))
    pivot("blade", math.hypot(forces.cutting, forces.push + couple / levers.blade_arm), tilt, span)
    moment = forces.cutting * (levers.overhang - levers.depth / 2) / 1000
    check("blade.bending", bar_safety(moment, forces.push, *levers.blade[:2], 0, BLADE_STEEL.yield_strength), "blade")
    force = math.hypot(forces.cutting / 2, forces.push / 2 + couple / holder_spacing(levers))
    grade = screw_strength("8.8", HOLDER_SCREW).yield_strength
    check("holder_screws.pin", pin_safety(force, 0, screw.thread.root_diameter, 1, grade), "tool_holder")


def _check_bearing(levers: Levers, load: float, stalled: bool, calculation: Calculation) -> None:
    found, id, work = levers.bearing, bearing_part(levers.bearing).id, levers.work
    if stalled:
        static = bearings.static_safety(found, load, 0)
        calculation.at_least("stall.idler_bearing.static_safety", static, 1, "ISO 76", id)
        return
    fastest = max(each.diameter / each.rim_diameter for each in work.tyres.values())
    life = bearings.rating_life(
        found, load, work.speed * fastest * work.wheel.reference_diameter / levers.keys.idler.diameter
    )
    calculation.at_least("idler_bearing.life", life, levers.keys.drive.life, "ISO 281", id, unit="h")
