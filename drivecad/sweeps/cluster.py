"""Workers of a dask.distributed cluster."""

import time
from collections.abc import Callable
from concurrent.futures import CancelledError
from importlib import import_module
from queue import SimpleQueue
from typing import Any

from drivecad.errors import BuildError, install_line
from drivecad.params.problems import InputError, Problem
from drivecad.sweeps.dispatch import Batch
from drivecad.sweeps.outcome import Outcome, outcomes_of
from drivecad.sweeps.plan import Base, Changes

CONNECT_SECONDS = 10


class Cluster:
    """The scheduler itself gives a dead worker's batches to others, and gives up one that several have died of."""

    def __init__(self, base: Base, address: str, tell: Callable[[str], None]) -> None:
        try:
            self.dask: Any = import_module("distributed")
        except ImportError as error:
            install = install_line("dask[distributed]")
            raise BuildError(f"--scheduler needs the extra cluster. Install it with:\n    {install}") from error
        try:
            self.client = self.dask.Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError) as error:
            cause = f"no scheduler answers at {address} ({error})"
            raise InputError(Problem((), cause, "the address that `dask scheduler` prints", "--scheduler")) from None
        self.base, self.stamp = base, base.stamp()
        self.sent: dict[str, tuple[Any, Batch]] = {}
        self.finished: SimpleQueue[Any] = SimpleQueue()
        self.threads, self.counted = 0, -1e9
        self.room()
        tell(
            f"The cluster has {self.threads} threads." if self.threads else "Waiting for the cluster to have a worker."
        )

    def room(self) -> int:
        """Two for each thread, so that none waits for the network. Workers may join at any time."""
        if time.monotonic() - self.counted > 2:
            try:
                self.threads, self.counted = sum(self.client.nthreads().values()), time.monotonic()
            except Exception as error:
                raise _broken(error) from error
        return 2 * max(self.threads, 1)

    def send(self, batch: Batch) -> None:
        work = _Work(self.base, self.stamp, [candidate.changes for candidate in batch])
        try:
            future = self.client.submit(work, pure=False)
        except Exception as error:  # dask raises a bare one once its scheduler is gone
            raise _broken(error) from error
        self.sent[future.key] = future, batch
        future.add_done_callback(self.finished.put)

    def receive(self) -> tuple[Batch, list[Outcome] | None]:
        future, batch = self.sent.pop(self.finished.get().key)
        try:
            return batch, future.result()
        except self.dask.KilledWorker:
            return batch, None
        except BuildError:
            raise
        except (Exception, CancelledError) as error:
            raise _broken(error) from error

    def close(self) -> None:
        self.client.close()


def _broken(error: BaseException) -> BuildError:
    return BuildError(f"The cluster failed: {error!r}. The same command resumes the sweep.")


class _Work:
    """A batch as one object, because dask looks for tasks within a function's arguments."""

    __name__ = "sweep"

    def __init__(self, base: Base, stamp: str, batch: list[Changes]) -> None:
        self.base, self.stamp, self.batch = base, stamp, batch

    def __call__(self) -> list[Outcome]:
        if self.base.stamp() != self.stamp:
            files = "".join(f", or lacks the same {self.base.folder / name}" for name in self.base.files)
            raise BuildError(f"A worker has another version of drivecad{files}.")
        return outcomes_of(self.base, self.batch)
