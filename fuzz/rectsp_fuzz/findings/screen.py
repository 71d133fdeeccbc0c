"""Ask the subject about one graph, and compare its answer with the best that is known."""

from dataclasses import replace

from rectsp_oracle import InvalidDrawing

from ..check import geometry
from ..check.evidence import OutOfTime, Trial
from ..check.properties import WORD
from ..model import explicit
from ..subject.answers import BENDS, DRAWING, SET, VERDICT
from ..subject.connection import ANSWER, SKIP, TIME_OUT, Connection, CutOff
from . import judge
from .examine import Examination, raised
from .judge import RECTSP, SUBJECT, Finding

SKIPPED = "skipped"
LONGEST_KEPT_ANSWER = 20_000
SMALL_VERTICES = 12  # no tester is merely slow on so few


def screen(
    trial: Trial, line: str, connection: Connection, timeout: float | None = None
) -> Examination:
    subject, reply = connection.subject, connection.ask(line, trial.deadline, timeout)
    if reply.kind == TIME_OUT:
        found = _time_out(connection, trial.graph.n, line, reply.detail)
        return Examination(undecided=[SUBJECT], findings=[found])
    if reply.kind == SKIP:
        return Examination([SKIPPED])
    connection.largest = max(connection.largest, trial.graph.n)
    if reply.kind != ANSWER:
        found = Finding(line, reply.kind, reply.detail, SUBJECT, cause=reply.cause)
        return Examination([SUBJECT], [], [replace(found, traceback=reply.traceback or None)])
    try:
        if subject.answer == DRAWING:
            fault = _drawing(trial, line, reply.value, subject.allow_bends)
        else:
            compare = {VERDICT: _verdict, SET: _set, BENDS: _bends}[subject.answer]
            fault = compare(trial, line, reply.value)  # type: ignore[operator]
    except TimeoutError:
        return Examination(undecided=[SUBJECT])
    except OutOfTime:
        raise
    except Exception as error:
        fault = replace(raised(error, line, "verdict"), wrong=RECTSP)
    # Where bends are allowed, None claims nothing. One who never draws must not pass.
    checked = SKIPPED if subject.allow_bends and reply.value is None else SUBJECT
    if fault is None:
        return Examination([checked])
    if subject.allow_bends and fault.kind in (judge.NEEDLESS_BENDS, judge.FALSE_NONE):
        return Examination([checked], allowed=fault.cause)
    answer = reply.line if len(reply.line) <= LONGEST_KEPT_ANSWER else None
    return Examination([SUBJECT], [], [replace(fault, answer=answer)])


def screen_to_the_end(trial: Trial, line: str, connection: Connection) -> Examination:
    """For a campaign's own graphs: a hang must not pass because the time ended before its limit."""
    try:
        return screen(trial, line, connection)
    except CutOff as cut:
        found = Finding(line, judge.SLOW, str(cut), SUBJECT, judge=judge.CLOCK, cause=TIME_OUT)
        return Examination(undecided=[SUBJECT], findings=[found])


def _time_out(connection: Connection, vertices: int, line: str, detail: str) -> Finding:
    """A slow subject takes longer and longer. One that hangs was quick on graphs of this size."""
    found = Finding(line, judge.SLOW, detail, SUBJECT, cause=TIME_OUT)
    if connection.slow:
        return replace(found, judge="its other answers")
    sudden = vertices <= max(SMALL_VERTICES, 2 * connection.largest)
    return replace(found, kind=judge.HANG) if sudden else found


def _verdict(trial: Trial, line: str, said: bool) -> Finding | None:
    if said == trial.verdict:
        return None
    detail = f"the subject says {WORD[said]}, rectsp says {WORD[trial.verdict]}"
    cause = f'"{WORD[said]}" for a "{WORD[trial.verdict]}"'
    return Finding(line, judge.WRONG_VERDICT, detail, cause=cause)


def _set(trial: Trial, line: str, said: frozenset[int]) -> Finding | None:
    values, key = trial.measure(trial.graph, frozenset(map(abs, said)))
    members, shape = explicit.members(values), explicit.shape(values)
    if said in ({*members}, {*members, *(-sigma for sigma in members)}):
        trial.confirmed[key] = shape, trial.graph
        return None
    detail = f"the subject gives {sorted(said)!s:.200}, the oracle measures {members}"
    cause = f"the true shape is {shape}"
    return Finding(line, judge.WRONG_SET, detail, SUBJECT, judge=judge.CP_SAT, cause=cause)


def _drawing(
    trial: Trial, line: str, drawing: geometry.Drawing | None, allow_bends: bool
) -> Finding | None:
    if drawing is None:
        detail = "the subject says that there is no bend-free drawing, rectsp has one"
        cause = "no drawing where there is one"
        return Finding(line, judge.FALSE_NONE, detail, cause=cause) if trial.verdict else None
    try:
        bends = geometry.checked(trial.graph, drawing).bends()
    except InvalidDrawing as fault:
        cause = geometry.fault_of(fault)
        return Finding(line, judge.INVALID_DRAWING, str(fault), SUBJECT, cause=cause)
    if bends and allow_bends and not trial.verdict:
        return None  # not worth a search for the fewest
    found = _bends(trial, line, bends)
    if found and bends < trial.bend_bounds[0]:  # the subject's drawing is the proof
        return replace(found, wrong=RECTSP, rectilinear=not bends, judge=judge.CHECKED_DRAWING)
    return found and replace(found, kind=judge.NEEDLESS_BENDS)


def _bends(trial: Trial, line: str, said: int) -> Finding | None:
    least, most = trial.bend_bounds
    if least == said == most:
        return None
    if least <= said <= most:
        raise trial.timed_out()
    if said < least:
        cause, known = "fewer bends than needed", f"finds no drawing with fewer than {least}"
    else:
        cause = "more bends than needed" if most else "bends where none is needed"
        known = f"draws it with {most}"
    detail = f"the subject has {said} bend{'s' * (said != 1)}, rectsp {known}"
    return Finding(line, judge.WRONG_BENDS, detail, cause=cause, bends=said)


def with_history(finding: Finding, connection: Connection) -> Finding:
    """For a finding that the connection has just given."""
    return replace(finding, history=tuple(connection.asked)[:-1] or None)
