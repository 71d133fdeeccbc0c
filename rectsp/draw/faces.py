"""Orthogonal representations without bends, and their faces.

`ports[4 * v + d]` is the neighbour of v in direction d (east, north, west, south), or NONE.
That fixes the embedding and every angle. The outer face is the one that turns by −4.
"""

from collections.abc import Iterator
from typing import TypeAlias

from ..core.kernel import NONE

Ports: TypeAlias = list[int]
Angle: TypeAlias = tuple[int, int, int]  # the vertex, the heading on arrival, the left turn there


def ports_of(n: int, ends: list[int], directions: list[int]) -> Ports:
    ports = [NONE] * (4 * n)
    for u, v, direction in zip(ends[::2], ends[1::2], directions, strict=True):
        ports[4 * u + direction], ports[4 * v + (direction ^ 2)] = v, u
    return ports


def faces(ports: Ports) -> Iterator[list[Angle]]:
    """Each face's angles in order, walking with the face on the left."""
    unwalked = ports.copy()
    for port in range(len(ports)):
        face = []
        while (v := unwalked[port]) != NONE:
            unwalked[port] = NONE
            heading, turn = port & 3, 1
            while ports[port := 4 * v + (heading + turn) % 4] == NONE:
                turn -= 1
            face.append((v, heading, turn))
        if face:
            yield face


def outer_ports(ports: Ports) -> set[int]:
    """The free ports that open into the outer face."""
    outer = next(face for face in faces(ports) if sum(turn for _, _, turn in face) < 0)
    return {4 * v + (heading + t) % 4 for v, heading, turn in outer for t in range(turn + 1, 2)}
