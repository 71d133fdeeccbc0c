"""The counts in report.json, from a store."""

from collections import Counter

from ..campaign.schema import CHECKS, bit
from ..campaign.store import Store
from ..campaign.units import ONCE
from ..check.properties import PROPERTIES
from ..findings.judge import SUBJECT
from ..findings.screen import SKIPPED
from ..model.coverage import possible
from ..model.explicit import SHAPES
from ..model.marks import MARKS, Mark
from .blocks import Json

_SKIPPED = f"checked = {bit(SKIPPED)} AND NOT undecided"


def counts(store: Store, runs: list[Json]) -> Json:
    def count(condition: str) -> int:
        return int(store.rows(f"SELECT count(*) FROM graphs WHERE {condition}")[0][0])

    def by(column: str, table: str) -> dict[str, int]:
        return dict(store.rows(f"SELECT {column}, count(*) FROM {table} GROUP BY 1 ORDER BY 1"))

    names = [SUBJECT] if any(run["subject"] for run in runs) else []
    once: dict[str, int] = {}
    if any(not run["subject"] for run in runs):
        retired = (name for name in CHECKS if name not in (*PROPERTIES, SUBJECT, SKIPPED))
        names += [*PROPERTIES, *(name for name in retired if count(f"checked & {bit(name)}"))]
        once = dict.fromkeys(ONCE, 0) | dict(store.rows("SELECT * FROM once"))
    confirmed = by("shape", "components")
    reached = {cell for (cell,) in store.rows("SELECT cell FROM cells")}
    smallest = store.rows(
        "SELECT shape, sparse6, min(edges + 1000 * (edges < 4)) FROM components GROUP BY shape"
    )
    digest = sum(key for (key,) in store.db.execute("SELECT key FROM graphs"))
    return {
        "graphs": count("1"),
        "yes": count(f"verdict AND NOT undecided AND NOT ({_SKIPPED})"),
        "no": count(f"NOT verdict AND NOT undecided AND NOT ({_SKIPPED})"),
        "undecided": count("undecided"),
        "skipped": count(_SKIPPED),
        "failed": count("failed"),
        "allowed": by("cause", "causes WHERE allowed"),
        "graph_digest": f"{digest % 2**64:016x}",
        "classes": by("class", "graphs"),
        "families": by("family", "graphs"),
        "largest": store.rows("SELECT coalesce(max(vertices), 0) FROM graphs")[0][0],
        "sizes": _histogram(store, "vertices", 1),
        "solver_milliseconds": _histogram(store, "solver", 1000),
        "shapes": {shape: confirmed.get(shape, 0) for shape in SHAPES},
        "shape_gaps": [shape for shape in SHAPES if shape not in confirmed],
        "shape_examples": {shape: line for shape, line, _ in smallest if shape in SHAPES},
        "properties": {name: count(f"checked & {bit(name)}") for name in names} | once,
        "coverage": [cell._asdict() | {"reached": str(cell) in reached} for cell in possible()],
        "marks": [
            {"kind": kind, "least": least, "reached": str(Mark(kind, least)) in reached}
            for kind, levels in MARKS.items()
            for least in levels
        ],
    }


def _histogram(store: Store, column: str, scale: int) -> list[Json]:
    """Bins that double in width."""
    values = store.db.execute(f"SELECT {column} FROM graphs WHERE {column} IS NOT NULL")
    bins = Counter(int(value * scale).bit_length() for (value,) in values)
    return [
        {"from": 2**k // 2, "below": 2**k, "graphs": bins[k]}
        for k in range(min(bins, default=0), max(bins, default=-1) + 1)
    ]
