"""Probes of how often and how wide: crowds of rare children, and the sizes of machine fields."""

from collections.abc import Callable

from ..model import explicit
from ..model.branch_tree import Branch, Ring
from ..model.explicit import Values
from ..model.marks import FIELD_SIZES
from .branches import EDGE, STIFF, branch_with, bundle, join, set_of_shape, size
from .dice import Dice
from .probes import ANCHORS, anchored, demand, demand_size, enclose, near_values

_RARE = ("[1,2]^1", "[1,2]^1", "[1]", "[0]", "[0,M]^2", "[1,M]^2")
_SQUARE, _TRIANGLE = bundle((1,), (3,)), bundle((1,), (2,))
_FRAME = 16  # the vertices that `anchored` adds

Pair = list[Ring]


def crowd(dice: Dice, most: int) -> Pair:
    """An S-node with several children of each of a few rare shapes, alone or under a P-node."""
    node = _crowded(dice, 10)
    if dice.one_in(3):
        top = explicit.maximum(Ring.open(node).values())
        siblings = [
            _crowded(dice, 3) if dice.one_in(2) else _as_wide_as(top + dice.between(-4, 4), dice)
            for _ in range(dice.between(1, 2))
        ]
        node = bundle(*dice.shuffled([node, *siblings]))
    return _probed(node, dice, most)


def _crowded(dice: Dice, often: int) -> Branch:
    children: list[Branch] = []
    for _ in range(dice.skewed(1, 4)):
        shape, widest = dice.pick(_RARE), dice.pick([3, 3, 6, 12])
        for _ in range(dice.between(1, dice.between(2, often))):
            children.append(branch_with(set_of_shape(shape, dice, widest), dice, whole=True))
    if dice.one_in(4):
        children.append((dice.skewed(2, 6),))
    return join(*dice.shuffled(children))


def _as_wide_as(top: int, dice: Dice, jump_2: bool | None = None) -> Branch:
    top = max(top, 0)
    if dice.one_in(2) if jump_2 is None else jump_2:
        return branch_with(explicit.of(range(top % 2, top + 1, 2)), dice)
    return (top + 1,)


def threshold(kind: str, dice: Dice, most: int) -> Pair:
    """Two probes in which a quantity is at or just past a field size, if one fits in `most`."""
    build, each = THRESHOLDS[kind]
    limits = field_sizes(most // each)
    # A large limit exposes most faults at smaller ones too.
    return build(dice.pick(limits + limits[-2:]), dice, most)


def field_sizes(largest: int) -> list[int]:
    return [limit for limit in FIELD_SIZES if limit <= largest] or [FIELD_SIZES[0]]


def around(limit: int, dice: Dice) -> int:
    return limit + dice.pick([0, 0, 1, 1, 2, -1, 3])


def _spirality(limit: int, dice: Dice, most: int) -> Pair:
    """Some chain or node must turn by the limit, or by as much as `most` vertices can force."""
    sigma = around(limit, dice)
    while sigma > 2 and demand_size(sigma) + sigma + _FRAME > most:
        sigma -= 1
    room = most - demand_size(sigma) - _FRAME
    node = _wide_node(sigma, dice, room)
    if size(node) > room - 2 or dice.one_in(3):
        return [anchored(demand((turns + 1,), sigma, dice)) for turns in (sigma, sigma - 1)]
    return _probed(node, dice, most)


def _width(limit: int, dice: Dice, most: int) -> Pair:
    """A set's maximum passes the limit. If it wraps, a small spirality is lost."""
    return _probed(
        _wide_node(around(limit, dice), dice, most - 60), dice, min(most, 4 * limit + 60)
    )


def _wide_node(top: int, dice: Dice, room: int) -> Branch:
    count = dice.between(1, max(1, min(3, room // (top + 4))))

    def child(width: int) -> Branch:  # a jump-2 set takes about five vertices a turn
        return _as_wide_as(width, dice, jump_2=5 * count * top < room and dice.one_in(2))

    if count == 1:
        part = dice.between(0, top)
        return join(child(part), dice.pick([STIFF, EDGE]), child(top - part))
    offsets = (2, 0, -2) if count == 3 else (0, -2)
    widths = [top + by + dice.pick([0, 0, 0, 1, 2]) for by in offsets]
    if dice.one_in(4):
        widths[-1] = dice.below(4)
    return bundle(*dice.shuffled(map(child, widths)))


def _depth(limit: int, dice: Dice, most: int) -> Pair:
    """A small probe and the outer face, at the two ends of a ladder.

    A tester counts a rung as one level or two, and may start in the middle.
    """
    rungs = min(around(dice.pick([limit // 2, limit, limit, 2 * limit]), dice), (most - 70) // 2)
    rung = [(1,)] if 10 * rungs > most else dice.pick([[(1,)], [(2,)], [(5,), (5,)]])
    rings = []
    for verdict in True, False:
        branch = join(_small_probe(verdict, dice), (5,))
        for _ in range(rungs):
            branch = bundle(branch if len(rung) == 1 else join(branch, (3,)), *rung)
        rings.append(anchored(branch))
    return rings


def _children(limit: int, dice: Dice, most: int) -> Pair:
    """An S-node with that many children, or that many of one kind, and one that matters."""
    rare = [branch_with(explicit.of(values), dice, whole=True) for values in ([1], [1, 2], [0, 2])]
    beads = [STIFF, STIFF, _SQUARE, join(_SQUARE, (2,)), _TRIANGLE, *rare]
    count = around(limit, dice) // dice.between(1, 2)  # a chain lies between each two beads
    if dice.one_in(
        3
    ):  # a tester starts anywhere in the row, so the odd one may need to lie far out
        row = [_SQUARE] * min(2 * limit, (most - 40) // size(_SQUARE))
        return [anchored(join(*row, _small_probe(verdict, dice))) for verdict in (True, False)]
    fitting = [bead for bead in beads if size(bead) * count <= most - 50]
    if not fitting:
        fitting, count = [_SQUARE], max(1, (most - 50) // size(_SQUARE))
    row = [dice.pick(fitting)] * count
    if dice.one_in(2):
        odd = dice.pick([(2,), (3,), (4,), *rare, *ANCHORS[:2]])
        row.insert(dice.pick([0, count, dice.below(count)]), odd)
    return _probed(join(*row), dice, min(most, size(join(*row)) + 120))


def _chain_length(limit: int, dice: Dice, most: int) -> Pair:
    """One chain of a small probe grows to that length. If it wraps, it is too short."""
    rings = _probed(_as_wide_as(dice.between(1, 5), dice), dice, 150)
    for ring in rings:
        long = [chain for chain, length in enumerate(ring.lengths) if length > 2]
        ring.lengths[dice.pick(long)] = around(limit, dice)
    return rings


def _small_probe(drawable: bool, dice: Dice) -> Branch:
    sigma = dice.between(3, 5)
    return demand((sigma + drawable,), sigma, dice)


def _probed(node: Branch, dice: Dice, most: int) -> Pair:
    """Probes for a value in the node's set and one outside, at its top if `most` allows."""
    values: Values = Ring.open(node).values()
    room = most - size(node) - _FRAME
    near = [s for s in near_values(values, dice) if demand_size(s) <= room]
    near = near if explicit.maximum(values) in near else [*near, *range(1, 7)]
    rings = []
    for wanted in True, False:
        sigmas = [s for s in near if explicit.admits(values, s) == wanted]
        if not sigmas and not wanted:  # too wide to pass, so a short sibling narrows it
            node = bundle(node, (dice.between(1, 3),))
            sigmas = [explicit.maximum(Ring.open(node).values()) + 1]
        sigma = dice.pick(sigmas or near)
        pinned = demand(node, sigma, dice) if values else node
        rings.append(enclose(pinned, dice) if 2 * size(pinned) < most else anchored(pinned))
    return rings


# Each with the fewest vertices that one unit of it takes.
THRESHOLDS: dict[str, tuple[Callable[[int, Dice, int], Pair], int]] = {
    "spirality": (_spirality, 15),
    "width": (_width, 1),
    "depth": (_depth, 1),
    "children": (_children, 2),
    "chain length": (_chain_length, 1),
}
