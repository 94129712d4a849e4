"""The kind `wheel_hub`: the published figures, statics, sizing, and a failure of every check."""

import math
import tomllib
from functools import cache

import pytest
from designs.helpers import layout_of
from designs.hubs import FRONT, PUBLISHED, REAR, given_forces, random_hub, saloon
from pytest import approx

import drivecad
from drivecad.features.volume import expected_volume

# Rivera Parejas and Virgillo, 2019: F_x, F_y, F_z, M_x, M_y, M_z.
TABLE = {
    "front": {
        "static": (0, 0, 912),
        "braking": (1571, 0, 1492, -33.3, -313.7, 35.0),
        "turn_braking": (954, -3542, 2109, -754.4, -190.5, 21.3),
        "driving": (0, 0, 415, -9.3, 0, 0),
        "turn_driving": (0, -1991, 1402, -428.9, 0, 0),
        "turn": (0, -3491, 1857, -738.6, 0, 0),
    },
    "rear": {
        "static": (0, 0, 958),
        "braking": (1048, 0, 378, -8.4, -209.3, 23.4),
        "turn_braking": (636, -2386, 1420, -508.2, -127.0, 14.2),
        "driving": (-2245, 0, 1456, -32.5, 448.3, -50.1),
        "turn_driving": (-1010, -2656, 1870, -572.1, 201.7, -22.5),
        "turn": (0, -3515, 1870, -743.6, 0, 0),
    },
}


@cache
def checked(file):
    return drivecad.load(file).check()


def values_of(results):
    return {key: each.value for key, each in results.values.items()}


def failing(results):
    return {check.id for check in results.checks if not check.passed}


@cache
def sized_text(file):
    return drivecad.load(file)._input_files()["sized.toml"].decode()


@pytest.mark.parametrize("axle", TABLE)
def test_the_published_loads(axle):
    values = values_of(checked(PUBLISHED[axle]))
    for case, printed in TABLE[axle].items():
        names = [f"{case}.{what}_{axis}" for what in ("force", "moment") for axis in "xyz"][: len(printed)]
        assert [values[name] for name in names] == approx(printed, rel=0.01 if "turn" in case else 0.005, abs=0.06)


@pytest.mark.parametrize("axle", TABLE)
def test_the_published_clamp_and_pins(axle):
    printed = {"wheel.torque": 320.2, "clamp.friction_force": 16109, "clamp.friction_radius": 39.75}
    printed |= {"clamp.tightening_torque": 413, "pins.force": 2001, "pins.shear_stress": 17.7}
    values = values_of(checked(PUBLISHED[axle]))
    assert {key: values[key] for key in printed} == approx(printed, rel=0.002)


def test_the_published_tripod_and_bars():
    values = values_of(checked(PUBLISHED["rear"]))
    printed = {
        "track.roller_force": 5973,
        "bar.launch_torque": 237,
        "bar.launch_safety": 4.38,
        "bar.drive_safety": 3.24,
    }
    assert {key: values[key] for key in printed} == approx(printed, rel=0.002)
    assert (values["bar.left_length"], values["bar.right_length"], values["bar.length"]) == (397, 404, 404)
    assert drivecad.load(PUBLISHED["rear"], {"side": "left"}).check().values["bar.length"].value == 397


@pytest.mark.parametrize(("axle", "grams"), [("front", 430), ("rear", 553)])
def test_the_published_masses(axle, grams):
    assert expected_volume(layout_of(PUBLISHED[axle]).parts[0]) * 2.81e-3 == approx(grams, rel=0.2)


def test_the_published_front_bearings_carry_twice_their_rating_and_the_rear_ones_hold():
    front, rear = (checked(PUBLISHED[axle]) for axle in TABLE)
    arm = front.values["hub.face_to_bearing"].value + 4.5  # on which the wheel's weight relieves them
    assert front.values["turn.inner_bearing.radial_load"].value == approx((738.6e3 - 1857 * arm) / 41, rel=0.01)
    assert front.values["inner_bearing.static_safety"].value == approx(0.5, abs=0.02)
    assert {"inner_bearing.static_safety", "outer_bearing.static_safety", "clamp.opening"} <= failing(front)
    assert rear.values["bearings.span"].value == approx(40 + 80 * math.tan(math.radians(25)))
    assert not any("bearing" in id for id in failing(rear))


def test_a_lifted_wheel_is_reported_and_its_load_is_rated():
    results = checked(FRONT)
    assert "turn_braking: the inner rear wheel lifts." in results.warnings
    values, rear = values_of(results), values_of(checked(REAR))
    beyond = rear["turn_braking.force_z"] - 2 * (958.3 - 0.85 / 1.4 * 580.1)
    assert values["turn_braking_lifted.force_z"] - values["turn_braking.force_z"] == approx(beyond * 1250 / 1326, 2e-3)
    assert values["outer_bearing.axial_load"] == approx(-values["turn_braking_lifted.force_y"])
    tall = drivecad.load(FRONT, {"vehicle.centre_of_gravity": 420}).check()
    assert "turn: both inner wheels lift, so the car cannot hold this turn." in tall.warnings


@pytest.mark.parametrize(("bearing", "pins", "warned"), [("6011", 4, False), ("6011", 8, True), ("6010", 4, True)])
def test_a_hub_beyond_its_fitted_factors_says_so(bearing, pins, warned):
    results = drivecad.load(given_forces(bearings={"designation": bearing}, pins={"count": pins})).check()
    assert any("are fitted for" in each for each in results.warnings) == warned


@pytest.mark.parametrize(("angle", "pads"), [(90, -1j), (0, 1), (-90, 1j)])
def test_the_bearings_balance_the_tyre_and_the_caliper(angle, pads):
    keys = given_forces(bearings={"designation": "6011", "spacer": 42}, brake={"caliper_angle": angle, "offset": 36})
    values = values_of(drivecad.load(keys).check())
    face, span = values["hub.face_to_bearing"] + 9, 60  # from the middle of the outer bearing
    inner = (2000 * (face - 20) - 3000 * 200) / span
    assert values["turn.inner_bearing.radial_load"] == approx(abs(inner))
    assert values["turn.outer_bearing.radial_load"] == approx(abs(2000 + inner))
    assert (values["turn.inner_bearing.axial_load"], values["turn.outer_bearing.axial_load"]) == (0, 3000)
    caliper = pads * 1500 * 200 / 85
    moment = (1500 + 1400j) * (face - 20) + caliper * (face - 36 - 2)
    assert values["stop.inner_bearing.radial_load"] == approx(abs(moment) / span)
    assert values["stop.outer_bearing.radial_load"] == approx(abs(1500 + 1400j + caliper + moment / span))


@pytest.mark.parametrize("source", [FRONT, REAR, saloon("front"), saloon("rear"), given_forces()], ids=range(5))
def test_a_sized_hub_passes_and_its_sizes_rebuild_it(source):
    design = drivecad.load(source)
    assert failing(design.check()) == set()
    again = drivecad.load(tomllib.loads(design._input_files()["sized.toml"].decode()))
    assert again._machine.assembly.placements == design._machine.assembly.placements
    assert not again.check().sized


@pytest.mark.parametrize(
    ("key", "less"),
    [("wall", 0.5), ("nose_wall", 0.5), ("lobe_thickness", 1), ("bearings.spacer", 2), ("nut.preload", 1000)],
)
def test_a_size_is_the_least_that_passes(key, less):
    chosen = checked(FRONT).sized[key]
    assert chosen.governed_by in failing(
        drivecad.load(tomllib.loads(sized_text(FRONT)), {key: chosen.value - less}).check()
    )


FAILURES = {
    "inner_bearing.static_safety outer_bearing.static_safety": {"bearings.spacer": 10},
    "outer_bearing.thrust": {"bearings.designation": "61813"},
    "inner_bearing.distance outer_bearing.distance shoulder.duty lobe.duty brake_lobe.duty": {"life": 1e6},
    "clamp.slip clamp.opening": {"nut.preload": 20_000},
    "face.crushing seat.crushing pins.socket": {"wheel.material": {"base": "6061-T6", "yield_strength": 30}},
    "thread.stripping bearing_thread.stripping nut.collar": {"nut.material": {"base": "6061-T6", "yield_strength": 40}},
    "thread.tightening thread.notch_yield thread.duty spigot.notch_yield spigot.duty lobe.notch_yield": {
        "nut.preload": 300_000
    },
    "pins.shank": {"pins.material": {"base": "C22", "yield_strength": 100}},
    "pins.eye": {"pins.fit": "zc8"},
    "pins.grip": {"pins.fit": "p6"},
    "brake.screws brake_lobe.notch_yield": {"vehicle.front_brakes": 1, "vehicle.dynamic_factor": 2.5},
    "shoulder.notch_yield bearing_thread.notch_yield bearing_thread.duty": {
        "wall": 2,
        "vehicle.dynamic_factor": 3,
        "life": 1e5,
    },
}
DRIVEN_FAILURES = {
    "track.notch_yield track.duty": {"material": {"base": "7075-T6", "ultimate_strength": 120, "yield_strength": 100}},
    "tripod.articulation tripod.plunge": {"bar.bump": 90},
    "hub.undercut": {"bearings.designation": "61915", "brake.pitch_radius": 56, "brake.offset": 34},
    "inner_bearing.thrust": {"cases": [{"force": [-2000, 9000, 1000]}]},
}


@pytest.mark.parametrize("ids", [*FAILURES, *DRIVEN_FAILURES])
def test_each_check_can_fail(ids):
    changes, data = (FAILURES | DRIVEN_FAILURES)[ids], tomllib.loads(sized_text(FRONT if ids in FAILURES else REAR))
    if "cases" in changes:
        del data["vehicle"]
    assert set(ids.split()) <= failing(drivecad.load(data, changes).check())


def test_every_check_of_the_hub_is_among_those():
    tested = {id for ids in (*FAILURES, *DRIVEN_FAILURES) for id in ids.split()}
    assert {check.id for check in checked(REAR).checks if "hub" in check.parts} <= tested
    assert {check.id for check in checked(FRONT).checks} <= tested


def test_more_load_never_gives_more_safety():
    data = tomllib.loads(sized_text(REAR))
    light, heavy = (drivecad.load(data, {"vehicle.dynamic_factor": each}).check().checks for each in (1.4, 1.7))
    assert all(
        more.margin <= less.margin + 1e-9 for less, more in zip(light, heavy, strict=True) if "bar." not in less.id
    )


def test_the_nut_has_the_hand_of_its_side():
    for side, hand in (("right", "left"), ("left", "right")):
        parts = {part.id: part for part in layout_of(given_forces(side=side)).parts}
        assert (parts["hub"].features[1].hand, parts["centre_nut"].features[0].hand) == (hand, hand)


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"cases[0].lateral": 1}, "cases[0].force"),
        ({"cases[1].share": 0.5}, "cases"),
        ({"cases[1].name": "turn"}, "cases[1].name"),
        ({"cases[1].force": [-900, 0, 900], "driven": False}, "driven"),
        ({"bar": {"centres": [340, 340]}}, "bar"),
        ({"bearings.designation": "30208"}, "bearings.designation"),
        ({"bearings.designation": "61999"}, "bearings.designation"),
        ({"nut.thread": "M48x1.5", "wheel.centre_bore": 48}, "wheel.centre_bore"),
        ({"wheel.centre_thickness": 9}, "wheel.centre_thickness"),
        ({"pins.pitch_radius": 25}, "pins.pitch_radius"),
        ({"brake.offset": 16}, "brake.offset"),
        ({"brake.bolt": 7}, "brake.bolt"),
        ({"nut.seat_angle": 175}, "nut.seat_angle"),
    ],
)
def test_bad_input_names_its_key(changes, key):
    with pytest.raises(drivecad.InputError) as caught:
        drivecad.load(given_forces(), changes)
    assert str(caught.value).split("\n")[0].count(f"{key}:") == 1


def test_a_soft_hub_gets_pins_whose_fit_it_bears():
    assert drivecad.load(random_hub(2), {"material": "6082-T6"}).check().passed
