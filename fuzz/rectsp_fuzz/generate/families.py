"""The families that a campaign draws from. Each gives a pair, mostly a "yes" and a "no"."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache, lru_cache
from typing import NamedTuple

import rectsp
from rectsp.doors.graphs import BlockForest, Graph, from_pairs

from ..model import explicit
from ..model.branch_tree import Ring
from ..model.coverage import Cell, possible
from . import gates, large, probes, wider
from .branches import any_branch, branch_with, join
from .dice import Dice
from .skeleton import Edges, Skeleton, boundary_pair, ring_edges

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


class Sample(NamedTuple):
    edges: Edges
    ring: Ring | None = None


def _samples(*rings: Ring) -> list[Sample]:
    return [Sample(ring_edges(ring), ring) for ring in rings]


def probe(seed: int, turn: int, dice: Dice) -> list[Sample]:
    """Aim at the next cell that this sweep has not aimed at, so that every cell is reached."""
    sweep, place = divmod(turn, len(possible()))
    pair = probes.probe_pair(_sweep(seed, sweep)[place], dice)
    if dice.one_in(12):  # lengths at which a fixed-width integer or a bitset overflows
        for ring in pair:
            ring.lengths[dice.below(len(ring.lengths))] = 2 ** dice.between(4, 8) + dice.below(3)
    return _samples(*pair)


@lru_cache(maxsize=2)
def _sweep(seed: int, sweep: int) -> list[Cell]:
    return Dice.seeded(seed, "sweep", sweep).shuffled(possible())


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


def gate(graph_class: str, dice: Dice) -> list[Sample]:
    """On the boundary of whether a block has room in its outer face at a cut vertex."""
    if graph_class == PLANAR:
        poles = wider.planar(dice, 0)
    else:
        poles = wider.series_parallel(dice, dice.between(1, 4))
    vertex, shared = wider.gate_of(poles, dice)
    return _tuned_by_rectsp(poles, lambda edges: wider.doubled(edges, vertex, shared), dice)


def decorated(graph_class: str, dice: Dice) -> list[Sample]:
    """A block with no slack, under conditions at its cut vertices that it may not meet."""
    if graph_class == PLANAR:
        block = _tight_rigid_block(dice.skewed(0, 40))
    elif dice.one_in(4):
        block = boundary(SERIES_PARALLEL, dice)[0]
    else:
        block = dice.pick([boundary(INDEPENDENT_PARALLEL, dice)[0], *escape(dice)])
    return [Sample(wider.decorated(block.edges, dice)) for _ in range(2)]


@cache
def _tight_rigid_block(number: int) -> Sample:
    """Tuning takes many solver calls, so each block is used again and again."""
    dice = Dice.seeded("rigid", number)
    return _tuned_by_rectsp(wider.planar(dice, 0), lambda edges: edges, dice)[0]


def gate_probe(dice: Dice) -> list[Sample]:
    block, vertex = gates.block_with_gate(dice)
    return [Sample(wider.decorated(block, dice, vertex)) for _ in range(2)]


def hollow(dice: Dice) -> list[Sample]:
    """Small graphs around [1,2]^1, the shape that other families reach least."""
    branches = [branch_with(explicit.of([1, 2]), dice, dice.between(0, 20)) for _ in range(2)]
    return _samples(*(Ring.closing(join(b, (dice.between(1, 4),))) for b in branches))


def _tuned_by_rectsp(poles: Edges, complete: Callable[[Edges], Edges], dice: Dice) -> list[Sample]:
    def edges(lengths: list[int]) -> Edges:
        return complete(Skeleton(poles, lengths).edges())

    def each_block_drawable(lengths: list[int]) -> bool:
        skeleton = Skeleton(poles, lengths)
        blocks = BlockForest(from_pairs(edges(lengths))).cyclic.values()
        if len(blocks) == 1 or skeleton.has_triangle():
            return not skeleton.has_triangle()
        return all(_guess(list(Graph(b.ends, b.vertices).pairs())) for b in blocks)

    start = wider.with_lengths(poles, dice, 4)
    pair = boundary_pair(start, lambda k: _guess(edges(k)), each_block_drawable, dice, effort=30)
    return [Sample(edges(skeleton.lengths)) for skeleton in pair]


def _guess(edges: Edges) -> bool:
    try:
        return rectsp.is_rectilinear_planar(edges)
    except Exception:  # only a guide here; the properties report a broken tester
        return False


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
