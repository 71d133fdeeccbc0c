"""Judge a drawing by geometry alone."""

import math
from collections.abc import Mapping
from numbers import Rational, Real
from typing import Any, NamedTuple, TypeAlias

from sortedcontainers import SortedDict

from rectsp_oracle.graph import Adjacency, Edge, GraphLike, Vertex, read_graph

Point: TypeAlias = tuple[Any, Any]


class InvalidDrawing(ValueError):
    """A drawing is not rectilinear planar.

    `pair` holds the offenders: two vertices, a vertex and an edge, two edges, or a vertex and
    what it has in place of a point.
    """

    def __init__(self, message: str, pair: tuple[Any, Any]) -> None:
        super().__init__(" ".join(message.splitlines()))
        self.pair = pair

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (str(self), self.pair)


class Segment(NamedTuple):
    """An edge from `low` to `high` along one axis, at `level` on the other."""

    level: Any
    low: Any
    high: Any
    edge: Edge


def check_drawing(G: GraphLike, pos: Mapping[Any, Any]) -> bool:
    """Return True if `pos` is a rectilinear planar drawing of G, or raise `InvalidDrawing`.

    Vertices must be distinct finite points, and edges horizontal or vertical segments that
    meet only in common ends. Coordinates are compared exactly. Takes O(n log n) time.

    >>> check_drawing([("a", "b"), ("b", "c")], {"a": (0, 0), "b": (2, 0), "c": (2, 1)})
    True
    """
    graph = read_graph(G)
    edges = _simple_edges(graph)
    points = {v: _point(pos, v) for v in graph}
    occupant: dict[Point, Vertex] = {}
    for v, point in points.items():
        if point in occupant:
            u = occupant[point]
            raise InvalidDrawing(f"vertices {u!r} and {v!r} are both at {point}", (u, v))
        occupant[point] = v
    for u, v in edges:
        if points[u][0] != points[v][0] and points[u][1] != points[v][1]:
            raise InvalidDrawing(f"edge {(u, v)!r} is neither horizontal nor vertical", (u, v))

    vertical = _segments(edges, points)
    horizontal = _segments(edges, {v: (y, x) for v, (x, y) in points.items()})
    _check_crossings(horizontal, vertical)
    return True


def _simple_edges(graph: Adjacency) -> list[Edge]:
    edges = []
    done: set[Vertex] = set()
    for u, around in graph.items():
        seen: set[Vertex] = set()
        for v in around:
            if v in seen:
                fault = f"{u!r} has a loop" if u == v else f"{u!r} and {v!r} have parallel edges"
                raise InvalidDrawing(fault, (u, v))
            seen.add(v)
            if v not in done:
                edges.append((u, v))
        done.add(u)
    return edges


def _point(pos: Mapping[Any, Any], v: Vertex) -> Point:
    given = None
    try:
        given = pos[v]
        # NumPy rounds when it compares an integer with a float; Python does not.
        x, y = (c.item() if hasattr(c, "item") else c for c in given)
    except (LookupError, TypeError, ValueError):
        x = y = None
    if not (_is_finite(x) and _is_finite(y)):
        raise InvalidDrawing(f"vertex {v!r} has no finite point: {given!r}", (v, given))
    return x, y


def _is_finite(c: object) -> bool:
    return isinstance(c, int | Rational) or (isinstance(c, Real) and math.isfinite(c))


def _segments(edges: list[Edge], points: dict[Vertex, Point]) -> list[Segment]:
    """The edges whose ends share the first coordinate, checked to have no vertex inside.

    This rules out overlaps too: of two edges that overlap, one has an end inside the other.
    """
    order = sorted(points, key=points.__getitem__)
    rank = {v: i for i, v in enumerate(order)}
    segments = []
    for edge in edges:
        u, v = edge if rank[edge[0]] < rank[edge[1]] else edge[::-1]
        if points[u][0] == points[v][0]:
            if rank[v] > rank[u] + 1:
                inside = order[rank[u] + 1]
                raise InvalidDrawing(f"vertex {inside!r} lies inside edge {edge!r}", (inside, edge))
            segments.append(Segment(*points[u], points[v][1], edge))
    return segments


def _check_crossings(horizontal: list[Segment], vertical: list[Segment]) -> None:
    """Sweep from left to right, holding the horizontal edges whose inside the line meets."""
    leave, probe, enter = range(3)
    events = [(s.high, leave, s) for s in horizontal]
    events += [(s.level, probe, s) for s in vertical]
    events += [(s.low, enter, s) for s in horizontal]
    events.sort(key=lambda event: event[:2])
    met = SortedDict()
    for _, kind, segment in events:
        if kind == enter:
            met[segment.level] = segment.edge
        elif kind == leave:
            del met[segment.level]
        else:
            for level in met.irange(segment.low, segment.high, inclusive=(False, False)):
                pair = met[level], segment.edge
                raise InvalidDrawing(f"edges {pair[0]!r} and {pair[1]!r} cross", pair)
