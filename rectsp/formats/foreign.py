"""The names of formats that are not read, so that a refusal can say what a file is."""

import re

from ..core.errors import InputError

_SIGNATURES = {
    "Pajek": r"(?i:\*(?:vertices|network|edges|arcs))\b",
    "DIMACS": r"p +[a-z]+ +\d+ +\d+ *$",
    "Matrix Market": r"%+MatrixMarket",
    "LEDA": r"LEDA\.GRAPH",
    "Tulip": r"\(tlp\b",
    "UCINET DL": r"(?i:dl[\s,]+n *=)",
    "GDF or VNA": r"nodedef>|(?i:\*(?:node|tie) data)",
    "Mermaid": r"(?:graph|flowchart) +(?:TD|TB|BT|LR|RL);? *$",
    "nauty's digraph6": r">>digraph6|&[?-~]+$",
    "plantri's edge code or another binary code": r">>\w+_code",
    "dreadnaut's input": r";?n=?\d+ *(?:\$=\d+ *)?d? *g(?:[\d ;]*\.?$)",
    "a count of vertices and edges": r"Graph \d+ has \d+ vertices",
    "TSPLIB": r"(?:EDGE_DATA|NODE_COORD|EDGE_WEIGHT)_SECTION",
    "Magma, Maple or GAP": r"\w+ := (?:Graph<|Matrix\(|\[$)",
    "Mathematica": r"(?:Graph\[\s*)?\{\s*[^\s{},]+ *(?:<?->|\\\[\w+Edge\])|.{0,40}irectedEdge\[",
    "networkx's multiline adjacency list": r"[^\s#]+[ ,\t]\d+\n[^\s,]+[ ,\t]\{(?:\}|'.*\})$",
    "Graphviz's plain output": r"graph [\d.]+ [\d.]+ [\d.]+\nnode ",
    "HTML or SVG": r"<(?:html|svg|table)\b",
    "XGMML or GXL": r"<(?:graph|gxl)[\s>]",
}


def refuse_by_name(text: str) -> None:
    start = text[:65536]
    names = (n for n, s in _SIGNATURES.items() if re.search(rf"(?m)^[ \t]*+(?:{s})", start))
    if name := next(names, None) or ("METIS" if _is_metis(text) else None):
        raise InputError(f"this looks like {name}, which rectsp does not read; convert it")


def _is_metis(text: str) -> bool:
    """The counts, then on the i-th line the neighbours of i, which list i in turn."""
    head = re.match(r"(?:\s|%.*+)*+(\d{1,9})[ \t]+(\d{1,9})(?:[ \t]+([01]{1,3}))?[ \t]*\n", text)
    if (
        not head
        or not int(head[2])
        or not 0 <= text.count("\n", head.end()) + 1 - int(head[1]) < 99
    ):
        return False
    rows = [line.split() for line in text[head.end() :].split("\n") if not line.startswith("%")]
    code = head[3] or "0"  # which weights there are: of vertices, and last of edges
    first, step = code[:-1].count("1"), 1 + int(code[-1])
    arcs = {(str(u), v) for u, row in enumerate(rows, 1) for v in row[first::step]}
    return len(arcs) == 2 * int(head[2]) and all(u != v and (v, u) in arcs for u, v in arcs)
