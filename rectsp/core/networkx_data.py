"""A file's details as the attributes of a networkx graph, and back."""

from typing import Any

from .details import Attributes, Details, position

LABEL_KEY = "rectsp_label"  # in a networkx graph's `graph`: the node attribute that holds labels
BOXES_KEY = "rectsp_box"  # there, and on each node that is a group box


def add_details(result: Any, names: list[Any], details: Details) -> None:
    """Adds the file's edges too, if it has them with their data."""

    def plain(attributes: Attributes) -> Attributes:  # networkx's writers take no subclass of str
        return {k: str(v) if isinstance(v, str) else v for k, v in attributes.items()}

    edges = [(names[link.source], names[link.target], link.attributes) for link in details.links]
    result.add_edges_from((u, v, plain(details.edge_defaults | data)) for u, v, data in edges)
    result.graph.update(plain(details.attributes))
    for name, attributes in zip(names, details.nodes, strict=False):
        result.nodes[name].update(plain(details.node_defaults | attributes))
    for name, at in zip(names, details.positions, strict=False):
        if at and position(result.nodes[name].get("pos", at)):  # "pos" can mean other things
            result.nodes[name]["pos"] = at
    for name, label in zip(names, details.labels, strict=False):
        if label and str(result.nodes[name].get("label")) != label:
            result.nodes[name]["label"] = label
    if details.labels:
        result.graph[LABEL_KEY] = "label"
    if details.boxes:
        result.graph[BOXES_KEY] = True
        for v in details.boxes:
            result.nodes[names[v]][BOXES_KEY] = True


def details_of(graph: Any) -> Details | None:
    """What pictures and reasons need of a graph that `add_details` has marked."""
    details = Details()
    if isinstance(key := graph.graph.get(LABEL_KEY), str):
        details.labels = [x if x is None else str(x) for _, x in graph.nodes(data=key)]
    if graph.graph.get(BOXES_KEY):
        marks = enumerate(graph.nodes(data=BOXES_KEY))
        details.boxes = {v for v, (name, box) in marks if box and not graph.degree(name)}
    return details if details.labels or details.boxes else None
