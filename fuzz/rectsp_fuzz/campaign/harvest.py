"""What a unit of work brings back for the store."""

from contextlib import suppress
from dataclasses import dataclass, field
from typing import NamedTuple

from ..check.evidence import Trial, component_key
from ..findings.examine import Examination
from ..findings.judge import Finding
from ..findings.screen import SKIPPED
from ..model.fingerprint import fingerprint
from ..subject.connection import TIME_OUT

# Later failures with a cause are counted, but neither shrunk nor saved. Shrinking a hang is slow.
KEPT_OF_A_CAUSE, KEPT_TIME_OUTS = 5, 2


def quota(finding: Finding) -> int:
    return KEPT_TIME_OUTS if finding.cause == TIME_OUT else KEPT_OF_A_CAUSE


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
    causes: set[tuple[str, int, bool]] = field(
        default_factory=set
    )  # with the graph, and if allowed
    findings: list[tuple[int, Finding]] = field(default_factory=list)


def record_of(trial: Trial, outcome: Examination, family: str, component: bool) -> GraphRecord:
    verdict, graph_class = None, "unknown"
    if "result" in vars(trial) or outcome.findings or not outcome.undecided:
        with suppress(Exception):  # then a finding already says that rectsp raised
            verdict, graph_class = trial.verdict, trial.result.graph_class
    graph = trial.graph
    return GraphRecord(
        component_key(graph) if component else fingerprint(graph, trial.chains) ^ bool(verdict),
        verdict,
        bool(outcome.undecided) or (verdict is None and SKIPPED not in outcome.checked),
        any(finding.cause != TIME_OUT for finding in outcome.findings),
        graph.n,
        len(trial.chains),
        "component" if component else graph_class,
        family,
        trial.solver_seconds,
        outcome.checked,
    )
