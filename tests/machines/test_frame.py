"""The kind `frame`: against beam theory, its cuts and stock, its sizing, and what it refuses."""

import math

import pytest
from designs.frames import fixed, frame, table
from designs.helpers import layout_of
from pytest import approx

import drivecad

E, AREA, INERTIA, TORSION = 206_000, 294, 69_400, 113_000  # of SHS 40×40×2, as EN 10219-2 lists it
BEAM = {"a": (0, 0, 0), "b": (1000, 0, 0)}
PORTAL = {"a": (0, 0, 0), "b": (0, 0, 1500), "c": (2000, 0, 1500), "d": (2000, 0, 0)}


def checked(keys):
    return drivecad.load(keys).check()


def values(keys):
    return {key: each.value for key, each in checked(keys).values.items()}


def failing(keys):
    return {check.id for check in checked(keys).checks if not check.passed}


def cantilever(points=BEAM, member="a b", **load):
    return frame(points, [member], supports=fixed("a"), loads=[{"node": "b", **load}], self_weight=False)


def portal(*loads, **keys):
    return frame(PORTAL, ["a b", "d c", "b c"], loads=list(loads), self_weight=False, supports=fixed("a", "d")) | keys


@pytest.mark.parametrize(("tip", "force"), [((1000, 0, 0), [0, 0, -200]), ((0, 600, 800), [200, 0, 0])])
def test_a_cantilever_bends_as_beam_theory_says(tip, force):
    found = values(cantilever(BEAM | {"b": tip}, force=force))
    assert [found["b.deflection"], found["frame.deflection"]] == approx([200e9 / (3 * E * INERTIA)] * 2, rel=0.002)
    assert found["a-b.stress"] == approx(200e3 * 20 / INERTIA, rel=0.002)
    assert (found["a.reaction"], found["a.moment"]) == approx((200, 200))


def test_a_crank_twists_as_its_torsion_constant_says():
    keys = frame(BEAM | {"c": (1000, 500, 0)}, ["a b", "b c"], supports=fixed("a"), self_weight=False)
    found = values(keys | {"loads": [{"node": "c", "force": [0, 0, -100]}]})
    bending, twist = 100 * (1000**3 + 500**3) / (3 * E * INERTIA), 100 * 500**2 * 1000 / (E / 2.6 * TORSION)
    assert found["c.deflection_z"] == approx(-bending - twist, rel=0.003)


@pytest.mark.parametrize(("roll", "inertia"), [(0, 10 * 50**3 / 12), (90, 50 * 10**3 / 12)])
def test_a_section_stands_on_edge_until_it_is_rolled(roll, inertia):
    keys = cantilever(member=("a b", {"section": "flat 50x10", "roll": roll}), force=[0, 0, -10])
    assert values(keys)["b.deflection"] == approx(10e9 / (3 * E * inertia), rel=1e-3)


def test_an_angle_bends_about_its_principal_axes():
    found, strong, weak = values(cantilever(force=[0, 0, -10]) | {"section": "L 40x4"}), 70_900, 18_600
    sags = [10e9 / (6 * E) * (1 / weak + way / strong) for way in (1, -1)]
    assert [-found["b.deflection_z"], abs(found["b.deflection_y"])] == approx(sags, rel=0.01)


def test_a_simply_supported_beam_carries_a_spread_load_and_its_own_weight():
    supports = [{"node": "a", "type": ["x", "y", "z", "rx"]}, {"node": "b", "type": ["y", "z"]}]
    found = values(frame(BEAM, ["a b"], supports=supports, loads=[{"member": "a-b", "force": [0, 0, -100]}]))
    load = 100 + AREA * 7.85e-3 * 9.80665
    assert found["frame.deflection"] == approx(5 * load * 1e9 / (384 * E * INERTIA), rel=0.002)
    assert found["a-b.bending_moment"] == approx(load / 8, rel=0.002)


def test_a_fixed_portal_sways_as_slope_deflection_says():
    found, k = values(portal({"node": "b", "force": [100, 0, 0]})), 1500 / 2000
    assert found["b.deflection_x"] == approx(100 * 1500**3 / (12 * E * INERTIA) * (3 * k + 2) / (6 * k + 1), rel=0.003)
    assert found["a.moment"] == approx(100 * 1.5 / 2 * (3 * k + 1) / (6 * k + 1), rel=0.003)
    assert found["b-c.bending_moment"] == approx(100 * 1.5 / 2 * 3 * k / (6 * k + 1), rel=0.003)


def test_a_pinned_portal_thrusts_as_kleinlogel_says():
    supports = [{"node": node, "type": ["x", "y", "z", "rx"]} for node in "ad"]
    found = values(portal({"member": "b-c", "force": [0, 0, -1000]}, supports=supports))
    assert found["a.reaction_x"] == approx(1000 * 2000 / (4 * 1500 * (2 * 0.75 + 3)), rel=0.003)


def test_a_column_buckles_at_eulers_load_and_is_rated_below_it():
    keys = cantilever(BEAM | {"b": (0, 0, 2000)}, force=[0, 0, -4000])
    euler = math.pi**2 * E * INERTIA / 4000**2
    assert values(keys)["frame.buckling_factor"] == approx(euler / 4000, rel=0.002)
    (check,) = (each for each in checked(keys).checks if each.id == "frame.buckling")
    assert check.value == approx(0.1079 * AREA * 235 / 4000, rel=0.005)  # curve c at a slenderness of 2.8
    assert failing(keys) == {"frame.buckling"}


def test_the_weld_of_a_bracket_is_rated_as_a_line():
    points = {"a": (0, 0, 0), "b": (0, 0, 500), "c": (0, 0, 900), "d": (400, 0, 500)}
    keys = frame(points, ["a c", ("b d", {"section": "flat 40x10"})], supports=fixed("a"), self_weight=False, throat=1)
    keys["loads"] = [{"node": "d", "force": [0, 0, -400]}]
    force = math.hypot(400 * 400 / (10 * 40 + 40**2 / 3), 400 / 100)
    assert values(keys)["b-d.weld_safety"] == approx(360 / (math.sqrt(3) * 0.8) / force, rel=1e-3)
    assert failing(keys | {"max_deflection": 10}) == {"b-d.weld", "b-d.wall"}  # which bears 156 N·m


def test_stress_and_deflection_fail_under_too_much_load():
    assert failing(cantilever(force=[0, 0, -50])) == set()
    assert failing(cantilever(force=[0, 0, -300])) == {"frame.deflection"}
    assert failing(cantilever(force=[0, 0, -500])) == {"frame.deflection", "a-b.stress"}


def test_only_weights_hold_a_frame_against_tipping():
    def safety(*loads):
        found = values(table(loads=[{"node": "m", "force": [0, 100, 0]}, *loads]))
        return found["frame.tipping_safety"], found["frame.mass"]

    alone, mass = safety()
    assert alone == approx(mass * 9.80665 * 250 / (100 * 700), rel=0.002)
    assert safety({"member": "a-b", "force": [0, 0, -500]})[0] == approx(alone)
    assert safety({"member": "a-b", "mass": 50})[0] == approx(alone + 50 * 9.80665 * 500 / 70_000, rel=1e-3)
    assert "frame.tipping" in failing(table(loads=[{"node": "m", "force": [0, 100, 0]}]))


def test_the_floor_does_not_pull_on_a_foot():
    loads = [
        {"node": "a", "force": [0, 0, -2000]},
        {"node": "c", "force": [0, 0, -2000]},
        {"node": "b", "force": [0, 0, 400]},
    ]
    pinned = [{"node": f"foot_{each}", "type": "pinned"} for each in "abcd"]
    assert values(table(loads=loads, supports=pinned))["foot_b.reaction_z"] < -300
    loose = values(table(loads=loads))
    assert loose["foot_b.reaction"] == 0 < loose["foot_b.deflection_z"]


def test_each_case_is_rated_with_the_loads_that_have_none():
    loads = [{"force": [0, 0, -100]}, {"force": [0, 0, -50], "case": "down"}, {"force": [0, 0, 50], "case": "up"}]
    found = values(cantilever() | {"loads": [each | {"node": "b"} for each in loads]})
    assert found["frame.deflection"] == found["down.frame.deflection"] == approx(3 * found["up.frame.deflection"])


def test_auto_takes_the_lightest_section_that_passes():
    keys = cantilever(force=[0, 0, -1000]) | {"section": "auto", "max_deflection": 100}
    sized = checked(keys).sized["section"]
    assert (sized.value, sized.governed_by) == ("SHS 60×60×3", "a-b.stress")  # W ≥ 8.51 cm³; 60×60×2 has 8.38
    assert checked(keys | {"shape": "round"}).sized["section"].value == "CHS 76.1×2.5"
    hopeless = checked(keys | {"max_deflection": 0.001})
    assert not hopeless.passed
    assert "frame.deflection" in hopeless.warnings[-1]


def cuts(keys):
    layout = layout_of(keys)
    ends = {p.id: [[(c.angle, 2 * c.radius) for c in end] for end in p.body.ends] for p in layout.parts}
    return [(layout.quantity(p), p.body.length, ends[p.id]) for p in layout.parts]


SQUARE, MITRE = [(0, 0)], [(45, 0)]


def test_rails_butt_between_legs_that_run_on_to_their_top():
    assert cuts(table()) == [(4, 720, [SQUARE] * 2), (2, 760, [SQUARE] * 2), (2, 460, [SQUARE] * 2)]


def test_a_mitred_ring_is_cut_to_its_outside_and_the_legs_stop_under_it():
    assert cuts(table(corners="mitre")) == [(2, 840, [MITRE] * 2), (2, 540, [MITRE] * 2), (4, 680, [SQUARE] * 2)]


def test_a_round_rail_is_coped_to_a_larger_leg():
    keys = portal(section="round 60.3x3")
    keys["members"][2]["section"] = "round 33.7x2"
    count, length, ends = cuts(keys)[1]
    assert (count, ends) == (1, [[(0, 60.3)]] * 2)
    assert length == approx(2000 - 2 * math.sqrt(30.15**2 - 16.85**2), abs=0.06)


def test_braces_that_cross_are_joined_and_the_later_is_parted():
    found = values(table(more=["low_d c", "low_c d"]))
    assert found["frame.members"] == 11
    assert {"low_c-d.1.weld_safety", "low_c-d.2.weld_safety"} <= found.keys()


def test_the_kerf_decides_whether_a_bar_gives_one_more_piece():
    keys = table(stock_length=2660)  # two bars hold the 5320 mm of pieces only if nothing is lost
    assert [values(keys | {"kerf": kerf})["frame.stock_bars"] for kerf in (0, 3)] == [2, 3]


@pytest.mark.parametrize(
    ("steel", "warned"),
    [("AISI 4130", True), ("AISI 1018", True), ("C45", True), ("S355J2", False), ("AISI 304", False)],
)
def test_a_steel_that_welding_changes_is_warned_of(steel, warned):
    assert any("soften or crack" in each for each in checked(table(material=steel)).warnings) == warned


def test_a_size_outside_the_table_is_taken_with_a_warning():
    assert "SHS 38.1×38.1×1.6 is not in the table" in checked(table(section="square 38.1x1.6")).warnings[0]


PLATE = {"name": "deck", "node": "m", "size": [200, 100]}


@pytest.mark.parametrize(
    ("keys", "key", "says"),
    [
        (table(section="square 40x50.8"), "section", "too thick"),
        (table(section="channel 40x2"), "section", "not a shape"),
        (table(material="6061-T6"), "material", "steel only"),
        (table(more=["a x"]), "members[8].end", 'no node "x"'),
        (table(more=["a a"]), "members[8].end", "starts"),
        (table(more=["b a"]), "members[8]", "runs along"),
        (table(more=["a b"]), "members[8]", "is taken"),
        (table(depth=35), "members[5]", "too short"),
        (table(stock_length=700), "stock_length", "760 mm"),
        (frame(BEAM, ["a b"]), "supports", "cannot stand"),
        (portal(supports=[{"node": "a"}, {"node": "d"}]), "supports", "can move"),
        (frame(BEAM | {"c": (500, 9, 0)}, ["a b"], supports=fixed("a")), "nodes[2].at", "9 mm away"),
        (frame(PORTAL, ["a b", "d c"], supports=fixed("a", "d")), "members[1]", "not joined"),
        (portal({"node": "b"}), "loads[0]", "give a force"),
        (portal({"member": "b-c", "moment": [1, 0, 0]}), "loads[0].moment", "at a node"),
        (table(plates=[PLATE | {"node": "low_a"}]), "plates[0]", "passes through"),
        (table(plates=[{"name": "p", "at": [400, 250, 300], "size": [50, 50]}]), "plates[0]", "no member"),
        (table(plates=[PLATE | {"holes": [{"at": [95, 0], "diameter": 11}]}]), "plates[0].holes[0]", "edge"),
        (
            table(plates=[{"name": "p", "node": "m", "outline": [[0, 0], [90, 60], [90, 0], [0, 30]]}]),
            "outline",
            "cross",
        ),
    ],
)
def test_bad_input_names_its_key(keys, key, says):
    with pytest.raises(drivecad.InputError) as error:
        drivecad.load(keys)
    assert f"{key}: " in str(error.value)
    assert says in str(error.value)


def test_members_that_pass_through_each_other_without_a_joint_are_refused():
    keys = table(more=["low_d c", "p q"])
    keys["nodes"] += [{"name": "p", "at": [800, 500, 100]}, {"name": "q", "at": [0, 480, 700]}]
    with pytest.raises(drivecad.InputError, match="p-q runs into"):
        drivecad.load(keys)


def tee(force, tube="square 100x4", member="square 50x4", tip=(200, 0, 500), more=()):
    """A member 500 long on the middle of a short tube that is held at both ends."""
    points = {"a": (0, 0, 0), "b": (400, 0, 0), "m": (200, 0, 0), "c": tip, **dict(more)}
    members = ["a b", *((f"m {name}", {"section": member}) for name in ("c", *dict(more)))]
    loads = [{"node": "c", "force": force}]
    return frame(points, members, section=tube, supports=fixed("a", "b"), loads=loads, self_weight=False)


@pytest.mark.parametrize(
    ("force", "safety"), [([0, 0, 10_000], 28_790 / 10_000), ([1000, 0, 0], 907.7 / 500), ([0, 1000, 0], 933.2 / 500)]
)
def test_a_narrow_member_is_limited_by_the_wall_under_it(force, safety):
    """By hand, the wall bears 28 790 N, 907.7 N·m in the plane and 933.2 N·m out of it."""
    assert values(tee(force))["m-c.wall_safety"] == approx(safety, rel=1e-3)
    assert failing(tee(force) | {"max_deflection": 9}) == ({"m-c.wall"} if safety < 2 else set())


def test_the_face_is_that_on_which_the_member_stands():
    def bears(**keys):
        found = (check.terms["N_R"] for check in checked(tee([0, 0, 9], **keys)).checks if check.id == "m-c.wall")
        return next(found, None)

    assert bears(tube="RHS 100x50x4", tip=(200, 500, 0)) == approx(28_790, rel=1e-3)
    assert bears(tube="RHS 100x50x4") is None  # as wide as the face
    assert bears(member="round 50x4") == approx(28_790 * math.pi / 4, rel=1e-3)
    tubes = {"tube": "round 100x4", "member": "round 50x4"}
    assert bears(**tubes) == approx(3760 * 12.5**0.2 * 6.35, rel=1e-3)
    assert bears(**tubes, more=[("d", (200, 0, -500))]) == approx(3760 * 5.2 / 0.595, rel=1e-3)


def test_a_wall_rated_beyond_its_range_says_so():
    said = (" ".join(checked(tee([0, 0, 9], member=f"square {size}x2")).warnings) for size in (20, 30))
    assert ["beyond its range" in each for each in said] == [True, False]
