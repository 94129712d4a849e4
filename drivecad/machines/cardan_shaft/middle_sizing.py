"""The checks of the tube, the stub and the spline, and their smallest sizes."""

import math
from collections.abc import Iterator
from functools import partial

from drivecad.checks.cardan import torsion_stress
from drivecad.checks.shafts.beam import Beam
from drivecad.checks.shafts.concentration import shoulder
from drivecad.checks.shafts.critical_speed import critical_speed
from drivecad.checks.splines import SplineSize, din5480_sizes
from drivecad.checks.welds import weld_warnings
from drivecad.checks.working import Working
from drivecad.machines.calculation import Calculation
from drivecad.machines.cardan_shaft.driveline import Duty
from drivecad.machines.cardan_shaft.joint import Joint
from drivecad.machines.cardan_shaft.joint_checks import check_peak, check_stress
from drivecad.machines.cardan_shaft.middle import Middle, Slip, relief_of
from drivecad.machines.cardan_shaft.schema import CardanParameters
from drivecad.machines.cardan_shaft.search import Pick, failing, first_passing, given_or, record
from drivecad.machines.results import Sized
from drivecad.machines.splined import check_spline
from drivecad.params.fields import AUTO
from drivecad.params.problems import InputError, Problem
from drivecad.standards.cardan import Tube, tubes

_WELD_FACTOR = 1.3  # on the stress at a butt weld with a backing: a rule of thumb
_STIFFEST = 0.6  # of the tube's diameter: a spline grows so far for the sake of stiffness


def _peak_torsion(duty: Duty, factor: float, diameter: float, bore: float = 0.0) -> Working:
    shear = torsion_stress(duty.highest_torque, diameter, bore).value
    return Working(math.sqrt(3) * factor * shear, "σ_max = √(3)·K_t·τ", {"K_t": factor, "τ": shear})


def check_tube(keys: CardanParameters, duty: Duty, tube: Tube, calculation: Calculation) -> None:
    stress = torsion_stress(duty.torque, tube.diameter, tube.bore)
    check_stress(calculation, "tube.shear", stress, keys.limits.torsion, "tube")
    peak = _peak_torsion(duty, _WELD_FACTOR, tube.diameter, tube.bore)
    steel = keys.tube.material.resolved()
    check_peak(calculation, "tube", peak, steel.yield_strength, keys.min_safety, "tube")
    calculation.warnings += weld_warnings(steel)


def check_slip(keys: CardanParameters, duty: Duty, slip: Slip, calculation: Calculation) -> None:
    limit, size = keys.limits.torsion, slip.spline
    stub, sleeve = (each.material.resolved().yield_strength for each in (keys.solid_end, keys.yoke))
    check_stress(calculation, "solid_end.shear", torsion_stress(duty.torque, slip.neck), limit, "stub")
    factor = shoulder(slip.neck + 4 * slip.fillet, slip.neck, slip.fillet).torsion
    check_peak(calculation, "solid_end", _peak_torsion(duty, factor, slip.neck), stub, keys.min_safety, "stub")
    check_stress(
        calculation, "spline.root.shear", torsion_stress(duty.torque, size.root_diameter(False)), limit, "stub"
    )
    torque, strength = duty.highest_torque, min(stub, sleeve)
    check_spline(
        calculation, "spline", size, torque, slip.engaged, strength, keys.min_safety, "stub", "slip_yoke", sliding=True
    )
    stress = torsion_stress(duty.torque, slip.sleeve, relief_of(size))
    check_stress(calculation, "sleeve.shear", stress, limit, "slip_yoke")


def check_whole(keys: CardanParameters, duty: Duty, middle: Middle, calculation: Calculation) -> None:
    steel, stretches = keys.tube.material.resolved(), middle.stretches()
    terms = {name: 500 * duty.torque * (each.end - each.start) / each.second_moment for name, each in stretches.items()}
    for name in ("tube", "solid_end"):
        calculation.value(f"{name}.twist", math.degrees(terms[name] / steel.shear_modulus), "deg")
    total = sum(terms.values())
    twist = Working(
        math.degrees(total / steel.shear_modulus),
        "φ = (180/π)·Σ(T·l/J) / G",
        {"Σ(T·l/J)": total, "G": steel.shear_modulus},
    )
    calculation.value("shaft.twist", twist.value, "deg")
    method = "between the centres of the joints"
    calculation.at_most("shaft.twist", twist, keys.limits.twist, method, "tube", "stub", unit="deg")
    beam = Beam(tuple(stretches.values()), steel.elastic_modulus, (0.0, stretches["second_fork"].end))
    critical = critical_speed(beam, steel.density)
    calculation.value("shaft.critical_speed", critical, "rpm")
    found = Working(critical / duty.speed, "n_c / n", {"n_c": critical, "n": duty.speed})
    method = "a beam pinned at the centres of the joints"
    calculation.at_least("shaft.critical_speed", found, keys.limits.critical_ratio, method, "tube", "stub")


def _thinnest_sleeve(size: SplineSize) -> int:
    return math.ceil(1.2 * relief_of(size) + 2)


def _slip(keys: CardanParameters, duty: Duty, size: SplineSize) -> Slip:
    relief, root = relief_of(size), size.root_diameter(False)
    sleeves = range(_thinnest_sleeve(size), 350)
    enough = (each for each in sleeves if torsion_stress(duty.torque, each, relief).value <= keys.limits.torsion)
    sleeve = given_or(keys.slip.sleeve_diameter, next(enough, 350))
    neck = given_or(keys.solid_end.diameter, min(max(math.ceil(root - 0.2) - 1, 10), 250))
    engaged = given_or(keys.slip.engaged_length, math.floor(1.4 * size.mean_diameter))
    return Slip(size, engaged, keys.slip.travel, sleeve, neck, given_or(keys.solid_end.length, max(15, neck // 2)))


def slips_of(keys: CardanParameters, duty: Duty) -> tuple[Pick[Slip], list[Slip]]:
    """The smallest that is strong enough, and those from it upwards."""
    sizes = keys.slip.spline.sizes() if keys.slip.spline else din5480_sizes()
    slips = (_slip(keys, duty, size) for size in sizes if len(sizes) == 1 or size.tip_diameter(False) > 16)
    if not (made := [each for each in slips if each.sleeve >= relief_of(each.spline) + 3]):
        raise InputError(Problem(("slip", "sleeve_diameter"), "it leaves no wall round the spline", "leave it out"))
    pick = first_passing(made, partial(check_slip, keys, duty))
    return pick, made[made.index(pick.size) :]


def tubes_of(keys: CardanParameters, duty: Duty) -> tuple[Pick[Tube], list[Tube]]:
    """The lightest that is strong enough, and all that are as good, by weight."""
    diameter, wall = keys.tube.diameter, keys.tube.wall
    stock = {Tube(given_or(diameter, each.diameter), given_or(wall, each.wall)) for each in tubes()}
    listed = (stock & set(tubes())) or stock
    walled = (each for each in listed if each.bore >= 12 and (wall != AUTO or each.diameter <= 45 * each.wall))
    if not (made := sorted(walled, key=lambda each: (each.wall * (each.diameter - each.wall), each.diameter))):
        raise InputError(Problem(("tube", "wall"), "it leaves a bore of less than 12 mm", "a thinner wall"))
    check = partial(check_tube, keys, duty)
    pick = first_passing(made, check)
    return pick, [each for each in made if len(failing(check, each)) <= len(pick.failing)]


def sized_middle(keys: CardanParameters, duty: Duty, joint: Joint, flange: float, calculation: Calculation) -> Middle:
    """The lightest tube with which some spline passes, and the smallest such spline. `flange` is its yoke's length."""
    (slip, slips), (tube, stock) = slips_of(keys, duty), tubes_of(keys, duty)
    centres = keys.length - 2 * flange if keys.length else None

    def with_tube(size: Tube) -> Iterator[Middle]:
        for each in slips:
            middle = Middle(joint, each, size, keys.tube.length, centres)
            if middle.missing <= 0 and (each == slip.size or each.spline.mean_diameter <= _STIFFEST * size.diameter):
                yield middle

    options = [found for size in stock if (found := list(with_tube(size)))]
    if not options:
        short = min(Middle(joint, slip.size, size, keys.tube.length, centres).missing for size in stock)
        key, length = (("length",), keys.length) if keys.length else (("tube", "length"), keys.tube.length or 0)
        cause = "it leaves no room for the yokes, the spline and the tube's spigots"
        raise InputError(Problem(key, cause, f"length = {math.ceil(length + short)}"))
    check = partial(check_whole, keys, duty)
    stiffest = first_passing((each[-1] for each in options), check, tube.cause)
    if stiffest.failing:  # nothing passes: the nearest, rather than the lightest
        stiffest = Pick(max((each[-1] for each in options), key=partial(_margin, keys, duty)), stiffest.failing[0])
    pick = first_passing(with_tube(stiffest.size.tube), check, slip.cause)
    middle = stiffest.size if pick.failing else pick.size

    record(
        calculation,
        "tube",
        keys.tube,
        diameter=(middle.tube.diameter, stiffest.cause),
        wall=(middle.tube.wall, stiffest.cause),
    )
    if not (keys.slip.spline and keys.slip.spline.named()):
        calculation.sized["slip", "spline"] = Sized(middle.slip.spline.designation(False), pick.cause)
    thin = middle.slip.sleeve == _thinnest_sleeve(middle.slip.spline)
    cause = "proportion to the spline" if thin else "sleeve.shear"
    record(calculation, "slip", keys.slip, sleeve_diameter=(middle.slip.sleeve, cause))
    record(calculation, "solid_end", keys.solid_end, diameter=(middle.slip.neck, "the root of the spline"))
    return middle


def _margin(keys: CardanParameters, duty: Duty, middle: Middle) -> float:
    check_whole(keys, duty, middle, sheet := Calculation())
    return min(check.margin or 0 for check in sheet.checks)
