"""The cardan shaft's calculation. The published figures are Leiva Villavicencio's (2014), recomputed."""

import tomllib
from functools import cache
from math import cos, pi, radians, sin, sqrt, tan

import pytest
from designs.cardans import cardan, random_cardan, with_joints
from designs.helpers import ROOT
from pytest import approx

import drivecad
from drivecad.machines.cardan_shaft.schema import CardanParameters
from drivecad.params.common import Parameters
from drivecad.params.schema import held_table

EXAMPLE = ROOT / "params" / "cardan_shaft.toml"
ZIL, KAMAZ = (ROOT / "params" / "published" / f"cardan_{name}.toml" for name in ("zil", "kamaz"))


def numbers(results):
    return {key: each.value for key, each in results.values.items()}


def failed(results):
    return {check.id for check in results.checks if not check.passed}


def weakest(results):
    (check,) = (each for each in results.checks if each.id.endswith(".weakest"))
    return check


def sized_keys(design):
    return tomllib.loads(design._input_files()["sized.toml"].decode())


@cache
def _fixed():
    return drivecad.load(cardan())


def fixed(**overrides):
    """A passing shaft with every size given, and then changed."""
    return drivecad.load(sized_keys(_fixed()), overrides)


PUBLISHED = {
    "trunnion.force": (49_789, 33_870),
    "trunnion.bending_stress": (335.0, 114.7),
    "trunnion.shear_stress": (87.0, 38.4),
    "arm.bending_stress": (165.9, 79.0),
    "arm.torsion_stress": (86.6, 38.2),
    "needles.allowed_load": (20_090, 27_490),
    "solid_end.shear_stress": (104.8, 115.6),
    "tube.shear_stress": (238.7, 226.0),
    "joint_1.fluctuation": (3.06, 3.06),
}


@pytest.mark.parametrize(("column", "file", "safety", "element"), [(0, ZIL, 0.40, "needles"), (1, KAMAZ, 0.81, "tube")])
def test_the_barges_shafts_fail_at_needles_and_tube(column, file, safety, element):
    results = drivecad.load(file).check()
    values = numbers(results)
    assert {key: values[key] for key in PUBLISHED} == approx({k: v[column] for k, v in PUBLISHED.items()}, rel=0.002)
    assert values["needles.safety"] == approx(safety, abs=0.005)
    assert {"needles.capacity", "needles.life", "tube.shear"} <= failed(results)
    assert weakest(results).id == f"{element}.weakest"


def test_the_weakest_element_is_just_met_at_the_torque_capacity():
    keys = sized_keys(drivecad.load(ZIL))
    capacity = numbers(drivecad.load(keys).check())["shaft.torque_capacity"]
    assert failed(drivecad.load(keys, {"torque": 0.999 * capacity}).check()) <= {"arm.eye.peak"}
    assert "needles.life" in failed(drivecad.load(keys, {"torque": 1.001 * capacity}).check())


def test_a_tempered_tube_is_warned_of():
    assert "soften or crack 25CrMo4" in drivecad.load(EXAMPLE, {"tube.material": "25CrMo4"}).check().warnings[0]


def test_the_example_carries_the_same_drive():
    results = drivecad.load(EXAMPLE).check()
    values = numbers(results)
    assert results.passed and not results.warnings
    assert (values["shaft.peak_torque"], values["shaft.speed"], values["joint_2.angle"]) == (4903.25, 2600, 10)
    assert results.sized["cross.trunnion_diameter"].governed_by == "needles.life"
    assert values["shaft.length"] == approx(1200)


def test_power_gives_the_torque_that_the_source_misprints():
    keys = cardan(power=155, speed=2600, ratio=2, service_factor=1.5)
    del keys["torque"]
    values = numbers(drivecad.load(keys).check())
    assert (values["shaft.peak_torque"], values["shaft.speed"]) == approx((569.3 * 3, 1300), rel=1e-4)


def test_a_long_fast_shaft_is_governed_by_its_critical_speed():
    fast, slow = (drivecad.load(cardan(torque=200, speed=speed, length=1400, angle=4)).check() for speed in (6000, 600))
    assert fast.passed and weakest(fast).id == "shaft.weakest"
    assert fast.sized["tube.diameter"].governed_by == "shaft.critical_speed"
    assert slow.sized["tube.diameter"].governed_by == "tube.shear"
    assert fast.sized["tube.diameter"].value > 2 * slow.sized["tube.diameter"].value


def test_a_very_long_shaft_whirls_and_twists_as_its_tube_alone():
    values = numbers(fixed(length=7000, **{"tube.diameter": 50, "tube.wall": 4}).check())
    span = (values["shaft.joint_centres"] + 20) / 1000
    plain = 30 * pi / span**2 * sqrt(206e9 / 7850) * sqrt(0.05**2 + 0.042**2) / 4
    assert values["shaft.critical_speed"] == approx(plain, rel=0.005)
    polar = pi / 32 * (50**4 - 42**4)
    assert values["tube.twist"] == approx(600e3 * values["tube.length"] / (79_231 * polar) * 180 / pi, rel=1e-4)


def test_parallel_flanges_load_the_supports_with_a_couple_alone():
    values = numbers(fixed().check())
    assert values["shaft.side_force"] == approx(0, abs=1e-6)
    for key in ("input_support.near", "input_support.far", "output_support.near", "output_support.far"):
        assert values[f"{key}_load_without_slip"] == approx(600e3 * tan(radians(10)) / 300)
    assert values["input_support.axial_load"] == approx(values["spline.thrust"] * cos(radians(10)))


def test_flanges_that_converge_add_a_force_across_the_shaft():
    """The makers' formulas for a W: 2·T·sin γ / L, on the overhang."""
    keys = with_joints({"angle": 10}, {"angle": 10, "plane": 0}, input_support={"overhang": 400, "spacing": 200})
    values = numbers(drivecad.load(keys).check())
    centres = values["shaft.joint_centres"]
    force, lever = 2 * 600e3 * sin(radians(10)) / centres, 400 + (900 - centres) / 2
    assert values["shaft.side_force"] == approx(force)
    assert values["input_support.near_load_without_slip"] == approx(force * (lever + 200) / 200)
    assert values["input_support.far_load_without_slip"] == approx(force * lever / 200)


def test_one_joint_is_reported_and_a_wrong_phase_fails():
    one = drivecad.load(with_joints({"angle": 10})).check()
    assert one.passed and numbers(one)["output.fluctuation"] == approx(3.06, abs=0.005)
    speeds = one.diagrams["speed_fluctuation"].series["joint_1"].values
    assert (min(speeds), max(speeds)) == approx((-1.519, 1.543), abs=1e-3)
    assert failed(drivecad.load(with_joints({"angle": 10}, {"angle": 10, "phase": 90})).check()) == {
        "output.fluctuation"
    }
    assert drivecad.load(with_joints({"angle": 6}, {"angle": 8, "phase": 90}, {"angle": 10})).check().passed


def test_the_permitted_unbalance_follows_mass_and_speed():
    values = numbers(fixed().check())
    assert values["balance.permitted_unbalance"] == approx(9549.3 * 16 * values["shaft.estimated_mass"] / 1500 / 20)


def test_every_check_can_fail():
    hard = [
        {"torque": 40_000, "balance.unbalance": 500, "length": 3000, "yoke.spare_angle": 25},
        {"yoke.gap": sized_keys(_fixed())["yoke"]["gap"] - 6},
    ]
    found = [fixed(**each).check() for each in hard]
    every = {check.id for check in found[0].checks if not check.id.endswith(".weakest")}
    assert every - failed(found[0]) - failed(found[1]) == {"output.fluctuation"}


def test_an_arm_in_line_with_its_force_is_not_twisted():
    results = fixed(**{"yoke.arm_offset": 0}).check()
    assert results.passed and numbers(results)["arm.torsion_stress"] == 0


def test_more_load_never_gives_more_safety():
    light, heavy = ({check.id: check.margin for check in fixed(torque=each).check().checks} for each in (500, 700))
    assert [id for id in light.keys() & heavy.keys() if heavy[id] > light[id] + 1e-9] == []


CHANGES = {
    "torque": 650,
    "speed": 1600,
    "ratio": 1.1,
    "service_factor": 1.1,
    "angle": 9,
    "length": 950,
    "min_safety": 1.3,
    "cross.material": "16MnCr5",
    "cross.cup_diameter": 36,
    "needles.count": 20,
    "needles.diameter": 1.5,
    "needles.life": 100,
    "needles.load_share": 0.5,
    "yoke.arm_offset": 3,
    "yoke.spare_angle": 2,
    "yoke.material": "42CrMo4",
    "tube.material": "C22",
    "solid_end.length": 30,
    "solid_end.material": "42CrMo4",
    "slip.travel": 20,
    "slip.spline": "ISO 14 8x32x36",
    "slip.engaged_length": 40,
    "slip.friction": 0.2,
    "flange.diameter": 150,
    "flange.bolt_class": "8.8",
    "flange.friction": 0.2,
    "balance.grade": 6.3,
    "balance.unbalance": 5,
    "limits.fluctuation": 0.01,
    "limits.critical_ratio": 2,
    "limits.twist": 5,
    **{f"{end}_support.{key}": 150 for end in ("input", "output") for key in ("overhang", "spacing")},
    **{f"limits.{key}": 70 for key in ("trunnion_bending", "trunnion_shear", "arm_bending", "arm_torsion", "torsion")},
}


def test_every_key_changes_the_output():
    def output(design):
        return design.check().values, design.check().checks, design._machine.assembly.placements

    before, keys = output(fixed()), sized_keys(_fixed())
    tables = {name: table for name, field in CardanParameters.model_fields.items() if (table := held_table(field))}
    others = {f"{name}.{key}" for name, table in tables.items() for key in table.model_fields} - CHANGES.keys()
    changes = {
        key: keys[name][own] + 0.5 for key in others for name, own in [key.split(".")] if key in _fixed().check().sized
    }
    assert {key.partition(".")[0] for key in others - changes.keys() - {"tube.length"}} <= {
        "joints",
        *Parameters.model_fields,
    }
    assert [key for key, value in (CHANGES | changes).items() if output(fixed(**{key: value})) == before] == []


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"power": 50}, "torque"),
        ({"ratio": 100}, "torque"),
        ({"speed": 9000, "ratio": 0.5}, "ratio"),
        ({"joints": [{"angle": 5}]}, "angle"),
        ({"length": 300}, "length"),
        ({"tube": {"length": 300}}, "length"),
        ({"tube": {"diameter": 30, "wall": 12}}, "tube.wall"),
        ({"tube": {"material": "6082-T6"}}, "tube.material"),
        ({"cross": {"material": "C45"}}, "cross.material"),
        ({"cross": {"trunnion_diameter": 30, "span": 60}}, "cross.span"),
        ({"cross": {"trunnion_diameter": 30, "cup_diameter": 44}}, "cross.cup_diameter"),
        ({"cross": {"trunnion_diameter": 30, "cup_diameter": 35}}, "cross.cup_diameter"),
        ({"cross": {"trunnion_diameter": 27}, "needles": {"count": 32, "diameter": 3}}, "needles.count"),
        ({"cross": {"trunnion_length": 15}, "needles": {"length": 20}}, "needles.length"),
        ({"cross": {"trunnion_diameter": 30}, "yoke": {"arm_length": 20}}, "yoke.arm_length"),
        ({"cross": {"trunnion_diameter": 30}, "yoke": {"arm_width": 20}}, "yoke.arm_width"),
        ({"cross": {"trunnion_diameter": 30}, "yoke": {"eye_diameter": 40}}, "yoke.eye_diameter"),
        ({"cross": {"trunnion_diameter": 30, "span": 110}, "yoke": {"gap": 40}}, "yoke.gap"),
        ({"slip": {"spline": "W40x2", "sleeve_diameter": 42}}, "slip.sleeve_diameter"),
        ({"flange": {"diameter": 140}}, "flange.diameter"),
    ],
)
def test_bad_input_names_its_key(changes, key):
    with pytest.raises(drivecad.InputError) as error:
        drivecad.load(cardan(**changes))
    assert ".".join(map(str, error.value.problems[0].key)) == key


@pytest.mark.parametrize("seed", [0, 3, 10, 25, 26, 37])
def test_the_sized_file_gives_the_same_parts(seed):
    design = drivecad.load(random_cardan(seed))
    again = drivecad.load(sized_keys(design))
    assert not again.check().sized
    assert again._machine.assembly.placements == design._machine.assembly.placements
