"""Finite elements against closed forms and converged factors, and what `drivecad fea` writes."""

import json
import math
import shlex
import sys
from dataclasses import replace

import pypdfium2
import pytest
import tomli_w
from designs.browser import chromium, opened
from designs.helpers import ROOT, shaft
from designs.hubs import PUBLISHED
from pytest import approx
from typer.testing import CliRunner
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

import drivecad
from drivecad.cli import app
from drivecad.exports.report.checks import every_check
from drivecad.exports.report.stresses import stress_fields
from drivecad.exports.report.wording import Wording
from drivecad.fields.analysis import analyse
from drivecad.fields.findings import with_findings
from drivecad.fields.options import Options

browser = pytest.fixture(scope="module")(chromium)
ONE_MESH = Options(most_passes=1)
STEEL = {"base": "42CrMo4", "shear_modulus": 80_000}


def study_of(source, part="shaft", **overrides):
    return drivecad.load(source, overrides)._studies[part]


def twisted(*segments, torque=100):
    length = sum(each["length"] for each in segments)
    return shaft(*segments, material=STEEL, loads=[{"at": 0, "torque": torque}, {"at": length, "torque": -torque}])


@pytest.mark.parametrize(
    ("large", "small", "radius", "factor"),
    [pytest.param(24.66, 22.5, 1, 1.46, marks=pytest.mark.slow), (45, 30, 3, 1.38)],
)
def test_a_fillet_in_torsion(large, small, radius, factor):
    """The factors are those of converged axisymmetric models."""
    keys = twisted({"length": large, "diameter": large}, {"length": small, "diameter": small, "fillet": radius})
    analysis = analyse(study_of(keys), Options())
    (field,) = analysis.fields
    assert field.peak / (math.sqrt(3) * 16e5 / (math.pi * small**3)) == approx(factor, rel=0.025)
    assert large < analysis.points[field.node, 2] < large + 1.2 * radius
    assert field.error < 0.04


def test_the_equivalent_bar_twists_as_published():
    (field,) = analyse(study_of(twisted({"length": 731, "diameter": 25.7}, torque=921.55)), ONE_MESH).fields
    assert field.twist == approx(0.19661, rel=0.002)


def test_the_plain_sections_of_the_published_bar():
    (field,) = analyse(study_of(ROOT / "params/published/halfshaft.toml", "bar"), ONE_MESH).fields
    shear = [field.probes[name][1] for name in ("wheel_neck", "waist", "body")]
    assert shear == approx([440.8, 412.0, 235.8], rel=0.005)


def test_a_beam_on_three_supports_bends_by_the_three_moment_equation():
    """With P in the middle of one of two equal spans, the moment is 13·P·L/64 under it and 3·P·L/32 at the middle."""
    keys = shaft({"length": 800, "diameter": 20}, loads=[{"at": 200, "force": [600, -800, 0]}])
    keys["supports"].append({"name": "c", "at": 400})
    keys["sections"] = [{"name": "quarter", "at": 100}, {"name": "far", "at": 600}]
    (field,) = analyse(study_of(keys), ONE_MESH).fields
    stresses = [field.probes[name][0] for name in ("quarter", "far")]
    assert stresses == approx([1000 * 400 * each / (math.pi * 20**3 / 32) for each in (13 / 128, 3 / 64)], rel=0.015)
    assert field.deflection == approx(0.015 * 1000 * 400**3 / (206_000 * math.pi * 20**4 / 64), rel=0.02)


def test_a_sharp_corner_is_kept_out_of_the_peak():
    keys = twisted({"length": 30, "diameter": 40}, {"length": 30, "diameter": 30, "fillet": 3})
    study = study_of(keys)
    sharp = replace(study.part.body, steps=tuple(replace(each, left=None) for each in study.part.body.steps))
    analysis = analyse(replace(study, part=replace(study.part, body=sharp)), Options())
    x, y, z = analysis.points[analysis.fields[0].node]
    assert math.hypot(math.hypot(x, y) - 15, z - 30) >= analysis.corner_reach
    assert analysis.fields[0].error < 0.04


def test_a_hub_balances_and_stays_under_its_hand_calculation():
    study = study_of(PUBLISHED["rear"], "hub")
    cases = tuple(each for each in study.cases if each.name in ("braking", "driving", "turn"))
    for field in analyse(replace(study, cases=cases), ONE_MESH).fields:
        assert field.imbalance < 1e-3
        assert 0.3 * field.case.hand_stress < field.peak < field.case.hand_stress


def test_a_yoke_stays_under_its_hand_calculation():
    studies = drivecad.load(ROOT / "params/cardan_shaft.toml")._studies
    assert set(studies) == {"cross", "flange_yoke", "slip_yoke", "weld_yoke"}
    (field,) = analyse(studies["weld_yoke"], ONE_MESH).fields
    assert field.imbalance < 1e-3
    assert 0.3 * field.case.hand_stress < field.peak < field.case.hand_stress


def test_each_check_can_fail_and_has_its_spanish():
    design = drivecad.load(twisted({"length": 40, "diameter": 10}, torque=200))
    analysis = analyse(design._studies["shaft"], ONE_MESH)
    spoilt = replace(
        analysis.fields[0], error=0.05, imbalance=0.002, case=replace(analysis.study.cases[0], hand_stress=9)
    )
    results = with_findings(design.check(), [replace(analysis, fields=(spoilt,))], 0.04)
    failing = {check.id.split(".")[-1] for check in results.checks if check.id.startswith("fea.") and not check.passed}
    assert failing == {"yield", "error", "balance"}
    assert "its fatigue checks may be too hopeful" in results.warnings[-1]
    say = Wording("es")
    assert [*every_check(results, [analysis.study.part], say), *stress_fields([analysis], say)]
    assert [say.sentence(each) for each in (results.warnings[-1], results.not_checked[-1])] and not say.missing


def test_a_mesh_too_large_is_refused_before_it_is_solved():
    steps = []
    with pytest.raises(drivecad.BuildError, match=r"shaft could not be analysed: \d+ unknowns need about"):
        analyse(study_of(twisted({"length": 40, "diameter": 20})), Options(memory=1e8), steps.append)
    assert steps == ["meshing shaft, pass 1"]


@pytest.fixture(scope="module")
def file(tmp_path_factory):
    path = tmp_path_factory.mktemp("fea") / "pin.toml"
    path.write_text(tomli_w.dumps(twisted({"length": 20, "diameter": 30}, {"length": 30, "diameter": 20, "fillet": 4})))
    return path


@pytest.fixture(scope="module")
def folder(file):
    run = CliRunner().invoke(app, ["fea", str(file), "shaft", "-o", str(file.parent)])
    assert (run.exit_code, "solving shaft, pass 2" in run.output) == (0, True)
    return file.with_suffix("")


def peak_in(folder):
    values = json.loads((folder / "results.json").read_text("utf-8"))["values"]
    return next((key, each["value"]) for key, each in values.items() if key.startswith("fea.") and "peak_stress" in key)


def test_the_command_writes_results_a_report_and_a_vtu(folder):
    key, peak = peak_in(folder)
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(str(folder / "fea/shaft.vtu"))
    reader.Update()
    stress = vtk_to_numpy(reader.GetOutput().GetPointData().GetArray(f"{key.split('.')[2]}.von_mises"))
    assert stress.max() == approx(peak, rel=0.05)
    pages = list(pypdfium2.PdfDocument(folder / "report.pdf"))
    assert any("elements, after" in page.get_textpage().get_text_range() for page in pages)
    assert any(isinstance(each, pypdfium2.PdfImage) for page in pages[1:] for each in page.get_objects())
    assert (folder / "parts/shaft.step").is_file()


def test_the_preview_shows_the_field(folder, browser):
    with opened(browser, (folder / "index.html").as_uri()) as page:
        plain = page.locator("#canvas").screenshot()
        page.select_option("#stress", index=1)
        assert page.locator(".legend").inner_text().split()[-2:] == [f"{peak_in(folder)[1]:.0f}", "MPa"]
        assert page.locator("#canvas").screenshot() != plain


def test_a_part_without_load_cases_is_bad_input(file):
    assert "try: shaft" in str(CliRunner().invoke(app, ["fea", str(file), "shaf"]).exception)
    gear = CliRunner().invoke(app, ["fea", str(ROOT / "params/gear.toml")]).exception
    assert isinstance(gear, drivecad.InputError)


def test_without_the_extra_the_install_line_is_given(file, monkeypatch):
    monkeypatch.setitem(sys.modules, "ngsolve", None)
    monkeypatch.setattr(sys, "executable", "/my designs/python")
    error = CliRunner().invoke(app, ["fea", str(file)]).exception
    assert isinstance(error, drivecad.BuildError)
    assert shlex.split(str(error).splitlines()[-1]) == ["/my designs/python", "-m", "pip", "install", "ngsolve"]
