"""The regression corpus: one small text file a graph, once each up to isomorphism."""

from collections.abc import Iterator
from itertools import count
from pathlib import Path
from typing import NamedTuple

from rectsp import InputError
from rectsp.doors.console import write_atomically
from rectsp.doors.graphs import Graph, decode, to_networkx

from ..model.fingerprint import fingerprint
from .judge import Finding

HEADER, VERSION = "rectsp-corpus", 1
LARGEST_FILE = 1 << 22
COMPARED_VERTICES = 200  # beyond this, only the very same line counts as a repeat
_VERDICTS = {"yes": True, "no": False, "unknown": None}


class Entry(NamedTuple):
    sparse6: str
    rectilinear: bool | None
    note: str


def save(folder: Path, entry: Entry) -> Path:
    """Returns the file that holds the graph, which may have been there before."""
    folder.mkdir(parents=True, exist_ok=True)
    graph = decode(entry.sparse6)
    stem = f"n{graph.n}-{fingerprint(graph) % 16**10:010x}"
    for twin in count():
        path = folder / f"{stem}{f'-{twin}' if twin else ''}.txt"
        if not path.exists():
            break
        if isomorphic(decode((known := load(path)).sparse6), graph):
            if known.rectilinear is not None or entry.rectilinear is None:
                return path
            break
    word = next(word for word, verdict in _VERDICTS.items() if verdict is entry.rectilinear)
    note = " ".join(entry.note.split())
    write_atomically(
        path, f"{HEADER} {VERSION}\nsparse6: {entry.sparse6}\nrectilinear: {word}\nnote: {note}\n"
    )
    return path


def save_finding(run_folder: Path, finding: Finding) -> None:
    note = f"{finding.kind}: {finding.detail}"
    save(run_folder / "corpus", Entry(finding.sparse6, finding.rectilinear, note))


def isomorphic(one: Graph, other: Graph) -> bool:
    import networkx as nx

    if one.ends == other.ends or one.n > COMPARED_VERTICES:
        return one.ends == other.ends
    if fingerprint(one) != fingerprint(other):
        return False
    # Without colours to go by, the search tries every way to match chains that start alike.
    graphs = to_networkx(one), to_networkx(other)
    for graph in graphs:
        colour = dict.fromkeys(graph, 0)
        for _ in range(one.n // 2):
            colour = {v: hash((colour[v], *sorted(colour[w] for w in graph[v]))) for v in graph}
        nx.set_node_attributes(graph, colour, "colour")
    return bool(nx.vf2pp_is_isomorphic(*graphs, node_label="colour"))


def files(path: Path) -> Iterator[Path]:
    """The file itself, or the corpus in a folder or in a campaign's folder."""
    if path.is_dir():
        yield from sorted([*path.glob("*.txt"), *path.glob("corpus/*.txt")])
    else:
        yield path


def load(path: Path) -> Entry:
    with path.open("rb") as file:
        data = file.read(LARGEST_FILE + 1)
    if len(data) > LARGEST_FILE:
        raise InputError(f"{path}: a corpus file has at most {LARGEST_FILE:,} bytes")
    text = data.decode(
        "utf-16" if data[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig", "replace"
    )
    numbered = [(i, line.strip()) for i, line in enumerate(text.splitlines(), 1)]
    lines = [(i, line) for i, line in numbered if line and not line.startswith("#")]
    first, header = lines[0] if lines else (1, "")
    if header.split() != [HEADER, str(VERSION)]:
        raise InputError(f"{path}:{first}: expected '{HEADER} {VERSION}', found {header[:40]!r}")
    fields = {}
    for number, line in lines[1:]:
        key, _, value = (part.strip() for part in line.partition(":"))
        try:
            if key in fields or key not in Entry._fields:
                raise InputError(f"expected each of {', '.join(Entry._fields)} at most once")
            if key == "rectilinear" and value not in _VERDICTS:
                raise InputError(f"expected yes, no or unknown, found {value[:40]!r}")
            if key == "sparse6":
                decode(value)
        except InputError as error:
            raise InputError(f"{path}:{number}: {error}") from None
        fields[key] = value
    for key in "sparse6", "rectilinear":
        if key not in fields:
            raise InputError(f"{path}: the '{key}:' line is missing")
    return Entry(fields["sparse6"], _VERDICTS[fields["rectilinear"]], fields.get("note", ""))
