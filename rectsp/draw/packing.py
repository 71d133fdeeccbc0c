"""Set the boxes of several components together, in a box near square."""

from math import isqrt
from operator import itemgetter

from .ports import Point

Size = tuple[int, int]  # columns and rows


def size_of(points: list[Point]) -> Size:
    return max(map(itemgetter(0), points)) + 1, max(map(itemgetter(1), points)) + 1


def box_cost(size: Size) -> int:
    """Grid points count most, but a strip is worse than a slightly larger square."""
    width, height = size
    return 8 * width * height + (width - height) ** 2 + (height > width)


def together(drawings: list[list[Point]]) -> list[list[Point]]:
    """Each is turned, never mirrored, to be no taller than wide, as pages and screens are."""
    sizes = [size_of(points) for points in drawings]
    corners = _corners([(max(size), min(size)) for size in sizes])
    moved = []
    for points, (width, height), (a, b) in zip(drawings, sizes, corners, strict=True):
        if height > width:
            moved.append([(a + y, b + width - 1 - x) for x, y in points])
        else:
            moved.append([(a + x, b + y) for x, y in points] if a or b else points)
    return moved


def _corners(sizes: list[Size]) -> list[Point]:
    """The lower left corner of each box. The tallest comes first, at the top left."""
    if len(sizes) < 2:
        return [(0, 0)] * len(sizes)
    order = sorted(range(len(sizes)), key=lambda i: (-sizes[i][1], -sizes[i][0]))
    widest, side = max(sizes)[0], isqrt(sum(width * height for width, height in sizes))
    first, second = (sizes[i][0] for i in order[:2])
    widths = {first + second, widest + 1, side + 1, *(side * k // 8 for k in (8, 9, 10, 12, 16))}
    widths.add(sum(width for width, _ in sizes))
    limits = sorted({widest, *(width for width in widths if width > widest)}, reverse=True)
    corners, (_, height) = min(
        (_shelved(sizes, order, limit) for limit in limits), key=lambda found: box_cost(found[1])
    )
    return [(x, height - y - size[1]) for (x, y), size in zip(corners, sizes, strict=True)]


def _shelved(sizes: list[Size], order: list[int], limit: int) -> tuple[list[Point], Size]:
    """Fill shelves no wider than `limit`, stacking low boxes in columns. Here y runs down."""
    corners = [(0, 0)] * len(sizes)
    top = bottom = left = right = y = widest = 0
    for i in order:
        width, height = sizes[i]
        if y + height > bottom or left + width > limit:
            left, y = right, top
            if y + height > bottom or left + width > limit:
                top, bottom, left, right, y = bottom, bottom + height, 0, 0, bottom
        corners[i], y, right = (left, y), y + height, max(right, left + width)
        widest = max(widest, right)
    return corners, (widest, bottom)
