"""Skeletons beyond the paper's class: shared poles, cut vertices, and rigid blocks."""

from collections import Counter
from itertools import chain, pairwise

from .dice import Dice
from .polyhedra import polyhedron
from .skeleton import Edges, Skeleton


def series_parallel(dice: Dice, steps: int) -> Edges:
    return _grown([(0, 1), (0, 1)], dice, steps)


def partial_2_tree(dice: Dice, steps: int) -> Edges:
    poles = series_parallel(dice, dice.between(0, min(steps, 3)))
    for _ in range(1 + steps):
        _attach(poles, series_parallel(dice, dice.skewed(0, 4)), dice)
    return poles


def planar(dice: Dice, steps: int) -> Edges:
    poles = _grown(polyhedron(dice, dice.below(3)), dice, dice.between(0, min(steps, 2)))
    for _ in range(dice.between(0, min(steps, 2))):
        block = polyhedron(dice, 0) if dice.one_in(3) else series_parallel(dice, dice.below(2))
        _attach(poles, block, dice)
    return poles


def gate_of(poles: Edges, dice: Dice) -> tuple[int, bool]:
    """A vertex at which to join two copies, and whether they share it or have a bridge."""
    shared = dice.one_in(3)
    return _port(poles, dice, 2 if shared else 3), shared


def doubled(edges: Edges, gate: int, shared: bool) -> Edges:
    """Two copies. One lies outside the other, so its gate must be on its outer face."""
    n = len(_degrees(edges))
    if shared:
        label = [gate if v == gate else n + v - (v > gate) for v in range(n)]
        return edges + [(label[u], label[v]) for u, v in edges]
    return [*edges, (gate, gate + n), *((u + n, v + n) for u, v in edges)]


def decorated(block: Edges, dice: Dice, gate: int | None = None) -> Edges:
    """Force turns in a block by hanging squares on it, and join it on at `gate`."""
    edges, stiff = list(block), dice.one_in(4)
    if stiff:  # where every vertex must turn, one more spoils the parity
        _split(edges, dice.below(len(edges)))
    degree = _degrees(edges)
    if gate is None:
        gate = dice.pick([v for v in sorted(degree) if degree[v] < 4])
    free = [v for v in dice.shuffled(sorted(degree)) if degree[v] == 2 and v != gate]
    for i, v in enumerate(free if stiff else free[: dice.skewed(0, len(free)) * dice.below(2)]):
        edges += _cycle(v, 4, len(degree) + 3 * i)
    shared = degree[gate] == 2 and dice.one_in(2)
    if not dice.one_in(4):
        return doubled(edges, gate, shared)
    fresh = len(_degrees(edges))
    if shared:
        return edges + _cycle(gate, len(block) + 1, fresh)
    return [*edges, (gate, fresh), *_cycle(fresh, len(block) + 1, fresh + 1)]


def with_shared_pole(edges: Edges) -> Edges:
    """Put two cycles that share a vertex into the first edge."""
    (u, v), a = edges[0], len(_degrees(edges))
    b, c = a + 1, a + 2
    beads = [(a, b), (b, c), *pairwise([a, c + 1, c + 2, b, c + 3, c + 4, c])]
    return [(u, a), *beads, (c, v), *edges[1:]]


def _cycle(through: int, length: int, fresh: int) -> Edges:
    return list(pairwise([through, *range(fresh, fresh + length - 1), through]))


def with_lengths(poles: Edges, dice: Dice, longest: int) -> Skeleton:
    return Skeleton(poles, [dice.between(1, longest) for _ in poles]).made_simple()


def with_short_chains(poles: Edges, dice: Dice) -> Skeleton:
    """Nearly as short as a simple graph allows, so that it needs several bends."""
    return Skeleton(poles, [dice.skewed(1, 3) for _ in poles]).made_simple()


def multigraph(parts: list[Edges], dice: Dice) -> Edges:
    """The parts side by side, with loops, parallel edges and at times a lone vertex between."""
    edges: Edges = []
    first = 0
    for poles in parts:
        for _ in range(dice.below(3)):
            _attach(poles, [(0, 0)], dice)
        own = Skeleton(poles, [dice.skewed(1, 5) for _ in poles]).edges()
        edges += [(first + u, first + v) for u, v in own]
        first += len(_degrees(own)) + dice.one_in(4)
    return edges


def _degrees(poles: Edges) -> Counter[int]:
    return Counter(chain.from_iterable(poles))


def _split(poles: Edges, i: int) -> int:
    """Put a new vertex on chain i, which keeps its first end."""
    (u, v), w = poles[i], len(_degrees(poles))
    poles[i] = u, w
    poles.append((w, v))
    return w


def _grown(poles: Edges, dice: Dice, steps: int) -> Edges:
    """Double a piece of a chain, reaching its ends where they have room. This keeps planarity."""
    for _ in range(steps):
        i, degree = dice.below(len(poles)), _degrees(poles)
        for _ in range(2):
            if degree[poles[i][1]] == 4 or dice.one_in(2):
                _split(poles, i)
            poles[i] = poles[i][::-1]
        poles.append(poles[i])
    return poles


def _attach(poles: Edges, block: Edges, dice: Dice) -> None:
    """Add a block, by a shared vertex or by a bridge."""
    shared = dice.one_in(2)
    here, there = (_port(edges, dice, 2 if shared else 3) for edges in (poles, block))
    fresh = len(_degrees(poles))
    if shared:
        label = {v: fresh + v - (v > there) for v in _degrees(block)} | {there: here}
    else:
        label = {v: fresh + v for v in _degrees(block)}
        poles.append((here, label[there]))
    poles += [(label[u], label[v]) for u, v in block]


def _port(poles: Edges, dice: Dice, most: int) -> int:
    """A vertex of degree at most `most`, new if need be."""
    roomy = sorted(v for v, degree in _degrees(poles).items() if degree <= most)
    if roomy and not dice.one_in(3):
        return dice.pick(roomy)
    return _split(poles, dice.below(len(poles)))
