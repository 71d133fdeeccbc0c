"""Join the blocks' representations at the cut vertices, one component at a time."""

from collections.abc import Iterator

from ..core.kernel import NONE, as_list
from ..decide.shape import Shape
from ..decompose.blocks import Block, BlockForest
from .faces import Ports, outer_ports, ports_of


def representations(shape: Shape) -> Iterator[tuple[list[int], Ports]]:
    """For each component of a rectilinear graph: its vertices, and ports numbered like them."""
    forest, directions = BlockForest(shape.graph), as_list(shape.directions)
    label = {edge: i for i, edges in enumerate(forest.edges) for edge in edges}
    placed: set[int] = set()
    for root in [*(label[edge] for edge in shape.roots), *range(forest.count)]:
        if root not in placed:
            gates = forest.walk(root)
            placed.update(gates)
            yield _Component(directions, forest, gates).result()
    for v, blocks in enumerate(forest.at):
        if not blocks:
            yield [v], [NONE] * 4


def _block_ports(directions: list[int], block: Block) -> Ports:
    return ports_of(len(block.vertices), as_list(block.ends), [directions[e] for e in block.edges])


class _Component:
    def __init__(self, directions: list[int], forest: BlockForest, gates: dict[int, int]) -> None:
        self.local: dict[int, int] = {}
        self.ports: Ports = []
        self.enclosed: set[int] = set()  # ports inside a block, which a bridge takes last
        for label, gate in gates.items():
            if block := forest.cyclic.get(label):
                self._add_block(block, _block_ports(directions, block), gate)
            else:
                u, v = forest.vertices(label)
                self._add_bridge(*((v, u) if v == gate else (u, v)))

    def result(self) -> tuple[list[int], Ports]:
        return list(self.local), self.ports

    def _vertex(self, v: int) -> int:
        if v not in self.local:
            self.local[v] = len(self.local)
            self.ports += [NONE] * 4
        return self.local[v]

    def _taken(self, v: int) -> list[int]:
        return [d for d in range(4) if self.ports[4 * v + d] != NONE]

    def _add_block(self, block: Block, ports: Ports, gate: int) -> None:
        """Rotate the block until all that its gate already has lies in its outer face."""
        outer, rotation = outer_ports(ports), 0
        if gate != NONE:
            own, taken = 4 * block.vertices.index(gate), self._taken(self.local[gate])
            fits = [r for r in range(4) if all(own + (d - r) % 4 in outer for d in taken)]
            rotation = fits[0]
        numbers = [self._vertex(v) for v in block.vertices]
        for port, neighbour in enumerate(ports):
            turned = 4 * numbers[port >> 2] + (port + rotation) % 4
            if neighbour != NONE:
                self.ports[turned] = numbers[neighbour]
            elif port not in outer:
                self.enclosed.add(turned)

    def _add_bridge(self, near: int, far: int) -> None:
        """Leave by an outer port if there is one, and go straight on if possible."""
        u, v = self._vertex(near), self._vertex(far)
        taken = self._taken(u)
        free = (d for d in range(4) if d not in taken)
        direction = min(free, key=lambda d: (4 * u + d in self.enclosed, d ^ 2 not in taken))
        self.ports[4 * u + direction], self.ports[4 * v + (direction ^ 2)] = v, u
