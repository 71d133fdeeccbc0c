"""Write GML, with `graphics` as yEd and OGDF read them."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from typing import Any

from ...core.details import Attributes
from ..declared import VERSION_KEY
from ..gml import LIST_START
from .graphml import bends_text
from .names import as_text
from .scene import FORMAT_VERSION, GRAPHICS, Scene, inner, without

_ESCAPED = re.compile(r'[^ -~]|["&]|\\\Z')  # OGDF would take a last backslash for an escape


def gml(scene: Scene) -> Iterator[str]:
    graph, details = scene.graph, scene.details
    fit = details.ids and all(type(id) is int and 0 <= id < 2**31 for id in details.ids)
    ids: list[Any] = list(details.ids if fit else range(graph.n))
    labels = _labels(scene)
    top: Attributes = {VERSION_KEY: FORMAT_VERSION} if scene.points is not None else {}
    top |= {
        key: 1
        for key, on in (("directed", details.directed), ("multigraph", scene.multigraph))
        if on
    }
    top |= scene.aside(scene.attributes, ["directed", "multigraph", "node", "edge"])
    yield "graph ["
    yield from (f"  {entry}" for key in top if (entry := _entries({key: top[key]})))
    for v, parent in enumerate(scene.parents):
        data = {"id": ids[v], "label": labels[v]} | scene.grid(v)
        data |= without(scene.node(v, "id"), ["label"])
        if labels[v] != scene.names[v] and not fit:
            data.setdefault("name", scene.names[v])
        if parent is not None:
            data["gid"] = ids[parent]
        if v in details.boxes:
            data["isGroup"] = 1
        if scene.points:
            box = zip(
                "xywh", map(float, (*scene.pixel(scene.points[v]), *scene.sizes[v])), strict=True
            )
            data = _with_graphics(scene, data, GRAPHICS, dict(box))
        yield f"  node [ {_entries(data)} ]"
    for link in scene.links:
        data = {"source": ids[link.source], "target": ids[link.target]}
        data |= scene.edge(link, "source", "target") | bends_text(link)
        if link.bends and scene.points:
            route = scene.points[link.source], *link.bends, scene.points[link.target]
            line = [dict(zip("xy", scene.pixel(at), strict=True)) for at in route]
            data = _with_graphics(scene, data, {}, {"Line": {"point": line}})
        if link.directed != details.directed:
            data = _with_graphics(scene, data, {}, {"arrow": "last" if link.directed else "none"})
        yield f"  edge [ {_entries(data)} ]"
    yield "]"


def _labels(scene: Scene) -> list[Any]:
    """networkx names nodes by label, so they are distinct unless they come so from GML."""
    if scene.details.format == "gml":
        own = [data.get("label") for data in scene.nodes]
        if None not in own:
            return own
    plain = [label or name for label, name in zip(scene.labels, scene.names, strict=True)]
    if len(set(plain)) == len(plain):
        return plain
    return [str(scene.graph.label(v)) for v in range(scene.graph.n)]


def _with_graphics(
    scene: Scene, data: Attributes, usual: Attributes, new: Attributes
) -> Attributes:
    graphics = inner(data, "graphics")
    return (data if graphics else scene.aside(data, ["graphics"])) | {
        "graphics": usual | graphics | new
    }


def _entries(data: Attributes) -> str:
    """A list repeats its key, as networkx has it."""
    words: list[str] = []
    pending: list[tuple[str | None, Any]] = [*reversed(data.items())]
    while pending:
        key, value = pending.pop()
        if key is None:
            words.append("]")
        elif isinstance(value, dict):
            words += _key(key), "["
            pending += (None, None), *((str(k), v) for k, v in reversed(value.items()))
        elif isinstance(value, list) and value and not any(isinstance(x, list) for x in value):
            pending += ((key, item) for item in reversed([LIST_START] * (len(value) == 1) + value))
        elif value is not None:
            words += _key(key), _value(value)
    return " ".join(words)


def _key(key: str) -> str:
    word = re.sub(
        r"(?a)\W", lambda match: "_" if match[0].isascii() else f"u{ord(match[0]):x}", key
    )
    return word if word[:1].isalpha() else f"key{word}"


def _value(value: Any) -> str:
    if isinstance(value, int):
        return str(int(value))
    if not isinstance(value, float):
        return '"' + _ESCAPED.sub(lambda match: f"&#{ord(match[0])};", as_text(value)) + '"'
    if not math.isfinite(value):
        return "NAN" if math.isnan(value) else "+INF" if value > 0 else "-INF"
    return repr(value) if "." in repr(value) else repr(value).replace("e", ".0e")
