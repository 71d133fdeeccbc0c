"""Breadth-first search over a chosen set of edges."""

from collections.abc import Iterable

from .kernel import NONE

Incidence = dict[int, list[tuple[int, int]]]  # vertex -> (neighbour, edge)


def incidence(ends: list[int], edges: Iterable[int]) -> Incidence:
    near: Incidence = {}
    for edge in edges:
        u, v = ends[2 * edge], ends[2 * edge + 1]
        near.setdefault(u, []).append((v, edge))
        near.setdefault(v, []).append((u, edge))
    return near


def breadth_first(
    near: Incidence, sources: Iterable[int], goals: set[int]
) -> dict[int, tuple[int, int]]:
    """Breadth first, up to the first goal. Maps each vertex to the step back from it."""
    back = dict.fromkeys(sources, (NONE, NONE))
    queue = list(back)
    for u in queue:
        if u in goals:
            break
        for v, edge in near[u]:
            if v not in back and v in near:
                back[v] = u, edge
                queue.append(v)
    return back


def shortest_path(near: Incidence, sources: Iterable[int], goals: set[int]) -> list[int]:
    back = breadth_first(near, sources, goals)
    v, path = next(v for v in back if v in goals), []
    while back[v][0] != NONE:
        v, edge = back[v]
        path.append(edge)
    return path
