"""Which format a file is in."""

import os
import re

from ..core.errors import InputError
from . import graph6
from .options import TABLES

EXTENSIONS = {
    extension: format
    for format, extensions in {
        "edgelist": ".edges .edgelist .el .txt",
        "csv": ".csv",
        "tsv": ".tsv .tab",
        "adjlist": ".adjlist",
        "graphml": ".graphml .graphmlz",
        "gexf": ".gexf",
        "gml": ".gml",
        "dot": ".dot .gv",
        "json": ".json",
        "graph6": ".g6 .graph6",
        "sparse6": ".s6 .sparse6",
    }.items()
    for extension in extensions.split()
}

_GAP = r"(?:\s|(?:#|//)[^\n]*+|/\*.*?\*/)*+"
_SIGNATURES = {
    "graphml": r"\s*<(?:\?xml|!--|!DOCTYPE|(?:\w+:)?graphml|gexf)",  # one reader takes GEXF too
    "dot": rf'{_GAP}(?i:(?:strict\s+)?(?:di)?graph)\b{_GAP}(?:"[^"]*"|<[^\n]*>|[\w.-]+)?{_GAP}\{{',
    "gml": rf'(?:{_GAP}\w++[ \t]++(?:"[^"]*"|[\d.]++))*+{_GAP}graph{_GAP}\[',
    "json": r'\s*(?:\{\s*["}]|\[\s*[\[{\]])',
}
# Each of these would pass for an edge list of the wrong graph.
_FOREIGN = {
    "Pajek": r"(?i:\*(?:vertices|network|edges|arcs))\b",
    "DIMACS": r"p +[a-z]+ +\d+ +\d+ *$",
    "Matrix Market": r"%+MatrixMarket",
    "LEDA": r"LEDA\.GRAPH",
    "Tulip": r"\(tlp\b",
    "UCINET DL": r"(?i:dl[\s,]+n *=)",
    "GDF or VNA": r"nodedef>|(?i:\*(?:node|tie) data)",
    "Mermaid": r"(?:graph|flowchart) +(?:TD|TB|BT|LR|RL);? *$",
    "nauty's digraph6 or planar code": r">>(?:digraph6|planar_code)|&[?-~]+$",
    "HTML or SVG": r"<(?:html|svg|table)\b",
}


def by_extension(path: str) -> str | None:
    return EXTENSIONS.get(os.path.splitext(path.lower().removesuffix(".gz"))[1])


def is_graph6(start: bytes) -> bool:
    """Whether the first lines are graph6 or sparse6. The last one may be incomplete."""
    first, *others = start[: 1 << 20].strip().split(b"\n", 2)[:2]
    if len(first) > 100_000:
        return bool(re.fullmatch(rb"(>>\w+<<)?[:~][?-~]+\s*", first))
    # A title such as "Graphs" is valid graph6 by chance.
    if first.strip().isalpha() and not re.fullmatch(rb":?[?-~]*\s*", b"".join(others)):
        return False
    return graph6.is_well_formed(first)


def by_content(text: str, claimed: str | None) -> str:
    """Text and table extensions are put on anything, so a signature overrules them."""
    if claimed not in (None, *TABLES):
        return claimed
    start = text[:65536]
    for format, signature in _SIGNATURES.items():
        if re.match(signature, start, re.DOTALL):
            return format
    if is_graph6(start.encode(errors="replace")):
        return "graph6"
    for name, signature in _FOREIGN.items():
        if re.search(rf"^[ \t]*(?:{signature})", start, re.MULTILINE):
            raise InputError(
                f"this looks like {name}, which rectsp does not read; "
                "convert it, or pass --format edgelist if it is an edge list"
            )
    return claimed or "edgelist"
