"""Split a graph of degree at most 4 into blocks, and walk the tree that they form."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from ..core.graph import Graph
from ..core.kernel import NONE, Ints, as_list, blank, ints, jitable, kernel, like
from .chains import Chains, contract
from .locality import localised
from .planarity import embed
from .spq import Tree, decompose
from .spqr import spqr_tree

INDEPENDENT_PARALLEL = "independent-parallel"
SERIES_PARALLEL = "series-parallel"
RIGID = "rigid"


@dataclass(eq=False)
class Block:
    """A biconnected piece with a cycle, its vertices numbered afresh."""

    ends: Ints
    vertices: Sequence[int]  # their numbers in the whole graph
    edges: Sequence[int]
    corners: list[int]  # shared with another such block, which needs a 270° angle there

    @cached_property
    def chains(self) -> Chains:
        return localised(self._contract(NONE))

    @cached_property
    def tree(self) -> Tree:
        return decompose(self.chains, len(self.edges), 0)

    @cached_property
    def kind(self) -> str:
        if not self.tree.series_parallel:
            return RIGID
        return INDEPENDENT_PARALLEL if self.tree.shared_pole == NONE else SERIES_PARALLEL

    @cached_property
    def clockwise(self) -> Ints | None:
        """An embedding of the ways of `chains`, if there is one."""
        return embed(self.chains.poles, len(self.chains.vertex))

    @property
    def planar(self) -> bool:
        return self.kind != RIGID or self.clockwise is not None

    def chains_from(self, gate: int) -> Chains:
        return self.chains if gate == NONE else self._contract(gate)

    def tree_at(self, chains: Chains, root: int) -> Tree:
        if root == 0 and chains is self.chains:
            return self.tree
        return decompose(chains, len(self.edges), root)

    def spqr_at(self, chains: Chains, root: int) -> Tree | None:
        """`spqr_tree` for any chains of this block, which is embedded only once."""
        if len(chains.length) == 1:  # a cycle
            return self.tree_at(chains, 0)
        if self.clockwise is None:
            return None
        return spqr_tree(chains, root, _carry_over(self.clockwise, self.chains, chains))

    def _contract(self, gate: int) -> Chains:
        return contract(self.ends, len(self.vertices), like(self.ends, self.corners), gate)


def as_one_block(graph: Graph) -> Block:
    """If its kind is not RIGID, the graph really is one block."""
    return Block(graph.ends, range(graph.n), range(graph.m), [])


class BlockForest:
    """The blocks by number. `cyclic` holds those that are not bridges."""

    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self._labels, self.count = _label_blocks(graph.ends, graph.n)

    @cached_property
    def ends(self) -> list[int]:
        return as_list(self.graph.ends)

    @cached_property
    def edges(self) -> list[list[int]]:
        edges: list[list[int]] = [[] for _ in range(self.count)]
        for edge, label in enumerate(as_list(self._labels)):
            edges[label].append(edge)
        return edges

    @cached_property
    def at(self) -> list[list[int]]:
        """The blocks at each vertex, bridges last."""
        at: list[list[int]] = [[] for _ in range(self.graph.n)]
        for label in sorted(range(self.count), key=lambda label: len(self.edges[label]) == 1):
            for v in self.vertices(label):
                at[v].append(label)
        return at

    @cached_property
    def cyclic(self) -> dict[int, Block]:
        if self.count == self.graph.m:
            return {}
        return {i: self._block(i) for i, edges in enumerate(self.edges) if len(edges) > 1}

    def vertices(self, label: int) -> list[int]:
        ends = self.ends
        return list(dict.fromkeys(ends[2 * e + i] for e in self.edges[label] for i in (0, 1)))

    def walk(self, root: int) -> dict[int, int]:
        """The blocks that `root` reaches, nearest first, each with its gate towards `root`."""
        gates, queue = {root: NONE}, [root]
        for label in queue:
            for v in self.vertices(label):
                for other in self.at[v]:
                    if other not in gates:
                        gates[other] = v
                        queue.append(other)
        return gates

    def _block(self, label: int) -> Block:
        vertices, edges = self.vertices(label), self.edges[label]
        local = {v: i for i, v in enumerate(vertices)}
        ends = [local[self.ends[2 * e + i]] for e in edges for i in (0, 1)]
        corners = [
            i
            for i, v in enumerate(vertices)
            if len(self.at[v]) == 2 and len(self.edges[self.at[v][1]]) > 1
        ]
        return Block(like(self.graph.ends, ends), vertices, edges, corners)


@kernel
def _carry_over(clockwise: Ints, old: Chains, new: Chains) -> Ints:
    """The same embedding for other chains, which may also end at a gate of degree 2."""
    way_of, result = blank(len(new.onward)), ints(len(new.start), NONE)
    for way, dart in enumerate(new.start):
        way_of[dart] = way
    for way, dart in enumerate(old.start):
        result[way_of[dart]] = way_of[old.start[clockwise[way]]]
    if result[0] == NONE:
        result[0], result[2] = 2, 0
    return result


@jitable
def darts_by_vertex(ends: Ints, n: int) -> tuple[Ints, Ints]:
    """Four slots a vertex for the darts that leave it, and the degrees, which are at most 4."""
    out, degree = ints(4 * n, NONE), ints(n, 0)
    for dart in range(len(ends)):
        v = ends[dart]
        out[4 * v + degree[v]] = dart
        degree[v] += 1
    return out, degree


@kernel
def _label_blocks(ends: Ints, n: int) -> tuple[Ints, int]:
    """Hopcroft and Tarjan's depth-first search. A loop is a block of its own."""
    out, unseen = darts_by_vertex(ends, n)
    label, open_edges = ints(len(ends) // 2, NONE), ints(len(ends) // 2, 0)
    depth, low, entry = ints(n, NONE), ints(n, 0), ints(n, NONE)
    count = height = 0
    for start in range(n):
        if depth[start] != NONE:
            continue
        v, depth[start] = start, 0
        while unseen[v] or v != start:
            if unseen[v]:
                unseen[v] -= 1
                dart = out[4 * v + unseen[v]]
                w = ends[dart ^ 1]
                if w == v and dart & 1:
                    label[dart >> 1] = count
                    count += 1
                elif depth[w] < depth[v] and dart ^ 1 != entry[v]:
                    open_edges[height] = dart >> 1
                    height += 1
                    if depth[w] == NONE:
                        depth[w] = low[w] = depth[v] + 1
                        entry[w], v = dart, w
                    else:
                        low[v] = min(low[v], depth[w])
                continue
            parent = ends[entry[v]]
            low[parent] = min(low[parent], low[v])
            if low[v] >= depth[parent]:
                while label[entry[v] >> 1] == NONE:
                    height -= 1
                    label[open_edges[height]] = count
                count += 1
            v = parent
    return label, count
