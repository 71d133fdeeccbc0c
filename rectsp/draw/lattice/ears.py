"""An order in which to place a graph: the pieces with the least freedom first."""

import heapq
from collections.abc import Container, Iterator

LONGEST_EAR = 48
BRANCH = 16  # a pendant tree is placed in pieces of this many vertices


def ears(core: list[list[int]], start: int) -> Iterator[list[int]]:
    """Paths and lassos that each close a cycle. Those beyond a very long one are left out.

    They spread from `start` like a wave that long ears hold up, so that an ear laid the wrong way
    is found out before much is built on it.
    """
    done, count = {start: 0}, 0
    waiting = [(0, 0, start, w) for w in core[start]]
    while waiting:
        due, _, u, v = heapq.heappop(waiting)
        if v in done:
            continue
        if not (ear := _ear(core, done, u, v)):
            continue
        count += 1
        if (time := done[u] + len(ear) ** 2) > due:
            heapq.heappush(waiting, (time, count, u, v))
            continue
        done.update(dict.fromkeys(ear, due))
        yield ear
        for w in ear:
            for beyond in core[w]:
                if beyond not in done:
                    heapq.heappush(waiting, (due, count, w, beyond))


def _ear(core: list[list[int]], done: Container[int], u: int, first: int) -> list[int]:
    """Breadth first from the edge (u, first), until it is back or meets itself."""
    parent, level, best = {first: u}, [first], list[int]()

    def path(v: int) -> list[int]:
        steps = [v]
        while steps[-1] != first:
            steps.append(parent[steps[-1]])
        return steps[::-1]

    for depth in range(1, LONGEST_EAR):
        onward = []
        for v in level:
            for w in core[v]:
                if w == parent[v]:
                    continue
                if w in done:
                    return path(v)
                if w not in parent:
                    parent[w] = v
                    onward.append(w)
                elif not best:
                    best = list(dict.fromkeys(path(v) + path(w)))
        if best and depth >= len(best):
            break
        level = onward
    return best


def branches(
    near: list[list[int]], placed: Container[int], roots: list[int]
) -> Iterator[list[int]]:
    """The trees that hang on `roots`, small ones first. What grows on an unplaced piece is left."""
    pieces = []
    for root in roots:
        pieces += [_piece(near, placed, w) for w in near[root] if w not in placed]
    pieces.sort(key=len)
    for piece in pieces:
        yield piece
        if piece[0] in placed:
            pieces += [_piece(near, placed, w) for v in piece for w in near[v] if w not in placed]


def _piece(near: list[list[int]], placed: Container[int], first: int) -> list[int]:
    piece = [first]
    for v in piece:
        if len(piece) < BRANCH:
            piece += [w for w in near[v] if w not in placed and w not in piece]
    return piece
