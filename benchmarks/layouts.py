"""Drawings, beside those of tsmpy and OGDF."""

import csv
import re
import tempfile
from collections import Counter
from collections.abc import Hashable, Mapping
from functools import partial
from pathlib import Path

import networkx as nx
import ogdf
import tsmpy

import rectsp
from rectsp.spirality.families import lower_bound
from rectsp_oracle import check_drawing

from .families import FAMILIES, shuffled
from .measure import Row, against, peak_bytes, seconds, table


def _graph(name: str, size: int) -> nx.Graph:
    # At this size, the graph of the theorem itself: it has 1,458 vertices.
    term = lower_bound(6) if name == "Theorem 1" and size == 1000 else FAMILIES[name](size, True)
    return nx.Graph(shuffled(term).tolist())


def _area(pos: Mapping[Hashable, tuple[int, int]]) -> int:
    xs, ys = zip(*pos.values(), strict=True)
    return (max(xs) - min(xs)) * (max(ys) - min(ys))


def _ogdf_layout(graph: nx.Graph) -> tuple[object, object]:
    peer = ogdf.from_edges(list(graph.edges))[0]
    attributes, layout = ogdf.GraphAttributes(peer), ogdf.PlanarizationLayout()
    layout.use_orthogonal_layout()
    layout.call(attributes)
    return peer, attributes  # the attributes live only as long as the graph


def against_peers() -> str:
    rows: list[Row] = []
    for name in FAMILIES:
        graph = _graph(name, 1000)
        pos, drawn = rectsp.rectilinear_layout(graph), []
        check_drawing(graph, pos)
        ours = seconds(partial(rectsp.rectilinear_layout, graph), 7)
        theirs = seconds(lambda g=graph, d=drawn: d.append(tsmpy.ortho_layout(g, uselp=False)), 3)
        area = _area(pos) / _area(drawn[0][1])
        rows.append(
            [
                name,
                f"{1000 * ours:.0f}",
                against(theirs / ours, theirs / ours >= 20, 0),
                against(area, area <= 1, 2),
                f"{seconds(partial(_ogdf_layout, graph)) / ours:.0f}",
            ]
        )
    header = ["Family", "ms", "Times faster than tsmpy", "Share of tsmpy's area"]
    return table([*header, "Times faster than OGDF"], rows)


def growth() -> str:
    rows: list[Row] = []
    for name in FAMILIES:
        costs = []
        for size in 10**4, 10**5:
            graph = _graph(name, size)
            draw = partial(rectsp.rectilinear_layout, graph)
            check_drawing(graph, draw())
            costs.append((len(graph), seconds(draw, 3), peak_bytes(draw)))
        (few, *small), (many, *large) = costs
        folds = [b / a * 10 * few / many for a, b in zip(small, large, strict=True)]
        rows.append(
            [name, against(large[0], large[0] <= 10), *(against(f, f <= 15) for f in folds)]
        )
    return table(["Family", "s at 10⁵", "Growth of time", "Growth of memory"], rows)


def _ogdf_bends(graph: nx.Graph) -> bool:
    _peer, attributes = _ogdf_layout(graph)
    with tempfile.TemporaryDirectory() as folder:
        ogdf.write_gml(attributes, str(path := Path(folder, "drawing.gml")))
        lines = path.read_text().split("Line [")[1:]
    for line in lines:
        xs, ys = zip(*re.findall(r"point \[ x (\S+) y (\S+) \]", line), strict=True)
        if len(set(xs)) > 1 and len(set(ys)) > 1:
            return True
    return False


def needless_bends(path: Path) -> str:
    with path.open() as file:
        lines = [
            row["sparse6"] for row in csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE)
        ]
    graphs = [nx.from_sparse6_bytes(line.encode()) for line in lines]
    drawable: list[nx.Graph] = []

    def decide_and_draw() -> None:
        for graph in graphs:
            if result := rectsp.check_rectilinear_planarity(graph):
                check_drawing(graph, result.layout())
                drawable.append(graph)

    time = seconds(decide_and_draw)
    peers = {
        "tsmpy, flow solver": lambda g: len(tsmpy.ortho_layout(g, uselp=False)[0]) > len(g),
        "OGDF, orthogonal layout": _ogdf_bends,
    }
    rows: list[Row] = []
    for name, bends in peers.items():
        outcomes: Counter[bool | None] = Counter()
        for graph in drawable:
            try:
                outcomes[bends(graph)] += 1
            except Exception:  # the peer's own failure, which is a result too
                outcomes[None] += 1
        rows.append([name, outcomes[False], outcomes[True], outcomes[None]])
    return (
        f"rectsp decides all {len(graphs):,} graphs, and draws and checks the {len(drawable):,} "
        f"that need no bend, in {time:.1f} s.\n\n"
        + table(["Peer", "Drawn with no bend", "Given a bend", "Peer raised an error"], rows)
    )
