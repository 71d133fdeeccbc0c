"""Where a series-parallel block fails, and the parts of it that may fail by themselves."""

from collections.abc import Iterator
from typing import NamedTuple

from ..core.kernel import NONE, Ints, ints, kernel, like, with_lists
from ..decide import profiles
from ..decide.parts import Part, Profiler
from ..decompose.blocks import INDEPENDENT_PARALLEL, Block
from ..decompose.chains import Chains
from ..decompose.spq import P, Q, S, Tree
from ..spirality import linear
from ..spirality.sets import EMPTY
from ..spirality.spirality_set import SpiralitySet


class Clash(NamedTuple):
    """Parallel branches that cannot be drawn side by side, or a chain that cannot close."""

    poles: tuple[int, int]  # vertices of the whole graph
    sets: list[SpiralitySet]
    at_root: bool  # then the first set is the reference chain's
    shared_poles: bool  # then the paper's lemmas do not say what the sets would need


class RootedBlock:
    """A series-parallel block under one root, with the set of each component."""

    def __init__(self, block: Block, root: int) -> None:
        self.block, self.chains = block, block.chains
        self.tree = block.tree_at(self.chains, root)
        self.parts: dict[int, Part] | None = None
        if block.kind == INDEPENDENT_PARALLEL:
            self.inside = linear.inside_sets(self.tree, self.chains)
        else:
            self.parts = dict(Profiler(with_lists(self.chains)).upward(with_lists(self.tree)))
            marks = [0 if self.parts[x].profile else EMPTY for x in range(len(self.parts))]
            self.inside = like(block.ends, marks)

    def set_of(self, x: int) -> SpiralitySet:
        if self.parts is None:
            return SpiralitySet.unpack(int(self.inside[x]))
        return SpiralitySet(profiles.spiralities(self.parts[x].profile))

    def reference_set(self) -> SpiralitySet:
        return SpiralitySet.unpack(int(linear.set_of_chain(self.chains, self.tree.root)))

    def vertex(self, branch: int) -> int:
        return self.block.vertices[self.chains.vertex[branch]]

    def clash(self, x: int) -> Clash:
        """At the P-node x, or at the root if x is NONE."""
        tree = self.tree
        if x == NONE:
            u, v = self.chains.poles[2 * tree.root : 2 * tree.root + 2]
            rest = range(min(len(tree.kind), 1))
            if rest and tree.kind[0] == P:
                rest = range(tree.first[0], tree.first[1])
            sets = [self.reference_set(), *map(self.set_of, rest)]
        else:
            u, v = tree.poles[tree.way[x]], tree.poles[tree.way[x] ^ 1]
            sets = [self.set_of(child) for child in range(tree.first[x], tree.first[x + 1])]
        return Clash((self.vertex(u), self.vertex(v)), sets, x == NONE, self.parts is not None)


def suspects(block: Block) -> Iterator[tuple[Clash, Ints]]:
    """Clashes, each with edges of the block around it, small ones first. None is sure to fail.

    An empty set only says that the outer face must lie inside that component. So try the
    component alone, then on a cycle, then with a second such component, then ever more around it.
    """
    rooted = RootedBlock(block, 0)
    x, y = _first_empty(rooted.tree, rooted.inside)
    if x == NONE and len(rooted.tree.kind):  # the root hides the clash; look from the far end
        rooted = RootedBlock(block, int(rooted.tree.way[-1]) >> 1)
        x, y = _first_empty(rooted.tree, rooted.inside)
    clash, tree, chains = rooted.clash(x), rooted.tree, rooted.chains
    if x == NONE:
        yield clash, ints(0, 0)
        return
    parent, size, distance = _measure(tree, chains)
    yield clash, _thin(tree, chains, parent, distance, x, x, False)
    yield clash, _thin(tree, chains, parent, distance, x, x, True)
    if y != NONE:
        yield rooted.clash(y), _thin(tree, chains, parent, distance, y, y, False)
        yield clash, _thin(tree, chains, parent, distance, x, y, True)
    while (x := _twice_as_large(parent, size, x)) != NONE:
        yield clash, _thin(tree, chains, parent, distance, x, x, True)


@kernel
def _first_empty(tree: Tree, inside: Ints) -> tuple[int, int]:
    """Up to two nodes that are empty although their children are not."""
    x = NONE
    for node in range(len(inside) - 1, -1, -1):
        fresh = inside[node] == EMPTY
        for child in range(tree.first[node], tree.first[node + 1]):
            fresh = fresh and inside[child] != EMPTY
        if fresh and x != NONE:
            return x, node
        if fresh:
            x = node
    return x, NONE


@kernel
def _measure(tree: Tree, chains: Chains) -> tuple[Ints, Ints, Ints]:
    """Each node's parent, its count of edges, and the distance between its poles."""
    nodes = len(tree.kind)
    parent, size, distance = ints(nodes, NONE), ints(nodes, 0), ints(nodes, 0)
    for x in range(nodes - 1, -1, -1):
        if tree.kind[x] == Q:
            size[x] = distance[x] = chains.length[tree.way[x] >> 1]
        for child in range(tree.first[x], tree.first[x + 1]):
            parent[child] = x
            size[x] += size[child]
            if tree.kind[x] == S:
                distance[x] += distance[child]
            elif distance[x] == 0 or distance[child] < distance[x]:
                distance[x] = distance[child]
    return parent, size, distance


@kernel
def _twice_as_large(parent: Ints, size: Ints, x: int) -> int:
    above = parent[x]
    while above != NONE and size[above] < 2 * size[x]:
        above = parent[above]
    return above


@kernel
def _thin(
    tree: Tree, chains: Chains, parent: Ints, distance: Ints, x: int, y: int, closed: bool
) -> Ints:
    """The edges of the components x and y, and if `closed` of shortest paths round through them."""
    dropped, path, route, whole = 0, 1, 2, 3
    keep = ints(len(tree.kind), dropped)
    for node in (int(x), int(y)):
        above = parent[node] if closed else NONE
        while above != NONE:
            keep[above] = route
            above = parent[above]
    keep[x] = keep[y] = whole

    kept = ints(len(chains.corners), 0)
    kept[tree.root] = closed
    for node in range(len(keep)):
        if keep[node] == dropped:
            continue
        if tree.kind[node] == Q:
            kept[tree.way[node] >> 1] = 1
        for child in range(tree.first[node], tree.first[node + 1]):
            if keep[node] == whole:
                keep[child] = whole
            elif tree.kind[node] == S:
                keep[child] = max(keep[child], path)
            elif keep[node] == path and distance[child] == distance[node]:
                keep[child] = path
                break

    edges, count = ints(chains.covered, 0), 0
    for chain in range(len(kept)):
        dart = chains.start[2 * chain] if kept[chain] else NONE
        while dart >= 0:
            edges[count], dart = dart >> 1, chains.onward[dart]
            count += 1
    return edges[:count]
