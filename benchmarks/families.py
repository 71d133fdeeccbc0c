"""Graphs of about n vertices, each as a "yes" and as a "no"."""

import csv
from collections.abc import Callable
from itertools import pairwise
from pathlib import Path
from random import Random

import networkx as nx
import numpy as np
from numpy.typing import NDArray

from rectsp.spirality.expressions import P, S, Term, edges_of
from rectsp.spirality.families import random_graph

Edges = NDArray[np.int64]

# An empty set: three branches that cannot lie side by side.
MISFIT = S(1, P(2, 2, 3), 1)


def necklace(n: int, yes: bool) -> Term:
    """One S-node with n / 3 children."""
    beads: list[Term] = [1, P(1, 3, 3)] * (n // 6)
    return P(5, S(*beads, 1 if yes else MISFIT))


def nest(core: Term, n: int) -> Term:
    for _ in range(n // 6):
        core = S(1, P(core, 5), 1)
    return core


def deep(n: int, yes: bool) -> Term:
    """A tree n / 3 levels deep."""
    return P(5, nest(3 if yes else MISFIT, n))


def theorem_1(n: int, yes: bool) -> Term:
    """Theorem 1's G_L twice in a cycle; for "no", its chains are one edge short.

    The family grows threefold at each step, so a necklace of copies makes up the size.
    """
    level = 7 if n >= 10**5 else 5
    nested: Term = P(*[2 * level + yes] * 3)
    for _ in range(level - 1):
        nested = P(*[S(1, nested, 1)] * 3)
    copies = max(2, round(n / (3**level * (2 * level + 1))))
    return P(3, S(*[nested, 3] * (copies - 1), nested))


def random_tree(n: int, yes: bool) -> Term:
    return random_graph(n, yes, Random(n))


def last_root(n: int, yes: bool) -> Term:
    """Only the deepest chains can be on the outer face; for "no", both ends would have to be."""
    anchor = S(1, P(1, S(1, P(2, 4, 4), 1)), 1)
    return P(5, S(3 if yes else anchor, nest(anchor, n)))


FAMILIES: dict[str, Callable[[int, bool], Term]] = {
    "necklace": necklace,
    "deep nesting": deep,
    "Theorem 1": theorem_1,
    "random tree": random_tree,
    "last root": last_root,
}


def shuffled(term: Term | list[tuple[int, int]]) -> Edges:
    edges = np.array(term if isinstance(term, list) else edges_of(term))
    rng = np.random.default_rng(0)
    edges = rng.permutation(int(edges.max()) + 1)[rng.permutation(edges)]
    return rng.permuted(edges, axis=1)


def staircase(n: int, yes: bool) -> list[tuple[int, int]]:
    """Squares that each share a side with the next, so that P-nodes share poles throughout."""
    number: dict[tuple[int, int], int] = {}
    edges = set()
    for x, y in ((i // 2, (i + 1) // 2) for i in range(n // 2)):
        corners = [(x, y), (x + 1, y), (x + 1, y + 1), (x, y + 1), (x, y)]
        cycle = [number.setdefault(corner, len(number)) for corner in corners]
        edges |= {(min(edge), max(edge)) for edge in pairwise(cycle)}
    # A third way across the first square makes a K(2,3).
    return sorted(edges) + (
        [] if yes else [(number[1, 0], len(number)), (len(number), number[0, 1])]
    )


def collection(path: Path) -> list[nx.Graph]:
    """The graphs in a table's `sparse6` column."""
    with path.open() as file:
        rows = list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))
    return [nx.from_sparse6_bytes(row["sparse6"].encode()) for row in rows]
