"""Built joints: they sweep clean, hold their balls, go together, and clash when bent too far."""

from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from pytest import approx

import drivecad
from drivecad.assemblies.interference import clashes
from drivecad.features.assembly import Assembly, Placement, Pose, along_z, spun, tilted
from drivecad.features.joints import BallTracks, Windows

KEYS = {"rzeppa_joint": {"angle": 46}, "tripod_joint": {"angle": 18, "plunge": 55}}


@cache
def built(kind, torque=1000, **keys):
    model = drivecad.load({"kind": kind, "torque": torque} | KEYS[kind] | keys).build()
    return model.results, model._layout, {id: part.mesh for id, part in model.parts.items()}


def clashing(assembly, meshes, *values):
    moved = replace(assembly, motion=replace(assembly.motion, sweep=values))
    return {frozenset(clash.parts) for clash in clashes(moved, meshes)}


@pytest.mark.parametrize("kind", KEYS)
@pytest.mark.parametrize("torque", [300, pytest.param(1000, marks=pytest.mark.slow), 4000])
def test_joints_of_any_size_pass_and_sweep_clean(kind, torque):
    results = (built(kind) if torque == 1000 else built(kind, torque))[0]
    assert [check.id for check in results.checks if not check.passed] == []
    assert results.checks[-1].id.endswith("interference")


@pytest.mark.parametrize(
    ("kind", "keys"),
    [
        pytest.param("rzeppa_joint", {"balls": 8}, marks=pytest.mark.slow),
        ("rzeppa_joint", {"angle": 0, "offset_angle": 10}),
        ("tripod_joint", {"angle": 26, "plunge": 30}),
    ],
)
def test_other_proportions_sweep_clean(kind, keys):
    assert built(kind, **keys)[0].passed


def test_a_ball_joint_clashes_just_beyond_the_angle_that_it_reports():
    results, assembly, meshes = built("rzeppa_joint")
    limit = results.values["bar_touches_at"].value
    assert limit > 46
    assert clashing(assembly, meshes, (30, limit - 0.2), (7, 46), (52, 11)) == set()
    assert frozenset(("bell", "bar")) in clashing(assembly, meshes, (30, limit + 3))


def test_a_tripod_clashes_when_bent_or_pushed_too_far():
    _, assembly, meshes = built("tripod_joint")
    assert frozenset(("tulip", "bar")) in clashing(assembly, meshes, (60, 21, -27.5))
    assert frozenset(("tulip", "roller")) in clashing(assembly, meshes, (0, 18, -33))


@pytest.mark.parametrize("rotation", [0, 30])
def test_at_full_angle_every_ball_bears_on_both_flanks_of_both_tracks(rotation):
    """Turned a little either way, each part must bite into each ball."""
    _, assembly, meshes = built("rzeppa_joint")
    pieces = list(zip(assembly.placements, assembly.motion.poses((rotation, 46)), strict=True))
    balls = [
        meshes[each.part.id].manifold().transform(np.array(pose.matrix))
        for each, pose in pieces
        if each.part.family == "ball"
    ]
    for each, pose in pieces[:2]:
        for turn in (0.3, -0.3):
            solid = meshes[each.part.id].manifold().transform(np.array((pose @ spun(turn)).matrix))
            assert min((solid ^ ball).volume() for ball in balls) > 0.1, each.part.id


def test_the_race_and_the_cage_go_in_crosswise_but_not_straight():
    _, assembly, meshes = built("rzeppa_joint")
    bell, race, cage = assembly.parts[:3]
    centres = {
        each.id: along_z(-each.all(kind)[0].centre)
        for each, kind in ((bell, BallTracks), (race, BallTracks), (cage, Windows))
    }

    def jams(outer, inner, *poses):
        fixed = Placement(outer, centres[outer.id])
        return any(clashes(Assembly((fixed, Placement(inner, pose @ centres[inner.id]))), meshes) for pose in poses)

    way_in = [along_z(z) for z in (40, 30, 22, 16, 12, 8, 4, 0)]
    across = Pose(x_axis=(0, 0, -1), z_axis=(1, 0, 0))
    for outer, inner, turn in ((cage, race, spun(0)), (bell, cage, spun(30))):
        assert not jams(outer, inner, *(turn @ step @ across for step in way_in))
        assert not jams(outer, inner, *(tilted(angle) for angle in (60, 30)))
        assert jams(outer, inner, *way_in)


def test_a_ball_weighs_what_a_sphere_does():
    _, assembly, meshes = built("rzeppa_joint")
    ball = assembly.parts[3]
    assert meshes[ball.id].volume == approx(np.pi / 6 * ball.body.length**3, rel=0.01)
