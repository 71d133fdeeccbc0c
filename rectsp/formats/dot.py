"""Read Graphviz's DOT language, for its nodes and edges."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from itertools import pairwise, product

from ..core.errors import InputError
from ..core.graph import Graph, from_pairs
from .limits import check_depth, check_size
from .options import Notify, ReadOptions
from .text import place

_LETTER = r"(?:[A-Za-z_]|[^\x00-\x7f])"
_TOKEN = re.compile(
    rf"""(?: [ \t\n\f] | (?://|\#)[^\n]*+ | /\*.*?\*/ )*+
    (?: (?P<word> {_LETTER}(?:{_LETTER}|[0-9])*+
                | -?(?>\.[0-9]++|[0-9]++\.?[0-9]*+)(?!{_LETTER}|\.) )
      | "(?P<quoted> (?:[^"\\]++|\\.)*+ )"
      | (?P<symbol> --|->|.|\Z ) )""",
    re.VERBOSE | re.DOTALL,
)
_KEYWORDS = {"strict", "graph", "digraph", "subgraph", "node", "edge"}
_ESCAPES = {'\\"': '"', "\\\n": ""}
_ANGLE = re.compile("[<>]")


class _Tokens:
    """`kind` is "id", a keyword, a symbol, or "" at the end."""

    def __init__(self, text: str) -> None:
        self.text, self.start, self.end = text, 0, 0
        self.kind = self.value = ""

    def advance(self) -> None:
        match = _TOKEN.match(self.text, self.end)
        assert match and match.lastgroup
        group = match.lastgroup
        self.kind, self.value, self.start, self.end = "id", match[group], *match.span(group)
        if group == "quoted":
            self.end += 1
            if "\\" in self.value:
                self.value = re.sub(r"(?s)\\.", lambda m: _ESCAPES.get(m[0], m[0]), self.value)
        elif self.value == "<":
            self._html()
        elif group == "symbol" or self.value.lower() in _KEYWORDS:
            self.kind = self.value.lower()

    def _html(self) -> None:
        depth = 0
        for angle in _ANGLE.finditer(self.text, self.start):
            depth += 1 if angle[0] == "<" else -1
            if not depth:
                self.value, self.end = self.text[self.start + 1 : angle.start()], angle.end()
                return
        raise InputError("an HTML string is never closed")

    def take(self, *kinds: str) -> bool:
        if found := self.kind in kinds:
            self.advance()
        return found

    def expect(self, *kinds: str) -> None:
        if not self.take(*kinds):
            rest = self.text[self.start : self.start + 20].partition("\n")[0]
            wanted = "a name" if kinds == ("id",) else repr(kinds[0])
            raise InputError(f"expected {wanted}, found {repr(rest) if rest else 'the end'}")

    def name(self) -> str:
        parts: list[str] = []
        while not parts or self.take("+"):
            parts.append(self.value)
            self.expect("id")
        return "".join(parts)

    def skip_attributes(self) -> None:
        while self.take("["):
            while not self.take("]"):
                self.name()
                if self.take("="):
                    self.name()
                self.take(",", ";")


class _Scope:
    """A graph or subgraph. Naming a subgraph again adds to it."""

    def __init__(self) -> None:
        self.nodes: dict[str, None] = {}
        self.named: dict[str, _Scope] = {}
        self.operands: list[Collection[str]] = []  # of the statement being read


def parse(text: str, options: ReadOptions, notify: Notify) -> Iterator[Graph]:
    tokens = _Tokens(text)
    try:
        tokens.advance()
        while tokens.kind:
            strict = tokens.take("strict")
            tokens.expect("graph", "digraph")
            if tokens.kind == "id":
                tokens.name()
            tokens.expect("{")
            nodes, edges = _body(tokens)
            graph = from_pairs(edges, nodes, options.multigraph and not strict)
            # Graphviz shows a doubled backslash as one, but tells the two spellings apart.
            shown = [name.replace("\\\\", "\\") for name in nodes]
            yield graph._replace(names=shown) if len(set(shown)) == graph.n else graph
            tokens.take(";")
    except InputError as error:
        raise InputError(f"{place(text, tokens.start)}: {error}") from None


def _body(tokens: _Tokens) -> tuple[Collection[str], list[tuple[str, str]]]:
    """Read up to the graph's closing brace. Each turn reads one operand or one setting."""
    scopes = [_Scope()]
    edges: list[tuple[str, str]] = []
    while True:
        scope = scopes[-1]
        if not scope.operands:
            if tokens.take("graph", "node", "edge", ";"):
                tokens.skip_attributes()
                continue
        elif tokens.kind == "}":
            tokens.expect("id")
        if tokens.kind in ("subgraph", "{"):
            named = tokens.take("subgraph") and tokens.kind == "id"
            scopes.append(scope.named.setdefault(tokens.name(), _Scope()) if named else _Scope())
            check_depth(len(scopes))
            tokens.expect("{")
            continue
        operand: dict[str, None]
        if tokens.take("}"):
            operand = scopes.pop().nodes
            if not scopes:
                return operand, edges
            scope = scopes[-1]
        else:
            first = tokens.name()
            if not scope.operands and tokens.take("="):
                tokens.name()
                continue
            operand = _node_list(first, tokens)
        scope.nodes.update(operand)
        scope.operands.append(operand)
        if not tokens.take("--", "->"):
            tokens.skip_attributes()
            for tails, heads in pairwise(scope.operands):
                check_size(edges=len(edges) + len(tails) * len(heads))
                edges += product(tails, heads)
            scope.operands = []


def _node_list(first: str, tokens: _Tokens) -> dict[str, None]:
    nodes = {first: None}
    while True:
        while tokens.take(":"):  # a port
            tokens.name()
        if not tokens.take(","):
            return nodes
        nodes[tokens.name()] = None
