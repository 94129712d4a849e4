"""What is too large is refused, no text is run, and no name leads out of the export folder."""

import re
from typing import get_args

import pytest
from designs.bases import FRAME, GEAR, bases, changed
from designs.changes import leaves
from designs.frames import fixed, frame
from designs.helpers import ROOT

import drivecad
from drivecad.exports.quote import _file_name
from drivecad.machines import KindName, kind_named
from drivecad.params import units
from drivecad.params.problems import MOST_PROBLEMS, Refusal
from drivecad.params.schema import held_table, validate
from drivecad.params.text import LARGEST_FILE

HEAD = 'kind = "gear"\nteeth = 60\nnormal_module = 3\n'
PATHS = ("../x", "..", "/x", "a/b", "a\\b", "C:x", "x.", "~", "a\0b", "x" * 41)


def lists(schema, path=()):
    for name, field in schema.model_fields.items():
        if table := held_table(field):
            if most := [each.max_length for each in field.metadata if hasattr(each, "max_length")]:
                yield (*path, name), schema, most[0]
            else:
                assert getattr(field.annotation, "__origin__", None) is not list, f"{name} has no limit"
            yield from lists(table, (*path, name))


@pytest.mark.parametrize("kind", get_args(KindName))
def test_every_list_has_a_limit_that_holds_and_is_in_the_manual(kind):
    manual = (ROOT / "docs" / "parameters.md").read_text("utf-8").partition("## Limits")[2]
    for path, schema, most in lists(kind_named(kind).schema):
        with pytest.raises(drivecad.InputError, match=rf"{path[-1]}: there are more than {most}\b"):
            validate(schema, {path[-1]: [{}] * (most + 1)})
        row = next(row for row in manual.split("\n") if f"`{'.'.join(path)}`" in row and re.search(f"{kind}|any", row))
        assert re.search(rf"\b{most} `{'.'.join(path)}`", row)


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("a" + ".a" * 100_000 + " = 1", "nest more than 8"),
        ("[a" + ' . "a"' * 100_000 + "]", "nest more than 8"),
        ("a = " + "[" * 20 + "]" * 20, "nest more than 8"),
        ("a = " + "{a = " * 50_000, "nest more than 8"),
        ("#" * LARGEST_FILE, "larger than 1 MB"),
        ('bore = "' + "1" * 500_000 + '"', "at most 100 characters"),
        ("bore = 1" + " " * 500_000 + "[", "not valid TOML"),
        ("name = " + "“" * 30_000, "not valid TOML"),
        ("span_teeth = 201", "outside the range 1 to 200"),
    ],
    ids=range(9),
)
def test_a_file_beyond_the_limits(tmp_path, text, said):
    (file := tmp_path / "large.toml").write_text(HEAD + text, "utf-8")
    with pytest.raises(drivecad.InputError, match=said):
        drivecad.load(file)


def test_the_most_teeth():
    assert drivecad.load(GEAR, {"teeth": 400}).check().values["gear.reference_diameter"].value == 1200
    with pytest.raises(drivecad.InputError, match="outside the range 6 to 400"):
        drivecad.load(GEAR, {"teeth": 401})


def test_only_the_first_faults_are_listed():
    with pytest.raises(drivecad.InputError) as caught:
        drivecad.load(GEAR | {f"key_{number}": 1 for number in range(5000)})
    assert len(caught.value.problems) == MOST_PROBLEMS


@pytest.mark.parametrize("section", ["square 40x2", "auto"])
def test_a_frame_of_too_many_different_parts_is_refused_before_it_is_solved(section, monkeypatch):
    monkeypatch.delattr("drivecad.machines.framing.solved")
    points = {"a": (0, 0, 0), "b": (9090, 0, 0)}
    for at in range(100):
        points |= {f"p{at}": (90 * at + 90, 0, 0), f"q{at}": (90 * at + 90, 0, 200 + at)}
    keys = frame(points, ["a b", *(f"p{at} q{at}" for at in range(100))], section=section, supports=fixed("a"))
    with pytest.raises(drivecad.InputError, match="101 different parts, and the most is 100"):
        drivecad.load(keys)


def test_a_frame_with_too_many_cases():
    loads = [{"node": "tip", "force": [0, 0, -9], "case": f"case {number}"} for number in range(13)]
    with pytest.raises(drivecad.InputError, match="13 cases, and the most is 12"):
        drivecad.load(FRAME | {"loads": loads})


@pytest.mark.parametrize(
    "text",
    ["9**9**9 mm", "1 mm**9**9**9", "1 mm^9^9^9", "1 (9**9**9)*mm", "2*3 mm", "1 mm+mm", "1 __import__('os').getcwd()"],
)
def test_no_expression_reaches_pint(monkeypatch, text):
    monkeypatch.setattr(units, "_pint", lambda: pytest.fail("pint was asked"))
    with pytest.raises(Refusal):
        units.quantity(text, units.LENGTH)


@pytest.mark.parametrize(
    "unit", ["m9 cubed cubed cubed", "__class__", "_units", "nan", "inf mm", "pi mm", "degC", "Qm9"]
)
def test_odd_words_are_no_units(unit):
    with pytest.raises(Refusal):
        units.quantity(f"1 {unit}", units.LENGTH)


@pytest.mark.parametrize("kind", get_args(KindName))
def test_no_name_of_an_entry_can_be_a_path(kind):
    for path, reader in leaves(kind_named(kind).schema):
        for name in PATHS if len(path) > 1 and path[-1] in ("name", "case") else ():
            with pytest.raises(Refusal):
                reader.read(name)


@pytest.mark.parametrize("text", PATHS)
def test_a_drawings_number_and_revision_make_no_path(text):
    assert re.fullmatch(r"[\w-]*", _file_name(text, f"rev{text}"))


def plates(*names):
    entries = [{"name": name, "at": [150 + 150 * at, 0, 400], "size": [60 + at, 60]} for at, name in enumerate(names)]
    return changed(FRAME, {"plates": entries})


@pytest.mark.parametrize(
    "names",
    [("CON",), ("nul",), ("Com1",), ("LPT²",), ("Member 1",), ("pad", "PAD"), ("a b", "a-b"), ("Fuß", "FUSS")],
    ids=str,
)
def test_a_plates_name_is_a_file_of_its_own_on_any_system(names):
    with pytest.raises(drivecad.InputError) as caught:
        drivecad.load(plates(*names))
    assert [each.key for each in caught.value.problems] == [("plates", len(names) - 1, "name")]


def test_plates_with_names_near_those():
    assert {"console", "fuß"} < {part.id for part in drivecad.load(plates("console", "fuß")).check().parts}


@pytest.mark.parametrize("kind", [each for each in get_args(KindName) if each != "frame"])
def test_elsewhere_no_name_is_that_of_a_file(kind):
    def renamed(node):
        if isinstance(node, dict):
            return {key: f"zz{each}" if key in ("name", "case") else renamed(each) for key, each in node.items()}
        return list(map(renamed, node)) if isinstance(node, list) else node

    assembly = drivecad.load(renamed(next(iter(bases(kind).values()))))._machine.assembly
    files = [part.id for part in assembly.parts if part.made] + [group.id for group in assembly.groups]
    assert [each for each in files if "zz" in each or not re.fullmatch("[a-z0-9_]+", each)] == []
