"""A tester with a fault to find: it believes that only triangles stand in the way.

rectsp-fuzz run --subject subject:is_rectilinear --time 10     (in this folder)
"""

import networkx as nx


def is_rectilinear(G: nx.Graph) -> bool:
    return not any(nx.triangles(G).values())
