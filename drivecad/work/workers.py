"""Forked processes, so that a kernel that crashes or hangs takes only a worker with it.

A fork starts with the kernel loaded and the design in memory; a fresh process would take seconds to get that far.
"""

import ctypes
import gc
import math
import os
import signal
import sys
import time
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, suppress
from dataclasses import dataclass
from multiprocessing.connection import Connection, Pipe, wait
from pathlib import Path
from threading import get_native_id
from typing import Any, NoReturn

from drivecad.errors import BuildError

PATIENCE = 300.0  # seconds for one job
LOOK = 1.0  # seconds between looks at the workers
_PR_SET_PDEATHSIG = 1
_in_worker = False


def _setting(name: str, default: float) -> float:
    text = os.environ.get(name, "")
    with suppress(ValueError):
        if 0 <= (number := float(text or default)) < math.inf:
            return number
    raise BuildError(f'{name} is "{text}", and must be a number from 0')


def patience() -> float:
    """The seconds after which a busy worker counts as hung."""
    return _setting("DRIVECAD_TIMEOUT", PATIENCE) or math.inf


def worker_count() -> int:
    """0 is none: the work is done in this process. Only on Linux do the kernel's libraries bear a fork."""
    if sys.platform != "linux" or _in_worker:
        return 0
    return int(_setting("DRIVECAD_WORKERS", min(8, len(os.sched_getaffinity(0)))))


def _kernel_threads() -> Any:
    """The kernel's pool, if it is loaded."""
    return kernel.OSD.OSD_ThreadPool.DefaultPool_s() if (kernel := sys.modules.get("OCP")) else None


def _await_sleep() -> None:
    """Of the other threads, for a second at most. One that was busy could leave a lock held for ever in the fork."""
    for _ in range(200):
        with suppress(OSError):
            others = (each for each in Path("/proc/self/task").iterdir() if each.name != str(get_native_id()))
            if all((each / "stat").read_bytes().rpartition(b")")[2].split()[0] == b"S" for each in others):
                return
        time.sleep(0.005)


@dataclass
class _Worker:
    pid: int
    task: int = -1
    spent: float = 0.0


class Workers:
    """`work` gives the answer to a task's number, and `blame` the error for a task and what befell its worker."""

    def __init__(self, work: Callable[[int], bytes], blame: Callable[[int, str], BuildError]) -> None:
        self._work, self._blame = work, blame
        self._patience = patience()
        self._workers: dict[Connection, _Worker] = {}

    def start(self, count: int) -> None:
        """As many of them as are to be had."""
        pool, parent = _kernel_threads(), os.getpid()
        if not count or (pool and pool.IsInUse()):
            return
        with ExitStack() as stack, suppress(OSError):
            stack.enter_context(warnings.catch_warnings(action="ignore", category=DeprecationWarning))  # about threads
            if pool:  # a fork has none of its threads, and would wait for them for ever
                stack.callback(pool.Init, pool.NbThreads())
                pool.Init(1)
            _await_sleep()
            for _ in range(count):
                ours, theirs = Pipe()
                if not (pid := os.fork()):
                    _serve(theirs, self._work, parent)
                self._workers[ours] = _Worker(pid)
                theirs.close()

    def answers(self, tasks: Sequence[int], starting: Callable[[int], None]) -> Iterator[tuple[int, bytes]]:
        """As they come. Tasks are begun in their order; without workers, in this process."""
        waiting, busy, looked = list(reversed(tasks)), dict[Connection, _Worker](), time.monotonic()
        while waiting and not self._workers:
            starting(waiting[-1])
            yield waiting[-1], self._work(waiting.pop())
        while waiting or busy:
            for pipe, worker in self._workers.items():
                if waiting and pipe not in busy:
                    starting(waiting[-1])
                    worker.task, worker.spent, busy[pipe] = waiting.pop(), 0.0, worker
                    with suppress(OSError):  # a death is noticed below
                        pipe.send(worker.task)
            ready = wait(list(busy), LOOK)
            before, looked = looked, time.monotonic()
            for pipe, worker in list(busy.items()):
                worker.spent += min(looked - before, 2 * LOOK)  # a longer gap is Ctrl-Z, or the machine asleep
                if pipe in ready:
                    del busy[pipe]
                    yield worker.task, self._receive(pipe)
                elif worker.spent > self._patience:
                    cause = f"it hung for {self._patience:g} s and was stopped; DRIVECAD_TIMEOUT sets that limit"
                    raise self._blame(worker.task, cause)

    def _receive(self, pipe: Connection) -> bytes:
        try:
            return pipe.recv_bytes()
        except (EOFError, OSError):
            task, number = self._workers[pipe].task, self._end(pipe)
            how = "was killed, perhaps for want of memory" if number == signal.SIGKILL else "crashed"
            cause = f" ({signal.strsignal(number)})" if number and number != signal.SIGKILL else ""
            raise self._blame(task, f"its worker process {how}{cause}") from None

    def _end(self, pipe: Connection) -> int:
        """The signal that ended it, or 0."""
        pid = self._workers.pop(pipe).pid
        pipe.close()
        with suppress(ChildProcessError, ProcessLookupError):
            os.kill(pid, signal.SIGKILL)
            return max(0, -os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]))
        return 0

    def close(self) -> None:
        for pipe in list(self._workers):
            self._end(pipe)


def _serve(pipe: Connection, work: Callable[[int], bytes], parent: int) -> NoReturn:
    global _in_worker
    try:
        _in_worker = True
        signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to answer
        signal.signal(signal.SIGTERM, signal.SIG_DFL)
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, signal.SIGKILL)
        gc.freeze()  # or a collection would copy all the parent's pages
        while os.getppid() == parent:
            pipe.send_bytes(work(pipe.recv()))
    finally:
        os._exit(1)
