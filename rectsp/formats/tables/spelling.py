"""What the names in a table mean: integers or text, and whether two spellings are one vertex."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Callable, Collection, Iterable
from typing import Any

from ...core.errors import InputError
from .columns import is_number

_is_canonical = re.compile(r"0|-?[1-9][0-9]{0,99}").fullmatch
_MISSING = {"na", "n/a", "nan", "null", "none", "-", "?", "\\n"}
_SPREADSHEET_ERROR = re.compile(r"#(?:N/A|[A-Z/0]+[!?])")
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}(?:[.,' ][0-9]{3}){1,5}")
_INVISIBLE = re.compile("[\u200b-\u200f\u2060\xad]")
_PUNCTUATION = re.compile(  # alone, half of a pair, or an arrow that makes the name an edge
    r"[][(){}:;,|•─-╿]+|<?[-=]+>|--+|\{'.*|\([^)]*|[^(]*\)|\[[^\]]*|[^\[]*\]|\{[^}]*|[^{]*\}|'[^']+"
    r"|“[^”]*|.*(?: -- | -> |<->).*|[^&]*[;,]|\d+(?:--|->)\d+"
)


def meanings(
    uses: Counter[str], quoted: Collection[str], mode: str | None, place: Callable[[str], str]
) -> dict[str, Any]:
    """Each name's vertex. `place` says where a name first occurs."""
    if mode == "text":
        return {name: name for name in uses}
    if all(map(_is_canonical, uses)):
        return {name: int(name) for name in uses}
    values = {name: _integer(name) for name in uses}
    words = [name for name, value in values.items() if value is None]
    if mode == "number":
        if words:
            raise InputError(f"{place(words[0])}: {words[0][:60]!r} is not a whole number")
        return values
    # pandas and NumPy write whole numbers as 1.0 or 1e+00.
    padded = any(re.match(r"[+-]?0\d|\+", name) or name in quoted for name in uses)
    if not (words or padded) and len(set(values.values())) == len(values):
        return values
    # Among numbers, a word used once is more likely a footer, a gap or a slip than a vertex.
    mostly_numbers = len(uses) > 3 * len(words)
    spelled: dict[str | int, str] = {}
    for name, value in values.items():
        plain = name.isascii() and name.isalnum() and not mostly_numbers
        if value is None and (name in quoted or (plain and spelled.setdefault(name, name) == name)):
            continue
        stray = uses[name] == 1 or name.casefold() in _MISSING
        if _SPREADSHEET_ERROR.fullmatch(name):
            raise InputError(f"{place(name)}: {name!r} is a spreadsheet's error, not a name")
        if _PUNCTUATION.fullmatch(name):
            raise InputError(
                f"{place(name)}: {name[:60]!r} has stray punctuation; quote it if it is a name"
            )
        if value is None and mostly_numbers and stray and not is_number(name):
            raise InputError(
                f"{place(name)}: {name[:60]!r} is not a number as the other names are; "
                "mend the line (--skip N drops titles), or pass --names text if it is a vertex"
            )
        other = spelled.setdefault(_essence(name) if value is None else value, name)
        if other != name and not (name in quoted and other in quoted):
            hint = "" if value is None else ", or --names number to join them"
            raise InputError(
                f"{place(name)}: {name[:60]!a} and {other[:60]!a} may be one vertex; "
                f"pass --names text to keep them apart{hint}"
            )
    return {name: name for name in uses}


def near_twins(names: Iterable[str]) -> tuple[str, str] | None:
    """Two names that differ only in case, width or a final stop. `a` and `A` are meant to."""
    first: dict[str, str] = {}
    for name in names:
        folded = unicodedata.normalize("NFKC", name).casefold().rstrip(".")
        other = first.setdefault(folded, name)
        if other != name and not (len(name) == 1 and name.swapcase() == other):
            return other, name
    return None


def _essence(name: str) -> str | int:
    if _THOUSANDS.fullmatch(name):
        return int(re.sub(r"\D", "", name))
    if not name.isascii():
        name = unicodedata.normalize("NFC", _INVISIBLE.sub("", name))
    return " ".join(name.strip(",;:").split())


def _integer(name: str) -> int | None:
    if len(name) > 100 or not is_number(name) or re.search(r"[eE][+-]?\d{3}", name):
        return None
    if _THOUSANDS.fullmatch(name):  # 1,000 is as likely a thousand as one
        return None
    from decimal import Decimal

    value = Decimal(name.replace(",", "."))
    return int(value) if value == int(value) else None
