"""The report as Markdown."""

import re
from html import escape
from typing import Any

from .blocks import Bars, Block, Cards, Code, Section, Table, Verdict


def as_markdown(sections: list[Section]) -> str:
    parts = []
    for i, (title, blocks) in enumerate(sections):
        parts += [f"{'##' if i else '#'} {_text(title)}", *map(_block, blocks)]
    return "\n\n".join(parts) + "\n"


def _block(block: Block) -> str:
    match block:
        case Verdict(text, _):
            return f"**{_text(text)}**"
        case Code(text) if len(text.splitlines()) > 1:
            return f"<pre>\n{escape(text, quote=False)}\n</pre>"
        case Code(text):
            return f"    {text}"
        case Table(header, rows):
            lines = [header, ["---"] * len(header), *([_cell(c) for c in row] for row in rows)]
            return "\n".join(f"| {' | '.join(line)} |" for line in lines)
        case Bars(title, bins):
            return _block(Table([title, "Graphs"], [list(row) for row in bins]))
        case Cards(cards, True):
            parts = ([f"### {_text(card.title)}", *map(_block, card.lines)] for card in cards)
            return "\n\n".join(part for card in parts for part in card)
        case Cards(cards):
            return "\n".join(
                f"- {_span(card.title)}: "
                + " ".join(_span(x.text) if isinstance(x, Code) else _text(x) for x in card.lines)
                for card in cards
            )
    return _text(block)


def _cell(cell: Any) -> str:
    if isinstance(cell, Code):
        return _span(cell.text).replace("|", r"\|")
    return f"{cell:,}" if isinstance(cell, int) else _text(cell)


def _text(text: str) -> str:
    one_line = " ".join(text.split())
    escaped = re.sub(r"([\\`*_|~$#]|\](?=[(\[]))", r"\\\1", one_line)
    return escaped.replace("&", "&amp;").replace("<", "&lt;")


def _span(text: str) -> str:
    """sparse6 is full of backticks, so the fence must be longer than any run of them."""
    fence = "`" * (1 + max(map(len, re.findall("`+", text)), default=0))
    pad = " " * (len(fence) > 1)
    return f"{fence}{pad}{' '.join(text.splitlines())}{pad}{fence}"
