"""Choosing what is `"auto"`: for each likely bearing, sizes grow until their checks pass; the lightest hub wins."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import reduce
from typing import Any

from drivecad.checks.plane_sections import disc
from drivecad.features.lined_tracks import LinedTracks
from drivecad.machines.calculation import Calculation
from drivecad.machines.results import Sized
from drivecad.machines.wheel_hub import shape
from drivecad.machines.wheel_hub.faults import (
    BEARING,
    BOLT,
    BRAKE_LOBE,
    BRAKE_OFFSET,
    BRAKE_RADIUS,
    FACE,
    LOBE,
    NOSE,
    PIN,
    PIN_RADIUS,
    SEAT,
    SPACER,
    SPIGOT,
    THREAD,
    WALL,
    WHEEL,
    Fault,
    fault_of,
)
from drivecad.machines.wheel_hub.loads import Duty
from drivecad.machines.wheel_hub.schema import HubParameters
from drivecad.machines.wheel_hub.shape import Hub
from drivecad.machines.wheel_hub.supports import check_bearings
from drivecad.params.fields import AUTO
from drivecad.params.problems import InputError, Key, Problem, key_text
from drivecad.standards.bearings import Bearing
from drivecad.standards.threads import Thread, thread_undercut

FIELDS: dict[Key, str] = {
    SPACER: "spacer",
    WALL: "wall",
    NOSE: "nose_wall",
    LOBE: "lobe_thickness",
    THREAD: "thread",
    SEAT: "seat",
    FACE: "face",
    PIN: "pin",
    BOLT: "bolt",
    BRAKE_LOBE: "brake_thickness",
    SPIGOT: "spigot",
    WHEEL: "wheel",
    PIN_RADIUS: "pin_radius",
    BRAKE_RADIUS: "brake_radius",
    BRAKE_OFFSET: "brake_offset",
}
#: What to enlarge for a failing check, by the beginning of its id; the first that is "auto" and can still grow.
_CURES: dict[str, tuple[Key, ...]] = {
    "inner_bearing": (SPACER,),
    "outer_bearing": (SPACER,),
    "hub.undercut": (WALL,),
    "thread.stripping": (THREAD,),
    "thread": (NOSE, THREAD),
    "spigot": (LOBE, NOSE),
    "seat": (SEAT,),
    "nut": (THREAD,),
    "pins.socket": (PIN, LOBE),
    "pins.shank": (PIN,),
    "pins.eye": (PIN, FACE),
    "face": (FACE,),
    "shoulder": (WALL,),
    "bearing_thread": (WALL,),
    "lobe": (LOBE, WALL),
    "brake_lobe": (BRAKE_LOBE, BOLT),
    "brake.screws": (BOLT,),
}
_MOST_STEPS = {
    SPACER: 100,
    WALL: 24,
    NOSE: 16,
    LOBE: 40,
    THREAD: 8,
    SEAT: 12,
    FACE: 15,
    PIN: 7,
    BOLT: 4,
    BRAKE_LOBE: 10,
}
_THREADS = (24, 27, 30, 33, 36, 39, 42, 45, 48, 52, 56, 60, 64, 68, 72, 76, 80, 85, 90, 95, 100, 110, 120)
_PINS, _BOLTS = (8, 10, 12, 14, 16, 18, 20, 24), (6, 8, 10, 12, 16)
_TRIED = 5  # bearings that carry the load
Steps = Mapping[Key, int]


def given(keys: HubParameters, key: Key) -> Any:
    return reduce(getattr, map(str, key), keys)


@dataclass(frozen=True)
class Task:
    """`tracks` gives those that suit a bearing's bore, and `check` rates a hub."""

    keys: HubParameters
    duty: Duty
    tracks: Callable[[float], LinedTracks | None]
    check: Callable[[Hub, Calculation], object]

    @property
    def longest_spacer(self) -> float:
        return self.keys.bearings.max_spacer or self.keys.wheel.loaded_radius / 4

    def hub(self, bearing: Bearing, steps: Steps) -> Hub:
        """With each `"auto"` size so many steps above the least that its proportions allow."""
        keys = self.keys

        def size(key: Key, least: float, step: float = 0.0) -> float:
            return float(least + step * steps.get(key, 0) if given(keys, key) == AUTO else given(keys, key))

        def listed(key: Key, sizes: Sequence[float], least: float) -> float:
            rest = [each for each in sizes if each >= least] or [sizes[-1]]
            return float(rest[min(steps.get(key, 0), len(rest) - 1)])

        scale, (neck, fillet) = max(load.tilt for load in self.duty.loads) ** (1 / 3), shape.neck_of(bearing)
        if (thread := keys.nut.thread) == AUTO:
            diameter = listed(THREAD, _THREADS, 4.8 * scale)
            if keys.wheel.centre_bore != AUTO:
                diameter = max((each for each in (20, *_THREADS) if each <= keys.wheel.centre_bore - 1), default=20)
            thread = Thread(float(diameter), 1.5 if diameter <= 56 else 2.0)
        spigot = size(SPIGOT, thread.diameter + 2)
        seat = size(SEAT, spigot + 2 + max(4, round(0.12 * spigot)), 1)
        pin, bolt = size(PIN, listed(PIN, _PINS, 0.18 * spigot)), size(BOLT, listed(BOLT, _BOLTS, 0))
        nearest = max(shape.face_inside(spigot) / 2 + pin / 2 + 2, neck / 2 + fillet + 4 - pin)
        if keys.pins.pitch_radius == AUTO:
            face = size(FACE, 2 * math.ceil(max(nearest + pin, 5.75 * scale)), 4)
        else:
            face = size(FACE, math.ceil(2 * max(keys.pins.pitch_radius + pin, neck / 2 + fillet + 4)), 2)
        lobe, brake_lobe = size(LOBE, max(8, math.ceil(0.8 * pin)), 1), size(BRAKE_LOBE, 4, 1)
        room, nut = shape.bolt_room(bolt)
        brake_radius = size(BRAKE_RADIUS, math.ceil(neck / 2 + fillet + room - 1))
        cone = (seat - spigot - 2) / math.tan(math.radians(keys.nut.seat_angle / 2))
        thinnest = cone + thread_undercut(thread).width + (shape.face_inside(spigot) - spigot) / 2 + 5
        return Hub(
            bearing=bearing,
            spacer=min(size(SPACER, 4, 2), self.longest_spacer if keys.bearings.spacer == AUTO else math.inf),
            wall=size(WALL, 2.5, 0.5),
            thread=thread,
            nose_wall=size(NOSE, 2.5, 0.5),
            spigot=spigot,
            wheel=size(WHEEL, math.ceil(max(0.19 * face, thinnest))),
            seat=seat,
            seat_angle=keys.nut.seat_angle,
            face=face,
            lobe_thickness=lobe,
            pins=keys.pins.count,
            pin=pin,
            pin_radius=size(PIN_RADIUS, face / 2 - pin - 2 * steps.get(FACE, 0)),
            brake_count=keys.brake.lobes or keys.pins.count,
            bolt=bolt,
            brake_radius=brake_radius,
            brake_thickness=brake_lobe,
            brake_offset=size(BRAKE_OFFSET, lobe + brake_lobe + max(nut, 2 * fillet + 1)),
            disc_thickness=keys.brake.disc_thickness,
            disc_diameter=keys.brake.disc_diameter
            or 10 * math.ceil(max(keys.wheel.loaded_radius, 2 * (brake_radius + room) + 40) / 10),
            tracks=self.tracks(bearing.bore),
        )

    def failures(self, hub: Hub) -> list[str]:
        self.check(hub, sheet := Calculation())
        return [check.id for check in sheet.failures]

    def carries(self, bearing: Bearing) -> bool:
        """Whether it might, at the longest spacer."""
        check_bearings(
            self.hub(bearing, {SPACER: _MOST_STEPS[SPACER], LOBE: 5}), self.keys, self.duty, sheet := Calculation()
        )
        return all((check.margin or 0) > -0.05 for check in sheet.checks)


@dataclass(frozen=True)
class _Found:
    hub: Hub
    steps: Steps
    failures: list[str]


def _grown(task: Task, bearing: Bearing) -> _Found | Fault:
    steps = dict.fromkeys(_MOST_STEPS, 0)
    free = [key for key in steps if given(task.keys, key) == AUTO]

    def larger(*keys: Key) -> Key | None:
        """The first that can grow, and leave a hub that can be made."""
        for key in (each for each in keys if each in free and steps[each] < _MOST_STEPS[each]):
            if (trial := task.hub(bearing, steps | {key: steps[key] + 1})) != hub and not fault_of(trial):
                return key
        return None

    while fault := fault_of(hub := task.hub(bearing, steps)):
        if fault.keys[0] != SPACER or SPACER not in free or hub.spacer >= task.longest_spacer:
            return fault
        steps[SPACER] += 1
    while failures := task.failures(hub):
        cures = (next((keys for start, keys in _CURES.items() if id.startswith(start)), ()) for id in failures)
        if not (growing := {key for keys in cures if (key := larger(*keys))}):
            break
        for key in sorted(growing):
            steps[key] += bool(larger(key))
            hub = task.hub(bearing, steps)
    return _Found(hub, steps, failures)


def _trimmed(task: Task, found: _Found) -> tuple[_Found, dict[Key, str]]:
    """Each size as far back as it can go without a new failure, and what then stops it."""
    causes, steps, again = dict[Key, str](), dict(found.steps), True
    while again:
        again = False
        for key in (each for each in steps if steps[each]):
            trial = task.hub(found.hub.bearing, steps | {key: steps[key] - 1})
            failures = [fault.cause] if (fault := fault_of(trial)) else task.failures(trial)
            if new := [id for id in failures if id not in found.failures]:
                causes[key] = new[0]
            else:
                steps[key] -= 1
                found, again = _Found(trial, steps, failures), True
                causes.pop(key, None)
    return found, causes


def _mass(task: Task, hub: Hub) -> float:
    """Roughly, in kg, with the bearings, the spacer and the nuts."""
    assert hub.lobes is not None
    own, steel, bearing = (
        task.keys.material.resolved().density,
        task.keys.bearings.spacer_material.resolved().density,
        hub.bearing,
    )
    barrel = sum(hub.section_at(z * hub.lobes_at / 10, bearing.bore if z < 7 else hub.neck).area for z in range(10))
    volume = barrel * hub.lobes_at / 10 + (hub.lobes.section.area - disc(hub.nose_bore).area) * hub.lobe_thickness
    ring, rings = (
        disc(hub.neck).area - disc(bearing.bore).area,
        disc(bearing.outside_diameter).area - disc(bearing.bore).area,
    )
    return (own * (volume + 30 * ring) + steel * ring * hub.spacer) / 1e9 + 2 * (
        bearing.mass or 5e-6 * rings * bearing.width
    )


def _candidates(task: Task, offers: Sequence[Bearing]) -> Iterator[_Found | Fault]:
    """Those for the lightest bearings that carry the load, or else for the strongest."""
    tried = 0.0
    for bearing in (each for each in offers if len(offers) == 1 or task.carries(each)):
        yield (found := _grown(task, bearing))
        tried += 0 if isinstance(found, Fault) else 0.25 if found.failures else 1
        if tried >= _TRIED:
            return
    if not tried and len(offers) > 1:
        yield from (
            _grown(task, each)
            for each in sorted(offers, key=lambda each: -each.static_rating / each.outside_diameter**2)[:40:4]
        )


def sized_hub(task: Task, offers: Sequence[Bearing], calculation: Calculation) -> Hub:
    """Raises `InputError` if none can be made."""
    keys, tried = (
        task.keys,
        list(
            _candidates(task, sorted(offers, key=lambda each: (each.outside_diameter**2 - each.bore**2) * each.width))
        ),
    )
    if not (made := [each for each in tried if isinstance(each, _Found)]):
        fault = next(each for each in tried if isinstance(each, Fault))
        set_keys = (
            key for key in fault.keys if given(keys, key[:1]) is not None and given(keys, key) not in (AUTO, None)
        )
        key = next(set_keys, fault.keys[0])
        raise InputError(
            Problem(
                key,
                fault.cause,
                f"another {key[-1]}, or change {key_text(fault.keys[-1] if key == fault.keys[0] else fault.keys[0])}",
            )
        )
    found, causes = _trimmed(task, min(made, key=lambda each: (len(each.failures), _mass(task, each.hub))))
    chosen = [key for key in FIELDS if given(keys, key) == AUTO]
    for key in chosen:
        value = getattr(found.hub, FIELDS[key])
        value = value.designation if isinstance(value, Thread) else value
        calculation.sized[key] = Sized(value, causes.get(key, "our proportions"))
    if len(offers) > 1:
        calculation.sized[BEARING] = Sized(found.hub.bearing.designation, "the lightest hub that passes")
    if found.failures and (chosen or len(offers) > 1):
        calculation.warn_no_size(*found.failures)
    return found.hub
