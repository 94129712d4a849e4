"""Which placed parts overlap, found on their meshes: a kernel boolean is some twenty times slower.

Two parts are intersected once for each way in which they lie to each other, and not at all if their boxes or the
shapes that they sweep in a turn are apart.
"""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import product

import manifold3d
import numpy as np
import shapely
from numpy.typing import NDArray
from shapely import affinity

from drivecad.assemblies.placed import numbered
from drivecad.errors import BuildError
from drivecad.features.assembly import Assembly, Pose
from drivecad.features.contour import flattened
from drivecad.features.joints import Trunnions
from drivecad.features.part import Part
from drivecad.features.section import half_section, outside
from drivecad.features.turned import Turned
from drivecad.parts.mesh import Mesh
from drivecad.work import Job, run

#: Two faces that only touch overlap in a film as thick as their meshes' error. An overlap counts if a ball of
#: about this radius fits in it.
FILM = 0.015
BATCH = 48  # intersections of two parts in one job


Matrix = NDArray[np.float64]  # 4 × 4


@dataclass(frozen=True)
class Clash:
    """Two pieces by their names, the ids of their parts, the volume in mm³ that they share, and the pose."""

    pieces: tuple[str, str]
    parts: tuple[str, str]
    volume: float
    pose: str

    def __str__(self) -> str:
        return f"{' and '.join(self.pieces)} share {self.volume:.3g} mm³ {self.pose}"


def clashes(assembly: Assembly, meshes: Mapping[str, Mesh]) -> list[Clash]:
    """Each pair that overlaps, at rest or in the motion's sweep, at its worst pose; the largest first."""
    names, ids = [name for name, _ in numbered(assembly)], [each.part.id for each in assembly.placements]
    meetings = _meetings(assembly, {part.id: _Body(part, meshes[part.id]) for part in assembly.parts})
    size = min(BATCH, 1 + (sum(map(len, meetings.values())) - 1) // 2) or 1  # a lone pair is shared out too
    batches = [
        (a, b, list(ways.values())[first : first + size])
        for (a, b), ways in meetings.items()
        for first in range(0, len(ways), size)
    ]
    jobs = [
        Job(f"{a} and {b}", "intersected", partial(_overlaps, meshes[a], meshes[b], [way.relative for way in ways]))
        for a, b, ways in batches
    ]
    found = [
        (event, volume)
        for (_, _, ways), volumes in zip(batches, run(jobs), strict=True)
        for way, volume in zip(ways, volumes, strict=True)
        if volume
        for event in way.events
    ]
    worst: dict[tuple[int, int], Clash] = {}
    for (_, (a, b), pose), volume in sorted(found):
        if (a, b) not in worst or volume > 1.001 * worst[a, b].volume:
            worst[a, b] = Clash((names[a], names[b]), (ids[a], ids[b]), volume, pose)
    return sorted(worst.values(), key=lambda clash: -clash.volume)


@dataclass(frozen=True)
class _Way:
    """How one part lies to another, and for each time that it does: the pose's number, the pieces, and the pose."""

    relative: Matrix
    events: list[tuple[int, tuple[int, int], str]]


def _meetings(assembly: Assembly, bodies: Mapping[str, "_Body"]) -> dict[tuple[str, str], dict[bytes, _Way]]:
    """By the ids of two parts, each way in which they lie that only an intersection can judge."""
    pieces, rigid = [bodies[each.part.id] for each in assembly.placements], [each.rigid for each in assembly.placements]
    corners, excused = (
        np.array([each.corners for each in pieces]),
        {frozenset(p[:2]) for p in assembly.allowed_overlaps},
    )
    meetings, clear = dict[tuple[str, str], dict[bytes, _Way]](), set[tuple[str, str, bytes]]()
    for moved, (pose, poses) in enumerate(_poses(assembly)):
        matrices = np.array([[*each.matrix, [0, 0, 0, 1]] for each in poses])
        pairs = [
            (b, a) if pieces[a].is_round > pieces[b].is_round else (a, b)
            for a, b in _near(corners, matrices)
            if frozenset((pieces[a].id, pieces[b].id)) not in excused and (not moved or (rigid[a] and rigid[b]))
        ]
        relatives = np.linalg.inv(matrices)[[a for a, _ in pairs]] @ matrices[[b for _, b in pairs]]
        for (first, second), relative, rounded in zip(pairs, relatives, relatives.round(6) + 0.0, strict=True):
            a, b = pieces[first], pieces[second]
            key = rounded[:3, 2 if b.is_round else 0 :].tobytes()
            if key not in meetings.get((a.id, b.id), ()):
                if (a.id, b.id, key) in clear or a.turns_clear_of(b, relative):
                    clear.add((a.id, b.id, key))
                    continue
                meetings.setdefault((a.id, b.id), {})[key] = _Way(relative.round(10) + 0.0, [])
            meetings[a.id, b.id][key].events.append((moved, (min(first, second), max(first, second)), pose))
    return meetings


def _poses(assembly: Assembly) -> Iterator[tuple[str, Sequence[Pose]]]:
    yield "at rest", [each.pose for each in assembly.placements]
    if motion := assembly.motion:
        for values in motion.sweep:
            yield (
                "at " + ", ".join(each.text(value) for each, value in zip(motion.inputs, values, strict=True)),
                motion.poses(values),
            )


def _near(corners: NDArray[np.float64], matrices: NDArray[np.float64]) -> list[tuple[int, int]]:
    """The pairs whose boxes overlap by more than a film."""
    placed = corners @ matrices[:, :3].transpose(0, 2, 1)
    low, high = placed.min(axis=1) + FILM, placed.max(axis=1) - FILM
    meet = (low[:, None] < high[None]).all(axis=2)
    return [(int(first), int(second)) for first, second in np.argwhere(np.triu(meet & meet.T, 1))]


class _Body:
    def __init__(self, part: Part, mesh: Mesh) -> None:
        self.id, self.part, self.is_round = part.id, part, part.is_round
        self.corners = list(product(*zip(*mesh.bounds, strict=True), [1.0]))

    @cached_property
    def sections(self) -> tuple[shapely.Geometry, shapely.Geometry] | None:
        """What a turned part sweeps in a turn, less the film: its half section, and that filled down to the axis."""
        if not isinstance(self.part.body, Turned) or self.part.all(Trunnions):
            return None
        half = [(point.real, point.imag) for point in flattened(half_section(self.part.body, self.part.features))]
        outer = [(point.real, point.imag) for point in flattened(outside(self.part.body), closed=False)]
        filled = [(outer[0][0], -1), *outer, (outer[-1][0], -1)]
        return shapely.Polygon(half).buffer(-FILM / 2), shapely.Polygon(filled).buffer(-FILM / 2)

    def turns_clear_of(self, other: "_Body", relative: Matrix) -> bool:
        """Whether two turned parts on parallel axes cannot meet, however either is turned."""
        if not (self.sections and other.sections) or abs(relative[2, 2]) < 1 - 1e-12:
            return False
        apart = math.hypot(*relative[:2, 3])
        kind, way = (0, 1) if apart < 1e-6 else (1, -1)
        moved = affinity.affine_transform(other.sections[kind], (relative[2, 2], 0, 0, way, relative[2, 3], apart))
        return bool(self.sections[kind].disjoint(moved))


def _overlaps(first: Mesh, second: Mesh, relatives: list[Matrix]) -> list[float]:
    a, b = first.manifold(), second.manifold()
    if a.is_empty() or b.is_empty():
        raise BuildError("a mesh is not closed")
    return [_overlap(a, b.transform(relative[:3])) for relative in relatives]


def _overlap(a: manifold3d.Manifold, b: manifold3d.Manifold) -> float:
    """The shared volume, or 0 if none of it is left once the film is taken off its every side."""
    common = core = a ^ b
    for shift in FILM * np.vstack([np.eye(3), -np.eye(3)]) * 3**0.5:
        if core.volume() < 1e-6:
            return 0.0
        core = core ^ common.translate(shift)
    return float(common.volume()) if core.volume() >= 1e-6 else 0.0
