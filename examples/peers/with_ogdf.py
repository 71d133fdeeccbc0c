"""OGDF (pip install ogdf-py) as a subject for `rectsp-fuzz run --answer drawing`.

It uses `PlanarizationLayout` with the orthogonal layouter and the default embedder, the only one
that ogdf-py offers. Boxes have size 0, since ports may lie off a larger box's axes.
"""

import re
import tempfile
from pathlib import Path

import networkx as nx
import ogdf


def draw(G):
    # OGDF forbids loops. The rest get crossings or share a side of a box, which a point lacks.
    if (
        nx.number_of_selfloops(G)
        or len(nx.Graph(G).edges) < len(G.edges)
        or not nx.is_planar(G)
        or any(degree > 4 for _, degree in G.degree)
    ):
        from rectsp_fuzz import Skip

        raise Skip

    graph, node = ogdf.from_edges(G.edges(), nodes=G)
    attributes, layout = ogdf.GraphAttributes(graph), ogdf.PlanarizationLayout()
    for box in node.values():
        attributes.set_width(box, 0)
        attributes.set_height(box, 0)
    layout.use_orthogonal_layout()
    with ogdf.seeded(0):
        layout.call(attributes)

    pos = {v: (attributes.x(node[v]), attributes.y(node[v])) for v in G}
    routes = {
        edge: [pos[edge[0]], *line[1:-1], pos[edge[1]]]
        for edge, line in zip(G.edges, _polylines(attributes), strict=True)
    }
    return pos, routes


def _polylines(attributes):
    """Each edge from end to end. ogdf-py has no getter for bends, but it writes them."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "drawing.gml")
        ogdf.write_gml(attributes, str(path))
        edges = re.split(r"\bedge\s*\[", path.read_text())[1:]
    for edge in edges:
        yield [(float(x), float(y)) for x, y in re.findall(r"point \[ x (\S+) y (\S+) \]", edge)]
