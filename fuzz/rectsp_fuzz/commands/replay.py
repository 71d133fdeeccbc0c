"""`rectsp-fuzz replay`."""

from argparse import Namespace
from collections import Counter
from math import inf
from pathlib import Path

from rectsp import InputError
from rectsp.doors.console import NO, UNDECIDED, YES
from rectsp.doors.graphs import decode

from ..check.evidence import Trial
from ..check.properties import WORD
from ..findings import corpus
from ..findings.judge import Examination, Finding, examine, judged, screen
from ..subject.connection import Connection, connected
from . import subject_from

DEFAULT_CORPUS = Path("tests/corpus")


def replay(entry: corpus.Entry, connection: Connection | None = None) -> Examination:
    """Check every property of rectsp, or the subject's verdict, and the recorded verdict."""
    line = entry.sparse6
    trial = Trial(decode(line), inf, compiled=entry.note.startswith("compiled"))
    outcome = screen(trial, line, connection) if connection else examine(trial, line)
    if not (outcome.findings or outcome.undecided) and entry.rectilinear is (not trial.verdict):
        detail = f"the verdict is {WORD[trial.verdict]}, the file says {WORD[not trial.verdict]}"
        outcome.findings.append(Finding(line, "recorded verdict", detail))
    return outcome


def main(arguments: Namespace) -> int:
    entries = {}
    for i, line in enumerate(arguments.sparse6, 1):
        try:
            decode(line)
        except InputError as error:
            raise InputError(f"--sparse6 {line[:40]!r}: {error}") from None
        entries[f"graph {i}"] = corpus.Entry(line.strip(), None, "")
    paths = arguments.paths or ([] if entries else [DEFAULT_CORPUS])
    entries |= {str(file): corpus.load(file) for path in paths for file in corpus.files(path)}
    if not entries:
        raise InputError(f"{paths[0]}: holds no corpus files")
    subject = subject_from(arguments)
    counts: Counter[str] = Counter()
    with connected(subject and subject.calibrated()) as connection:
        for name, entry in entries.items():
            outcome = replay(entry, connection)
            for found in (judged(finding, inf) for finding in outcome.findings):
                print(f"{name}: {found.kind}: {found.detail} (at fault: {found.wrong})")
            if outcome.undecided:
                print(f"{name}: undecided: {', '.join(outcome.undecided)}")
            counts[
                "failed" if outcome.findings else "undecided" if outcome.undecided else "ok"
            ] += 1
    print(f"{counts['ok']} agree, {counts['failed']} disagree, {counts['undecided']} undecided")
    return NO if counts["failed"] else UNDECIDED if counts["undecided"] else YES
