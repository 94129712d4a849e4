"""Interruptions, and workers that die."""

import multiprocessing
import os
import signal
import subprocess
import sys
import time
from contextlib import closing

import psutil
import pytest
from designs.helpers import ROOT
from designs.sweeping import PAIR, pair_in, rows_of, swept

from drivecad import BuildError
from drivecad.sweeps import plan, pool
from drivecad.sweeps.dispatch import dispatched
from drivecad.sweeps.journal import Journal

FEW, MANY = ("--vary", "face_width=20:29:1"), ("--vary", "face_width=10:49.9:0.1")
posix = pytest.mark.skipif(os.name != "posix", reason="sends signals")


@pytest.fixture
def file(tmp_path):
    return pair_in(tmp_path)


@pytest.fixture(scope="module")
def undisturbed(tmp_path_factory):
    swept(file := pair_in(tmp_path_factory.mktemp("undisturbed")), *MANY)
    return rows_of(file)


@pytest.fixture
def calculated(monkeypatch):
    done, calculate = [], pool.outcomes_of
    monkeypatch.setattr(pool, "outcomes_of", lambda base, batch: done.extend(batch) or calculate(base, batch))
    return done


def after_third_batch(monkeypatch, act):
    add, batches = Journal.add, []

    def adding(journal, batch):
        add(journal, batch)
        batches.append(batch)
        if len(batches) == 3:
            act()

    monkeypatch.setattr(Journal, "add", adding)


def test_only_new_candidates_are_calculated(file, calculated):
    swept(file, *FEW)
    calculated.clear()
    swept(file, "--vary", "face_width=19:29:1", "--best", "mesh.K_v")
    assert calculated == [{"face_width": 19}]


@pytest.mark.parametrize("harm", [lambda data: data[:-40], lambda data: data.replace(b'"pass"', b'"fail"', 1)])
def test_a_torn_or_damaged_line_is_calculated_again(file, calculated, harm):
    swept(file, *FEW)
    rows, journal = rows_of(file), file.with_name("pair-sweep") / ".journal"
    journal.write_bytes(harm(journal.read_bytes()))
    calculated.clear()
    swept(file, *FEW)
    swept(file, *FEW)
    assert 0 < len(calculated) < 10
    assert rows_of(file) == rows


@pytest.mark.parametrize("change", ["file", "setting", "version"])
def test_nothing_is_reused_from_other_input(file, calculated, monkeypatch, change):
    swept(file, *FEW)
    if change == "file":
        file.write_text(PAIR.replace("67", "68"))
    if change == "version":
        monkeypatch.setattr(plan, "source_stamp", lambda: "another")
    swept(file, *FEW, *("--set", "helix_angle=5") * (change == "setting"))
    assert len(calculated) == 20


def test_a_file_that_the_design_names_is_read_from_its_folder_and_is_input_too(tmp_path):
    (file := tmp_path / "shaft.toml").write_text(
        'kind = "shaft"\nspeed = 1000\nbearing_table = "own.csv"\nloads = [{ at = 50, force = [0, 2000, 0] }]\n'
        "segments = [{ length = 100, diameter = 20 }]\n"
        'supports = [{ name = "a", at = 7, axial = true, bearing = "X1" }, { name = "b", at = 93 }]\n'
    )
    verdicts = []
    for rating in (25_000, 2000):
        header = "designation,type,bore,outside_diameter,width,dynamic_rating,static_rating"
        (tmp_path / "own.csv").write_text(f"{header}\nX1,deep_groove,20,47,14,{rating},{rating / 2}")
        swept(file, "--vary", "speed=100")
        verdicts.append(rows_of(file)[0]["verdict"])
    assert verdicts == ["pass", "fail"]


@posix
@pytest.mark.parametrize("sign", ["SIGINT", "SIGKILL"])
def test_an_interrupted_run_leaves_no_worker_and_resumes(file, undisturbed, sign):
    options = [str(file), "-o", str(file.parent), "--workers", "2", "--vary", "face_width=10:600:0.1"]
    heeding = "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)"  # a background job ignores it
    command = [sys.executable, "-c", f"{heeding}; from designs.sweeping import app; app()", *options]
    journal = file.with_name("pair-sweep") / ".journal"
    with subprocess.Popen(command, cwd=ROOT / "tests", stderr=subprocess.PIPE, start_new_session=True) as process:
        while process.poll() is None and not (journal.exists() and journal.read_bytes().count(b"\n") > 2):
            time.sleep(0.02)
        assert len(psutil.Process(process.pid).children()) >= 2
        if sign == "SIGINT":
            os.killpg(process.pid, signal.SIGINT)  # as a terminal does
        else:
            process.kill()
        said = process.communicate(timeout=60)[1].decode()  # which ends only once every worker has
    assert "Traceback" not in said
    assert (process.returncode, "resumes" in said) == ((130, True) if sign == "SIGINT" else (-9, False))
    assert "known from an earlier run" in swept(file, *MANY).stdout
    assert rows_of(file) == undisturbed


def test_a_killed_worker_loses_nothing(file, undisturbed, monkeypatch):
    others, killed = set(multiprocessing.active_children()), []

    def kill():
        killed.append((set(multiprocessing.active_children()) - others).pop())
        killed[0].kill()

    after_third_batch(monkeypatch, kill)
    assert swept(file, *MANY, workers=2).exit_code == 0
    assert killed
    assert rows_of(file) == undisturbed


@posix
def test_a_hung_worker_is_stopped_and_its_batch_given_back(file, monkeypatch):
    planned = plan.plan_of(file, {}, [FEW[1]], None, False, print)
    batch = planned.candidates[:1]
    with closing(pool.Pool(planned.base, 1)) as workers:
        workers.send(batch)
        assert workers.receive()[1]
        (process,) = workers.processes.values()
        os.kill(process.pid, signal.SIGSTOP)
        monkeypatch.setenv("DRIVECAD_TIMEOUT", "0.1")
        workers.send(batch)
        assert (workers.receive(), process.exitcode) == ((batch, None), -signal.SIGKILL)


class Fragile(pool.ThisProcess):
    """Dies of any batch that holds one of these candidates."""

    def __init__(self, base, deadly):
        super().__init__(base)
        self.deadly = deadly

    def receive(self):
        return (self.batch, None) if any(each.number in self.deadly for each in self.batch) else super().receive()


def test_a_candidate_that_kills_its_workers_is_a_fault_and_all_dying_ends_the_run(file):
    planned = plan.plan_of(file, {}, [FEW[1]], None, False, print)
    with closing(Fragile(planned.base, {4})) as workers:
        found = {key: each for batch in dispatched(workers, planned.candidates) for key, each in batch.items()}
    assert [found[each.key].verdict == "fault" for each in planned.candidates] == [n == 4 for n in range(1, 11)]
    with pytest.raises(BuildError, match="keep dying"):
        list(dispatched(Fragile(planned.base, range(11)), planned.candidates))


@posix
def test_a_cluster_with_a_worker_killed_midway_and_with_another_version(file, undisturbed, monkeypatch):
    from distributed import Client, LocalCluster

    local = {"host": "127.0.0.1", "dashboard_address": None, "scheduler_kwargs": {"dashboard_address": "127.0.0.1:0"}}
    with LocalCluster(n_workers=2, threads_per_worker=1, **local) as cluster, Client(cluster) as client:
        victim, address = min(client.run(os.getpid).values()), cluster.scheduler_address
        after_third_batch(monkeypatch, lambda: os.kill(victim, signal.SIGKILL))
        assert swept(file, *MANY, "--scheduler", address, workers=None).exit_code == 0
        assert victim not in client.run(os.getpid, on_error="ignore").values()
        assert rows_of(file) == undisturbed

        monkeypatch.setattr(plan, "source_stamp", lambda: "another")
        with pytest.raises(BuildError, match="another version"):
            swept(file, *FEW, "--scheduler", address, workers=None)


def test_without_the_extra_its_install_line_is_given(file, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    with pytest.raises(BuildError, match="pip install"):
        swept(file, *FEW, "--scheduler", "tcp://127.0.0.1:1", workers=None)
