"""Down a block's tree: from what is asked of a component to the course of each chain."""

from __future__ import annotations

from collections.abc import Iterator
from operator import itemgetter
from typing import TypeAlias

from ..decompose.spq import P, Q, S
from . import profiles
from .directions import Courses
from .parts import Part
from .profiles import OPEN, Target, width

Task: TypeAlias = tuple[Part, Target]
Option: TypeAlias = tuple[tuple[float, int], list[Task]]  # by its bends, then how much it winds


def assign_courses(tasks: list[Task]) -> Courses:
    """Each target must be in its part's profile, and is met at the cost that the profile gives."""
    courses: Courses = {}
    pending = tasks.copy()
    while pending:
        part, target = pending.pop()
        if part.kind == Q:
            courses[part.way] = target[0], target[2]
        else:
            pending += _split(part, target)
    return courses


def chain_on_outer_face(part: Part, target: Target) -> int:
    """For a series-parallel part that holds the outer face."""
    tasks = [(part, target)]
    while holders := [task for task in tasks if task[1][1][2]]:
        tasks = _split(*holders[0])
    part, target = tasks[1]  # the outer face is on its left
    while part.kind != Q:
        part, target = _split(part, target)[0]
    return part.way >> 1


def _split(part: Part, target: Target) -> list[Task]:
    if part.rigid:
        return list(zip(part.children, part.rigid.split(target), strict=True))
    a, b, *third = part.children
    if part.kind == S:
        return min(_in_series(a, b, target), key=itemgetter(0))[1]
    pairs = [(_pair(a, b), third[0]), (_pair(a, third[0]), b)] if third else [(a, b)]
    return split_parallel(pairs, target)


def split_parallel(
    pairs: list[tuple[Part, Part]], target: Target, widest: int = OPEN
) -> list[Task]:
    """The cheapest way for one of the pairs to meet the target, the left part first."""
    orders = (order for pair in pairs for order in (pair, pair[::-1]))
    options = (option for left, right in orders for option in _beside(left, right, target, widest))
    return min(options, key=itemgetter(0))[1]


def _pair(a: Part, b: Part) -> Part:
    return Part(P, [a, b], profiles.parallel(a.profile, b.profile, any_outer=True))


def _in_series(first: Part, second: Part, target: Target) -> Iterator[Option]:
    heading, state, tau = target
    for state_a, a in first.profile:
        for state_b, b in second.profile:
            for joint, turn in profiles.joints(state_a, state_b):
                # By mirror symmetry, t costs b as much as its width minus t does.
                if joint == state and (both := a.meet(b.shifted(tau - turn - width(state_b)))):
                    tau_a = both.cheapest(width(state_a) // 2)
                    tau_b = tau - turn - tau_a
                    winding = abs(2 * tau_a - width(state_a)) + abs(2 * tau_b - width(state_b))
                    yield (
                        (both.cost(tau_a), winding),
                        [
                            (first, (heading, state_a, tau_a)),
                            (second, (heading + tau - tau_b, state_b, tau_b)),
                        ],
                    )


def _beside(left: Part, right: Part, target: Target, widest: int) -> Iterator[Option]:
    heading, state, tau = target
    for state_a, a in left.profile:
        for state_b, b in right.profile:
            for joint, drop in profiles.gaps(state_a, state_b, widest, bool(state[2])):
                if joint == state:
                    yield (
                        (a.cost(tau) + b.cost(tau - drop), 0),
                        [
                            (left, (heading, state_a, tau)),
                            (right, (heading + state[0] - state_b[0], state_b, tau - drop)),
                        ],
                    )
