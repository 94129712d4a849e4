"""The two levers on the mast: their geometry and their lengths.

The idler lever swings in the tyre's plane, above it; x + iz is from its pivot. The blade lever lies flat behind the
tyre; x + iy is from its pivot. Both are level, and point along +X, at an angle of 0.
"""

import cmath
import math
from dataclasses import dataclass, replace
from functools import cached_property, partial

from drivecad.checks.gears.geometry import Gear
from drivecad.checks.solve import bisect
from drivecad.checks.tyres import Tyre
from drivecad.machines.tyre_cutter.schema import CutterParameters
from drivecad.machines.tyre_cutter.work import FLANGE, Work, bulge, sidewall
from drivecad.standards.bearings import Bearing
from drivecad.standards.profiles import Profile

PARKED, SUNK = 105.0, -8.0  # degrees at which the idler lever meets its stop: thrown back, and pressed right down
LIFT = FLANGE + 5  # by which a tyre is raised to pass over the flange
GRIP = 60.0  # of a lever beyond the hand's middle
BEHIND = 12.0  # from the blade lever to the mast
AXLE_GAP = 3.0  # between the idler and its hanger
PLAY = 1.0  # of a lever between its lugs


@dataclass(frozen=True)
class Levers:
    """`mast` is the size of its tube. Lengths are from the pivots to the hand."""

    keys: CutterParameters
    work: Work
    mast: float
    bar: Profile
    pin: float
    bearing: Bearing
    blade: tuple[float, float, float]
    idler_length: float = 0.0
    blade_length: float = 0.0

    @cached_property
    def idler(self) -> Gear:
        keys = self.keys.idler
        return Gear(teeth := round(keys.diameter / 3.175), keys.diameter / teeth, keys.width)

    @cached_property
    def stop(self) -> complex:
        """The one pin that the lever lies back on, and that its tail meets when it is pressed down."""
        half = math.radians(180 + SUNK - PARKED) / 2
        exact = cmath.rect((self.bar.height + self.pin) / 2 / math.sin(half) + 0.2, math.radians(PARKED) + half)
        return complex(round(exact.real, 1), round(exact.imag, 1))

    @property
    def stop_arm(self) -> float:
        return -(self.stop / cmath.rect(1, math.radians(SUNK))).real

    @property
    def tail(self) -> float:
        return math.ceil(self.stop_arm + 10)

    @property
    def swing(self) -> float:
        """The room that the tail takes round the pivot."""
        return math.ceil(math.hypot(self.tail, self.bar.height / 2) + 6)

    @property
    def lug(self) -> tuple[complex, complex]:
        """Two opposite corners of each of the idler lever's."""
        rim = math.ceil(1.25 * self.pin)
        return complex(-self.swing, -max(rim, self.mast / 2)), complex(rim, math.ceil(self.stop.imag + rim))

    @property
    def hanger(self) -> tuple[float, float]:
        """Half its width, and its length above the idler's axis."""
        return max(20.0, math.ceil(1.2 * self.bearing.bore)), self.drop + self.bar.height / 2 - 6

    @property
    def parks(self) -> bool:
        """Whether the hanger and the idler are clear of the lugs, with the lever thrown back."""
        (low, high), turn = self.lug, cmath.rect(1, math.radians(PARKED))

        def gap(point: complex) -> float:
            across = max(low.real - point.real, point.real - high.real, 0)
            return math.hypot(across, max(low.imag - point.imag, point.imag - high.imag, 0))

        half, length = self.hanger
        edge = range(-round(self.drop), round(length - self.drop) + 1)
        if not all(gap(complex(self.keys.idler.arm - half, y) * turn) for y in edge):
            return False
        narrow = AXLE_GAP + self.keys.idler.width < self.bar.wall + PLAY / 2
        return narrow or gap(self.idler_at(PARKED)) > self.idler.tip_diameter / 2

    @property
    def blade_arm(self) -> float:
        """From the mast's axis to the shaft's."""
        return self.keys.idler.arm + self.swing + self.mast / 2

    @cached_property
    def drop(self) -> float:
        """Of the idler under its lever: enough for the tallest tyre to be lifted off under the tail and the arm."""
        rise, radius = max(map(sidewall, self.work.tyres.values())) - self.work.lowest, self.idler.tip_diameter / 2
        return math.ceil(max(self.bar.height / 2 + radius + 5, rise + LIFT + max(self.swing, self.mast / 2) - radius))

    @property
    def pivot_height(self) -> float:
        """Of the idler lever, above the wheel. It is level on the lowest tyre."""
        return self.work.lowest + self.idler.tip_diameter / 2 + self.drop

    def idler_at(self, angle: float) -> complex:
        return complex(self.keys.idler.arm, -self.drop) * cmath.rect(1, math.radians(angle))

    def _from_tyre(self, tyre: Tyre, angle: float) -> complex:
        return self.idler_at(angle) - complex(self.keys.idler.arm, -self.pivot_height - tyre.rim_diameter / 2)

    @cached_property
    def contacts(self) -> dict[Tyre, float]:
        """The lever's angle with the idler on each tyre."""

        def presses(tyre: Tyre, angle: float) -> bool:
            return abs(self._from_tyre(tyre, angle)) < (tyre.diameter + self.idler.tip_diameter) / 2

        return {tyre: round(bisect(partial(presses, tyre), SUNK, PARKED), 6) + 0.0 for tyre in self.work.tyres.values()}

    def normal(self, tyre: Tyre) -> complex:
        """Out of the tread, where the idler touches it."""
        way = self._from_tyre(tyre, self.contacts[tyre])
        return way / abs(way)

    def idler_arm(self, tyre: Tyre) -> float:
        """Of the tyre's force on the idler, about the pivot."""
        return (self.idler_at(self.contacts[tyre]).conjugate() * self.normal(tyre)).imag

    def pressing(self, tyre: Tyre) -> float:
        """The idler's force at which the wheel grips."""
        return self.work.force / self.keys.drive.grip / self.normal(tyre).imag

    @property
    def depth(self) -> float:
        """Of the blade's point in the sidewall."""
        return self.keys.tyres.wall + 5

    @property
    def bulges(self) -> tuple[float, float]:
        every = [bulge(tyre) for tyre in self.work.tyres.values()]
        return min(every), max(every)

    @property
    def overhang(self) -> float:
        """Of the blade before its lever, which stays 15 mm clear of the widest tyre."""
        return math.ceil(self.bulges[1] - self.bulges[0] + 15 + self.depth)

    @property
    def point(self) -> complex:
        return complex(self.blade_arm, -self.bar.height / 2 - self.overhang)

    def blade_angle(self, back: float) -> float:
        """With the point so far behind where it cuts the narrowest tyre."""
        return math.degrees(math.asin((self.point.imag + back) / abs(self.point)) - cmath.phase(self.point))

    def cutting_angle(self, tyre: Tyre) -> float:
        return round(self.blade_angle(bulge(tyre) - self.bulges[0]), 6) + 0.0

    @property
    def withdrawn(self) -> float:
        """The angle at which the point is 20 mm clear of the widest tyre."""
        return math.ceil(self.blade_angle(self.bulges[1] - self.bulges[0] + self.depth + 20))

    def with_lengths(self) -> tuple["Levers", dict[str, str]]:
        """And by its key, what governed each length that was `"auto"`. The hand stays 100 mm beside every tyre."""
        tyres, keys = self.work.tyres.values(), self.keys.levers
        moments = {
            "idler": (self.keys.idler.arm, max(self.pressing(each) * self.idler_arm(each) for each in tyres)),
            "blade": (self.blade_arm, self.work.cutting * self.blade_arm),
        }
        lengths, reasons = {}, {}
        for name, (arm, moment) in moments.items():
            given, clear = getattr(keys, f"{name}_length"), arm + max(each.diameter for each in tyres) / 2 + 100
            lengths[name] = given
            if isinstance(given, str):
                lengths[name] = min(10.0 * math.ceil(max(clear, moment / keys.hand_force) / 10), 2500.0)
                reasons[f"{name}_length"] = (
                    f"{name}_lever.{'hand_room' if clear > moment / keys.hand_force else 'hand_force'}"
                )
        return replace(self, idler_length=lengths["idler"], blade_length=lengths["blade"]), reasons
