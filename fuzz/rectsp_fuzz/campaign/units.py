"""The units of a campaign's work. The same units run in local processes and on Dask."""

from __future__ import annotations

import time
from contextlib import suppress
from dataclasses import dataclass, field
from typing import NamedTuple

from rectsp.doors.graphs import FROM_CHAINS, encode_sparse6, from_pairs

from ..check import theorems
from ..check.evidence import OutOfTime, Trial
from ..findings.judge import Finding, examine, judged, screen, shrunk
from ..generate.branches import bundle, join
from ..generate.examples import Example, Source, canonical
from ..generate.probes import ANCHORS
from ..generate.skeleton import ring_edges
from ..model.branch_tree import Ring
from ..model.fingerprint import fingerprint
from ..subject.connection import Connection, Subject, connected

SLICE_SECONDS = 3.0  # a unit reports back after about this long, so that little is ever unsaved
GRACE_SECONDS = 2.0  # past the campaign's end, for the graph in hand
COMPILED_SHARE = 4  # every fourth pair of graphs also runs compiled

ONCE = {
    "compositions": (
        f"The O(1) compositions equal explicit ones for all child sets to M = {theorems.LARGEST}",
        theorems.compositions,
    ),
    "theorem 1": ("Theorem 1's family forces spirality N + 2", theorems.lower_bounds),
}


class GraphRecord(NamedTuple):
    key: int
    verdict: bool | None
    undecided: bool
    failed: bool
    vertices: int
    chains: int
    graph_class: str
    family: str
    solver_seconds: float | None
    checked: list[str]


@dataclass
class Harvest:
    """What a run of examples gave. Everything in it is a set, so storing it twice is harmless."""

    stop: int
    seconds: float = 0.0
    graphs: list[GraphRecord] = field(default_factory=list)
    components: dict[int, tuple[str, int, str]] = field(default_factory=dict)
    cells: set[str] = field(default_factory=set)
    once: dict[str, int] = field(default_factory=dict)
    findings: list[tuple[int, Finding]] = field(default_factory=list)


@dataclass(frozen=True)
class Check:
    """Check the examples from `start`, up to `stop` or as far as the time goes."""

    source: Source
    subject: Subject | None
    start: int
    stop: int
    seconds: float  # left in the campaign
    compiled: bool

    def __call__(self) -> Harvest:
        began, harvest = time.monotonic(), Harvest(self.start)
        deadline = began + self.seconds + GRACE_SECONDS
        with connected(self.subject) as connection, suppress(OutOfTime):
            if self.start == 0 and not connection:
                _check_once(harvest)
            for number in range(self.start, self.stop):
                self._check(number, self.source.example(number), connection, deadline, harvest)
                harvest.stop = number + 1
                if time.monotonic() - began > min(self.seconds, SLICE_SECONDS):
                    break
        harvest.seconds = time.monotonic() - began
        return harvest

    def _check(
        self,
        number: int,
        example: Example,
        connection: Connection | None,
        deadline: float,
        harvest: Harvest,
    ) -> None:
        graph, line = example.graph, example.sparse6
        trial = Trial(graph, deadline, self.compiled and number // 2 % COMPILED_SHARE == 0)
        outcome = screen(trial, line, connection) if connection else examine(trial, line)
        verdict, graph_class = None, "unknown"
        if "result" in vars(trial) or not outcome.undecided:
            with suppress(Exception):  # then a finding already says that rectsp raised
                verdict, graph_class = trial.verdict, trial.result.graph_class
        harvest.graphs.append(
            GraphRecord(
                fingerprint(graph, trial.chains) ^ bool(verdict),
                verdict,
                bool(outcome.undecided) or verdict is None,
                bool(outcome.findings),
                graph.n,
                len(trial.chains),
                graph_class,
                example.family,
                trial.solver_seconds,
                outcome.checked,
            )
        )
        for key, (shape, component) in trial.confirmed.items():
            part = from_pairs(component.edges(), component.poles)  # its poles are 0 and 1
            harvest.components[key] = shape, part.m, encode_sparse6(part)
        if example.ring:
            harvest.cells.update(map(str, example.ring.cells()))
        harvest.findings += [(number, finding) for finding in outcome.findings]


def _check_once(harvest: Harvest) -> None:
    for name, (_, cases) in ONCE.items():
        harvest.once[name] = 0
        try:
            for failure in cases():
                harvest.once[name] += 1
                if failure:
                    break
        except Exception as error:
            failure = f"raised {error!r}", [(0, 1)]
        if failure:
            detail, edges = failure
            line = canonical(edges, 1 + max(map(max, edges)))[0]
            harvest.findings.append((0, Finding(line, name, detail)))


@dataclass(frozen=True)
class Shrink:
    """Shrink a finding, and judge the result."""

    row: int
    finding: Finding
    subject: Subject | None
    graph_class: str
    shrink_seconds: float
    seconds: float

    def __call__(self) -> Finding:
        now = time.monotonic()
        with connected(self.subject) as connection:
            small = shrunk(self.finding, connection, self.graph_class, now + self.shrink_seconds)
        return judged(small, now + self.seconds + GRACE_SECONDS)


@dataclass(frozen=True)
class Compile:
    """Fill Numba's cache, while the other workers go on without it."""

    def __call__(self) -> None:
        square = [(-1, -2), (-2, -3), (-3, -4), (-4, -1), (-1, 0)]
        beads = [bundle((3,), (3,))] * (FROM_CHAINS // 2)
        edges = ring_edges(Ring.closing(join(ANCHORS[0], *beads, ANCHORS[0], (5,))))
        for graph in map(from_pairs, (edges, edges + square)):
            examine(Trial(graph, float("inf"), compiled=True), "", ["compiled"])
