"""What a joint is asked to do, what it offers to the machine round it, and the ends of the shafts that it joins."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace

from drivecad.checks import splines
from drivecad.checks.hardening import torsion_safety
from drivecad.checks.splines import SplineSize
from drivecad.features.assembly import Pose
from drivecad.features.cuts import CentreHole, ExternalThread, Hardened
from drivecad.features.part import Feature, Part, Phrase
from drivecad.features.splines import Spline
from drivecad.features.turned import Chamfer, Fillet, Held, Step, ThreadRelief, Turned
from drivecad.machines.calculation import Calculation
from drivecad.machines.joints.schema import JointKeys
from drivecad.machines.results import Sized
from drivecad.machines.splined import check_spline
from drivecad.params.problems import Key
from drivecad.params.spline import SplineKeys
from drivecad.standards.centre_holes import centre_hole_for
from drivecad.standards.materials import Material, material
from drivecad.standards.threads import Thread, thread_undercut

CASE_SHARE = 0.2  # of a shaft's diameter that induction hardening reaches: a rule of thumb
SPLINE_WALL = 4.0  # mm between a bore and the root of a spline, which leaves some under the ring's groove
SPLINE_CAUSE = "the torque at its root and on its teeth"
METHOD = "von Mises in torsion; the case's strength by rule of thumb"


@dataclass(frozen=True)
class JointDuty:
    """The peak torque in N·m, the largest angle, and the whole plunge.

    `bar` is the bar's steel, and `neck` its diameter where it leaves the joint; None takes one that is as strong as
    the root of its spline. `bore` is the bar's, and `nose` how far it is to reach past the joint's centre.
    """

    torque: float
    angle: float
    plunge: float
    min_safety: float
    bar: Material
    neck: float | None = None
    bore: float = 0.0
    nose: float = 0.0

    def neck_behind(self, spline: SplineSize) -> float:
        return self.neck or math.ceil(2 * spline.root_diameter(False)) / 2


@dataclass(frozen=True)
class Site:
    """Where a joint stands in its machine: what heads its values, checks and part ids, and its table of keys."""

    name: str = ""
    key: Key = ()

    def label(self, text: str) -> str:
        return f"{self.name}.{text}" if self.name else text

    def id(self, text: str) -> str:
        return f"{self.name}_{text}" if self.name else text


@dataclass(frozen=True)
class BarEnd:
    """The end of the bar in a joint, from z = 0: a pilot, the groove of a wire ring, and the spline.

    `centre` is the z of the joint's centre. The ring springs out behind the hub, which stops at the spline's run-out.
    """

    steps: tuple[Step, ...]
    spline: Spline
    centre: float
    neck: float
    ring: Part
    ring_at: float

    @property
    def length(self) -> float:
        return sum(step.length for step in self.steps)

    def groove(self, far_end: float | None = None) -> Held:
        """The width of the ring's groove; at the far end of a bar, if its length is given."""
        faces = self.steps[0].length, self.spline.start
        start, end = faces if far_end is None else (far_end - faces[1], far_end - faces[0])
        return Held(start, end, 0.15, 0)


@dataclass(frozen=True)
class Joint:
    """`poses(rotation, angle, plunge)` gives the pose of each of `parts`, and last that of the bar.

    They are in a frame with its origin at the joint's centre, in mid plunge, and the housing's mouth towards +Z. The
    bar leans towards +Y, and a positive plunge draws it out. The first part is the housing; `boot_seat` is the groove
    on it as (from z, to z, diameter) in that frame. `reach` is how far from the centre the bar must keep to its neck.
    `sweep` lists the arguments of `poses` at which to look for a clash, and `notes` say how it is put together.
    """

    parts: tuple[Part, ...]
    poses: Callable[[float, float, float], Sequence[Pose]]
    bar_end: BarEnd
    boot_seat: tuple[float, float, float]
    reach: float
    sweep: tuple[tuple[float, float, float], ...]
    notes: tuple[Phrase, ...]


def case_depth(diameter: float, steel: Material) -> float:
    """Of a shaft; 0 unless it is induction hardened, as other cases are too thin to count."""
    return round(CASE_SHARE * diameter, 1) if steel.treatment == "induction_hardened" else 0.0


def spline_for(given: SplineKeys | None, duty: JointDuty, steel: Material, bore: float = 0.0) -> SplineSize:
    """The given one, or the smallest whose root carries the torque and, over its own diameter, whose teeth do."""

    def carries(size: SplineSize) -> bool:
        root = size.root_diameter(False)
        if root < bore + 2 * SPLINE_WALL or root < 11:
            return False
        teeth = splines.spline_safeties(size, duty.torque, 0.8 * size.mean_diameter, steel.yield_strength).values()
        return (
            min(
                each.value for each in (*teeth, torsion_safety(duty.torque, root, steel, case_depth(root, steel), bore))
            )
            >= duty.min_safety
        )

    sizes = (given or SplineKeys()).sizes()
    return next(filter(carries, sizes), sizes[-1])


def _nose(size: SplineSize) -> tuple[float, float, float]:
    """The wire of the ring on a bar's end, the width of its groove, and the least length of the pilot before that."""
    tip = size.tip_diameter(False)
    wire = 1.2 if tip < 20 else 1.6 if tip < 32 else 2.0 if tip < 45 else 2.5
    return wire, round(wire + 0.2, 1), 2 * wire


def overhang(size: SplineSize) -> float:
    """The least that a bar stands out of its hub."""
    return sum(_nose(size)[1:])


def bar_end(size: SplineSize, hub: tuple[float, float], duty: JointDuty) -> BarEnd:
    """For a hub that reaches from `hub[0]` to `hub[1]` about the joint's centre."""
    root, tip = size.root_diameter(False), size.tip_diameter(False)
    (wire, groove, nose), engaged = _nose(size), round(hub[1] - hub[0], 1)
    pilot, run_out = math.floor(2 * root - 0.4) / 2, splines.run_out(size)
    nose = max(nose, round(duty.nose - groove + hub[0], 6))
    steps = (
        Step("pilot", nose, pilot, Chamfer(0.5)),
        Step("ring groove", groove, round(pilot - 2 * wire + 0.6, 1)),
        Step("spline", engaged + run_out, tip, fit=size.tip_fit(False)),
    )
    inner, corner = round(pilot - 0.8 * wire, 1), Chamfer(round(0.28 * wire, 2))
    body = Turned(
        (Step("outside", wire, inner + 2 * wire, corner, corner),), (Step("bore", wire, inner, corner, corner),)
    )
    name = f"{wire:g}×{inner:g}"
    ring = Part(
        f"wire_ring_{name}".replace("×", "x").replace(".", "_"),
        "Wire ring",
        "ring",
        material("C75S"),
        body,
        (),
        f"Ø{wire:g} wire, Ø{inner:g} inside",
    )
    spline = Spline("joint", nose + groove, engaged, size, run_out=run_out)
    return BarEnd(steps, spline, nose + groove - hub[0], duty.neck_behind(size), ring, nose + groove - wire)


def check_bar_spline(site: Site, end: BarEnd, duty: JointDuty, hub: Part, calculation: Calculation) -> None:
    softer = min(duty.bar.yield_strength, hub.material.yield_strength)
    check_spline(
        calculation,
        site.label("bar_spline"),
        end.spline.size,
        duty.torque,
        end.spline.length,
        softer,
        duty.min_safety,
        hub.id,
    )


@dataclass(frozen=True)
class Stem:
    """A housing's stem from z = 0, up to the shoulder that its own steps begin with."""

    steps: tuple[Step, ...]
    features: tuple[Feature, ...]
    spline: Spline

    @property
    def length(self) -> float:
        return sum(step.length for step in self.steps)

    @property
    def seat(self) -> float:
        return self.steps[-1].diameter


def stem_of(size: SplineSize, threaded: bool) -> Stem:
    """A spline and a ground seat, which is datum A; before them, for a wheel hub, a thread for its nut."""
    tip, root, run_out = size.tip_diameter(False), size.root_diameter(False), splines.run_out(size)
    steps, features = [], list[Feature]()
    if threaded:
        diameter = float(2 * math.floor((root - 1) / 2))
        thread = Thread(diameter, 1.0 if diameter < 12 else 1.5 if diameter < 52 else 2.0)
        undercut = thread_undercut(thread)
        steps.append(
            Step(
                "thread",
                math.ceil(0.8 * diameter + undercut.width),
                diameter,
                Chamfer(thread.pitch),
                ThreadRelief(undercut),
            )
        )
        features.append(ExternalThread("nut", 0.0, steps[0].length - undercut.width, thread))
    start, length = sum(step.length for step in steps), float(math.ceil(1.2 * tip))
    steps.append(Step("spline", length + run_out, tip, None, Fillet(1.5), size.tip_fit(False)))
    steps.append(
        Step("seat", math.ceil(0.45 * tip), math.ceil(tip + 2), Chamfer(0.3), Fillet(2.0), "h6", 0.8, datum="A")
    )
    spline = Spline("stem", start, length, size, run_out=run_out)
    features += [
        spline,
        CentreHole("left", centre_hole_for(steps[0].diameter)),
        Hardened(start, sum(step.length for step in steps)),
    ]
    return Stem(tuple(steps), tuple(features), spline)


def check_stem(site: Site, stem: Stem, duty: JointDuty, housing: Part, calculation: Calculation) -> None:
    size, steel = stem.spline.size, housing.material
    root = size.root_diameter(False)
    found = torsion_safety(duty.torque, root, steel, case_depth(root, steel))
    calculation.at_least(site.label("stem.torsion"), found, duty.min_safety, METHOD, housing.id)
    check_spline(
        calculation,
        site.label("stem_spline"),
        size,
        duty.torque,
        stem.spline.length,
        steel.yield_strength,
        duty.min_safety,
        housing.id,
    )


def boot_steps(outside: float) -> tuple[Step, Step]:
    """A groove for the boot's band, and the lip between it and the mouth."""
    return Step("boot seat", 8.0 if outside < 100 else 12.0, outside - 1.6), Step(
        "lip", 2.5, outside, None, Chamfer(0.5)
    )


def with_hardening_notes(housing: Part, stem: Stem) -> Part:
    """With the depth to which the stem is hardened in its notes; the title block gives that of the tracks."""
    if housing.material.surface_hardness:
        housing = replace(housing, notes=(*housing.notes, ("Harden the tracks too.",)))
    depth = case_depth(stem.spline.size.root_diameter(False), housing.material)
    note = ("Harden the stem at least {} mm deep, below the roots of its spline.", depth)
    return replace(housing, notes=(*housing.notes, note)) if depth else housing


def record(keys: JointKeys, site: Site, bar: SplineSize, stem: Stem, calculation: Calculation) -> None:
    """The splines that were chosen, as sizes, and the warning for steel too soft to roll on."""
    for name, size in (("bar_spline", bar), ("stem_spline", stem.spline.size)):
        if not (given := getattr(keys, name)) or not given.named():
            calculation.sized[*site.key, name] = Sized(size.designation(False), SPLINE_CAUSE)
    for name in ("housing_material", "race_material"):
        if getattr(keys, name).resolved().surface_hardness is None:
            calculation.warnings.append(
                f"{site.label(name)}: the tracks need a hardened surface, and this material has none."
            )
