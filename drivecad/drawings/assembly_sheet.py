"""The drawing of an assembly or a sub-assembly: sections, balloons, parts list, and overall and interface sizes."""

import math
from collections import Counter
from dataclasses import dataclass, replace
from functools import cached_property

import shapely

from drivecad.drawings import linework
from drivecad.drawings.canvas import Canvas
from drivecad.drawings.dimensions import Label, Linear, auxiliary, label, want_outside
from drivecad.drawings.drafting import named
from drivecad.drawings.elevations import Elevations
from drivecad.drawings.identity import Identity
from drivecad.drawings.layout import Content, beside, lay_out, scale_for
from drivecad.drawings.leaders import balloon, cutting_plane
from drivecad.drawings.pieces import Piece, across_axes, along_axes, axes, seen
from drivecad.drawings.shapes import Sheet, hatched, line, points_of
from drivecad.drawings.tables import Row
from drivecad.drawings.title_block import Heading
from drivecad.drawings.weldment import cut_list, end_legend
from drivecad.drawings.welds import weld_callout
from drivecad.features.assembly import Assembly, Group, Placement
from drivecad.features.members import Member
from drivecad.features.size import Size, size
from drivecad.features.turned import Turned


def _item(placement: Placement) -> str:
    """The id under which a piece is listed."""
    return placement.group or placement.part.id


@dataclass(frozen=True)
class AssemblyDrawing:
    """Of the whole machine, or of one of its sub-assemblies. Item numbers are the same on every sheet."""

    identity: Identity
    group: Group | None = None

    @cached_property
    def assembly(self) -> Assembly:
        return self.identity.assembly.of_group(self.group) if self.group else self.identity.assembly

    @property
    def items(self) -> dict[str, int]:
        """The number of each id in the parts list."""
        numbers = {_item(each): self.identity.item_of(_item(each)) for each in self.assembly.placements}
        return dict(sorted(numbers.items(), key=lambda pair: pair[1]))

    @cached_property
    def _elevations(self) -> Elevations:
        return Elevations(self.identity, self.assembly, self.items)

    @property
    def _is_framework(self) -> bool:
        """Whether its own pieces are members, so that its parts list is a cut list."""
        return any(isinstance(each.part.body, Member) and not each.group for each in self.assembly.placements)

    def sizes(self) -> list[Size]:
        """What the sheet must show."""
        items = [size(f"{what} {number}", number) for number in self.items.values() for what in ("item", "list row")]
        spacings = [size(each.name, math.dist(each.start, each.end)) for each in self.assembly.spacings]
        welds = [weld.shown for weld in self.assembly.welds]
        whole = self._elevations.sizes() if self.assembly.upright else [size("overall length"), size("overall height")]
        return [*items, *spacings, *welds, *whole]

    def sheet(self) -> Sheet:
        identity, words = self.identity, self.identity.words
        heading = Heading(
            title=words(self.group.title if self.group else "Welded frame" if self._is_framework else "Assembly"),
            project=identity.name,
            number=identity.number_of(self.group.id) if self.group else f"{identity.number}-00",
            document=words("Assembly drawing"),
            quantity=identity.sets,
            mass=sum(identity.masses[each.part.id] for each in self.assembly.placements),
            date=identity.date,
            tolerances=f"ISO 13920-{self.assembly.weld_class}" if self.assembly.welds else None,
        )
        if self._is_framework:
            materials = ", ".join(dict.fromkeys(part.material.name for part in self.assembly.parts))
            heading = replace(heading, document=words("Weldment drawing"), material=materials)
        if self.assembly.upright:
            extent = self._elevations.extent
            legible = scale_for(max(extent.real, extent.imag), 140)
            return lay_out(self._upright_content, extent, legible, heading, identity.options)
        left, bottom, right, top = shapely.total_bounds([piece.cover for piece in self._pieces(1)])
        extent = complex(right - left, top - bottom)
        legible = scale_for(max(extent.real, 1.6 * extent.imag), max(150, 11 * len(self.items)))
        if extent.real > 5 * extent.imag:  # a slender machine's ends need the whole width of A2
            legible = max(legible, scale_for(extent.real, 210))
        return lay_out(self._content, extent, legible, heading, identity.options)

    def _upright_content(self, scale: float) -> Content:
        identity, content = self.identity, self._elevations.content(scale)
        legend = end_legend(self.assembly.parts) if self._is_framework else ()
        notes = (Row((identity.words(*phrase),)) for phrase in (*legend, *self.assembly.notes))
        rows = cut_list(self.assembly.placements, identity) if self._is_framework else self._parts_list()
        return replace(content, parts_list=rows, notes=(*content.notes, *notes), stamps=identity.stamps())

    @property
    def _plane(self) -> float:
        return self.assembly.placements[0].pose.origin[0] if self.group else 0.0

    def _pieces(self, scale: float) -> list[Piece]:
        return along_axes(self.assembly.placements, self._plane, scale, self.identity.meshes)

    def _content(self, scale: float) -> Content:
        identity, assembly = self.identity, self.assembly
        main, whole = Canvas(scale), self._pieces(scale)
        views = {main: list(seen(whole))}
        for order, piece in enumerate(views[main]):
            _draw(main, piece, order)
        main.draw(*axes(whole, self._plane, scale))
        _dimension(main, identity, assembly, whole)
        for weld in assembly.welds:
            main.want(4, weld_callout([main.at(weld.at[2], weld.at[1])], weld, identity.words))
        if assembly.cross_section is not None:
            views[end := Canvas(scale)] = across_axes(assembly.placements, assembly.cross_section, scale)
            for piece in views[end]:
                end.draw(*piece.lines)
                end.occupy(piece.cover)
            views[end] = list(seen(views[end]))
            _, bottom, _, top = shapely.total_bounds([piece.cover for piece in whole])
            main.want(1, cutting_plane([assembly.cross_section * scale], (bottom, top), "A", -1))
        for id, number in self.items.items():
            regions = [
                (canvas, piece.cover if piece.cut.is_empty else piece.cut)
                for canvas, pieces in views.items()
                for piece in pieces
                if _item(piece.placement) == id
            ]
            hidden = [(main, piece.cover) for piece in whole if _item(piece.placement) == id]
            regions = [each for each in regions if each[1].area > 0.05] or hidden
            canvas = regions[0][0]
            shown = [region for each, region in regions if each is canvas]
            canvas.want(
                5 + max(region.area for region in shown) / 1e6,
                balloon([point for region in shown[:4] for point in _inner_points(region)], number),
            )
        view = main.finish()
        if assembly.cross_section is not None:
            view = beside(view, named(end, "A–A"), -1 if identity.options.projection == "first_angle" else 1)
        notes = tuple(Row((identity.words(*phrase),)) for phrase in assembly.notes)
        return Content((view,), parts_list=self._parts_list(), notes=notes, stamps=identity.stamps())

    def _parts_list(self) -> tuple[Row, ...]:
        """ISO 7573, with its heading first."""
        identity, words, placements = self.identity, self.identity.words, self.assembly.placements
        counts, groups = Counter(map(_item, placements)), {group.id: group for group in self.assembly.groups}
        parts, rows = {part.id: part for part in self.assembly.parts}, []
        for id, number in self.items.items():
            if id in groups:
                cells = ("1", words(groups[id].title), identity.number_of(id), words("sub-assembly"))
                mass = sum(identity.masses[each.part.id] for each in placements if each.group == id)
            else:
                part, mass = parts[id], identity.masses[id]
                material = part.material.name if part.made else words("work" if id in self.assembly.work else "bought")
                cells = (str(counts[id]), words(part.title), part.designation or identity.number_of(id), material)
            rows.append(Row((str(number), *cells, words.number(mass, padded=True)), (f"list row {number}",)))
        heads = ("Item", "Qty", "Name", "Number or designation", "Material", "kg each")
        return Row(tuple(map(words, heads))), *rows


def _draw(canvas: Canvas, piece: Piece, order: int) -> None:
    """A section too thin to hatch is filled in."""
    canvas.draw(*piece.lines)
    canvas.occupy(piece.cover)
    if piece.placement.part.family == "ring":
        parts = (each for each in shapely.get_parts(piece.cut) if each.area)
        canvas.draw(*(line("OUTLINE", *points_of(each.exterior)[:-1], filled=True) for each in parts))
    elif piece.placement.part.family != "bearing":
        canvas.draw(*hatched(piece.cut, 45 + 90 * (order % 2)))


def _inner_points(region: shapely.Geometry) -> list[complex]:
    """Points well inside a region, the upper ones first."""
    found = []
    pieces = shapely.get_parts(region)
    for piece in (each for each in pieces if each.area > 0.4 * max(shapely.area(pieces))):
        left, bottom, right, top = piece.bounds
        for share in (0.5, 0.2, 0.8) if right - left > 6 else (0.5,):
            x = left + share * (right - left)
            chords = shapely.get_parts(piece.intersection(shapely.LineString([(x, bottom), (x, top)])))
            longest = max(chords, key=lambda chord: chord.length)  # none, across a spike without width
            _, low, _, high = longest.bounds
            inside = complex(x, low + 0.75 * (high - low))
            found.append(inside if longest.length else complex(*piece.representative_point().coords[0]))
    return sorted(found, key=lambda point: -round(point.imag / 20))[:6]


def _dimension(canvas: Canvas, identity: Identity, assembly: Assembly, pieces: list[Piece]) -> None:
    words, scale = identity.words, canvas.scale
    points = [complex(*each) for each in shapely.get_coordinates([piece.cover for piece in pieces])]
    left, bottom, right, top = shapely.total_bounds([piece.cover for piece in pieces])

    def upright(first: complex, second: complex, text: Label, side: float) -> None:
        want_outside(canvas, Linear(first, second, 1j, text), right if side > 0 else left, side)

    first, second = (min((p for p in points if abs(p.real - x) < 1e-6), key=lambda p: p.imag) for x in (left, right))
    text = label(words, (right - left) / scale, "overall length", prefix="(", suffix=")")
    want_outside(canvas, Linear(first, second, 1, text), bottom, -1)
    first, second = (min((p for p in points if abs(p.imag - y) < 1e-6), key=lambda p: p.real) for y in (bottom, top))
    is_round = any(
        isinstance(body := piece.placement.part.body, Turned) and math.isclose(body.diameter * scale, top - bottom)
        for piece in pieces
    )
    text = label(words, (top - bottom) / scale, "overall height", prefix="(Ø" if is_round else "(", suffix=")")
    upright(first, second, text, 1 if is_round and 2 * first.real > left + right - 20 else -1)
    for spacing in assembly.spacings:
        first, second = (canvas.at(z, y) for _, y, z in (spacing.start, spacing.end))
        band = (spacing.tolerance, -spacing.tolerance) if spacing.tolerance else None
        text = label(words, abs(second - first) / scale, spacing.name, deviations=band)
        if abs(first.real - second.real) < 1e-6:
            upright(first, second, text, -1)
        else:
            want_outside(canvas, Linear(first, second, 1, text), bottom, -1)

    # What meets other people's parts: the bores of gears that have no shaft, and bearings that have no housing.
    families, housed = {piece.placement.part.family for piece in pieces}, {round((top - bottom) / scale, 6)}
    for piece in pieces:
        part, y = piece.placement.part, piece.placement.pose.origin[1]
        start, _, end, _ = piece.cover.bounds
        if part.family == "gear" and families == {"gear"} and piece.placement.pose.z_axis[2] > 1 - 1e-9:
            for bore in linework.turned(part).bores:
                first, second = (complex(end, (y + way * bore.diameter / 2) * scale) for way in (-1, 1))
                upright(first, second, label(words, bore.diameter, prefix="Ø", fit=bore.fit), 1)
        elif part.family == "bearing" and families <= {"shaft", "bearing", "key", "ring"}:
            diameter, side = linework.turned(part).diameter, 1 if start + end > left + right else -1
            if diameter not in housed:
                housed.add(diameter)
                first, second = (
                    complex(end if side > 0 else start, (y + way * diameter / 2) * scale) for way in (-1, 1)
                )
                upright(first, second, auxiliary(words, diameter, "Ø"), side)
