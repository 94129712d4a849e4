"""The tulip, the spider and the rollers of a tripod joint."""

import math
from dataclasses import replace

from drivecad.checks.splines import SplineSize
from drivecad.features.bought import ring_in
from drivecad.features.cuts import FaceRunout, Hardened, RingGroove
from drivecad.features.part import Part
from drivecad.features.splines import Spline
from drivecad.features.turned import Chamfer, Held, Step, Turned
from drivecad.machines.joints import joint
from drivecad.machines.joints.joint import Site, Stem
from drivecad.machines.joints.schema import TripodKeys
from drivecad.machines.joints.tripod_geometry import Tripod
from drivecad.params.fields import AUTO
from drivecad.standards.materials import material

RESERVE = 2.0  # mm of track beyond the stated plunge, at each end
SHORTEST_TRACK, SHORTEST_SIDE = 16, 5  # in all, and to either side of the middle of the plunge


def track_ends(shape: Tripod, keys: TripodKeys) -> tuple[float, float]:
    """The z of the tulip's bottom and of its mouth, from the middle of the plunge. A given length is shared evenly."""
    deep, shallow = shape.plunge / 2 + shape.depth, shape.plunge / 2 + shape.swing
    least = max(deep + shallow + 2 * RESERVE + 0.1, abs(deep - shallow) + 2 * SHORTEST_SIDE + 0.1, SHORTEST_TRACK)
    length = math.ceil(least) if keys.track_length == AUTO else keys.track_length
    bottom = -round((length + deep - shallow) / 2, 1)
    return bottom, bottom + length


def mouth_radius(shape: Tripod, keys: TripodKeys) -> float:
    return math.ceil(2 * shape.bar_radius(track_ends(shape, keys)[1] + shape.plunge / 2)) / 2


def outside_of(shape: Tripod) -> float:
    return float(math.ceil(2 * shape.tracks(0, 1).roof_radius + 0.3 * shape.trunnion + 3))


def tulip_of(shape: Tripod, keys: TripodKeys, stem: Stem, site: Site) -> tuple[Part, float]:
    """And the z of the middle of the plunge in it."""
    (bottom, mouth), outside = track_ends(shape, keys), outside_of(shape)
    (seat, lip), floor, depth = joint.boot_steps(outside), math.ceil(0.35 * stem.seat), round(mouth - bottom, 6)
    barrel = Step("barrel", floor + depth - seat.length - lip.length, outside, Chamfer(math.floor(0.6 * floor)))
    start, opened = stem.length + floor, mouth_radius(shape, keys)
    bores = [Step("solid", start, 0.0), Step("bore", depth, 2 * shape.bore)]
    if opened > shape.bore:
        cone = min(math.ceil((opened - shape.bore) / math.tan(math.radians(max(shape.angle, 5)))), depth - 1)
        bores[1:] = replace(bores[1], length=depth - cone), Step("mouth", cone, 2 * shape.bore, end_diameter=2 * opened)
    features = (
        *stem.features,
        shape.tracks(start, start + depth),
        Hardened(start, start + depth, True),
        FaceRunout(stem.length, 0.05),
    )
    body = Turned((*stem.steps, barrel, seat, lip), tuple(bores), stem.length)
    tulip = Part(
        site.id("tulip"),
        "Tulip",
        "housing",
        keys.housing_material.resolved(),
        body,
        features,
        case_depth=case_of(shape),
    )
    return joint.with_hardening_notes(tulip, stem), start - bottom


def case_of(shape: Tripod) -> tuple[float, float]:
    return round(0.05 * shape.trunnion + 0.2, 1), round(0.08 * shape.trunnion + 0.4, 1)


def spider_of(shape: Tripod, keys: TripodKeys, spline: SplineSize, site: Site) -> Part:
    width = shape.hub_width
    bore = Step("bore", width, spline.tip_diameter(True), fit=spline.tip_fit(True), datum="A")
    body, features = (
        Turned((Step("hub", width, 2 * shape.hub),), (bore,)),
        (Spline("bore", 0, width, spline, True), shape.trunnions()),
    )
    return Part(
        site.id("spider"), "Spider", "race", keys.race_material.resolved(), body, features, case_depth=case_of(shape)
    )


def stack_of(shape: Tripod, keys: TripodKeys, site: Site) -> list[tuple[Part, float | None]]:
    """What is on each trunnion, with the radius at which each begins; the roller slides."""
    (low, high), steel, width, edge = shape.needle_span, keys.race_material.resolved(), shape.roller_width, Chamfer(0.3)
    length = round(high - low - 0.2, 1)
    envelope = Turned((Step("outside", length, shape.roller_bore),), (Step("bore", length, shape.trunnion),))
    designation = f"{shape.needles} × Ø{shape.needle:g}×{length:g} G2, hardened"
    needles = Part(site.id("needles"), "Set of needles", "bearing", material("100Cr6"), envelope, (), designation)
    crown = Step("crown", width, shape.roller, fit="h6", roughness=0.4, runout=0.02, sphere=width / 2)
    body = Turned((crown,), (Step("bore", width, shape.roller_bore, edge, edge, "F6", 0.2, datum="A"),))
    roller = Part(site.id("roller"), "Roller", "race", steel, body, case_depth=case_of(shape))
    body = Turned(
        (Step("outside", shape.washer, shape.washer_diameter),),
        (Step("bore", shape.washer, shape.trunnion, fit="E9"),),
        held=(Held(0, shape.washer, 0, -0.05),),
    )
    washer = Part(site.id("retainer"), "Needle retainer", "spacer", material("C75S"), body)
    ring = ring_in(RingGroove("trunnion", 1.0, shape.ring, 2.0)).part
    return [(needles, low + 0.1), (roller, None), (washer, high), (ring, high + shape.washer)]
