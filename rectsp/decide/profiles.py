"""What a component can look like from outside, and its series and parallel compositions.

A drawn component is described by the angle that its edges span at each pole, by whether the outer
face lies inside it, and by τ, the net right turn along its left boundary. Its right boundary then
turns by τ minus its `width`. A profile gives each such state its `Values`: the possible τ for a
verdict, or the fewest bends for each τ. Every drawing has a mirror image, with width − τ for τ.
"""

from collections.abc import Hashable, Iterator
from functools import lru_cache
from typing import Protocol, Self, TypeAlias

from .convex import Convex
from .turns import Turns


class Values(Hashable, Protocol):
    """A cost for each τ, infinite where τ is impossible. False if no τ is possible."""

    def cost(self, tau: int) -> float: ...
    def cheapest(self, near: int) -> int: ...
    def shifted(self, by: int) -> Self: ...
    def trimmed(self) -> Self: ...

    def meet(self, other: Self) -> Self:
        """Both at one τ."""

    def join(self, other: Self) -> Self:
        """Either."""

    def plus(self, other: Self) -> Self:
        """Both, with their τ added."""

    def window(self) -> range:
        """Outside this the cost is linear or infinite."""

    def relaxed(self, low: int, high: int) -> Convex:
        """The convex hull of the costs from `low` to `high`."""


State: TypeAlias = tuple[int, int, int]  # the spans at source and sink; 1 if it has the outer face
Profile: TypeAlias = tuple[tuple[State, Values], ...]
Target: TypeAlias = tuple[int, State, int]  # the heading of the leftmost edge, the state, τ

THIN = 0, 0, 0  # the one state of a chain
OUTER_TURN = 8  # the outer face turns by −4, and any other by 4
# A pole that something else must still reach spans at most 2; a closed graph's at most 3.
OPEN, CLOSED = 2, 3


def width(state: State) -> int:
    return state[0] + state[1] - OUTER_TURN * state[2]


def chain(length: int, corners: int) -> Profile:
    return ((THIN, Turns.of_chain(length, corners)),)


def joints(first: State, second: State) -> Iterator[tuple[State, int]]:
    """In series, with a gap on each side: the joint state, and the left boundary's turn there."""
    if (outer := first[2] + second[2]) <= 1:
        for turn in range(-1, 2 - first[1] - second[0]):
            yield (first[0], second[1], outer), turn


def gaps(left: State, right: State, widest: int, any_outer: bool) -> Iterator[tuple[State, int]]:
    """In parallel, for each face between them: the joint state, and left τ − right τ."""
    held = left[2] + right[2]
    for outer in range(held, 1 + any_outer):
        for gap_u in range(1, widest + 1 - left[0] - right[0]):
            for gap_v in range(1, widest + 1 - left[1] - right[1]):
                state = left[0] + gap_u + right[0], left[1] + gap_v + right[1], outer
                yield state, width(left) + gap_u + gap_v - OUTER_TURN * (outer - held)


@lru_cache(maxsize=4096)
def series(first: Profile, second: Profile) -> Profile:
    found: dict[State, Values] = {}
    for state_a, a in first:
        for state_b, b in second:
            sums = None
            for state, turn in joints(state_a, state_b):
                sums = sums or a.plus(b)
                _add(found, state, sums.shifted(turn))
    return profile_of(found)


@lru_cache(maxsize=4096)
def parallel(one: Profile, other: Profile, any_outer: bool = False, widest: int = OPEN) -> Profile:
    """With `any_outer` the outer face may lie inside the result."""
    found: dict[State, Values] = {}
    for left, right in (one, other), (other, one):
        for state_a, a in left:
            for state_b, b in right:
                for state, drop in gaps(state_a, state_b, widest, any_outer):
                    _add(found, state, a.meet(b.shifted(drop)))
    return profile_of(found)


def bundle(children: list[Profile], any_outer: bool = False) -> Profile:
    """A P-node. Of three children, the first lies beside the second or beside the third."""
    if len(children) == 2:
        return parallel(children[0], children[1], any_outer)
    a, b, c = children
    found: dict[State, Values] = {}
    for beside, last in (b, c), (c, b):
        for state, values in parallel(parallel(a, beside, any_outer), last, any_outer):
            _add(found, state, values)
    return profile_of(found)


def spiralities(profile: Profile) -> list[int]:
    """The non-negative spiralities, with one alias edge at each pole that has several edges."""
    edge = chain(1, 0)
    if profile and profile[0][0][0]:
        profile = series(edge, profile)
    if profile and profile[0][0][1]:
        profile = series(profile, edge)
    values = dict(profile).get(THIN)
    return [tau for tau in values.window() if tau >= 0 and not values.cost(tau)] if values else []


def profile_of(found: dict[State, Values]) -> Profile:
    return tuple((state, found[state].trimmed()) for state in sorted(found))


def _add(found: dict[State, Values], state: State, values: Values) -> None:
    if values:
        found[state] = found[state].join(values) if state in found else values
