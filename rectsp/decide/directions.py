"""From the course of each chain to the direction of each edge."""

from collections.abc import Callable
from typing import TypeAlias

from ..core.kernel import as_list, with_lists
from ..decompose.blocks import Block
from ..decompose.chains import Chains, darts_of
from ..spirality.top_down import Courses

Shaper: TypeAlias = Callable[[], list[int]]  # gives each edge's direction, when asked to draw


def edge_directions(block: Block, chains: Chains, courses: Courses) -> list[int]:
    """For each edge of the block, the direction 0..3 in which its even dart runs."""
    chains, ends, corners = with_lists(chains), as_list(block.ends), set(block.corners)
    directions = [0] * len(block.edges)
    for way, (heading, turn) in courses.items():
        darts = darts_of(chains, way)
        turns = _spread(turn, [ends[dart] in corners for dart in darts[1:]])
        for dart, step in zip(darts, [0, *turns], strict=True):
            heading += step
            directions[dart >> 1] = (heading + 2 * dart) % 4
    return directions


def _spread(total: int, is_corner: list[bool]) -> list[int]:
    """A turn at each inner vertex: every corner turns, and the other turns are evenly spaced."""
    turns = [0] * len(is_corner)
    corners = [i for i, forced in enumerate(is_corner) if forced]
    free = [i for i, forced in enumerate(is_corner) if not forced]
    for i in corners:
        turns[i] = 1 if total > 0 else -1
        total -= turns[i]
    for k in range(1, abs(total) + 1):
        turns[free[k * (len(free) + 1) // (abs(total) + 1) - 1]] = 1 if total > 0 else -1
    return turns
