"""A tripod joint, sized and put together."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import product

from drivecad.checks.splines import SplineSize
from drivecad.features.assembly import Pose, along_z, spun, tilted
from drivecad.features.joints import turns
from drivecad.machines.calculation import Calculation
from drivecad.machines.joints import joint
from drivecad.machines.joints.joint import Joint, JointDuty, Site
from drivecad.machines.joints.schema import TripodKeys
from drivecad.machines.joints.tripod_checks import check_tripod, fault_of
from drivecad.machines.joints.tripod_geometry import Tripod
from drivecad.machines.joints.tripod_parts import (
    outside_of,
    spider_of,
    stack_of,
    track_ends,
    tulip_of,
)
from drivecad.machines.results import Sized
from drivecad.params.fields import AUTO
from drivecad.params.problems import InputError, Problem
from drivecad.standards import rings

NOTES = (
    ("Hold each set of needles on its trunnion with grease; add the roller, the washer and its ring.",),
    ("Push the spider onto the bar until its ring springs out. Only the boot keeps it in the tulip.",),
)


def tripod_joint(keys: TripodKeys, duty: JointDuty, site: Site, calculation: Calculation) -> Joint:
    """Raises `InputError` if the sizes given cannot be made."""
    spline = joint.spline_for(keys.bar_spline, duty, duty.bar, duty.bore)
    return in_tulip(sized_tripod(keys, duty, spline, site, calculation), spline, keys, duty, site, calculation)


def in_tulip(
    shape: Tripod, spline: SplineSize, keys: TripodKeys, duty: JointDuty, site: Site, calculation: Calculation
) -> Joint:
    """Checked."""
    check_tripod(shape, keys, duty, site, calculation)
    stem = joint.stem_of(joint.spline_for(keys.stem_spline, duty, keys.housing_material.resolved()), threaded=False)
    tulip, centre = tulip_of(shape, keys, stem, site)
    spider, stack = spider_of(shape, keys, spline, site), stack_of(shape, keys, site)
    end = joint.bar_end(spline, (-shape.hub_width / 2, shape.hub_width / 2), duty)
    joint.check_stem(site, stem, duty, tulip, calculation)
    joint.check_bar_spline(site, end, duty, spider, calculation)
    joint.record(keys, site, spline, stem, calculation)
    calculation.tables += rings.TABLES
    calculation.not_checked.append("A tripod's wear life, its axial shudder, and the spreading of the tulip's walls.")

    def poses(rotation: float, angle: float, plunge: float) -> Sequence[Pose]:
        offset, rollers = shape.spider(rotation, angle)
        hub = along_z(plunge) @ tilted(angle) @ spun(rotation, (offset.real, offset.imag, 0.0))
        pieces = []
        for turn, roller in zip(turns(3), rollers, strict=True):
            trunnion = hub @ spun(turn) @ tilted(90)
            pieces += [trunnion @ along_z(roller - shape.roller_width / 2 if at is None else at) for _, at in stack]
        bar = hub @ along_z(-end.centre)
        return [
            spun(rotation, (0.0, 0.0, -centre)),
            hub @ along_z(-shape.hub_width / 2),
            *pieces,
            bar @ along_z(end.ring_at),
            bar,
        ]

    mouth = track_ends(shape, keys)[1]
    seat, lip = joint.boot_steps(outside_of(shape))
    boot = mouth - lip.length - seat.length, mouth - lip.length, seat.diameter
    sweep = tuple(product((0.0, 30.0, 60.0, 90.0), (duty.angle,), dict.fromkeys((-duty.plunge / 2, duty.plunge / 2))))
    parts = (tulip, spider, *[part for part, _ in stack] * 3, end.ring)
    return Joint(
        parts,
        poses,
        end,
        boot,
        (mouth + duty.plunge / 2) / math.cos(math.radians(duty.angle)) + shape.bar,
        sweep,
        NOTES,
    )


def sized_tripod(
    keys: TripodKeys,
    duty: JointDuty,
    spline: SplineSize,
    site: Site,
    calculation: Calculation,
    housed: Callable[[Tripod], str | None] | None = None,
) -> Tripod:
    """The smallest with which every check passes. With `housed`, which says why one does not fit, it is snug."""
    listed = [size for size in rings.ring_diameters() if 8 <= size <= 70]
    if keys.trunnion_diameter not in (AUTO, *listed):
        nearest = min(listed, key=lambda size: abs(size - float(keys.trunnion_diameter)))
        raise InputError(
            Problem(
                (*site.key, "trunnion_diameter"),
                "no retaining ring is listed for it",
                f"trunnion_diameter = {nearest:g}",
            )
        )
    neck, root = duty.neck_behind(spline), spline.root_diameter(True)
    bar = max(neck, spline.tip_diameter(False)) if duty.plunge < 25 else neck  # the spline is then near the mouth
    first = Tripod(
        0, 0, keys.conformity, duty.angle, duty.plunge, root, bar, duty.nose, bool(housed), joint.overhang(spline)
    )
    radii = [step / 2 for step in range(math.ceil(2 * first.hub), 301)]

    def unmade(shape: Tripod) -> str | None:
        return fault_of(shape, keys) or (housed(shape) if housed else None)

    def failures(shape: Tripod) -> list[str]:
        if fault := unmade(shape):
            return [fault] * 99
        check_tripod(shape, keys, duty, site, sheet := Calculation())
        return [check.id for check in sheet.failures]

    best, fewest = first, math.inf
    likeliest = sorted(listed, key=lambda size: abs(size - 2 * duty.torque ** (1 / 3)))  # to cut the search short
    for size in likeliest if keys.trunnion_diameter == AUTO else [keys.trunnion_diameter]:
        for radius in radii if keys.pitch_radius == AUTO else [keys.pitch_radius]:
            shape = replace(first, trunnion=size, pitch_radius=radius)
            if not fewest and outside_of(shape) >= outside_of(best):
                break
            if (count := len(failures(shape))) < fewest or not count:
                best, fewest = shape, count
    if fault := unmade(best):
        given = next(
            (name for name in ("track_length", "pitch_radius", "trunnion_diameter") if getattr(keys, name) != AUTO),
            None,
        )
        raise InputError(
            Problem(
                (*site.key, given or "pitch_radius"),
                fault,
                f'{given} = "auto"' if given else "a smaller angle or plunge",
            )
        )
    if fewest and AUTO in (keys.pitch_radius, keys.trunnion_diameter):
        calculation.warn_no_size(*failures(best))
    bottom, mouth = track_ends(best, keys)
    thinner = [size for size in listed if size < best.trunnion]
    found = {
        "pitch_radius": (best.pitch_radius, failures(replace(best, pitch_radius=best.pitch_radius - 0.5))),
        "trunnion_diameter": (best.trunnion, failures(replace(best, trunnion=thinner[-1])) if thinner else []),
        "track_length": (round(mouth - bottom, 6), [site.label("tulip.pull_out")]),
    }
    for name, (value, obstacles) in found.items():
        if getattr(keys, name) == AUTO:
            calculation.sized[*site.key, name] = Sized(value, next(iter(obstacles), "the smallest that is listed"))
    return best
