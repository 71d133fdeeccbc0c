"""What it costs to leave the fast path: a large independent-parallel graph with a little added."""

from functools import partial

import numpy as np

import rectsp
from rectsp.spirality.expressions import P, S, edges_of

from .families import FAMILIES, Edges, shuffled
from .measure import Row, against, seconds, table

LEAF = np.zeros((0, 2), np.int64)
SQUARE = np.array(edges_of(P(1, 3)))
# Vertex 0 is on the outer face of no drawing, so the large graph has to face this block.
ENCLOSING = np.array(edges_of(P(5, S(1, P(1, S(1, P(2, 4, 4), 1)), 1))))
WINDOW = np.array([(v, v + 3) for v in range(6)] + [(v, v + 1) for v in range(9) if v % 3 < 2])


def _binary_tree(n: int) -> Edges:
    children = np.arange(1, n)
    return np.column_stack([(children - 1) // 2, children])


def _hang(edges: Edges, piece: Edges, copies: int, degree: int) -> Edges | None:
    """Bridges from vertices of this degree, if there are any, to vertex 0 of copies of `piece`."""
    at = np.flatnonzero(np.bincount(edges.ravel()) == degree)[:copies]
    starts = edges.max() + 1 + (piece.max(initial=0) + 1) * np.arange(len(at))
    pieces = (starts[:, None, None] + piece).reshape(-1, 2)
    grown = np.concatenate([edges, np.column_stack([at, starts]), pieces])
    rng = np.random.default_rng(0)
    return rng.permutation(grown.max() + 1)[rng.permutation(grown)] if len(at) else None


def _time(edges: Edges) -> tuple[bool, float]:
    verdict = rectsp.is_rectilinear_planar(edges)  # and now it is warm
    return verdict, seconds(partial(rectsp.is_rectilinear_planar, edges), 3)


def with_pieces_added(size: int = 10**6) -> str:
    """The verdict's time on an edge array, over its time without the addition. The target is 4."""
    additions = {
        "A leaf": (LEAF, 1, 2),
        "10⁴ small trees": (_binary_tree(7), size // 100, 2),
        "A tree as large": (_binary_tree(size), 1, 2),
        "5 squares": (SQUARE, 5, 2),
        "A rigid block": (WINDOW, 1, 2),
        "Enclosed, gate of degree 2": (ENCLOSING, 1, 2),
        "Enclosed, gate of degree 3": (ENCLOSING, 1, 3),
    }
    rows: list[Row] = []
    for name in "necklace", "deep nesting", "random tree":
        for yes in True, False:
            edges = shuffled(FAMILIES[name](size, yes))
            verdict, alone = _time(edges)
            assert verdict == yes
            rows.append([f"{name}, {'yes' if yes else 'no'}", f"{1000 * alone:.0f}"])
            for piece, copies, degree in additions.values():
                if (grown := _hang(edges, piece, copies, degree)) is None:
                    rows[-1].append("no such vertex")
                    continue
                verdict, time = _time(grown)
                # Only an enclosing block can turn a "yes" into a "no".
                assert verdict <= yes if piece is ENCLOSING else verdict == yes
                rows[-1].append(against(time / alone, time <= 4 * alone))
    return table(["Family", "Alone, ms", *additions], rows)
