"""Every sheet passes its lint, and the lint catches each kind of fault."""

import ast
from dataclasses import replace

import pytest
from designs.gears import random_gear, random_pair
from designs.helpers import EXAMPLES, ROOT, accepted, gear, identity_of, shaft
from designs.shafts import random_shaft

import drivecad
from drivecad.drawings.assembly_sheet import AssemblyDrawing
from drivecad.drawings.lint import lint
from drivecad.drawings.part_sheet import part_sheet
from drivecad.drawings.pieces import along_axes, axes
from drivecad.drawings.shapes import Block, Dimension, Hatch, Note, Text, marks
from drivecad.drawings.words import Words, translations
from drivecad.features.assembly import along_z
from drivecad.features.sizes import defining_sizes


def sheets(source, **overrides):
    identity = identity_of(source, **overrides)
    found = [(part_sheet(part, identity), defining_sizes(part)) for part in identity.assembly.parts if part.made]
    if len(identity.assembly.placements) > 1:
        drawings = [AssemblyDrawing(identity, group) for group in (None, *identity.assembly.groups)]
        found += [(each.sheet(), each.sizes()) for each in drawings]
    return found


def texts(sheet):
    return [mark.text for mark in marks(sheet.shapes) if isinstance(mark, Text)]


LIGHT = ("gear", "gear_pair", "shaft", "hub_front", "tripod_joint")


@pytest.mark.parametrize(
    "file", [pytest.param(each, id=each.stem, marks=[pytest.mark.slow] * (each.stem not in LIGHT)) for each in EXAMPLES]
)
def test_the_examples_are_clean_on_paper_up_to_a2(file):
    for sheet, sizes in sheets(file):
        assert lint(sheet, sizes) == [], sheet.title
        assert sheet.size.real <= 594, sheet.title


SEEDED = [
    (make, seed)
    for make, count in ((random_gear, 12), (random_pair, 4), (random_shaft, 10))
    for seed in accepted(make, [*range(count), *range(1001, 1005, 2)])
]


@pytest.mark.parametrize(("make", "seed"), SEEDED)
def test_seeded_parts_are_clean(make, seed):
    for sheet, sizes in sheets(make(seed)):
        assert lint(sheet, sizes) == [], sheet.title


@pytest.fixture(scope="module")
def keyed():
    segments = (
        {"name": "end", "length": 60, "diameter": 40, "fit": "k6", "keyway": {"length": 40}},
        {"length": 50, "diameter": 50},
    )
    return sheets(shaft(*segments))[0]


def test_a_keyed_seat_reads_as_the_standards_give_it(keyed):
    assert {"Ø40 k6", "+0.018", "+0.002", "12 N9", "−0.043", "5", "+0.2", "110", "C–C", "ISO 2768-mK"} <= set(
        texts(keyed[0])
    )
    assert any(isinstance(shape, Hatch) for shape in keyed[0].shapes)


def edited(sheet, name, change):
    """With the note that shows a size replaced by what `change` makes of it."""

    def notes(block):
        return tuple(new for note in block.notes for new in (change(note) if name in note.shows else (note,)))

    return replace(sheet, blocks=tuple(Block(notes(block)) for block in sheet.blocks))


def test_lint_names_a_missing_or_repeated_size(keyed):
    sheet, sizes = keyed
    assert lint(edited(sheet, "end keyway depth", lambda note: ()), sizes) == ["end keyway depth is missing"]
    assert "length is shown 2 times" in lint(edited(sheet, "length", lambda note: (note, note)), sizes)


def test_lint_catches_a_dimension_that_does_not_measure_what_it_reads(keyed):
    sheet, sizes = keyed
    stretched = edited(
        sheet, "length", lambda note: [replace(note, shapes=(replace(note.shapes[0], scale=2 * sheet.scale),))]
    )
    assert lint(stretched, sizes) == ['a dimension measures 55 but reads "110"']


def test_lint_catches_a_wrong_limit(keyed):
    sheet, sizes = keyed
    other = [replace(size, numbers=(40, 0.025, 0.009)) if size.name == "end diameter" else size for size in sizes]
    assert "without 0.025, 0.009" in lint(sheet, other)[0]


def test_lint_catches_collisions_and_what_leaves_the_frame(keyed):
    sheet, sizes = keyed
    shapes = sheet.shapes
    dimension = next(shape for shape in shapes if isinstance(shape, Dimension))
    hatch = next(shape for shape in shapes if isinstance(shape, Hatch))
    label = next(mark for mark in dimension.marks if isinstance(mark, Text))
    places = {
        f'over "{label.text}"': label.at,
        "over a line": dimension.anchors[2],
        "over hatching": hatch.points[5],
        "leaves the frame": 1 + 1j,
    }
    for fault, place in places.items():
        stray = Block((Note((Text("stray", place - 1 - 1j),)),))
        assert any(fault in each for each in lint(replace(sheet, blocks=(*sheet.blocks, stray)), sizes)), fault


def test_lint_names_a_letter_that_the_typeface_lacks():
    identity = replace(identity_of(gear()), name="歯車")
    (part,) = identity.assembly.parts
    assert lint(part_sheet(part, identity), defining_sizes(part)) == ['the typeface lacks 歯 車 in "歯車"']


def test_the_longest_texts_fit_the_title_block():
    options = {"number": "W" * 24, "revision": "W" * 6, "date": "W" * 20, "author": "W" * 40, "owner": "W" * 60}
    identity = replace(identity_of(gear(), drawing=options), name="W" * 120, number="W" * 24, date="W" * 20)
    (part,) = identity.assembly.parts
    assert lint(part_sheet(part, identity), defining_sizes(part)) == []


def test_the_gear_table_gives_inspection_limits():
    keys = gear(teeth=24, normal_module=14, helix_angle=10, face_width=360, profile_shift=0.48, span_teeth=4)
    ((sheet, _),) = sheets(keys | {"thickness_allowance": 0.16, "thickness_tolerance": 0.06})
    limits = texts(sheet)[texts(sheet).index("Wk") + 1].split(" … ")
    published = [154.167 - allowance * 0.93969 for allowance in (0.19, 0.13)]
    assert [float(each) for each in limits] == pytest.approx(published, abs=0.001)


def test_the_end_view_changes_sides_with_the_projection():
    def end_view_is_left(projection):
        ((sheet, _),) = sheets(gear(teeth=40, bore=30, keyway=True), drawing={"projection": projection})
        x = {
            note.shows[0]: note.shapes[0].anchors[0].real
            for block in sheet.blocks
            for note in block.notes
            if note.shows and isinstance(note.shapes[0], Dimension)
        }
        return x["keyway width"] < x["length"]

    assert end_view_is_left("first_angle")
    assert not end_view_is_left("third_angle")


def test_steps_that_differ_only_in_name_are_dimensioned_as_one():
    alike = {"length": 40, "diameter": 30}
    ((sheet, _),) = sheets(
        shaft({"length": 30, "diameter": 20, "fit": "k6"}, alike, alike, {"length": 30, "diameter": 20, "fit": "k6"})
    )
    assert texts(sheet).count("Ø30") == 1


def test_a_paper_size_that_is_asked_for_is_used():
    ((sheet, _),) = sheets(gear(), drawing={"sheet": "A2"})
    assert sheet.size == 594 + 420j


@pytest.mark.parametrize("file", sorted((ROOT / "params").glob("*.toml")), ids=lambda file: file.stem)
def test_the_examples_are_clean_and_wholly_translated_in_spanish_and_third_angle(file, monkeypatch):
    asked, translate = set(), Words.__call__
    monkeypatch.setattr(
        Words, "__call__", lambda self, phrase, *values: asked.add(phrase) or translate(self, phrase, *values)
    )
    for sheet, sizes in sheets(file, drawing={"language": "es", "projection": "third_angle"}):
        assert lint(sheet, sizes) == [], sheet.title
    assert asked - set(translations("es")) == set()


def test_a_design_without_a_name_has_a_title_in_the_sheets_language():
    keys = shaft({"length": 50, "diameter": 20}) | {"drawing": {"language": "es"}}
    names = [drivecad.load(keys, {"name": name}).build()._identity().name for name in (None, "Shaft")]
    assert names == ["Eje", "Shaft"]


@pytest.mark.parametrize(("bore", "cut"), [(None, 0), (8, 12 * 50)])
def test_an_assembly_cuts_a_hollow_shaft_and_has_one_axis_through_all_its_pieces(bore, cut):
    identity = identity_of(shaft({"length": 50, "diameter": 20, "bore": bore}))
    (first,) = identity.assembly.placements
    pieces = along_axes([first, replace(first, pose=along_z(70))], 0, 1, identity.meshes)
    assert pieces[0].cut.area == pytest.approx(cut, rel=0.02)
    (axis,) = axes(pieces, 0, 1)
    assert sum(axis.points) == pytest.approx(120) and axis.points[0].real < 0


def test_every_phrase_in_the_drawing_code_has_its_spanish():
    asked = set()
    for file in (ROOT / "drivecad/drawings").glob("*.py"):
        calls = (node for node in ast.walk(ast.parse(file.read_text("utf-8"))) if isinstance(node, ast.Call))
        firsts = (call.args[0] for call in calls if ast.unparse(call.func).endswith("words") and call.args)
        asked |= {first.value for first in firsts if isinstance(first, ast.Constant)}
    assert asked - set(translations("es")) == set()
    assert all(english.count("{}") == spanish.count("{}") for english, spanish in translations("es").items())
