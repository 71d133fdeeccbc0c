"""Sequences, and the built-in functions that have a translation."""

import ast
import itertools
from collections.abc import Callable
from typing import Any

from .arithmetic import absolute, equal, less
from .state import RAISES, ROUNDS, State
from .values import (
    NO_VALUE,
    Condition,
    Either,
    Filtered,
    Items,
    NotUnderstood,
    Raises,
    Span,
    Stream,
    Value,
    every,
    merge,
    negate,
    number,
    some,
    storable,
    truth,
)

# These only rearrange items, so Python's own serve for symbolic ones too.
_REARRANGING = (zip, reversed, itertools.permutations, itertools.combinations, itertools.product)


class Library(State):
    def call(self, function: Value, *arguments: Value, **keywords: Value) -> Value:
        """Call a built-in. A subclass adds the functions that have source."""
        if isinstance(function, type) and issubclass(function, tuple) and function is not tuple:
            if tuple not in function.__bases__ or not hasattr(function, "_fields"):
                raise NotUnderstood(f"the class {function.__name__}")
            return _natively(function, *arguments, **keywords)
        if function in _REARRANGING:
            listed = [a if isinstance(a, int) else self.listed(storable(a)) for a in arguments]
            return Stream((True, item) for item in _natively(function, *listed, **keywords))
        if function not in _BUILT_IN:
            raise NotUnderstood(f"a call of {getattr(function, '__name__', 'an object')}")
        try:
            return self.each(
                lambda *given: _BUILT_IN[function](self, *given, **keywords), *arguments
            )
        except TypeError:
            raise NotUnderstood(f"these arguments of {function.__name__}") from None

    def items(self, value: Value) -> Items:
        match value:
            case Stream(items, read=False):
                value.read = True
                yield from items
            case Filtered(kept):
                yield from kept
            case Either(test, then, otherwise):
                for condition, side in (test, then), (negate(test), otherwise):
                    yield from ((every(condition, p), item) for p, item in self.items(side))
            case tuple() | list() | range() if not (isinstance(value, range) and value[ROUNDS:]):
                yield from ((True, item) for item in value)
            case Span() | range():
                start, stop, step = value.start, value.stop, value.step
                for present, i in self.rounds(lambda i: (stop - start - i * step) * step > 0):
                    yield present, start + i * step
            case _:
                raise NotUnderstood(f"a loop over {type(value).__name__}")

    def listed(self, value: Value) -> list[Value]:
        items = list(self.items(value))
        if any(present is not True for present, _ in items):
            raise NotUnderstood("a sequence whose length depends on the input")
        return [item for _, item in items]

    def contains(self, value: Value, wanted: Value) -> Condition:
        if isinstance(value, Span | range):
            x, step = number(wanted), value.step
            within = (x - value.start) * step >= 0, (value.stop - x) * step > 0
            return every(*within, (x - value.start) % abs(step) == 0)
        if isinstance(value, set | frozenset | dict):
            value = list(value)
        return some(*(every(p, self.each(equal, x, wanted)) for p, x in self.items(value)))

    def subscript(self, value: Value, index: Value) -> Value:
        if type(value) is dict:
            return self.first([(equal(key, index), item) for key, item in value.items()])
        if not isinstance(value, tuple | list):
            raise NotUnderstood(f"an index into {type(value).__name__}")
        at, size = number(index), len(value)
        return self.first([(some(at == i, at == i - size), x) for i, x in enumerate(value)])

    def sliced(self, value: Value, *bounds: Value) -> Value:
        if not isinstance(value, tuple | list):
            raise NotUnderstood(f"a slice of {type(value).__name__}")
        if all(bound is None or isinstance(bound, int) for bound in bounds):
            return _natively(value.__getitem__, slice(*bounds))
        if bounds[2] is not None:
            raise NotUnderstood("a symbolic slice with a step")
        ends = [
            default if end is None else merge(number(end) < 0, end + len(value), end)
            for end, default in zip(bounds[:2], (0, len(value)), strict=True)
        ]
        return Filtered([(every(ends[0] <= i, i < ends[1]), x) for i, x in enumerate(value)])

    def first(self, items: list[tuple[Condition, Value]], default: Value = NO_VALUE) -> Value:
        """The first item that is present. With none and no default, the source raises."""
        if default is NO_VALUE:
            self.hazard(RAISES, negate(some(*(present for present, _ in items))))
        for present, item in reversed(items):
            default = default if present is False else merge(present, item, default)
        if default is NO_VALUE:
            raise Raises
        return default

    def until(self, value: Value, stops: Callable[[Value], Condition]) -> list[Any]:
        """Each item with when it would stop the reader, who reads on only if none has."""
        found = []
        with self.assuming(True):
            for present, item in self.items(value):
                found.append((every(present, stops(item)), item))
                self.frame.path = every(self.frame.path, negate(found[-1][0]))
                if self.frame.path is False:
                    break
        return found

    def _any(self, value: Value, test: Callable[[Value], Condition] = truth) -> Condition:
        return some(*(stops for stops, _ in self.until(value, test)))

    def _extreme(
        self, better: Any, *values: Value, key: Value = None, default: Value = NO_VALUE
    ) -> Value:
        best, seen = NO_VALUE, False
        for present, item in self.items(values[0] if len(values) == 1 else values):
            with self.assuming(present):
                rank = item if key is None else self.call(key, item)
            wins = best is NO_VALUE or some(negate(seen), better(rank, best[0]))
            if present is not False:
                best, seen = merge(every(present, wins), (rank, item), best), some(seen, present)
        return self.first([] if best is NO_VALUE else [(seen, best[1])], default)

    def _sorted(self, value: Value, *, key: Value = None, reverse: Value = False) -> Value:
        pairs = [(x if key is None else self.call(key, x), x) for x in self.listed(value)]
        for end in range(len(pairs), 1, -1):
            for i in range(end - 1):
                a, b = pairs[i : i + 2]
                swap = merge(truth(reverse), less(a[0], b[0]), less(b[0], a[0]))
                pairs[i : i + 2] = merge(swap, b, a), merge(swap, a, b)
        return [item for _, item in pairs]

    def _sum(self, value: Value, start: Value = 0) -> Value:
        for present, item in self.items(value):
            start = self.operate(ast.Add, start, merge(present, item, 0))
        return start

    def _enumerate(self, value: Value, start: Value = 0) -> Items:
        for present, item in self.items(value):
            yield present, (start, item)
            start = start + number(present)

    def _range(self, *bounds: Value) -> Value:
        numbers = [number(bound) for bound in bounds]
        if all(isinstance(bound, int) for bound in numbers):
            return _natively(range, *numbers)
        start, stop, step = (0, *numbers, 1) if len(numbers) == 1 else (*numbers, 1)[:3]
        if not isinstance(step, int) or step == 0 or len(numbers) > 3:
            raise NotUnderstood("a range without a constant step")
        return Span(start, stop, step)

    def _next(self, value: Value, default: Value = NO_VALUE) -> Value:
        if not isinstance(value, Stream):
            raise NotUnderstood("next of anything but a new iterator")
        return self.first(self.until(value, lambda _: True), default)

    def _len(self, value: Value) -> Value:
        if isinstance(value, Stream):
            raise Raises
        return sum(number(present) for present, _ in self.items(value))


def _natively(function: Any, *arguments: Value, **keywords: Value) -> Value:
    try:
        return function(*arguments, **keywords)
    except (TypeError, ValueError) as error:
        raise NotUnderstood(f"a call that fails with '{error}'") from None


_BUILT_IN: dict[Any, Callable[..., Value]] = {
    abs: lambda self, x: self.checked(absolute(number(x))),
    all: lambda self, x: negate(self._any(x, lambda item: negate(truth(item)))),
    any: lambda self, x: self._any(x),
    bool: lambda self, x: truth(x),
    divmod: lambda self, a, b: (self.operate(ast.FloorDiv, a, b), self.operate(ast.Mod, a, b)),
    enumerate: lambda self, *given, **named: Stream(self._enumerate(*given, **named)),
    int: lambda self, x: number(x),
    int.bit_length: lambda self, x: self.arithmetic.bit_length(number(x)),
    len: Library._len,
    list: Library.listed,
    max: lambda self, *given, **named: self._extreme(lambda a, b: less(b, a), *given, **named),
    min: lambda self, *given, **named: self._extreme(less, *given, **named),
    next: Library._next,
    pow: lambda self, a, b: self.operate(ast.Pow, a, b),
    range: Library._range,
    sorted: Library._sorted,
    sum: Library._sum,
    tuple: lambda self, x: tuple(self.listed(x)),
}
