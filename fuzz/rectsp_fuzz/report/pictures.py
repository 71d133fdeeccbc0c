"""Pictures of graphs for the report, including graphs that have no bend-free drawing."""

import math
import time

import rectsp
from rectsp.doors.console import svg
from rectsp.doors.graphs import decode, from_pairs
from rectsp.doors.paper import subdivide
from rectsp_oracle import check_drawing

MOST_VERTICES = 600
STRAIGHTENING_SECONDS = 0.15  # a timed campaign has to end on time
SPARE_BENDS = 3  # on each edge, enough for any planar graph of degree 4


def component(sparse6: str) -> str:
    """With its poles, the vertices 0 and 1, marked."""
    graph = decode(sparse6)
    points = _points(list(graph.pairs()))
    return svg(graph, points, labels=False, highlight=(0, 1)) if points else ""


def disagreement(sparse6: str) -> tuple[str, str]:
    """The picture and its caption."""
    graph = decode(sparse6)
    edges = list(graph.pairs())
    if graph.n > MOST_VERTICES or not edges:
        return "", "Too large to draw."
    if points := _points(edges):
        return svg(graph, points, labels=graph.n <= 30), "Drawn with no bends."
    lengths = [1 + SPARE_BENDS] * len(edges)

    def bent() -> list[tuple[int, int]]:
        return subdivide([(u, v, k) for (u, v), k in zip(edges, lengths, strict=True)])

    # Straighten the edges in ever shorter runs, as far as the graph stays drawable.
    run, deadline = len(edges), time.monotonic() + STRAIGHTENING_SECONDS
    while run > 1:
        run = (run + 1) // 2
        for start in range(0, len(edges), run):
            for length in (1,) if run > 1 else (1, 2, 3):
                if time.monotonic() > deadline:
                    break
                before = lengths[start : start + run]
                lengths[start : start + run] = [min(k, length) for k in before]
                if lengths[start : start + run] != before and not _drawable(bent()):
                    lengths[start : start + run] = before
    if points := _points(bent()):
        whole = from_pairs(bent(), range(len(points)))
        picture = svg(whole, points, labels=False, highlight=range(graph.n, whole.n))
        return picture, "The orange dots are bends, added to make it drawable."
    turn = 2 * math.pi / graph.n
    circle = [
        (round(graph.n * math.cos(turn * v)), round(graph.n * math.sin(turn * v)))
        for v in range(graph.n)
    ]
    return svg(graph, circle, labels=False), "Drawn on a circle."


def _drawable(edges: list[tuple[int, int]]) -> bool:
    try:
        return rectsp.is_rectilinear_planar(edges, time_limit=1)
    except Exception:  # a report on a broken rectsp must still be written
        return False


def _points(edges: list[tuple[int, int]]) -> list[tuple[int, int]] | None:
    try:
        pos = rectsp.rectilinear_layout(edges, time_limit=1)
        check_drawing(edges, pos)
        return [pos[v] for v in range(len(pos))]
    except Exception:
        return None
