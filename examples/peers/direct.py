"""Count a peer's bends from its own output, with no adapter and no rectsp.

python examples/peers/direct.py graph_layout :FaocbqQ
"""

import re
import sys
import tempfile
from itertools import groupby, pairwise
from pathlib import Path

import networkx as nx


def by_tsmpy(G):
    from tsmpy import ortho_layout
    from tsmpy.tsm.tsm import is_bendnode

    return sum(map(is_bendnode, ortho_layout(G, uselp=False)[0]))


def by_graph_layout(G):
    from graph_layout import GIOTTOLayout

    links = [{"source": u, "target": v} for u, v in G.edges]
    layout = GIOTTOLayout(nodes=[{} for _ in G], links=links, bend_optimal=True)
    layout.run()
    return sum(len(edge.bends) for edge in layout.orthogonal_edges)


def by_ogdf(G):
    """With boxes of the default size."""
    import ogdf

    graph, _ = ogdf.from_edges(G.edges, nodes=G)
    attributes, layout = ogdf.GraphAttributes(graph), ogdf.PlanarizationLayout()
    layout.use_orthogonal_layout()
    with ogdf.seeded(0):
        layout.call(attributes)
    with tempfile.TemporaryDirectory() as folder:
        ogdf.write_gml(attributes, str(path := Path(folder, "drawing.gml")))
        lines = path.read_text().split("Line [")[1:]
    bends = 0
    for line in lines:
        points = re.findall(r"point \[ x (\S+) y (\S+) \]", line)
        bends += len(list(groupby(a[0] == b[0] for a, b in pairwise(points) if a != b))) - 1
    return bends


BENDS = {"tsmpy": by_tsmpy, "graph_layout": by_graph_layout, "ogdf": by_ogdf}

if __name__ == "__main__":
    if len(sys.argv) != 3 or sys.argv[1] not in BENDS:
        sys.exit(f"usage: direct.py {'|'.join(BENDS)} SPARSE6")
    print(BENDS[sys.argv[1]](nx.from_sparse6_bytes(sys.argv[2].encode())))
