"""The drawing of a rectilinear graph: its components, compacted and set side by side."""

from ..decide.shape import Shape
from .assemble import representations
from .compaction import Point, compact


def points_of(shape: Shape) -> list[Point]:
    points = [(0, 0)] * shape.graph.n
    left = 0
    for vertices, ports in representations(shape):
        drawn = compact(ports)
        width, height = max(x for x, _ in drawn), max(y for _, y in drawn)
        if height > width:  # pages and screens are wider than tall
            drawn, width = [(y, x) for x, y in drawn], height
        for v, (x, y) in zip(vertices, drawn, strict=True):
            points[v] = left + x, y
        left += width + 1
    return points
