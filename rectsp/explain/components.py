"""The rooted SPQ*-tree as users see it: components with their poles and sets."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

from ..core.graph import Edge, Graph
from ..core.kernel import NONE, as_list, with_lists
from ..decide import polynomial
from ..decompose.blocks import INDEPENDENT_PARALLEL, Block
from ..decompose.chains import darts_of
from ..decompose.spq import Q
from ..spirality import linear
from ..spirality.spirality_set import SpiralitySet
from .empty_sets import RootedBlock, chain_of, chain_set
from .names import show

DEEPEST_INDENT = 24  # below this the depth is printed as a number


@dataclass(eq=False)
class Component:
    """A node of the tree. The root is the reference chain, and its one child is the rest."""

    kind: str  # "Q*", "S" or "P"
    poles: tuple[Any, Any]
    spiralities: SpiralitySet
    children: list[Component] = field(default_factory=list, repr=False)
    path: list[Any] = field(default_factory=list, repr=False)  # a Q*-node's vertices, in order
    _labels: tuple[Any, Any] | None = field(default=None, repr=False)  # of the poles

    def __iter__(self) -> Iterator[Component]:
        """This component and all below it, each before its children."""
        return (component for component, _ in self._descend())

    def edges(self) -> list[Edge]:
        """The edges of the pertinent graph. For the root, those of the reference chain."""
        chains = [self] if self.path else self
        return [edge for c in chains for edge in zip(c.path, c.path[1:], strict=False)]

    def __str__(self) -> str:
        return "\n".join(
            node_line(depth, c.kind, c._labels or c.poles, c.spiralities, max(len(c.path) - 1, 0))
            for c, depth in self._descend()
        )

    def _descend(self) -> Iterator[tuple[Component, int]]:
        pending = [(self, 0)]
        while pending:
            component, depth = pending.pop()
            yield component, depth
            pending += ((child, depth + 1) for child in reversed(component.children))


def component_tree(graph: Graph, block: Block, root_edge: int = NONE) -> Component:
    """Rooted at the chain of `root_edge`, else at a chain that can be on the outer face."""
    chains, ends = with_lists(block.chains), as_list(block.ends)
    root = drawable_root(block) if root_edge == NONE else chain_of(chains, root_edge)
    rooted = RootedBlock(block, root)
    tree = with_lists(rooted.tree)
    names = [graph.name(v) for v in block.vertices]

    def between(kind: str, u: int, v: int, values: SpiralitySet) -> Component:
        labels = graph.label(block.vertices[u]), graph.label(block.vertices[v])
        return Component(kind, (names[u], names[v]), values, _labels=labels)

    def chain(way: int, values: SpiralitySet) -> Component:
        darts = darts_of(chains, way)
        component = between("Q*", ends[darts[0]], ends[darts[-1] ^ 1], values)
        component.path = [names[ends[dart]] for dart in [*darts, darts[-1] ^ 1]]
        return component

    def node(x: int) -> Component:
        if tree.kind[x] == Q:
            return chain(tree.way[x], rooted.set_of(x))
        u, v = (chains.vertex[tree.poles[tree.way[x] ^ end]] for end in (0, 1))
        return between("QSP"[tree.kind[x]], u, v, rooted.set_of(x))

    nodes = [node(x) for x in range(len(tree.kind))]
    for x, component in enumerate(nodes):
        component.children = nodes[tree.first[x] : tree.first[x + 1]]
    reference = chain(2 * root, chain_set(block.chains, root))
    reference.children = nodes[:1]
    return reference


def drawable_root(block: Block) -> int:
    """A chain that can lie on the outer face, or else chain 0."""
    if block.kind != INDEPENDENT_PARALLEL:
        return max(polynomial.drawable_root(block), 0)
    rooted = RootedBlock(block, 0)
    if not len(rooted.inside):
        return 0
    return max(int(linear.drawable_root(rooted.tree, rooted.chains, rooted.inside)), 0)


def node_line(depth: int, kind: str, poles: Iterable[Any], values: object, edges: int) -> str:
    """`edges` is 0 unless the node is a chain."""
    indent = "| " * min(depth, DEEPEST_INDENT) + f"({depth}) " * (depth > DEEPEST_INDENT)
    size = f"  {edges} edge{'s' * (edges > 1)}" if edges else ""
    return f"{indent}{kind} {' .. '.join(map(show, poles))}  {values}{size}"
