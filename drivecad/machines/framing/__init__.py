"""Any machine's welded frame: from bars and loads to trimmed members, welds, stock and checks."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from drivecad.checks.frames import Push, tipping_safety
from drivecad.checks.welds import weld_warnings
from drivecad.features.assembly import Placement
from drivecad.features.part import Phrase
from drivecad.features.profiles import properties
from drivecad.features.supplies import StockBar
from drivecad.features.volume import mass_of
from drivecad.features.welds import Weld
from drivecad.machines.calculation import Calculation
from drivecad.machines.framing.analysis import Solution, solved
from drivecad.machines.framing.members import placed_members, stock_bars
from drivecad.machines.framing.pieces import Piece
from drivecad.machines.framing.plates import Pad, Seated, seated
from drivecad.machines.framing.rating import check_deflection, check_members, check_welds
from drivecad.machines.framing.schema import FrameKeys
from drivecad.machines.framing.structure import Load, Structure, vector
from drivecad.machines.framing.trimming import trimmed
from drivecad.machines.framing.walls import check_walls
from drivecad.machines.framing.welds import Joint, joints_of, plate_weld, typical
from drivecad.machines.results import Check, Sized
from drivecad.machines.shafting.sheet import Sheet
from drivecad.params.problems import InputError, Key, Problem
from drivecad.params.units import GRAVITY
from drivecad.standards import profiles
from drivecad.standards.profiles import Profile

T = TypeVar("T")
NOTES: tuple[Phrase, ...] = (
    ("Tack all, check the diagonals, then weld. A symbol stands for all its like joints; their count is in its tail.",),
    ("Weld wherever two pieces touch, and fill the groove beside a tube's corner. Grind flush under plates.",),
)


@dataclass(frozen=True)
class Weldment:
    """`members` are in the order of `pieces`."""

    structure: Structure
    pieces: list[Piece]
    members: list[Placement]
    plates: list[Seated]
    joints: list[Joint]

    @classmethod
    def of(cls, structure: Structure, pads: Sequence[Pad], keys: FrameKeys, key: Key) -> "Weldment":
        """`key` is that of the table of `keys`."""
        if structure.material.family not in ("steel", "stainless"):
            cause = "a frame's welds are rated for steel only"
            raise InputError(Problem((*key, "material"), cause, 'material = "S235JR"'))
        pieces = trimmed(structure)
        members, plates = placed_members(pieces, structure.material), [seated(pad, pieces) for pad in pads]
        return cls(structure, pieces, members, plates, list(joints_of(pieces, keys.throat)))

    @property
    def placements(self) -> list[Placement]:
        return [*self.members, *(each.placement for each in self.plates)]

    def welds(self, keys: FrameKeys, others: Sequence[Weld] = ()) -> tuple[Weld, ...]:
        return typical(self.joints, [*(plate_weld(each, keys.throat) for each in self.plates), *others])

    def member_weights(self) -> list[Load]:
        """Along each piece, by its length as cut."""
        density, loads = self.structure.material.density / 1e9, []
        for piece in self.pieces:
            start, end = piece.span()
            mass = density * properties(piece.bar.profile).area * float((end - start)[:-1].mean())
            loads.append(Load(piece.bar.name, (0.0, 0.0, -GRAVITY * mass), weight=True))
        return loads

    def plate_weights(self) -> list[Load]:
        """Shared among the pieces that each lies on."""
        shares = ((piece, np.array(each.weight.force) / len(each.on)) for each in self.plates for piece in each.on)
        return [Load(piece.bar.name, vector(force), weight=True) for piece, force in shares]

    def check(
        self, calculation: Calculation, loads: Sequence[Load], cases: Sequence[str], keys: FrameKeys, key: Key
    ) -> dict[str, Solution]:
        material, found = self.structure.material, solved(self.structure, self.pieces, loads, cases)
        ids = {piece: each.part.id for piece, each in zip(self.pieces, self.members, strict=True)}
        size = float(np.ptp([point for piece in self.pieces for point in piece.points], axis=0).max())
        limit = keys.max_deflection or round(size / 300, 2)
        calculation.defaults[*key, "max_deflection"] = None if keys.max_deflection else limit
        check_deflection(calculation, ids, found, limit)
        check_members(calculation, ids, found, material, keys.min_safety)
        check_welds(calculation, ids, self.joints, found, material, keys.min_safety)
        check_walls(calculation, ids, self.joints, found, material, keys.min_safety)
        self._caveats(calculation)
        return found

    def _caveats(self, calculation: Calculation) -> None:
        used = dict.fromkeys(piece.bar.profile for piece in self.pieces)
        for name in (each.designation for each in used if not each.listed):
            calculation.warnings.append(f"{name} is not in the table of stock sizes; make sure that it can be had.")
        calculation.warnings += weld_warnings(self.structure.material)
        Sheet(calculation).uses(*profiles.TABLES, "materials")
        calculation.not_checked += [
            "Fatigue of the frame and its welds, and its vibration.",
            "The give of the frame's joints, and tubes' walls at open ends or under members with no wall check.",
            "Local buckling of walls, and lateral-torsional buckling.",
            *["The frame's plates and their welds."] * bool(self.plates),
            *["An angle's load lying off its centroid."] * any(each.shape == "angle" for each in used),
        ]

    def pushes(self, loads: Sequence[Load], case: str) -> list[Push]:
        """Those that act in a case. A load along a bar acts at its middle."""
        bars = (*self.structure.bars, *(piece.bar for piece in self.pieces))
        middles = {bar.name: vector(np.add(bar.start, bar.end) / 2) for bar in bars}
        acting = (each for each in loads if each.case in (None, case))
        return [(middles[e.at] if isinstance(e.at, str) else e.at, e.force, e.moment, e.weight) for e in acting]

    def check_tipping(
        self, calculation: Calculation, loads: Sequence[Load], cases: Sequence[str], keys: FrameKeys
    ) -> None:
        """Unless a support is anchored."""
        if not all(each.foot for each in self.structure.supports):
            calculation.not_checked.append("The frame's anchors, which keep it from tipping.")
            return
        feet = [each.at for each in self.structure.supports]
        found = {case: tipping_safety(feet, self.pushes(loads, case)) for case in cases}
        Sheet(calculation).worst("frame.tipping_safety", {case: each.value for case, each in found.items()}, pick=min)
        worst, method = min(found.values(), key=lambda each: each.value), "moments about each edge of the footprint"
        calculation.at_least("frame.tipping", worst, keys.min_tipping_safety, method, self.members[0].part.id)
        calculation.not_checked.append("Sliding of the feet: friction is taken to hold each one that is down.")

    def stock(self, calculation: Calculation, keys: FrameKeys, key: Key) -> tuple[StockBar, ...]:
        bars = stock_bars(self.members, keys.stock_length, keys.kerf, (*key, "stock_length"))
        masses = {part: mass_of(part) for part in {each.part for each in self.placements}}
        calculation.value("frame.mass", sum(masses[each.part] for each in self.placements), "kg")
        calculation.value("frame.members", len(self.members))
        calculation.value("frame.cut_length", sum(length for bar in bars for _, length in bar.pieces), "mm")
        calculation.value("frame.stock_bars", len(bars))
        calculation.value("frame.waste", sum(bar.waste for bar in bars), "mm")
        return tuple(bars)


def lightest(
    candidates: Sequence[Profile], attempt: Callable[[Profile], tuple[Calculation, T]], key: Key, all_alike: bool = True
) -> tuple[Calculation, T]:
    """The attempt with the lightest profile that passes the frame's checks, or else the one that comes nearest.

    Tipping is not cured by a section. If the members are `all_alike`, those that cannot be enough are not tried.
    """
    failed: list[tuple[Profile, Check, Calculation, T]] = []
    refusal, ordered = None, sorted(candidates, key=lambda each: properties(each).area)
    for profile in ordered:
        lacking = (_gain(old, profile) < _lack(c) for old, c, _, _ in failed if not c.id.endswith(".wall"))
        if all_alike and profile != ordered[-1] and any(lacking):
            continue
        try:
            calculation, made = attempt(profile)
        except InputError as error:
            refusal = refusal or error
            continue
        own = (
            c
            for c in calculation.failures
            if c.id.rpartition(".")[2] in ("stress", "weld", "wall", "buckling") or c.id == "frame.deflection"
        )
        if worst := max(own, key=_lack, default=None):
            failed.append((profile, worst, calculation, made))
            continue
        calculation.sized[key] = Sized(profile.designation, failed[-1][1].id if failed else "the lightest in the table")
        return calculation, made
    if not failed:
        raise refusal or AssertionError
    profile, worst, calculation, made = min(failed, key=lambda each: _lack(each[1]))
    calculation.sized[key] = Sized(profile.designation, worst.id)
    calculation.warn_no_size(worst.id)
    return calculation, made


def _lack(check: Check) -> float:
    """By what factor it fails."""
    return check.required / check.value if check.sense == ">=" else check.value / check.required


def _gain(old: Profile, new: Profile) -> float:
    """The most by which a change of profile could better any check but a wall's, with a tenth to spare."""
    a, b = properties(old), properties(new)
    pairs = (a.area, b.area), (a.xx, b.xx), (a.yy, b.yy), (a.torsion_constant, b.torsion_constant)
    return 1.1 * max(after / before for before, after in pairs)
