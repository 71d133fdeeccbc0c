"""Tamassia's flow: whether one planar embedding has a representation without bends."""

from collections.abc import Iterable, Sequence


def has_outer_face(faces: Sequence[Sequence[int]], chains: Iterable[tuple[int, int, int]]) -> bool:
    """Whether angles exist for some choice of the outer face.

    A face lists the vertex at each of its angles, with repeats. A chain gives the faces on
    its two sides and its number of inner vertices. One unit of flow is a right angle.
    """
    # Every angle starts as one right angle. A vertex hands what is left of its four to its
    # faces, and an inner vertex of a chain, flat at first, can pass one from face to face.
    excess = [4 - len(face) for face in faces]
    capacity: list[dict[int, int]] = [{} for _ in faces]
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

    # The outer face takes 8 more than an inner one. What is routed before that is common to all.
    _route(excess, capacity)
    for outer in range(len(faces)):
        rest = excess.copy()
        rest[outer] -= 8
        _route(rest, [arcs.copy() for arcs in capacity])
        if not any(rest):
            return True
    return False


def _route(excess: list[int], capacity: list[dict[int, int]]) -> None:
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
        excess[node] += 1
        while parent[node] != node:
            capacity[parent[node]][node] -= 1
            capacity[node][parent[node]] += 1
            node = parent[node]
        excess[node] -= 1
