"""Read GML: nested lists of keys and values."""

import re
from collections.abc import Iterator
from html import unescape

from ..core.errors import InputError
from ..core.graph import Graph
from .declared import Declared, hyperedge
from .limits import check_depth
from .options import Notify, ReadOptions
from .text import place

_GAP = r"(?:\s|#[^\n]*+)*+"
# A closing bracket, a key with its value, the end, or a character that starts none of these.
_ENTRY = re.compile(
    rf'{_GAP}(?:(\])|([A-Za-z_][\w.-]*+){_GAP}(\[|"[^"]*+"|[^\s\[\]"]++)|(\Z)|.)', re.DOTALL
)
_INTEGER = re.compile(r"[+-]?[0-9]{1,100}(?:\.0*)?")
_ENTITY = re.compile(r"&#?\w{1,10};")
_FIELDS = {"node": ("id", "label"), "edge": ("source", "target")}


def parse(text: str, options: ReadOptions, notify: Notify) -> Iterator[Graph]:
    path: list[str] = []
    declared = Declared()
    fields: dict[str, str | int] = {}
    for match in _ENTRY.finditer(text):
        closing, key, value, end = match.groups()
        wanted = _FIELDS.get(path[1], ()) if len(path) == 2 and path[0] == "graph" else ()
        try:
            if closing and path:
                if wanted:
                    add = declared.node if path[1] == "node" else declared.edge
                    add(*map(fields.get, wanted))
                    fields = {}
                if path.pop() == "graph" and not path:
                    yield declared.graph(options, notify)
                    declared = Declared()
            elif value == "[":
                path.append(key.lower())
                _check_list(path)
            elif key:
                if value[0].isalpha() and value.lower() in ("node", "edge", *wanted):
                    raise InputError(f"the key {key!r:.40} has no value")
                if (key := key.lower()) in wanted:
                    if key in fields and key != "label":
                        raise hyperedge() if path[1] == "edge" else InputError("a second id")
                    fields[key] = _value(value, is_id=key != "label")
            elif end is None:
                raise InputError(f"bad GML at {text[match.end() - 1 :][:20]!r}")
            elif path:
                raise InputError(f"the file ends inside the list {path[-1]!r:.40}")
        except InputError as error:
            raise InputError(f"{place(text, match.end() - 1)}: {error}") from None


def _check_list(path: list[str]) -> None:
    check_depth(len(path))
    if path[-1] == "hyperedge":
        raise hyperedge()
    if path[-1] in _FIELDS and path[:-1] != ["graph"]:
        raise InputError(f"this {path[-1]} is not directly inside a top-level graph [ ... ]")


def _value(token: str, is_id: bool) -> str | int:
    if token.startswith('"'):
        token = _ENTITY.sub(lambda match: unescape(match[0]), token[1:-1])
        # Writers differ on quoting ids, even within one file.
        return int(token) if is_id and re.fullmatch(r"0|-?[1-9][0-9]{0,99}", token) else token
    return int(token.partition(".")[0]) if _INTEGER.fullmatch(token) else token
