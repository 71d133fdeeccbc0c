"""Go down an independent-parallel tree and give every component a spirality from its set."""

from collections.abc import Iterator
from itertools import count, permutations
from typing import TypeAlias

from ..decompose.chains import Chains
from ..decompose.spq import Q, S, Tree
from .linear import set_of_chain
from .sets import OUTSIDE_ANGLES, admits, fit_three, fit_two, maximum, series

# way -> (the direction of its first edge, its net turn), both in clockwise right angles
Courses: TypeAlias = dict[int, tuple[int, int]]


def assign_spiralities(tree: Tree, chains: Chains, inside: list[int], at_gate: int) -> Courses:
    """`at_gate` is the turn at a degree-2 vertex where the reference chain starts, else 0."""
    reference = set_of_chain(chains, tree.root)
    if not inside:
        return {2 * tree.root: (0, 4 - at_gate)}
    closing, sigma = _split([reference, inside[0]], 4 - at_gate)
    courses = {2 * tree.root + 1: (sigma, closing)}
    pending = [(0, 0, sigma)]
    while pending:
        x, heading, sigma = pending.pop()
        children = range(tree.first[x], tree.first[x + 1])
        if tree.kind[x] == Q:
            courses[tree.way[x]] = heading, sigma
        elif tree.kind[x] == S:
            shares = _split([inside[child] for child in children], sigma)
            for child, share in zip(children, shares, strict=True):
                pending.append((child, heading, share))
                heading += share
        else:
            pending += _arrange(children, inside, heading, sigma)
    return courses


def _split(children: list[int], sigma: int) -> Iterator[int]:
    """Lemma 2: a value from each set, summing to `sigma`, each as near 0 as the rest allows."""
    rests = [0]
    for child in reversed(children[1:]):
        rests.append(series(child, rests[-1]))
    for child, rest in zip(children, reversed(rests), strict=True):
        least = max(sigma - maximum(rest), min(0, sigma + maximum(rest)))
        share = next(
            value
            for step in count()
            for value in (least + step, least - step)
            if admits(child, value) and admits(rest, sigma - value)
        )
        yield share
        sigma -= share


def _arrange(
    children: range, inside: list[int], heading: int, sigma: int
) -> list[tuple[int, int, int]]:
    """Order a P-node's children, and give each its heading and spirality."""
    if len(children) == 3:
        left, centre, right = next(
            (a, b, c)
            for a, b, c in permutations(children)
            if fit_three(inside[a], inside[b], inside[c], sigma)
        )
        return [
            (left, heading - 1, sigma + 2),
            (centre, heading, sigma),
            (right, heading + 1, sigma - 2),
        ]
    # The wider child takes the outside of the bend if it can.
    left, right = sorted(children, key=inside.__getitem__, reverse=sigma >= 0)
    if (fit := fit_two(inside[left], inside[right], sigma)) < 0:
        left, right = right, left
        fit = fit_two(inside[left], inside[right], sigma)
    on_left, on_right = OUTSIDE_ANGLES[fit]
    # Each pole needs a right angle on one side at least.
    left_at_source = int(on_left > 0)
    right_at_source = int(on_right == 2)
    return [
        (left, heading - left_at_source, sigma + on_left),
        (right, heading + right_at_source, sigma - on_right),
    ]
