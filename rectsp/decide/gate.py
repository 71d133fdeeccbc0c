"""The room that a block leaves in its outer face for the rest of the graph."""

from ..core.kernel import NONE
from ..decompose.blocks import Block


def outer_angle(block: Block, gate: int) -> int:
    """A bridge needs one free port at the gate. Another block needs two."""
    return 1 if gate == NONE else 3 if gate in block.corners else 2
