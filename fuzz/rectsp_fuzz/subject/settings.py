"""Which subject a run checks, and what it asks of it."""

from dataclasses import dataclass

from .answers import VERDICT


@dataclass(frozen=True)
class Subject:
    function: str | None
    command: str | None
    timeout: float
    streams: bool = True  # answers a line without waiting for the end of its input
    startup: float = 0.0
    answer: str = VERDICT
    allow_bends: bool = False
    digest: str | None = None
    packages: str = ""  # the installed ones that a function imports, as "a==1.0 b==2.1"

    def __str__(self) -> str:
        return self.function or self.command or ""

    def arguments(self) -> list[str]:
        flag = "--subject" if self.function else "--subject-command"
        words = [flag, str(self), "--subject-timeout", f"{self.timeout:g}"]
        words += ["--answer", self.answer] * (self.answer != VERDICT)
        return words + ["--allow-bends"] * self.allow_bends
