"""A tube's wall under a member that is welded on it, by chapter 7 of EN 1993-1-8:2005 without its partial factor.

Forces are in N, moments in N·m, sizes in mm and strengths in MPa. `sine` is that of the angle between the two axes.
"""

import math
from typing import NamedTuple

from drivecad.checks.working import Working

METHOD = "EN 1993-1-8, failure of the chord's face, without its partial factor"
WIDEST = 0.85  # share of a flat face; a wider member bears on the side walls


class Actions(NamedTuple):
    """Along the member, and about the axes across and in the plane of the joint."""

    axial: float
    in_plane: float
    out_of_plane: float


class Wall(NamedTuple):
    """What it bears of each action alone. Stress in the tube leaves it the share min(1, a − b·n − c·n²) of that."""

    bears: Actions
    fading: tuple[float, float, float]


def flat_wall(face: float, wall: float, across: float, along: float, sine: float, strength: float) -> Wall:
    """Tables 7.11 and 7.14, for a member of that section on a face of that width. The last term is from memory."""
    beta, eta, plastic = across / face, along / face, strength * wall**2
    axial = (2 * eta / sine + 4 * math.sqrt(1 - beta)) / ((1 - beta) * sine)
    in_plane = along * (1 / (2 * eta) + 2 / math.sqrt(1 - beta) + eta / (1 - beta))
    spread = (1 + beta) / (1 - beta)
    out_of_plane = along * spread / 2 + math.sqrt(2 * face * across * spread)
    bears = Actions(plastic * axial, plastic * in_plane / 1000, plastic * out_of_plane / 1000)
    return Wall(bears, (1.3, 0.4 / beta, 0))


def round_wall(tube: float, wall: float, member: float, sine: float, strength: float, crossed: bool = False) -> Wall:
    """Tables 7.2 and 7.5, by the two diameters. A `crossed` tube has a second member opposite the first."""
    beta, gamma, plastic = member / tube, tube / (2 * wall), strength * wall**2 / sine
    axial = 5.2 / (1 - 0.81 * beta) if crossed else gamma**0.2 * (2.8 + 14.2 * beta**2)
    moments = 4.85 * math.sqrt(gamma) * beta * member, 2.7 * member / (1 - 0.81 * beta)
    bears = [plastic * each for each in (axial, *moments)]
    if member <= tube - 2 * wall:  # it can punch through
        shear = strength / math.sqrt(3) * wall * member / (4 * sine**2)
        punching = (2 * math.pi * (1 + sine), member * (1 + 3 * sine), member * (3 + sine))
        bears = [min(each, shear * other) for each, other in zip(bears, punching, strict=True)]
    return Wall(Actions(bears[0], bears[1] / 1000, bears[2] / 1000), (1, 0.3, 0.3))


def wall_safety(wall: Wall, actions: Actions, stressed: float) -> Working:
    """The factor on all loads at which the actions' shares add up to what the tube's stress leaves of the wall.

    `stressed` is the tube's largest compressive stress at the joint over its yield strength.
    """
    (a, b, c), used = wall.fading, sum(abs(each) / most for each, most in zip(actions, wall.bears, strict=True))
    if not used:
        safety = math.inf
    else:
        slope = used + b * stressed
        safety = min(1 / used, 2 * a / (slope + math.sqrt(slope**2 + 4 * a * c * stressed**2)))
    terms = dict(zip(("N", "M_ip", "M_op", "N_R", "M_ipR", "M_opR"), (*map(abs, actions), *wall.bears), strict=True))
    formula = "n = k / (N/N_R + M_ip/M_ipR + M_op/M_opR)"
    return Working(safety, formula, terms | {"k": safety * used if used else 1.0})
