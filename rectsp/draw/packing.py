"""Set the boxes of several components together, in a box near square."""

from math import isqrt

from .compaction import Point

Size = tuple[int, int]  # columns and rows


def size_of(points: list[Point]) -> Size:
    xs, ys = zip(*points, strict=True)
    return max(xs) + 1, max(ys) + 1


def box_cost(size: Size) -> int:
    """Grid points count most, but a strip is worse than a slightly larger square."""
    width, height = size
    return 8 * width * height + (width - height) ** 2


def lying(points: list[Point]) -> list[Point]:
    """Turned, not mirrored, to be no taller than wide, as pages and screens are."""
    width, height = size_of(points)
    return [(y, width - 1 - x) for x, y in points] if height > width else points


def packed(sizes: list[Size]) -> list[Point]:
    """The lower left corner of each box. The tallest comes first, at the top left."""
    if len(sizes) < 2:
        return [(0, 0)] * len(sizes)
    order = sorted(range(len(sizes)), key=lambda i: (-sizes[i][1], -sizes[i][0]))
    widest, side = max(sizes)[0], isqrt(sum(width * height for width, height in sizes))
    first, second = (sizes[i][0] for i in order[:2])
    widths = {first + second, widest + 1, side + 1, *(side * k // 8 for k in (8, 9, 10, 12, 16))}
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
