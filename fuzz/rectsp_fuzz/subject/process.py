"""A child process that can neither block its owner nor outlive it."""

import os
import queue
import shlex
import signal
import subprocess
import threading
from collections import deque
from contextlib import suppress
from typing import IO

POSIX = os.name == "posix"
LONGEST_ANSWER = 1 << 24  # a drawing is one line
LONGEST_OUTPUT_LINE, OUTPUT_LINES = 400, 100

# Leads the subject's process group, and kills it when the owner's pipe closes, even by kill -9.
_GUARD = ["/bin/sh", "-c", "read _; kill -9 0"]


def split_command(command: str, posix: bool = POSIX) -> list[str]:
    """On Windows a backslash is part of a path, and only double quotes group words."""
    lexer = shlex.shlex(command, posix=True)
    lexer.whitespace_split, lexer.commenters = True, ""
    if not posix:
        lexer.escape, lexer.quotes = "", '"'
    return list(lexer)


def join_command(*words: object) -> str:
    texts = list(map(str, words))
    return shlex.join(texts) if POSIX else subprocess.list2cmdline(texts)


class Process:
    """Threads serve all three pipes. `lines` has the standard output, and None at its end."""

    def __init__(self, argv: list[str]) -> None:
        pipe = subprocess.PIPE
        self.guard = subprocess.Popen(_GUARD, stdin=pipe, process_group=0) if POSIX else None
        try:
            group = self.guard.pid if self.guard else None
            self.process = subprocess.Popen(
                argv, stdin=pipe, stdout=pipe, stderr=pipe, process_group=group
            )
        except BaseException:
            self._kill_group()
            raise
        self.lines: queue.Queue[str | None] = queue.Queue()
        self.outbox: queue.Queue[str | None] = queue.Queue()
        self.output: deque[str] = deque(maxlen=OUTPUT_LINES)  # standard error since the question
        self.errors = threading.Thread(target=self._drain, args=[self.process.stderr], daemon=True)
        self.errors.start()
        threading.Thread(target=self._read, args=[self.process.stdout], daemon=True).start()
        threading.Thread(target=self._write, args=[self.process.stdin], daemon=True).start()

    def send(self, line: str, close: bool) -> None:
        self.output.clear()
        self.outbox.put(line)
        if close:
            self.outbox.put(None)

    def exit_status(self) -> int | None:
        with suppress(subprocess.TimeoutExpired):
            self.process.wait(1)
        return self.process.returncode

    def kill(self) -> str:
        """Returns what it last wrote to standard error."""
        self.outbox.put(None)
        self._kill_group()
        self.process.kill()
        self.process.wait()
        self.errors.join(0.5)
        return "\n".join(list(self.output))

    def _kill_group(self) -> None:
        """The group holds a wrapper script's children too."""
        if self.guard:
            with suppress(OSError):
                os.killpg(self.guard.pid, signal.SIGKILL)
            self.guard.communicate()

    def _write(self, pipe: IO[bytes]) -> None:
        with suppress(OSError), pipe:
            while (line := self.outbox.get()) is not None:
                pipe.write(line.encode() + b"\n")
                pipe.flush()

    def _read(self, pipe: IO[bytes]) -> None:
        with pipe:
            while self.lines.qsize() < 10 and (raw := pipe.readline(LONGEST_ANSWER)):
                if line := raw.decode(errors="replace").strip():
                    self.lines.put(line)
        self.lines.put(None)

    def _drain(self, pipe: IO[bytes]) -> None:
        with pipe:
            while raw := pipe.readline(LONGEST_OUTPUT_LINE):
                if line := raw.decode(errors="replace").rstrip():
                    self.output.append(line)
