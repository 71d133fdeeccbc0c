"""What the report says, section by section, before it is put into Markdown or HTML."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import partial
from statistics import median
from typing import Any, NamedTuple

from ..campaign.units import ONCE
from ..check.properties import PROPERTIES, RIGID_BRUTE_FORCE_CHAINS, SOLVER_CHAINS
from ..findings.judge import SUBJECT
from . import pictures

Json = dict[str, Any]

GAP, GAPS_SHOWN = "gap", 12
PAPER = (
    'Didimo, Kaufmann, Liotta and Ortali, "Spirality and Rectilinear Planarity Testing of '
    'Independent-Parallel SP-Graphs"'
)
STATEMENTS = {
    SUBJECT: "The subject's verdict equals rectsp's",
    **{name: checked.statement for name, checked in PROPERTIES.items()},
    **{name: statement for name, (statement, _) in ONCE.items()},
}


class Code(NamedTuple):
    text: str


class Verdict(NamedTuple):
    text: str
    good: bool


class Table(NamedTuple):
    header: list[str]
    rows: list[list[Any]]  # of text, counts and Code


class Bars(NamedTuple):
    title: str
    bins: list[tuple[str, int]]


class Card(NamedTuple):
    title: str
    lines: list[str | Code]
    draw: Callable[[], tuple[str, str]]  # the SVG and its caption


class Cards(NamedTuple):
    cards: list[Card]


Block = str | Code | Verdict | Table | Bars | Cards


class Section(NamedTuple):
    title: str
    blocks: list[Block]


def conclusion(report: Json) -> Verdict:
    who = " and ".join(dict.fromkeys(run["subject"] or "rectsp" for run in report["runs"]))
    graphs, found = f"{report['graphs']:,} distinct graphs", report["disagreements"]
    undecided = f"; {report['undecided']:,} of them stayed undecided" * bool(report["undecided"])
    if found:
        return Verdict(
            f"Checks of {who or 'rectsp'} failed on {report['failed']:,} of {graphs}{undecided}; "
            f"the smallest disagreement has {found[0]['vertices']} vertices.",
            False,
        )
    if not report["graphs"]:
        return Verdict("No campaign has checked a graph.", False)
    return Verdict(
        f"No disagreement was found for {who} on {graphs} of up to {report['largest']:,} "
        f"vertices{undecided}.",
        not undecided,
    )


def outline(report: Json) -> list[Section]:
    parts = [
        ("Correctness report", _scope),
        ("Disagreements", _disagreements),
        ("Properties", _properties),
        ("The six shapes", _shapes),
        ("Graphs", _graphs),
        ("Coverage", _coverage),
        ("Exhaustive check", _exhaustive),
        ("Planted faults", _mutants),
        ("Outside the class", _irregular),
        ("Repeating the run", _runs),
    ]
    return [Section(title, blocks) for title, part in parts if (blocks := list(part(report)))]


def _own_run(report: Json) -> bool:
    return any(not run["subject"] for run in report["runs"])


def _scope(report: Json) -> Iterator[Block]:
    yield conclusion(report)
    counts = report["properties"]
    if _own_run(report):
        yield (
            f"Checked: {counts['verdict']:,} verdicts against an independent CP-SAT model, "
            f"{counts['drawing']:,} drawings by geometry, and {counts['obstruction']:,} reasons by "
            f"refuting the subgraph that they name. For {counts['solver verdict']:,} graphs with a "
            "block that is not series-parallel, CP-SAT is rectsp's own method, so brute force over "
            "all embeddings and the drawing checker judged instead."
        )
        yield (
            f"Not checked: no graph of more than {SOLVER_CHAINS} chains went to the oracle. There "
            'a "yes" rests on its drawing, and a "no" on its subgraph or on explicit sets, which '
            "assume the paper's Lemmas 1 to 3. Brute force saw no graph of more than "
            f"{RIGID_BRUTE_FORCE_CHAINS} chains, so a larger one that CP-SAT refutes has no second "
            "judge. Testing is not proof."
        )
    if SUBJECT in counts:
        yield (
            "Checked: the subject's verdict against rectsp's on every graph. A difference was "
            "shrunk, then judged by a checked drawing or by the oracle."
        )
        yield (
            "Not checked: graphs on which the two agree went to no oracle, so a fault that both "
            "share would pass. The subject's sets and drawings were not seen."
        )
    if any(not run["finished"] for run in report["runs"]):
        yield "The campaign stopped early. Continue it with --resume."


def _disagreements(report: Json) -> Iterator[Block]:
    cards = []
    for found in report["disagreements"]:
        truth = {True: "rectilinear", False: "not rectilinear"}.get(found["rectilinear"])
        lines: list[str | Code] = [
            f"Found: {found['detail']}.",
            f"The graph is {truth}, by {found['judge']}." if truth else "No judge could decide it.",
            f"At fault: {found['wrong']}."
            + " Time ran out before shrinking." * (not found["shrunk"]),
            Code(found["replay"]),
        ]
        title = f"{found['kind']}, {found['vertices']} vertices"
        cards.append(Card(title, lines, partial(pictures.disagreement, found["sparse6"])))
    if cards:
        yield "The first failures of each kind are shrunk and shown; later ones are only counted."
        yield Cards(cards)


def _properties(report: Json) -> Iterator[Block]:
    if rows := [[STATEMENTS[name], count or GAP] for name, count in report["properties"].items()]:
        yield Table(["Property", "Cases"], rows)


def _drawn(sparse6: str | None) -> Callable[[], tuple[str, str]]:
    return lambda: (pictures.component(sparse6) if sparse6 else "", "")


def _shapes(report: Json) -> Iterator[Block]:
    if not _own_run(report):
        if report["runs"]:
            yield "A subject gives only verdicts, so no set was measured. See the coverage table."
        return
    yield (
        f"Theorem 2 of {PAPER} allows a spirality set six shapes. These are the distinct "
        "components whose set the oracle measured from angles and found equal to rectsp's. "
        "Poles are orange."
    )
    yield Cards(
        [
            Card(
                shape,
                [f"{count:,} confirmed" if count else f"{GAP}: never reached"],
                _drawn(report["shape_examples"].get(shape)),
            )
            for shape, count in report["shapes"].items()
        ]
    )


def _graphs(report: Json) -> Iterator[Block]:
    if not report["graphs"]:
        return
    columns = ["graphs", "yes", "no", "undecided"]
    yield Table([name.capitalize() for name in columns], [[report[name] for name in columns]])
    yield "Isomorphic graphs count once. A graph is undecided if any solver call on it timed out."
    yield Table(["Class", "Graphs"], [list(row) for row in report["classes"].items()])
    for key, title in ("sizes", "vertices"), ("solver_milliseconds", "CP-SAT's milliseconds"):
        if bins := [(f"{b['from']:,} to {b['below'] - 1:,}", b["graphs"]) for b in report[key]]:
            yield Bars(f"Graphs by {title}", bins)


def _coverage(report: Json) -> Iterator[Block]:
    if not report["graphs"]:
        return
    cells = report["coverage"]
    missing = [cell for cell in cells if not cell["reached"]]
    yield (
        f"The graphs held {len(cells) - len(missing)} of the {len(cells)} possible combinations of "
        "node kind, child shapes and result shape. P2 and P3 are P-nodes with two and three "
        "children. Each entry is reached / possible."
    )
    reached: dict[str, dict[str, list[bool]]] = defaultdict(lambda: defaultdict(list))
    for cell in cells:
        reached[cell["result"]][cell["kind"]].append(cell["reached"])
    kinds = ["S", "P2", "P3"]
    rows = [
        [Code(result), *(f"{sum(row[k])} / {len(row[k])}" if row[k] else "none" for k in kinds)]
        for result in [*report["shapes"], "empty"]
        if (row := reached[result])
    ]
    yield Table(["Result", *kinds], rows)
    if missing:
        gaps = [
            [c["kind"], Code(" ".join(c["children"]) or "[0]"), Code(c["result"])] for c in missing
        ]
        yield Table(["Gap at", "Children", "Result"], gaps[:GAPS_SHOWN])
    if len(missing) > GAPS_SHOWN:
        yield f"report.json lists the other {len(missing) - GAPS_SHOWN} gaps."


def _exhaustive(report: Json) -> Iterator[Block]:
    if run := report.get("exhaustive"):
        yield "Every biconnected independent-parallel graph up to isomorphism, against CP-SAT."
        columns = ["vertices", "graphs", "yes", "no", "undecided", "disagreements"]
        rows = [[size[name] for name in columns] for size in run["sizes"]]
        yield Table([name.capitalize() for name in columns], rows)
        yield Code(run["command"])


def _mutants(report: Json) -> Iterator[Block]:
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


def _irregular(report: Json) -> Iterator[Block]:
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
                _drawn(found["sparse6"]),
            )
            for found in run["components"]
        ]
    )
    yield Code(run["command"])


def _runs(report: Json) -> Iterator[Block]:
    for run in report["runs"]:
        versions = ", ".join(f"{name} {version}" for name, version in run["versions"].items())
        yield f"{run['examples']:,} graphs were drawn in {run['seconds']:,g} s, with {versions}."
        yield Code(run["command"])
