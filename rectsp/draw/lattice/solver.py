"""Give a few vertices distinct cells of a window, with neighbours in neighbouring cells.

A set of cells is an integer, row by row, with a spare column between the rows. The search keeps
arc consistency, and turns first to the vertices that have failed most (Boussemart, Hemery,
Lecoutre and Sais, "Boosting Systematic Search by Weighting Constraints").
"""

from random import Random
from typing import NamedTuple

FIRST_RUN = 8  # failures before the first restart


class Puzzle(NamedTuple):
    """The first `movable` vertices are to be placed. The others are anchors, with one cell each."""

    movable: int
    cells: list[int]  # vertex -> the set that it may take
    near: list[list[int]]
    width: int
    links: list[tuple[int, int]]  # vertex -> the shifts to the row above and below, or 1 for none
    lines: list[tuple[int, int, int]]  # three vertices that must lie in a straight line
    liked: list[int]  # vertex -> the cells to try first


class Solver:
    def __init__(self, puzzle: Puzzle, rng: Random) -> None:
        self.puzzle, self.rng, self.steps = puzzle, rng, 0
        self.failures = [1] * len(puzzle.cells)
        self.impossible = False

    def solve(self, limit: int) -> list[int] | None:
        """The number of each movable vertex's cell. None if there is no way, or no step left."""
        movable, start = self.puzzle.movable, self.puzzle.cells.copy()
        everyone = list(range(movable))
        anchors_first = list(range(len(start)))[::-1]
        self.impossible = not (all(start) and self._narrow(start, everyone, anchors_first))
        patience = FIRST_RUN
        while not self.impossible and self.steps < limit:
            cells, unplaced, others, failed = start, everyone, [], 0
            while failed < patience and self.steps < limit:
                unplaced = [v for v in unplaced if cells[v] & (cells[v] - 1)]
                if not unplaced:
                    return [cell.bit_length() - 1 for cell in cells[:movable]]
                self.steps += len(unplaced) // 3
                v = min(unplaced, key=lambda v: cells[v].bit_count() / self.failures[v])
                cell = self._choose(cells, v, patience == FIRST_RUN)
                others.append((cells, unplaced, v, cells[v] ^ cell))
                while True:
                    cells = cells.copy()
                    cells[v] = cell
                    if self._narrow(cells, unplaced, [v]):
                        break
                    if not others:
                        self.impossible = True
                        return None
                    cells, unplaced, v, cell = others.pop()
                    failed += 1
            patience += patience // 2
        return None

    def _choose(self, cells: list[int], v: int, first_run: bool) -> int:
        """A liked cell, else one that goes straight on, else any."""
        options, near = cells[v], self.puzzle.near
        if first_run or self.rng.random() < 0.7:
            options = options & self.puzzle.liked[v] or options
            for u in near[v]:
                for t in near[u]:
                    if (ahead := _beyond(cells[t], cells[u])) > 0 and options & ahead:
                        return ahead
        skip = int(self.rng.random() * options.bit_length())
        options = options >> skip << skip if self.rng.random() < 0.7 else options
        return options & -options

    def _narrow(self, cells: list[int], unplaced: list[int], queue: list[int]) -> bool:
        """Strike out the cells that the vertices in `queue` no longer allow."""
        _, _, near, _, links, lines, _ = self.puzzle
        waiting = set(queue)
        for u in queue:
            waiting.discard(u)
            own, (up, down) = cells[u], links[u]
            reach = own << 1 | own >> 1 | own << up | own >> down
            limits = [(w, reach) for w in near[u]]
            if not own & (own - 1):
                self.steps += len(unplaced) // 16
                limits += [(w, ~own) for w in unplaced if cells[w] & own and w != u]
                for line in lines:
                    if u in line:
                        for a, b, c in line, line[::-1]:
                            limits.append((c, _beyond(cells[a], cells[b])))
            self.steps += len(limits)
            for w, allowed in limits:
                if (left := cells[w] & allowed) != cells[w]:
                    if not left:
                        self.failures[u] += 1
                        self.failures[w] += 1
                        return False
                    cells[w] = left
                    if w not in waiting:
                        waiting.add(w)
                        queue.append(w)
        return True


def _beyond(a: int, b: int) -> int:
    """The next cell on the line from a through b, or all cells while either is open."""
    if a & (a - 1) or b & (b - 1):
        return -1
    return 1 << place if (place := 2 * b.bit_length() - a.bit_length() - 1) >= 0 else 0
