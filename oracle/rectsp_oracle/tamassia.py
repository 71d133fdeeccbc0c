"""Tamassia's flow: the bends that one planar embedding needs, or whether it needs none."""

from collections.abc import Iterable, Sequence
from typing import TypeAlias

Capacity: TypeAlias = list[dict[int, int]]
"""What each arc can still carry at no cost. The faces are the first nodes, then the vertices."""


def has_outer_face(faces: Sequence[Sequence[int]], chains: Iterable[tuple[int, int, int]]) -> bool:
    """Whether angles exist for some choice of the outer face.

    A face lists the vertex at each of its angles, with repeats. A chain gives the faces on
    its two sides and its number of inner vertices. One unit of flow is a right angle.
    """
    excess, capacity = _network(faces, chains)
    # The outer face takes 8 more than an inner one. What is routed before that is common to all.
    _route(excess, capacity)
    for outer in range(len(faces)):
        rest = excess.copy()
        rest[outer] -= 8
        _route(rest, [arcs.copy() for arcs in capacity])
        if not any(rest):
            return True
    return False


def least_cost(faces: Sequence[Sequence[int]], chains: Iterable[tuple[int, int, int]]) -> int:
    """The fewest bends for any choice of the outer face. Takes what `has_outer_face` takes."""
    excess, capacity = _network(faces, chains)
    common = _route_cheaply(excess, capacity, len(faces))
    costs = []
    for outer in range(len(faces)):
        rest = excess.copy()
        rest[outer] -= 8
        costs.append(_route_cheaply(rest, [arcs.copy() for arcs in capacity], len(faces)))
        if common + costs[-1] == 0:
            break
    return common + min(costs)


def _network(
    faces: Sequence[Sequence[int]], chains: Iterable[tuple[int, int, int]]
) -> tuple[list[int], Capacity]:
    """The excess of each node while all faces are inner ones, and the arcs."""
    # Every angle starts as one right angle. A vertex hands what is left of its four to its
    # faces, and an inner vertex of a chain, flat at first, can pass one from face to face.
    excess = [4 - len(face) for face in faces]
    capacity: Capacity = [{} for _ in faces]
    index: dict[int, int] = {}
    for f, face in enumerate(faces):
        for vertex in face:
            if vertex not in index:
                index[vertex] = len(excess)
                excess.append(4)
                capacity.append({})
            v = index[vertex]
            excess[v] -= 1
            capacity[v][f], capacity[f][v] = 3, 0
    for f, g, inner_vertices in chains:
        if f != g:
            capacity[f][g] = capacity[g][f] = capacity[f].get(g, 0) + inner_vertices
    return excess, capacity


def _route(excess: list[int], capacity: Capacity) -> None:
    """Move flow from excesses to deficits along augmenting paths until none is left."""
    while True:
        reached = [node for node, amount in enumerate(excess) if amount > 0]
        parent = {node: node for node in reached}
        for node in reached:
            if excess[node] < 0:
                break
            for onward, room in capacity[node].items():
                if room and onward not in parent:
                    parent[onward] = node
                    reached.append(onward)
        else:
            return
        _augment(excess, capacity, parent, node)


def _route_cheaply(excess: list[int], capacity: Capacity, faces: int) -> int:
    """Fill the deficits along cheapest paths, found by Bellman-Ford, and return the cost.

    An arc between two faces may be overdrawn at one bend a unit, which flow in reverse refunds.
    """
    total = 0
    while min(excess) < 0:
        sink = excess.index(min(excess))
        queue = [node for node, amount in enumerate(excess) if amount > 0]
        parent = {node: node for node in queue}
        distance = dict.fromkeys(queue, 0)
        for node in queue:
            for onward, room in capacity[node].items():
                if room > 0 or max(node, onward) < faces:
                    through = distance[node] + (room <= 0) - (capacity[onward][node] < 0)
                    if onward not in distance or through < distance[onward]:
                        distance[onward], parent[onward] = through, node
                        queue.append(onward)
        total += distance[sink]
        _augment(excess, capacity, parent, sink)
    return total


def _augment(excess: list[int], capacity: Capacity, parent: dict[int, int], node: int) -> None:
    """Send one unit to `node` from its root, which is its own parent."""
    excess[node] += 1
    while parent[node] != node:
        capacity[parent[node]][node] -= 1
        capacity[node][parent[node]] += 1
        node = parent[node]
    excess[node] -= 1
