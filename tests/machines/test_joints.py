"""Joints as mechanisms, from their poses and descriptions alone; and their sizing and checks."""

import math
from functools import cache
from itertools import product

import numpy as np
import pytest
from designs.helpers import layout_of
from pytest import approx

import drivecad
from drivecad.features.assembly import along_z, spun, tilted
from drivecad.features.joints import BallTracks, TripodTracks, Windows

RZEPPA = {"kind": "rzeppa_joint", "torque": 1000, "angle": 46}
TRIPOD = {"kind": "tripod_joint", "torque": 1000, "angle": 18, "plunge": 55}


def posed(assembly, *values):
    """The poses of each family's or part's pieces."""
    found = {}
    for placement, pose in zip(assembly.placements, assembly.motion.poses(values), strict=True):
        found.setdefault(placement.part.id.split("_")[0], []).append(pose)
    return found


def part(assembly, start):
    return next(each for each in assembly.parts if each.id.startswith(start))


def test_poses_compose_and_invert_as_matrices_do():
    first, second = spun(20, (1, 2, 3)) @ tilted(35), tilted(-70) @ along_z(4) @ spun(100)
    a, b, both, back = (
        np.array([*each.matrix, [0, 0, 0, 1]]) for each in (first, second, first @ second, first.inverse())
    )
    assert both == approx(a @ b)
    assert back == approx(np.linalg.inv(a))


@pytest.mark.parametrize("balls", [6, 8])
def test_each_ball_is_on_both_tracks_in_its_window_and_in_the_bisecting_plane(balls):
    """A ball in the meridian planes of both parts, at mirrored places, is what makes their speeds equal."""
    assembly = layout_of(RZEPPA | {"balls": balls})
    (outer,), (inner,) = part(assembly, "bell").all(BallTracks), part(assembly, "inner").all(BallTracks)
    (windows,) = part(assembly, "cage").all(Windows)
    for rotation, angle in product(range(0, 360, 17), (0, 5, 23, 46)):
        poses = posed(assembly, rotation, angle)
        (bell,), (race,), (cage,) = poses["bell"], poses["inner"], poses["cage"]
        assert math.degrees(math.acos(min(np.dot(bell.z_axis, race.z_axis), 1))) == approx(angle, abs=1e-5)
        assert bell.x_axis[0] == approx(race.x_axis[0]) == approx(math.cos(math.radians(rotation)))
        for index, ball in enumerate(poses["ball"]):
            centre, back = ball.point((0, 0, outer.ball / 2)), spun(-360 * index / balls)
            assert np.dot(centre, np.add(bell.z_axis, race.z_axis)) == approx(0, abs=1e-9)
            for pose, tracks in ((bell, outer), (race, inner)):
                x, y, z = (back @ pose.inverse()).point(centre)
                assert (x, math.hypot(y, z - tracks.centre - tracks.offset)) == approx(
                    (0, tracks.path_radius), abs=1e-6
                )
            x, _, z = (back @ cage.inverse()).point(centre)
            assert z == approx(windows.centre)
            assert abs(x) < (windows.length - outer.ball) / 2


def test_each_roller_stays_on_its_track_while_the_spider_orbits_three_times_a_turn():
    assembly = layout_of(TRIPOD)
    (tracks,), width, hub = (
        part(assembly, "tulip").all(TripodTracks),
        part(assembly, "roller").body.length,
        part(assembly, "spider").body.length,
    )
    orbit, phases = tracks.pitch_radius * (1 / math.cos(math.radians(18)) - 1) / 2, []
    for rotation, plunge in product(range(0, 120, 10), (27.5, -27.5)):
        poses = posed(assembly, rotation, 18, plunge)
        (tulip,), (spider,) = poses["tulip"], poses["spider"]
        for index, roller in enumerate(poses["roller"]):
            centre, back = roller.point((0, 0, width / 2)), spun(-120 * index)
            x, y, z = (back @ tulip.inverse()).point(centre)
            assert (x, y) == approx((0, tracks.pitch_radius), abs=1e-9)
            assert tracks.start < z < tracks.end
            assert (back @ spider.inverse()).point(centre)[::2] == approx((0, hub / 2), abs=1e-9)
        x, y, _ = (tilted(-18) @ along_z(-plunge)).point(spider.point((0, 0, hub / 2)))
        assert math.hypot(x, y) == approx(orbit)
        phases.append(math.atan2(y, x))
    assert np.degrees(np.diff(np.unwrap(phases[::2]))) == approx(30)


def test_the_forces_balance_the_torque():
    ball = drivecad.load(RZEPPA | {"angle": 0}).check().values
    lever = ball["pitch_diameter"].value / 2000 * math.sin(math.radians(40))
    assert 6 * ball["ball_force"].value * lever == approx(1000)
    roller = drivecad.load(TRIPOD | {"angle": 0}).check().values
    assert 3 * roller["roller_force"].value * roller["pitch_radius"].value / 1000 == approx(1000)


@pytest.mark.parametrize(("keys", "size", "step"), [(RZEPPA, "ball_diameter", 0.5), (TRIPOD, "pitch_radius", 0.5)])
def test_auto_passes_and_the_next_size_down_does_not(keys, size, step):
    results = drivecad.load(keys).check()
    sized = {name: each.value for name, each in results.sized.items()}
    assert results.passed and not results.warnings
    assert drivecad.load(keys | sized).check().checks == results.checks
    assert not drivecad.load(keys | sized | {size: sized[size] - step}).check().passed


@cache
def example(kind):
    keys = {"rzeppa": RZEPPA, "tripod": TRIPOD}[kind]
    return keys | {name: each.value for name, each in drivecad.load(keys).check().sized.items()}


OVERLOADED = {"torque": 9000}
FAILING = [
    ("rzeppa", OVERLOADED, "inner_track.hertz outer_track.hertz cage.bar cage.rail stem.torsion bar.torsion"),
    ("rzeppa", OVERLOADED, "bar_spline.pressure bar_spline.shear stem_spline.pressure stem_spline.shear"),
    ("rzeppa", {"contact_angle": 50, "offset_angle": 10, "angle": 48}, "inner_track.edge outer_track.edge"),
    ("rzeppa", {"ball_diameter": 15, "angle": 20}, "inner_race.wall"),
    ("rzeppa", {"pitch_ratio": 5}, "cage.land"),
    ("rzeppa", {"pitch_ratio": 5.5, "angle": 5}, "cage.insertion"),
    ("rzeppa", {"pitch_ratio": 5.5, "offset_angle": 10}, "inner_race.insertion"),
    ("tripod", OVERLOADED, "roller.hertz roller.patch needles.hertz trunnion.yield"),
    ("tripod", {"track_length": 80}, "tulip.pull_out tulip.bottoming"),
    ("tripod", {"angle": 21, "track_length": "auto"}, "tulip.mouth"),
]


@pytest.mark.parametrize(("kind", "change", "ids"), FAILING)
def test_each_check_can_fail(kind, change, ids):
    failed = {check.id for check in drivecad.load(example(kind) | change).check().checks if not check.passed}
    assert set(ids.split()) <= failed


def test_no_check_is_left_out_of_those():
    checked = {check.id for kind in ("rzeppa", "tripod") for check in drivecad.load(example(kind)).check().checks}
    assert checked == {id for *_, ids in FAILING for id in ids.split()}


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        (RZEPPA | {"balls": 7}, "six or eight"),
        (RZEPPA | {"ball_diameter": 8}, "break into"),
        (RZEPPA | {"angle": 0, "bar_diameter": 100, "ball_diameter": 30}, "through the cage"),
        (RZEPPA | {"angle": 60}, "52"),
        (TRIPOD | {"pitch_radius": 15}, "hub"),
        (TRIPOD | {"trunnion_diameter": 20.3}, "no retaining ring"),
    ],
)
def test_what_cannot_be_made_is_refused_with_its_cause(keys, cause):
    with pytest.raises(drivecad.InputError, match=cause):
        drivecad.load(keys)


@pytest.mark.parametrize(("angle", "plunge"), [(0, 0), (3, 2)])
def test_a_tripod_that_hardly_moves_gets_tracks_long_enough(angle, plunge):
    assert drivecad.load({"kind": "tripod_joint", "torque": 1000, "angle": angle, "plunge": plunge}).check().passed


def test_soft_tracks_get_a_warning():
    assert any("hardened surface" in each for each in drivecad.load(RZEPPA | {"race_material": "C45"}).check().warnings)


def test_a_long_boss_is_rated_at_its_root():
    keys = {"kind": "tripod_joint", "torque": 130, "angle": 0, "trunnion_diameter": 8, "pitch_radius": 67}
    design = drivecad.load(keys)
    (check,) = (each for each in design.check().checks if each.id == "trunnion.yield")
    spider = next(part for part in design._machine.assembly.parts if part.id == "spider")
    moment = 130_000 / (3 * 67) * (67 - spider.body.diameter / 2)
    assert check.terms["σ"] == pytest.approx(moment / (math.pi * 10.4**3 / 32))
