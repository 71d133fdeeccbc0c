"""The drawing of a rectilinear graph: its components, each drawn alone, and packed."""

from itertools import chain, pairwise

from ..core.kernel import as_list
from ..decide.shape import Shape
from .assemble import assemble
from .compaction import compact
from .packing import together
from .ports import Point


def points_of(shape: Shape) -> list[Point]:
    ports, _, vertices, starts = assemble(shape)
    drawn = [compact(ports[4 * a : 4 * b]) for a, b in pairwise(as_list(starts))]
    points = [(0, 0)] * shape.graph.n
    for v, point in zip(as_list(vertices), chain.from_iterable(together(drawn)), strict=True):
        points[v] = point
    return points
