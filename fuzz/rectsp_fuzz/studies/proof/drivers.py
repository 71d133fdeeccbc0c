"""How each claim calls the set functions. These run both ways: translated, and for real.

Sets come in and go out as shapes, so a claim does not depend on how rectsp packs them. That the
packing means what it should is the claim about `admits`. A census comes in as rectsp's counters.
"""

from typing import Any

from .lemmas import ALTERNATE, FULL, NO_ZERO, NOTHING, Shape

MALFORMED = -1


def pack(sets: Any, shape: Shape) -> Any:
    if shape.kind == NOTHING:
        return sets.EMPTY
    return sets.spirality_set(shape.top, (sets.JUMP_2, sets.JUMP_1, sets.HOLLOW)[shape.kind])


def unpack(sets: Any, packed: int) -> Shape:
    if packed == sets.EMPTY:
        return Shape(NOTHING, 0)
    top = sets.maximum(packed)
    for kind in ALTERNATE, FULL, NO_ZERO:
        if packed == pack(sets, Shape(kind, top)):
            return Shape(kind, top)
    return Shape(MALFORMED, top)


def admits(sets: Any, shape: Shape, sigma: int) -> tuple[bool, Shape, int]:
    packed = pack(sets, shape)
    return bool(sets.admits(packed, sigma)), unpack(sets, packed), packed


def chain_set(sets: Any, length: int, corners: int) -> Shape:
    return unpack(sets, sets.chain_set(length, corners))


def series(sets: Any, a: Shape, b: Shape) -> Shape:
    return unpack(sets, sets.series(pack(sets, a), pack(sets, b)))


def add_child(sets: Any, tally: Any, child: Shape) -> tuple[Shape, Any]:
    grown = sets.count_child(tally, pack(sets, child), 1)
    return unpack(sets, sets.series_set(grown)), grown


def take_child_out(sets: Any, tally: Any, child: Shape) -> tuple[Shape, Any]:
    packed = pack(sets, child)
    rest = sets.count_child(sets.count_child(tally, packed, 1), packed, -1)
    return unpack(sets, sets.series_set(rest)), rest


def fit_two(sets: Any, left: Shape, right: Shape, sigma: int) -> tuple[bool, tuple[int, int]]:
    index = sets.fit_two(pack(sets, left), pack(sets, right), sigma)
    return index >= 0, sets.OUTSIDE_ANGLES[max(index, 0)]


def fit_three(sets: Any, left: Shape, centre: Shape, right: Shape, sigma: int) -> bool:
    return bool(sets.fit_three(pack(sets, left), pack(sets, centre), pack(sets, right), sigma))


def parallel_two(sets: Any, a: Shape, b: Shape) -> Shape:
    return unpack(sets, sets.parallel_two(pack(sets, a), pack(sets, b)))


def parallel_three(sets: Any, a: Shape, b: Shape, c: Shape) -> Shape:
    return unpack(sets, sets.parallel_three(pack(sets, a), pack(sets, b), pack(sets, c)))


def closes(sets: Any, component: Shape, reference: Shape, at_gate: int) -> tuple[bool, bool]:
    both = pack(sets, component), pack(sets, reference)
    return bool(sets.closes(*both, at_gate)), bool(sets.closes(*both))
