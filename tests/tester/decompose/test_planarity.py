from random import Random

import networkx as nx
import pytest

from rectsp.core.kernel import as_array, as_list
from rectsp.decompose.planarity import embed


def random_multigraph(rng):
    """Ports paired at random, or a grid with holes and a few stray edges."""
    if rng.random() < 0.6:
        ports = [v for v in range(rng.randint(1, 30)) for _ in range(rng.choice((1, 2, 3, 4, 4)))]
        rng.shuffle(ports)
        return list(zip(ports[::2], ports[1::2], strict=False))
    grid = nx.MultiGraph(nx.grid_2d_graph(rng.randint(2, 8), rng.randint(2, 8)))
    grid.remove_edges_from([edge for edge in grid.edges if rng.random() < 0.2])
    for _ in range(rng.randint(0, 3)):
        if len(free := [v for v in grid if grid.degree[v] < 4]) > 1:
            grid.add_edge(*rng.sample(free, 2))
    return list(grid.edges())


@pytest.mark.parametrize("form", [list, as_array])
def test_planarity_agrees_with_networkx_and_embeddings_obey_euler(form, shuffled, euler_holds):
    verdicts = []
    for seed in range(600):
        graph = shuffled(random_multigraph(Random(seed)), seed)
        clockwise = embed(form(graph.ends), graph.n + seed % 2)  # perhaps an isolated vertex
        verdicts.append(clockwise is not None)
        assert verdicts[-1] == nx.is_planar(nx.Graph(list(graph.pairs()))), seed
        assert clockwise is None or euler_holds(graph.ends, as_list(clockwise)), seed
    assert 100 < sum(verdicts) < 500
