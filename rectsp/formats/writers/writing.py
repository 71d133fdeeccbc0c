"""Write a drawing, or a bare graph, in a format that our readers and other tools take."""

from __future__ import annotations

import json
import math
import os
import re
from collections.abc import Callable, Iterator, Sequence
from html import escape
from numbers import Integral
from typing import Any, TypeAlias

from ...core.errors import InputError
from ...core.graph import Graph
from ..detect import EXTENSIONS
from ..graph6 import encode_graph6, encode_sparse6
from ..tables.headers import end_columns
from .atomic import write_atomically
from .names import texts
from .svg import FORMAT_VERSION, box_width, svg

__all__ = ["DRAWING_FORMATS", "GRAPH_FORMATS", "format_for", "render", "write", "write_atomically"]

Points: TypeAlias = Sequence[tuple[int, int]] | None

DRAWING_FORMATS = ("svg", "json", "graphml", "dot")
GRAPH_FORMATS = ("edgelist", "csv", "sparse6", "graph6", "json", "graphml", "dot", "gml")
_EXTENSIONS = {".svg": "svg"} | {e: f for e, f in EXTENSIONS.items() if e != ".graphmlz"}


def format_for(path: str | os.PathLike[str], drawing: bool) -> str:
    allowed = DRAWING_FORMATS if drawing else GRAPH_FORMATS
    format = _EXTENSIONS.get(os.path.splitext(path)[1].lower())
    if format is None or format not in allowed:
        known = ", ".join(e for e, f in _EXTENSIONS.items() if f in allowed)
        what = "drawing" if drawing else "graph"
        raise InputError(f"{os.fspath(path)}: to hold a {what}, the name must end in {known}")
    return format


def write(path: str | os.PathLike[str], graph: Graph, points: Points) -> None:
    """Raises InputError for a wrong extension, and OSError if the file cannot be written."""
    write_atomically(path, render(graph, points, format_for(path, points is not None)))


def render(graph: Graph, points: Points, format: str) -> str:
    """`points` go by vertex number, y upward. None writes the graph alone."""
    allowed = GRAPH_FORMATS if points is None else DRAWING_FORMATS
    if format not in allowed:
        raise InputError(f"the output format is one of {', '.join(allowed)}, not {format!r}")
    if points is not None and format == "svg":
        return svg(graph, points)
    return "\n".join(_WRITERS[format](graph, points)) + "\n"


def _table(graph: Graph, header: str, delimiter: str) -> Iterator[str]:
    names = graph.all_names()
    cells = texts(names)
    # Quotes tell the reader that a name is meant as it stands.
    if not all(isinstance(name, Integral) for name in names):
        words = all(re.fullmatch(r"[^\W\d]\w*", cell) for cell in cells)
        words = words and not end_columns([cells[v] for v in graph.ends[:20]])
        cells = cells if words else ['"' + cell.replace('"', '""') + '"' for cell in cells]
    yield header
    alone = set(range(graph.n))
    for u, v in graph.pairs():
        alone -= {u, v}
        # The other way round, this edge would pass for a repeated header.
        u, v = (v, u) if cells[u] == '"source"' else (u, v)
        yield f"{cells[u]}{delimiter}{cells[v]}"
    for v in sorted(alone):
        yield f"{cells[v]}{delimiter}".rstrip(" ")


def _json(graph: Graph, points: Points) -> Iterator[str]:
    names = graph.all_names()
    ids = [_json_id(name) for name in names]
    if None in ids:
        ids = [json.dumps(text) for text in texts(names)]
    places = [f', "x": {x}, "y": {y}' for x, y in points] if points else [""] * graph.n
    multigraph = len({frozenset(pair) for pair in graph.pairs()}) < graph.m
    yield f'{{"format": {FORMAT_VERSION}, "directed": false, '
    yield f' "multigraph": {json.dumps(multigraph)}, "graph": {{}},\n "nodes": ['
    yield ",\n".join(f'  {{"id": {id}{place}}}' for id, place in zip(ids, places, strict=True))
    yield ' ],\n "edges": ['
    yield ",\n".join(f'  {{"source": {ids[u]}, "target": {ids[v]}}}' for u, v in graph.pairs())
    yield " ]}"


def _json_id(name: Any) -> str | None:
    """The name in JSON, if it comes back from there as itself."""
    parts = [name]
    for part in parts:
        if isinstance(part, tuple):
            parts += part
        elif not (
            isinstance(part, str | Integral) or (isinstance(part, float) and math.isfinite(part))
        ):
            return None
    return json.dumps(name, default=int)


def _graphml(graph: Graph, points: Points) -> Iterator[str]:
    ids = [escape(text) for text in texts(graph.all_names())]
    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
    yield '  <key id="format" for="graph" attr.name="rectsp_format" attr.type="int"/>'
    for axis in "xy" if points is not None else "":
        yield f'  <key id="{axis}" for="node" attr.name="{axis}" attr.type="int"/>'
    yield '  <graph edgedefault="undirected">'
    yield f'    <data key="format">{FORMAT_VERSION}</data>'
    for v, id in enumerate(ids):
        data = '<data key="x">{}</data><data key="y">{}</data>'.format(*points[v]) if points else ""
        yield f'    <node id="{id}">{data}</node>' if data else f'    <node id="{id}"/>'
    for u, v in graph.pairs():
        yield f'    <edge source="{ids[u]}" target="{ids[v]}"/>'
    yield "  </graph>\n</graphml>"


def _dot(graph: Graph, points: Points) -> Iterator[str]:
    names = texts(graph.all_names())
    ids = ['"' + name.replace("\\", "\\\\").replace('"', '\\"') + '"' for name in names]
    step = max(map(box_width, names), default=0) + 28  # in points, as `neato -n` takes them
    yield f"graph {{\n  graph [rectsp_format={FORMAT_VERSION}];"
    if points is not None:
        yield "  node [shape=box, style=rounded, width=0.36, height=0.36, margin=0.05,"
        yield '        fontname="Helvetica", fontsize=12];'
    for v, id in enumerate(ids):
        settings = [f'pos="{points[v][0] * step},{points[v][1] * 54}"'] if points else []
        # Graphviz expands entities in a label, and hides a name that starts with %.
        if re.search(r'[&\\]|^"%', id):
            settings.append(f"label={id.replace('&', '&amp;')}")
        yield f"  {id} [{', '.join(settings)}];" if settings else f"  {id};"
    for u, v in graph.pairs():
        yield f"  {ids[u]} -- {ids[v]};"
    yield "}"


def _gml(graph: Graph, _: Points) -> Iterator[str]:
    yield "graph ["
    if len({frozenset(pair) for pair in graph.pairs()}) < graph.m:
        yield "  multigraph 1"
    for v, text in enumerate(texts(graph.all_names())):
        label = re.sub(r'[^ -~]|["&]', lambda match: f"&#{ord(match[0])};", text)
        yield f'  node [ id {v} label "{label}" ]'
    for u, v in graph.pairs():
        yield f"  edge [ source {u} target {v} ]"
    yield "]"


_WRITERS: dict[str, Callable[[Graph, Points], Iterator[str]]] = {
    "edgelist": lambda graph, _: _table(graph, "# source target", " "),
    "csv": lambda graph, _: _table(graph, "source,target", ","),
    "sparse6": lambda graph, _: iter([encode_sparse6(graph)]),
    "graph6": lambda graph, _: iter([encode_graph6(graph)]),
    "json": _json,
    "graphml": _graphml,
    "dot": _dot,
    "gml": _gml,
}
