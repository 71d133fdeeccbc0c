"""Python's operators on unbounded integers, as Z3 terms."""

import ast
import operator
from collections.abc import Callable
from functools import reduce

import z3

from .division import quotient, remainder
from .values import (
    Condition,
    NotUnderstood,
    Value,
    every,
    is_number,
    is_truth,
    merge,
    negate,
    number,
    some,
)

WORD = 64  # shifts, powers and bit lengths are spelled out below this
# `&` of two unknowns is always exact in the lowest bits, and on request in the next ones.
PEELED_BITS, SPELLED_BITS = 3, 28

OPERATORS: dict[type, Callable[[Value, Value], Value]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.FloorDiv: operator.floordiv,
    ast.Mod: operator.mod,
    ast.Pow: operator.pow,
    ast.LShift: operator.lshift,
    ast.RShift: operator.rshift,
    ast.BitAnd: operator.and_,
    ast.BitOr: operator.or_,
    ast.BitXor: operator.xor,
}
BITWISE = (ast.BitAnd, ast.BitOr, ast.BitXor)


class Arithmetic:
    """Where no linear term is exact, the result is a new unknown that `facts` narrow down.

    The true value always satisfies them, so a proof stays sound. A counterexample may be spurious.
    """

    def __init__(self, spell_bits: bool) -> None:
        self.spell_bits = spell_bits
        self.facts: list[Condition] = []

    def apply(self, op: type, a: Value, b: Value) -> Value:
        if op in BITWISE and is_truth(a) and is_truth(b):
            return every(a, b) if op is ast.BitAnd else some(a, b) if op is ast.BitOr else a != b
        a, b = number(a), number(b)
        if op not in OPERATORS:
            raise NotUnderstood("arithmetic that leaves the integers")
        if op in (ast.Pow, ast.LShift, ast.RShift):
            return self._scale(op, a, b)
        if op in (ast.Add, ast.Sub, ast.Mult) or (isinstance(a, int) and isinstance(b, int)):
            return OPERATORS[op](a, b)
        if op in BITWISE:
            common = self._common_bits(a, b)
            return common if op is ast.BitAnd else a + b - (1 if op is ast.BitOr else 2) * common
        if isinstance(b, int) and b > 0:
            return quotient(a, b) if op is ast.FloorDiv else remainder(a, b)
        # Z3 rounds as Python does only for a positive divisor.
        if op is ast.FloorDiv:
            return merge(b > 0, a / b, -a / -b)
        return merge(b > 0, a % b, -(-a % -b))

    def bit_length(self, a: Value) -> Value:
        size, beyond = absolute(a), z3.FreshInt()
        self.facts.append(beyond >= WORD)
        return reduce(lambda rest, n: merge(size < 1 << n, n, rest), range(WORD)[::-1], beyond)

    def _scale(self, op: type, a: Value, b: Value) -> Value:
        if isinstance(b, int):
            if not 0 <= b <= 4 * WORD:
                raise NotUnderstood(f"the exponent {b}")
            if op is ast.Pow:
                return reduce(operator.mul, [a] * b, 1)
            return a * (1 << b) if op is ast.LShift else quotient(a, 1 << b)
        if op is ast.Pow and not (isinstance(a, int) and a > 1):
            raise NotUnderstood("a power with a symbolic exponent and no constant base")
        beyond = z3.FreshInt()
        if op is ast.RShift:
            self.facts.append(z3.Implies(absolute(a) < 1 << WORD, beyond == merge(a < 0, -1, 0)))
        else:
            self.facts.append(merge(a == 0, beyond == 0, absolute(beyond) >= 1 << WORD))
        return reduce(
            lambda rest, n: merge(b == n, self._scale(op, a, n), rest), range(WORD), beyond
        )

    def _common_bits(self, a: Value, b: Value, peel: int = PEELED_BITS) -> Value:
        if isinstance(a, int) or isinstance(b, int):
            return _masked(b, a) if isinstance(a, int) else _masked(a, b)
        if peel:
            lowest = number(every(remainder(a, 2) == 1, remainder(b, 2) == 1))
            return 2 * self._common_bits(quotient(a, 2), quotient(b, 2), peel - 1) + lowest
        if not self.spell_bits:
            return z3.FreshInt()
        (x, x_bits), (y, y_bits), high = self._split(a), self._split(b), z3.FreshInt()
        for one, other in (x, y), (y, x):
            self.facts += [
                z3.Implies(one >= 0, every(high >= 0, high <= one)),
                z3.Implies(some(one == -1, one == other), high == other),
                z3.Implies(every(one < 0, other < 0), every(high > one + other, high <= one)),
            ]
        return _joined(high, list(map(every, x_bits, y_bits)))

    def _split(self, a: Value) -> tuple[Value, list[Condition]]:
        high, bits = z3.FreshInt(), [z3.FreshBool() for _ in range(SPELLED_BITS)]
        self.facts.append(a == _joined(high, bits))
        return high, bits


def _joined(high: Value, bits: list[Condition]) -> Value:
    return high * (1 << len(bits)) + sum(z3.If(bit, 1 << i, 0) for i, bit in enumerate(bits))


def _masked(a: Value, mask: int) -> Value:
    if mask < 0:
        return a - _masked(a, ~mask)
    if mask == 0:
        return 0
    lowest = mask & -mask
    above = (mask + lowest) & -(mask + lowest)  # the first 0 above the lowest run of ones
    run = remainder(a, above) if lowest == 1 else remainder(a, above) - remainder(a, lowest)
    return run + _masked(a, mask & -above) if mask > above else run


def absolute(a: Value) -> Value:
    return merge(a < 0, -a, a)


def _whole(a: Value) -> Value:
    """A bound such as 1e6 compares as the integer does."""
    return int(a) if isinstance(a, float) and a.is_integer() else a


def equal(a: Value, b: Value) -> Condition:
    a, b = _whole(a), _whole(b)
    if is_number(a) and is_number(b):
        return number(a) == number(b)
    if isinstance(a, tuple | list) and isinstance(b, tuple | list):
        alike = isinstance(a, list) == isinstance(b, list) and len(a) == len(b)
        return alike and every(*map(equal, a, b))
    if all(is_number(x) or x is None or isinstance(x, str | tuple | list) for x in (a, b)):
        return isinstance(a, str) and isinstance(b, str) and a == b
    raise NotUnderstood(f"a comparison of {type(a).__name__} with {type(b).__name__}")


def less(a: Value, b: Value) -> Condition:
    if not (isinstance(a, tuple) and isinstance(b, tuple)):
        return number(_whole(a)) < number(_whole(b))
    if not (a and b):
        return bool(b)
    return some(less(a[0], b[0]), every(equal(a[0], b[0]), less(a[1:], b[1:])))


COMPARISONS: dict[type, Callable[[Value, Value], Condition]] = {
    ast.Eq: equal,
    ast.NotEq: lambda a, b: negate(equal(a, b)),
    ast.Lt: less,
    ast.Gt: lambda a, b: less(b, a),
    ast.LtE: lambda a, b: negate(less(b, a)),
    ast.GtE: lambda a, b: negate(less(a, b)),
}
