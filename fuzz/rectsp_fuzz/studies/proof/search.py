"""Questions to Z3, all within one time limit."""

import time
from contextlib import suppress

import z3

from .claim import Claim, evaluate
from .translate.values import Condition, every


class Unsettled(Exception):
    """Neither a proof nor a counterexample was found."""


class Search:
    def __init__(self, seconds: float) -> None:
        self.seconds, self.deadline = seconds, time.monotonic() + seconds

    def example(self, *conditions: Condition) -> z3.ModelRef | None:
        """Values that meet all the conditions, or None if there provably are none."""
        if (wanted := every(*conditions)) is False:
            return None
        solver, left = z3.SimpleSolver(), self.deadline - time.monotonic()
        solver.set(timeout=max(1, round(1000 * left)))
        solver.add(wanted)
        answer = solver.check() if left > 0 else None
        if answer is None or answer == z3.unknown:
            if answer is not None and "interrupted" in solver.reason_unknown():
                raise KeyboardInterrupt
            raise Unsettled(f"the solver found no answer in {self.seconds:g} s")
        return solver.model() if answer == z3.sat else None

    def small_example(self, claim: Claim, *conditions: Condition) -> z3.ModelRef | None:
        """As `example`, and as small as time allows."""
        best, low = self.example(*conditions), 0
        with suppress(Unsettled):
            while best is not None and low < (high := max(evaluate(best, claim.sizes()))):
                # Most faults show early, so the bound grows from below.
                bound = min((low + high) // 2, 8 * low + 8)
                if (smaller := self.example(*conditions, claim.within(bound))) is None:
                    low = bound + 1
                else:
                    best = smaller
        return best
