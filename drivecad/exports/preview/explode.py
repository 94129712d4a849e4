"""Where the pieces go in an exploded view, from their meshes and poses alone.

Across Z, every piece's anchor moves away from Z in proportion to its distance, which the page works out for the
present pose: shafts part, keys lift, and both stay right while the machine turns. Along a shaft, what it carries
slides off the nearer end, in order. What is still in the way then moves along Z.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import product

import numpy as np

from drivecad.features.assembly import Assembly, Placement
from drivecad.parts.built import BuiltPart
from drivecad.parts.mesh import Mesh, Points

SPREAD = 0.7  # what the distances across Z grow by, as a share
GAP = 0.045  # between neighbours, as a share of the machine's longest side
Z = np.array([0.0, 0.0, 1.0])


@dataclass(eq=False)
class Piece:
    """`anchor` is in the part's own frame. `shift`, in the machine's, is added to the move across Z."""

    placement: Placement
    mesh: Mesh
    shift: Points = field(default_factory=lambda: np.zeros(3))

    def __post_init__(self) -> None:
        low, high = self.mesh.bounds
        self.anchor: Points = (low + high) / 2
        self.radius = float((high - low)[:2].max()) / 2
        if self.family not in ("key", "plate") and np.hypot(*self.anchor[:2]) < self.radius / 4:
            self.anchor[:2] = 0  # a round part with a tooth or a gap on one side
        self.centre = self.placed(self.anchor)
        self.corners = self.placed(np.array(list(product(*zip(low, high, strict=True)))))
        self.axis: Points = np.array(self.placement.pose.z_axis)

    @property
    def family(self) -> str:
        return self.placement.part.family

    def placed(self, points: Points) -> Points:
        rows: Points = np.array(self.placement.pose.matrix)
        return points @ rows[:, :3].T + rows[:, 3]

    def span(self, direction: Points) -> tuple[float, float]:
        along = (self.corners + self.shift) @ direction
        return float(along.min()), float(along.max())

    def box(self) -> tuple[Points, Points]:
        """Its least and greatest corner when fully exploded."""
        corners = self.corners + self.shift + SPREAD * self.centre * (1 - Z)
        return corners.min(axis=0), corners.max(axis=0)


def exploded(assembly: Assembly, parts: Mapping[str, BuiltPart]) -> list[Piece]:
    """A piece for each placement, in their order."""
    pieces = [Piece(each, parts[each.part.id].mesh) for each in assembly.placements]
    corners = np.vstack([piece.corners for piece in pieces])
    gap = GAP * float(np.ptp(corners, axis=0).max())
    stacks = {piece: [piece] for piece in pieces if _carries(piece, float(np.ptp(corners[:, 2])))}
    loose = []
    for piece in (piece for piece in pieces if piece not in stacks):
        shaft = max(stacks, key=lambda shaft: _seated_length(piece, shaft), default=None)
        if shaft and _seated_length(piece, shaft) > 0:
            stacks[shaft].append(piece)
        else:
            loose.append([piece])
    for shaft, *riders in stacks.values():
        _slide_off(shaft, riders, gap)
    middle = float(corners[:, 2].min() + corners[:, 2].max()) / 2
    longest_first = sorted(stacks.values(), key=lambda stack: -float(np.ptp(stack[0].corners @ stack[0].axis)))
    _clear([*longest_first, *sorted(loose, key=lambda unit: np.abs(unit[0].corners[:, 2] - middle).max())], middle, gap)
    return pieces


def _carries(piece: Piece, machine_length: float) -> bool:
    """A tie rod through most of the machine counts as a shaft."""
    tie_rod = piece.family == "fastener" and np.ptp(piece.corners[:, 2]) > max(machine_length / 2, 10 * piece.radius)
    return piece.family == "shaft" or bool(tie_rod)


def _off_axis(piece: Piece, shaft: Piece) -> float:
    return float(np.linalg.norm(np.cross(piece.centre - shaft.centre, shaft.axis)))


def _seated_length(piece: Piece, shaft: Piece) -> float:
    """The length of the shaft that the piece sits on or in."""
    if piece.family == "plate" or _off_axis(piece, shaft) > (shaft.radius if piece.family == "key" else 0) + 1:
        return 0.0
    (start, end), (first, last) = piece.span(shaft.axis), shaft.span(shaft.axis)
    return min(end, last) - max(start, first)


def _slide_off(shaft: Piece, riders: list[Piece], gap: float) -> None:
    """Each rider leaves by the end on its side of the shaft's thickest place. Keys stay over their keyways."""
    vertices = shaft.mesh.vertices
    radii = np.hypot(vertices[:, 0], vertices[:, 1])
    thickest = shaft.placed(vertices[radii > 0.99 * radii.max()]) @ shaft.axis
    divide = (thickest.min() + thickest.max()) / 2
    for way in (1, -1):
        direction = way * shaft.axis
        leaving = [
            each for each in riders if each.family != "key" and (each.centre @ shaft.axis >= divide) == (way > 0)
        ]
        reached = shaft.span(direction)[1]
        for piece in sorted(leaving, key=lambda each: (round(float(each.centre @ direction), 3), each.radius)):
            piece.shift = direction * max(0.0, reached + gap - piece.span(direction)[0])
            reached = piece.span(direction)[1]


def _clear(units: list[list[Piece]], middle: float, gap: float) -> None:
    """Move each unit along Z, away from the middle, until it is past all the earlier ones that stand in its way."""
    boxes = {piece: [corner[:2].tolist() for corner in piece.box()] for unit in units for piece in unit}
    for index, unit in enumerate(units):
        head = unit[0]
        direction = Z if head.centre[2] >= middle else -Z
        earlier = [other for each in units[:index] if not _side_by_side(head, each[0]) for other in each]
        needs = [
            other.span(direction)[1] + gap - piece.span(direction)[0]
            for piece, other in product(unit, earlier)
            if _in_line(boxes[piece], boxes[other])
        ]
        for piece in unit:
            piece.shift = piece.shift + direction * max([0.0, *needs])


def _side_by_side(first: Piece, second: Piece) -> bool:
    return first.family == second.family == "shaft" and _off_axis(first, second) > 1


def _in_line(first: list[list[float]], second: list[list[float]]) -> bool:
    """Whether one box hides some of the other, seen along Z."""
    return all(min(first[1][axis], second[1][axis]) > max(first[0][axis], second[0][axis]) for axis in (0, 1))
