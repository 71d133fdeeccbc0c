"""Check rectsp's properties on one graph."""

import traceback
from collections.abc import Iterable
from dataclasses import dataclass, field

from ..check.evidence import OutOfTime, Trial
from ..check.properties import PROPERTIES
from ..subject.crashes import exception_cause
from ..subject.serve import FRAMES
from .judge import Finding


@dataclass
class Examination:
    """What became of the checks on one graph."""

    checked: list[str] = field(default_factory=list)
    undecided: list[str] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    allowed: str | None = None  # the cause of a finding that --allow-bends waived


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
            outcome.findings.append(raised(error, line, name))
        else:
            outcome.findings += [Finding(line, name, failure, cause=name)] if failure else []
        outcome.checked.append(name)
        if outcome.findings:
            break
    return outcome


def raised(error: Exception, line: str, name: str) -> Finding:
    """For an exception in rectsp or the oracle."""
    text = "".join(traceback.format_exception(error, limit=-FRAMES)).rstrip()
    return Finding(line, name, f"raised {error!r}", cause=exception_cause(text), traceback=text)
