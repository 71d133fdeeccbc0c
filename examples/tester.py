"""A tester for independent-parallel graphs, with one fault. docs/debugging.md finds it.

It spells out every spirality set, so it is short and slow.
"""

from itertools import permutations, product

import networkx as nx

POLE_ANGLES = (0, 1), (1, 0), (1, 1)
# By how much each child of a P-node turns more than the node, from left to right.
OFFSETS = {
    2: {(a + c, -b - d) for (a, b), (c, d) in product(POLE_ANGLES, repeat=2)},
    3: {(2, 0, -2)},
}


def is_rectilinear(G):
    """Some edge is on the outer face. Cut it, and the rest must turn by 4 from stub to stub."""
    for u, v in G.edges:
        cut = nx.Graph([*G.edges, ("source", u), (v, "sink")])
        cut.remove_edge(u, v)
        if 4 in spiralities(cut, "source", "sink"):
            return True
    return False


def spiralities(G, u, v):
    if G.number_of_edges() == 1:
        return {0}
    for w in nx.articulation_points(G):
        side = nx.node_connected_component(G.subgraph(set(G) - {w}), u)
        first, second = nx.Graph(G.edges(side)), nx.Graph(G.edges(set(G) - side - {w}))
        turns = (-1, 0, 1) if G.degree(w) == 2 else (0,)
        return set(map(sum, product(spiralities(first, u, w), turns, spiralities(second, w, v))))
    parts = nx.connected_components(G.subgraph(set(G) - {u, v}))
    children = [spiralities(nx.Graph(G.edges(part)), u, v) for part in parts]
    return parallel(children + [{0}] * G.has_edge(u, v))


def parallel(children):
    orders = permutations(children) if len(children) == 2 else [children]
    found = set()
    for order, offsets in product(orders, OFFSETS[len(children)]):
        shifted = [{s - by for s in child} for child, by in zip(order, offsets, strict=True)]
        found |= set.intersection(*shifted)
    return found
