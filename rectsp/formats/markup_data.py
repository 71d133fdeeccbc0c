"""The attributes and geometry of GraphML and GEXF elements, whose tags are in lower case here."""

from __future__ import annotations

import re
from collections.abc import Callable
from contextlib import suppress
from html import unescape
from typing import Any
from xml.etree.ElementTree import Element

from ..core.details import Attributes, Position, position
from .declared import VERSION_KEY, Declared, flipped

# yEd's looks, as (element, attribute), under the keys that yEd's own GML has in `graphics`.
YED_NODE = {
    "fill": ("Fill", "color"),
    "outline": ("BorderStyle", "color"),
    "outlineStyle": ("BorderStyle", "type"),
    "outlineWidth": ("BorderStyle", "width"),
    "type": ("Shape", "type"),
    "customconfiguration": ("GenericNode", "configuration"),
    "w": ("Geometry", "width"),
    "h": ("Geometry", "height"),
}
YED_EDGE = {
    "fill": ("LineStyle", "color"),
    "style": ("LineStyle", "type"),
    "width": ("LineStyle", "width"),
    "sourceArrow": ("Arrows", "source"),
    "targetArrow": ("Arrows", "target"),
}
_BOOLEANS = {"true": True, "1": True, "false": False, "0": False}
_TYPES: dict[str, Callable[[str], Any]] = {
    **dict.fromkeys(("int", "integer", "long", "short", "byte", "biginteger"), int),
    **dict.fromkeys(("float", "double", "bigdecimal"), float),
    "boolean": lambda text: _BOOLEANS[text.strip().lower()],
}
_GEXF_FIELDS = {"label": "", "name": "", "kind": "", "start": "", "end": "", "weight": "float"}


class Keys:
    """The attributes that a file has declared."""

    def __init__(self) -> None:
        self.known: dict[tuple[str, str], tuple[str, str]] = {}  # (scope, id) -> (name, type)
        self.defaults: dict[str, Attributes] = {"node": {}, "edge": {}, "graph": {}}

    def declare(self, element: Element) -> None:
        """GraphML's <key>, or GEXF's <attributes>."""
        scope = element.get("for") or element.get("class", "all")
        for key in element.iterfind("attribute") if element.tag == "attributes" else [element]:
            id = key.get("id", "")
            name = key.get("attr.name") or key.get("title") or id
            type = key.get("attr.type") or key.get("type", "")
            if "yfiles.type" in key.attrib or "y:attr.uri" in key.attrib:
                type = "yfiles"
            self.known[scope, id] = self.known["all", id] = name, type
            if type != "yfiles" and (default := key.findtext("default")):
                for kind, defaults in self.defaults.items():
                    if scope in (kind, "all"):
                        defaults[name] = _typed(default, type)

    def read(self, element: Element) -> tuple[Attributes, list[Position]]:
        """The attributes, and a node's position or an edge's bends."""
        data: Attributes = {}
        places: list[Position | None] = []
        for field, text in element.attrib.items():
            if field in _GEXF_FIELDS and (text or field != "name"):
                data[field] = _typed(text, _GEXF_FIELDS[field])
        for child in element:
            if child.tag == "data":
                name, type = self._key(element, child.get("key", ""))
                if len(child) and (type == "yfiles" or child[0].tag.endswith(("node", "edge"))):
                    places += _yed(child, data, YED_NODE if element.tag == "node" else YED_EDGE)
                elif type != "yfiles":
                    data[name] = _typed("".join(child.itertext()), type)
            elif child.tag == "attvalues":
                for value in child:
                    name, type = self._key(element, value.get("for") or value.get("id", ""))
                    data[name] = _typed(value.get("value", ""), type)
            elif child.tag == "desc":
                data.setdefault("description", child.text or "")
            elif child.tag == "position":
                places.append(position((child.get("x"), child.get("y"))))
            elif child.tag in ("color", "size", "shape", "thickness"):
                data.setdefault("viz", {})
                if isinstance(data["viz"], dict):
                    data["viz"][child.tag] = _viz(child)
        return data, [at for at in places if at]

    def describe(self, declared: Declared, root: Element) -> None:
        details = declared.details
        details.attributes = self.defaults["graph"] | self.read(root)[0] | details.attributes
        details.node_defaults, details.edge_defaults = self.defaults["node"], self.defaults["edge"]
        declared.edited = "xmlns:yed" in root.attrib
        if mark := re.fullmatch(rf"{VERSION_KEY}=(\d{{1,9}})", root.findtext("meta/keywords", "")):
            details.attributes[VERSION_KEY] = int(mark[1])

    def _key(self, owner: Element, id: str) -> tuple[str, str]:
        return self.known.get((owner.tag, id)) or self.known.get(("all", id), (id, ""))


def _typed(text: str, type: str) -> Any:
    """A value that does not fit its type stays text."""
    with suppress(KeyError, ValueError):
        return _TYPES[type](text)
    return text


def _viz(element: Element) -> Any:
    """As networkx holds it."""
    if element.tag == "color":
        return {k: _typed(v, "float" if k == "a" else "int") for k, v in element.attrib.items()}
    return _typed(element.get("value", ""), "float")


def _yed(
    data: Element, attributes: Attributes, looks: dict[str, tuple[str, str]]
) -> list[Position | None]:
    first: dict[str, Element] = {}  # a group has a second set of these, for when it is closed
    labels = []
    for element in data.iter():
        first.setdefault(element.tag, element)
        if element.tag in ("nodelabel", "edgelabel", "label", "label.text"):
            text = element.get("Text") or element.text or ""
            if text.startswith("<html>"):
                text = unescape(re.sub(r"<[^>]*>", " ", text))
            labels.append(text.strip())
    if any(labels):
        attributes["label"] = next(filter(None, labels))
    graphics = {
        key: _typed(first[tag.lower()].attrib[field], "float")
        for key, (tag, field) in looks.items()
        if tag.lower() in first and field in first[tag.lower()].attrib
    }
    if graphics:
        attributes["graphics"] = graphics
    if (box := first.get("geometry", first.get("rectd"))) is None:
        return [flipped(p.get("x"), p.get("y")) for p in data.iterfind("*/path/point")]
    fields = {key.lower(): value for key, value in box.attrib.items()}
    corner = position((fields.get("x"), fields.get("y")))
    w, h = position((fields.get("width"), fields.get("height"))) or (0, 0)
    return [corner and flipped(corner[0] + w / 2, corner[1] + h / 2)]
