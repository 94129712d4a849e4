"""The wall of each tube on which another member ends."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence

import numpy as np

from drivecad.checks.tube_walls import METHOD, WIDEST, Actions, Wall, flat_wall, round_wall, wall_safety
from drivecad.checks.working import Working
from drivecad.features.assembly import Vector
from drivecad.machines.calculation import Calculation
from drivecad.machines.framing.analysis import Solution
from drivecad.machines.framing.pieces import Piece
from drivecad.machines.framing.rating import stresses
from drivecad.machines.framing.structure import NEAR, Array
from drivecad.machines.framing.welds import Joint
from drivecad.standards.materials import Material

_FLATTEST = math.sin(math.radians(29.9))  # the formulas hold from 30°,
_NARROWEST = 0.25  # and from this share of the tube's width


def check_walls(
    calculation: Calculation,
    ids: Mapping[Piece, str],
    joints: Sequence[Joint],
    found: Mapping[str, Solution],
    material: Material,
    safety: float,
) -> None:
    """The worse end of each piece, under the forces at its node. Each is rated as if it stood alone on that side."""
    worst, strength = dict[Piece, Working](), material.yield_strength
    beyond, ways = dict[str, None](), defaultdict[Vector, list[Array]](list)
    for joint in joints:
        ways[joint.piece.node(joint.end)].append(joint.piece.inwards(joint.end))
    for joint in (each for each in joints if each.weld.kind == "fillet"):
        piece, end, tube = joint.piece, joint.end, joint.piece.joined[joint.end][0]
        if not (seat := _seat(joint, tube, ways[piece.node(end)], strength)):
            continue
        wall, across, in_range = seat
        beyond |= {} if in_range else {piece.bar.name: None}
        for solution in found.values():
            row = solution.forces[piece][-end].round(6)
            moment = complex(*row[3:5]) / 1000 / across
            here = abs(solution.stations[tube] - math.dist(tube.bar.start, piece.node(end))) < 2 * NEAR
            axial, bending, _ = stresses(tube, solution.forces[tube][here])
            stressed = round(float((bending - axial).max(initial=0)) / strength, 9)
            working = wall_safety(wall, Actions(float(row[2]), moment.real, moment.imag), stressed)
            worst[piece] = min(working, worst.get(piece, working), key=lambda each: each.value)
    for piece, working in worst.items():
        calculation.value(f"{piece.bar.name}.wall_safety", working.value)
        calculation.at_least(f"{piece.bar.name}.wall", working, safety, METHOD, ids[piece])
    if beyond:
        calculation.warnings.append(
            f"The wall under {', '.join(beyond)} is rated beyond its range: from 30° and a quarter of the width."
        )


def _seat(joint: Joint, tube: Piece, ways: list[Array], strength: float) -> tuple[Wall, complex, bool] | None:
    """If a formula covers it: the wall, the way across the tube in the member's section, and whether it is in range.

    `ways` are those in which members leave the node.
    """
    piece, own, other = joint.piece, joint.piece.bar.profile, tube.bar.profile
    way: Array = piece.inwards(joint.end)
    normal = np.cross(way, tube.bar.axes[2])
    sine = float(np.linalg.norm(normal))
    if not other.hollow or own.shape == "angle" or sine < 0.1:
        return None
    if other.shape == "round":
        if own.shape != "round" or (share := own.height / other.height) > 1:
            return None
        crossed = bool((np.cross(ways, tube.bar.axes[2]) @ normal < -0.9 * sine**2).any())
        across = complex(*piece.bar.axes[:2] @ normal) / sine
        wall = round_wall(other.height, other.wall, own.height, sine, strength, crossed)
    else:
        side = int(abs(tube.bar.axes[:2] @ way).argmin())  # the tube's own axis that lies across the face
        face, across = (other.width, other.height)[side], complex(*piece.bar.axes[:2] @ tube.bar.axes[side])
        across /= abs(across)
        turned = piece.outline / across
        width, length = (own.height,) * 2 if own.shape == "round" else (np.ptp(turned.real), np.ptp(turned.imag))
        if (share := float(width) / face) > WIDEST:
            return None
        wall = flat_wall(face, other.wall, float(width), float(length), sine, strength)
        if own.shape == "round":
            wall = wall._replace(bears=Actions(*(math.pi / 4 * each for each in wall.bears)))
    return wall, across, sine >= _FLATTEST and share >= _NARROWEST
