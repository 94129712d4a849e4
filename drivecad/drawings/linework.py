"""The lines of a turned part in its views, read from its description. Teeth are drawn by ISO 2203's convention.

Along the axis, x is z and y is the part's Y, seen from −X. In the end view x and y are the part's own, seen from +Z.
"""

import cmath
import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

import shapely
from shapely import affinity

from drivecad.checks.splines import Involute
from drivecad.drawings.shapes import Layer, Path, area, line, outside_of, points_of, ring, stroke
from drivecad.features.contour import Vertex, edges, flattened, mapped, sector
from drivecad.features.cut_paths import bore_contour
from drivecad.features.cuts import BoreKeyway, Dogs, ExternalThread, HoleCircle, InternalThread, Recess, RingGroove
from drivecad.features.forms import Machining
from drivecad.features.joints import BallTracks, JointFeature, TripodTracks, Trunnions, Windows
from drivecad.features.part import Part
from drivecad.features.section import half_section, inside, outside
from drivecad.features.splines import Spline
from drivecad.features.teeth import Teeth
from drivecad.features.turned import Turned, spans

OVERSHOOT = 3.0  # mm on the paper, of a centre line beyond its outline


def turned(part: Part) -> Turned:
    assert isinstance(part.body, Turned)
    return part.body


def _path(vertices: Sequence[Vertex], scale: float, side: float, layer: Layer = "OUTLINE") -> Path:
    return Path(tuple(mapped(vertices, 0, scale, side * scale)), layer)


def _upright(z: float, low: float, high: float, scale: float, side: float, layer: Layer = "OUTLINE") -> Path:
    return line(layer, complex(z, side * low) * scale, complex(z, side * high) * scale)


def level(start: float, end: float, y: float, scale: float, layer: Layer) -> Path:
    beyond = OVERSHOOT if layer == "CENTRE" else 0
    return line(layer, complex(start, y) * scale - beyond, complex(end, y) * scale + beyond)


def _circles(path: Sequence[Vertex]) -> dict[float, float]:
    """The largest radius at each z where a path that runs from face to face has a corner: there an edge shows."""
    sides = [edge for edge in edges(path, closed=False) if abs(edge.end - edge.start) > 1e-7]
    points = [path[0].point, path[-1].point]
    for before, after in pairwise(sides):
        turn = cmath.phase((after.end - after.start) / (before.end - before.start)) - (before.sweep + after.sweep) / 2
        points += [after.start] * (abs(turn) > math.radians(20))
    radii: dict[float, float] = {}
    for point in points:
        radii[round(point.real, 6)] = max(point.imag, radii.get(round(point.real, 6), 0))
    return {z: radius for z, radius in radii.items() if radius > 1e-6}


def axis(part: Part, scale: float) -> Path:
    return level(0, turned(part).length, 0, scale, "CENTRE")


def silhouette(part: Part, scale: float) -> shapely.Polygon:
    upper = flattened(mapped(outside(turned(part), part.all(RingGroove)), 0, scale, scale), closed=False)
    return shapely.make_valid(area([*upper, *(point.conjugate() for point in reversed(upper))]))


def outside_half(part: Part, scale: float, side: float) -> Iterator[Path]:
    """The uncut part above the axis, or below it for a negative `side`."""
    path = outside(turned(part), part.all(RingGroove))
    yield _path(path, scale, side)
    yield from (_upright(z, 0, radius, scale, side) for z, radius in _circles(path).items())
    steps = list(spans(turned(part).steps))
    for (step, _, end), (beyond, _, _) in pairwise(steps):
        if (
            step.is_cylinder
            and beyond.is_cylinder
            and step.diameter == beyond.diameter
            and round(end, 6) not in _circles(path)
        ):  # only the tolerances change
            yield _upright(end, 0, step.diameter / 2, scale, side, "THIN")
    for thread in part.all(ExternalThread):
        yield from _root_line(
            part, thread.start, thread.start + thread.length, thread.thread.root_diameter, scale, side
        )
    for spline in part.all(Spline):
        if not spline.internal:
            yield from _root_line(part, spline.start, spline.end, spline.root_diameter, scale, side)
    yield from _pitch_lines(part, scale, side)


def _root_line(
    part: Part, start: float, end: float, diameter: float, scale: float, side: float, cut: bool = False
) -> Iterator[Path]:
    """Of a thread or a spline (ISO 6410, 6413): thin, with a thick line where its full depth ends on the cylinder."""
    root = stroke(level(start, end, side * diameter / 2, scale, "THIN").points)
    for piece in shapely.get_parts(root.intersection(silhouette(part, scale))):
        if piece.length > 0.5:
            yield line("THIN", *points_of(piece))
    body = turned(part)
    for z in (start, end):
        if 0 < z < body.length and body.diameter_at(z - 1e-3) == body.diameter_at(z + 1e-3):
            yield _upright(z, diameter / 2 * cut, body.diameter_at(z) / 2, scale, side)


def _pitch_lines(part: Part, scale: float, side: float, cut: bool = False) -> Iterator[Path]:
    for teeth in part.all(Teeth):
        yield level(teeth.start, teeth.end, side * teeth.gear.reference_diameter / 2, scale, "CENTRE")
    for spline in part.all(Spline):
        deep = abs(spline.tip_diameter - spline.root_diameter) / 2 * scale > 1.6  # else the lines would run together
        if isinstance(spline.size, Involute) and deep and (cut or not spline.internal):
            yield level(spline.start, spline.end, side * spline.size.pitch_diameter / 2, scale, "CENTRE")


def helix_marks(teeth: Teeth, scale: float) -> Iterator[Path]:
    """Three thin lines below the axis that lean as the near teeth do."""
    gear = teeth.gear
    depth = gear.root_diameter / 2 * scale
    lean = cmath.rect(1, -math.copysign(gear.beta, gear.twist))
    half = lean * min(gear.face_width * scale / 2 / lean.real, 0.2 * depth / abs(lean.imag))
    for step in (-1, 0, 1):
        middle = complex((teeth.start + teeth.end) / 2 * scale, -0.55 * depth + step * min(2.5, depth / 8))
        yield line("THIN", middle - half, middle + half)


def section_half(part: Part, scale: float, side: float) -> tuple[list[Path], shapely.Geometry]:
    """The lines of one half of the section through the axis, and the region to hatch.

    A keyway is cut on +Y, and one hole of a circle is turned into the plane.
    """
    body = turned(part)
    contour = half_section(body, part.features)
    region = shapely.make_valid(area(flattened(contour)))
    lines = [
        _path((Vertex(e.start, e.bulge), Vertex(e.end)), scale, side)
        for e in edges(contour)
        if e.start.imag + e.end.imag > 1e-6
    ]
    lines += [_upright(z, 0, radius, scale, side) for z, radius in _circles(inside(body, part.features)).items()]
    lines += _pitch_lines(part, scale, side, cut=True)
    for recess in part.all(Recess):
        lines.append(_upright(recess.z, recess.inner_diameter / 2, recess.outer_diameter / 2, scale, side))
    cuts = [(teeth.start, teeth.end, teeth.gear.cut_root_diameter / 2, body.diameter) for teeth in part.all(Teeth)]
    for spline in part.all(Spline):
        low, high = (0, spline.root_diameter / 2) if spline.internal else (spline.root_diameter / 2, body.diameter)
        cuts.append((spline.start, spline.end, low, high))
    for holes in part.all(HoleCircle):
        middle, half = holes.pitch_diameter / 2, holes.diameter / 2
        cuts.append((0, body.length, middle - half, middle + half))
        start, _, end, _ = region.intersection(shapely.box(0, middle - half, body.length, middle + half)).bounds
        lines.append(level(start, end, side * middle, scale, "CENTRE"))
    for keyway in part.all(BoreKeyway) if side > 0 else ():
        cuts.append((0, body.length, 0, body.bore_at(body.length / 2) / 2 + keyway.size.hub_depth))
    for dogs in part.all(Dogs):  # like teeth, they are not hatched
        cuts.append((dogs.start, dogs.start + dogs.height, 0, body.diameter))
        root = dogs.start or dogs.height
        lines.append(_upright(root, body.bore_at(dogs.middle) / 2, body.diameter_at(dogs.middle) / 2, scale, side))
    for void in (
        each for feature in part.features if isinstance(feature, Machining) for each in feature.voids(body, side)
    ):
        cuts.append(void[:4])
        if void.round:
            lines.append(level(void.start, void.end, side * (void.low + void.high) / 2, scale, "CENTRE"))
        for z in (void.start, void.end):
            walls = shapely.get_parts(region.intersection(shapely.LineString([(z, void.low), (z, void.high)])))
            lines += (_upright(z, each.bounds[1], each.bounds[3], scale, side) for each in walls if each.length > 1e-6)
    for nut in part.all(InternalThread):
        major = region.intersection(
            stroke(level(nut.start, nut.start + nut.length, nut.thread.diameter / 2, 1, "THIN").points)
        )
        lines += (
            level(each.bounds[0], each.bounds[2], side * nut.thread.diameter / 2, scale, "THIN")
            for each in shapely.get_parts(major)
            if each.length > 0.5
        )
    for start, end, low, high in cuts:
        for y in (low, high):
            for piece in shapely.get_parts(region.intersection(shapely.LineString([(start, y), (end, y)]))):
                if piece.length > 1e-6:
                    lines.append(level(piece.bounds[0], piece.bounds[2], side * y, scale, "OUTLINE"))
        region = region.difference(shapely.box(start - 1e-6, low, end + 1e-6, high))
    lines += (
        each
        for thread in part.all(ExternalThread)
        for each in _root_line(
            part, thread.start, thread.start + thread.length, thread.thread.root_diameter, scale, side, cut=True
        )
    )
    for feature in (
        each for each in part.features if isinstance(each, JointFeature) and (side > 0 or each.count % 2 == 0)
    ):
        shape, whole = _meridian(feature, body), region
        region = region.union(shape) if isinstance(feature, Trunnions) else region.difference(shape)
        edge = shapely.line_merge(region.boundary.difference(whole.boundary.buffer(1e-4)))
        if isinstance(feature, Trunnions):  # one piece with the hub
            joined = affinity.scale(shape.buffer(-1e-3), scale, side * scale, origin=(0, 0))
            lines = [piece for each in lines for piece in outside_of(each, joined)]
        lines += (
            line("OUTLINE", *(complex(x, side * y) * scale for x, y in each.coords)) for each in shapely.get_parts(edge)
        )
    return lines, affinity.scale(region, scale, side * scale, origin=(0, 0))


def _meridian(feature: JointFeature, body: Turned) -> shapely.Geometry:
    """What the first of a pattern takes from the section above the axis, or adds to it."""
    match feature:
        case BallTracks():
            return area(flattened(feature.meridian(), step=0.02))
        case Windows(centre=z, width=width):
            return shapely.box(z - width / 2, 0, z + width / 2, body.diameter)
        case TripodTracks(start=start, end=end):
            return shapely.box(start, 0, end + 1e-6, feature.roof_radius)
        case Trunnions(centre=z):
            half = [complex(each.point.imag, each.point.real) for each in feature.half_section(body.diameter / 2 - 0.5)]
            return area([*(z + each for each in half), *(z - each.conjugate() for each in reversed(half))])


def cross(centre: complex, radius: float, turn: complex = 1) -> list[Path]:
    reach = (radius + min(OVERSHOOT, max(radius, 1.5))) * turn
    return [line("CENTRE", centre - reach, centre + reach), line("CENTRE", centre - 1j * reach, centre + 1j * reach)]


def bore_outline(part: Part, scale: float) -> Path:
    return Path(bore_contour(part), "OUTLINE", closed=True).moved(0, scale)


def end_view(part: Part, scale: float, dogs_shown: bool = True) -> Iterator[Path]:
    """What shows of a disc from +Z; chamfers are left out for clarity."""
    body, radii, hidden = turned(part), set(), 0.0
    dogs = [each for each in part.all(Dogs) if each.start]
    for step in reversed(body.steps[: len(body.steps) - len(dogs)]):
        if step.diameter > hidden:
            hidden = step.diameter
            radii.add(step.diameter / 2)
    radii |= {
        each / 2
        for recess in part.all(Recess)
        if recess.side == "right"
        for each in (recess.inner_diameter, recess.outer_diameter)
    }
    yield from (ring("OUTLINE", radius * scale) for radius in sorted(radii))
    yield from cross(0, body.diameter / 2 * scale)
    yield from (ring("CENTRE", teeth.gear.reference_diameter / 2 * scale) for teeth in part.all(Teeth))
    if body.bores:
        yield bore_outline(part, scale)
    yield from (ring("THIN", each.root_diameter / 2 * scale) for each in part.all(Spline) if each.internal)
    for each in dogs if dogs_shown else ():
        inner, outer = body.bore_at(each.middle) / 2 * scale, body.diameter_at(each.middle) / 2 * scale
        yield from (Path(sector(inner, outer, *flanks), "OUTLINE", closed=True) for flanks in each.flanks)
    for holes in part.all(HoleCircle):
        yield ring("CENTRE", holes.pitch_diameter / 2 * scale)
        for angle in holes.angles:
            turn = cmath.rect(1, math.radians(angle))
            centre = holes.pitch_diameter / 2 * scale * turn
            yield from (
                ring("OUTLINE", holes.diameter / 2 * scale, centre),
                cross(centre, holes.diameter / 2 * scale, turn)[0],
            )
