"""Placed parts as an assembly drawing shows them, and the hiding of one behind another."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, reduce

import manifold3d
import numpy as np
import shapely
from shapely import affinity

from drivecad.drawings import linework, plates
from drivecad.drawings.shapes import Path, area, line, outside_of, points_of, ring
from drivecad.features.assembly import Placement
from drivecad.features.contour import flattened, mapped
from drivecad.features.cuts import BoreKeyway, HoleCircle, InternalThread
from drivecad.features.joints import Trunnions
from drivecad.features.part import Part, Plate
from drivecad.features.teeth import Teeth
from drivecad.features.turned import Turned
from drivecad.parts.mesh import Mesh

NOTHING = shapely.Polygon()
UNCUT = ("shaft", "key", "fastener", "ball")  # ISO 128: solid parts are not cut along their axes


@dataclass(frozen=True)
class Piece:
    """One placed part on the paper: its lines, its cut faces, and all that it hides of the parts behind it."""

    placement: Placement
    lines: tuple[Path, ...]
    cut: shapely.Geometry
    cover: shapely.Geometry


def along_axes(placements: Sequence[Placement], plane: float, scale: float, meshes: Mapping[str, Mesh]) -> list[Piece]:
    """The section on x = `plane`, seen from −X, front to back.

    What lies before the plane is shown as if it lay as far behind, so that every piece has a place on the sheet.
    """

    def depth(each: Placement) -> tuple[float, ...]:
        family, x = each.part.family, abs(each.pose.origin[0] - plane)
        if family == "plate":
            return 1, 0
        if x > 1e-6 and family != "key":
            return 2, round(x, 3), -shapely.bounds(_along(each, scale, False).cover)[3]
        return 0, {"shaft": 0, "key": 1, "ball": 1, "ring": 2}.get(family, 3)

    described = sorted(filter(_is_described, placements), key=depth)
    sliced = [_sliced(each, meshes[each.part.id], plane, scale) for each in placements if not _is_described(each)]
    in_plane = _innermost_first([_along(each, scale, True) for each in described if depth(each)[0] < 2])
    behind = [_along(each, scale, False) for each in described if depth(each)[0] >= 2]
    beyond = sorted((piece for _, piece in sliced), key=lambda piece: piece.cover.area)
    housed = next((index for index, each in enumerate(in_plane) if each.placement.part.family == "housing"), None)
    if housed is not None:  # it would hide the far wall of their bores
        in_plane[housed:housed] = (_outlined(a.placement, a.cut.convex_hull & b.cover) for a, b in sliced if a.cut.area)
    return [*(piece for piece, _ in sliced if piece.cut.area), *in_plane, *beyond, *behind]


def axes(pieces: Iterable[Piece], plane: float, scale: float) -> Iterator[Path]:
    """One centre line through all that lies on Z, or on the axis of a shaft or a gear."""
    on: dict[float, list[Piece]] = {}
    for piece in pieces:
        pose = piece.placement.pose
        if abs(pose.origin[0] - plane) < 1e-6 and abs(pose.z_axis[2]) > 1 - 1e-9 and not piece.cover.is_empty:
            on.setdefault(round(pose.origin[1], 6), []).append(piece)
    for y, some in on.items():
        if turning := [each for each in some if not isinstance(each.placement.part.body, Plate)]:
            left, _, right, _ = shapely.total_bounds([each.cover for each in turning])
            if not y or any(each.placement.part.family in ("shaft", "gear") for each in turning):
                yield linework.level(left / scale, right / scale, y, scale, "CENTRE")


def _innermost_first(pieces: list[Piece]) -> list[Piece]:
    """In the same order, except that each follows those whose cut faces lie within its outline.

    A nut, whose thread only dips into the outline of its screw, lies outside it.
    """
    cores = shapely.STRtree([piece.cut.buffer(-0.02) for piece in pieces])
    ordered: list[Piece] = []
    waiting = set(range(len(pieces)))

    def take(index: int) -> None:
        if index in waiting:
            waiting.remove(index)
            if not pieces[index].cut.is_empty:
                for inner in sorted(cores.query(pieces[index].cover, "intersects")):
                    if not _round(pieces[inner], pieces[index]):
                        take(int(inner))
            ordered.append(pieces[index])

    for index in range(len(pieces)):
        take(index)
    return ordered


def _round(nut: Piece, screw: Piece) -> bool:
    return bool(nut.placement.part.all(InternalThread)) and not screw.cover.buffer(0.02).covers(nut.cut)


def _is_described(placement: Placement) -> bool:
    """Whether its description gives its lines: a turned part along Z, a plate square to the axes, or a plain solid."""
    part, pose = placement.part, placement.pose
    if isinstance(part.body, Plate):
        return part.family in UNCUT or (abs(pose.y_axis[1] - 1) < 1e-9 and abs(abs(pose.z_axis[2]) - 1) < 1e-9)
    return isinstance(part.body, Turned) and not part.all(Trunnions) and abs(abs(pose.z_axis[2]) - 1) < 1e-9


def _sliced(placement: Placement, mesh: Mesh, plane: float, scale: float) -> tuple[Piece, Piece]:
    """Any part, from its mesh: its cut faces, and the silhouette of what lies behind them."""
    on_paper = np.array([[0, 0, scale, 0], [0, scale, 0, 0], [-scale, 0, 0, scale * plane]])
    body = mesh.manifold().transform(on_paper @ np.array([*placement.pose.matrix, [0, 0, 0, 1]]))
    cut, behind = region_of(body.slice(1e-4)), body.trim_by_plane((0, 0, -1), 0)
    cover = region_of((body if cut.is_empty else behind).project()).union(cut)
    return replace(_outlined(placement, cut), cut=cut), _outlined(placement, cover)


def _outlined(placement: Placement, cover: shapely.Geometry) -> Piece:
    lines = tuple(line("OUTLINE", *points_of(each)) for each in shapely.get_rings(shapely.get_parts(cover)))
    return Piece(placement, lines, NOTHING, cover)


def region_of(section: manifold3d.CrossSection) -> shapely.Geometry:
    loops = (shapely.make_valid(shapely.Polygon(each)) for each in section.to_polygons())
    return reduce(shapely.symmetric_difference, loops, NOTHING).buffer(0).simplify(0.01)


def _along(placement: Placement, scale: float, in_plane: bool) -> Piece:
    part, pose = placement.part, placement.pose
    if isinstance(part.body, Plate) and part.family in UNCUT:
        corners = [(p.real, p.imag, z, 1) for p in flattened(part.body.outline) for z in (0, part.body.thickness)]
        cover = shapely.multipoints((np.array(corners) @ np.array(pose.matrix).T)[:, [2, 1]] * scale).convex_hull
        return Piece(placement, (line("OUTLINE", *points_of(cover.exterior)),), NOTHING, cover)
    lines, cut, cover = _own_view(part, scale, in_plane and (part.family not in UNCUT or _is_hollow_shaft(part)))
    way, origin = round(pose.z_axis[2]), complex(pose.origin[2], pose.origin[1]) * scale
    lines = [each for each in lines if in_plane or each.layer != "CENTRE"]
    moved = (Path(tuple(mapped(each.vertices, origin, way)), each.layer, each.closed) for each in lines)
    cut, cover = (affinity.affine_transform(each, (way, 0, 0, 1, origin.real, origin.imag)) for each in (cut, cover))
    return Piece(placement, tuple(moved), cut, cover)


def _is_hollow_shaft(part: Part) -> bool:
    return part.family == "shaft" and min((each.diameter for each in linework.turned(part).bores), default=0) > 0


@lru_cache(maxsize=256)
def _own_view(part: Part, scale: float, cut: bool) -> tuple[list[Path], shapely.Geometry, shapely.Geometry]:
    """A bearing is drawn as ISO 8826-1 simplifies it."""
    if isinstance(part.body, Plate):
        lines, region = plates.section_view(part, part.body, scale)
        return lines, region, area(lines[0].points)
    lines, regions = list[Path](), [NOTHING]
    for side in (1, -1):
        if not cut:
            lines += linework.outside_half(part, scale, side)
            continue
        half, region = linework.section_half(part, scale, side)
        lines += half
        regions.append(region)
        if part.family == "bearing":
            left, bottom, right, top = region.bounds
            middle, arm = complex(left + right, bottom + top) / 2, 0.3 * min(right - left, top - bottom)
            lines += [line("OUTLINE", middle - arm * way, middle + arm * way) for way in (1, 1j) if arm > 1]
    return lines, shapely.union_all(regions), linework.silhouette(part, scale)


def across_axes(placements: Iterable[Placement], z: float, scale: float) -> list[Piece]:
    """The turned parts that the plane at z meets, uncut and the smallest first, and the plate behind them; from +Z."""
    pieces, behind = [], []
    for each in placements:
        part, pose = each.part, each.pose
        centre, own_z = complex(*pose.origin[:2]) * scale, (z - pose.origin[2]) * pose.z_axis[2]
        if isinstance(part.body, Plate):
            if part.family == "plate" and pose.origin[2] < z:
                lines = plates.face_view(part, part.body, scale)[:1]
                behind = [Piece(each, tuple(lines), NOTHING, area(lines[0].points))]
        elif isinstance(part.body, Turned) and 0 <= own_z <= part.body.length:
            radius = part.body.diameter_at(own_z) / 2 * scale
            lines = [ring("OUTLINE", radius)]
            if part.all(Teeth):
                lines = list(linework.end_view(part, scale, dogs_shown=pose.z_axis[2] > 0))
            keyed = any(isinstance(feature, BoreKeyway | HoleCircle) for feature in part.features)
            turn = complex(*pose.x_axis[:2]) * pose.z_axis[2] if keyed else 1
            disc = shapely.Point(centre.real, centre.imag).buffer(radius)
            pieces.append(Piece(each, tuple(path.moved(centre, turn) for path in lines), NOTHING, disc))
    return [*sorted(pieces, key=lambda piece: piece.cover.area), *behind]


def seen(pieces: Iterable[Piece]) -> Iterator[Piece]:
    """Each piece, front to back, less what those before it hide."""
    hidden = NOTHING
    for piece in pieces:
        near = hidden.intersection(piece.cover.envelope.buffer(1)).buffer(0)  # areas alone
        inner = near.buffer(-0.01)
        lines = (
            part for path in piece.lines for part in ([path] if path.layer == "CENTRE" else outside_of(path, inner))
        )
        yield Piece(piece.placement, tuple(lines), piece.cut.difference(near), piece.cover.difference(near))
        hidden = hidden.union(piece.cover)
