"""Someone else's tester, kept at arm's length in a process of its own."""

from __future__ import annotations

import os
import queue
import shlex
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from typing import IO, NamedTuple

from rectsp import InputError

from ..check.evidence import OutOfTime
from . import serve

SQUARE = ":Cda"  # the 4-cycle
IMPORT_SECONDS = 60.0
LONGEST_LINE = 400
YES, NO, CRASH, HANG, NONSENSE = "yes", "no", "crash", "hang", "nonsense"


class Reply(NamedTuple):
    kind: str
    detail: str = ""


@dataclass(frozen=True)
class Subject:
    function: str | None
    command: str | None
    timeout: float
    streams: bool = True  # answers a line without waiting for the end of its input
    startup: float = 0.0

    def __str__(self) -> str:
        return self.function or self.command or ""

    def arguments(self) -> list[str]:
        flag = "--subject" if self.function else "--subject-command"
        return [flag, str(self), "--subject-timeout", f"{self.timeout:g}"]

    def calibrated(self) -> Subject:
        """Check that the subject starts, and learn how it talks. Raises InputError."""
        if self.function:
            with Connection(self) as connection:
                connection.start(time.monotonic() + IMPORT_SECONDS + 1)
            return self
        start = time.monotonic()
        with Connection(replace(self, streams=False, startup=2.0)) as connection:
            if connection.ask(SQUARE, float("inf")).kind == HANG:
                return self
        startup = time.monotonic() - start
        with Connection(replace(self, timeout=0.5, startup=2 * startup)) as connection:
            streams = connection.ask(SQUARE, float("inf")).kind != HANG
        return replace(self, streams=streams, startup=2 * startup)


class Connection:
    """Starts the subject when needed, and again after it fails."""

    def __init__(self, subject: Subject) -> None:
        self.subject = subject
        self.running: _Process | None = None

    def __enter__(self) -> Connection:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        if self.running:
            self.running.kill()
            self.running = None

    def start(self, deadline: float) -> _Process:
        function = self.subject.function
        if function is None:
            try:
                self.running = _Process(shlex.split(str(self.subject)))
            except (OSError, ValueError, IndexError) as error:
                cause = getattr(error, "strerror", None) or error
                raise InputError(f"--subject-command {self.subject.command!r}: {cause}") from None
            return self.running
        self.running = _Process([sys.executable, "-P", "-m", serve.__name__, function])
        line = self._next_line(IMPORT_SECONDS, deadline)
        if line != serve.READY:
            cause = line or "importing it hangs or ends the interpreter"
            raise InputError(f"--subject {function}: {cause}")
        return self.running

    def ask(self, sparse6: str, deadline: float) -> Reply:
        if self.running and not self.running.lines.empty():  # it has ended, or it said too much
            extra = self.running.lines.get()
            self.close()
            if extra is not None:
                return Reply(NONSENSE, f"printed {extra!r} after its previous answer")
        reused = self.running is not None
        process = self.running or self.start(deadline)
        process.send(sparse6, close=not self.subject.streams)
        allowed = self.subject.timeout + (0 if reused else self.subject.startup)
        line = self._next_line(allowed, deadline)
        if line and line.lower() in (YES, NO):
            if not self.subject.streams:
                self.close()
            return Reply(line.lower())
        if line and self.subject.function:
            crashed = line.startswith(serve.CRASH)
            return Reply(CRASH if crashed else NONSENSE, line.removeprefix(serve.CRASH))
        status = process.exit_status() if line is None else None
        self.close()
        if line == "":
            return Reply(HANG, f"gave no answer in {self.subject.timeout:g} s")
        if line:
            return Reply(NONSENSE, f"printed {line!r}")
        if reused and status == 0:  # a program that answers once and leaves
            return self.ask(sparse6, deadline)
        return Reply(
            CRASH, f"ended with status {status} and no answer. {process.last_error}".strip()
        )

    def _next_line(self, seconds: float, deadline: float) -> str | None:
        """Empty if none came in time, None if the output has ended."""
        assert self.running is not None
        left = deadline - time.monotonic()
        try:
            return self.running.lines.get(timeout=max(0.0, min(seconds, left)))
        except queue.Empty:
            if left < seconds:
                self.close()
                raise OutOfTime from None
            return ""


_kept: dict[Subject, Connection] | None = None


def keep_running() -> None:
    """From now on a subject outlives its unit of work. For a worker that ends with `stop_kept`."""
    global _kept
    _kept = {}


def stop_kept() -> None:
    for connection in (_kept or {}).values():
        connection.close()


@contextmanager
def connected(subject: Subject | None) -> Iterator[Connection | None]:
    if subject is None:
        yield None
    elif _kept is not None:
        yield _kept.setdefault(subject, Connection(subject))
    else:
        with Connection(subject) as connection:
            yield connection


class _Process:
    """Threads serve all three pipes, so that no behaviour of the program can block the caller."""

    def __init__(self, argv: list[str]) -> None:
        pipe = subprocess.PIPE
        self.process = subprocess.Popen(
            argv, stdin=pipe, stdout=pipe, stderr=pipe, start_new_session=True
        )
        self.lines: queue.Queue[str | None] = queue.Queue()
        self.outbox: queue.Queue[str | None] = queue.Queue()
        self.last_error = ""
        self.errors = threading.Thread(target=self._drain, args=[self.process.stderr], daemon=True)
        self.errors.start()
        threading.Thread(target=self._read, args=[self.process.stdout], daemon=True).start()
        threading.Thread(target=self._write, args=[self.process.stdin], daemon=True).start()

    def send(self, line: str, close: bool) -> None:
        self.outbox.put(line)
        if close:
            self.outbox.put(None)

    def exit_status(self) -> int | None:
        with suppress(subprocess.TimeoutExpired):
            self.process.wait(1)
        self.errors.join(0.2)
        return self.process.returncode

    def kill(self) -> None:
        self.outbox.put(None)
        with suppress(OSError, AttributeError):  # the group holds a wrapper script's children
            os.killpg(self.process.pid, signal.SIGKILL)
        self.process.kill()
        self.process.wait()

    def _write(self, pipe: IO[bytes]) -> None:
        with suppress(OSError), pipe:
            while (line := self.outbox.get()) is not None:
                pipe.write(line.encode() + b"\n")
                pipe.flush()

    def _read(self, pipe: IO[bytes]) -> None:
        with pipe:
            while self.lines.qsize() < 100 and (raw := pipe.readline(LONGEST_LINE)):
                if line := raw.decode(errors="replace").strip():
                    self.lines.put(line)
        self.lines.put(None)

    def _drain(self, pipe: IO[bytes]) -> None:
        with pipe:
            while raw := pipe.readline(LONGEST_LINE):
                self.last_error = raw.decode(errors="replace").strip() or self.last_error
