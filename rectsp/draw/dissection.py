"""First coordinates for any connected representation, by cutting its faces into rectangles.

The unknowns are segments: maximal straight paths, of which every vertex lies on one vertical
and one horizontal, perhaps of no length. Each rectangle says which segments precede which.
"""

from itertools import accumulate
from typing import NamedTuple, TypeAlias

from ..core.kernel import NONE
from .faces import Angle, Ports, faces

Side: TypeAlias = tuple[int, int, int]  # its segment, its heading, the left turn at its end


class Segments(NamedTuple):
    """The segments across one axis: for x the vertical ones."""

    of: list[int]  # vertex -> segment
    start: list[int]  # segment -> its lowest or leftmost vertex
    end: list[int]
    edges: list[tuple[int, int]]  # the edges along the axis, as (earlier, later) segments


def segments_across(ports: Ports, axis: int) -> Segments:
    onward, back = ports[1 - axis :: 4], ports[3 - axis :: 4]
    of = [0] * len(onward)
    start, end = [v for v, before in enumerate(back) if before == NONE], []
    for segment, v in enumerate(start):
        of[v] = segment
        while onward[v] != NONE:
            v = onward[v]
            of[v] = segment
        end.append(v)
    edges = [(of[u], of[v]) for u, v in enumerate(ports[axis::4]) if v != NONE]
    return Segments(of, start, end, edges)


def first_coordinates(ports: Ports, axes: list[Segments]) -> list[list[int]]:
    """The x of each vertical segment and the y of each horizontal one."""
    order = _Order(axes)
    for face in faces(ports):
        sides = _sides(face, axes)
        if sum(turn for _, _, turn in sides) < 0:
            sides = _framed(sides, order)
        _cut_rectangles(sides, order)
    return [
        _longest_paths(arcs, len(axis.start) + 2)[:-2]
        for arcs, axis in zip(order.arcs, axes, strict=True)
    ]


class _Order:
    """Which segment precedes which. Each axis has two more segments for the frame."""

    def __init__(self, axes: list[Segments]) -> None:
        self.arcs = [axis.edges.copy() for axis in axes]
        self.frame = [len(axis.start) for axis in axes]

    def add(self, earlier: int, later: int, heading: int) -> None:
        self.arcs[heading & 1].append((later, earlier) if heading & 2 else (earlier, later))

    def wall(self, heading: int) -> int:
        """The side of the frame that lies ahead."""
        return self.frame[heading & 1] + (heading >> 1 & 1)


def _sides(face: list[Angle], axes: list[Segments]) -> list[Side]:
    sides = []
    for v, heading, turn in face:
        if turn:
            sides.append((axes[~heading & 1].of[v], heading, max(turn, -1)))
        if turn == -2:  # round a leaf, by a side of no length
            sides.append((axes[heading & 1].of[v], (heading - 1) % 4, -1))
    return sides


def _framed(sides: list[Side], order: _Order) -> list[Side]:
    """Make the outer face an inner one: extend a reflex corner to a frame around everything."""
    # The last one, because the side after it must have a length.
    i = max(i for i, (_, _, turn) in enumerate(sides) if turn < 0)
    ray, heading, _ = sides[i]
    order.add(sides[(i + 1) % len(sides)][0], order.wall(heading), heading)
    for across in heading + 1, heading + 3:
        order.add(ray, order.wall(across), across)
    walls = [(order.wall(heading + k), (heading + k + 1) % 4, 1) for k in range(5)]
    return [*sides[:i], (ray, heading, 1), *walls, (ray, heading ^ 2, 1), *sides[i + 1 :]]


def _cut_rectangles(sides: list[Side], order: _Order) -> None:
    """Tamassia's refinement: a reflex corner followed by two convex ones cuts off a rectangle."""
    # Start where the running turn peaks, so that no cut has to wrap around.
    turned = list(accumulate(turn for _, _, turn in sides))
    start = turned.index(max(turned)) + 1
    sides = sides[start:] + sides[:start]
    sides += sides[:2]
    stack: list[Side] = []
    for i, side in enumerate(sides[:-1]):
        while len(stack) > 2 and stack[-3][2] < 0 < stack[-2][2] and stack[-1][2] > 0:
            (floor, _, _), (near, _, _), (ray, heading, _) = stack.pop(), stack.pop(), stack.pop()
            order.add(near, side[0], heading)
            order.add(floor, ray, heading + 1)
            order.add(ray, sides[i + 1][0], heading + 1)  # the ray hits the side, not its end
            stack.append((ray, heading, 1))
        stack.append(side)
    (bottom, heading, _), (right, _, _), (top, _, _), (left, _, _), _ = stack
    order.add(left, right, heading)
    order.add(bottom, top, heading + 1)


def _longest_paths(arcs: list[tuple[int, int]], count: int) -> list[int]:
    later: list[list[int]] = [[] for _ in range(count)]
    waiting, level = [0] * count, [0] * count
    for a, b in arcs:
        later[a].append(b)
        waiting[b] += 1
    ready = [a for a in range(count) if not waiting[a]]
    for a in ready:  # breadth first, so the last arc into b comes from the highest level
        for b in later[a]:
            waiting[b] -= 1
            if not waiting[b]:
                level[b] = level[a] + 1
                ready.append(b)
    return level
