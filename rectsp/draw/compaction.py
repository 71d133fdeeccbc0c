"""Integer coordinates for a connected orthogonal representation, with little waste."""

from typing import TypeAlias

from ..core.kernel import NONE
from .dissection import Segments, first_coordinates, segments_across
from .faces import Ports

Point: TypeAlias = tuple[int, int]

PASSES = 4  # alternating between the axes; more gain almost nothing
PULLS = 2


def compact(ports: Ports) -> list[Point]:
    """Every row and column from 0 up holds a vertex. Bridges and leaves are welcome."""
    if len(ports) == 4:
        return [(0, 0)]
    axes = [segments_across(ports, 0), segments_across(ports, 1)]
    at = first_coordinates(ports, axes)
    for step in range(PASSES):
        moving, fixed = step & 1, ~step & 1
        rows = [at[fixed][segment] for segment in axes[fixed].of]
        at[moving], arcs = _pack(axes[moving], at[moving], rows)
        for _ in range(PULLS):
            if not _pull(at[moving], axes[moving].edges, arcs):
                break
    xs, ys = ([at[axis][segment] for segment in axes[axis].of] for axis in (0, 1))
    _space_evenly(xs, ports, 0)
    _space_evenly(ys, ports, 1)
    return list(zip(xs, ys, strict=True))


def _space_evenly(places: list[int], ports: Ports, axis: int) -> None:
    """Spread out the vertices that a path only passes straight through."""
    onward, back, left, right = (ports[(axis + k) % 4 :: 4] for k in (0, 2, 1, 3))
    passed = [
        a != NONE != b and c == d == NONE
        for a, b, c, d in zip(onward, back, left, right, strict=True)
    ]
    for start, v in enumerate(onward):
        if v != NONE and passed[v] and not passed[start]:
            run = []
            while passed[v]:
                run.append(v)
                v = onward[v]
            for i, inner in enumerate(run, 1):
                places[inner] = places[start] + i * (places[v] - places[start]) // (len(run) + 1)


def _pack(
    segments: Segments, old: list[int], rows: list[int]
) -> tuple[list[int], list[tuple[int, int]]]:
    """Slide each segment back against what it sees. Returns the places and who sees whom."""
    new, arcs = [0] * len(old) + [-1], []
    # The skyline: from each marked row up to the next mark, `seen` holds the foremost segment.
    seen = [len(old)] * (max(rows) + 2)
    marks = bytearray(len(seen))
    marks[0] = marks[-1] = 1
    for segment in sorted(range(len(old)), key=old.__getitem__):
        low, past = rows[segments.start[segment]], rows[segments.end[segment]] + 1
        row, place = marks.rfind(1, 0, low + 1), -1
        while row < past:
            behind = seen[row]
            arcs.append((behind, segment))
            if new[behind] > place:
                place = new[behind]
            if row > low:
                marks[row] = 0
            row = marks.find(1, row + 1)
        if row > past:
            marks[past], seen[past] = 1, behind
        marks[low], seen[low], new[segment] = 1, segment, place + 1
    return new[:-1], [arc for arc in arcs if arc[0] < len(old)]


def _pull(at: list[int], edges: list[tuple[int, int]], arcs: list[tuple[int, int]]) -> bool:
    """Shorten the edges that packing stretched. Returns whether anything moved.

    Segments joined by unit edges move as one, forward, if more edges pull them that way than back.
    """
    group = list(range(len(at)))
    for a, b in edges:
        if at[b] - at[a] == 1:
            while group[a] != a:
                group[a] = group[group[a]]
                a = group[a]
            while group[b] != b:
                group[b] = group[group[b]]
                b = group[b]
            group[max(a, b)] = min(a, b)
    for segment, leader in enumerate(group):
        group[segment] = group[leader]

    pull, shift = [0] * len(at), [0] * len(at)
    for a, b in edges:
        pull[group[a]] += 1
        pull[group[b]] -= 1
    ahead: dict[int, list[tuple[int, int]]] = {}
    for a, b in reversed(arcs):  # foremost first, so that room made is room used
        if pull[group[a]] > 0 and group[a] != group[b]:
            ahead.setdefault(group[a], []).append((group[b], at[b] - at[a] - 1))
    for leader, gaps in ahead.items():
        shift[leader] = min([gap + shift[other] for other, gap in gaps])
    at[:] = [place + shift[leader] for place, leader in zip(at, group, strict=True)]
    return any(shift)
