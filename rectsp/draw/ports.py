"""Orthogonal representations without bends.

`ports[4 * v + d]` is the neighbour of v in direction d (east, north, west, south), or NONE.
That fixes the embedding and every angle. The outer face is the one that turns by −4.
"""

from typing import TypeAlias

from ..core.kernel import COMPILE_FROM_EDGES, NONE, Ints, as_array, as_list

Ports: TypeAlias = Ints
Point: TypeAlias = tuple[int, int]

STEPS = (1, 0), (0, 1), (-1, 0), (0, -1)


def held(ports: Ports) -> Ports:
    """As an array if there are enough to be worth compiling for, and else as a list."""
    return as_array(ports) if len(ports) >= 3 * COMPILE_FROM_EDGES else as_list(ports)


def neighbours(ports: Ports) -> list[list[int]]:
    near: list[list[int]] = [[] for _ in range(len(ports) // 4)]
    for port, w in enumerate(ports):
        if w != NONE:
            near[port >> 2].append(w)
    return near


def core_of(near: list[list[int]]) -> list[list[int]]:
    """The neighbours that each vertex keeps when all pendant trees are gone."""
    core = [own.copy() for own in near]
    for v in range(len(near)):
        while len(core[v]) == 1:
            parent = core[v].pop()
            core[parent].remove(v)
            v = parent
    return core


def induced(ports: Ports, vertices: list[int]) -> Ports:
    """The part on these vertices, numbered in their order."""
    number = {v: i for i, v in enumerate(vertices)}
    return [number.get(w, NONE) for v in vertices for w in ports[4 * v : 4 * v + 4]]
