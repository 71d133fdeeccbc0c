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
    return 8 * width * height + min((width - height) ** 2, 2 * width * height)


def together(drawings: list[list[Point]]) -> list[list[Point]]:
    """Turned but never mirrored. The whole is no taller than wide, as pages and screens are."""
    if not drawings:
        return []
    sizes = [size_of(points) for points in drawings]
    boxes = [(max(size), min(size)) for size in sizes]
    corners, whole = _best_shelves(boxes)
    if len(boxes) > 1:  # the small ones may fit better along the largest one's short side
        largest = max(range(len(boxes)), key=lambda i: boxes[i][0] * boxes[i][1])
        others = [(b, a) if i == largest else (a, b) for i, (a, b) in enumerate(boxes)]
        if box_cost((found := _best_shelves(others))[1]) < box_cost(whole):
            boxes, (corners, whole) = others, found
    if whole[1] > whole[0]:
        boxes, corners, whole = (
            [box[::-1] for box in boxes],
            [c[::-1] for c in corners],
            whole[::-1],
        )
    moved = []
    for points, size, box, (left, top) in zip(drawings, sizes, boxes, corners, strict=True):
        bottom = whole[1] - top - box[1]
        if size != box:
            moved.append([(left + y, bottom + size[0] - 1 - x) for x, y in points])
        else:
            moved.append([(left + x, bottom + y) for x, y in points] if left or bottom else points)
    return moved


def _best_shelves(sizes: list[Size]) -> tuple[list[Point], Size]:
    """The top left corner of each box, with y running down, and the size of it all."""
    if len(sizes) < 2:
        return [(0, 0)], sizes[0]
    order = sorted(range(len(sizes)), key=lambda i: (-sizes[i][1], -sizes[i][0]))
    widest, side = max(sizes)[0], isqrt(sum(width * height for width, height in sizes))
    limits = {widest, widest + 1, sizes[order[0]][0] + sizes[order[1]][0], sum(w for w, _ in sizes)}
    limits |= {side + 1, *(side * k // 8 for k in (8, 9, 10, 12, 16))}
    tried = (_shelved(sizes, order, limit) for limit in sorted(limits)[::-1] if limit >= widest)
    return min(tried, key=lambda found: box_cost(found[1]))


def _shelved(sizes: list[Size], order: list[int], limit: int) -> tuple[list[Point], Size]:
    """Fill shelves no wider than `limit`, stacking low boxes in columns."""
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
