"""Ctrl-C and SIGTERM, held back where a stop would leave half of something."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager

_STOPS = signal.SIGINT, signal.SIGTERM


@contextmanager
def interrupts_deferred() -> Iterator[None]:
    """By handlers: a mask binds one thread, and the signal would reach Python through another."""
    if threading.current_thread() is not threading.main_thread():  # which alone is interrupted
        yield
        return
    held: list[int] = []
    before = [signal.signal(stop, lambda number, _: held.append(number)) for stop in _STOPS]
    try:
        yield
    finally:
        for stop, handler in zip(_STOPS, before, strict=True):
            signal.signal(stop, handler)
        if held:
            signal.raise_signal(held[0])


@contextmanager
def children_deaf() -> Iterator[None]:
    """A process started meanwhile inherits a mask, so it sees no Ctrl-C even while it imports."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    from multiprocessing import resource_tracker

    resource_tracker.ensure_running()  # starting it would lift the mask
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)
