"""`rectsp explain`."""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator

from ..api import check_rectilinear_planarity
from ..core.errors import Undecided
from ..core.graph import Graph
from ..decide.verdict import DEGREE_ABOVE_4
from ..decompose.blocks import RIGID, Block, BlockForest
from ..explain.components import component_tree
from ..explain.reasons import show
from ..result import Result
from .console import UNDECIDED
from .shared import STATUS, add_input_arguments, notify, one_graph, verdict_line

SUMMARY = "show the SPQ*-tree, its sets, and what fails"
LEGEND = "Each line: node, poles, spirality set. The first is the reference chain."


def add_arguments(command: ArgumentParser) -> None:
    command.add_argument("--minimal", action="store_true", help="make the failing subgraph minimal")
    add_input_arguments(command, one_graph=True)


def main(arguments: Namespace) -> int:
    source, graph = one_graph(arguments)
    result = check_rectilinear_planarity(graph, time_limit=arguments.time_limit)
    print(verdict_line(source, result))
    try:
        for line in _lines(graph, result, arguments.minimal, arguments.time_limit):
            print(line)
    except Undecided as error:
        notify(f"{show(source)}: {error}; raise --time-limit")
        return UNDECIDED
    return STATUS[result.rectilinear]


def _lines(graph: Graph, result: Result, minimal: bool, time_limit: float) -> Iterator[str]:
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
        vertex = {name: v for v, name in enumerate(graph.all_names())}
        for edge in edges:
            yield "  " + " -- ".join(show(graph.label(vertex[name])) for name in edge)


def _block(graph: Graph, block: Block, title: str) -> Iterator[str]:
    yield ""
    yield f"{title}: {block.kind}, {len(block.vertices)} vertices, {len(block.edges)} edges"
    if block.corners:
        corners = (show(graph.label(block.vertices[v])) for v in block.corners)
        yield f"Another block forces a turn at {', '.join(corners)}."
    if block.kind == RIGID:
        yield "It is not series-parallel, so it has no SPQ*-tree."
    else:
        yield str(component_tree(graph, block))
