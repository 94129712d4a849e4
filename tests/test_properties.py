"""A few seeded designs of each kind, against all the properties. `survey.py` runs many."""

import random
from dataclasses import replace
from typing import get_args

import pytest
from designs import properties
from designs.helpers import shaft
from designs.seeded import PLAUSIBLE
from survey import outcome_of

import drivecad
from drivecad.features.assembly import along_z
from drivecad.machines import KindName

SLOW = {"gearbox": 2, "tyre_cutter": 0, "halfshaft": 64, "wheel_hub": 51, "cardan_shaft": 8, "rzeppa_joint": 6}
BUILT = [(kind, seed) for kind in PLAUSIBLE for seed in ([SLOW[kind]] if kind in SLOW else [1, 11])]
BUILT += [("tripod_joint", 39)]  # a spider far wider than its hub
# A sliver under a balloon, and a bar that orbits far in the tulip's mouth.
BUILT += [pytest.param("halfshaft", seed, marks=pytest.mark.slow) for seed in (16, 86)]
CALCULATED = [(kind, seed) for kind in PLAUSIBLE for seed in ((2, 4) if kind in SLOW else range(1, 5))]


def test_every_kind_is_drawn_and_loaded():
    assert set(PLAUSIBLE) == set(properties.LOADS) == set(get_args(KindName))


@pytest.mark.parametrize(("kind", "seed"), BUILT)
def test_an_accepted_design_builds(kind, seed):
    word, faults, _ = outcome_of(kind, seed, files=kind not in SLOW)
    assert (word in ("passes", "fails"), faults) == (True, [])


@pytest.mark.parametrize(("kind", "seed"), CALCULATED)
def test_a_design_is_refused_at_a_key_or_holds_still(kind, seed):
    assert outcome_of(kind, seed, solids=False)[1] == []


def test_a_safety_that_rises_with_the_load_is_found(monkeypatch):
    keys = shaft({"length": 100, "diameter": 20}, loads=[{"at": 50, "force": [0, 900, 0]}])
    monkeypatch.setitem(properties.LOADS, "shaft", ("diameter",))
    assert any("more load is safer" in each for each in properties.calculation_faults(drivecad.load(keys)))


def test_files_that_hold_another_solid_or_an_open_mesh_are_found():
    (part,) = drivecad.load(shaft({"length": 100, "diameter": 20})).build().parts.values()
    spoilt = replace(part, solid=part.solid.scale(1.01), mesh=replace(part.mesh, triangles=part.mesh.triangles[1:]))
    assert properties.read_back(spoilt) == ["its STEP is another solid", "its STL is open"]


def test_a_clash_that_the_verdict_hides_is_found():
    model = drivecad.load(shaft({"length": 100, "diameter": 20})).build()
    (piece,) = model._layout.placements
    model._layout = replace(model._layout, placements=(piece, replace(piece, pose=along_z(90))))
    (fault,) = properties.interference_faults(model, random.Random(0))
    assert "3.0" in fault or "3.1" in fault  # π·10²·10 mm³, less two chamfers
