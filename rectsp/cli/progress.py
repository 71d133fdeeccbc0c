"""A line on the terminal that says what is taking so long."""

import shutil
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

QUIET_SECONDS, TICK_SECONDS = 2.0, 0.5


class Progress:
    """Shows `text` and the time so far, once nothing has been printed for a while."""

    def __init__(self) -> None:
        self.text = ""
        self._lock = threading.Lock()
        self._width = 0
        self._printed = 0.0

    @contextmanager
    def shown(self, text: str) -> Iterator[None]:
        self.text, stop = text, threading.Event()
        if sys.stderr and sys.stderr.isatty():
            threading.Thread(target=self._tick, args=[stop], daemon=True).start()
        try:
            yield
        finally:
            with self.hidden():
                stop.set()

    @contextmanager
    def hidden(self) -> Iterator[None]:
        """For printing to the terminal."""
        with self._lock:
            self._write("")
            self._printed = time.monotonic()
            yield

    def _tick(self, stop: threading.Event) -> None:
        began = self._printed = time.monotonic()
        while not stop.wait(TICK_SECONDS):
            with self._lock:
                if (now := time.monotonic()) - self._printed > QUIET_SECONDS and not stop.is_set():
                    line = f"rectsp: {now - began:.0f} s: {self.text}"
                    self._write(line[: shutil.get_terminal_size().columns - 1])

    def _write(self, line: str) -> None:
        if line or self._width:
            print(f"\r{line:{self._width}}\r", end="", file=sys.stderr, flush=True)
            self._width = len(line)


PROGRESS = Progress()
