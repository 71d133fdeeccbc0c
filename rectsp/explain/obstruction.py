"""For a "no": a subgraph that is itself not rectilinear, and what goes wrong in it."""

from __future__ import annotations

import time
from collections.abc import Callable, Sequence
from typing import NamedTuple

from ..core.errors import Undecided
from ..core.graph import Graph, subgraph
from ..core.kernel import as_list, with_lists
from ..core.paths import incidence, shortest_path
from ..decide.block_test import INSPECTION
from ..decide.forbidden import crowded_star, short_cycle
from ..decide.verdict import DEGREE_ABOVE_4, Decision, decide
from ..decompose.blocks import RIGID, Block, BlockForest, as_one_block
from ..decompose.chains import darts_of
from ..decompose.planarity import kuratowski
from .empty_sets import Clash, suspects

DEGREE, LOOP, PARALLEL_EDGES, TRIANGLE = "degree", "loop", "parallel edges", "triangle"
NOT_PLANAR, CLASH, NO_ANGLES, OUTER_FACE = "not planar", "clash", "no angles", "outer face"

# Smaller subgraphs are tried until they add up to this many edges, or to twice the graph.
SEARCH_EDGES = 20_000


class Obstruction(NamedTuple):
    cause: str
    edges: Sequence[int]
    at: Sequence[int] = ()  # the vertices that the cause speaks of
    clash: Clash | None = None
    corners: Sequence[int] = ()  # cut vertices that must turn
    degree: int = 0


def find_obstruction(decision: Decision) -> Obstruction:
    """As small as is cheap to find: in time linear in the verdict's, and with no solver."""
    graph, forest = decision.graph, decision.forest
    if decision.graph_class == DEGREE_ABOVE_4:
        return _crowded(graph)
    if cycle := as_list(short_cycle(graph.ends, graph.n)):
        cause = (LOOP, PARALLEL_EDGES, TRIANGLE)[len(cycle) - 1]
        return Obstruction(cause, [dart >> 1 for dart in cycle], [graph.ends[d] for d in cycle])
    block = decision.culprits[0]
    if len(decision.culprits) == 2:
        assert forest is not None
        return _two_blocks(forest, block, decision.culprits[1])
    if decision.method == INSPECTION:
        return _crossing(block)
    if block.kind == RIGID:
        edges, corners = _with_corner_cycles(forest, block, range(len(block.edges)))
        return Obstruction(NO_ANGLES, edges, block.vertices, corners=corners)
    return _series_parallel(graph, forest, block)


def obstruction_to_bends(graph: Graph) -> Obstruction | None:
    """What no bends can mend: a degree above 4, or a subgraph that is not planar."""
    whole = as_one_block(graph)
    if whole.chains.max_degree > 4:
        return _crowded(graph)
    blocks = BlockForest(graph, whole).cyclic.values() if whole.kind == RIGID else ()
    return next((_crossing(block) for block in blocks if not block.planar), None)


def minimal_edges(graph: Graph, edges: Sequence[int], time_limit: float | None) -> list[int]:
    """Shrink an obstruction until taking away any edge leaves a rectilinear graph."""
    deadline = None if time_limit is None else time.monotonic() + time_limit

    def fails(part: Graph) -> bool:
        verdict = decide(part, deadline and deadline - time.monotonic()).rectilinear
        if verdict is None:
            raise Undecided("the solver ran out of time while shrinking the obstruction")
        return not verdict

    return _delete_while(graph, _by_chain(graph, edges), fails)


def _by_chain(graph: Graph, edges: Sequence[int]) -> list[list[int]]:
    """Edges in groups that stand or fall together, since what is left of a cut chain dangles."""
    chains = with_lists(as_one_block(subgraph(graph, edges)).chains)
    if chains.covered < len(edges) or chains.max_degree > 4:
        return [[int(edge)] for edge in edges]
    ways = range(0, len(chains.start), 2)
    return [[int(edges[dart >> 1]) for dart in darts_of(chains, way)] for way in ways]


def _delete_while(
    graph: Graph, groups: list[list[int]], fails: Callable[[Graph], bool]
) -> list[int]:
    """Delete runs of groups, then single ones. What fails keeps failing when edges are added."""
    size = len(groups)
    while size > 1:
        size, i = (size + 1) // 2, 0
        while i < len(groups):
            rest = groups[:i] + groups[i + size :]
            if rest and fails(subgraph(graph, [edge for group in rest for edge in group])):
                groups = rest
            else:
                i += size
    return [edge for group in groups for edge in group]


def _series_parallel(graph: Graph, forest: BlockForest | None, block: Block) -> Obstruction:
    budget, first = max(SEARCH_EDGES, 2 * len(block.edges)), None
    for clash, part in suspects(block):
        first = first or clash
        budget -= len(part)
        if budget < 0 or not len(part):
            break
        edges, corners = _with_corner_cycles(forest, block, part)
        if decide(subgraph(graph, edges), 0).rectilinear is False:
            return Obstruction(CLASH, edges, clash=clash, corners=corners)
    edges, corners = _with_corner_cycles(forest, block, range(len(block.edges)))
    return Obstruction(CLASH, edges, clash=first, corners=corners)


def _with_corner_cycles(
    forest: BlockForest | None, block: Block, part: Sequence[int]
) -> tuple[Sequence[int], list[int]]:
    """Edges of `block`, and at each of their corners a cycle of the block that forces it."""
    if forest is None:
        return part, []
    edges = [block.edges[edge] for edge in part]
    touched = {forest.ends[2 * edge + end] for edge in edges for end in (0, 1)}
    corners = [v for corner in block.corners if (v := block.vertices[corner]) in touched]
    for v in corners:
        other = next(b for label in forest.at[v] if (b := forest.cyclic[label]) is not block)
        near = incidence(forest.ends, other.edges)
        (start, first), (goal, last) = near.pop(v)
        edges += [first, *shortest_path(near, [start], {goal}), last]
    return edges, corners


def _two_blocks(forest: BlockForest, one: Block, other: Block) -> Obstruction:
    near = incidence(forest.ends, range(forest.graph.m))
    path = shortest_path(near, one.vertices, set(other.vertices))
    on_path = {forest.ends[2 * edge + end] for edge in path for end in (0, 1)}
    on_path = on_path or set(one.vertices) & set(other.vertices)
    edges, corners, gates = dict.fromkeys(path), [], []
    for block in one, other:
        own, turning = _with_corner_cycles(forest, block, range(len(block.edges)))
        edges.update(dict.fromkeys(own))
        corners += turning
        gates.append(next(v for v in block.vertices if v in on_path))
    return Obstruction(OUTER_FACE, list(edges), gates, corners=list(dict.fromkeys(corners)))


def _crowded(graph: Graph) -> Obstruction:
    star = as_list(crowded_star(graph.ends, graph.n))
    five = list(dict.fromkeys(dart >> 1 for dart in star))[:5]
    return Obstruction(DEGREE, five, [graph.ends[star[0]]], degree=len(star))


def _crossing(block: Block) -> Obstruction:
    edges = kuratowski(block.ends, len(block.vertices))
    return Obstruction(NOT_PLANAR, [block.edges[edge] for edge in edges])
