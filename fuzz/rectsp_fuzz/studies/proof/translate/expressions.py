"""The value of an expression, and assignment to a target."""

import ast
from collections.abc import Sequence
from functools import partial
from types import ModuleType

from .arithmetic import COMPARISONS
from .library import Library
from .source import Definition
from .state import Closure, Scope
from .values import (
    NO_VALUE,
    Condition,
    Filtered,
    Items,
    NotUnderstood,
    Raises,
    Stream,
    Value,
    every,
    is_number,
    is_truth,
    negate,
    storable,
    truth,
)


class Expressions(Library):
    def value(self, node: ast.expr) -> Value:
        if (value := self._value(node)) is NO_VALUE:
            raise Raises
        return value

    def _value(self, node: ast.expr) -> Value:
        match node:
            case ast.Constant(constant):
                return constant
            case ast.Name(name):
                return self.each(lambda bound: bound, self.look_up(name))
            case ast.Tuple(parts):
                return tuple(map(storable, self._spread(parts)))
            case ast.List(parts):
                return list(map(storable, self._spread(parts)))
            case ast.Dict(keys, parts) if all(keys):
                indices = [self.value(key) for key in keys if key]
                if all(isinstance(index, int) for index in indices):
                    return dict(zip(indices, map(self.kept, parts), strict=True))
            case ast.BinOp(left, op, right):
                return self.each(partial(self.binary, type(op)), *map(self.value, (left, right)))
            case ast.UnaryOp(ast.Not(), operand):
                return negate(truth(self.value(operand)))
            case ast.UnaryOp(op, operand):
                sign = ast.Add if isinstance(op, ast.UAdd) else ast.Sub
                start = -1 if isinstance(op, ast.Invert) else 0
                return self.each(partial(self.operate, sign, start), self.value(operand))
            case ast.BoolOp(op, operands):
                return self._short_circuit(isinstance(op, ast.And), operands)
            case ast.Compare(left, ops, rights):
                return self._compare(self.value(left), ops, rights)
            case ast.IfExp(test, then, otherwise):
                sides = partial(self.kept, then), partial(self.kept, otherwise)
                return self.fork(truth(self.value(test)), *sides)
            case ast.NamedExpr(target, source) if not self.frame.scope.comprehension:
                self.assign(target, value := self.value(source))
                return value
            case ast.Subscript(owner, ast.Slice(lower, upper, step)):
                given = [part and self.value(part) for part in (owner, lower, upper, step)]
                return self.each(self.sliced, *given)
            case ast.Subscript(owner, index):
                return self.each(self.subscript, self.value(owner), self.value(index))
            case ast.Attribute(owner, name):
                return self.each(partial(_attribute, name), self.value(owner))
            case ast.Call(ast.Attribute(owner, "bit_length"), [], []):
                return self.call(int.bit_length, self.value(owner))
            case ast.Call(callee, arguments, keywords):
                function, given = self.value(callee), self._spread(arguments)
                named = self.keywords(keywords)
                return self.each(lambda chosen: self.call(chosen, *given, **named), function)
            case ast.Lambda() if not self.frame.scope.comprehension:
                return self.closure(node)
            case ast.GeneratorExp(element, loops) | ast.ListComp(element, loops):
                scope = Scope({}, self.frame.scope, comprehension=True)
                items = self._comprehend(scope, element, loops, self.value(loops[0].iter), True)
                if isinstance(node, ast.GeneratorExp):
                    return Stream(items)
                made = list(items)
                return [x for _, x in made] if all(p is True for p, _ in made) else Filtered(made)
        raise NotUnderstood(f"`{ast.unparse(node)}` on line {node.lineno}")

    def assign(self, target: ast.expr, value: Value) -> None:
        match target:
            case ast.Name(name):
                self.frame.scope.variables[name] = storable(value)
            case ast.Tuple(targets) | ast.List(targets):
                self.each(partial(self._unpack, targets), value)
            case _:
                raise NotUnderstood(
                    f"assignment to `{ast.unparse(target)}` on line {target.lineno}"
                )

    def binary(self, op: type, a: Value, b: Value) -> Value:
        if op is ast.Add and isinstance(a, tuple) and isinstance(b, tuple):
            return (*a, *b)
        return self.operate(op, a, b)

    def closure(self, node: Definition) -> Closure:
        names = [argument.arg for argument in node.args.posonlyargs + node.args.args]
        defaults = dict(zip(names[::-1], map(self.kept, node.args.defaults[::-1]), strict=False))
        for argument, default in zip(node.args.kwonlyargs, node.args.kw_defaults, strict=True):
            if default:
                defaults[argument.arg] = self.kept(default)
        return Closure(node, self.frame.scope, defaults)

    def kept(self, node: ast.expr) -> Value:
        return storable(self.value(node))

    def look_up(self, name: str) -> Value:
        scope: Value = self.frame.scope
        while isinstance(scope, Scope):
            if name in scope.variables:
                return scope.variables[name]
            scope = scope.around
        if name not in scope:
            raise Raises
        return scope[name]

    def _spread(self, parts: list[ast.expr]) -> list[Value]:
        values = []
        for part in parts:
            starred = isinstance(part, ast.Starred) and part.value
            values += self.listed(self.value(starred)) if starred else [self.value(part)]
        return values

    def keywords(self, words: list[ast.keyword]) -> dict[str, Value]:
        named: dict[str, Value] = {}
        for word in words:
            more = {word.arg: self.value(word.value)} if word.arg else self.value(word.value)
            if type(more) is not dict or named.keys() & more:
                raise NotUnderstood(f"`{ast.unparse(word)}` on line {word.lineno}")
            named |= more
        return named

    def _unpack(self, targets: list[ast.expr], value: Value) -> None:
        parts = self.listed(value)
        for i, target in enumerate(targets):
            if isinstance(target, ast.Starred) and (spare := len(parts) - len(targets) + 1) >= 0:
                parts[i : i + spare] = [parts[i : i + spare]]
        if len(parts) != len(targets):
            raise Raises
        for target, part in zip(targets, parts, strict=True):
            self.assign(target.value if isinstance(target, ast.Starred) else target, part)

    def _short_circuit(self, is_and: bool, operands: list[ast.expr]) -> Value:
        first = self.kept(operands[0])
        if len(operands) == 1:
            return first
        return self.fork(
            truth(first) if is_and else negate(truth(first)),
            lambda: self._short_circuit(is_and, operands[1:]),
            lambda: not is_and if is_truth(first) else first,
        )

    def _compare(self, left: Value, ops: Sequence[ast.cmpop], rights: list[ast.expr]) -> Value:
        op, node = type(ops[0]), rights[0]
        if op in (ast.In, ast.NotIn):
            # A set has no order to translate, but here none is needed.
            right = self._spread(node.elts) if isinstance(node, ast.Set) else self.value(node)
            holds = self.each(self.contains, right, left)
        else:
            right = self.value(node)
            holds = self.each(COMPARISONS.get(op, _identical), left, right)
        holds = negate(truth(holds)) if op in (ast.NotIn, ast.IsNot) else truth(holds)
        if len(ops) == 1:
            return holds
        if not is_number(right):
            raise NotUnderstood(f"the chain of comparisons on line {node.lineno}")
        return self.fork(holds, lambda: self._compare(right, ops[1:], rights[1:]), lambda: False)

    def _comprehend(
        self,
        scope: Scope,
        element: ast.expr,
        loops: list[ast.comprehension],
        source: Value,
        outer: Condition,
    ) -> Items:
        items = self.items(source)
        while True:
            with self.assuming(outer):
                if (entry := next(items, None)) is None:
                    return
            present, reader = every(outer, entry[0]), self.frame.scope
            self.frame.scope = scope
            try:
                self.assign(loops[0].target, entry[1])
                for test in loops[0].ifs:
                    with self.assuming(present):
                        present = present is not False and every(present, truth(self.value(test)))
                if present is False:
                    continue
                with self.assuming(present):
                    made = self.value(loops[1].iter) if loops[1:] else self.kept(element)
            finally:
                self.frame.scope = reader
            if loops[1:]:
                yield from self._comprehend(scope, element, loops[1:], made, present)
            else:
                yield present, made


def _attribute(name: str, owner: Value) -> Value:
    in_module = isinstance(owner, ModuleType) and name in vars(owner)
    if not in_module and not (isinstance(owner, tuple) and name in getattr(owner, "_fields", ())):
        raise NotUnderstood(f"the attribute {name}")
    return getattr(owner, name)


def _identical(a: Value, b: Value) -> bool:
    if a is not None and b is not None:
        raise NotUnderstood("`is` with anything but None")
    return a is b
