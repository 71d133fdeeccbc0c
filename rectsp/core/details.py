"""What a file says beyond vertices and edges. No verdict depends on it."""

from __future__ import annotations

from collections import Counter
from collections.abc import Collection, Hashable, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeAlias

Attributes: TypeAlias = dict[str, Any]
Position: TypeAlias = tuple[float, float]  # y grows upward


class Link(NamedTuple):
    """An edge as the file has it, before repeated and opposite ones merge."""

    source: int
    target: int
    directed: bool
    attributes: Attributes
    bends: Sequence[Position] = ()  # from source to target
    id: Hashable = None


@dataclass(eq=False)
class Details:
    """A sequence is empty if the file has no such thing. All but `links` go by vertex number."""

    labels: Sequence[str | None] = ()
    positions: Sequence[Position | None] = ()
    rotation: Sequence[Sequence[int]] = ()  # the darts that leave each vertex, clockwise
    nodes: Sequence[Attributes] = ()
    links: Sequence[Link] = ()
    attributes: Attributes = field(default_factory=dict)  # of the graph itself
    directed: bool = False
    parents: Sequence[int | None] = ()  # the group that each vertex lies in
    boxes: Collection[int] = ()  # groups with no edge of their own, which pictures leave out
    distinct_labels: list[Any] | None = None  # kept by `Graph.label`


def distinct_labels(labels: Sequence[str | None], names: Sequence[Any]) -> list[Any]:
    """One line for each vertex. A label that could mean two vertices gets the name as well."""
    lines = [" ".join((label or "").split()) for label in labels]
    shown = [line or name for line, name in zip(lines, names, strict=True)]
    for longer in "{} ({})", "{} ({!r})":
        count = Counter(map(str, shown))
        for v, line in enumerate(lines):
            if line and count[str(shown[v])] > 1:
                shown[v] = longer.format(line, names[v])
    return shown if len(set(map(str, shown))) == len(shown) else list(names)
