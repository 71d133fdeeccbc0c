"""The families of the planar class that aim at rigid blocks."""

from collections.abc import Callable
from functools import lru_cache

from ..model import explicit
from . import drafts, extremes, probes, tuning, wider
from .branches import branch_with, set_of_shape
from .dice import Dice
from .drafts import Draft
from .polyhedra import polyhedron
from .skeleton import Edges, Sample, Skeleton

REUSE = 8  # pairs from one tuned graph, since tuning takes dozens of verdicts

_DRAFTS: dict[str, Callable[[Dice], Draft]] = {
    "rigid": drafts.rigid,
    "nested": drafts.nested,
    "gaps": drafts.gapped,
    "one flip": drafts.one_flip,
    "one outer face": drafts.one_outer_face,
}
FAMILIES = (
    *_DRAFTS, "maze", "rigid gate", "rigid corners", "rigid probe", "roomy child", "short gaps",
    "penalty",
)  # fmt: skip


def draw(family: str, seed: int, turn: int, most: int, dice: Dice) -> list[Sample]:
    batch, place = divmod(turn, REUSE)
    if family == "rigid probe":
        pair = _probe(most, dice)
    elif family == "roomy child":  # small enough to tune afresh each time
        draft = drafts.roomy_child(dice)
        pair = tuning.tuned(wider.with_lengths(draft.free, dice, 2), draft.edges, dice).pair()
    elif family == "short gaps":
        both = drafts.gapped(dice), drafts.nested(dice)
        pair = [draft.edges(wider.with_short_chains(draft.free, dice).lengths) for draft in both]
    elif family == "penalty":
        pair = [_penalty(dice), _penalty(dice)]
    elif family == "rigid corners":
        block = _tuned(dice.pick(["rigid", "rigid", "gaps", "one outer face"]), seed, batch)
        pair = [wider.decorated(block.build(block.yes), dice) for _ in range(2)]
    else:
        found = _tuned(family, seed, batch)
        pair = found.nearby(dice) if place else found.pair()
    return [Sample(edges) for edges in pair]


@lru_cache(maxsize=32)
def _tuned(family: str, seed: int, batch: int) -> tuning.Tuned:
    dice = Dice.seeded(seed, family, batch)
    if family == "maze":
        draft, lengths = drafts.of_maze(dice)
        return tuning.tuned(Skeleton(draft.free, lengths), draft.edges, dice)
    if family == "rigid gate":
        poles = polyhedron(dice, dice.skewed(0, 6))
        gate = wider.gate_of(poles, dice)
        start = wider.with_lengths(poles, dice, 3)
        return tuning.tuned(start, lambda k: wider.doubled(Skeleton(poles, k).edges(), *gate), dice)
    draft = _DRAFTS[family](dice)
    return tuning.tuned(wider.with_lengths(draft.free, dice, 3), draft.edges, dice)


def _penalty(dice: Dice) -> Edges:
    """Two blocks and a bridge. One of them must pay for its gate, and the prices differ."""
    (first, gate), (second, other) = drafts.with_buried_gate(dice), drafts.with_buried_gate(dice)
    n = 1 + max(map(max, first))
    return [*first, (gate, other + n), *((u + n, v + n) for u, v in second)]


def _probe(most: int, dice: Dice) -> list[Edges]:
    """One value of one set, on an edge of a rigid skeleton. At times it is a field size."""
    if dice.one_in(6):
        sigma = extremes.around(dice.pick(extremes.field_sizes(min(most // 9, 64))), dice)
        return [drafts.pinned((turns + 1,), sigma) for turns in (sigma, sigma - 1)]
    values = set_of_shape(dice.pick(explicit.SHAPES), dice, 8)
    near = probes.near_values(values, dice)
    return [
        drafts.pinned(
            branch_with(values, dice, dice.skewed(0, 20)),
            dice.pick([sigma for sigma in near if explicit.admits(values, sigma) == wanted]),
        )
        for wanted in (True, False)
    ]
