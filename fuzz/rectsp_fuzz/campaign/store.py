"""A campaign's state on disk, in SQLite, so that a kill loses nothing and memory stays flat.

Every table is a set. Storing the same work again, or merging runs that overlap, counts nothing
twice.
"""

from __future__ import annotations

import json
import sqlite3
from collections.abc import Iterable
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

from rectsp import InputError

from ..findings.judge import Finding
from ..generate.examples import Source
from ..subject.connection import HANG, Subject
from .units import Harvest

FILE = "campaign.sqlite"
VERSION = 1

# Later failures of a kind are counted, but neither shrunk nor saved. Shrinking a hang is slow.
KEPT_OF_A_KIND, KEPT_HANGS = 10, 2

# Bit i of `graphs.checked` stands for CHECKS[i]. Stored runs depend on the order: only append.
CHECKS = (
    "subject",
    "verdict",
    "solver verdict",
    "brute force",
    "explicit",
    "sets",
    "rare sets",
    "theorem 2",
    "drawing",
    "obstruction",
    "relabelling",
    "subdivision",
    "compiled",
)

_SCHEMA = f"""
BEGIN;
CREATE TABLE run (settings TEXT, done INTEGER, seconds REAL);
CREATE TABLE graphs (key INTEGER PRIMARY KEY, verdict INTEGER, undecided INTEGER, failed INTEGER,
    vertices INTEGER, chains INTEGER, class TEXT, family TEXT, solver REAL, checked INTEGER);
CREATE TABLE components (key INTEGER PRIMARY KEY, shape TEXT, edges INTEGER, sparse6 TEXT);
CREATE TABLE cells (cell TEXT PRIMARY KEY);
CREATE TABLE once (property TEXT PRIMARY KEY, count INTEGER);
CREATE TABLE findings (example INTEGER, kind TEXT, finding TEXT, settled INTEGER,
    UNIQUE (example, kind));
PRAGMA user_version = {VERSION};
COMMIT;
"""
_UPSERTS = {
    "graphs": """INSERT INTO graphs VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO UPDATE SET
        undecided = undecided AND excluded.undecided, failed = failed OR excluded.failed,
        solver = coalesce(solver, excluded.solver), checked = checked | excluded.checked""",
    "components": "INSERT OR IGNORE INTO components VALUES (?, ?, ?, ?)",
    "cells": "INSERT OR IGNORE INTO cells VALUES (?)",
    "once": "INSERT OR REPLACE INTO once VALUES (?, ?)",
}


@dataclass(frozen=True)
class Settings:
    source: Source
    subject: Subject | None
    examples: int | None
    time: float | None
    versions: dict[str, str]


class Store:
    def __init__(self, path: Path | None, create: bool = False) -> None:
        """With no path, a scratch store on disk that vanishes when closed."""
        if path and not create and not path.is_file():
            raise InputError(f"{path.parent}: holds no campaign ({FILE} is missing)")
        try:
            self.db = sqlite3.connect(path or "", timeout=30)
            if create:
                self.db.executescript(_SCHEMA)
            (version,) = self.db.execute("PRAGMA user_version").fetchone()
            self.db.execute("PRAGMA synchronous = NORMAL")
        except sqlite3.DatabaseError as error:
            raise InputError(f"{path}: {error}") from None
        if version != VERSION:
            raise InputError(f"{path}: has format {version}, and this release reads {VERSION}")

    def close(self) -> None:
        self.db.close()

    def rows(self, query: str, *parameters: object) -> list[Any]:
        return self.db.execute(query, parameters).fetchall()

    @property
    def settings(self) -> Settings:
        saved = json.loads(self.rows("SELECT settings FROM run")[0][0])
        subject = saved["subject"] and Subject(**saved["subject"])
        return Settings(**saved | {"source": Source(**saved["source"]), "subject": subject})

    @property
    def progress(self) -> tuple[int, float]:
        """How many examples are done, with no gap, and the seconds spent."""
        return tuple(self.rows("SELECT done, seconds FROM run")[0])

    def begin(self, settings: Settings) -> None:
        text = json.dumps(asdict(settings))
        with self.db:
            if not self.db.execute("UPDATE run SET settings = ?", [text]).rowcount:
                self.db.execute("INSERT INTO run VALUES (?, 0, 0)", [text])

    def add(self, harvest: Harvest, seconds: float) -> None:
        """Store the next examples in order, all or nothing."""
        graphs = [
            (*graph[:-1], sum(1 << CHECKS.index(name) for name in graph.checked))
            for graph in harvest.graphs
        ]
        components = [(key, *rest) for key, rest in harvest.components.items()]
        with self.db:
            self.db.executemany(_UPSERTS["graphs"], graphs)
            self.db.executemany(_UPSERTS["components"], components)
            self.db.executemany(_UPSERTS["cells"], zip(harvest.cells))
            self.db.executemany(_UPSERTS["once"], harvest.once.items())
            self._add_findings(harvest.findings)
            self.db.execute("UPDATE run SET done = ?, seconds = ?", [harvest.stop, seconds])

    def finish(self, findings: Iterable[tuple[int, Finding]], seconds: float) -> None:
        """`findings` come from examples beyond a gap: not counted, but not to be lost."""
        with self.db:
            self._add_findings(findings)
            self.db.execute("UPDATE run SET seconds = ?", [seconds])

    def _add_findings(self, findings: Iterable[tuple[int, Finding]]) -> None:
        for example, finding in findings:
            ((known,),) = self.rows("SELECT count(*) FROM findings WHERE kind = ?", finding.kind)
            if known < (KEPT_HANGS if finding.kind == HANG else KEPT_OF_A_KIND):
                row = example, finding.kind, json.dumps(asdict(finding))
                self.db.execute("INSERT OR IGNORE INTO findings VALUES (?, ?, ?, 0)", row)

    def findings(self, settled: bool) -> dict[int, Finding]:
        rows = self.rows("SELECT rowid, finding FROM findings WHERE settled = ?", settled)
        return {row: Finding(**json.loads(text)) for row, text in rows}

    def settle(self, row: int, finding: Finding) -> None:
        with self.db:
            self.db.execute(
                "UPDATE findings SET finding = ?, settled = 1 WHERE rowid = ?",
                [json.dumps(asdict(finding)), row],
            )

    def absorb(self, other: Store) -> None:
        with self.db:
            for table, upsert in _UPSERTS.items():
                self.db.executemany(upsert, other.db.execute(f"SELECT * FROM {table}"))
