"""Verdicts under a limit that counts steps, so that one graph always gets one reason."""

from __future__ import annotations

from ..core.errors import Undecided
from ..core.graph import Graph
from ..decide.deadline import Deadline
from ..decide.verdict import Decision, decide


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
    if (decision := decide(graph, effort)).rectilinear is None:
        raise Undecided
    return decision
