"""A graph from a format that lists its nodes and refers to them by id."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Sequence
from typing import Any, NamedTuple
from unicodedata import normalize

from ..core.details import Attributes, Details, Link, Position, position
from ..core.errors import InputError
from ..core.graph import Graph, from_pairs
from .limits import MAX_DEPTH, check_size
from .options import Notify, ReadOptions

VERSION_KEY = "rectsp_format"
PARENT_KEY = "rectsp_parent"  # in JSON, which has no groups of its own
_LABELS = ("label", "Label", "LABEL", "name", "Name", "NAME", "shared name", "shared_name")


class Node(NamedTuple):
    attributes: Attributes
    at: Position | None = None  # by the format's own means, not by attributes such as x and y
    parent: Hashable = None
    is_group: bool = False


class Edge(NamedTuple):
    source: Hashable
    target: Hashable
    attributes: Attributes
    directed: bool | None = None  # None: as the graph is
    bends: Sequence[Position] = ()  # in the same frame as `Node.at`
    id: Hashable = None


class Declared:
    """Readers add nodes and edges, and put what they know of the whole graph in `details`."""

    def __init__(self, format: str) -> None:
        self.nodes: dict[Hashable, Node] = {}
        self.edges: list[Edge] = []
        self.details = Details(format=format)
        self.edited = False  # by a program that moves nodes and leaves our x and y as they were

    def node(self, id: Hashable, node: Node) -> None:
        if id is None:
            raise InputError("a node has no id")
        if id in self.nodes:
            raise InputError(f"two nodes have the id {id!r:.60}")
        self.nodes[id] = node

    def edge(self, edge: Edge) -> None:
        if edge.source is None or edge.target is None:
            raise InputError(f"an edge has no {'source' if edge.source is None else 'target'}")
        self.edges.append(edge)

    def graph(self, options: ReadOptions, notify: Notify) -> Graph:
        """The ids name the vertices."""
        check_size(len(self.nodes), len(self.edges))
        graph = from_pairs((edge[:2] for edge in self.edges), self.nodes, options.multigraph)
        extra = graph.names[len(self.nodes) :]
        if self.nodes and extra:
            known = {_plain(id): id for id in self.nodes}
            for id in extra:
                if (near := known.get(_plain(id))) is not None:
                    raise InputError(
                        f"an edge ends at {id!a:.60}, but the node is spelled {near!a:.60}"
                    )
            notify(
                f"added {len(extra):,} undeclared node(s) that edges refer to, "
                f"first {extra[0]!r:.60}"
            )
        self._describe(graph, [*self.nodes.values(), *(Node({}) for _ in extra)])
        return graph._replace(details=self.details)

    def _describe(self, graph: Graph, nodes: list[Node]) -> None:
        details, number = self.details, {id: v for v, id in enumerate(graph.names)}
        details.ids, details.nodes = graph.names, [node.attributes for node in nodes]
        details.labels = _if_any([label_in(data) if data else None for data in details.nodes])
        details.positions = _if_any([data and _position_in(data) for data in details.nodes])
        own = VERSION_KEY in details.attributes and details.positions and not self.edited
        native = not own and any(node.at for node in nodes)
        if native:
            details.positions = [node.at for node in nodes]
        details.links = [
            Link(number[u], number[v], details.directed if directed is None else directed, data,
                 bends if native else (data and bends_in(data)) or (), id)
            for u, v, data, directed, bends, id in self.edges
        ]  # fmt: skip
        parents = [number.get(node.parent) for node in nodes]
        groups = {v for v, node in enumerate(nodes) if node.is_group}
        groups.update(v for v in parents if v is not None)
        if groups and _is_forest(parents):
            details.parents, details.boxes = parents, groups.difference(graph.ends)


def label_in(attributes: Attributes) -> str | None:
    for key in _LABELS:
        if isinstance(value := attributes.get(key), str | int | float) and str(value).strip():
            return str(value)
    return None


def bends_in(attributes: Attributes) -> list[Position]:
    """The attribute `bends`: pairs, or "x y x y" as OGDF has it."""
    value = attributes.get("bends")
    if isinstance(value, str):
        words = value.split()
        value = [words[i : i + 2] for i in range(0, len(words), 2)]
    return points(value) if isinstance(value, list) else []


def points(values: Iterable[Any]) -> list[Position]:
    return [at for value in values if (at := position(value))]


def flipped(x: Any, y: Any) -> Position | None:
    """A position from a format in which y grows downward."""
    return (at := position((x, y))) and (at[0], 0.0 - at[1])


def _position_in(attributes: Attributes) -> Position | None:
    if "x" in attributes:
        return position((attributes["x"], attributes.get("y")))
    return position(attributes.get("pos"))


def _if_any(values: list[Any]) -> list[Any]:
    return [value or None for value in values] if any(values) else []


def _is_forest(parents: list[int | None]) -> bool:
    level = set(parents)
    for _ in range(MAX_DEPTH):
        level = {parents[v] for v in level if v is not None}
    return not level


def _plain(id: Hashable) -> str:
    return " ".join(normalize("NFKC", str(id)).casefold().split())


def hyperedge() -> InputError:
    return InputError("hyperedges are not supported: an edge must have exactly two ends")
