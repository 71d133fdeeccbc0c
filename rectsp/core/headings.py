"""The words that people put above the columns of an edge table."""

import re

_PAIRS = re.findall(
    r"(\w+)/(\w+)",
    "source/target from/to src/dst src/dest src/tgt src/trg source/destination source/dest "
    "origin/destination start/end tail/head parent/child 1/2 a/b u/v i/j",
)
_FILLER = re.compile(r"[\W_]|nodes?|vertex|name|id")
_NOT_ENDS = re.compile(
    r"|#|id|index|no|row|key|edge.?(id|name)?|unnamed: 0|weight|label|type|kind|cost|length|value"
    r"|interaction|relation|date|time(stamp)?|x|y"
)


def end_columns(cells: list[str]) -> tuple[int, int] | None:
    """The positions of "source" and "target", "FromNodeId" and "ToNodeId", and their like."""
    folded = [cell.casefold() for cell in cells[:100]]
    words = [_FILLER.sub("", cell) for cell in folded]
    for first, second in _PAIRS:
        if first in words and second in words:
            u, v = words.index(first), words.index(second)
            # "node1" and "vertex_a" are headings; "1" and "a" are vertices.
            if first not in "1a" or all(re.match("node|vertex|id", folded[i]) for i in (u, v)):
                return u, v
    return None


def possible_ends(header: list[str]) -> list[int]:
    """The columns whose heading does not say that they hold something else."""
    return [i for i, cell in enumerate(header) if not _NOT_ENDS.fullmatch(cell.casefold())]
