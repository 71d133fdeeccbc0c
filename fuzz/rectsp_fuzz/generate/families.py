"""The families that a campaign draws from. Each gives a pair, mostly a "yes" and a "no"."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache

from ..model import explicit
from ..model.branch_tree import Ring
from ..model.coverage import Cell, possible
from . import extremes, gates, large, probes, tuning, wider
from .branches import any_branch, branch_with, join
from .dice import Dice
from .polyhedra import polyhedron
from .skeleton import Edges, Sample, Skeleton, boundary_pair, ring_edges

INDEPENDENT_PARALLEL, SERIES_PARALLEL, PARTIAL_2_TREE, PLANAR = CLASSES = (
    "independent-parallel",
    "series-parallel",
    "partial-2-tree",
    "planar",
)

_SKELETONS: dict[str, tuple[Callable[[Dice, int], Edges], int]] = {
    SERIES_PARALLEL: (wider.series_parallel, 9),
    PARTIAL_2_TREE: (wider.partial_2_tree, 4),
    PLANAR: (wider.planar, 2),
}


def _samples(*rings: Ring) -> list[Sample]:
    return [Sample(ring_edges(ring), ring) for ring in rings]


def probe(seed: int, turn: int, dice: Dice) -> list[Sample]:
    """Aim at the next cell that this sweep has not aimed at, so that every cell is reached."""
    sweep, place = divmod(turn, len(possible()))
    return _samples(*probes.probe_pair(_sweep(seed, sweep)[place], dice))


@lru_cache(maxsize=2)
def _sweep(seed: int, sweep: int) -> list[Cell]:
    return Dice.seeded(seed, "sweep", sweep).shuffled(possible())


def crowd(most: int, dice: Dice) -> list[Sample]:
    return _samples(*extremes.crowd(dice, most))


def threshold(turn: int, most: int, dice: Dice) -> list[Sample]:
    kind = list(extremes.THRESHOLDS)[turn % len(extremes.THRESHOLDS)]
    return _samples(*extremes.threshold(kind, dice, most))


def shared_pole(seed: int, turn: int, most: int, dice: Dice) -> list[Sample]:
    """Probes, crowds and thresholds, taken just outside the paper's class."""
    turn, kind = divmod(turn, 4)
    if kind < 2:
        pair = probe(seed, 2 * turn + kind, dice)
    else:
        pair = crowd(most - 7, dice) if kind == 2 else threshold(turn, most - 7, dice)
    return [Sample(wider.with_shared_pole(sample.edges)) for sample in pair]


def one_root(dice: Dice) -> list[Sample]:
    return _samples(*probes.one_root_pair(dice))


def one_order(dice: Dice) -> list[Sample]:
    children, sigma = probes.one_order(dice)
    return _samples(*(probes.probe("P", children, value, dice) for value in (sigma, sigma + 2)))


def escape(dice: Dice) -> list[Sample]:
    return _samples(probes.unguarded(dice), probes.unguarded(dice))


def boundary(graph_class: str, dice: Dice) -> list[Sample]:
    if graph_class != INDEPENDENT_PARALLEL:
        poles, steps = _SKELETONS[graph_class]
        return _tuned_by_rectsp(poles(dice, dice.between(1, steps)), lambda edges: edges, dice)
    ring = probes.loose_ring(dice, dice.skewed(1, 12))
    pair = boundary_pair(
        Skeleton(ring.poles, ring.lengths),
        lambda lengths: bool(replace(ring, lengths=lengths).outer_chains()),
        lambda lengths: not Skeleton(ring.poles, lengths).has_triangle(),
        dice,
        effort=dice.between(4, 30),
    )
    return _samples(*(replace(ring, lengths=skeleton.lengths) for skeleton in pair))


def gate(dice: Dice) -> list[Sample]:
    """On the boundary of whether a block has room in its outer face at a cut vertex."""
    poles = wider.series_parallel(dice, dice.between(1, 4))
    vertex, shared = wider.gate_of(poles, dice)
    return _tuned_by_rectsp(poles, lambda edges: wider.doubled(edges, vertex, shared), dice)


def decorated(dice: Dice) -> list[Sample]:
    """A block with no slack, under conditions at its cut vertices that it may not meet."""
    if dice.one_in(4):
        block = boundary(SERIES_PARALLEL, dice)[0]
    else:
        block = dice.pick([boundary(INDEPENDENT_PARALLEL, dice)[0], *escape(dice)])
    return [Sample(wider.decorated(block.edges, dice)) for _ in range(2)]


def gate_probe(dice: Dice) -> list[Sample]:
    block, vertex = gates.block_with_gate(dice)
    if dice.one_in(2):  # which takes the block out of the linear-time test
        block = wider.with_shared_pole(dice.shuffled(block))
    return [Sample(wider.decorated(block, dice, vertex)) for _ in range(2)]


def hollow(dice: Dice) -> list[Sample]:
    """Small graphs around [1,2]^1, the shape that other families reach least."""
    branches = [branch_with(explicit.of([1, 2]), dice, dice.between(0, 20)) for _ in range(2)]
    return _samples(*(Ring.closing(join(b, (dice.between(1, 4),))) for b in branches))


def _tuned_by_rectsp(poles: Edges, complete: Callable[[Edges], Edges], dice: Dice) -> list[Sample]:
    start = wider.with_lengths(poles, dice, 4)
    found = tuning.tuned(start, lambda lengths: complete(Skeleton(poles, lengths).edges()), dice)
    return [Sample(edges) for edges in found.pair()]


def _any_skeleton(graph_class: str, dice: Dice) -> Edges:
    if graph_class == PLANAR and dice.one_in(2):
        return polyhedron(dice, dice.skewed(0, 12))
    poles, steps = _SKELETONS[graph_class]
    return poles(dice, dice.between(0, steps))


def short(graph_class: str, dice: Dice) -> list[Sample]:
    """Triangles, degree 4 and short chains: graphs that need several bends."""
    skeletons = [wider.with_short_chains(_any_skeleton(graph_class, dice), dice) for _ in range(2)]
    return [Sample(skeleton.edges()) for skeleton in skeletons]


def multigraph(graph_class: str, dice: Dice) -> list[Sample]:
    return [
        Sample(wider.multigraph([_any_skeleton(graph_class, dice) for _ in range(parts)], dice))
        for parts in (1, dice.between(2, 3))
    ]


def plain(graph_class: str, dice: Dice) -> list[Sample]:
    """Random structure and random lengths, with no aim."""
    if graph_class == INDEPENDENT_PARALLEL:
        branches = [any_branch(dice, dice.between(0, most)) for most in (3, 10)]
        return _samples(*(Ring.closing(b if len(b) > 1 else join(b, (4,))) for b in branches))
    poles, steps = _SKELETONS[graph_class]
    skeletons = [wider.with_lengths(poles(dice, dice.between(0, steps)), dice, k) for k in (4, 6)]
    return [Sample(skeleton.edges()) for skeleton in skeletons]


def big(graph_class: str, most: int, dice: Dice) -> list[Sample]:
    build = large.chain_of_blocks if graph_class == PARTIAL_2_TREE else large.independent_parallel
    vertices = max(most >> dice.below(6), 100)
    return [Sample(build(vertices, verdict, dice)) for verdict in (True, False)]
