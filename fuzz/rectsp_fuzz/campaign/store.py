"""A campaign's state on disk, in SQLite, so that a kill loses nothing and memory stays flat.

Every table is a set. Storing the same work again, or merging runs that overlap, counts nothing
twice.
"""

from __future__ import annotations

import json
import sqlite3
from collections.abc import Iterable, Sequence
from contextlib import closing
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from rectsp import InputError

from ..findings.judge import Finding
from ..generate.examples import Source
from ..subject.settings import Subject
from .harvest import Harvest, quota
from .schema import VERSION, bit, migrate

FILE = "campaign.sqlite"

_INSERTS = {
    "components": "INSERT OR IGNORE INTO components VALUES (?, ?, ?, ?)",
    "cells": "INSERT OR IGNORE INTO cells VALUES (?)",
    "once": "INSERT OR REPLACE INTO once VALUES (?, ?)",
    "causes": "INSERT OR IGNORE INTO causes VALUES (?, ?, ?)",
}
_NEW_GRAPH = "INSERT OR IGNORE INTO graphs VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)"
_KNOWN_GRAPH = """UPDATE graphs SET undecided = undecided AND ?, failed = failed OR ?,
    solver = coalesce(solver, ?), checked = checked | ? WHERE key = ?"""


@dataclass(frozen=True)
class Settings:
    source: Source
    subject: Subject | None
    examples: int | None
    time: float | None
    versions: dict[str, str]
    date: str | None = None
    machine: str | None = None
    rectsp_digest: str | None = None
    notes: list[str] = field(default_factory=list)  # what had changed when it was resumed
    abandoned: str | None = None  # why it could not go on


class Store:
    def __init__(self, path: Path | None, create: bool = False, copy: bool = False) -> None:
        """With no path, a scratch store on disk that vanishes when closed.

        An older version is migrated. With `copy` that happens in a scratch store.
        """
        if path and not create and not path.is_file():
            raise InputError(f"{path.parent}: holds no campaign ({FILE} is missing)")
        try:
            self.db = sqlite3.connect(path or "", timeout=30)
            (version,) = self.db.execute("PRAGMA user_version").fetchone()
            if not create and not 1 <= version <= VERSION:
                self.close()
                known = f"this release reads 1 to {VERSION}"
                raise InputError(f"{path}: has format {version}, and {known}")
            if copy and version < VERSION:
                with closing(self.db) as original:
                    self.db = sqlite3.connect("")
                    original.backup(self.db)
            migrate(self.db, version)
            self.db.execute("PRAGMA synchronous = NORMAL")
        except sqlite3.DatabaseError as error:
            raise InputError(f"{path}: {error}") from None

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
        components = [(key, *rest) for key, rest in harvest.components.items()]
        with self.db:
            self._add_graphs(
                (*graph[:-1], sum(map(bit, graph.checked))) for graph in harvest.graphs
            )
            self.db.executemany(_INSERTS["components"], components)
            self.db.executemany(_INSERTS["cells"], zip(harvest.cells))
            self.db.executemany(_INSERTS["once"], harvest.once.items())
            self.db.executemany(_INSERTS["causes"], harvest.causes)
            self._add_findings(harvest.findings)
            self.db.execute("UPDATE run SET done = ?, seconds = ?", [harvest.stop, seconds])

    def _add_graphs(self, rows: Iterable[Sequence[Any]]) -> None:
        for row in rows:
            if not self.db.execute(_NEW_GRAPH, row).rowcount:
                key, _, undecided, failed, *_, solver, checked = row
                self.db.execute(_KNOWN_GRAPH, (undecided, failed, solver, checked, key))

    def finish(self, findings: Iterable[tuple[int, Finding]], seconds: float) -> None:
        """`findings` come from examples beyond a gap: not counted, but not to be lost."""
        with self.db:
            self._add_findings(findings)
            self.db.execute("UPDATE run SET seconds = ?", [seconds])

    def _add_findings(self, findings: Iterable[tuple[int, Finding]]) -> None:
        for example, finding in findings:
            ((known,),) = self.rows("SELECT count(*) FROM findings WHERE cause = ?", finding.group)
            if known < quota(finding):
                row = example, finding.kind, json.dumps(finding.as_json()), finding.group
                self.db.execute("INSERT OR IGNORE INTO findings VALUES (?, ?, ?, 0, ?)", row)

    def unsettled(self) -> list[tuple[int, str]]:
        """The rows and causes of the findings that wait to be shrunk."""
        return self.rows("SELECT rowid, cause FROM findings WHERE NOT settled ORDER BY rowid")

    def finding(self, row: int) -> Finding:
        ((text,),) = self.rows("SELECT finding FROM findings WHERE rowid = ?", row)
        return Finding.from_json(json.loads(text))

    def findings(self, settled: bool) -> list[Finding]:
        rows = self.rows("SELECT rowid FROM findings WHERE settled = ? ORDER BY rowid", settled)
        return [self.finding(row) for (row,) in rows]

    def settled_before(self, row: int, cause: str) -> tuple[Finding, ...]:
        query = "SELECT rowid FROM findings WHERE settled AND rowid < ? AND cause = ? ORDER BY 1"
        return tuple(self.finding(earlier) for (earlier,) in self.rows(query, row, cause))

    def settle(self, row: int, finding: Finding) -> None:
        with self.db:
            self.db.execute(
                "UPDATE findings SET finding = ?, settled = 1 WHERE rowid = ?",
                [json.dumps(finding.as_json()), row],
            )

    def absorb(self, other: Store) -> None:
        with self.db:
            self._add_graphs(other.db.execute("SELECT * FROM graphs"))
            for table, insert in _INSERTS.items():
                self.db.executemany(insert, other.db.execute(f"SELECT * FROM {table}"))
