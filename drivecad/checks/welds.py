"""Welds under static load, each taken as a line. Forces in N, moments in N·m, sizes in mm, strengths in MPa."""

import math
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from drivecad.checks.working import Working
from drivecad.standards.materials import Material

METHOD = "EN 1993-1-8, simplified method, without its partial factors"
LEAST_THROAT = 3.0  # of a fillet that carries load, by EN 1993-1-8; on a thinner wall, the wall's thickness serves


class WeldLoad(NamedTuple):
    """Through the centroid of a weld in the XY plane: along Z, across it as x + iy, about X + iY, and about Z."""

    axial: float = 0.0
    shear: complex = 0j
    moment: complex = 0j
    torque: float = 0.0


class WeldLine:
    """A weld of one throat along closed or open runs of points x + iy."""

    def __init__(self, *runs: Sequence[complex]) -> None:
        sides = [side for run in runs for side in pairwise(run)]
        self.length = sum(abs(end - start) for start, end in sides)
        centroid = sum(abs(end - start) * (start + end) / 2 for start, end in sides) / self.length
        self._sides = [(start - centroid, end - centroid) for start, end in sides]

    @cached_property
    def _moments(self) -> tuple[float, float, float]:
        """∫x², ∫y² and ∫xy along the line, by Simpson's rule, which is exact for them."""
        points = [(abs(b - a) * w / 6, p) for a, b in self._sides for w, p in ((1, a), (4, (a + b) / 2), (1, b))]
        xx, yy = sum(w * p.real**2 for w, p in points), sum(w * p.imag**2 for w, p in points)
        return xx, yy, sum(w * p.real * p.imag for w, p in points)

    def peak_force(self, load: WeldLoad) -> float:
        """The largest resultant in N/mm: f = √((N/L + M·c/I)² + |V/L + T·r/J|²), as in Shigley's chapter 9.

        >>> round(WeldLine([0, 40, 40 + 40j, 40j, 0]).peak_force(WeldLoad(moment=100)), 2)  # M / (b·d + d²/3)
        46.88
        """
        xx, yy, xy = self._moments
        about_x, about_y, determinant = 1000 * load.moment.real, 1000 * load.moment.imag, xx * yy - xy**2
        per_x, per_y = (-about_y * yy - about_x * xy) / determinant, (about_x * xx + about_y * xy) / determinant
        return max(
            math.hypot(
                load.axial / self.length + per_x * point.real + per_y * point.imag,
                abs(load.shear / self.length + 1000j * load.torque * point / (xx + yy)),
            )
            for side in self._sides
            for point in side
        )


def weld_warnings(steel: Material) -> list[str]:
    """One, for a steel that has its strength from carbon, heat treatment or cold work."""
    if steel.treatment == "untreated" and steel.condition in ("", "+AT"):
        return []
    return [f"Welding can soften or crack {steel.name}, which is rated as unwelded. Have the welding procedure tested."]


def weld_safety(force: float, throat: float, ultimate: float, yield_strength: float) -> Working:
    """n = a·f_u / (√3·β_w·f), for a fillet or a partly penetrating butt weld that carries `force` in N/mm.

    The strengths are those of the weaker part. β_w, from memory, is 0.8 for S235, 0.85 for S275, 0.9 for S355 and 1
    for stronger steels; it is chosen here by the yield strength.

    >>> round(weld_safety(200, 3, 360, 235).value, 2)
    3.9
    """
    factor = next((factor for up_to, factor in ((235, 0.8), (275, 0.85), (355, 0.9)) if yield_strength <= up_to), 1.0)
    safety = throat * ultimate / (math.sqrt(3) * factor * force) if force else math.inf
    return Working(safety, "n = a·f_u / (√3·β_w·f)", {"f": force, "a": throat, "f_u": ultimate, "β_w": factor})
