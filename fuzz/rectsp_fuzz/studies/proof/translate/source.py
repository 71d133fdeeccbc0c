"""The syntax tree of a function, checked against the bytecode that it runs."""

import ast
from collections.abc import Iterator
from functools import lru_cache
from pathlib import Path
from types import CodeType
from typing import TypeAlias

from .values import NotUnderstood

Definition: TypeAlias = ast.FunctionDef | ast.Lambda

# These change a function's meaning even where they never run.
_PERVASIVE = (ast.Yield, ast.YieldFrom, ast.Global, ast.Nonlocal)


@lru_cache(maxsize=256)
def definition(code: CodeType, path: str) -> Definition:
    """`path` is part of the key, since equal code objects may come from different files."""
    try:
        definitions, codes = _parsed(Path(path).read_bytes())
    except (OSError, SyntaxError):
        raise NotUnderstood(f"{code.co_name}, whose source cannot be read") from None
    found = [node for node in definitions if _start(node) == (code.co_name, code.co_firstlineno)]
    if code not in codes or len(found) != 1:
        raise NotUnderstood(f"{code.co_name}, which is not what its source file says")
    for node in ast.walk(found[0]):
        if isinstance(node, _PERVASIVE):
            raise NotUnderstood(f"`{ast.unparse(node)}` in {code.co_name}")
    return found[0]


def local_names(node: Definition) -> set[str]:
    """The names that the body of `node` binds."""
    names = set()
    pending: list[ast.AST] = [node.body] if isinstance(node, ast.Lambda) else [*node.body]
    for part in pending:
        match part:
            case ast.Name(name, ast.Store() | ast.Del()):
                names.add(name)
            case ast.FunctionDef(name) | ast.ClassDef(name) | ast.MatchAs(name=str(name)):
                names.add(name)
            case ast.alias(name, asname):
                names.add(asname or name)
            case ast.comprehension() | ast.Lambda():
                pass
            case _:
                pending += ast.iter_child_nodes(part)
    return names


@lru_cache(maxsize=8)
def _parsed(text: bytes) -> tuple[list[Definition], list[CodeType]]:
    definitions = [node for node in ast.walk(ast.parse(text)) if isinstance(node, Definition)]
    return definitions, list(_nested(compile(text, "", "exec", dont_inherit=True)))


def _nested(code: CodeType) -> Iterator[CodeType]:
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield constant
            yield from _nested(constant)


def _start(node: Definition) -> tuple[str, int]:
    if isinstance(node, ast.Lambda):
        return "<lambda>", node.lineno
    return node.name, (node.decorator_list[0] if node.decorator_list else node).lineno
