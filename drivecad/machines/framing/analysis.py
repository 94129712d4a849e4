"""A frame as linear elastic beams with rigid joints, solved by PyNiteFEA."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

import numpy as np

from drivecad.features.assembly import Vector
from drivecad.features.profiles import properties
from drivecad.machines.framing.pieces import Piece
from drivecad.machines.framing.structure import Array, Load, Structure, Support, vector

_ALWAYS = " always"  # the case of the loads that act in every one; no name begins with a space
_STATIONS = np.linspace(0, 1, 7)[:, None]  # along an element
_SLENDERNESS = 20  # that an element may have; a span has 2 to 4 of them


@dataclass(frozen=True)
class Solution:
    """One load case, in N and mm.

    `forces` has rows of a force and a moment in each piece's own axes, from its start to its end, tension being
    positive, and `stations` has how far along it each row lies. `deflections` has the furthest that each piece moves.
    `buckling` is the factor on the loads at which the perfect frame buckles. A foot that lifts has no reaction.
    """

    forces: dict[Piece, Array]
    stations: dict[Piece, Array]
    deflections: dict[Piece, float]
    moves: dict[Vector, Array]
    reactions: dict[Vector, Array]
    buckling: float


def is_held(supports: Sequence[Support]) -> bool:
    """Whether they stop all six motions of a rigid body."""
    rows = [np.zeros(6)]
    for support in supports:
        arm = np.subtract(support.at, supports[0].at) / 1000
        motions = np.vstack([np.hstack([np.eye(3), np.cross(arm, np.eye(3))]), np.eye(6)[3:]])
        rows += list(motions[list(support.holds)])
    return bool(np.linalg.matrix_rank(np.array(rows), tol=1e-3) == 6)


def solved(
    structure: Structure, pieces: Sequence[Piece], loads: Sequence[Load], cases: Sequence[str]
) -> dict[str, Solution]:
    """A case in which the floor would pull on a foot is solved again without it, while the others hold the frame."""
    model, found = _Model(structure, pieces, loads, cases), {}
    waiting = {structure.supports: list(cases)}
    while waiting:
        supports = max(waiting, key=len)
        model.solve(supports, some := waiting.pop(supports))
        for case in some:
            pulls = {each: -model.reaction(each.at, case)[2] for each in supports if each.foot}
            lifting = sorted((each for each in pulls if pulls[each] > 0.01), key=lambda each: -pulls[each])
            tried = (tuple(s for s in supports if s not in lifting[:count]) for count in range(len(lifting), 0, -1))
            if rest := next(filter(is_held, tried), None):
                waiting.setdefault(rest, []).append(case)
            else:
                found[case] = model.solution(supports, case)
    return {case: found[case] for case in cases}


class _Model:
    def __init__(
        self, structure: Structure, pieces: Sequence[Piece], loads: Sequence[Load], cases: Sequence[str]
    ) -> None:
        from Pynite import FEModel3D  # slow to import

        self.model, self.structure = FEModel3D(), structure
        self.nodes: dict[Vector, str] = {}
        material = structure.material
        self.model.add_material("all", material.elastic_modulus, material.shear_modulus, material.poisson_ratio, 0)
        self.elements = {piece: self._add(piece) for piece in pieces}
        self.spread: dict[tuple[Piece, str], Array] = {}
        by_bar: dict[str, list[Piece]] = {}
        for piece in pieces:
            for name in {piece.bar.name, piece.bar.name.partition(".")[0]}:
                by_bar.setdefault(name, []).append(piece)
        for load in loads:
            case = load.case or _ALWAYS
            if isinstance(load.at, str):
                each_mm = np.array(load.force) / sum(piece.length for piece in by_bar[load.at])
                for piece in by_bar[load.at]:
                    self.spread[piece, case] = self.spread.get((piece, case), 0) + each_mm
            else:
                amounts = (*load.force, *(1000 * each for each in load.moment))
                for way, amount in zip(("FX", "FY", "FZ", "MX", "MY", "MZ"), amounts, strict=True):
                    self.model.add_node_load(self.nodes[load.at], way, amount, case)
        for (piece, case), each_mm in self.spread.items():
            for name in self.elements[piece]:
                for way, amount in ((way, each) for way, each in zip(("FX", "FY", "FZ"), each_mm, strict=True) if each):
                    self.model.add_member_dist_load(name, way, amount, amount, case=case)
        for case in cases:
            self.model.add_load_combo(case, {_ALWAYS: 1, case: 1}, [case])

    def _node(self, point: Vector) -> str:
        if point not in self.nodes:
            self.nodes[point] = self.model.add_node(f"n{len(self.nodes)}", *point)
        return self.nodes[point]

    def _add(self, piece: Piece) -> list[str]:
        """Its elements, each turned so that its y is a principal axis of the profile."""
        model, section, name = self.model, properties(piece.bar.profile), piece.bar.profile.designation
        way, along_y, along_z = section.principal
        if name not in model.sections:
            model.add_section(name, section.area, along_z, along_y, section.torsion_constant)
        principal, names = (way.real, way.imag) @ piece.bar.axes[:2], []
        for start, end in pairwise(piece.points):
            count = min(max(2, math.ceil(math.dist(start, end) / math.sqrt(along_z / section.area) / _SLENDERNESS)), 4)
            inner = (vector(np.add(start, np.subtract(end, start) * step / count)) for step in range(1, count))
            for first, second in pairwise(map(self._node, (start, *inner, end))):
                names.append(model.add_member(f"e{len(model.members)}", first, second, "all", name))
                element = model.members[names[-1]]
                y, z = element.T()[1:3, :3] @ principal
                element.rotation = math.degrees(math.atan2(z, y))
        return names

    def solve(self, supports: Sequence[Support], cases: list[str]) -> None:
        for each in self.structure.supports:
            self.model.def_support(self.nodes[each.at], *(held and each in supports for held in each.holds))
        self.model.analyze_linear(check_stability=False, combo_tags=cases)
        self.stiffness: Any = None

    def reaction(self, point: Vector, case: str) -> Array:
        node = self.model.nodes[self.nodes[point]]
        return np.array([getattr(node, f"Rxn{kind}{axis}")[case] for kind in "FM" for axis in "XYZ"])

    def solution(self, supports: Sequence[Support], case: str) -> Solution:
        forces, stations, deflections, pressed = {}, {}, {}, []
        for piece, names in self.elements.items():
            each_mm = sum((self.spread.get((piece, each), 0) for each in (_ALWAYS, case)), np.zeros(3))
            rows, along, furthest = [], [np.zeros(1)], 0.0
            for element in (each for name in names for each in self.model.members[name].sub_members.values()):
                turn = element.T()
                axes, moves = turn[:3, :3], (turn @ element.D(case)).ravel()
                ends = element.ke() @ moves + element.fer(case).ravel()
                inner = _inner_forces(ends, axes @ each_mm, element.L())
                rows.append((inner.reshape(-1, 3) @ axes @ piece.bar.axes.T).reshape(-1, 6))
                along.append(along[-1][-1] + element.L() * _STATIONS[:, 0])
                furthest = max(furthest, _furthest(element, moves, axes @ each_mm))
                pressed += [(element, inner[:, 0].mean())] * bool(inner[:, 0].mean() < -1e-3)
            forces[piece], stations[piece], deflections[piece] = np.vstack(rows), np.hstack(along[1:]), furthest
        moves = self.model.D(case).reshape(-1, 6)
        return Solution(
            forces,
            stations,
            deflections,
            {point: moves[self.model.nodes[name].ID, :3] for point, name in self.nodes.items()},
            {each.at: self.reaction(each.at, case) for each in supports},
            self._buckling(pressed, supports, case),
        )

    def _buckling(self, pressed: list[tuple[Any, float]], supports: Sequence[Support], case: str) -> float:
        """The least λ of (K + λ·K_g)·x = 0. Tension is not counted on to stiffen the frame."""
        from scipy.sparse import coo_array
        from scipy.sparse.linalg import eigsh

        if not pressed:
            return math.inf
        free = np.ones((len(self.nodes), 6), dtype=bool)
        for each in supports:
            free[self.model.nodes[self.nodes[each.at]].ID] = np.logical_not(each.holds)
        kept = np.flatnonzero(free)
        if self.stiffness is None:
            self.stiffness = self.model.Ke(case, check_stability=False).tocsr()[kept][:, kept].tocsc()
        nodes = np.array([(element.i_node.ID, element.j_node.ID) for element, _ in pressed])
        freedoms = (6 * nodes[..., None] + np.arange(6)).reshape(-1, 12)
        blocks = np.array([element.Kg(-force) for element, force in pressed])
        places = np.repeat(freedoms, 12, axis=1).ravel(), np.tile(freedoms, 12).ravel()
        softening = coo_array((blocks.ravel(), places), shape=(free.size, free.size)).tocsr()[kept][:, kept]
        start = np.random.default_rng(0).random(len(kept))
        (largest,) = eigsh(softening, 1, self.stiffness, which="LA", v0=start, tol=1e-8, return_eigenvectors=False)
        return float(f"{1 / largest:.6g}")


def _inner_forces(ends: Array, each_mm: Array, length: float) -> Array:
    """At each station, from what acts on the element's first end and along it."""
    x, ahead = _STATIONS * length, (1.0, 0.0, 0.0)
    moments = x * np.cross(ahead, ends[:3]) + x**2 / 2 * np.cross(ahead, each_mm) - ends[3:6]
    return np.hstack([-ends[:3] - x * each_mm, moments])


def _furthest(element: Any, moves: Array, each_mm: Array) -> float:
    """Hermite's cubic between the ends, and the sag of a beam that is held at both."""
    s, length, section = _STATIONS, element.L(), element.section
    slopes = [np.array([moves[6] - moves[0], length * moves[at + 2], -length * moves[at + 1]]) for at in (3, 9)]
    line = (
        moves[:3] + (3 - 2 * s) * s**2 * (moves[6:9] - moves[:3]) + s * (1 - s) * ((1 - s) * slopes[0] - s * slopes[1])
    )
    sag = each_mm * (0, 1 / section.Iz, 1 / section.Iy) * length**4 / (24 * element.material.E)
    return float(np.linalg.norm(line + sag * (s * (1 - s)) ** 2, axis=1).max())
