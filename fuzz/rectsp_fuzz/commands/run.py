"""`rectsp-fuzz run`."""

import platform
import signal
import sqlite3
import sys
import time
from argparse import Namespace
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import replace
from importlib.metadata import version
from itertools import count
from pathlib import Path

from rectsp import InputError
from rectsp.doors.console import INTERRUPTED, UNDECIDED

from ..campaign.pools import DaskPool, LocalPool, all_cores, interrupts_deferred
from ..campaign.scheduler import Abandoned, Campaign
from ..campaign.store import FILE, Settings, Store
from ..generate.examples import ALL, Source
from ..generate.families import INDEPENDENT_PARALLEL
from ..report.summary import summarise
from . import publish, subject_from

DEFAULT_SECONDS = 60.0
FEWEST_VERTICES, MOST_VERTICES = 10, 100_000


def main(arguments: Namespace) -> int:
    began = time.monotonic()
    folder = Path(arguments.resume) if isinstance(arguments.resume, str) else arguments.out
    if arguments.resume:
        with closing(Store(folder / FILE)) as store:
            settings = _resumed(arguments, store, folder)
    else:
        settings = _fresh(arguments)
    try:
        settings = replace(settings, subject=settings.subject and settings.subject.calibrated())
    except InputError:
        if not arguments.scheduler:  # on a cluster, the subject may exist only on the workers
            raise
    jobs = arguments.jobs or all_cores()
    pool = DaskPool(arguments.scheduler) if arguments.scheduler else LocalPool(jobs)
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    stopped = 0
    with _locked(folder):
        with closing(pool), closing(_opened(folder, settings, arguments.resume)) as store:
            try:
                Campaign(store, pool, folder, began).run()
            except KeyboardInterrupt:
                stopped = INTERRUPTED
            except Abandoned as error:
                print(f"rectsp-fuzz: {error}", file=sys.stderr)
                stopped = UNDECIDED
        status = publish(summarise([folder]), folder)
    if stopped == INTERRUPTED:
        print(f"Interrupted. To continue: rectsp-fuzz run --resume {folder}", file=sys.stderr)
        return stopped
    return status or stopped


def _fresh(arguments: Namespace) -> Settings:
    subject = subject_from(arguments)
    source = Source(
        arguments.seed or 0,
        arguments.graph_class or (INDEPENDENT_PARALLEL if subject else ALL),
        arguments.max_vertices or (500 if subject else 10_000),
        "screen" if subject else "thorough",
    )
    if not FEWEST_VERTICES <= source.max_vertices <= MOST_VERTICES:
        raise InputError(f"--max-vertices must be from {FEWEST_VERTICES} to {MOST_VERTICES:,}")
    if arguments.time == 0:
        raise InputError("--time must be more than 0")
    packages = ("rectsp", "hypothesis", "networkx", "numba", "ortools")
    versions = {"python": platform.python_version()} | {name: version(name) for name in packages}
    seconds = None if arguments.examples else arguments.time or DEFAULT_SECONDS
    return Settings(source, subject, arguments.examples, seconds, versions)


def _resumed(arguments: Namespace, store: Store, folder: Path) -> Settings:
    saved, subject = store.settings, subject_from(arguments)
    for flag, given, kept in (
        ("--seed", arguments.seed, saved.source.seed),
        ("--class", arguments.graph_class, saved.source.graph_class),
        ("--max-vertices", arguments.max_vertices, saved.source.max_vertices),
        ("subject", subject and str(subject), str(saved.subject or "rectsp")),
    ):
        if given is not None and given != kept:
            raise InputError(f"{folder}: the campaign there has {flag} {kept}, not {given}")
    if saved.subject and arguments.subject_timeout:
        saved = replace(saved, subject=replace(saved.subject, timeout=arguments.subject_timeout))
    if arguments.examples:
        return replace(saved, examples=arguments.examples, time=None)
    if arguments.time is not None:
        return replace(saved, examples=None, time=store.progress[1] + arguments.time)
    return saved


def _opened(folder: Path, settings: Settings, resume: bool) -> Store:
    if resume:
        store = Store(folder / FILE)
        store.begin(settings)
        return store
    with interrupts_deferred():
        if (folder / FILE).exists():
            _set_aside(folder)
        # Under another name until it is whole, so that a kill never leaves half a campaign.
        draft = folder / f"{FILE}.new"
        draft.unlink(missing_ok=True)
        with closing(Store(draft, create=True)) as store:
            store.begin(settings)
        return Store(draft.rename(folder / FILE))


def _set_aside(folder: Path) -> None:
    aside = next(path for i in count(1) if not (path := folder / f"previous-{i}").exists())
    aside.mkdir()
    for name in FILE, f"{FILE}-journal", "report.json", "report.md", "report.html":
        if (folder / name).exists():
            (folder / name).rename(aside / name)
    print(f"rectsp-fuzz: moved the earlier campaign to {aside}", file=sys.stderr)


@contextmanager
def _locked(folder: Path) -> Iterator[None]:
    """SQLite's lock works on every system, and ends with the process however that ends."""
    folder.mkdir(parents=True, exist_ok=True)
    try:
        lock = sqlite3.connect(folder / ".lock", timeout=1)
        lock.execute("BEGIN EXCLUSIVE")
    except sqlite3.OperationalError as error:
        cause = "another campaign is running there" if "locked" in str(error) else error
        raise InputError(f"{folder}: {cause}") from None
    with closing(lock):
        yield
