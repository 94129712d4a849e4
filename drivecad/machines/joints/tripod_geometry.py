"""The proportions and the motion of a plunging tripod joint. Proportions are our own rules of thumb.

Each roller's centre stays on the axis of its track and on that of its trunnion. The spider's centre therefore orbits
the tulip's axis three times a turn, and the rollers slide along their needles.
"""

import cmath
import math
from dataclasses import dataclass
from functools import cached_property

from drivecad.features.joints import TripodTracks, Trunnions, turns
from drivecad.standards.rings import RingSize, ring_for

ROLLER_PLAY = 0.08  # mm, of a roller between the walls of its track
SPARE = 0.5  # between parts that must not touch


@dataclass(frozen=True)
class Tripod:
    """`spline` is the root diameter of the spider's spline, and `bar` the diameter of the bar at the tulip's mouth.

    The bar reaches `nose` past the joint's centre, and at least `overhang` past the spider. A `snug` joint, to fit
    within a bearing, has a thinner washer and less to spare over its ring.
    """

    trunnion: float
    pitch_radius: float
    conformity: float
    angle: float
    plunge: float
    spline: float
    bar: float
    nose: float = 0.0
    snug: bool = False
    overhang: float = 0.0

    @property
    def washer(self) -> float:
        """Its thickness."""
        return 0.8 if self.snug else 1.5

    def _up(self, size: float) -> float:
        steps = 10 if self.snug else 2
        return math.ceil(steps * size) / steps

    @property
    def needle(self) -> float:
        return min(max(round(0.3 * self.trunnion) / 2, 1.5), 6.0)

    @property
    def needles(self) -> int:
        """A full complement."""
        return math.floor(math.pi / math.asin((self.needle + 0.01) / (self.trunnion + self.needle)))

    @property
    def roller_bore(self) -> float:
        return self.trunnion + 2 * self.needle

    @property
    def roller(self) -> float:
        """The diameter of its spherical crown."""
        return math.ceil(3.1 * self.roller_bore) / 2

    @property
    def roller_width(self) -> float:
        return round(0.72 * self.roller) / 2

    @property
    def orbit(self) -> float:
        """e = R·(1/cos β − 1) / 2. A roller slides from e inwards to 3·e outwards."""
        return self.pitch_radius * (1 / math.cos(math.radians(self.angle)) - 1) / 2

    @cached_property
    def needle_span(self) -> tuple[float, float]:
        """As radii on a trunnion."""
        low = math.floor(10 * (self.pitch_radius - self.orbit - self.roller_width / 2 - 0.2)) / 10
        return low, low + self._up(self.roller_width + 4 * self.orbit + 0.6)

    @property
    def ring(self) -> RingSize:
        return ring_for(self.trunnion)

    @property
    def washer_diameter(self) -> float:
        return self.roller_bore + 1.5

    @property
    def boss(self) -> float:
        return self.roller_bore - 0.6

    @property
    def hub(self) -> float:
        """The radius of the spider's hub: each boss stands wholly on it, and clear of the next."""
        return math.ceil(max(1.35 * self.spline, math.hypot(self.boss, self.spline), self.boss / 0.84)) / 2

    @property
    def hub_width(self) -> float:
        return math.ceil(self.roller_bore + 1)

    def trunnions(self) -> Trunnions:
        shoulder, top = self.needle_span
        end = self._up(top + self.washer + self.ring.thickness + max(self.ring.edge_margin, 0 if self.snug else 1.2))
        return Trunnions(self.hub_width / 2, 3, self.trunnion, self.boss, shoulder, top + self.washer, end, self.ring)

    @property
    def rims(self) -> tuple[tuple[float, float], ...]:
        """The outer edges of what is on a trunnion: the distance of each along it, and its radius."""
        pins, ring = self.trunnions(), self.ring
        return (
            (pins.end, self.trunnion / 2),
            (pins.ring_at, self.washer_diameter / 2),
            (pins.ring_at + ring.thickness, self.trunnion / 2 + ring.lug_height),
            (pins.ring_at - self.washer, math.sqrt(self.roller**2 - self.roller_width**2) / 2),
        )

    def tracks(self, start: float, end: float) -> TripodTracks:
        roof = self._up(max(math.hypot(*each) for each in self.rims) + self.orbit + (0.3 if self.snug else SPARE))
        wall = round(self.conformity * self.roller / 2, 2)
        return TripodTracks(start, end, self.pitch_radius, self.roller + ROLLER_PLAY, wall, self.roller_width, roof)

    @property
    def bore(self) -> float:
        """The radius of the tulip's bore, which the hub must clear; just outside the lower edges of the walls."""
        return math.ceil(2 * abs(self.tracks(0, 1).wall_point(-self.roller_width / 2)) + 0.4) / 2

    @property
    def swing(self) -> float:
        """How far a roller's centre runs ahead of the spider's, or behind it."""
        return self.pitch_radius * math.tan(math.radians(self.angle))

    @property
    def depth(self) -> float:
        """How far the deepest roller, or the bar's nose, reaches past the spider's centre."""
        nose = max(self.nose, self.hub_width / 2 + self.overhang)
        return max(self.swing + self.roller / 2, nose + self.spline / 2 * math.sin(math.radians(self.angle)))

    def bar_radius(self, depth: float) -> float:
        """What the leaning bar sweeps, so far from the spider's centre."""
        angle = math.radians(self.angle)
        spare = max(self.orbit + SPARE, self.orbit / math.cos(angle) + 0.2)  # the orbit's plane leans too
        return depth * math.tan(angle) + self.bar / 2 / math.cos(angle) + spare

    def spider(self, rotation: float, angle: float) -> tuple[complex, list[float]]:
        """The spider's centre in its own leaning plane, and each roller's distance from it."""
        stretch = 1 / math.cos(math.radians(angle))
        ways = [cmath.rect(1, math.radians(90 + rotation + turn)) for turn in turns(3)]
        rollers = [self.pitch_radius * complex(way.real, way.imag * stretch) for way in ways]
        centre = 2 / 3 * sum(1j * way * (roller / way).imag for roller, way in zip(rollers, ways, strict=True))
        return centre, [((roller - centre) / way).real for roller, way in zip(rollers, ways, strict=True)]
