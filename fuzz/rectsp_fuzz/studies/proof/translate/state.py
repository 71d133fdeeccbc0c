"""Where a symbolic run stands: its variables, the inputs that get there, and what can go wrong."""

import ast
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import count
from typing import Any

from .arithmetic import BITWISE, Arithmetic
from .source import Definition
from .values import (
    NO_VALUE,
    UNBOUND,
    Condition,
    Either,
    NotUnderstood,
    Raises,
    Value,
    every,
    merge,
    negate,
    number,
    some,
)

ROUNDS = 64  # the most that one loop may take, and the deepest that calls may nest
RAISES, LONG, OVERFLOW, UNREAD = "raises", "long", "overflow", "unread"

Variables = dict[str, Value]


@dataclass(eq=False)
class Scope:
    variables: Variables
    around: "Scope | Mapping[str, Any]"
    comprehension: bool = False


@dataclass(eq=False)
class Closure:
    node: Definition
    scope: Scope | Mapping[str, Any]
    defaults: dict[str, Value]


class Frame:
    """One call. Its conditions leave out `context`, so that another call can reuse them."""

    def __init__(self, scope: Scope, context: Condition) -> None:
        self.scope, self.context = scope, context
        self.path: Condition = True  # when the current statement is reached
        self.hazards: dict[str, list[Condition]] = defaultdict(list)
        self.returns: list[tuple[Condition, Value]] = []
        self.jumps: dict[type, list[tuple[Condition, Variables]]] = {}  # break and continue


class State:
    def __init__(self, possible: Callable[[Condition], bool], spell_bits: bool) -> None:
        """`possible` may say False only of a condition that no input meets."""
        self._possible, self.arithmetic = possible, Arithmetic(spell_bits)
        self.frame = Frame(Scope({}, {}), True)
        self.unread: list[str] = []  # what was not understood
        self.questions = 0  # put to `possible`

    def reachable(self, condition: Condition = True) -> bool:
        self.questions += 1
        full = every(self.frame.context, self.frame.path, condition)
        return full is not False and self._possible(every(full, *self.arithmetic.facts))

    def hazard(self, kind: str, condition: Condition = True) -> None:
        if (full := every(self.frame.path, condition)) is not False:
            self.frame.hazards[kind].append(full)

    def attempt(self, action: Callable[[], Value]) -> Value:
        """Run `action`. If it cannot complete, note why and end the current path."""
        try:
            return NO_VALUE if self.frame.path is False else action()
        except Raises:
            self.hazard(RAISES)
        except NotUnderstood as error:
            self.unread.append(str(error))
            self.hazard(UNREAD)
        self.frame.path = False
        return NO_VALUE

    def fork(
        self, test: Condition, then: Callable[[], Value], otherwise: Callable[[], Value]
    ) -> Value:
        if isinstance(test, bool):
            return then() if test else otherwise()
        frame, scope = self.frame, self.frame.scope
        path, variables, ends, values, whole = frame.path, scope.variables, [], [], True
        for condition, action in (test, then), (negate(test), otherwise):
            frame.path = start = every(path, condition)
            scope.variables = dict(variables)
            values.append(self.attempt(action))
            whole &= frame.path is start
            if frame.path is not False:
                ends.append((frame.path, condition, scope.variables))
        frame.path = path if whole else some(*(end for end, _, _ in ends))
        self.join([(condition, variables) for _, condition, variables in ends])
        return merge(test, *values)

    def join(self, ends: list[tuple[Condition, Variables]]) -> None:
        """Continue with the variables of whichever end's condition holds."""
        if ends:
            joined = dict(ends[-1][1])
            for condition, variables in ends[-2::-1]:
                for name in variables | joined:
                    pair = variables.get(name, UNBOUND), joined.get(name, UNBOUND)
                    joined[name] = merge(condition, *pair)
            self.frame.scope.variables = joined

    def each(self, action: Callable[..., Value], *values: Value) -> Value:
        """Apply `action` to every alternative of `values`."""
        for i, value in enumerate(values):
            if isinstance(value, Either):
                before, after = values[:i], values[i + 1 :]
                break
        else:
            if any(value is NO_VALUE or value is UNBOUND for value in values):
                raise Raises
            return action(*values)
        return self.fork(
            value.test,
            lambda: self.each(action, *before, value.then, *after),
            lambda: self.each(action, *before, value.otherwise, *after),
        )

    @contextmanager
    def assuming(self, condition: Condition) -> Iterator[None]:
        path = self.frame.path
        self.frame.path = every(path, condition)
        try:
            yield
        finally:
            self.frame.path = path

    def rounds(self, goes_on: Callable[[int], Condition]) -> Iterator[tuple[Condition, int]]:
        """Count a loop's rounds for as long as some input takes another."""
        for done in count():
            test = goes_on(done)
            # Needless rounds are harmless, so the solver is asked ever more rarely.
            ask = done < 6 or done.bit_count() == 1
            if test is False or (ask and not self.reachable(test)):
                return
            if done == ROUNDS:
                self.hazard(LONG, test)
                return
            yield test, done

    def operate(self, op: type, a: Value, b: Value) -> Value:
        if op in (ast.FloorDiv, ast.Mod, ast.LShift, ast.RShift, ast.Pow):
            refused = number(b) == 0 if op in (ast.FloorDiv, ast.Mod) else number(b) < 0
            if op is ast.Pow and refused is not False and self.reachable(refused):
                raise NotUnderstood("a negative exponent")
            if refused is True:
                raise Raises
            self.hazard(RAISES, refused)
        result = self.arithmetic.apply(op, a, b)
        bitwise = op in BITWISE and not (isinstance(a, int) or isinstance(b, int))
        return result if bitwise or op is ast.RShift else self.checked(result)  # no new bits

    def checked(self, result: Value) -> Value:
        if not isinstance(result, int):
            self.hazard(OVERFLOW, some(number(result) < -(1 << 31), number(result) >= 1 << 31))
        return result
