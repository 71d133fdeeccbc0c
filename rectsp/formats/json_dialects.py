"""Other programs' JSON as node-link documents: Cytoscape's, JSON Graph Format and ELK's."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any, TypeAlias

from ..core.errors import InputError
from .declared import flipped, hyperedge

Document: TypeAlias = dict[str, Any]

# Keys that JSON itself cannot have, for what is no attribute.
AT, PARENT, BY_ID = object(), object(), object()
_NOT_READ = {
    "adjacency": "networkx's adjacency data",
    "children": "a tree of nested children, or ELK JSON with no edges",
    "_subgraph_cnt": "Graphviz's JSON",
    "numberVerification": "Cytoscape's CX",
    "CXVersion": "Cytoscape's CX",
    "_outV": "GraphSON",
    "outE": "GraphSON",
    "features": "GeoJSON",
    "cells": "JointJS or a notebook",
    "nodeDataArray": "GoJS",
    "w": "graphlib's or dagre's JSON",
    "tail": "Graphviz's JSON",
}


def not_read(value: Any, lack: str) -> InputError:
    """Say what a value lacks, and whose format it is if its keys tell."""
    name = next((_NOT_READ[key] for key in _NOT_READ if key in _record(value)), None)
    return InputError(
        f"{lack}; this looks like {name}, which rectsp does not read" if name else lack
    )


def is_graph(value: Any) -> bool:
    return isinstance(value, dict) and ("links" in value or "edges" in value)


def documents(value: Any) -> Iterator[Any]:
    """Each graph in a top-level value."""
    several = isinstance(value, list) and value and all(map(_is_document, value))
    for document in value if several else [value]:
        top = _record(document)
        if "elements" in top and not is_graph(top):
            yield _cytoscape(top["elements"], top)
        elif _is_cytoscape(document):
            yield _cytoscape(document, top)
        elif "children" in top and "nodes" not in top and (elk := _elk(top)):
            yield elk
        elif is_graph(top) and not isinstance(top.get("nodes"), dict):
            yield top
        elif isinstance(top.get("graphs"), list):
            yield from map(_json_graph, top["graphs"])
        elif isinstance(top.get("nodes"), dict):
            yield _json_graph(top)
        elif "nodes" not in top and isinstance(top.get("graph"), dict):
            yield _json_graph(top["graph"])
        else:
            yield {"edges": document} if isinstance(document, list) else document


def _is_document(value: Any) -> bool:
    return is_graph(value) or (
        "source" not in (top := _record(value)) and bool({"elements", "graph"} & top.keys())
    )


def _record(value: Any) -> dict[Any, Any]:
    return value if isinstance(value, dict) else {}


def _items(owner: Any, key: str) -> list[Any]:
    if not isinstance(items := _record(owner).get(key) or [], list):
        raise InputError(f'"{key}" must be a list')
    return items


def _is_cytoscape(value: Any) -> bool:
    lists = [value] if isinstance(value, list) else map(_record(value).get, ("nodes", "edges"))
    elements = [_record(e) for items in lists if isinstance(items, list) for e in items[:100]]
    return bool(elements) and all(
        {"id", "source"} & _record(e.get("data")).keys() and not {"id", "source", "from"} & e.keys()
        for e in elements
    )


def _cytoscape(elements: Any, top: Document) -> dict[Any, Any]:
    groups: list[tuple[str | None, Document]]
    if isinstance(elements, dict):
        groups = [(g, _record(e)) for g in ("nodes", "edges") for e in _items(elements, g)]
    else:
        groups = [(None, _record(e)) for e in _items({"elements": elements}, "elements")]
    nodes: list[dict[Any, Any]] = []
    edges = []
    for group, element in groups:
        data = dict(_record(element.get("data")))
        if classes := element.get("classes"):
            data.setdefault("classes", classes)
        group = group or element.get("group")
        if group == "edges" or (group is None and {"source", "target"} <= data.keys()):
            edges.append(data)
        else:
            at = flipped(*map(_record(element.get("position")).get, "xy"))
            nodes.append({"id": None, PARENT: data.pop("parent", None), AT: at} | data)
    # networkx writes ends as each node's "value", which its "id" need not spell.
    ids = {str(node["id"]) for node in nodes}
    by_value = {repr(node["value"]): node["id"] for node in nodes if "value" in node}
    for edge in edges:
        for end in {"source", "target"} & edge.keys():
            if str(edge[end]) not in ids:
                edge[end] = by_value.get(repr(edge[end]), edge[end])
    pairs = top.get("data")
    if isinstance(pairs, list):  # networkx again
        pairs = {str(p[0]): p[1] for p in pairs if isinstance(p, list) and len(p) == 2}
    kinds = {"directed": top.get("directed", True), "multigraph": top.get("multigraph")}
    return kinds | {"graph": pairs, "nodes": nodes, "edges": edges, BY_ID: True}


def _json_graph(graph: Any) -> dict[Any, Any]:
    def flat(item: Any) -> Any:
        if not isinstance(_record(item).get("metadata"), dict):
            return item
        return item["metadata"] | {key: item[key] for key in item if key != "metadata"}

    if not (
        isinstance(graph, dict)
        and (
            is_graph(graph)
            or "nodes" in graph
            or not graph.keys() - {"id", "label", "type", "directed", "metadata"}
        )
    ):
        raise not_read(graph, 'not JSON Graph Format: a graph has no "nodes" and no "edges"')
    if graph.get("hyperedges"):
        raise hyperedge()
    if isinstance(nodes := graph.get("nodes"), dict):  # version 2
        nodes = [_record(flat(node)) | {"id": id} for id, node in nodes.items()]
    else:
        nodes = [*map(flat, _items(graph, "nodes"))]
    edges = [*map(flat, _items(graph, "edges") or _items(graph, "links"))]
    rest = flat({k: v for k, v in graph.items() if k not in ("nodes", "edges", "links")})
    directed = rest.pop("directed", True)
    return {
        "directed": directed,
        "graph": rest,
        "nodes": nodes,
        "edges": edges,
        BY_ID: is_graph(graph) and "links" not in graph,
    }


def _elk(root: Document) -> dict[Any, Any] | None:
    """Nodes and edges lie at any depth, and an edge may end at a port."""

    def labelled(item: Document, *structure: str) -> dict[Any, Any]:
        texts = [_record(label).get("text") for label in _items(item, "labels")]
        rest = {key: item[key] for key in item if key not in ("labels", *structure)}
        return rest | ({"label": texts[0]} if texts else {})

    nodes, edges, owner = [], list[Document](), dict[str, Any]()
    pending: list[tuple[Document, Any, float, float]] = [(root, None, 0, 0)]
    for item, parent, x, y in pending:
        edges += map(_record, _items(item, "edges"))
        if item is not root:
            corner, size = (flipped(*map(item.get, keys)) for keys in ("xy", ("width", "height")))
            x, y = (x + corner[0], y + corner[1]) if corner else (x, y)
            at = corner and size and (x + size[0] / 2, y + size[1] / 2)
            nodes.append(
                labelled(item, "children", "edges", "ports", "x", "y") | {PARENT: parent, AT: at}
            )
            owner |= {
                str(_record(port).get("id")): item.get("id") for port in _items(item, "ports")
            }
        inside = None if item is root else item.get("id")
        pending += ((_record(child), inside, x, y) for child in _items(item, "children"))
    if not any("edges" in item for item, *_ in pending):
        return None
    for e, edge in enumerate(edges):
        edges[e] = labelled(edge, "sources", "targets", "sections")
        for end in "source", "target":
            ids = _items(edge, end + "s") or [edge.get(end)]
            if len(ids) > 1:
                raise hyperedge()
            edges[e][end] = owner.get(str(ids[0]), ids[0])
    return {"directed": True, "nodes": nodes, "edges": edges, BY_ID: True}
