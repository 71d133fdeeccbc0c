"""graph-layout (pip install graph-layout) as a subject for `rectsp-fuzz run --answer drawing`.

It uses `GIOTTOLayout(bend_optimal=True)`. A vertex is the centre of its box, on whose axes the
ports lie.
"""

import networkx as nx
from graph_layout import GIOTTOLayout


def draw(G):
    # GIOTTO is for planar graphs of degree at most 4. It drops loops and merges parallel edges.
    if (
        any(degree > 4 for _, degree in G.degree)
        or not nx.is_planar(G)
        or nx.number_of_selfloops(G)
        or len(nx.Graph(G).edges) < len(G.edges)
    ):
        from rectsp_fuzz import Skip

        raise Skip

    number = {v: i for i, v in enumerate(G)}
    links = [{"source": number[u], "target": number[v]} for u, v in G.edges()]
    layout = GIOTTOLayout(nodes=[{} for _ in G], links=links, bend_optimal=True)
    layout.run()
    if links and not layout.used_bend_optimal:
        raise RuntimeError("GIOTTO fell back to its heuristic router")

    centre = {box.index: (box.x, box.y) for box in layout.node_boxes}
    lines = {
        (edge.source, edge.target): [centre[edge.source], *edge.bends, centre[edge.target]]
        for edge in layout.orthogonal_edges
    }
    pos = {v: centre[number[v]] for v in G}
    return pos, {edge: lines[number[edge[0]], number[edge[1]]] for edge in G.edges}
