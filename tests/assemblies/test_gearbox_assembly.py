"""The gearbox as solids: no clash, every piece held, and an order in which it goes together."""

import re
from collections import Counter
from dataclasses import replace
from functools import cache, cached_property, partial
from itertools import pairwise, product

import manifold3d
import numpy as np
import pytest
from designs.gearboxes import loaded

from drivecad.assemblies.interference import clashes
from drivecad.assemblies.placed import numbered
from drivecad.exports.step import assembly_step, step_entities
from drivecad.features.assembly import Assembly, Placement
from drivecad.work import Job, run

FRONT, REAR = -1, 1


class Piece:
    def __init__(self, name, placement, mesh):
        self.name, self.part, self.group = name, placement.part, placement.group
        self.mesh = mesh.placed(placement.pose.matrix)
        self.low, self.high = self.mesh.vertices.min(axis=0), self.mesh.vertices.max(axis=0)
        self.axis = placement.pose.origin[:2]

    @cached_property
    def solid(self):
        vertices, triangles = np.ascontiguousarray(self.mesh.vertices), self.mesh.triangles.astype(np.uint64)
        return manifold3d.Manifold(manifold3d.Mesh64(vertices, triangles))

    @cached_property
    def slices(self):
        """(z, outline), in each of its plain stretches and at a few more places."""
        levels = np.unique(self.mesh.vertices[:, 2].round(2))
        plain = [(low + high) / 2 for low, high in pairwise(levels) if high - low > 0.7]
        spread = np.linspace(levels[0] + 0.6, levels[-1] - 0.6, 4)
        return [(z, self.solid.slice(z).simplify(0.01)) for z in sorted({*plain[:: 1 + len(plain) // 16], *spread})]

    def in_line_with(self, other):
        """Gears in mesh screw into each other, and neither hold nor hinder each other."""
        meshing = self.part.family == other.part.family == "gear" and self.axis != other.axis
        apart = (self.low[:2] >= other.high[:2]).any() or (other.low[:2] >= self.high[:2]).any()
        return other is not self and not meshing and not apart


def overlap(first, second):
    common = first ^ second
    return not common.is_empty() and not common.offset(-0.04, manifold3d.JoinType.Miter).is_empty()


@cache
def hinders(front, rear):
    """Whether `front` strikes `rear` on its way out to the rear, or `rear` it on its way out to the front."""
    pairs = product(front.slices, rear.slices) if front.in_line_with(rear) and front.low[2] < rear.high[2] else ()
    return any(z < other_z and overlap(outline, other) for (z, outline), (other_z, other) in pairs)


def is_free(piece, way, others):
    """A ring is spread, a nut is unscrewed, and a key is lifted out once nothing lies over it."""
    others = [each for each in others if each is not piece]
    if piece.part.family == "key":
        round_it = (each for each in others if each.part.family in ("gear", "spacer") and each.in_line_with(piece))
        covering = (each for each in round_it if each.low[2] < piece.high[2] and piece.low[2] < each.high[2])
        return not any(each.axis[1] == pytest.approx(piece.axis[1], abs=20) for each in covering)
    if piece.part.family == "ring" or piece.name.startswith("nut"):
        return True
    return not any(hinders(piece, each) if way == REAR else hinders(each, piece) for each in others)


def take_off(pieces, left, way):
    """One by one, in any order that works. Returns the names of those that are stuck."""
    pieces = sorted(pieces, key=lambda each: -way * (each.low[2] + each.high[2]))
    while free := next((each for each in pieces if is_free(each, way, left)), None):
        pieces.remove(free)
        left.remove(free)
    return [each.name for each in pieces]


def take_off_whole(pieces, left, way):
    for each in pieces:
        left.remove(each)
    return [each.name for each in pieces if each.part.family != "key" and not is_free(each, way, left)]


@pytest.fixture(scope="module")
def model():
    return loaded("single_seater").build()


@pytest.fixture(scope="module")
def layout():
    return loaded("single_seater")._machine.assembly


@pytest.fixture(scope="module")
def pieces(model, layout):
    return [Piece(name, placement, model.parts[placement.part.id].mesh) for name, placement in numbered(layout)]


def clashes_of(model, placements, motion=None):
    meshes = {id: part.mesh for id, part in model.parts.items()}
    return clashes(Assembly(tuple(placements), motion=motion), meshes)


def turned(pose, degrees):
    return replace(pose.carried(degrees), origin=pose.origin)


def test_every_gear_is_selected_and_turned_without_a_clash(model, layout):
    assert model.results.passed
    assert model.results.checks[-1].id == "assembly.interference"
    assert Counter(gear for _, gear in layout.motion.sweep) == dict.fromkeys(range(-1, 5), 3)
    assert "single_hub" in model.parts
    assert [each[2] for each in model.results.allowed_overlaps] == ["thread M8"]


@pytest.mark.slow
def test_the_published_gearbox_builds_without_a_clash():
    check = loaded("published").build().results.checks[-1]
    assert (check.id, check.passed, check.detail) == ("assembly.interference", True, "")


@pytest.mark.parametrize(("gear", "name"), [(-1, "reverse"), (1, "first"), (2, "second"), (3, "third"), (4, "fourth")])
def test_the_dogs_drive_once_their_backlash_is_taken_up(model, layout, gear, name):
    def strikes(selected, degrees):
        poses = zip(layout.placements, layout.motion.poses((40, selected)), strict=True)
        placed = [
            Placement(each.part, turned(pose, degrees) if each.part.id == "dog_ring" else pose)
            for each, pose in poses
            if each.part.id in ("dog_ring", f"{name}_wheel")
        ]
        return bool(clashes_of(model, placed))

    # Two sets of six dogs of 24° leave 6° to either side.
    assert [strikes(gear, degrees) for degrees in (-7, -5, 5, 7)] == [True, False, False, True]
    assert not strikes(0, 7)
    assert not strikes(0, 30)


def test_a_wheel_a_quarter_of_a_tooth_out_is_caught_in_the_pose_that_shows_it(model, layout):
    chosen = [index for index, each in enumerate(layout.placements) if each.part.id.startswith("second_")]
    quarter = 90 / model.results.values["second_wheel.teeth"].value

    def poses(values):
        pinion, wheel = (layout.motion.poses(values)[index] for index in chosen)
        return pinion, turned(wheel, quarter * (values[1] == 2))

    motion = replace(layout.motion, poses=poses, sweep=((31, 1), (31, 2)))
    (clash,) = clashes_of(model, [layout.placements[index] for index in chosen], motion)
    assert clash.parts == ("second_pinion", "second_wheel")
    assert clash.pose == "at rotation 31 deg, gear 2"
    assert clash.volume > 1


def meets(piece, way, play, others):
    shift = way * (play + 0.02)
    near = [
        each
        for each in others
        if each.in_line_with(piece) and each.low[2] < piece.high[2] + shift and piece.low[2] + shift < each.high[2]
    ]
    moved = piece.solid.translate((0, 0, shift))
    return any(
        (moved ^ each.solid).volume() > (piece.solid ^ each.solid).volume() + 0.02
        for each in sorted(near, key=lambda each: len(each.mesh.triangles))
    )


def test_every_piece_is_located_both_ways(pieces, model):
    """But for the nuts and rods, which their threads hold. A dog ring has its travel, as the fork is not drawn."""
    plays = {"dog_ring": model.results.values["dog_ring.travel"].value + 0.6, "cage": 1.6}
    loose = [
        (piece.name, way)
        for piece, way in product(pieces, (FRONT, REAR))
        if not piece.name.startswith(("nut", "rod"))
        and not meets(piece, way, next((play for id, play in plays.items() if piece.name.startswith(id)), 0.2), pieces)
    ]
    assert loose == []
    wheel = next(each for each in pieces if each.name == "first_wheel")
    bare = [each for each in pieces if not each.name.startswith("thrust_washer")]
    assert [meets(wheel, way, 0.2, bare) for way in (FRONT, REAR)].count(False) == 1


@pytest.mark.parametrize(
    ("group", "shaft", "way"),
    [
        ("input_shaft_assembly", "input_shaft", FRONT),
        ("countershaft_assembly", "countershaft", FRONT),
        ("output_shaft_assembly", "output_shaft", FRONT),
        ("idler_assembly", "idler_pin", REAR),
    ],
)
def test_each_sub_assembly_is_stacked_from_one_end(pieces, group, shaft, way):
    own = [each for each in pieces if each.group == group]
    carried = [each for each in own if each.name != shaft]
    assert take_off(carried, list(own), way) == []
    if shaft in ("output_shaft", "idler_pin"):  # the end of the spline, or the head, is in the way
        assert take_off(carried, list(own), -way)


def test_it_comes_apart_in_the_reverse_order_of_its_notes(pieces):
    left, at = list(pieces), {each.name: each for each in pieces}

    def loose(low, high):
        """Those in no sub-assembly, by their middles."""
        return [each for each in left if not each.group and low < (each.low[2] + each.high[2]) / 2 < high]

    def group(name):
        return [each for each in left if each.group == name]

    assert not is_free(at["centre_plate"], FRONT, left)
    assert take_off([each for each in left if each.part.family == "fastener"], left, FRONT) != []  # the rear washers
    assert take_off([each for each in left if each.part.family == "fastener"], left, REAR) == []
    assert take_off(loose(-np.inf, at["front_plate"].high[2] - 0.1), left, FRONT) == []
    behind = [each for each in loose(at["rear_plate"].low[2], np.inf) if each.name != "rear_plate"]
    assert take_off(behind, left, REAR) == []
    assert take_off(loose(-np.inf, at["input_plate"].low[2]), left, FRONT) == []
    assert take_off_whole(group("input_shaft_assembly"), left, FRONT) == []
    assert take_off_whole([at["rear_plate"], *group("idler_assembly")], left, REAR) == []
    assert take_off(loose(-np.inf, np.inf), left, FRONT) == []
    assert {each.group for each in left} == {"countershaft_assembly", "output_shaft_assembly"}


def test_the_step_file_holds_each_part_and_sub_assembly_once(model, layout):
    jobs = [Job(id, "", partial(step_entities, each)) for id, each in model.parts.items()]
    text = assembly_step("box", "", layout, dict(zip(model.parts, run(jobs), strict=True))).decode()
    products = re.findall(r"= PRODUCT\(\s*'([^']*)'", text)
    assert sorted(products) == sorted(["box", *model.parts, *(group.id for group in layout.groups)])
    assert text.count("MANIFOLD_SOLID_BREP(") == len(model.parts) < len(layout.placements)
    assert text.count("NEXT_ASSEMBLY_USAGE_OCCURRENCE(") == len(layout.placements) + len(layout.groups)


def test_the_mass_is_that_of_the_parts_list(model):
    listed = sum(each.mass * each.quantity for each in model.results.parts)
    assert model.results.values["assembly.mass"].value == pytest.approx(listed)
