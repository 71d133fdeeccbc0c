"""What an expression can stand for: a Python value, a Z3 term, or one of a few mixtures."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, TypeAlias

import z3

Value: TypeAlias = Any
Condition: TypeAlias = Any  # a bool or a Z3 formula
Items: TypeAlias = Iterator[tuple[Condition, Value]]  # each item, and when it is present

NO_VALUE: Value = object()  # of a branch that never completes
UNBOUND: Value = object()  # of a variable before its first assignment


class NotUnderstood(Exception):
    """The source uses something that has no translation."""


class Raises(Exception):
    """The source raises on every input that gets here."""


@dataclass(eq=False)
class Either:
    """Two values that no one term can hold, such as None and a number."""

    test: Condition
    then: Value
    otherwise: Value


@dataclass(eq=False)
class Span:
    """A `range` with a symbolic end."""

    start: Value
    stop: Value
    step: int


@dataclass(eq=False)
class Stream:
    """An iterator. It changes as it is read, so it must be read where it is made."""

    items: Items
    read: bool = False


@dataclass(eq=False)
class Filtered:
    """A list whose items are each present under a condition."""

    items: list[tuple[Condition, Value]]


def is_truth(value: Value) -> bool:
    return isinstance(value, bool | z3.BoolRef)


def is_number(value: Value) -> bool:
    return isinstance(value, int | z3.ExprRef)


def number(value: Value) -> Value:
    if isinstance(value, z3.BoolRef):
        return z3.If(value, 1, 0)
    if isinstance(value, z3.ArithRef):
        return value
    if type(value) in (int, bool):
        return int(value)
    if value is None:
        raise Raises
    raise NotUnderstood(f"{type(value).__name__} used as an integer")


def truth(value: Value) -> Condition:
    if is_truth(value):
        return value
    if isinstance(value, Either):
        return merge(value.test, truth(value.then), truth(value.otherwise))
    if value is None or isinstance(value, tuple | list | range | str):
        return bool(value)
    if isinstance(value, Filtered):
        return some(*(present for present, _ in value.items))
    return number(value) != 0


def negate(condition: Condition) -> Condition:
    return not condition if isinstance(condition, bool) else z3.Not(condition)


def every(*conditions: Condition) -> Condition:
    return _connect(z3.Z3_mk_and, True, conditions)


def some(*conditions: Condition) -> Condition:
    return _connect(z3.Z3_mk_or, False, conditions)


def _connect(make: Any, neutral: bool, conditions: tuple[Condition, ...]) -> Condition:
    terms = [condition for condition in conditions if condition is not neutral]
    if any(isinstance(term, bool) for term in terms):
        return not neutral
    if len(terms) < 2:
        return terms[0] if terms else neutral
    # z3.And and z3.Or spend ten times as long on checking their arguments.
    array = (z3.Ast * len(terms))(*(term.as_ast() for term in terms))
    return z3.BoolRef(make(terms[0].ctx_ref(), len(terms), array))


def merge(test: Condition, then: Value, otherwise: Value) -> Value:
    """`then if test else otherwise`."""
    if test is True or otherwise is NO_VALUE or then is otherwise:
        return then
    if test is False or then is NO_VALUE:
        return otherwise
    if is_truth(then) and is_truth(otherwise):
        return some(every(test, then), every(negate(test), otherwise))
    if is_number(then) and is_number(otherwise):
        return z3.If(test, number(then), number(otherwise))
    alike = isinstance(then, tuple | list) and type(then) is type(otherwise)
    if alike and len(then) == len(otherwise):
        return like(then, [merge(test, a, b) for a, b in zip(then, otherwise, strict=True)])
    return Either(test, then, otherwise)


def like(model: Value, parts: list[Value]) -> Value:
    """`parts` as a list, a tuple or a named tuple, whichever `model` is."""
    return getattr(model, "_make", type(model))(parts)


def storable(value: Value) -> Value:
    if isinstance(value, Stream):
        raise NotUnderstood("an iterator that is kept for later")
    return value
