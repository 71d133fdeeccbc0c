"""Refuse tables that would read as an edge list, but of a graph their author did not mean."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection
from itertools import chain

from ...core.errors import InputError
from ..options import Notify, ReadOptions
from .cells import DELIMITERS, Rows
from .columns import Layout, is_number


def check_table(rows: Rows, layout: Layout, options: ReadOptions) -> None:
    data, lines = rows.cells[layout.start :], rows.lines[layout.start :]
    if not data:
        return
    if not layout.first_row_settled and is_count_line(data[0], len(data) - 1):
        ids = [int(cell) for row in data[1:] for cell in row[:2] if _is_count(cell)]
        if len(data[0]) == 1 or _counts(data[0], ids):
            raise InputError(
                f"line {lines[0]}: {' '.join(data[0])!r} could count the vertices and edges or "
                "be part of the graph; pass --header to skip it, or --no-header"
            )
    if options.delimiter is None:
        titles = layout.doubtful and next((i for i, row in enumerate(data) if len(row) > 1), 0)
        _check_delimiter(rows, data[titles:], lines[titles:], layout)
    if options.columns is None:
        _check_matrix(data, layout.header)
        _check_adjacency(data, lines, layout)
    # Last, since a wrong delimiter also makes the first row look unlike the others.
    if layout.doubtful:
        raise InputError(
            f"line {rows.lines[0]}: {rows.delimiter.join(rows.cells[0])[:60]!r} could be a header "
            "or part of the graph; pass --header or --no-header (or --skip N for N lines of titles)"
        )


def is_count_line(row: list[str], edges: int) -> bool:
    """Whether `row` could be "n", "n m" or "n n m" above so many edges, or both ways of each."""
    if not (edges and len(row) <= 3 and all(map(_is_count, row))):
        return False
    if len(row) == 3 and row[0] != row[1]:
        return False
    return len(row) == 1 or edges in (int(row[-1]), 2 * int(row[-1]))


def _counts(row: list[str], ends: list[int]) -> bool:
    pairs = set(zip(ends[::2], ends[1::2], strict=False))
    both_ways = all((v, u) in pairs for u, v in pairs)
    enough = int(row[0]) >= max(ends, default=0) + (0 in ends)
    return enough and (both_ways or len(ends) <= 2 * int(row[-1]))


def _is_count(cell: str) -> bool:
    return cell.isdecimal() and len(cell) < 19


def _check_delimiter(rows: Rows, data: list[list[str]], lines: list[int], layout: Layout) -> None:
    others = DELIMITERS.replace(rows.delimiter, "")
    for row, line in zip(data, lines, strict=True):
        if len(row) == 1 and row[0] not in rows.quoted and any(d in row[0] for d in others):
            raise InputError(
                f"line {line}: {row[0][:60]!r} lacks the delimiter of the other lines; mend it, "
                f"or pass --delimiter {_flag(rows.delimiter)} if it is a vertex with no edge"
            )
    sample = [row for row in data[:100] if len(row) > 1]
    for other in others if sample and not layout.header else "":
        # "1 2 0,5" is not the edge from "1 2 0" to "5".
        if all(
            other in u
            and u not in rows.quoted
            and (is_number(v) if other == " " else other not in v)
            for u, v, *_ in sample
        ):
            raise InputError(
                f"line {lines[0]}: the delimiter is unclear; pass --delimiter {_flag(other)} "
                f"or --delimiter {_flag(rows.delimiter)}"
            )


def _flag(delimiter: str) -> str:
    return {" ": "space", "\t": "tab"}.get(delimiter, repr(delimiter))


def _check_matrix(data: list[list[str]], header: list[str] | None) -> None:
    size = len(data)
    if max(len(data[0]), len(header or ())) < 3 or size < 2:
        return
    labelled = [row[0] for row in data] in ((header or data[0])[-size:], ["", *data[0][1:]])
    binary = all(cell in ("0", "1") for row in data for cell in row[len(row) > 3 :])
    square = all(len(row) == size for row in data) and (
        all(is_number(row[i]) and not row[i].strip("0.e+") for i, row in enumerate(data))
        or (size > 3 and data == [list(column) for column in zip(*data, strict=True)])
    )
    if (labelled and (header or not data[0][0])) or (binary and size > 2) or square:
        raise InputError(
            "this looks like an adjacency matrix, which rectsp does not read; "
            "list the edges instead, or pass --columns 1,2 if it does list them"
        )


def _check_adjacency(data: list[list[str]], lines: list[int], layout: Layout) -> None:
    widths = Counter(map(len, data))
    if layout.header:
        # Cells beyond the header mean that a name holds the delimiter, or that rows list more.
        usual = max(len(layout.header), min(widths))
        odd = next((i for i, row in enumerate(data) if len(row) > usual), None)
    elif max(widths) <= layout.columns[1] + 1:
        odd = 0 if all(row[0].endswith(":") for row in data) else None
    elif len(widths) > 1:
        odd = next(i for i, row in enumerate(data) if len(row) > max(2, min(widths)))
    else:
        odd = 0 if layout.columns[0] == 0 and _lists_vertices(data) else None
    if odd is not None:
        raise InputError(
            f"line {lines[odd]}: cannot tell what the {len(data[odd])} cells are; pass --columns "
            "1,2 (or others) to pick an edge's ends, --format adjlist for a vertex and its "
            "neighbours, or put quotes around names that hold the delimiter"
        )


def _lists_vertices(data: list[list[str]]) -> bool:
    """Whether the cells after the second are vertices, and not weights or labels."""
    ends = {cell for row in data for cell in row[:2]}
    if any(cell in ends and not is_number(cell) for row in data for cell in row[2:]):
        return True
    relation = len({row[1] for row in data}) == 1 < len({row[2] for row in data})  # "a likes b"
    if relation and not any(map(is_number, data[0][1:3])):
        return True
    neighbours = {row[0].rstrip(":"): row[1:] for row in data}
    return len(neighbours) == len(data) and all(
        u != v and u in neighbours.get(v, ()) for u, row in neighbours.items() for v in row
    )


def check_comments(rows: Rows, layout: Layout, names: Collection[str], notify: Notify) -> None:
    """A line such as "#a b" may be an edge of the vertex "#a"."""
    marked = {name[0] for name in names if name[0] in "#%/" and name not in rows.quoted}
    dropped = []
    for line, text in rows.comments:
        cells = [cell.strip() for cell in text.split(rows.delimiter.strip(" ") or None)]
        if text == "#" and _splits_nodes_from_edges(rows, line):
            raise InputError(
                f"line {line}: this looks like Trivial Graph Format, with the nodes above the #; "
                f"pass --skip {line} to read the edges, or --comments if it is a comment"
            )
        if len(cells) < 2 or cells == layout.header or not text.lstrip("#%/")[:1].strip():
            continue
        if cells[0] in names or (text[0] in marked and cells[1] in names):
            raise InputError(
                f"line {line}: {text[:60]!r} could be a comment or an edge; "
                "pass --comments or --no-comments"
            )
        if cells[1] in names and (not is_number(cells[1]) or line > rows.lines[layout.start]):
            dropped.append(line)
    if dropped:
        notify(
            f"line {dropped[0]}: skipped {len(dropped):,} comment(s) that look like edges "
            "(--no-comments reads them)"
        )


def _splits_nodes_from_edges(rows: Rows, line: int) -> bool:
    if not (rows.lines and rows.lines[0] < line < rows.lines[-1]) or len(rows.comments) > 1:
        return False
    above = sum(number < line for number in rows.lines)
    ids = {row[0] for row in rows.cells[:above]}
    return len(ids) == above and ids >= set(chain(*(row[:2] for row in rows.cells[above:])))
