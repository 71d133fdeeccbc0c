"""Draw a grid layout as SVG. It has no ids and no style sheet, so a page can inline many."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from html import escape
from unicodedata import combining, east_asian_width

from ...core.graph import Graph
from .names import texts

FORMAT_VERSION = 1
LABEL_UP_TO_VERTICES = 300
_LONGEST_LABEL = 32
_FONT, _BOX_HEIGHT, _GAP, _MARGIN = 13, 26, 26, 14
_DOT_STEP, _DOT_RADIUS, _LARGEST_SIDE = 24, 4, 4000
_INK, _LINE, _FILL = "#1c2733", "#4a5b6c", "#eef4fb"
_ACCENT, _ACCENT_FILL = "#c2410c", "#ffe3d1"


def svg(
    graph: Graph,
    points: Sequence[tuple[int, int]],
    labels: bool | None = None,
    highlight: Collection[int] = (),
) -> str:
    """`points` go by vertex number, y upward. Names are shown unless the graph is large."""
    labelled = graph.n <= LABEL_UP_TO_VERTICES if labels is None else labels
    names = texts([*map(graph.label, range(graph.n))]) if labelled or graph.n <= 10_000 else []
    shown = [_shortened(name) for name in names] if labelled else []
    if labelled:
        widths, height, gap = [box_width(name) for name in shown], _BOX_HEIGHT, _GAP
    else:
        widths, height = [2 * _DOT_RADIUS] * graph.n, 2 * _DOT_RADIUS
        gap = _DOT_STEP - height
    xs, width = _spread([x for x, _ in points], widths, gap, height)
    ys, depth = _spread([-y for _, y in points], [height] * graph.n, gap, height)
    scale = 1.0 if labelled else min(1.0, _LARGEST_SIDE / max(width, depth))
    edges = [f"M{xs[u]} {ys[u]}L{xs[v]} {ys[v]}" for u, v in graph.pairs()]
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {depth}" '
        f'width="{max(1, round(width * scale))}" height="{max(1, round(depth * scale))}" '
        f'role="img" aria-label="Drawing of a graph with {graph.n} vertices and {graph.m} edges" '
        f'data-rectsp-format="{FORMAT_VERSION}">',
        f'<rect width="{width}" height="{depth}" fill="#fff"/>',
        f'<g fill="none" stroke="{_LINE}" stroke-width="2">',
        # XML parsers limit an attribute's length.
        *(f'<path d="{"".join(edges[i : i + 500])}"/>' for i in range(0, len(edges), 500)),
        f'</g><g fill="{_INK}" font-family="Helvetica, Arial, sans-serif" font-size="{_FONT}" '
        'text-anchor="middle">',
    ]
    accented = set(highlight)
    for v, (x, y) in enumerate(zip(xs, ys, strict=True)):
        title = f"<title>{escape(names[v])}</title>" if names else ""
        if labelled:
            fill, line = (_ACCENT_FILL, _ACCENT) if v in accented else (_FILL, _LINE)
            parts.append(
                f'<g>{title * (shown[v] != names[v])}<rect x="{x - widths[v] // 2}" '
                f'y="{y - height // 2}" width="{widths[v]}" height="{height}" rx="{height // 2}" '
                f'fill="{fill}" stroke="{line}" stroke-width="{2.5 if v in accented else 1.5}"/>'
                f'<text x="{x}" y="{y + 4.5}">{escape(shown[v])}</text></g>'
            )
        else:
            look = f'r="{_DOT_RADIUS + 2}" fill="{_ACCENT}"' * (v in accented)
            look = look or f'r="{_DOT_RADIUS}"'
            parts.append(f'<circle cx="{x}" cy="{y}" {look}>{title}</circle>')
    return "\n".join([*parts, "</g></svg>\n"])


def box_width(text: str) -> int:
    """An even width that holds the text in any common sans-serif font."""
    return max(_BOX_HEIGHT, 2 * round(_FONT * sum(map(_ems, text)) / 2) + (len(text) > 2) * 8 + 8)


def _ems(character: str) -> float:
    if combining(character):
        return 0
    if character in "mwMW@%" or east_asian_width(character) in "WF":
        return 1.05
    if character in "ijlI.,:;'|!() ":
        return 0.36
    return 0.76 if character.isupper() or not character.isascii() else 0.63


def _shortened(name: str) -> str:
    half = _LONGEST_LABEL // 2
    return name if len(name) <= _LONGEST_LABEL else f"{name[:half]}…{name[1 - half :]}"


def _spread(grid: list[int], sizes: list[int], gap: int, least: int) -> tuple[list[int], int]:
    """Each vertex's pixel along one axis, and the extent. A grid line is as wide as its boxes."""
    room: dict[int, int] = {}
    for line, size in zip(grid, sizes, strict=True):
        room[line] = max(size, room.get(line, 0))
    centre, edge, previous = {}, _MARGIN, min(room, default=0)
    for line in sorted(room):
        if line > previous:
            edge += (line - previous) * (gap + least) - least
        centre[line] = edge + room[line] // 2
        edge, previous = edge + room[line], line
    return [centre[line] for line in grid], edge + _MARGIN
