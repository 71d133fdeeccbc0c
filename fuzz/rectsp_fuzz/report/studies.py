"""The report's sections on the studies that were run beside the campaigns."""

from collections.abc import Iterator
from functools import partial
from statistics import median

from ..generate.families import INDEPENDENT_PARALLEL
from ..studies.exhaustive import CLASSES
from . import pictures
from .blocks import GAP, Block, Card, Cards, Code, Json, Table


def exhaustive_tables(report: Json) -> list[Json]:
    return (
        [report["exhaustive"], *report.get("more_exhaustive", [])] if "exhaustive" in report else []
    )


def exhausted(table: Json) -> str:
    """What the table covers, in the singular."""
    graph = CLASSES[table.get("class", INDEPENDENT_PARALLEL)][0]
    return f"component of a {graph}" if table.get("answer") == "set" else graph


def exhaustive(report: Json) -> Iterator[Block]:
    for table in exhaustive_tables(report):
        yield f"Every {exhausted(table)}, up to isomorphism, against CP-SAT."
        columns = ["vertices", "graphs", "yes", "no", "skipped", "undecided", "disagreements"]
        if not table.get("subject"):
            columns.remove("skipped")
        rows = [[size[name] for name in columns] for size in table["sizes"]]
        yield Table([name.capitalize() for name in columns], rows)
        if table.get("date"):
            yield provenance(table)
        yield Code(table["command"])


def provenance(run: Json) -> str:
    digest = f" The digest of {run['subject'] or 'rectsp'} was {run.get('digest')}."
    return f"Begun on {run['date']}, on {run['machine']}." + digest * bool(run.get("digest"))


def mutants(report: Json) -> Iterator[Block]:
    if not (run := report.get("mutants")):
        return
    faults, seeds = run["faults"], len(run["seeds"])

    def caught(generator: str) -> int:
        return sum(all(hunt["seconds"] is not None for hunt in f[generator]) for f in faults)

    def times(hunts: list[Json]) -> str:
        found = [hunt["seconds"] for hunt in hunts if hunt["seconds"] is not None]
        if len(found) < seeds:
            return f"missed on {seeds - len(found)} of {seeds}"
        return f"{median(found):.2f} / {max(found):.2f}"

    yield (
        f"Of {len(faults)} faults planted in rectsp, aimed generation exposed {caught('aimed')} "
        f"and a plain random generator {caught('plain')}, on each seed ({seeds} in all), by "
        f"verdicts alone. Each try had {run['seconds']:g} s on one core. Times are the median "
        "and the longest, in seconds. The witness is the smallest shrunk graph, as sparse6."
    )
    rows = []
    for fault in faults:
        hunts = [hunt for hunt in fault["aimed"] if hunt["seconds"] is not None]
        best = min(hunts, key=lambda hunt: hunt["vertices"], default=None)
        witness = [best["vertices"], Code(best["sparse6"])] if best else [GAP, ""]
        name = f"{fault['area']}: {fault['name']}"
        rows.append([name, times(fault["aimed"]), times(fault["plain"]), *witness])
    yield Table(["Fault", "Aimed", "Plain", "Vertices", "Witness"], rows)
    yield Code(run["command"])


def irregular(report: Json) -> Iterator[Block]:
    if not (run := report.get("irregular")):
        return
    yield (
        "Once P-nodes share poles, Theorem 2 fails. These are the smallest components found for "
        f"each irregular set, up to {run['edges']} edges. An integer is a chain of that many "
        "edges, S is series and P is parallel."
    )
    yield Cards(
        [
            Card(
                "{" + ", ".join(map(str, found["set"])) + "}",
                [
                    f"{found['edges']} edges, "
                    + (
                        "confirmed by the oracle" if found["confirmed"] else "REFUTED by the oracle"
                    ),
                    Code(found["term"]),
                ],
                partial(pictures.component, found["sparse6"]),
            )
            for found in run["components"]
        ]
    )
    yield Code(run["command"])
