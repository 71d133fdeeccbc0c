"""Decide and shape any series-parallel block from the profiles of its components."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TypeAlias

from ..core.kernel import NONE
from ..decompose.chains import Chains
from ..decompose.spq import P, Q, S, Tree
from ..spirality.top_down import Courses
from . import profiles
from .profiles import CLOSED, OPEN, Profile, Spans

# A boundary closes a cycle with a shortest path; the cycle turns by 4 and the two poles by 2.
CYCLE_SLACK = 5


@dataclass(frozen=True, slots=True, eq=False, repr=False)
class Part:
    """A component. An S-node is a balanced binary tree of these."""

    kind: int
    children: list[Part]
    profile: Profile
    distance: int  # between the poles
    way: int = NONE


Target: TypeAlias = tuple[int, Spans, int]  # the heading of the leftmost edge, the spans, τ


def chain_part(chains: Chains, way: int) -> Part:
    edges = chains.length[way >> 1]
    return Part(Q, [], profiles.chain(edges, chains.corners[way >> 1]), edges, way)


def inside_parts(tree: Tree, chains: Chains) -> dict[int, Part]:
    parts: dict[int, Part] = {}
    for x in reversed(range(len(tree.kind))):
        children = [parts[child] for child in range(tree.first[x], tree.first[x + 1])]
        if tree.kind[x] == Q:
            parts[x] = chain_part(chains, tree.way[x])
        elif tree.kind[x] == P:
            profile = profiles.bundle([child.profile for child in children])
            parts[x] = Part(P, children, profile, min(child.distance for child in children))
        else:
            while len(children) > 1:
                pairs = [_in_series(*children[i : i + 2]) for i in range(0, len(children) - 1, 2)]
                children = pairs + children[2 * len(pairs) :]
            parts[x] = children[0]
    return parts


def _in_series(a: Part, b: Part) -> Part:
    return Part(S, [a, b], profiles.series(a.profile, b.profile), a.distance + b.distance)


def closing(component: Profile, reference: Profile, outer_angle: int = 1) -> Target | None:
    """The root test. The outer face needs `outer_angle` right angles at the source."""
    for spans, turns in profiles.parallel(component, reference, CLOSED):
        if 4 - spans[0] >= outer_angle:
            return 0, spans, turns.nearest(sum(spans) // 2)
    return None


def drawable_root(top: Part, reference: Part) -> int:
    """A chain that lies on the outer face of some rectilinear drawing, or NONE."""
    if closing(top.profile, reference.profile):
        return reference.way >> 1
    pending = [(top, reference.profile)]
    while pending:
        part, outside = pending.pop()
        outside = profiles.clip(outside, part.distance + CYCLE_SLACK)
        if not outside:
            continue
        if part.kind == Q:
            if closing(outside, part.profile):
                return part.way >> 1
        elif part.kind == S:
            a, b = part.children
            pending.append((a, profiles.series(outside, profiles.reverse(b.profile))))
            pending.append((b, profiles.series(profiles.reverse(a.profile), outside)))
        else:
            for child in part.children:
                others = [other.profile for other in part.children if other is not child]
                pending.append((child, profiles.bundle([outside, *others])))
    return NONE


def assign_turns(top: Part, reference: Part, target: Target) -> Courses:
    """Go down from a target that `closing` found, and give every chain its course."""
    courses: Courses = {}
    pending = _split_parallel(top, reference, target, CLOSED)
    while pending:
        part, target = pending.pop()
        if part.kind == Q:
            courses[part.way] = target[0], target[2]
        elif part.kind == S:
            pending += _split_series(part.children[0], part.children[1], target)
        elif len(part.children) == 2:
            pending += _split_parallel(part.children[0], part.children[1], target)
        else:
            a, b, c = part.children
            pending += _split_parallel(_pair(a, b), c, target) or _split_parallel(
                _pair(a, c), b, target
            )
    return courses


def _pair(a: Part, b: Part) -> Part:
    return Part(P, [a, b], profiles.parallel(a.profile, b.profile), min(a.distance, b.distance))


def _split_series(first: Part, second: Part, target: Target) -> list[tuple[Part, Target]]:
    heading, spans, tau = target
    options = []
    for spans_a, a in first.profile:
        for spans_b, b in second.profile:
            if (spans_a[0], spans_b[1]) != spans:
                continue
            for turn in profiles.joints(spans_a, spans_b):
                # By mirror symmetry, t is among b's turns exactly when its spans minus t is.
                fitting = a.meet(b.shifted(tau - turn - sum(spans_b)))
                if fitting.bits:
                    tau_a = fitting.nearest(sum(spans_a) // 2)
                    tau_b = tau - turn - tau_a
                    winding = abs(2 * tau_a - sum(spans_a)) + abs(2 * tau_b - sum(spans_b))
                    options.append((winding, spans_a, tau_a, spans_b, tau_b))
    _, spans_a, tau_a, spans_b, tau_b = min(options)
    return [(first, (heading, spans_a, tau_a)), (second, (heading + tau - tau_b, spans_b, tau_b))]


def _split_parallel(
    one: Part, other: Part, target: Target, widest: int = OPEN
) -> list[tuple[Part, Target]]:
    heading, spans, tau = target
    for left, right in (one, other), (other, one):
        for spans_a, a in left.profile:
            for spans_b, b in right.profile:
                for joint_spans, drop in profiles.gaps(spans_a, spans_b, widest):
                    if joint_spans == spans and a.has(tau) and b.has(tau - drop):
                        return [
                            (left, (heading, spans_a, tau)),
                            (right, (heading + spans[0] - spans_b[0], spans_b, tau - drop)),
                        ]
    return []
