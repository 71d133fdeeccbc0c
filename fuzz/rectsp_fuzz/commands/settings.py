"""A campaign's settings, from the flags of `run` and from what was stored."""

import sys
from argparse import Namespace
from contextlib import closing
from dataclasses import replace
from pathlib import Path

from rectsp import InputError

from ..campaign.store import FILE, Settings, Store
from ..generate.examples import ALL, Source
from ..generate.families import INDEPENDENT_PARALLEL
from ..subject.answers import BENDS, DRAWING, SET, VERDICT
from ..subject.connection import calibrated
from ..subject.digest import rectsp_digest
from ..subject.settings import Subject
from . import check_class, machine, subject_from, today, versions

DEFAULT_SECONDS = 60.0
FEWEST_VERTICES, MOST_VERTICES = 10, 100_000
# The probe that forces spirality 32 takes 531 vertices.
DEFAULT_VERTICES = {None: 10_000, VERDICT: 550, SET: 550, DRAWING: 100, BENDS: 100}


def fresh(arguments: Namespace) -> Settings:
    subject = subject_from(arguments)
    source = Source(
        arguments.seed or 0,
        arguments.graph_class or (INDEPENDENT_PARALLEL if subject else ALL),
        arguments.max_vertices or DEFAULT_VERTICES[subject.answer if subject else None],
        "screen" if subject else "thorough",
        simple=subject is not None,
    )
    check_class(source.graph_class, subject)
    if not FEWEST_VERTICES <= source.max_vertices <= MOST_VERTICES:
        raise InputError(f"--max-vertices must be from {FEWEST_VERTICES} to {MOST_VERTICES:,}")
    if arguments.time == 0:
        raise InputError("--time must be more than 0")
    seconds = None if arguments.examples else arguments.time or DEFAULT_SECONDS
    subject = subject and _calibrated(subject, arguments)
    return Settings(
        source,
        subject,
        arguments.examples,
        seconds,
        versions(subject),
        today(),
        machine(),
        rectsp_digest(),
    )


def resumed(arguments: Namespace, folder: Path) -> Settings:
    with closing(Store(folder / FILE, copy=True)) as store:
        saved, (done, spent) = store.settings, store.progress
    subject = saved.subject
    for flag, given, kept in (
        ("--seed", arguments.seed, saved.source.seed),
        ("--class", arguments.graph_class, saved.source.graph_class),
        ("--max-vertices", arguments.max_vertices, saved.source.max_vertices),
        ("subject", arguments.subject or arguments.subject_command, str(subject or "rectsp")),
        ("--answer", arguments.answer, subject.answer if subject else VERDICT),
        (
            "--allow-bends",
            (arguments.allow_bends and "on") or None,
            "on" if subject and subject.allow_bends else "off",
        ),
    ):
        if given is not None and given != kept:
            raise InputError(f"{folder}: the campaign there has {flag} {kept}, not {given}")
    if subject:
        timeout = arguments.subject_timeout or subject.timeout
        now = _calibrated(replace(subject, timeout=timeout), arguments)
        if subject.digest and now.digest != subject.digest:
            raise InputError(
                f"{folder}: {subject} has changed since this campaign began, so its results are "
                "those of other code. Start afresh without --resume, or replay the folder"
            )
        subject = now
    notes = [f"Resumed after {done:,} graphs: {change}." for change in _changes(saved)]
    for note in notes:
        print(f"rectsp-fuzz: {note}", file=sys.stderr)
    saved = replace(saved, subject=subject, notes=saved.notes + notes, abandoned=None)
    saved = replace(saved, versions=versions(subject), rectsp_digest=rectsp_digest())
    if arguments.examples:
        return replace(saved, examples=arguments.examples, time=None)
    if arguments.time is not None:
        return replace(saved, examples=None, time=spent + arguments.time)
    return saved


def _changes(saved: Settings) -> list[str]:
    changes, now = [], versions()
    differ = "so the seed gives other graphs than before"
    if saved.versions.get("generators") != now["generators"]:
        changes.append(f"the generators have changed, {differ}")
    if (before := saved.versions.get("hypothesis")) != now["hypothesis"]:
        changes.append(f"Hypothesis has changed from {before} to {now['hypothesis']}, {differ}")
    if saved.subject and not saved.subject.digest:
        changes.append("the subject had no digest, so it may have changed since")
    if not saved.subject and saved.rectsp_digest != rectsp_digest():
        changes.append("rectsp has changed, and the earlier graphs were checked with its old code")
    return changes


def _calibrated(subject: Subject, arguments: Namespace) -> Subject:
    try:
        return calibrated(subject)
    except InputError:
        if not arguments.scheduler:  # on a cluster, the subject may exist only on the workers
            raise
        return subject
