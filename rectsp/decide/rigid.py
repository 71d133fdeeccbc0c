"""Blocks that are not series-parallel. The one module of rectsp that reaches the oracle."""

from ..core.errors import Undecided
from ..core.graph import Graph
from ..core.kernel import NONE
from ..decompose.blocks import Block


def is_planar(block: Block) -> bool:
    import networkx as nx

    skeleton = Graph(block.chains.poles, block.chains.vertex)
    return bool(nx.check_planarity(nx.Graph(list(skeleton.pairs())))[0])


def solve_rigid(
    block: Block, gate: int, outer_angle: int, seconds: float | None
) -> list[int] | None:
    """The direction of each edge in some rectilinear representation, or None if there is none."""
    if seconds is not None and seconds <= 0:
        raise Undecided
    import rectsp_oracle

    edges = list(Graph(block.ends, block.vertices).pairs())
    outer = None if gate == NONE else (gate, outer_angle)
    try:
        # Presolve has refuted feasible models, and nothing here would check a wrong "no".
        found = rectsp_oracle.find_representation(
            edges, seconds, corners=block.corners, outer=outer, presolve=False
        )
    except TimeoutError:
        raise Undecided from None
    return None if found is None else [found.directions[edge] for edge in edges]
