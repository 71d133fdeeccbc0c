"""Where units of work run. A pool reports a dead worker instead of failing with it."""

from __future__ import annotations

import multiprocessing
import os
import signal
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, contextmanager, suppress
from multiprocessing.connection import Connection, wait
from typing import Any, Protocol, TypeVar

from rectsp import InputError

from ..subject import connection

T = TypeVar("T")
Job = Callable[[], Any]


class Lost:
    """Stands for the result of a job whose worker died."""


class Pool(Protocol):
    def slots(self) -> int: ...
    def submit(self, job: Job) -> None: ...
    def collect(self, timeout: float) -> list[tuple[Job, Any]]: ...
    def close(self) -> None: ...


def all_cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


@contextmanager
def interrupts_deferred() -> Iterator[None]:
    """Hold back Ctrl-C. A process started meanwhile inherits that, so it never sees one."""
    if not hasattr(signal, "pthread_sigmask"):
        yield
        return
    before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
    try:
        yield
    finally:
        signal.pthread_sigmask(signal.SIG_SETMASK, before)


class LocalPool:
    """Unlike the standard library's pools, it replaces a dead worker and can stop a busy one."""

    def __init__(self, jobs: int) -> None:
        self.jobs = jobs
        self.processes: dict[Connection, Any] = {}
        self.busy: dict[Connection, Job] = {}

    def slots(self) -> int:
        return self.jobs

    def submit(self, job: Job) -> None:
        pipe = next((pipe for pipe in self.processes if pipe not in self.busy), None)
        if pipe is None:
            # Spawned workers share no pipe ends, so each notices when the campaign is killed.
            context = multiprocessing.get_context("spawn")
            pipe, theirs = context.Pipe()
            process = context.Process(target=_serve, args=[theirs], daemon=True)
            with interrupts_deferred():
                process.start()
                self.processes[pipe] = process
            theirs.close()
        self.busy[pipe] = job
        with suppress(OSError):  # then `collect` finds it dead
            pipe.send(job)

    def collect(self, timeout: float) -> list[tuple[Job, Any]]:
        done = []
        ready = wait(list(self.busy), timeout)
        for pipe in [pipe for pipe in self.busy if pipe in ready]:
            try:
                result = pipe.recv()
            except (EOFError, OSError):
                result = Lost()
                self.processes.pop(pipe).join()
                pipe.close()
            if isinstance(result, Exception):
                raise result
            done.append((self.busy.pop(pipe), result))
        return done

    def close(self) -> None:
        for process in self.processes.values():
            process.terminate()
        patience = time.monotonic() + 0.5
        for pipe, process in self.processes.items():
            process.join(max(0.0, patience - time.monotonic()))
            process.kill()
            pipe.close()


def _serve(pipe: Connection) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the campaign decides when to stop
    signal.signal(signal.SIGTERM, _leave)
    connection.keep_running()
    with suppress(EOFError, ConnectionError):
        while True:
            job = pipe.recv()
            try:
                result = job()
            except InputError as error:
                result = error
            pipe.send(result)
    _leave()


def _leave(*_: object) -> None:
    connection.stop_kept()
    os._exit(0)


class DaskPool:
    def __init__(self, address: str) -> None:
        try:
            import distributed
        except ImportError:
            raise InputError(
                "--scheduler needs Dask: install rectsp with its [dask] extra"
            ) from None
        try:
            self.client = distributed.Client(address, timeout=10)
        except (OSError, ValueError) as error:
            raise InputError(f"--scheduler {address}: {' '.join(str(error).split())}") from None
        self.futures: dict[Any, Job] = {}
        self.threads, self.counted = 1, 0.0

    def slots(self) -> int:
        if time.monotonic() - self.counted > 1 and self.client.status == "running":
            with suppress(OSError):
                self.threads = max(1, sum(self.client.nthreads().values()))
            self.counted = time.monotonic()
        return self.threads

    def submit(self, job: Job) -> None:
        if self.client.status != "running":
            raise InputError("the Dask scheduler is gone; --resume continues the campaign")
        self.futures[self.client.submit(_call, job, pure=False)] = job

    def collect(self, timeout: float) -> list[tuple[Job, Any]]:
        import distributed

        with suppress(TimeoutError, distributed.CancelledError):
            distributed.wait(list(self.futures), timeout, return_when="FIRST_COMPLETED")
        done = []
        for future in [future for future in self.futures if future.done()]:
            try:
                result = future.result(timeout=10)
            except (distributed.KilledWorker, distributed.CancelledError, TimeoutError):
                result = Lost()
            except ImportError as error:
                raise InputError(f"a Dask worker lacks rectsp: {error}") from None
            done.append((self.futures.pop(future), result))
        return done

    def close(self) -> None:
        self.client.close()


def _call(job: Job) -> Any:
    return job()


def run_all(work: Iterable[Callable[[], T]], jobs: int) -> Iterator[T]:
    """The results as they finish, taking no more work than there are workers for."""
    pending = iter(work)
    with closing(LocalPool(jobs)) as pool:
        while True:
            while len(pool.busy) < jobs and (job := next(pending, None)):
                pool.submit(job)
            if not pool.busy:
                return
            for _, result in pool.collect(1.0):
                if isinstance(result, Lost):
                    raise InputError("a worker process died")
                yield result
