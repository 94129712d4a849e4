"""Whether a Rzeppa joint can be made, and whether it holds."""

import math

from drivecad.checks.hertz import point_contact
from drivecad.checks.splines import SplineSize
from drivecad.checks.working import Working
from drivecad.machines.calculation import Calculation
from drivecad.machines.joints.joint import JointDuty, Site
from drivecad.machines.joints.rzeppa_geometry import PASSING, Rzeppa
from drivecad.machines.joints.rzeppa_parts import mouth_corners, outside_of

RULE = "rule of thumb"


def _race_wall(shape: Rzeppa, spline: SplineSize) -> float:
    """The least metal between the bottom of a track and the spline, which is at the race's outer face."""
    tracks = shape.tracks(False)
    bottom = (shape.path_radius - tracks.depth) ** 2 - (shape.race_faces[1] + shape.offset) ** 2
    return math.sqrt(max(bottom, 0)) - spline.root_diameter(True) / 2


def _bar_width(shape: Rzeppa) -> float:
    """Of a cage bar, on the cage's inner sphere."""
    radius = shape.cage_spheres[0]
    return 2 * radius * (math.pi / shape.keys.balls - math.asin(min(shape.windows().length / 2 / radius, 1)))


def fault_of(shape: Rzeppa, spline: SplineSize) -> str | None:
    """Why it cannot be made, if it cannot."""
    if _race_wall(shape, spline) < 0.5:
        return "the tracks break into the bar's spline"
    if _bar_width(shape) < 1:
        return "the windows leave the cage no bars"
    if shape.cage_entry > math.sqrt(shape.cage_spheres[1] ** 2 - shape.cage_half_width**2) - 0.3:
        return "the opening for the race leaves the cage no rim"
    lean = math.radians(shape.angle / 2)  # of the bar in the cage
    if shape.bar / 2 + 0.1 + shape.cage_half_width * math.sin(lean) > shape.cage_entry * math.cos(lean):
        return "the bar does not pass through the cage"
    shallowest = 0.2 * shape.ball  # the least that the seat must reach past the joint's centre
    cuts_the_seat = shape.clear_radius(shallowest) > math.sqrt(shape.bell_sphere**2 - shallowest**2)
    if cuts_the_seat or shape.clear_radius(shape.mouth) > outside_of(shape) / 2 - 2:
        return "the bar at this angle leaves the bell no mouth"
    return None


def check_rzeppa(shape: Rzeppa, duty: JointDuty, spline: SplineSize, site: Site, calculation: Calculation) -> None:
    keys, ball, bell, race = shape.keys, shape.ball, site.id("bell"), site.id("inner_race")
    alpha, uneven = math.radians(keys.contact_angle), 1 + duty.angle / 45  # the most loaded ball, over the mean
    force = 1000 * duty.torque * uneven / (keys.balls * shape.pitch_radius * math.sin(alpha))
    load = {
        "T": duty.torque,
        "k": uneven,
        "z": keys.balls,
        "R": shape.pitch_radius,
        "α": keys.contact_angle,
        "F": force,
    }
    sizes = {
        "ball_diameter": ball,
        "pitch_diameter": 2 * shape.pitch_radius,
        "offset": shape.offset,
        "outside_diameter": outside_of(shape),
    }
    for name, value in sizes.items():
        calculation.value(site.label(name), value, "mm")
    calculation.value(site.label("ball_force"), force, "N")

    for internal, name, part in ((False, "inner_track", race), (True, "outer_track", bell)):
        way, tracks = -1 if internal else 1, shape.tracks(internal)
        along = 2 / ball + way * math.cos(alpha) / (shape.path_radius - way * ball / 2 * math.cos(alpha))
        patch = point_contact(force, 2 / ball - 1 / tracks.flank_radius, along)
        formula = "p = 3·F / (2·π·a·b), F = 1000·T·k / (z·R·sin α)"
        found = Working(patch.pressure, formula, load | {"a": patch.long, "b": patch.short})
        calculation.at_most(
            site.label(f"{name}.hertz"), found, keys.max_pressure, f"Hertz; k by {RULE}", part, unit="MPa"
        )
        margins = [
            way * ((shape.bell_sphere if internal else shape.race_sphere) - math.hypot(*each))
            for each in shape.contacts(internal)
        ]
        if internal:
            margins += [
                (radius - shape.clear_radius(z)) * math.cos(math.radians(duty.angle))
                for z, radius in shape.contacts(True)
            ]
        found = Working(min(margins), "from the point of contact to the nearest edge of the track")
        calculation.at_least(
            site.label(f"{name}.edge"), found, round(0.08 * ball, 2), f"0.08 ball diameters, a {RULE}", part, unit="mm"
        )

    _check_cage(shape, force, duty, site, calculation)
    found = Working(_race_wall(shape, spline), "from the bottom of a track to the spline")
    calculation.at_least(
        site.label("inner_race.wall"), found, round(0.12 * ball, 2), f"0.12 ball diameters, a {RULE}", race, unit="mm"
    )

    _check_insertion(shape, site, calculation)
    calculation.value(site.label("bar_touches_at"), shape.bar_limit(mouth_corners(shape)), "deg")


def _check_cage(shape: Rzeppa, force: float, duty: JointDuty, site: Site, calculation: Calculation) -> None:
    """The tracks open towards the mouth, and squeeze each ball against the rail of its window."""
    keys, ball, windows, cage = shape.keys, shape.ball, shape.windows(), site.id("cage")
    inner, outer = shape.cage_spheres
    strength, section = keys.race_material.resolved().yield_strength, _bar_width(shape) * (outer - inner)
    thrust = 2 * force * math.cos(math.radians(keys.contact_angle)) * shape.offset / shape.path_radius
    wedge = "Q = 2·F·cos α·sin δ"
    terms = {
        "F": force,
        "α": keys.contact_angle,
        "δ": math.degrees(math.asin(shape.offset / shape.path_radius)),
        "Q": thrust,
        "S_y": strength,
    }
    found = Working(
        strength * section / (3 * thrust), f"n = S_y·A / (K_t·Q), {wedge}", terms | {"A": section, "K_t": 3}
    )
    calculation.at_least(site.label("cage.bar"), found, duty.min_safety, f"tension; K_t by {RULE}", cage)
    height = shape.cage_half_width - ball / 2
    thickness = math.sqrt(outer**2 - (ball / 2 + height / 2) ** 2) - shape.cage_entry
    found = Working(
        strength * thickness * height**2 / (0.75 * thrust * windows.length),
        f"n = S_y / σ, σ = 6·(Q·l / 8) / (t·h²), {wedge}",
        terms | {"l": windows.length, "t": thickness, "h": height},
    )
    calculation.at_least(site.label("cage.rail"), found, duty.min_safety, "a beam fixed at both ends", cage)


def _check_insertion(shape: Rzeppa, site: Site, calculation: Calculation) -> None:
    bell, race, cage = site.id("bell"), site.id("inner_race"), site.id("cage")
    method, keep = "put in crosswise, then turned", round(0.02 * shape.ball, 2)
    found = Working(shape.cage_spheres[0] - shape.cage_entry, "what the opening leaves of the spherical seat")
    calculation.at_least(site.label("inner_race.insertion"), found, keep, method, race, cage, unit="mm")
    found = Working(shape.bell_sphere - shape.bell_entry, "what the opening leaves of the spherical seat")
    calculation.at_least(site.label("cage.insertion"), found, keep, method, cage, bell, unit="mm")
    found = Working(shape.windows().width - 2 * shape.bell_land, "a window's width less that of a land of the bell")
    calculation.at_least(site.label("cage.land"), found, PASSING, method, cage, bell, unit="mm")
