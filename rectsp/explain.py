"""The text of `rectsp explain`."""

from collections.abc import Iterator

from .blocks import RIGID, Block, BlockForest
from .components import component_tree
from .decide import DEGREE_ABOVE_4
from .graph import Graph
from .reasons import show
from .result import Result

LEGEND = "Each line: node, poles, spirality set. The first is the reference chain."


def explain(graph: Graph, result: Result, minimal: bool, time_limit: float) -> Iterator[str]:
    if result.graph_class != DEGREE_ABOVE_4:
        blocks = list(BlockForest(graph).cyclic.values())
        if any(block.kind != RIGID for block in blocks):
            yield LEGEND
        for number, block in enumerate(blocks, 1):
            yield from _block(graph, block, f"Block {number} of {len(blocks)}")
    if result.rectilinear is False:
        edges = result.obstruction(minimal=minimal, time_limit=time_limit)
        yield ""
        yield f"{'A minimal' if minimal else 'A'} subgraph with no drawing, edge by edge:"
        yield from (f"  {show(u)} -- {show(v)}" for u, v in edges)


def _block(graph: Graph, block: Block, title: str) -> Iterator[str]:
    yield ""
    yield f"{title}: {block.kind}, {len(block.vertices)} vertices, {len(block.edges)} edges"
    if block.corners:
        corners = (show(graph.name(block.vertices[v])) for v in block.corners)
        yield f"Another block forces a turn at {', '.join(corners)}."
    if block.kind == RIGID:
        yield "It is not series-parallel, so it has no SPQ*-tree."
    else:
        yield str(component_tree(graph, block))
