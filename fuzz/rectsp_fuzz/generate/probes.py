"""Graphs whose verdict hangs on one value of one set, on one root, or on one order of children."""

from collections.abc import Sequence

from ..model import explicit
from ..model.branch_tree import Branch, Ring
from ..model.coverage import Cell, possible
from ..model.explicit import Values
from .branches import STIFF, any_branch, branch_with, bundle, compose, join, size
from .dice import Dice

_ONE, _HOLLOW, _ZERO_OR_TWO = explicit.of([1]), explicit.of([1, 2]), explicit.of([0, 2])

COPIED = 80  # the vertices up to which a branch may be guarded by a copy of itself

# Their sets are empty, yet they can be drawn with the outer face inside them.
ANCHORS: list[Branch] = [
    bundle(*((n,) for n in outer), bundle(*((n,) for n in inner)))
    for outer, inner in [
        ((1,), (2, 4, 4)),
        ((1,), (3, 4, 4)),
        ((1,), (4, 4, 4)),
        ((2, 2), (2, 4, 4)),
        ((2, 3), (2, 4, 4)),
        ((2, 2), (2, 5, 5)),
    ]
]


def demand(branch: Branch, sigma: int, dice: Dice) -> Branch:
    """A branch whose set is not empty exactly if `branch` admits `sigma`."""
    if sigma == 0:
        hollow = branch_with(_HOLLOW, dice)
        if explicit.maximum(Ring.open(branch).values()) < 4:  # smaller, but 4 would pass for 0
            return demand(bundle(branch, hollow, (5,)), 2, dice)
        # Two hollow siblings leave only 0 to the branch, or 3; the second step wants even.
        pinned = bundle(branch, hollow, branch_with(_HOLLOW, dice))
        return demand(join(pinned, branch_with(_ZERO_OR_TWO, dice)), 2, dice)
    if sigma == 1:
        return bundle(branch, (4,), branch_with(_ONE, dice))
    # As in Theorem 1: siblings too short for σ leave it to the branch, and the node takes σ − 2.
    for below in range(sigma - 2, -1, -2):
        branch = bundle(*dice.shuffled([branch, (below + 1,), (abs(below - 2) + 1,)]))
    return branch


def demand_size(sigma: int) -> int:
    """The vertices that `demand` adds, at most."""
    if sigma < 2:
        return 12 if sigma else 48
    return sum(2 + below + abs(below - 2) for below in range(sigma - 2, -1, -2))


def anchored(branch: Branch) -> Ring:
    """The smallest graph here that is rectilinear exactly if the branch's set is not empty."""
    return Ring.closing(join(branch, ANCHORS[0], (5,)))


def enclose(branch: Branch, dice: Dice) -> Ring:
    """A graph that is rectilinear exactly if the branch's set is not empty.

    The outer face could escape into the branch, unless there is a second copy or an anchor.
    """
    guard = branch if size(branch) < COPIED and not dice.one_in(2) else dice.pick(ANCHORS)
    parts = [_bury(branch, dice), _bury(guard, dice), (dice.skewed(5, 9),)]
    return Ring.closing(join(*dice.shuffled(parts)))


def probe(kind: str, children: Sequence[Values], sigma: int, dice: Dice) -> Ring:
    """Rectilinear exactly if a node with children of these sets admits `sigma`."""
    node = compose(kind != "S", children, dice, dice.skewed(0, 60))
    if dice.one_in(4):  # these change no set, but lengthen an S-node
        node = join(*dice.shuffled([node, *[STIFF] * dice.skewed(1, 30)]))
    return enclose(demand(node, sigma, dice), dice)


def probe_pair(cell: Cell, dice: Dice) -> tuple[Ring, Ring]:
    """Probes for a value in the set of some node of the cell, and for one next to the set."""
    options = possible()[cell]
    children = dice.pick(options if dice.one_in(2) else options[: dice.between(1, len(options))])
    if cell.result.endswith(("M]^1", "M]^2")) and dice.one_in(12):
        wider = explicit.of(range(0, 2 * dice.between(1, 5) + 1, 2))
        children = tuple(explicit.series(child, wider) for child in children)
    values = explicit.in_series(children) if cell.kind == "S" else explicit.parallel(*children)
    if not values:
        node = compose(True, children, dice, dice.skewed(0, 40))
        return enclose(node, dice), probe(cell.kind, children, dice.below(3), dice)
    near = near_values(values, dice)
    inside, outside = (
        dice.pick([s for s in near if explicit.admits(values, s) == wanted])
        for wanted in (True, False)
    )
    return probe(cell.kind, children, inside, dice), probe(cell.kind, children, outside, dice)


def near_values(values: Values, dice: Dice) -> list[int]:
    """The spiralities at which a set is most easily got wrong, each as often as it is worth."""
    top = explicit.maximum(values)
    return [top, top, top, abs(top - 1), top + 1, top + 2, 0, 1, 2, dice.between(0, top)]


def one_order(dice: Dice) -> tuple[tuple[Values, ...], int]:
    """Child sets of a P-node, and a spirality that only one order of them gives."""
    cells = [cell for cell in possible() if cell.kind != "S" and cell.result != "empty"]
    start = dice.below(len(cells))
    for cell in cells[start:] + cells[:start]:
        children = dice.pick(possible()[cell])
        for sigma in dice.shuffled(explicit.members(explicit.parallel(*children))):
            ways = explicit.arrangements(children)
            if len({way[0] for way in ways if explicit.fits(children, *way, sigma)}) == 1:
                return children, sigma
    return (explicit.chain(6), explicit.chain(4), explicit.chain(2)), 3


def one_root_pair(dice: Dice) -> tuple[Ring, Ring]:
    """A graph whose outer face must lie in one anchor, deep down; and one with two anchors."""
    anchor, filler = _bury(dice.pick(ANCHORS), dice, always=True), _drawable_branch(dice)
    second = _bury(dice.pick(ANCHORS), dice)
    return Ring.closing(join(anchor, filler, (5,))), Ring.closing(
        join(anchor, second, filler, (5,))
    )


def unguarded(dice: Dice) -> Ring:
    """A ring that barely turns by 4, or fails to, so that the root must move into a component."""
    sets = [values for values in explicit.regular_sets(7) if values != explicit.chain(1)]
    values = dice.pick([v for v in sets if explicit.maximum(v) <= 4 or not explicit.admits(v, 4)])
    branch = branch_with(values, dice, dice.skewed(0, 60))
    return Ring.closing(branch if len(branch) > 1 else join(branch, STIFF))


def _drawable_branch(dice: Dice) -> Branch:
    return branch_with(dice.pick(explicit.regular_sets(4)), dice, dice.skewed(0, 40))


def _bury(branch: Branch, dice: Dice, always: bool = False) -> Branch:
    """Nest the branch in nodes that are empty only if it is, seen from either side."""
    if always or dice.one_in(3):
        for _ in range(dice.skewed(1, 70 if dice.one_in(10) else 5)):
            beside = _drawable_branch(dice) if dice.one_in(4) else (1,)
            siblings = [(5,), (5,)] if dice.one_in(3) else [(5,)]
            branch = bundle(*dice.shuffled([join(branch, beside, (2,)), *siblings]))
    return branch


def loose_ring(dice: Dice, bundles: int) -> Ring:
    """A start for the boundary search: parts of rare shapes, parts with no aim, or both."""
    if dice.one_in(2):
        return Ring.closing(any_branch(dice, bundles))
    parts = [_drawable_branch(dice) for _ in range(dice.between(2, 3))]
    return Ring.closing(join(bundle(*parts), any_branch(dice, dice.below(bundles), 3)))
