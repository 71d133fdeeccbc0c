"""Read GraphML and GEXF. Nested graphs are flattened; entities and DTDs are never used."""

import re
from collections.abc import Iterator
from xml.parsers import expat

from ..core.errors import InputError
from ..core.graph import Graph
from .declared import Declared, hyperedge
from .limits import check_depth
from .options import Notify, ReadOptions

# The elements that hold structure, by parent. Inside <data>, anything may occur.
_CHILDREN = {
    "": {"graphml", "gexf"},
    "graphml": {"graph"},
    "gexf": {"graph"},
    "graph": {"node", "edge", "nodes", "edges"},
    "nodes": {"node"},
    "edges": {"edge"},
    "node": {"graph", "node", "nodes", "edges", "edge"},
    "edge": {"graph"},
}
_STRUCTURE = set().union(*_CHILDREN.values())
_DECLARATION = re.compile(r"\A\s*<\?xml\s[^>]*>")
_EXTERNAL_DTD = re.compile(r"<!DOCTYPE\s[^<>\[]*>")


def parse(text: str, options: ReadOptions, notify: Notify) -> Iterator[Graph]:
    graphs: list[Declared] = []
    parents = [""]

    def start(tag: str, attributes: dict[str, str]) -> None:
        check_depth(len(parents))
        parent, name = parents[-1], tag.rpartition(":")[2].lower()
        if name not in _CHILDREN.get(parent, ()):
            if parent != "data":
                _check_ignorable(name, parent)
            name = "data" if parent == "data" or name in ("data", "default") else name
        elif name == "graph" and len(parents) == 2:
            graphs.append(Declared())
        elif name == "node":
            graphs[-1].node(attributes.get("id"))
        elif name == "edge":
            graphs[-1].edge(attributes.get("source"), attributes.get("target"))
        parents.append(name)

    def doctype(*_: object) -> None:
        raise InputError("the DOCTYPE has declarations of its own; XML entities are never expanded")

    parser = expat.ParserCreate()
    parser.StartElementHandler = start
    parser.EndElementHandler = lambda _: parents.pop()
    parser.StartDoctypeDeclHandler = doctype
    # The text is decoded already. And while a DTD is named, expat drops an unknown entity from
    # an id without a word, which could merge two nodes.
    for prolog in _DECLARATION, _EXTERNAL_DTD:
        text = prolog.sub(lambda match: "\n" * match[0].count("\n"), text, count=1)
    try:
        parser.Parse(text.encode(errors="replace"), True)
    except expat.ExpatError as error:
        raise InputError(f"line {error.lineno}: bad XML: {expat.ErrorString(error.code)}") from None
    except InputError as error:
        raise InputError(f"line {parser.CurrentLineNumber}: {error}") from None
    return (declared.graph(options, notify) for declared in graphs)


def _check_ignorable(name: str, parent: str) -> None:
    if not parent:
        raise InputError(f"the root element <{name:.40}> is neither <graphml> nor <gexf>")
    if name in ("hyperedge", "endpoint"):
        raise hyperedge()
    if name in ("locator", "include"):
        raise InputError(f"<{name}> points to a part of the graph elsewhere, which is not fetched")
    if name in _STRUCTURE:
        raise InputError(f"<{name}> does not belong inside <{parent:.40}>")
