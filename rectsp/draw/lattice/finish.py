"""From a board that holds the cycles to a drawing: hang the trees, and close in the box."""

from ...core.kernel import NONE
from ..compaction import compact
from ..ports import STEPS, Point, Ports
from .board import Board, Box
from .ears import branches

PATCH = 256  # the most vertices that are moved at once


def finished(board: Board, near: list[list[int]], enough: int) -> list[Point]:
    """The box shrinks until it has no more than `enough` points, or will not."""
    lane = _lane(board.box(), len(near))
    for piece in branches(board.near, board.at, list(board.at)):
        if not (lane and board.place(piece, PATCH // 4, lane)):
            board.place(piece, PATCH)
    _tighten(board, enough)
    at = {v: point for v, point in board.at.items() if v not in board.stiff}
    columns, rows = (
        {place: i for i, place in enumerate(sorted(set(axis)))}
        for axis in zip(*at.values(), strict=True)
    )
    sketch = {v: (columns[x], rows[y]) for v, (x, y) in at.items()}
    if len(sketch) == len(near) == len(board.near):  # every edge is as short as can be
        return [sketch[v] for v in range(len(near))]
    return compact(_ports(near, sketch), sketch)


def _lane(box: Box, n: int) -> Box | None:
    """Along a long strip, a tree that sticks out costs a whole row."""
    left, bottom, right, top = box
    if right - left > 4 * (top - bottom + 4):
        return left - n, bottom, right + n, top
    return (left, bottom - n, right, top + n) if top - bottom > 4 * (right - left + 4) else None


def _tighten(board: Board, enough: int) -> None:
    """Clear one side of the box at a time: the one with the fewest vertices for what it gains."""
    sides = [0, 1, 2, 3]
    while sides and board.steps > 0:
        left, bottom, right, top = box = board.box()
        size = right - left + 1, top - bottom + 1
        if size[0] * size[1] <= enough:
            return
        lines = {s: [v for v, point in board.at.items() if point[s & 1] == box[s]] for s in sides}
        side = min(sides, key=lambda s: len(lines[s]) / size[~s & 1] / size[s & 1] ** 2)
        smaller = left + (side == 0), bottom + (side == 1), right - (side == 2), top - (side == 3)
        board.steps -= len(board.at) // 2
        if (size[side & 1] - 1) * size[~side & 1] < len(board.at) or not all(
            board.at[v][side & 1] != box[side] or board.place([v], PATCH, smaller)
            for v in lines[side]
        ):
            sides.remove(side)


def _ports(near: list[list[int]], at: dict[int, Point]) -> Ports:
    """A tree that found no room takes any free port, straight on if it can."""
    ports, order = [NONE] * (4 * len(near)), list(at)
    for v, (x, y) in at.items():
        for w in near[v]:
            if w in at:
                a, b = at[w]
                ports[4 * v + STEPS.index(((a > x) - (a < x), (b > y) - (b < y)))] = w
    for v in order:
        for w in near[v]:
            if w not in (own := ports[4 * v : 4 * v + 4]):
                heading = min(range(4), key=lambda d: (own[d] != NONE, own[d ^ 2] == NONE))
                ports[4 * v + heading], ports[4 * w + (heading ^ 2)] = w, v
                order.append(w)
    return ports
