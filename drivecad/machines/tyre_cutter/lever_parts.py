"""The two levers with what they carry, each about its pivot, and the lugs and pins that hold them."""

import math
from dataclasses import replace

from drivecad.features.assembly import Placement, Pose, along_z
from drivecad.features.bought import bearing_part
from drivecad.features.contour import Contour, Vertex, rounded_rectangle, tidied
from drivecad.features.cuts import Hole
from drivecad.features.part import Part, Plate
from drivecad.features.turned import Chamfer, Step
from drivecad.machines.tyre_cutter.hardware import (
    BLADE_STEEL,
    PIN_STEEL,
    bolt_hole,
    bolted,
    facing,
    pinned,
    plate,
    polygon,
    ring,
    toothed,
)
from drivecad.machines.tyre_cutter.levers import AXLE_GAP, GRIP, Levers

HOLDER_SCREW = 10.0
_HANDLE = 30.0  # wide


def holder_spacing(levers: Levers) -> float:
    """Of the two screws beside the blade."""
    return 2 * math.ceil(levers.blade[0] / 2 + 1.5 * HOLDER_SCREW)


def _pivot_hole(levers: Levers, centre: complex = 0j) -> Hole:
    return Hole(centre, levers.pin, "H9", 0.3)


def _lever(levers: Levers, name: str, length: float, tail: float | None, *holes: Hole) -> Part:
    """Narrowed for the hand. Without a tail it is rounded about its pivot."""
    half, hand = levers.bar.height / 2, min(_HANDLE, levers.bar.height) / 2
    side = [complex(-(tail or 0), -half), complex(length - 2 * GRIP, -half), complex(length - GRIP - 15, -hand)]
    back = [Vertex(each.conjugate()) for each in side[:0:-1]]
    end = Vertex(complex(length + GRIP - hand, -hand), 1), Vertex(complex(length + GRIP - hand, hand))
    outline = tidied([*map(Vertex, side), *end, *back, Vertex(side[0].conjugate(), 0 if tail else 1)])
    steel, title = levers.keys.levers.material.resolved(), f"{name.capitalize()} lever"
    part = plate(f"{name}_lever", title, "lever", steel, outline, levers.bar.wall, _pivot_hole(levers), *holes)
    return replace(part, notes=(("Cut it from {}, and round the handle's edges.", levers.bar.designation),))


def idler_unit(levers: Levers) -> tuple[list[Placement], Placement]:
    """All but the idler, and the idler. The lever lies from z = 0 towards +Z, and its hanger on its back, below 0."""
    keys, found, thick = levers.keys, levers.bearing, levers.keys.frame.plate_thickness
    centre, outline, width = levers.idler_at(0), _tab(*levers.hanger), keys.idler.width
    hanger = plate(
        "hanger", "Hanger", "plate", keys.levers.material.resolved(), outline, thick, Hole(0j, found.bore, "H8", 0.3)
    )
    axis, beside = Pose((centre.real, centre.imag, 0.0)), AXLE_GAP + (width - found.width) / 2
    head = facing((centre.real, centre.imag, beside + found.width), (0.0, 0.0, -1.0))
    pieces = [
        Placement(_lever(levers, "idler", levers.idler_length, levers.tail)),
        Placement(hanger, axis @ along_z(-thick)),
        Placement(ring("idler_spacer", "Spacer", found.bore + 6, found.bore + 0.2, beside), axis),
        Placement(bearing_part(found), axis @ along_z(beside)),
        *pinned("idler_axle", "Idler axle", head, found.bore, thick + beside + found.width, clamps=True),
    ]
    return pieces, Placement(_idler(levers), axis @ along_z(AXLE_GAP))


def _tab(radius: float, length: float) -> Contour:
    """Rounded about the origin, and running from there along +Y."""
    return Vertex(-radius, 1), Vertex(radius), Vertex(complex(radius, length)), Vertex(complex(-radius, length))


def _idler(levers: Levers) -> Part:
    """Its shoulder is on the hanger's side, so that it cannot come off its bearing."""
    gear, found = levers.idler, levers.bearing
    lip, seat = (gear.face_width - found.width) / 2, found.outside_diameter
    bores = (
        Step("lip", lip, seat - 5),
        Step("seat", gear.face_width - lip, seat, None, Chamfer(0.5), "N7", 1.6, datum="A"),
    )
    return toothed("idler", "Idler", PIN_STEEL, gear, bores)


def blade_unit(levers: Levers) -> list[Placement]:
    """The lever lies from z = 0 up. The blade lies across it in the holder's slot, under a clamp."""
    (width, thickness, length), steel = levers.blade, levers.keys.levers.material.resolved()
    arm, top, edge, spacing = levers.blade_arm, levers.bar.wall, levers.bar.height / 2, holder_spacing(levers)
    holes = [bolt_hole(complex(way * spacing / 2), HOLDER_SCREW) for way in (-1, 1)]
    lever = _lever(levers, "blade", levers.blade_length, None, *(replace(h, centre=h.centre + arm) for h in holes))
    half, slot, heel = spacing / 2 + 15, round(width / 2 + 0.1, 2), levers.point.imag + length
    right = [complex(slot, heel), complex(slot, -edge), complex(half, -edge), complex(half, heel + 15)]
    outline = polygon([*right, *(-each.conjugate() for each in reversed(right))])
    holder = plate("tool_holder", "Tool holder", "tool", steel, outline, math.ceil(thickness) - 1, *holes)
    clamp = plate(
        "tool_clamp",
        "Tool clamp",
        "tool",
        steel,
        rounded_rectangle(-complex(half, edge), complex(half, edge), 4),
        8,
        *holes,
    )
    screws = (facing((arm + each.centre.real, 0.0, top + thickness + 8), (0.0, 0.0, -1.0)) for each in holes)
    return [
        Placement(lever),
        Placement(holder, Pose((arm, 0.0, top))),
        Placement(_blade(width, thickness, length), Pose((arm, heel - length / 2, top), (0.0, -1.0, 0.0))),
        Placement(clamp, Pose((arm, 0.0, top + thickness))),
        *(piece for seat in screws for piece in bolted(seat, top + thickness + 8, HOLDER_SCREW)),
    ]


def _blade(width: float, thickness: float, length: float) -> Part:
    corner = complex(length, width) / 2
    outline = polygon([-corner, corner.conjugate() - round(1.5 * width), corner, -corner.conjugate()])
    note = ("Grind the slanting side from both faces to an edge of {}°. Keep it cool: the blank is hardened.", 25.0)
    return Part("blade", "Blade", "tool", BLADE_STEEL, Plate(outline, thickness), roughness=0.8, notes=(note,))


def idler_lug(levers: Levers) -> Part:
    """About the pivot, with its left edge on the arm."""
    keys, outline = levers.keys.frame, rounded_rectangle(*levers.lug, 3)
    holes = _pivot_hole(levers), _pivot_hole(levers, levers.stop)
    return plate("idler_lug", "Lug", "plate", keys.material.resolved(), outline, keys.plate_thickness, *holes)


def blade_lug(levers: Levers, reach: float) -> Part:
    """About the pivot, with its far edge on the mast, `reach` away."""
    keys, radius = levers.keys.frame, max(min(levers.bar.height, levers.mast) / 2, math.floor(levers.pin))
    outline = _tab(radius, reach)
    return plate(
        "blade_lug", "Lug", "plate", keys.material.resolved(), outline, keys.plate_thickness, _pivot_hole(levers)
    )
