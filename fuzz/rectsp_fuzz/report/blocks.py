"""What a report is made of, before it is put into Markdown or HTML."""

from collections.abc import Callable
from typing import Any, NamedTuple

Json = dict[str, Any]

GAP = "gap"


class Code(NamedTuple):
    text: str


class Verdict(NamedTuple):
    text: str
    good: bool


class Table(NamedTuple):
    header: list[str]
    rows: list[list[Any]]  # of text, counts and Code


class Bars(NamedTuple):
    title: str
    bins: list[tuple[str, int]]


class Card(NamedTuple):
    title: str
    lines: list[str | Code]
    draw: Callable[[], list[tuple[str, str]]]  # each SVG and its caption


class Cards(NamedTuple):
    cards: list[Card]
    wide: bool = False  # one to a row


Block = str | Code | Verdict | Table | Bars | Cards


class Section(NamedTuple):
    title: str
    blocks: list[Block]


def vertices(count: int) -> str:
    return counted(count, "vertex", "vertices")


def counted(count: int, noun: str, plural: str | None = None) -> str:
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"
