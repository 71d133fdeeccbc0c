"""An independent-parallel graph laid out for explicit sets: a tree of branches.

A branch is a run of chains with a P-node between each two. The graph is one branch bent into a
ring. All chains of a branch pass or fail the root test together, so it is made once a branch.
"""

from __future__ import annotations

from dataclasses import dataclass, field
from itertools import accumulate, count
from typing import TypeAlias

from rectsp import Component

from . import coverage, explicit
from .explicit import EMPTY, STRAIGHT, Values

# Chain lengths at the even places; at the odd ones, the two or three branches of a P-node.
Branch: TypeAlias = "tuple[int | tuple[Branch, ...], ...]"


@dataclass
class Ring:
    """Branch 0 is the ring, and every branch comes before those inside it."""

    lengths: list[int] = field(default_factory=list)
    poles: list[tuple[int, int]] = field(default_factory=list)
    chains: list[range] = field(default_factory=list)  # of each branch
    bundles: list[list[range]] = field(default_factory=list)  # the branches of its P-nodes

    @classmethod
    def closing(cls, branch: Branch) -> Ring:
        """Lay the branch's last edge onto its first, which leaves its set as it is.

        If that would make two parallel edges, one of them is subdivided.
        """
        first, last = branch[0], branch[-1]
        assert isinstance(first, int) and isinstance(last, int)
        if len(branch) == 1:  # a cycle, with a turn at each of its first - 1 vertices
            return cls([first - 1], [(0, 0)], [range(1)], [[]])
        inner = branch[1:-1]
        doubled = first == last == 1 and len(inner) == 1 and (1,) in inner[0]  # type: ignore[operator]
        return cls.open((first + last - 1 + doubled, *inner), sink=0)

    @classmethod
    def open(cls, branch: Branch, sink: int = 1) -> Ring:
        """The branch as it stands, from vertex 0 to `sink`."""
        ring, fresh, queue = cls(), count(sink + 1), [(branch, 0, sink)]
        for parts, u, end in queue:
            start, bundles = len(ring.lengths), []
            for i, part in enumerate(parts, 1):
                v = end if i == len(parts) else next(fresh)
                if isinstance(part, int):
                    ring.lengths.append(part)
                    ring.poles.append((u, v))
                else:
                    bundles.append(range(len(queue), len(queue) + len(part)))
                    queue += [(child, u, v) for child in part]
                u = v
            ring.chains.append(range(start, len(ring.lengths)))
            ring.bundles.append(bundles)
        return ring

    @classmethod
    def from_tree(cls, root: Component) -> Ring:
        built: dict[Component, Branch] = {}
        for node in reversed(list(root)):
            parts = [built[child] for child in node.children]
            if node.kind == "Q*":
                built[node] = (len(node.path) - 1,)
            elif node.kind == "P":
                built[node] = (tuple(parts),)
            else:
                built[node] = tuple(part for child in parts for part in child)
        if not root.children:
            return cls.closing((len(root.path),))
        return cls.closing((*built[root], *built[root.children[0]], 1))

    def outer_chains(self) -> list[int]:
        """The chains that can lie on the outer face. None can if the graph is not rectilinear."""
        if not self.bundles[0]:
            return [0] if self.lengths[0] >= 4 else []
        children, inside = self.sets()
        outside = {0: STRAIGHT}
        found: list[int] = []
        for branch, own in enumerate(children):
            if not (rest := outside.get(branch, EMPTY)):
                continue
            if explicit.admits(explicit.series(rest, inside[branch]), 4):
                found += self.chains[branch]
            before = list(accumulate(own, explicit.series, initial=rest))
            after = list(accumulate(reversed(own), explicit.series, initial=STRAIGHT))
            for i, bundle in enumerate(self.bundles[branch]):
                around = explicit.series(before[i], after[len(own) - i - 1])
                for child in bundle:
                    others = [inside[other] for other in bundle if other != child]
                    outside[child] = explicit.parallel(around, *others)
        return found

    def cells(self) -> set[coverage.Cell]:
        children, inside = self.sets()
        cells = set()
        for branch, bundles in enumerate(self.bundles):
            if branch and bundles and inside[branch]:
                cells.add(coverage.series_cell(children[branch], inside[branch]))
            for bundle in bundles:
                if all(sets := inside[bundle.start : bundle.stop]):
                    cells.add(coverage.parallel_cell(*sets))
        return cells

    def values(self) -> Values:
        """The set of the branch that the ring was made from."""
        return self.sets()[1][0]

    def sets(self) -> tuple[list[list[Values]], list[Values]]:
        """For each branch, the sets of its P-nodes and then its chains; and its own."""
        children: list[list[Values]] = [[] for _ in self.chains]
        inside = [EMPTY] * len(self.chains)
        for branch in reversed(range(len(self.chains))):
            own = children[branch]
            own += [explicit.parallel(*inside[b.start : b.stop]) for b in self.bundles[branch]]
            own += [explicit.chain(self.lengths[chain]) for chain in self.chains[branch]]
            inside[branch] = explicit.in_series(own)
        return children, inside
