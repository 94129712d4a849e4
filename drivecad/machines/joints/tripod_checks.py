"""Whether a tripod joint can be made, and whether it holds."""

import math

from drivecad.checks.hertz import line_contact, point_contact
from drivecad.checks.working import Working
from drivecad.machines.calculation import Calculation
from drivecad.machines.joints.joint import JointDuty, Site
from drivecad.machines.joints.schema import TripodKeys
from drivecad.machines.joints.tripod_geometry import SPARE, Tripod
from drivecad.machines.joints.tripod_parts import (
    RESERVE,
    SHORTEST_SIDE,
    SHORTEST_TRACK,
    mouth_radius,
    outside_of,
    track_ends,
)

STRIBECK = 4.6  # the most loaded needle's share of the load, times their number


def fault_of(shape: Tripod, keys: TripodKeys) -> str | None:
    """Why it cannot be made, if it cannot."""
    if shape.needle_span[0] < shape.hub + SPARE:
        return "the rollers run into the spider's hub"
    foot = shape.tracks(0, 1).wall_point(-shape.roller_width / 2)
    if math.atan2(foot.real, foot.imag) > math.radians(52):
        return "the tracks run into each other"
    if math.hypot(shape.hub, shape.hub_width / 2) + shape.orbit + SPARE > shape.bore:
        return "the spider's hub rubs in the tulip"
    bottom, mouth = track_ends(shape, keys)
    if min(-bottom, mouth) < SHORTEST_SIDE or mouth - bottom < SHORTEST_TRACK - 1e-6:
        return "the tracks are shorter than the rollers need"
    if mouth_radius(shape, keys) > shape.tracks(0, 1).roof_radius - 0.5:
        return "the bar at this angle leaves the tulip no mouth"
    return None


def check_tripod(shape: Tripod, keys: TripodKeys, duty: JointDuty, site: Site, calculation: Calculation) -> None:
    check_rollers(shape, keys, duty, site, site.id("tulip"), calculation)
    calculation.value(site.label("outside_diameter"), outside_of(shape), "mm")
    _check_tulip(shape, keys, site, calculation)


def check_rollers(
    shape: Tripod, keys: TripodKeys, duty: JointDuty, site: Site, track: str, calculation: Calculation
) -> None:
    """With their needles and trunnions. `track` is the id of the part that they run on."""
    spider, roller, tracks = site.id("spider"), site.id("roller"), shape.tracks(0, 1)
    force = 1000 * duty.torque / (3 * shape.pitch_radius * math.cos(math.radians(duty.angle)))
    load, by = {"T": duty.torque, "R": shape.pitch_radius, "β": duty.angle, "F": force}, "F = 1000·T / (3·R·cos β)"
    sizes = {
        "pitch_radius": shape.pitch_radius,
        "trunnion_diameter": shape.trunnion,
        "roller_diameter": shape.roller,
        "orbit": shape.orbit,
    }
    for name, value in sizes.items():
        calculation.value(site.label(name), value, "mm")
    calculation.value(site.label("roller_force"), force, "N")

    patch = point_contact(force, 2 / shape.roller - 1 / tracks.wall_radius, 2 / shape.roller)
    found = Working(patch.pressure, f"p = 3·F / (2·π·a·b), {by}", load | {"a": patch.long, "b": patch.short})
    calculation.at_most(site.label("roller.hertz"), found, keys.max_pressure, "Hertz", roller, track, unit="MPa")
    found = Working(2 * patch.long, "2·a", {"a": patch.long})
    calculation.at_most(
        site.label("roller.patch"),
        found,
        shape.roller_width,
        "the contact lies within the roller's width",
        roller,
        unit="mm",
    )
    pressure = line_contact(STRIBECK * force / shape.needles, shape.roller_width, 2 / shape.needle + 2 / shape.trunnion)
    terms = load | {"z": shape.needles, "l": shape.roller_width, "d_n": shape.needle, "d": shape.trunnion}
    found = Working(pressure, f"p = 189.8·√({STRIBECK:g}·F / (z·l)·(2/d_n + 2/d)), {by}", terms)
    calculation.at_most(
        site.label("needles.hertz"), found, keys.max_pressure, "Hertz, with Stribeck's share", spider, unit="MPa"
    )

    reach, strength = shape.pitch_radius + 3 * shape.orbit, keys.race_material.resolved().yield_strength
    roots = (reach - shape.needle_span[0], shape.trunnion), (reach - shape.hub, shape.boss)
    arm, diameter = max(roots, key=lambda root: root[0] / root[1] ** 3)  # a long boss bends more than its journal
    bending, shear = 32 * force * arm / (math.pi * diameter**3), 4 * force / (math.pi * diameter**2)
    terms = load | {"l": arm, "d": diameter, "σ": bending, "τ": shear, "S_y": strength, "K_t": 2}
    formula = f"n = S_y / √((K_t·σ)² + 3·τ²), σ = 32·F·l / (π·d³), τ = 4·F / (π·d²), {by}"
    found = Working(strength / math.sqrt(4 * bending**2 + 3 * shear**2), formula, terms)
    calculation.at_least(
        site.label("trunnion.yield"), found, duty.min_safety, "a cantilever; K_t by rule of thumb", spider
    )


def _check_tulip(shape: Tripod, keys: TripodKeys, site: Site, calculation: Calculation) -> None:
    tulip, tracks, (bottom, mouth) = site.id("tulip"), shape.tracks(0, 1), track_ends(shape, keys)
    travel = shape.plunge / 2 + shape.swing
    found = Working(mouth - travel, "from a roller's furthest contact to the mouth")
    calculation.at_least(site.label("tulip.pull_out"), found, RESERVE, "at full angle and plunge", tulip, unit="mm")
    found = Working(-bottom - shape.plunge / 2 - shape.depth, "from the deepest roller to the bottom")
    calculation.at_least(site.label("tulip.bottoming"), found, RESERVE, "at full angle and plunge", tulip, unit="mm")
    found = Working(mouth_radius(shape, keys), "the radius to which the mouth is opened for the bar")
    most = abs(tracks.wall_point(-shape.roller_width / 4))
    calculation.at_most(
        site.label("tulip.mouth"),
        found,
        round(most, 2),
        "it leaves the walls three quarters of their height",
        tulip,
        unit="mm",
    )
