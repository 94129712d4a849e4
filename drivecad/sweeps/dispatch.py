"""Handing candidates to workers in batches, and again if a worker dies."""

import time
from collections import Counter, deque
from collections.abc import Iterator, Sequence
from typing import Protocol

from drivecad.errors import BuildError
from drivecad.sweeps.outcome import Outcome
from drivecad.sweeps.plan import Candidate

BATCH_SECONDS = 0.25  # of work: about what an interruption loses in each worker
MOST_IN_BATCH = 250
TRIES = 3  # of a candidate whose worker dies each time

Batch = list[Candidate]


class Workers(Protocol):
    def room(self) -> int:
        """How many batches they can have at once."""

    def send(self, batch: Batch) -> None: ...

    def receive(self) -> tuple[Batch, list[Outcome] | None]:
        """Waits for any batch that was sent. It has no outcomes if its worker died."""

    def close(self) -> None: ...


def dispatched(workers: Workers, candidates: Sequence[Candidate]) -> Iterator[dict[str, Outcome]]:
    """Outcomes by the candidates' keys, a batch at a time. A lost batch is sent again one candidate at a time."""
    waiting, suspects = deque(candidates), deque[Candidate]()
    sent: dict[int, float] = {}
    deaths, in_a_row, size = Counter[int](), 0, 1
    while waiting or suspects or sent:
        while (waiting or suspects) and len(sent) < (room := workers.room()):
            share = max(min(size, len(waiting) // room), 1)
            batch = [suspects.popleft()] if suspects else [waiting.popleft() for _ in range(share)]
            sent[batch[0].number] = time.monotonic()
            workers.send(batch)
        batch, outcomes = workers.receive()
        seconds = time.monotonic() - sent.pop(batch[0].number)
        if outcomes is not None:
            size = min(int(len(batch) * BATCH_SECONDS / max(seconds, 1e-4)), 4 * size, MOST_IN_BATCH) or 1
            in_a_row = 0
            yield {candidate.key: outcome for candidate, outcome in zip(batch, outcomes, strict=True)}
            continue
        if (in_a_row := in_a_row + 1) > 4 * TRIES * workers.room():
            raise BuildError(f"Workers keep dying, the last at {batch[0]}. The same command resumes the sweep.")
        for candidate in batch:
            deaths[candidate.number] += 1
            if deaths[candidate.number] < TRIES:
                suspects.append(candidate)
            else:
                yield {candidate.key: Outcome("fault", f"its worker died or hung {TRIES} times")}
