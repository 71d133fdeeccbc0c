"""Hand out a campaign's work and store what comes back.

Results are stored in the order of the examples, so the state is always "the first N are done".
That makes a run repeatable by its seed and N, whatever the number of workers.
"""

import math
import sys
import time
from collections import Counter
from pathlib import Path
from typing import Any

from tqdm import tqdm

from ..findings.corpus import save_finding
from .pools import Job, Lost, Pool, interrupts_deferred
from .store import Store
from .units import GRACE_SECONDS, SLICE_SECONDS, Check, Compile, Harvest, Shrink

FIRST_BATCH, LARGEST_BATCH = 8, 2048
LOOKAHEAD = 16  # finished batches a worker that may wait in memory for an earlier one
FIRST_SHRINK_SECONDS, LATER_SHRINK_SECONDS = 20.0, 4.0  # for the findings of one kind
ATTEMPTS = 3
# A batch that takes this long is stuck. The second applies once the campaign's time is over.
STUCK_SECONDS, STUCK_AT_END_SECONDS = 600.0, 25.0


class Abandoned(Exception):
    """Some examples cannot be checked: they hang, or kill their worker again and again."""


class Campaign:
    def __init__(self, store: Store, pool: Pool, folder: Path, began: float) -> None:
        self.store, self.pool, self.folder = store, pool, folder
        self.settings = settings = store.settings
        self.done, spent = store.progress
        self.began = began - spent
        self.end = math.inf if settings.time is None else self.began + settings.time
        self.target = settings.examples or sys.maxsize
        self.issued, self.batch = self.done, FIRST_BATCH
        self.gaps: list[tuple[int, int]] = []
        self.early: dict[int, Harvest] = {}
        self.running: dict[Job, float] = {}  # with the time when it was handed out
        self.shrunk_kinds: set[str] = set()
        self.deaths: Counter[object] = Counter()
        # Against the clock, graphs run compiled only once one worker has done the compiling.
        self.compiled = settings.time is None
        self.must_compile = not self.compiled and settings.subject is None

    def run(self) -> None:
        timed = self.settings.time is not None
        bar = tqdm(
            total=self.settings.time or self.settings.examples,
            disable=None,
            bar_format="{percentage:3.0f}%|{bar}| {elapsed}<{remaining}{postfix}",
        )
        try:
            while time.monotonic() < self.end + GRACE_SECONDS + 1:
                while len(self.running) < self.pool.slots() and (job := self._next_job()):
                    self.pool.submit(job)
                    self.running[job] = time.monotonic()
                if all(isinstance(job, Compile) for job in self.running) and self._over():
                    break
                for job, result in self.pool.collect(0.25):
                    with interrupts_deferred():
                        self._receive(job, result)
                bar.n = min(self._spent() if timed else self.done, bar.total or 0)
                ((found,),) = self.store.rows("SELECT count(*) FROM findings")
                bar.set_postfix_str(f"{self.done:,} graphs, {found} findings")
                self._insist(STUCK_SECONDS)
            self._insist(STUCK_AT_END_SECONDS)
        finally:
            with interrupts_deferred():
                bar.close()
                late = [found for _, h in sorted(self.early.items()) for found in h.findings]
                self.store.finish(late, self._spent())
                for finding in self.store.findings(settled=False).values():
                    save_finding(self.folder, finding)

    def _spent(self) -> float:
        return time.monotonic() - self.began

    def _insist(self, seconds: float) -> None:
        """A hang in rectsp itself must not pass for a campaign that found nothing."""
        patience = seconds + (self.settings.subject.timeout if self.settings.subject else 0)
        for job, since in self.running.items():
            if isinstance(job, Check) and time.monotonic() - since > patience:
                raise Abandoned(f"examples {job.start} to {job.stop - 1} did not finish")

    def _over(self) -> bool:
        return self.done >= self.target or time.monotonic() >= self.end

    def _next_job(self) -> Job | None:
        settings, left = self.settings, self.end - time.monotonic()
        shrinking = [job.row for job in self.running if isinstance(job, Shrink)]
        # Shrinking takes half the workers at most, so that the search goes on.
        if left > -1 and (self._over() or len(shrinking) < max(1, self.pool.slots() // 2)):
            for row, finding in self.store.findings(settled=False).items():
                if row not in shrinking:
                    first = finding.kind not in self.shrunk_kinds
                    self.shrunk_kinds.add(finding.kind)
                    share = FIRST_SHRINK_SECONDS if first else LATER_SHRINK_SECONDS
                    share = min(share, (settings.time or math.inf) / 3, left + 1)
                    graph_class = settings.source.graph_class
                    return Shrink(row, finding, settings.subject, graph_class, share, left)
        if left <= 0:
            return None
        if self.must_compile and self.done:
            self.must_compile = False
            return Compile()
        if self.gaps:
            self.gaps.sort()
            start, stop = self.gaps.pop(0)
        elif self.issued < self.target and len(self.early) < LOOKAHEAD * self.pool.slots():
            start, stop = self.issued, self.target
        else:
            return None
        if start + self.batch < stop <= self.issued:
            self.gaps.append((start + self.batch, stop))
        stop = min(stop, start + self.batch)
        self.issued = max(self.issued, stop)
        return Check(settings.source, settings.subject, start, stop, left, self.compiled)

    def _receive(self, job: Job, result: Any) -> None:
        del self.running[job]
        if isinstance(result, Lost):
            self._retry(job)
        elif isinstance(job, Compile):
            self.compiled = True
        elif isinstance(job, Shrink):
            save_finding(self.folder, result)
            self.store.settle(job.row, result)
        elif isinstance(job, Check):
            if result.stop < job.stop:
                self.gaps.append((result.stop, job.stop))
            if count := result.stop - job.start:
                self.early[job.start] = result
                fitting = int(count * SLICE_SECONDS / 3 / max(result.seconds, 1e-3))
                self.batch = max(2, min(fitting, 2 * self.batch, LARGEST_BATCH) & ~1)
            while harvest := self.early.pop(self.done, None):
                self.store.add(harvest, self._spent())
                self.done = harvest.stop

    def _retry(self, job: Job) -> None:
        if isinstance(job, Check):
            self.gaps.append((job.start, job.stop))
            self.deaths[job.start] += 1
            if self.deaths[job.start] == ATTEMPTS:
                raise Abandoned(f"examples {job.start} to {job.stop - 1} killed {ATTEMPTS} workers")
        elif isinstance(job, Shrink):
            self.deaths[job.finding] += 1
            if self.deaths[job.finding] == ATTEMPTS:
                save_finding(self.folder, job.finding)
                self.store.settle(job.row, job.finding)
        else:
            self.compiled = True
