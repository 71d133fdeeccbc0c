"""The parts of a claim: what it ranges over, what it runs, and what would refute it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

import z3

from .lemmas import Census, Shape
from .translate.values import Condition, Either, Value, every, like

Unknown: TypeAlias = Shape | Census | Value  # or an integer

SIGMA = z3.Int("sigma")


class Refutation(NamedTuple):
    condition: Condition
    says: str  # a format string
    values: tuple[Value, ...] = ()  # for its fields


@dataclass(frozen=True)
class Claim:
    name: str
    statement: str
    unknowns: dict[str, Unknown]
    # Takes what `run` returns. Any variable in them that is no unknown means "for some".
    refutations: Callable[[Value], list[Refutation]]
    run: Callable[..., Value] | None = None  # takes the module and the unknowns
    given: Condition = True
    cases: list[Condition] = field(default_factory=list)  # that must occur, beside every shape

    def premise(self) -> Condition:
        parts = self.unknowns.values()
        return every(
            self.given,
            *(part.regular() for part in parts if isinstance(part, Shape)),
            *(part.possible() for part in parts if isinstance(part, Census)),
        )

    def sizes(self) -> list[Value]:
        """Terms that the edges of a graph bound. Children share no edge, so their maxima add up."""
        maxima, others = [], []
        for part in self.unknowns.values():
            if isinstance(part, Shape):
                maxima.append(part.top)
            elif isinstance(part, Census):
                maxima.append(part.total)
                others.append(part.size())
            else:
                others += part, -part
        return [sum(maxima), *others] if maxima else others

    def within(self, edges: int) -> Condition:
        return every(*(size <= edges for size in self.sizes()))


def evaluate(model: z3.ModelRef, value: Value) -> Value:
    """`value` with Python's integers and bools in place of its terms."""
    if isinstance(value, tuple | list):
        return like(value, [evaluate(model, part) for part in value])
    if isinstance(value, Either):
        return evaluate(model, value.then if evaluate(model, value.test) else value.otherwise)
    if not isinstance(value, z3.ExprRef):
        return value
    found = model.eval(value, model_completion=True)
    return bool(found) if isinstance(found, z3.BoolRef) else found.as_long()
