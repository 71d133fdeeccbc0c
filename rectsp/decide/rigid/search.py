"""The two choices that a flow cannot make: the outer face, and the side of each gap.

The flow sees only the convex hull of an edge's costs. Where it lands on a turn that costs more than
the hull, or is impossible, the search splits that edge's range and tries both halves.
"""

from __future__ import annotations

from collections.abc import Generator, Iterator
from contextlib import closing
from math import ceil, inf
from typing import NamedTuple

from ...core.kernel import NONE
from ..convex import FAR, UNIT
from ..deadline import Deadline
from ..profiles import OUTER_TURN
from .network import Network, Outer, Witness, relaxed

DEAD_ENDS = 1_000  # for one outer face; after that CP-SAT, which learns from them, takes over
MANY_FACES = 16  # from here on it pays to bound each face before its flow is solved


class Cut(NamedTuple):
    """Nodes that lack `shortfall` right angles, although every arc into them is full."""

    nodes: set[int]
    shortfall: int
    amounts: dict[int, int]  # on the arcs that cross


class _Split(NamedTuple):
    edge: int
    whole: tuple[int, int]
    other: tuple[int, int] | None  # the half that is still to try
    cuts: list[Cut]  # that refuted the first half


class _TooHard(Exception):
    pass


def find(network: Network, choices: list[Outer], deadline: Deadline) -> Witness | None:
    """A representation with no bend. A refutation rules out every outer face that it holds for."""
    while choices:
        network.choose(choices[0])
        search, choices = _Branching(network, 0, deadline), choices[1:]
        with closing(search.improvements()) as found:
            if witness := next(found, None):
                return witness
        if search.cuts is not None:
            spared = {outer for cut in search.cuts for outer in _spared(network, cut, choices)}
            choices = [outer for outer in choices if outer in spared]
    return None


def refutation(network: Network, deadline: Deadline) -> list[Cut]:
    """The cuts that rule out the present outer face. Empty if it will do, or CP-SAT refuted it."""
    search = _Branching(network, 0, deadline)
    with closing(search.improvements()) as found:
        next(found, None)
    return search.cuts or []


def _spared(network: Network, cut: Cut, choices: list[Outer]) -> Iterator[Outer]:
    bounds = network.bounds(
        choices,
        cut.shortfall,
        cut.nodes.__contains__,
        lambda e, rise: -rise * cut.amounts.get(e, 0),
    )
    return (outer for outer, bound in zip(choices, bounds, strict=True) if bound <= 0)


class Minimum:
    """Branch and bound for a cost below `ceiling`. If time runs out, `best` and `lower` stand.

    The cost is the bends, plus what the parent's edge costs.
    """

    def __init__(self, network: Network, choices: list[Outer], ceiling: float = inf) -> None:
        self.network, self.ceiling = network, ceiling
        self.best: Witness | None = None
        self._bounds = dict.fromkeys(choices, -inf)  # of the choices that are still open

    @property
    def lower(self) -> float:
        least = min(self._bounds.values(), default=inf)
        return min(self.ceiling, least if abs(least) == inf else ceil(least / UNIT))

    def run(self, deadline: Deadline, floor: float = -inf) -> Witness | None:
        """Relax every outer face before searching under any. No cost is below `floor`."""
        fresh = list(self._bounds)
        while fresh and self.ceiling > floor:
            self._relax(outer := min(fresh, key=self._bounds.__getitem__), deadline)
            fresh = [other for other in fresh if other in self._bounds and other != outer]
        for outer in sorted(self._bounds, key=self._bounds.__getitem__):
            if self._bounds[outer] <= self._limit and self.ceiling > floor:
                self.network.choose(outer)
                with closing(
                    _Branching(self.network, self._limit, deadline).improvements()
                ) as found:
                    for witness in found:
                        self._keep(witness)
                        if self.ceiling <= max(floor, self.lower):
                            break
            del self._bounds[outer]
        return self.best

    @property
    def _limit(self) -> float:
        return UNIT * (self.ceiling - 1)

    def _relax(self, outer: Outer, deadline: Deadline) -> None:
        network, flow = self.network, self.network.flow
        network.choose(outer)
        if self.best is None and len(self._bounds) > MANY_FACES:
            self._tighten(outer)  # with level potentials, this shows which faces are too small
        flow.balance(self._limit, deadline)
        if flow.bound <= self._limit:
            self._keep(network.witness(flow.amount))
        self._tighten(outer)

    def _tighten(self, outer: Outer) -> None:
        """The flow's potentials bound every outer face, not only its own."""
        flow, choices = self.network.flow, list(self._bounds)
        bounds = self.network.bounds(
            choices, flow.bound, flow.potential.__getitem__, lambda e, r: flow.costs[e].support(r)
        )
        limit, many = self._limit, len(choices) > MANY_FACES
        for other, bound in zip(choices, bounds, strict=True):
            if other == outer:
                bound = flow.bound
            elif many and bound <= limit and min(outer, other) >= 0:
                bound += flow.gain(other, OUTER_TURN)
            self._bounds[other] = max(self._bounds[other], bound)
            if self._bounds[other] > limit:
                del self._bounds[other]

    def _keep(self, witness: Witness) -> None:
        if (cost := _cost(self.network, witness)) < self.ceiling:
            self.best, self.ceiling = witness, cost


def _cost(network: Network, witness: Witness) -> int:
    parent = len(network.plain)
    if 2 * parent == len(network.left):
        return witness.bends
    return witness.bends + int(network.flow.costs[parent].at(witness.amounts[parent])) // UNIT


class _Branching:
    """Depth first under one outer face. A cut jumps back to the last split that it crosses."""

    def __init__(self, network: Network, limit: float, deadline: Deadline) -> None:
        self.network, self.limit, self.deadline = network, limit, deadline
        self.splits: list[_Split] = []
        self.ranges: dict[int, tuple[int, int]] = {}
        self.cuts: list[Cut] | None = None  # the refutation, if cuts alone gave it

    def improvements(self) -> Generator[Witness, None, None]:
        """Ever cheaper representations within the limit, down to a cheapest."""
        try:
            try:
                yield from self._descend()
                return
            finally:
                for edge in list(self.ranges):
                    self._restrict(edge, (-FAR, FAR))
        except _TooHard:
            from .solver import solve

            yield from solve(self.network, self.limit, self.deadline)

    def _descend(self) -> Iterator[Witness]:
        network, flow = self.network, self.network.flow
        for _ in range(DEAD_ENDS):
            while not (stuck := flow.balance(self.limit, self.deadline)):
                if flow.bound > self.limit:
                    break
                if (edge := self._misjudged()) != NONE:
                    self._split(edge)
                    continue
                witness = network.witness(flow.amount)
                self.limit = UNIT * (_cost(network, witness) - 1)
                yield witness
            if not self._back([self._cut(stuck)] if stuck else None):
                return
        raise _TooHard

    def _misjudged(self) -> int:
        """An edge that costs more than the flow thinks, or NONE."""
        flow, values = self.network.flow, self.network.values
        while flow.moved:
            if (edge := flow.moved.pop()) < len(values):
                tau = flow.amount[edge]
                if UNIT * values[edge].cost(tau) > flow.costs[edge].at(tau):
                    return edge
        return NONE

    def _split(self, edge: int) -> None:
        tau, cost = self.network.flow.amount[edge], self.network.values[edge].cost
        low, high = whole = self.ranges.get(edge, (-FAR, FAR))
        first, other = (low, tau), (tau + 1, high)
        if cost(tau + 1) < cost(tau - 1):
            first, other = other, first
        self.splits.append(_Split(edge, whole, other, []))
        self._restrict(edge, first)

    def _back(self, cuts: list[Cut] | None) -> bool:
        """Move to the next half worth trying. Without `cuts`, every split is to blame."""
        while self.splits:
            edge, whole, other, earlier = self.splits.pop()
            if cuts is None or any(edge in cut.amounts for cut in cuts):
                if other:
                    self.splits.append(_Split(edge, whole, None, cuts or []))
                    self._restrict(edge, other)
                    return True
                cuts = cuts and cuts + earlier
            self._restrict(edge, whole)
        self.cuts = cuts
        return False

    def _restrict(self, edge: int, limits: tuple[int, int]) -> None:
        self.ranges[edge] = limits
        self.network.flow.change(edge, relaxed(self.network.values[edge], *limits))

    def _cut(self, nodes: set[int]) -> Cut:
        flow = self.network.flow
        darts = (dart for node in nodes for dart, other in flow.into[node] if other not in nodes)
        amounts = {dart >> 1: flow.amount[dart >> 1] for dart in darts}
        return Cut(nodes, -sum(flow.excess[node] for node in nodes), amounts)
