"""plantri's two formats, which list each vertex's neighbours clockwise."""

from __future__ import annotations

import re
import string
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import count
from typing import Any, Literal

from ..core.details import Details
from ..core.errors import InputError
from ..core.graph import Graph, from_ends
from .limits import check_size

_HEADER = re.compile(rb">>planar_code(?: (le|be))?<<")
_ASCII = re.compile(rb"([0-9]{1,3})[ \t]+([,a-\xff]*)")
_ORDERS: dict[bytes | None, tuple[Literal["big", "little"], ...]] = {
    b"be": ("big",),
    b"le": ("little",),
    None: ("big", "little"),  # nauty writes the one, and plantri whichever the machine has
}
_MATCH_PARALLELS_UP_TO_DARTS = 4000


class _Bytes:
    """Reads no further than asked, so that a pipe is answered graph by graph."""

    def __init__(self, pieces: Iterator[bytes]) -> None:
        self.pieces, self.data, self.at = pieces, bytearray(), 0

    def peek(self, size: int) -> bytes:
        while len(self.data) < self.at + size and (piece := next(self.pieces, None)) is not None:
            self.data += piece
        return bytes(self.data[self.at : self.at + size])

    def number(self, size: int, order: Literal["big", "little"]) -> int:
        if len(entry := self.peek(size)) < size:
            raise InputError("the planar_code is cut short")
        self.at += size
        return int.from_bytes(entry, order)


def is_planar_code(start: bytes) -> bool:
    """With no header, a whole first graph has to make sense."""
    if b"\0" not in start or _HEADER.match(start):
        return bool(_HEADER.match(start))
    try:
        return _graph(_Bytes(iter([start])), None).n > 0
    except InputError:
        return False


def decode(pieces: Iterator[bytes]) -> Iterator[tuple[str, Graph]]:
    data, order = _Bytes(pieces), None
    for number in count(1):
        # Joined files have headers in the middle. No graph on 62 vertices starts that way.
        while data.peek(1) == b">" and data.peek(3) == b">>p":
            if not (header := _HEADER.match(data.peek(15)) or _HEADER.match(data.peek(18))):
                raise InputError(f"{data.peek(18)!r} is not the header of planar_code")
            order, data.at = header[1], data.at + header.end()
        if not data.peek(1):
            return
        try:
            yield f"#{number}", _graph(data, order)
        except InputError as error:
            raise InputError(f"graph {number}: {error}") from None
        del data.data[: data.at]
        data.at = 0


def _graph(data: _Bytes, declared_order: bytes | None) -> Graph:
    size = 1
    while size < 4 and data.peek(size) == bytes(size):  # a zero announces wider entries
        data.at, size = data.at + size, 2 * size
    start, errors = data.at, []
    orders = _ORDERS[declared_order] if size > 1 else _ORDERS[b"be"]
    for order in sorted(orders, key=lambda order: int.from_bytes(data.peek(size), order)):
        try:
            data.at = start
            check_size(n := data.number(size, order))
            return _embedded([_list(data, size, order, n) for _ in range(n)], range(1, n + 1))
        except InputError as error:
            errors.append(error)
    raise errors[0]


def _list(data: _Bytes, size: int, order: Literal["big", "little"], n: int) -> list[int]:
    neighbours: list[int] = []
    while v := data.number(size, order):
        if v > n:
            raise InputError(f"there is no vertex {v:,} among {n:,}")
        neighbours.append(v - 1)
        check_size(edges=len(neighbours))
    return neighbours


def is_ascii(start: bytes) -> bool:
    try:
        return _line(start.strip().partition(b"\n")[0]).n > 1
    except InputError:
        return False


def decode_lines(lines: Iterable[bytes]) -> Iterator[tuple[str, Graph]]:
    for number, line in enumerate(lines, 1):
        try:
            if line.strip():
                yield f":{number}", _line(line)
        except InputError as error:
            raise InputError(f"line {number}: {error}") from None


def _line(line: bytes) -> Graph:
    if not (match := _ASCII.fullmatch(line.strip())):
        raise InputError(f"{line[:30].decode(errors='replace')!r} is not plantri's ASCII code")
    n, lists = int(match[1]), [[c - ord("a") for c in part] for part in match[2].split(b",")]
    if len(lists) != n or any(v >= n for neighbours in lists for v in neighbours):
        raise InputError(f"the lists of neighbours do not fit {n} vertices")
    return _embedded(lists, list(string.ascii_lowercase[:n]) if n <= 26 else range(1, n + 1))


def _embedded(lists: list[list[int]], names: Sequence[Any]) -> Graph:
    """Parallel edges and loops are kept."""
    places: dict[tuple[int, int], list[int]] = defaultdict(list)
    for u, neighbours in enumerate(lists):
        if neighbours.count(u) % 2:  # a loop has two ends, but nauty lists it once
            neighbours.insert(neighbours.index(u), u)
        for i, v in enumerate(neighbours):
            places[u, v].append(i)
    ends: list[int] = []
    rotation, bundles = [[0] * len(neighbours) for neighbours in lists], []
    for (u, v), here in places.items():
        there = places.get((v, u), [])
        if len(here) != len(there):
            raise InputError(f"vertices {names[u]} and {names[v]} do not list each other alike")
        if u == v:
            here, there = here[::2], here[1::2]
        elif u < v:
            there = there[::-1]  # seen from the other end, parallel edges go the other way round
            if len(there) > 1:
                bundles.append((v, there))
        for i, j in zip(here, there, strict=True) if u <= v else ():
            rotation[u][i], rotation[v][j] = len(ends), len(ends) + 1
            ends += u, v
    if bundles and len(ends) <= _MATCH_PARALLELS_UP_TO_DARTS and max(map(len, lists)) <= 4:
        _match_parallels(rotation, bundles)
    return from_ends(ends, names, multigraph=True)._replace(details=Details(rotation=rotation))


def _match_parallels(rotation: list[list[int]], bundles: list[tuple[int, list[int]]]) -> None:
    """The code does not say which parallel edge is which. The right way makes the most faces."""
    after = {row[i - 1]: dart for row in rotation for i, dart in enumerate(row)}

    def faces_after(v: int, places: list[int], darts: list[int]) -> int:
        row = rotation[v]
        for i, dart in zip(places, darts, strict=True):
            row[i] = dart
        after.update((row[i - 1], dart) for i, dart in enumerate(row))
        faces, seen = 0, set()
        for dart in row:
            faces += dart not in seen
            while dart not in seen:
                seen.add(dart)
                dart = after[dart ^ 1]
        return faces

    for v, places in bundles * 2:
        darts = [rotation[v][i] for i in places]
        shifts = [darts[i:] + darts[:i] for i in range(len(darts))]
        faces = [faces_after(v, places, shift) for shift in shifts]
        faces_after(v, places, shifts[faces.index(max(faces))])
