"""Examine a graph, judge who is wrong, and shrink what was found."""

from __future__ import annotations

from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field, replace

import rectsp_oracle
from rectsp.doors.graphs import Graph, decode, encode_sparse6, from_pairs

from ..check.evidence import OutOfTime, Trial
from ..check.properties import PROPERTIES, WORD, drawing_is_valid
from ..generate.examples import ALL
from ..model.fingerprint import fingerprint
from ..subject.connection import NO, YES, Connection
from .shrink import shrink

SUBJECT = "subject"
WRONG_VERDICT = "wrong verdict"
UNCONFIRMED = "unconfirmed"


@dataclass(frozen=True)
class Finding:
    sparse6: str
    kind: str  # a property's name, or how a subject failed
    detail: str
    wrong: str = UNCONFIRMED  # or "rectsp", or "subject"
    rectilinear: bool | None = None  # the truth, if it is known
    judge: str | None = None


@dataclass
class Examination:
    """What became of the checks on one graph."""

    checked: list[str] = field(default_factory=list)
    undecided: list[str] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)


def examine(trial: Trial, line: str, names: Iterable[str] = PROPERTIES) -> Examination:
    """Check rectsp's properties, up to the first that fails."""
    outcome = Examination()
    for name in names:
        try:
            if not PROPERTIES[name].applies(trial):
                continue
            failure = PROPERTIES[name].check(trial)
        except TimeoutError:
            outcome.undecided.append(name)
            if "result" not in vars(trial):  # rectsp itself ran out of time
                break
            continue
        except OutOfTime:
            raise
        except Exception as error:
            failure = f"raised {error!r}"
        outcome.checked.append(name)
        if failure:
            outcome.findings.append(Finding(line, name, failure))
            break
    return outcome


def screen(trial: Trial, line: str, connection: Connection) -> Examination:
    """Compare the subject with rectsp."""
    reply = connection.ask(line, trial.deadline)
    if reply.kind not in (YES, NO):
        return Examination([SUBJECT], [], [Finding(line, reply.kind, reply.detail, SUBJECT)])
    try:
        if (reply.kind == YES) == trial.verdict:
            return Examination([SUBJECT])
    except TimeoutError:
        return Examination(undecided=[SUBJECT])
    detail = f"the subject says {reply.kind}, rectsp says {WORD[trial.verdict]}"
    return Examination([SUBJECT], [], [Finding(line, WRONG_VERDICT, detail)])


def shrunk(
    finding: Finding, connection: Connection | None, graph_class: str, deadline: float
) -> Finding:
    if not connection and finding.kind not in PROPERTIES:
        return finding
    smallest = finding
    costly: set[int] = set()

    def fails(graph: Graph) -> bool:
        nonlocal smallest
        if costly and fingerprint(graph) in costly:
            return False
        trial, line = Trial(graph, deadline, finding.kind == "compiled"), encode_sparse6(graph)
        again = (
            screen(trial, line, connection) if connection else examine(trial, line, [finding.kind])
        )
        if again.findings and again.findings[0].kind == finding.kind:
            smallest = again.findings[0]
            return True
        if again.findings and connection and not connection.running:  # it hung or died
            costly.add(fingerprint(graph))
        return False

    shrink(decode(finding.sparse6), fails, graph_class if connection else ALL, deadline)
    return smallest


def judged(finding: Finding, deadline: float) -> Finding:
    """Let a checked drawing or the oracle tell the truth. If neither can, it stays unconfirmed."""
    trial = Trial(decode(finding.sparse6), deadline)
    claimed: bool | None = None
    with suppress(Exception):  # rectsp may be what is broken
        claimed = trial.verdict
    try:
        truth, judge = _truth(trial, claimed)
    except (TimeoutError, OutOfTime):
        return finding
    wrong = finding.wrong
    if truth != claimed:
        wrong = wrong if wrong == SUBJECT else "rectsp"
    elif finding.kind == WRONG_VERDICT:
        wrong = SUBJECT
    elif finding.kind in ("drawing", "compositions", "subdivision", "relabelling", "compiled"):
        wrong = "rectsp"  # these failures do not rest on the oracle's word
    return replace(finding, wrong=wrong, rectilinear=truth, judge=judge)


def _truth(trial: Trial, claimed: bool | None) -> tuple[bool, str]:
    solver = rectsp_oracle.is_rectilinear_planar
    part = None
    with suppress(Exception):
        if claimed and drawing_is_valid(trial) is None:
            return True, "a checked drawing"
        if claimed is False:
            part = from_pairs(trial.result.obstruction(), multigraph=True)
    if part and part.m < trial.graph.m and not trial.ask(solver, part, presolve=False):
        return False, "CP-SAT, on a subgraph"
    if claimed is False and trial.result.method == "cp-sat":  # no judge in its own case
        return trial.ask(rectsp_oracle.brute_force, trial.graph), "brute force"
    return trial.ask(solver, trial.graph, presolve=False), "CP-SAT"
