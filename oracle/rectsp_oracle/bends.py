"""The fewest bends over all embeddings, by CP-SAT. A bend is a vertex put on an edge."""

from __future__ import annotations

from collections import Counter
from itertools import pairwise
from typing import TYPE_CHECKING

from rectsp_oracle.deadline import Deadline
from rectsp_oracle.graph import (
    Adjacency,
    GraphLike,
    Vertex,
    connected_components,
    read_graph,
    require_drawable,
)
from rectsp_oracle.representation import Conditions, check_witness
from rectsp_oracle.search import MANY_CYCLES
from rectsp_oracle.skeleton import Skeleton

if TYPE_CHECKING:
    from ortools.sat.python import cp_model

    from rectsp_oracle.angles import AngleModel


def fewest_bends(
    G: GraphLike, time_limit: float | None = None, *, presolve: bool = True
) -> int | None:
    """The fewest bends in any planar orthogonal drawing of G, over all embeddings.

    Returns None if `time_limit` seconds do not suffice. Raises `ValueError` if G is not planar
    or has a degree above 4. That so many bends suffice rests on a checked witness, that no fewer
    do on CP-SAT: solve a disputed number again with `presolve=False`.

    >>> import networkx as nx
    >>> fewest_bends(nx.complete_graph(4)), fewest_bends([(0, 0)])
    (4, 3)
    """
    deadline = Deadline(time_limit)
    graph = read_graph(G)
    require_drawable(graph)
    bends = _make_simple(graph)
    try:
        for component in connected_components(graph):
            if len(component) > 1:
                bends += _minimise(component, deadline, presolve)
    except TimeoutError:
        return None
    return bends


def _make_simple(graph: Adjacency) -> int:
    """Add the bends that every drawing has, and count them.

    A loop has three, and of parallel edges all but one have one.
    """
    before = len(graph)
    for u in list(graph):
        for v, copies in Counter(graph[u]).items():
            for _ in range(copies // 2 if u == v else copies - 1):
                _subdivide(graph, u, v, 3 if u == v else 1)
    return len(graph) - before


def _subdivide(graph: Adjacency, u: Vertex, v: Vertex, count: int) -> list[Vertex]:
    """Put `count` new vertices on one edge from u to v, and return them in order."""
    fresh: list[Vertex] = [object() for _ in range(count)]
    graph[u].remove(v)
    graph[v].remove(u)
    for a, b in pairwise([u, *fresh, v]):
        graph.setdefault(a, []).append(b)
        graph.setdefault(b, []).append(a)
    return fresh


def _minimise(graph: Adjacency, deadline: Deadline, presolve: bool) -> int:
    """Solve for a simple connected graph, and leave the bends in it as vertices."""
    deadline.check()
    from rectsp_oracle.models import all_embeddings, one_embedding
    from rectsp_oracle.solver import minimise, solve
    from rectsp_oracle.stretches import with_stretches

    skeleton = Skeleton(graph)
    if skeleton.cycle_rank >= MANY_CYCLES and (rotation := skeleton.planar_rotation()):
        angles = one_embedding(skeleton, rotation, Conditions(), deadline)
        if straight := solve(angles.model, deadline, presolve):
            check_witness(graph, angles.directions(straight), Conditions())
            return 0

    # No chain needs more bends than Tamassia's network has units: 3 for each node and face.
    most = 3 * (len(skeleton.chains) + 2)
    angles = all_embeddings(skeleton, Conditions(), deadline, most)
    angles.forbid_mirror_image()
    bends = _count_bends(angles, most)
    solution = minimise(angles.model, deadline, presolve, lambda: with_stretches(angles, deadline))

    before = len(graph)
    for dart, count in zip(skeleton.chains, bends, strict=True):
        path = skeleton.path[dart]
        path[1:1] = _subdivide(graph, path[0], path[1], solution.value(count))
        skeleton.path[dart ^ 1] = path[::-1]
    check_witness(graph, angles.directions(solution), Conditions())
    return len(graph) - before


def _count_bends(angles: AngleModel, most: int) -> list[cp_model.IntVar]:
    """Make the objective: what each chain turns beyond its inner vertices."""
    model, skeleton = angles.model, angles.skeleton
    bends = [model.new_int_var(0, most, "") for _ in skeleton.chains]
    for dart in range(len(skeleton.tail)):
        inner_vertices = skeleton.length(dart) - 1
        model.add(angles.turn_along([dart], closed=False) <= inner_vertices + bends[dart // 2])
    # Redundant: a triangle bends. The relaxation misses it, as it need not pick a way round.
    for cycle, _ in angles.closed:
        if sum(map(skeleton.length, cycle)) == 3:
            model.add(sum(bends[dart // 2] for dart in cycle) >= 1)
    model.minimize(sum(bends))
    return bends
