"""Answer one question about one block, by the cheapest method that applies.

The question: can the block be drawn with its corners turning and, if it has a gate, with room
in its outer face at that vertex for the rest of the graph?
"""

from functools import cache
from typing import NamedTuple

from ..core.errors import Undecided
from ..core.kernel import NONE, as_list, with_lists
from ..decompose.blocks import INDEPENDENT_PARALLEL, RIGID, Block
from . import polynomial
from .directions import Shaper, edge_directions
from .independent import linear_shaper
from .rigid import solve_rigid

INSPECTION, LINEAR, POLYNOMIAL, SOLVER = METHODS = "inspection", "linear", "polynomial", "cp-sat"


class Answer(NamedTuple):
    drawable: bool | None
    method: str
    directions: Shaper | None = None


def answer(block: Block, gate: int = NONE, seconds: float | None = None) -> Answer:
    # A bridge needs one free port at the gate. Another block needs two.
    outer_angle = 1 if gate == NONE else 3 if gate in block.corners else 2
    if block.kind == RIGID:
        try:
            found = solve_rigid(block, gate, outer_angle, seconds)
        except Undecided:
            return Answer(None, SOLVER)
        return Answer(False, SOLVER) if found is None else Answer(True, SOLVER, lambda: found)
    gate_degree = 0 if gate == NONE else as_list(block.ends).count(gate)
    if block.kind == INDEPENDENT_PARALLEL and gate_degree < 3:
        method, shaper = LINEAR, linear_shaper(block, gate, outer_angle)
    else:
        method, shaper = POLYNOMIAL, _polynomial(block, gate, gate_degree, outer_angle)
    return Answer(shaper is not None, method, shaper)


def _polynomial(block: Block, gate: int, gate_degree: int, outer_angle: int) -> Shaper | None:
    chains = block.chains_from(gate)
    listed = with_lists(chains)

    @cache  # the first root is often the one that works
    def rooted(root: int) -> tuple[polynomial.Part, polynomial.Part]:
        tree = with_lists(block.tree_at(chains, root))
        return polynomial.inside_parts(tree, listed)[0], polynomial.chain_part(listed, 2 * root)

    def closed(root: int) -> Shaper | None:
        top, reference = rooted(root)
        target = polynomial.closing(top.profile, reference.profile, outer_angle)
        if target is None:
            return None
        return lambda: edge_directions(
            block, listed, polynomial.assign_turns(top, reference, target)
        )

    if gate == NONE:
        root = polynomial.drawable_root(*rooted(0))
        return None if root == NONE else closed(root)
    # The outer face touches two of the gate's chains, so one need not be tried.
    return next(filter(None, map(closed, range(gate_degree - 1))), None)
