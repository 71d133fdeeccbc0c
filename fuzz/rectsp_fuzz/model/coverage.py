"""The combinations of node kind, child shapes and result shape, and which are possible."""

from collections import defaultdict
from collections.abc import Iterable
from functools import cache, lru_cache
from itertools import combinations_with_replacement, product
from typing import NamedTuple

from . import explicit
from .explicit import SHAPES, STRAIGHT, Values

LARGEST = 12  # no combination first appears with a larger maximum


class Cell(NamedTuple):
    kind: str  # "S", "P2" or "P3"
    children: tuple[str, ...]  # at an S-node, each shape once, leaving out [0], which adds nothing
    result: str

    def __str__(self) -> str:
        return f"{self.kind}: {' '.join(self.children) or '[0]'} -> {self.result}"


@lru_cache(maxsize=1 << 14)
def parallel_cell(*children: Values) -> Cell:
    result = explicit.shape(explicit.parallel(*children))
    return Cell(f"P{len(children)}", _sorted(map(explicit.shape, children)), result)


def series_cell(children: Iterable[Values], result: Values) -> Cell:
    shapes = {explicit.shape(child) for child in children if child != STRAIGHT}
    return Cell("S", _sorted(shapes), explicit.shape(result))


@cache
def possible() -> dict[Cell, list[tuple[Values, ...]]]:
    """Each cell whose children are not empty, with tuples of child sets that fall into it."""
    cells = defaultdict(list)
    sets = explicit.regular_sets(LARGEST)
    for count in 2, 3:
        for children in combinations_with_replacement(sets, count):
            cells[parallel_cell(*children)].append(children)
    small = [explicit.of(values) for values in ([1], [1, 2], [0, 1], [0, 2], [1, 3])]
    mixtures = [
        tuple(child for child, times in zip(small, counts, strict=True) for _ in range(times))
        for counts in product(range(4), repeat=len(small))
        if sum(counts) <= 6
    ]
    for children in [*mixtures, *combinations_with_replacement(explicit.regular_sets(6), 2)]:
        cells[series_cell(children, explicit.in_series(children))].append(children)
    return dict(sorted(cells.items()))


def _sorted(shapes: Iterable[str]) -> tuple[str, ...]:
    return tuple(sorted(shapes, key=(*SHAPES, "empty", "irregular").index))
