"""tsmpy (pip install tsmpy matplotlib) as a subject for `rectsp-fuzz run --answer drawing`.

`draw` uses tsmpy's flow solver, which minimises bends for one embedding. `draw_by_lp` uses its
default, the LP solver, which in 0.9.3 raises an error wherever a bend is needed.
"""

import networkx as nx
import tsmpy


def draw(G, uselp=False):
    # Its README asks for the last four. Its DCEL needs two vertices and names an edge by its ends.
    simple = nx.Graph(G) if G.is_multigraph() else G
    if (
        len(G) < 2
        or len(simple.edges) < len(G.edges)
        or nx.number_of_selfloops(G)
        or max(degree for _, degree in G.degree) > 4
        or not nx.is_connected(G)
        or not nx.is_planar(G)
    ):
        from rectsp_fuzz import Skip

        raise Skip

    bent, points = tsmpy.ortho_layout(simple, uselp=uselp)

    # Each bend comes back as a vertex of degree 2.
    lines = {}
    for u in G:
        for first in bent[u]:
            path = [u, first]
            while path[-1] not in G:
                path.append(next(w for w in bent[path[-1]] if w != path[-2]))
            lines[u, path[-1]] = [points[w] for w in path]
    return {v: points[v] for v in G}, {edge: lines[edge[:2]] for edge in G.edges}


def draw_by_lp(G):
    return draw(G, uselp=True)
