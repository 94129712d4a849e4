"""The kind `tyre_cutter`: the published figures, its statics, its sizing, and what it refuses."""

import math
import tomllib

import pytest
from designs.cutters import cutter
from designs.helpers import ROOT
from pytest import approx

import drivecad

PUBLISHED = ROOT / "params/published/tyre_cutter.toml"


def outcome(source, **overrides):
    results = drivecad.load(source, {key.replace("__", "."): each for key, each in overrides.items()}).check()
    values = {key: each.value for key, each in results.values.items()}
    return values, {check.id: check for check in results.checks}


def failing(checks):
    return {id for id, check in checks.items() if not check.passed}


@pytest.fixture(scope="module")
def published():
    return outcome(PUBLISHED)


@pytest.fixture(scope="module")
def example():
    return drivecad.load(ROOT / "params/tyre_cutter.toml")


@pytest.mark.parametrize(
    ("key", "value", "share"),
    [
        ("cut.force", 157.9, 0.001),
        ("cut.measured_force", 0.53 * 2630, 1e-9),
        ("drive.torque", 44.8, 0.001),
        ("drive.power", 0.19 * 0.7457, 0.01),
        ("gearmotor.ratio", 60, 0),
        ("gearmotor.stall_torque", 119, 0.005),
        ("largest.diameter", 641.4, 1e-9),
        ("largest.speed", 30 * 10 / 16, 1e-9),
        ("section.k_a", 0.899, 0.001),
        ("section.endurance_limit", 142.4, 0.005),
        ("section.fatigue_safety", 4.28, 0.002),
        ("frame.stock_bars", 3, 0),
    ],
)
def test_the_published_figures(published, key, value, share):
    assert published[0][key] == approx(value, rel=share)


def test_the_published_machine_fails_at_its_wheel_seat_its_mast_and_in_tipping(published):
    assert {"stall.shaft.wheel_seat.keyway.yield", "mast.stress", "frame.tipping"} <= failing(published[1])


def test_its_levers_keys_and_bearing_follow_from_statics(published):
    values, checks = published
    assert values["drive.needed_force"] == approx((157.887 * 325.7 / 203.2 + 0.05 * 294.2) / (1 - 0.05 / 0.8), rel=1e-3)
    assert values["idler_lever.hand_force"] > 294 / 0.8 * 120 / 580 * 0.999  # as on the tyre that leaves it level
    stall = 372.85 / math.pi
    assert checks["stall.shaft.wheel_seat.key.pressure"].value == approx(
        410 / (2000 * stall / (20 * 2.5 * 22)), rel=1e-3
    )
    moment = 25 * 9.80665 * 580
    stress = 6 * moment * 50.8 / (20 * (50.8**3 - 15.875**3))
    assert checks["stall.idler_lever.bending"].value == approx(235 / stress, rel=1e-3)
    assert values["shaft.pillow_block.force_x"] + values["shaft.gearmotor.force_x"] == approx(-294)
    assert values["shaft.pillow_block.axial_load"] == approx(157.887, rel=1e-4)


def test_the_example_passes_and_its_sized_file_gives_the_same_parts(example):
    assert example.check().passed
    again = drivecad.load(tomllib.loads(example._input_files()["sized.toml"].decode()))
    assert not again.check().sized
    assert again._machine.assembly.placements == example._machine.assembly.placements


@pytest.mark.parametrize(
    ("key", "smaller"), [("frame.outrigger", 500), ("shaft.wheel_seat", 20), ("levers.blade_length", 650)]
)
def test_a_step_below_auto_fails_the_check_that_governed(example, key, smaller):
    sized = example.check().sized
    pinned = {name: each.value for name, each in sized.items()}
    assert smaller < sized[key].value
    assert sized[key].governed_by in failing(outcome(ROOT / "params/tyre_cutter.toml", **pinned | {key: smaller})[1])


def test_the_measured_force_gets_a_heavier_machine_that_passes(example):
    values, checks = outcome(cutter(cut={"method": "measured"}))
    assert not failing(checks)
    assert values["cut.force"] == approx(1393.9)
    assert values["blade_lever.hand_force"] == approx(245, rel=0.01)
    assert values["gearmotor.power"] > 4 * example.check().values["gearmotor.power"].value


def test_a_machine_that_no_outrigger_holds_is_bolted_down():
    design = drivecad.load(PUBLISHED, {"frame.outrigger": "auto", "frame.min_tipping_safety": 9})
    results = design.check()
    assert results.sized["frame.outrigger"].value == 0
    assert {part.id: part.quantity for part in results.parts}["foot_plate"] == 4
    assert "frame.tipping" not in {check.id for check in results.checks}
    assert "bolted to the floor" in results.warnings[-1]


def test_a_heavier_cut_lowers_every_safety_and_each_check_can_fail(published):
    lengths = {"levers__idler_length": 580, "levers__blade_length": 670, "idler__bearing": "6201"}
    _, checks = outcome(PUBLISHED, cut__area=2000, cut__strength=8, drive__force=20_000, **lengths)
    safeties = [
        id
        for id, check in checks.items()
        if check.sense == ">=" and id.startswith(("shaft", "stall", "idler", "blade"))
    ]
    assert all(checks[id].value <= published[1][id].value for id in safeties)
    modes = ("idler_lever.bending", "blade_lever.bending", "blade.bending", "holder_screws.pin", "idler_axle.pin")
    modes += ("idler_pivot.pin", "idler_pivot.eye", "blade_pivot.eye", "gearmotor.torque", "shaft.motor_seat.key.shear")
    others = {"gearmotor.power", "gearmotor.radial_load", "pillow_block.life", "idler_bearing.life", "section.fatigue"}
    others |= {"idler_lever.hand_force", "blade_lever.hand_force", "mast.weld", "frame.deflection"}
    others |= {"stall.pillow_block.static_safety", "stall.idler_bearing.static_safety", "stall.blade_pivot.pin"}
    assert {*modes, *(f"stall.{each}" for each in modes), *others} <= failing(checks)


@pytest.mark.parametrize(("arm", "meets"), [(100, True), (200, False)])
def test_an_idler_that_cannot_be_thrown_back_is_warned_of(arm, meets):
    keys = cutter(levers={"bar": "flat 100x30", "pivot": 30}, idler={"arm": arm}, frame={"section": "square 60x3"})
    assert any("lengthen idler.arm" in each for each in drivecad.load(keys).check().warnings) == meets


def test_tyres_that_the_blade_or_the_idler_cannot_serve_fail():
    overrides = {"cut__margin": 90, "tyres__max_sidewall": 300, "idler__arm": 100, "frame__height": 650}
    assert {"blade.reach", "idler.lean", "tyre.floor_room"} <= failing(outcome(PUBLISHED, **overrides)[1])


@pytest.mark.parametrize(
    ("key", "value", "named"),
    [
        ("tyres.smallest", "195/65 R17", "tyres.smallest"),
        ("tyres.largest", "big", "tyres.largest"),
        ("tyres.max_sidewall", 100, "tyres.max_sidewall"),
        ("cut.margin", 110, "cut.margin"),
        ("cut.blade", [10, 6, 50], "cut.blade"),
        ("wheel.diameter", 304.8, "wheel.diameter"),
        ("shaft.wheel_seat", 30, "shaft.pillow_block"),
        ("shaft.screw", 16, "shaft.screw"),
        ("shaft.pillow_block", "UCP299", "shaft.pillow_block"),
        ("gearmotor.power", 4, "gearmotor.power"),
        ("idler.bearing", "6206", "idler.bearing"),
        ("levers.bar", "square 40x2", "levers.bar"),
        ("levers.pivot", 30, "levers.pivot"),
        ("levers.blade_length", 300, "levers.blade_length"),
        ("frame.section", "round 42.4x2", "frame.section"),
        ("frame.outrigger", 100, "frame.outrigger"),
    ],
)
def test_bad_input_names_the_key_to_change(key, value, named):
    with pytest.raises(drivecad.InputError, match=f" {named}: "):
        drivecad.load(PUBLISHED, {key: value})


def test_a_lever_that_cannot_be_long_enough_says_so():
    keys = cutter(cut={"method": "measured"}, levers={"hand_force": 100}, frame={"section": "square 80x4"})
    assert any("nearest fails idler_lever.hand_force" in each for each in drivecad.load(keys).check().warnings)
