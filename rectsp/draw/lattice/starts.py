"""Two ways to put the cycles of a graph on a board. The pendant trees come later."""

from random import Random

from ..compaction import compact
from ..ports import Point, Ports, induced
from .board import Board, Box
from .ears import ears

AHEAD = 8  # vertices beyond an ear that must fit too
PATCH = 2048  # the most that are moved for an ear


def depths(near: list[list[int]], start: int) -> dict[int, int]:
    """In ascending order."""
    depth, queue = {start: 0}, [start]
    for v in queue:
        for w in near[v]:
            if w not in depth:
                depth[w] = depth[v] + 1
                queue.append(w)
    return depth


def two_colours(near: list[list[int]]) -> list[int] | None:
    """None if there is an odd cycle, or if more lie near vertex 0 than the lattice has room for."""
    depth = depths(near, 0)
    for count, (v, far) in enumerate(depth.items()):
        if count > 2 * far * (far + 1) or far in map(depth.get, near[v]):
            return None
    return [depth[v] & 1 for v in range(len(near))]


def may_be_bricks(near: list[list[int]]) -> bool:
    """No degree above 3, and no square."""
    seconds = ([u for w in own for u in near[w] if u != v] for v, own in enumerate(near))
    return max(map(len, near)) <= 3 and all(len(set(own)) == len(own) for own in seconds)


def by_ears(
    board: Board, core: list[list[int]], start: int, colour: list[int] | None, box: Box | None
) -> bool:
    """Give every edge length 1. With `colour`, within a brick wall, where hexagons are rigid."""
    board.colour = colour
    board.put({start: (0, 0)})
    fits = all(board.place(ear, PATCH, box, AHEAD) for ear in ears(core, start))
    board.colour = None
    if colour:
        board.put(min(_walls(board.at, colour), key=_area))
    return fits and all(v in board.at for v, own in enumerate(core) if own)


def as_shaped(ports: Ports, near: list[list[int]], core: list[list[int]], rng: Random) -> Board:
    """Keep the representation. Each point within a longer edge becomes a stiff vertex."""
    inner = [v for v, own in enumerate(core) if own] or [0]
    at = dict(zip(inner, compact(induced(ports, inner)), strict=True))
    board = Board([own.copy() for own in near], 0, rng)
    edges = [(u, v) for u in inner for v in core[u] if at[u] < at[v]]
    for u, v in edges:
        (x, y), (a, b) = at[u], at[v]
        for _ in range(a - x + b - y - 1):
            x, y, new = x + (a > x), y + (b > y), len(board.near)
            board.near[u][board.near[u].index(v)] = board.near[v][board.near[v].index(u)] = new
            board.near.append([u, v])
            board.stiff.add(new)
            at[new], u = (x, y), new
    board.put(at)
    return board


def _walls(at: dict[int, Point], colour: list[int]) -> list[dict[int, Point]]:
    """A honeycomb is a brick wall in three ways, one for each direction of its edges."""
    first, (x0, y0) = next(iter(at.items()))
    walls: list[dict[int, Point]] = [{}, {}, {}]
    for v, (x, y) in at.items():
        rest = colour[v] - colour[first] - (y - y0)
        counts = (rest + x - x0) // 2, (rest - x + x0) // 2, y - y0  # the net steps each way
        for k, wall in enumerate(walls):
            wall[v] = counts[k] - counts[k - 2], counts[k - 1]
    return walls


def _area(at: dict[int, Point]) -> int:
    xs, ys = [x for x, _ in at.values()], [y for _, y in at.values()]
    return (max(xs) - min(xs) + 1) * (max(ys) - min(ys) + 1)
