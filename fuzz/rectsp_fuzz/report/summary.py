"""The content of report.json."""

import json
import math
import shlex
from collections import Counter
from collections.abc import Iterable
from contextlib import closing
from dataclasses import asdict
from pathlib import Path
from typing import Any

from rectsp import InputError
from rectsp.doors.graphs import decode

from ..campaign import store as stores
from ..campaign.store import CHECKS, Store
from ..campaign.units import ONCE
from ..check.properties import PROPERTIES
from ..findings.corpus import isomorphic
from ..findings.judge import SUBJECT
from ..model.coverage import possible
from ..model.explicit import SHAPES

FORMAT = 1
ATTACHMENTS = ("mutants", "exhaustive", "irregular")  # each command's NAME.json

Json = dict[str, Any]


def load_json(path: Path) -> Json:
    try:
        data = json.loads(path.read_bytes())
    except (ValueError, RecursionError) as error:
        raise InputError(f"{path}: is not JSON: {error}") from None
    if not isinstance(data, dict) or data.get("format") != FORMAT:
        raise InputError(f"{path}: is not a rectsp-fuzz file of format {FORMAT}")
    return data


def summarise(folders: list[Path]) -> Json:
    """Merge the campaigns in the folders. A graph that several of them saw counts once."""
    campaigns = [folder for folder in folders if (folder / stores.FILE).exists()]
    attached = {
        name: load_json(path)
        for folder in folders
        for name in ATTACHMENTS
        if (path := folder / f"{name}.json").exists()
    }
    for folder in folders:
        if folder not in campaigns and not any((folder / f"{n}.json").exists() for n in attached):
            if len(folders) == 1 and (folder / "report.json").exists():
                return load_json(folder / "report.json")
            raise InputError(f"{folder}: holds no campaign ({stores.FILE} is missing)")
    runs: list[Json] = []
    disagreements: list[Json] = []
    with closing(Store(None, create=True)) as merged:
        for folder in campaigns:
            with closing(Store(folder / stores.FILE)) as store:
                merged.absorb(store)
                if (run := _run(store)) not in runs:
                    runs.append(run)
                disagreements += _disagreements(store)
        counts = _counts(merged, runs)
    for size in attached.get("exhaustive", {}).get("sizes", []):
        disagreements += size["findings"]
    return {
        "format": FORMAT,
        "command": " && ".join(run["command"] for run in runs),
        "runs": runs,
        **counts,
        "disagreements": _distinct(disagreements),
        **attached,
    }


def replay_command(sparse6: str, subject_arguments: list[str]) -> str:
    return shlex.join(["rectsp-fuzz", "replay", "--sparse6", sparse6, *subject_arguments])


def _run(store: Store) -> Json:
    settings, (done, seconds) = store.settings, store.progress
    source, subject = settings.source, settings.subject
    words = ["--seed", source.seed, "--examples", max(done, 1), "--class", source.graph_class]
    words += ["--max-vertices", source.max_vertices, *(subject.arguments() if subject else [])]
    return {
        "subject": str(subject) if subject else None,
        "seed": source.seed,
        "class": source.graph_class,
        "examples": done,
        "seconds": round(seconds, 1),
        "finished": done >= (settings.examples or math.inf)
        or seconds >= (settings.time or math.inf),
        "command": shlex.join(["rectsp-fuzz", "run", *map(str, words)]),
        "versions": settings.versions,
    }


def _disagreements(store: Store) -> Iterable[Json]:
    subject = store.settings.subject
    for settled in True, False:
        for finding in store.findings(settled).values():
            yield asdict(finding) | {
                "vertices": decode(finding.sparse6).n,
                "shrunk": settled,
                "replay": replay_command(finding.sparse6, subject.arguments() if subject else []),
            }


def _distinct(disagreements: list[Json]) -> list[Json]:
    kept: list[Json] = []
    for new in sorted(disagreements, key=lambda found: found["vertices"]):
        rivals = [
            old for old in kept if (old["kind"], old["vertices"]) == (new["kind"], new["vertices"])
        ]
        if not any(isomorphic(decode(old["sparse6"]), decode(new["sparse6"])) for old in rivals):
            kept.append(new)
    return kept


def _counts(store: Store, runs: list[Json]) -> Json:
    def count(condition: str) -> int:
        return int(store.rows(f"SELECT count(*) FROM graphs WHERE {condition}")[0][0])

    def by(column: str, table: str) -> dict[str, int]:
        return dict(store.rows(f"SELECT {column}, count(*) FROM {table} GROUP BY 1 ORDER BY 1"))

    names = [SUBJECT] if any(run["subject"] for run in runs) else []
    once: dict[str, int] = {}
    if any(not run["subject"] for run in runs):
        names += PROPERTIES
        once = dict.fromkeys(ONCE, 0) | dict(store.rows("SELECT * FROM once"))
    confirmed = by("shape", "components")
    reached = {cell for (cell,) in store.rows("SELECT cell FROM cells")}
    smallest = store.rows(
        "SELECT shape, sparse6, min(edges + 1000 * (edges < 4)) FROM components GROUP BY shape"
    )
    digest = sum(key for (key,) in store.db.execute("SELECT key FROM graphs"))
    return {
        "graphs": count("1"),
        "yes": count("verdict AND NOT undecided"),
        "no": count("NOT verdict AND NOT undecided"),
        "undecided": count("undecided"),
        "failed": count("failed"),
        "graph_digest": f"{digest % 2**64:016x}",
        "classes": by("class", "graphs"),
        "families": by("family", "graphs"),
        "largest": store.rows("SELECT coalesce(max(vertices), 0) FROM graphs")[0][0],
        "sizes": _histogram(store, "vertices", 1),
        "solver_milliseconds": _histogram(store, "solver", 1000),
        "shapes": {shape: confirmed.get(shape, 0) for shape in SHAPES},
        "shape_gaps": [shape for shape in SHAPES if shape not in confirmed],
        "shape_examples": {shape: line for shape, line, _ in smallest if shape in SHAPES},
        "properties": {name: count(f"checked & {1 << CHECKS.index(name)}") for name in names}
        | once,
        "coverage": [cell._asdict() | {"reached": str(cell) in reached} for cell in possible()],
    }


def _histogram(store: Store, column: str, scale: int) -> list[Json]:
    """Bins that double in width."""
    values = store.db.execute(f"SELECT {column} FROM graphs WHERE {column} IS NOT NULL")
    bins = Counter(int(value * scale).bit_length() for (value,) in values)
    return [
        {"from": 2**k // 2, "below": 2**k, "graphs": bins[k]}
        for k in range(min(bins, default=0), max(bins, default=-1) + 1)
    ]
