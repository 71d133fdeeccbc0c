"""Verdicts under a limit that counts steps, so that one graph always gets one reason."""

from __future__ import annotations

from ..core.errors import Undecided
from ..core.graph import Graph
from ..core.kernel import NONE
from ..decide.block_test import SOLVER, Answer
from ..decide.deadline import Deadline
from ..decide.polynomial import without_bends
from ..decide.verdict import Decision, _Search, decide
from ..decompose.blocks import RIGID


class Effort(Deadline):
    """Passes after so many checks, or with the deadline that it was made from."""

    steps: int

    @staticmethod
    def of(steps: int, deadline: Deadline) -> Effort:
        effort = Effort(*deadline)
        effort.steps = steps
        return effort

    def left(self) -> float:
        raise Undecided  # only CP-SAT asks, and its steps cannot be counted

    def check(self) -> None:
        self.spend(1)

    def spend(self, steps: int) -> None:
        self.steps -= steps
        if self.steps < 0:
            raise Undecided
        super().check()


def decide_within(graph: Graph, effort: Effort) -> Decision:
    """Each edge costs a step, and so does each step of a search. Raises Undecided."""
    effort.spend(graph.m)
    decision = decide(graph, 0)
    if decision.rectilinear is None:
        decision.rectilinear = False  # as a search expects to find it
        _Counted(decision, effort).run()
    return decision


class _Counted(_Search):
    def __init__(self, decision: Decision, effort: Effort) -> None:
        assert decision.forest is not None
        super().__init__(decision, decision.forest, Deadline())
        self.effort = effort

    def _ask(self, label: int, gate: int) -> Answer:
        block = self.forest.cyclic[label]
        if block.kind == RIGID and self.with_solver and (label, gate) not in self.known:
            local = NONE if gate == NONE else block.vertices.index(gate)
            drawable = without_bends(block, local, self.effort) is not None
            self.known[label, gate] = Answer(drawable, SOLVER)
        return super()._ask(label, gate)
