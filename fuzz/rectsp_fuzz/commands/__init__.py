"""One module a subcommand, and what they share."""

import json
import shlex
from argparse import Namespace
from pathlib import Path
from typing import Any

from rectsp import InputError
from rectsp.doors.console import NO, UNDECIDED, YES, write_atomically

from ..report import write_report
from ..report.outline import conclusion
from ..report.summary import FORMAT
from ..subject.connection import Subject

SUBJECT_TIMEOUT = 3.0


def subject_from(arguments: Namespace) -> Subject | None:
    function, command = arguments.subject, arguments.subject_command
    if function is None and command is None:
        return None
    if function is not None and not all(function.partition(":")):
        raise InputError(f"--subject {function}: expected MODULE:FUNCTION")
    if command is not None and not command.strip():
        raise InputError("--subject-command is empty")
    return Subject(function, command, arguments.subject_timeout or SUBJECT_TIMEOUT)


def attach(folder: Path, name: str, words: list[object], content: dict[str, Any]) -> None:
    """Save a subcommand's result where `report` will find it."""
    command = shlex.join(["rectsp-fuzz", name, *map(str, words)])
    text = json.dumps({"format": FORMAT, "command": command, **content}, indent=1)
    write_atomically(folder / f"{name}.json", text + "\n")


def publish(report: dict[str, Any], folder: Path) -> int:
    """Write the report, print its conclusion, and return the exit status."""
    write_report(report, folder)
    print(conclusion(report).text)
    for found in report["disagreements"][:3]:
        print(f"  {found['kind']}: {found['detail']} (at fault: {found['wrong']})")
        print(f"    {found['replay'] if len(found['replay']) < 400 else 'see the report'}")
    if report["shape_gaps"] and any(not run["subject"] for run in report["runs"]):
        print(f"Shapes never confirmed: {', '.join(report['shape_gaps'])}")
    print(f"Report: {folder / 'report.html'} (also .md and .json)")
    if report["disagreements"]:
        return NO
    return UNDECIDED if report["undecided"] or (report["runs"] and not report["graphs"]) else YES
