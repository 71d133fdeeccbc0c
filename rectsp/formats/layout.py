"""Where a table's edges are: below which titles and header, and in which two columns."""

from __future__ import annotations

import re
from collections import Counter
from itertools import chain
from typing import NamedTuple

from ..errors import InputError
from .cells import Rows, plain_cells
from .headers import end_columns, possible_ends
from .options import Notify, ReadOptions

_TOP_ROWS = 10
is_number = re.compile(r"[+-]?(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)(?:[eE][+-]?[0-9]+)?").fullmatch


class Layout(NamedTuple):
    start: int  # the first row of data
    columns: tuple[int, int]
    header: list[str] | None
    first_row_settled: bool  # the file or the user has said what the first row is


def find_layout(rows: Rows, options: ReadOptions, notify: Notify) -> Layout:
    cells = rows.cells
    named = None if options.header is False else _named_header(cells, options)
    commented = _commented_header(rows) if named is None and not options.header else None
    if named is not None:
        start = named + 1
    elif options.header is not None:
        start = int(options.header and bool(cells))
    else:
        start = 0 if commented else _unnamed_top(rows)
    header = commented
    for at in range(start):
        is_header = at == start - 1 and (
            options.header or named is not None or _is_as_wide(cells[at], cells[start:])
        )
        header = cells[at] if is_header else None
        text = rows.delimiter.join(cells[at])[:60]
        notify(f"line {rows.lines[at]}: skipped the {'header' if header else 'title'} {text!r}")
    columns = _columns(header, cells[start : start + 100], options)
    return Layout(start, columns, header, bool(header) or options.header is not None)


def _is_as_wide(row: list[str], data: list[list[str]]) -> bool:
    return len(row) > 1 and len(row) in map(len, data[:100])


def _named_header(cells: list[list[str]], options: ReadOptions) -> int | None:
    """The row that names the end columns, unless those words are vertices further down."""
    wanted = {column.casefold() for column in options.end_columns if not column.isdecimal()}
    for at, row in enumerate(cells[:_TOP_ROWS]):
        if wanted and wanted <= {cell.casefold() for cell in row}:
            return at
        if columns := end_columns(row):
            words = {row[column] for column in columns}
            above = [{cell for cell in r[:2] if not is_number(cell)} for r in cells[:at]]
            below = set(chain.from_iterable(r for r in cells[at + 1 :] if r != row))
            # Vertices called "start" and "end" are common, and so is a heading's word in a cell.
            sure = options.header or max(columns) > 1 or _heads_numbers(row, cells[at + 1 :])
            titles = all(title - {""} and not title & (below | words) - {""} for title in above)
            if titles and (not words & below or (sure and at == 0 and not words <= below)):
                return at
    return None


def _heads_numbers(row: list[str], below: list[list[str]]) -> bool:
    """Whether a further column, such as a weight, has a word on top of its numbers."""
    return any(
        cell and not is_number(cell) and all(len(r) > i and is_number(r[i]) for r in below[:100])
        for i, cell in enumerate(row[:100])
        if i > 1 and below
    )


def _commented_header(rows: Rows) -> list[str] | None:
    """NumPy and the SNAP collection put the header in a comment."""
    width = max(map(len, rows.cells[:100]), default=2)
    above = [text for line, text in rows.comments if not rows.lines or line < rows.lines[0]]
    for text in reversed(above[-_TOP_ROWS:]):
        cells = plain_cells(text.lstrip("#%/"), rows.delimiter)
        columns = end_columns(cells)
        if columns and len(cells) == max(width, 2):
            # In a sentence, as in "edges from to", the words' places mean nothing.
            prose = rows.delimiter == " " and "\t" not in text and max(columns) > 1
            if not prose or "source" in text.casefold():
                return cells
    return None


def _unnamed_top(rows: Rows) -> int:
    """How many rows at the top are titles or a header of unknown words."""
    cells = rows.cells
    if len(cells) < 2 or all(map(is_number, cells[0][:2])):
        return 0
    top = next((i for i, row in enumerate(cells[:_TOP_ROWS]) if is_number(row[0])), 0)
    words = [cell for row in cells[:top] for cell in row[:2]]
    if top and all(is_number(cell) or not cell for row in cells[top:] for cell in row[:2]):
        # Above numbers, a row of words is no edge. "Graph 1" might be.
        if len(set(words)) == len(words) and not any(map(is_number, words)):
            return top
        if len(cells[top - 1]) > len(cells[top]) and not any(map(is_number, words[:2])):
            return top
    count = Counter(cell for row in cells for cell in row[:2])
    first = [cell for cell in cells[0][:2] if cell and not is_number(cell)]
    if any(count[cell] > 1 for cell in first):
        return 0
    if _heads_numbers(cells[0], cells[1:]) and len(cells[0]) == len(cells[1]):
        return 1
    if len(first) == 1 and len(cells[0]) > 1 and cells[0][0] and not top:
        return 0
    shapes = {_shape(name) for name in count if name not in first}
    if all(_shape(name) in shapes for name in first):
        return 0
    raise InputError(
        f"line {rows.lines[0]}: {rows.delimiter.join(cells[0])[:60]!r} could be a header or part "
        "of the graph; pass --header or --no-header (or --skip N for N lines of titles)"
    )


def _shape(name: str) -> str:
    """Equal for names of one series: n1 and n27, or two single letters."""
    return ("a" if name.islower() else "A") if len(name) == 1 else re.sub(r"\d+", "0", name)


def _columns(
    header: list[str] | None, data: list[list[str]], options: ReadOptions
) -> tuple[int, int]:
    width = max(map(len, [header or [], *data]))
    if options.columns is not None:
        u, v = (_column(column, header or [], width) for column in options.end_columns)
        return u, v
    if not header:
        # A table that starts in column B or further right.
        u = min((next(i for i, cell in enumerate(row) if cell) for row in data), default=0)
        return u, u + 1
    if named := end_columns(header):
        # R writes row numbers with no heading above them.
        if data and all(len(r) > len(header) and r[0] == str(i) for i, r in enumerate(data, 1)):
            raise InputError(
                "the rows have one cell more than the header, perhaps a row number; "
                "pass --columns 2,3 if so, and --columns 1,2 if not"
            )
        return named
    candidates = possible_ends(header)
    if candidates[:2] == [0, 1] or len(candidates) == 2:
        return candidates[0], candidates[1]
    if len(header) <= 2 and "label" not in map(str.casefold, header):
        return 0, 1
    raise InputError(
        f"cannot tell which of the columns {', '.join(header)[:80]!r} hold an edge's ends; "
        "name them with --columns, as in --columns 1,2"
    )


def _column(column: str, header: list[str], width: int) -> int:
    if column.isdecimal() and len(column) < 9 and 1 <= int(column) <= width:
        return int(column) - 1
    headings = [cell.casefold() for cell in header]
    if column.casefold() in headings:
        return headings.index(column.casefold())
    have = f"the header is {', '.join(header)[:80]!r}" if header else f"there are {width}"
    raise InputError(f"--columns: there is no column {column!r}; {have}")
