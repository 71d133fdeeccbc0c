"""What passes into and out of a call."""

import builtins
from collections import ChainMap
from inspect import Parameter, Signature
from types import FunctionType
from typing import Any

import z3

from .source import definition
from .state import Closure, Variables
from .values import Either, Filtered, NotUnderstood, Raises, Value, storable


def opened(function: FunctionType) -> Closure:
    code = function.__code__
    cells = zip(code.co_freevars, function.__closure__ or (), strict=True)
    enclosed = {name: cell.cell_contents for name, cell in cells}
    names = code.co_varnames[: code.co_argcount]
    defaults = dict(zip(names[::-1], (function.__defaults__ or ())[::-1], strict=False))
    return Closure(
        definition(code, code.co_filename),
        ChainMap(enclosed, function.__globals__, vars(builtins)),
        defaults | (function.__kwdefaults__ or {}),
    )


def bind(closure: Closure, arguments: tuple[Value, ...], keywords: Variables) -> Variables:
    declared = closure.node.args
    groups = (
        (declared.posonlyargs, Parameter.POSITIONAL_ONLY),
        (declared.args, Parameter.POSITIONAL_OR_KEYWORD),
        ([declared.vararg] if declared.vararg else [], Parameter.VAR_POSITIONAL),
        (declared.kwonlyargs, Parameter.KEYWORD_ONLY),
        ([declared.kwarg] if declared.kwarg else [], Parameter.VAR_KEYWORD),
    )
    signature = Signature(
        [
            Parameter(one.arg, kind, default=closure.defaults.get(one.arg, Parameter.empty))
            for group, kind in groups
            for one in group
        ]
    )
    for value in *arguments, *keywords.values():
        storable(value)
    try:
        bound = signature.bind(*arguments, **keywords)
    except TypeError:
        raise Raises from None
    bound.apply_defaults()
    return dict(bound.arguments)


def returnable(value: Value) -> Value:
    """A closure reads its maker's variables, which are kept only while the maker runs."""
    match value:
        case Closure():
            raise NotUnderstood("a function that is returned")
        case Either(_, then, otherwise):
            returnable((then, otherwise))
        case dict():
            returnable(list(value.values()))
        case tuple(parts) | list(parts) | Filtered(parts):
            for part in parts:
                returnable(part)
    return storable(value)


def call_key(value: Value) -> Any:
    """Equal for equal arguments, or None where that is not worth knowing."""
    if isinstance(value, tuple):
        parts = tuple(map(call_key, value))
        return None if None in parts else (type(value), parts)
    if isinstance(value, z3.ExprRef):
        return z3.ExprRef, value.get_id()
    return (type(value), value) if isinstance(value, int | str | FunctionType) else None
