"""Orthogonal representations without bends.

`ports[4 * v + d]` is the neighbour of v in direction d (east, north, west, south), or NONE.
That fixes the embedding and every angle. The outer face is the one that turns by −4.
"""

from typing import TypeAlias

from ..core.kernel import COMPILE_FROM_EDGES, Ints, as_array, as_list

Ports: TypeAlias = Ints
Point: TypeAlias = tuple[int, int]


def held(ports: Ports) -> Ports:
    """As an array if there are enough to be worth compiling for, and else as a list."""
    return as_array(ports) if len(ports) >= 3 * COMPILE_FROM_EDGES else as_list(ports)
