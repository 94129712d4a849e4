"""Workers on this machine."""

import gc
import multiprocessing
import signal
import time
from contextlib import suppress
from multiprocessing.connection import Connection, wait
from multiprocessing.process import BaseProcess

from drivecad.sweeps.dispatch import Batch
from drivecad.sweeps.outcome import Outcome, outcomes_of
from drivecad.sweeps.plan import Base
from drivecad.work.workers import LOOK, patience


class ThisProcess:
    def __init__(self, base: Base) -> None:
        self.base, self.batch = base, Batch()

    def room(self) -> int:
        return 1

    def send(self, batch: Batch) -> None:
        self.batch = batch

    def receive(self) -> tuple[Batch, list[Outcome] | None]:
        return self.batch, outcomes_of(self.base, [candidate.changes for candidate in self.batch])

    def close(self) -> None:
        pass


class Pool:
    """Each process has a pipe of its own. In the standard library's pools they share one, so that a worker that is
    killed breaks them all, or hangs them if it was writing; and they outlive a parent that is killed.
    """

    def __init__(self, base: Base, size: int) -> None:
        self.base, self.size = base, size
        self.processes: dict[Connection, BaseProcess] = {}
        self.busy: dict[Connection, Batch] = {}
        self.due: dict[Connection, float] = {}

    def room(self) -> int:
        return self.size

    def send(self, batch: Batch) -> None:
        pipe = next((pipe for pipe in self.processes if pipe not in self.busy), None) or self._start()
        self.busy[pipe], self.due[pipe] = batch, time.monotonic() + patience()
        with suppress(OSError):  # a death is noticed by `receive`
            pipe.send((self.base, [candidate.changes for candidate in batch]))

    def receive(self) -> tuple[Batch, list[Outcome] | None]:
        while not (ready := wait(list(self.busy), LOOK)):
            for hung in (pipe for pipe in self.busy if self.due[pipe] < time.monotonic()):
                self.processes[hung].kill()
        pipe = next(pipe for pipe in self.busy if pipe in ready)
        try:
            return self.busy[pipe], pipe.recv()
        except (EOFError, OSError):
            self._end(pipe)
            return self.busy[pipe], None
        finally:
            del self.busy[pipe]

    def close(self) -> None:
        for pipe in list(self.processes):
            self._end(pipe)

    def _start(self) -> Connection:
        ours, theirs = multiprocessing.Pipe()
        process = multiprocessing.get_context("spawn").Process(target=_work, args=(theirs,), daemon=True)
        handler = signal.signal(signal.SIGINT, signal.SIG_IGN)  # which it inherits: Ctrl-C is for this process alone
        try:
            process.start()
        finally:
            signal.signal(signal.SIGINT, handler)
        theirs.close()
        self.processes[ours] = process
        return ours

    def _end(self, pipe: Connection) -> None:
        process = self.processes.pop(pipe)
        process.kill()
        process.join()
        pipe.close()


def _work(pipe: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.freeze()
    with suppress(EOFError, OSError):  # the sweep has ended
        while True:
            pipe.send(outcomes_of(*pipe.recv()))
