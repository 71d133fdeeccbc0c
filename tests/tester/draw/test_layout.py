from random import Random

import networkx as nx
import pytest

import rectsp
from rectsp.core.kernel import NONE
from rectsp.draw.compaction import compact
from rectsp.spirality.expressions import edges_of
from rectsp.spirality.families import lower_bound, random_graph
from rectsp_oracle import check_drawing

STEPS = [(1, 0), (0, 1), (-1, 0), (0, -1)]


def size(graph):
    """The drawing's width and height, once it is known to be valid and to have no empty line."""
    pos = rectsp.rectilinear_layout(graph)
    assert check_drawing(graph, pos)
    xs, ys = (set(axis) for axis in zip(*pos.values(), strict=True))
    assert xs == set(range(len(xs))) and ys == set(range(len(ys)))
    return len(xs) - 1, len(ys) - 1


@pytest.mark.parametrize(
    ("graph", "expected"),
    [
        (nx.empty_graph(1), (0, 0)),
        (nx.empty_graph(3), (2, 0)),
        (nx.path_graph(5), (4, 0)),
        (nx.star_graph(4), (2, 2)),
        (nx.cycle_graph(4), (1, 1)),
        (nx.cycle_graph(6), (2, 1)),
        (nx.cycle_graph(8), (2, 2)),
        (nx.ladder_graph(6), (5, 1)),
        (nx.grid_2d_graph(4, 7), (6, 3)),
        (nx.disjoint_union(nx.cycle_graph(4), nx.cycle_graph(4)), (3, 1)),
    ],
)
def test_familiar_graphs_look_as_a_person_would_draw_them(graph, expected):
    assert size(graph) == expected


def test_the_empty_graph():
    assert rectsp.rectilinear_layout(nx.Graph()) == {} == rectsp.rectilinear_layout([])


def test_pendant_edges_stay_outside_and_short():
    graph = nx.cycle_graph(4)
    graph.add_edges_from((v, (v, i)) for v in range(4) for i in range(2))
    pos = rectsp.rectilinear_layout(graph)
    assert {abs(complex(*pos[u]) - complex(*pos[v])) for u, v in graph.edges} == {1}


def test_theorem_1_at_n_8():
    graph = nx.Graph(edges_of(lower_bound(8)))
    assert min(size(graph)) > 20


def test_a_large_graph_on_the_compiled_path():
    assert size(nx.Graph(edges_of(random_graph(50_000, True, Random(0))))) > (0, 0)


def test_no_layout_gives_the_reason():
    with pytest.raises(rectsp.NotRectilinear, match="triangle"):
        rectsp.rectilinear_layout(nx.cycle_graph(3))


@pytest.mark.parametrize("seed", range(20))
def test_compaction_keeps_any_representation(seed):
    """Random pieces of the grid have leaves, bridges, and blocks inside faces."""
    rng = Random(seed)
    for _ in range(15):
        grid = nx.grid_2d_graph(rng.randint(2, 12), rng.randint(2, 12))
        share = rng.uniform(0.2, 0.5)
        grid.remove_edges_from([edge for edge in grid.edges if rng.random() < share])
        points = sorted(max(nx.connected_components(grid), key=len), key=lambda _: rng.random())
        number = {point: i for i, point in enumerate(points)}
        ports = [
            number[x + dx, y + dy] if grid.has_edge((x, y), (x + dx, y + dy)) else NONE
            for x, y in points
            for dx, dy in STEPS
        ]
        drawn = dict(zip(points, compact(ports), strict=True))
        assert check_drawing(grid.subgraph(points), drawn)
        for u, v in grid.subgraph(points).edges:
            step = complex(*drawn[v]) - complex(*drawn[u])
            assert step / abs(step) == complex(*v) - complex(*u)
