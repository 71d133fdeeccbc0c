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

from ..findings.corpus import save_finding
from ..findings.judge import SLOW, Finding
from .harvest import Harvest
from .pools import Job, Lost, Pool
from .progress import Progress
from .signals import interrupts_deferred
from .store import Store
from .units import GRACE_SECONDS, SLICE_SECONDS, Check, Compile, Shrink

FIRST_BATCH, LARGEST_BATCH = 8, 2048
LOOKAHEAD = 16  # finished batches a worker that may wait in memory for an earlier one
FIRST_SHRINK_SECONDS, LATER_SHRINK_SECONDS = 20.0, 4.0  # for the findings of one cause
ATTEMPTS = 3
# A batch that takes this long is stuck. The second applies once the campaign's time is over.
STUCK_SECONDS, STUCK_AT_END_SECONDS = 600.0, 25.0
WORKERLESS_SECONDS = 30.0


class Abandoned(Exception):
    """Some examples cannot be checked: they hang, kill their workers, or have no worker."""


class Campaign:
    def __init__(
        self, store: Store, pool: Pool, folder: Path, began: float, stop_first: bool = False
    ) -> None:
        self.stop_first = stop_first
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
        self.shrunk_causes: set[str] = set()
        self.shrinking_seconds = 0.0
        self.workerless_since: float | None = None
        self.deaths: Counter[object] = Counter()
        # Against the clock, graphs run compiled only once one worker has done the compiling.
        self.compiled = settings.time is None
        self.must_compile = not self.compiled and settings.subject is None

    def run(self) -> None:
        progress = Progress(self.settings.time or self.settings.examples)
        try:
            while time.monotonic() < self.end + GRACE_SECONDS + 1 or self._checking():
                self._mind_the_workers(progress)
                # A cluster that scales by its load needs one job to start a worker.
                while len(self.running) < max(1, self.pool.slots()) and (job := self._next_job()):
                    self.pool.submit(job)
                    self.running[job] = time.monotonic()
                if self._over() and not (self._checking() or self._shrinking()):
                    break
                for job, result in self.pool.collect(0.25):
                    with interrupts_deferred():
                        self._receive(job, result)
                ((causes,),) = self.store.rows("SELECT count(DISTINCT cause) FROM findings")
                state = f"{self.done:,} graphs, {causes} cause{'s' * (causes != 1)} of failure"
                state += ", shrinking" * bool(self._shrinking())
                progress.show(self._spent() if self.settings.time else self.done, state)
                self._insist()
        finally:
            with interrupts_deferred():
                progress.close()
                late = [found for _, h in sorted(self.early.items()) for found in h.findings]
                self.store.finish(late if self.done < self.target else [], self._spent())
                for finding in self.store.findings(settled=False):
                    save_finding(self.folder, finding, self.settings.subject)

    def _spent(self) -> float:
        return time.monotonic() - self.began

    def _checking(self) -> dict[Check, float]:
        checks = {job: since for job, since in self.running.items() if isinstance(job, Check)}
        return checks if self.done < self.target else {}

    def _shrinking(self) -> list[int]:
        return [job.row for job in self.running if isinstance(job, Shrink)]

    def _insist(self) -> None:
        """A hang in rectsp itself must not pass for a campaign that found nothing."""
        now, subject = time.monotonic(), self.settings.subject
        late = now > self.end + GRACE_SECONDS + 1  # by then a subject has been cut off
        patience = STUCK_AT_END_SECONDS if late else STUCK_SECONDS
        for job, since in self._checking().items():
            if now - since > patience + (subject.timeout if subject and not late else 0):
                examples = f"examples {job.start} to {job.stop - 1}"
                raise Abandoned(f"{examples} did not finish: rectsp or the harness hangs on one")

    def _mind_the_workers(self, progress: Progress) -> None:
        now = time.monotonic()
        if self.pool.slots():
            self.workerless_since = None
        elif self.workerless_since is None:
            self.workerless_since = now
            progress.say(f"the cluster has no worker; waiting up to {WORKERLESS_SECONDS:g} s")
        elif now > min(self.workerless_since + WORKERLESS_SECONDS, self.end):
            raise Abandoned("the cluster has no worker")

    def _over(self) -> bool:
        return self.done >= self.target or time.monotonic() >= self.end

    def _next_shrink(self, left: float) -> Shrink | None:
        """So that the search goes on, shrinking gets half the workers, and half their time."""
        settings, shrinking, slots = self.settings, self._shrinking(), self.pool.slots()
        if left <= -1 or (len(shrinking) >= max(1, slots // 2) and not self._over()):
            return None
        waiting = [each for each in self.store.unsettled() if each[0] not in shrinking]
        if not waiting:
            return None
        row, cause = min(waiting, key=lambda each: each[1] in self.shrunk_causes)
        later = cause in self.shrunk_causes
        if later and not self._over() and self.shrinking_seconds > slots * self._spent() / 2:
            return None
        self.shrunk_causes.add(cause)
        share = LATER_SHRINK_SECONDS if later else FIRST_SHRINK_SECONDS
        share = min(share, (settings.time or math.inf) / 3, left + 1)
        finding, earlier = self.store.finding(row), self.store.settled_before(row, cause)
        graph_class = settings.source.graph_class
        return Shrink(row, finding, settings.subject, graph_class, share, left, earlier)

    def _next_job(self) -> Job | None:
        settings, left = self.settings, self.end - time.monotonic()
        if shrink := self._next_shrink(left):
            return shrink
        if self._over():
            return None
        # Compiling can take all the time that is left, so a lone worker checks graphs first.
        if self.must_compile and self.done and (self.pool.slots() > 1 or left < self._spent()):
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
        source, subject = settings.source, settings.subject
        return Check(source, subject, start, stop, left, self.compiled, self.stop_first)

    def _receive(self, job: Job, result: Any) -> None:
        since = self.running.pop(job)
        if isinstance(result, Lost):
            self._retry(job)
        elif isinstance(job, Compile):
            self.compiled = True
        elif isinstance(job, Shrink):
            self.shrinking_seconds += time.monotonic() - since
            self._settle(job, result)
        elif isinstance(job, Check):
            if result.stop < job.stop:
                self.gaps.append((result.stop, job.stop))
            if count := result.stop - job.start:
                self.early[job.start] = result
                fitting = int(count * SLICE_SECONDS / 3 / max(result.seconds, 1e-3))
                self.batch = max(2, min(fitting, 2 * self.batch, LARGEST_BATCH) & ~1)
            while self.done < self.target and (harvest := self.early.pop(self.done, None)):
                self.store.add(harvest, self._spent())
                self.done = harvest.stop
                if self.stop_first and any(found.kind != SLOW for _, found in harvest.findings):
                    self.target = self.done

    def _settle(self, job: Shrink, finding: Finding) -> None:
        save_finding(self.folder, finding, self.settings.subject)
        self.store.settle(job.row, finding)

    def _retry(self, job: Job) -> None:
        if isinstance(job, Check):
            self.gaps.append((job.start, job.stop))
            self.deaths[job.start] += 1
            if self.deaths[job.start] == ATTEMPTS:
                raise Abandoned(f"examples {job.start} to {job.stop - 1} killed {ATTEMPTS} workers")
        elif isinstance(job, Shrink):
            self.deaths[job.finding] += 1
            if self.deaths[job.finding] == ATTEMPTS:
                self._settle(job, job.finding)
        else:
            self.compiled = True
