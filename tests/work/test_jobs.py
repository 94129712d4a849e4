"""The cache, and workers that fail."""

import os
import signal
import sys
import time
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import count
from pathlib import Path
from types import SimpleNamespace

import numpy as np
import pytest

from drivecad import BuildError
from drivecad.work import Job, cache, fingerprint, jobs, run, workers
from drivecad.work.fingerprint import Fingerprints

forking = pytest.mark.skipif(sys.platform != "linux", reason="there are workers on Linux only")


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch, no_cache_for_patched_code):
    monkeypatch.setenv("DRIVECAD_CACHE", str(tmp_path / "cache"))
    monkeypatch.setenv("DRIVECAD_WORKERS", "2")
    return tmp_path / "cache"


def square(number, log):
    with Path(log).open("a") as file:
        file.write("x")
    return number**2


@pytest.fixture
def squares(tmp_path):
    """The squares of some numbers, and how many of them had to be worked out."""

    def of(*numbers, **options):
        (log := tmp_path / "log").write_text("")
        found = run([Job("a square", "made", partial(square, each, str(log)), **options) for each in numbers])
        return found, len(log.read_text())

    return of


@pytest.mark.parametrize("workers", ["0", "1", "3"])
def test_only_what_changed_is_made_again(squares, monkeypatch, workers):
    monkeypatch.setenv("DRIVECAD_WORKERS", workers)
    assert squares(1, 2, 3, 4) == ([1, 4, 9, 16], 4)
    assert squares(1, 5, 3, 4) == ([1, 25, 9, 16], 1)
    assert squares(1, 5, kept=False) == ([1, 25], 2)


def test_other_code_has_other_entries(squares, monkeypatch):
    squares(2)
    monkeypatch.setattr(jobs, "code_stamp", lambda: "another")
    assert squares(2) == ([4], 1)


def test_any_file_of_the_package_changes_its_stamp(tmp_path, monkeypatch):
    monkeypatch.setattr(fingerprint, "PACKAGE", tmp_path)
    stamps = set()
    for name, text in (("a.py", "1"), ("a.py", "2"), ("table.csv", "2")):
        (tmp_path / name).write_text(text)
        stamps.add(fingerprint.source_stamp.__wrapped__())
    assert len(stamps) == 3


@pytest.mark.parametrize(
    "damage", [lambda data: b"", lambda data: data[:-1], lambda data: data[:-5] + b"\x07" + data[-4:], bytes.upper]
)
def test_a_damaged_entry_is_made_again(squares, folder, damage):
    squares(3)
    (entry,) = folder.iterdir()
    entry.write_bytes(damage(entry.read_bytes()))
    assert [squares(3), squares(3)] == [([9], 1), ([9], 0)]


def test_an_entry_under_anothers_name_is_not_taken(squares, folder):
    squares(3, 4)
    first, second = folder.iterdir()
    first.write_bytes(second.read_bytes())
    assert squares(3, 4) == ([9, 16], 1)


@pytest.mark.parametrize("trouble", ["a file", "off", pytest.param("open to all", marks=forking)])
def test_work_goes_on_without_a_cache(squares, folder, monkeypatch, trouble):
    if trouble == "a file":
        folder.write_text("")
    elif trouble == "off":
        monkeypatch.setenv("DRIVECAD_CACHE", "off")
    else:
        folder.mkdir()
        folder.chmod(0o777)
    assert [squares(3), squares(3)] == [([9], 1)] * 2


def test_the_oldest_entries_are_dropped_and_no_other_file(squares, folder, monkeypatch):
    squares(1)
    (old,) = folder.iterdir()
    (mine := folder / "mine.txt").write_text("x" * 1000)
    for each in (old, mine):
        os.utime(each, (0, 0))
    monkeypatch.setattr(cache, "LARGEST", 1.5 * cache.SMALLEST)
    squares(2)
    assert (old.exists(), mine.exists(), squares(2)) == (False, True, ([4], 0))


@dataclass(frozen=True)
class Thing:
    size: float
    points: object = ()

    @cached_property
    def double(self):
        return 2 * self.size


def test_a_fingerprint_is_of_values_alone():
    of, points = Fingerprints().of, np.zeros(5000)
    thing, other = Thing(1.0, points), Thing(1.0, points.copy())
    assert other.double == 2
    assert of((thing, thing)) == of((thing, other))
    other.points[2500] = 1e-12
    assert len({of(thing), of(other), of(replace(thing, size=1 + 2**-52))}) == 3


def test_a_job_with_a_local_function_is_not_cached(folder):
    assert [run([Job("it", "made", partial(lambda n=n: n))]) for n in (1, 2)] == [[1], [2]]
    assert not list(folder.iterdir())


def befall(how):
    if how == "hang":
        time.sleep(600)
    elif how == "raise":
        raise ZeroDivisionError("no room")
    else:
        signal.signal(signal.SIGSEGV, signal.SIG_DFL)
        os.kill(os.getpid(), how)


@forking
@pytest.mark.parametrize(
    ("how", "words"), [(11, "crashed"), (9, "was killed"), ("hang", "hung for 1 s"), ("raise", "no room")]
)
def test_a_failure_names_its_job_and_leaves_no_worker(monkeypatch, how, words):
    monkeypatch.setenv("DRIVECAD_TIMEOUT", "1" if how == "hang" else "300")
    children = Path(f"/proc/self/task/{os.getpid()}/children")
    before = children.read_text() if children.exists() else ""
    with pytest.raises(BuildError, match=f"^wheel could not be built: .*{words}"):
        run([Job("pinion", "built", partial(abs, -1)), Job("wheel", "built", partial(befall, how))])
    assert (children.read_text() if children.exists() else "") == before


@forking
def test_a_pause_is_no_hang(monkeypatch):
    clock = SimpleNamespace(monotonic=count(step=3600).__next__, sleep=time.sleep)
    monkeypatch.setattr(workers, "time", clock)
    assert run([Job("it", "made", partial(time.sleep, 0.2)), Job("it", "made", partial(abs, -1))]) == [None, 1]


def test_a_bad_setting_is_named(monkeypatch):
    monkeypatch.setenv("DRIVECAD_TIMEOUT", "soon")
    with pytest.raises(BuildError, match="DRIVECAD_TIMEOUT"):
        run([Job("it", "made", partial(abs, -1))])


def threaded_booleans():
    import cadquery as cq
    from manifold3d import Manifold

    drilled = cq.Workplane().box(40, 40, 5).faces(">Z").workplane().rarray(8, 8, 4, 4).hole(2).val()
    ball = Manifold.sphere(1, 400)
    return drilled.Volume(), (ball ^ ball.translate((1, 0, 0))).volume()


@forking
def test_workers_run_after_this_process_has_used_the_libraries_threads(monkeypatch):
    monkeypatch.setenv("DRIVECAD_TIMEOUT", "60")
    volumes = pytest.approx((8000 - 16 * 5 * np.pi, 5 / 12 * np.pi), rel=1e-3)
    assert threaded_booleans() == volumes
    assert run([Job("it", "made", partial(threaded_booleans), kept=False)] * 2) == [volumes] * 2
    assert threaded_booleans() == volumes
