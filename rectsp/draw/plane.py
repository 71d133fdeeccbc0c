"""Connected graphs with a fixed order of the edges round each vertex."""

from collections.abc import Sequence
from typing import NamedTuple

from ..core.graph import Graph
from ..core.kernel import NONE, as_list
from .ports import Ports


class Plane(NamedTuple):
    """Loops and parallel edges are welcome. The angle of a dart is the one on its left."""

    ends: list[int]
    n: int
    clockwise: list[int]  # dart -> the next one round its vertex
    face: list[int]  # dart -> the face on its left
    sizes: list[int]  # face -> how many darts it has


class Component(NamedTuple):
    plane: Plane
    vertices: list[int]  # their numbers in the whole graph
    edges: list[int]


class Routing(NamedTuple):
    """An orthogonal representation, in which each edge bends one way only."""

    heading: list[int]  # dart -> the direction in which it leaves, modulo 4
    turn: list[int]  # edge -> the bends along its even dart, those to the left positive


def plane_of(ends: list[int], n: int, clockwise: list[int]) -> Plane:
    face, sizes = [NONE] * len(ends), list[int]()
    for dart in range(len(ends)):
        label, size = len(sizes), 0
        while face[dart] == NONE:
            face[dart], dart, size = label, clockwise[dart ^ 1], size + 1
        if size:
            sizes.append(size)
    return Plane(ends, n, clockwise, face, sizes or [0])


def components(graph: Graph, rotation: Sequence[Sequence[int]]) -> list[Component]:
    """`rotation` lists, for each vertex, the darts that leave it in clockwise order."""
    ends, number, renamed = as_list(graph.ends), [NONE] * graph.n, [NONE] * (2 * graph.m)
    found = []
    for start in range(graph.n):
        if number[start] != NONE:
            continue
        number[start], vertices, edges = 0, [start], list[int]()
        for v in vertices:
            for dart in rotation[v]:
                if number[w := ends[dart ^ 1]] == NONE:
                    number[w] = len(vertices)
                    vertices.append(w)
                if not dart & 1:
                    renamed[dart], renamed[dart + 1] = 2 * len(edges), 2 * len(edges) + 1
                    edges.append(dart >> 1)
        clockwise = [NONE] * (2 * len(edges))
        for v in vertices:
            for i, dart in enumerate(darts := rotation[v]):
                clockwise[renamed[darts[i - 1]]] = renamed[dart]
        local = [number[ends[2 * edge + i]] for edge in edges for i in (0, 1)]
        found.append(Component(plane_of(local, len(vertices), clockwise), vertices, edges))
    return found


def subdivided(plane: Plane, routing: Routing) -> Ports:
    """Each bend becomes a vertex. They follow the real ones, edge by edge along the even dart."""
    ports = [NONE] * (4 * plane.n)
    for edge, turn in enumerate(routing.turn):
        u, heading = plane.ends[2 * edge], routing.heading[2 * edge] % 4
        for _ in range(abs(turn)):
            bend = len(ports) // 4
            ports += [NONE] * 4
            ports[4 * u + heading], ports[4 * bend + (heading ^ 2)] = bend, u
            u, heading = bend, (heading + (1 if turn > 0 else -1)) % 4
        v = plane.ends[2 * edge + 1]
        ports[4 * u + heading], ports[4 * v + (heading ^ 2)] = v, u
    return ports
