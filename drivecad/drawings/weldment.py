"""What the drawing of a weldment adds to its views: where each piece lies, and the cut list."""

from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np

from drivecad.drawings.identity import Identity
from drivecad.drawings.members import end_text
from drivecad.drawings.tables import Row
from drivecad.features.assembly import Placement
from drivecad.features.members import Member
from drivecad.features.part import Part, Phrase, Plate
from drivecad.features.prices import plate_size
from drivecad.parts.mesh import Mesh, Points

MOST_ROWS = 60  # of the table of positions
MOST_STATIONS = 8  # dimensioned along one axis


def extents(pieces: Sequence[Placement], meshes: Mapping[str, Mesh]) -> tuple[Points, Points]:
    """The datum, and from it the lowest and highest corner of the box round each piece, to 0.1 mm.

    The datum is the lowest corner of the members, or of all the pieces if there are none.
    """
    boxes = np.array([meshes[each.part.id].placed(each.pose.matrix).bounds for each in pieces])
    members = [isinstance(each.part.body, Member) for each in pieces]
    datum = (boxes[members] if any(members) else boxes)[:, 0].min(axis=0)
    return datum, (boxes - datum).round(1) + 0.0


def stations(pieces: Sequence[Placement], boxes: Points, axis: int) -> dict[float, Points]:
    """The distances from the datum to the near faces of the members that lie across an axis, each with one's box.

    Those at either end need none; if there are too many, the table alone gives them.
    """
    members = [(each.pose, box) for each, box in zip(pieces, boxes, strict=True) if isinstance(each.part.body, Member)]
    last = max((box[1, axis] for _, box in members), default=0.0)
    across = [
        box for pose, box in members if abs(pose.z_axis[axis]) < 1e-6 and box[0, axis] > 0 and box[1, axis] < last
    ]
    found = {float(box[0, axis]): box for box in reversed(across)}
    return dict(sorted(found.items())) if len(found) <= MOST_STATIONS else {}


def position_table(pieces: Sequence[Placement], boxes: Points, identity: Identity) -> list[Row]:
    words, rows = identity.words, []
    for number, (piece, box) in enumerate(zip(pieces, boxes, strict=True)):
        spans = (" … ".join(words.number(float(each)) for each in span) for span in box.T)
        rows.append(Row((str(identity.item_of(piece.part.id)), *spans), (f"position {number}",)))
    return [Row((words("Item"), "X", "Y", "Z")), *sorted(rows, key=lambda row: int(row.cells[0]))]


def end_legend(parts: Sequence[Part]) -> tuple[Phrase, ...]:
    """How to read the cut list's ends, as far as they need it."""
    ends = [cuts for part in parts if isinstance(part.body, Member) for cuts in part.body.ends]
    plain = all(len(cuts) == 1 and not cuts[0].radius for cuts in ends)
    several = ("Ø marks a cope, and + a further cut of the same end: cut those from the member's own sheet.",)
    return ("Lengths are over the longest points, and angles are from square.",), *[several] * (not plain)


def cut_list(pieces: Sequence[Placement], identity: Identity) -> tuple[Row, ...]:
    """In place of the parts list, with its heading first."""
    words, counts, rows = identity.words, Counter(each.part.id for each in pieces), []
    for part in sorted({each.part.id: each.part for each in pieces}.values(), key=lambda p: identity.item_of(p.id)):
        stock, ends = words(part.title), "–"
        if isinstance(body := part.body, Member):
            stock = f"{body.profile.designation.replace('.', words.decimal_mark)} × {words.number(body.length)}"
            ends = " / ".join(end_text(cuts, words) for cuts in body.ends)
        elif isinstance(body, Plate):
            width, length = (words.number(each, 1) for each in plate_size(body))
            stock, ends = f"PL {width}×{words.number(body.thickness)} × {length}", stock
        item, mass = identity.item_of(part.id), words.number(identity.masses[part.id], padded=True)
        cells = str(item), str(counts[part.id]), stock, ends, identity.number_of(part.id), mass
        rows.append(Row(cells, (f"list row {item}",)))
    return Row(tuple(map(words, ("Item", "Qty", "Stock × length", "Ends A / B, or name", "Drawing", "kg each")))), *rows
