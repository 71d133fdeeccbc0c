"""Statements and calls."""

import ast
import sys
from collections.abc import Callable, Hashable
from functools import partial
from types import FunctionType

from .arithmetic import equal
from .calls import bind, call_key, opened, returnable
from .lists import Lists
from .source import Definition, local_names
from .state import LONG, ROUNDS, Closure, Frame, Scope, Variables
from .values import (
    NO_VALUE,
    UNBOUND,
    Condition,
    Items,
    NotUnderstood,
    Raises,
    Value,
    every,
    merge,
    some,
    storable,
    truth,
)


class Translator(Lists):
    """`result(function, ...)` is what it returns on every input that meets no hazard."""

    def __init__(self, possible: Callable[[Condition], bool], spell_bits: bool) -> None:
        super().__init__(possible, spell_bits)
        self._calls: list[Definition] = []
        self._known: dict[Hashable, tuple[Value, Frame]] = {}

    def result(self, function: Value, *arguments: Value) -> Value:
        """None if no input gets an answer."""
        limit = sys.getrecursionlimit()
        sys.setrecursionlimit(limit + 50 * ROUNDS)  # a translated call takes dozens of real ones
        try:
            value = self.attempt(lambda: self.call(function, *arguments))
        finally:
            sys.setrecursionlimit(limit)
        return None if value is NO_VALUE else value

    def meets(self, hazard: str) -> Condition:
        return some(*self.frame.hazards[hazard])

    def call(self, function: Value, *arguments: Value, **keywords: Value) -> Value:
        if not isinstance(function, FunctionType | Closure):
            return super().call(function, *arguments, **keywords)
        key = call_key((function, arguments, tuple(keywords.items())))
        if key in self._known:
            frame = self._known[key][1]
        else:
            closure = function if isinstance(function, Closure) else opened(function)
            asked = self.questions
            frame = self._enter(closure, bind(closure, arguments, keywords))
            if key is not None and asked == self.questions:  # else it depends on the caller's path
                self._known[key] = (arguments, keywords), frame  # keeps the terms' ids in use
        for kind, conditions in frame.hazards.items():
            self.hazard(kind, some(*conditions))
        value = NO_VALUE
        for path, returned in reversed(frame.returns):
            value = merge(path, returned, value)
        if value is NO_VALUE:
            self.frame.path = False
            raise Raises
        return value

    def _enter(self, closure: Closure, variables: Variables) -> Frame:
        node, caller = closure.node, self.frame
        scope = Scope(dict.fromkeys(local_names(node), UNBOUND) | variables, closure.scope)
        frame = Frame(scope, every(caller.context, caller.path))
        if node in self._calls and (not self.reachable() or self._calls.count(node) == ROUNDS):
            frame.hazards[LONG].append(True)
            return frame
        self.frame = frame
        self._calls.append(node)
        try:
            body = [ast.Return(node.body)] if isinstance(node, ast.Lambda) else node.body
            self._run([*body, ast.Return(None)])
        finally:
            self.frame = caller
            self._calls.pop()
        return frame

    def _run(self, statements: list[ast.stmt]) -> None:
        for statement in statements:
            self.attempt(partial(self._execute, statement))

    def _execute(self, node: ast.stmt) -> None:
        frame = self.frame
        match node:
            case ast.Pass() | ast.AnnAssign(value=None):
                pass
            case ast.Expr(ast.Call(ast.Attribute(ast.Name() as owner, method)) as call):
                self.change(self._calls[-1], owner, method, call)
            case ast.Assign([ast.Subscript(ast.Name() as owner, index)], source):
                item = self.kept(source)
                self.set_item(self._calls[-1], owner, self.value(index), item)
            case ast.Expr(source):
                self.value(source)
            case ast.Assign(targets, source):
                value = storable(self.value(source)) if targets[1:] else self.value(source)
                for target in targets:
                    self.assign(target, value)
            case ast.AnnAssign(target, _, ast.expr() as source):
                self.assign(target, self.value(source))
            case ast.AugAssign(ast.Name() as target, op, source):
                self.assign(target, self.value(ast.BinOp(target, op, source)))
            case ast.FunctionDef(name, decorator_list=[]):
                frame.scope.variables[name] = self.closure(node)
            case ast.Return(source):
                value = returnable(source and self.value(source))
                frame.returns.append((frame.path, value))
                frame.path = False
            case ast.Raise():
                raise Raises
            case ast.Assert(test):
                self._branch(truth(self.value(test)), [], [ast.Raise(None, None)])
            case ast.If(test, then, otherwise):
                self._branch(truth(self.value(test)), then, otherwise)
            case ast.Match(subject, cases):
                self._match(storable(self.value(subject)), cases)
            case ast.While(test):
                self._loop(node, self.rounds(lambda _: truth(self.value(test))))
            case ast.For(_, source):
                self._loop(node, self.items(self.value(source)))
            case ast.Break() | ast.Continue():
                frame.jumps[type(node)].append((frame.path, dict(frame.scope.variables)))
                frame.path = False
            case _:
                raise NotUnderstood(f"`{ast.unparse(node).splitlines()[0]}` on line {node.lineno}")

    def _branch(self, test: Condition, then: list[ast.stmt], otherwise: list[ast.stmt]) -> None:
        self.fork(test, partial(self._run, then), partial(self._run, otherwise))

    def _match(self, subject: Value, cases: list[ast.match_case]) -> None:
        if cases:
            guard, rest = cases[0].guard, partial(self._match, subject, cases[1:])
            test = self._matches(subject, cases[0].pattern)
            if guard:
                test = truth(self.fork(test, lambda: truth(self.value(guard)), lambda: False))
            self.fork(test, partial(self._run, cases[0].body), rest)

    def _matches(self, subject: Value, pattern: ast.pattern) -> Condition:
        match pattern:
            case ast.MatchValue(source):
                return self.each(equal, subject, self.value(source))
            case ast.MatchOr(patterns):
                return some(*(self._matches(subject, option) for option in patterns))
            case ast.MatchAs(None, None):
                return True
        raise NotUnderstood(f"`case {ast.unparse(pattern)}` on line {pattern.lineno}")

    def _loop(self, node: ast.For | ast.While, items: Items) -> None:
        frame, outer = self.frame, self.frame.jumps
        frame.jumps = {ast.Break: [], ast.Continue: []}
        breaks, finished = frame.jumps[ast.Break], []

        def body(item: Value) -> None:
            if isinstance(node, ast.For):
                self.assign(node.target, item)
            self._run(node.body)
            self._land(frame.jumps[ast.Continue])

        def skip() -> None:
            if isinstance(node, ast.While):  # its test must not run again
                finished.append((frame.path, dict(frame.scope.variables)))
                frame.path = False

        def unroll() -> None:
            for present, item in items:
                self.fork(present, partial(body, item), skip)
                if frame.path is False:
                    break

        self.attempt(unroll)
        frame.jumps = outer
        self._land(finished)
        self._run(node.orelse)
        self._land(breaks)

    def _land(self, jumps: list[tuple[Condition, Variables]]) -> None:
        """Let the paths that jumped here join the current one."""
        if jumps:
            if self.frame.path is not False:
                jumps.append((self.frame.path, self.frame.scope.variables))
            self.join(jumps)
            self.frame.path = some(*(path for path, _ in jumps))
            jumps.clear()
