"""Drawings, beside those of tsmpy and OGDF."""

from collections.abc import Hashable, Mapping
from functools import partial
from math import prod
from pathlib import Path
from random import Random
from statistics import median

import networkx as nx
import ogdf
import tsmpy

import rectsp
from rectsp.spirality.families import lower_bound
from rectsp_oracle import check_drawing

from .families import FAMILIES, collection, shuffled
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


def a_million() -> str:
    """From an edge array. Target: 10 s."""
    rectsp.rectilinear_layout(shuffled(FAMILIES["necklace"](10**5, True)))  # compile first
    rows: list[Row] = []
    for name, family in FAMILIES.items():
        time = seconds(partial(rectsp.rectilinear_layout, shuffled(family(10**6, True))))
        rows.append([name, against(time, time <= 10)])
    return table(["Family", "s at 10⁶"], rows)


def lattice_areas() -> str:
    """Lattices less a fifth of their edges, shuffled. Target: 1.5 times the lattice's area."""
    rows: list[Row] = []
    for name, make in ("grid", nx.grid_2d_graph), ("honeycomb", nx.hexagonal_lattice_graph):
        for side, count in (5, 40), (10, 20), (30, 5), (100, 2):
            shares, times, whole = [], [], make(side, side)
            for rng in map(Random, range(count)):
                graph = nx.empty_graph(rng.sample(list(whole), len(whole)))
                graph.add_edges_from(rng.sample(list(whole.edges), whole.size() * 4 // 5))
                result = rectsp.check_rectilinear_planarity(graph)
                times.append(seconds(result.layout))
                check_drawing(graph, result.layout())
                shares.append(_area(result.layout()) / _area({point: point for point in whole}))
            worst = against(max(shares), max(shares) <= 1.5, 2)
            label = f"{name}, {side} × {side}"
            rows.append([label, count, f"{median(shares):.2f}", worst, f"{median(times):.2f}"])
    return table(["Lattice", "Graphs", "Median share of its area", "Largest", "Median s"], rows)


def compactness(path: Path) -> str:
    """Over the graphs that need no bend. Targets: 32,500 grid points, and a length of 18,500."""
    results = [(g, r) for g in collection(path) if (r := rectsp.check_rectilinear_planarity(g))]
    time = seconds(lambda: [result.layout() for _, result in results])
    points = length = 0
    for graph, result in results:
        check_drawing(graph, pos := result.layout())
        points += prod(max(axis) + 1 for axis in zip(*pos.values(), strict=True))
        length += sum(abs(pos[u][k] - pos[v][k]) for u, v in graph.edges for k in (0, 1))
    counts = len(results), sum(len(g) for g, _ in results), sum(g.size() for g, _ in results)
    row: Row = [f"{count:,}" for count in counts]
    row += against(points, points <= 32_500, 0), against(length, length <= 18_500, 0), f"{time:.1f}"
    header = ["Graphs", "Vertices", "Edges", "Grid points in the boxes", "Edge length", "s"]
    return table(header, [row])
