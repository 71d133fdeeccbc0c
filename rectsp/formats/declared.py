"""A graph from a format that lists its nodes and refers to them by id."""

from collections.abc import Hashable, Sequence
from unicodedata import normalize

from ..core.errors import InputError
from ..core.graph import Graph, from_pairs
from .limits import check_size
from .options import Notify, ReadOptions


class Declared:
    def __init__(self) -> None:
        self.labels: dict[Hashable, Hashable] = {}
        self.edges: list[Sequence[Hashable]] = []

    def node(self, id: Hashable, label: Hashable = None) -> None:
        if id is None:
            raise InputError("a node has no id")
        if id in self.labels:
            raise InputError(f"two nodes have the id {id!r:.60}")
        self.labels[id] = label

    def edge(self, source: Hashable, target: Hashable) -> None:
        if source is None or target is None:
            raise InputError(f"an edge has no {'source' if source is None else 'target'}")
        self.edges.append((source, target))

    def graph(self, options: ReadOptions, notify: Notify) -> Graph:
        """Labels name the vertices if each has its own; otherwise ids do."""
        check_size(len(self.labels), len(self.edges))
        graph = from_pairs(self.edges, self.labels, options.multigraph)
        if self.labels and (extra := graph.n - len(self.labels)):
            first = graph.names[len(self.labels)]
            known = {_plain(id): id for id in self.labels}
            for id in graph.names[len(self.labels) :]:
                if (near := known.get(_plain(id))) is not None:
                    raise InputError(
                        f"an edge ends at {id!a:.60}, but the node is spelled {near!a:.60}"
                    )
            notify(f"added {extra:,} undeclared node(s) that edges refer to, first {first!r:.60}")
        usable = set(self.labels.values()) - {None, ""}
        return graph._replace(names=list(self.labels.values())) if len(usable) == graph.n else graph


def _plain(id: Hashable) -> str:
    return " ".join(normalize("NFKC", str(id)).casefold().split())


def hyperedge() -> InputError:
    return InputError("hyperedges are not supported: an edge must have exactly two ends")
