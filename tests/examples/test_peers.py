"""The adapters report what their peers draw: no more, no less, and nothing of their own."""

import runpy

import networkx as nx
import pytest

from rectsp_fuzz import Skip
from rectsp_oracle import check_drawing, fewest_bends
from support import ROOT, known_cases, needs_shared

TRIANGLE = nx.cycle_graph(3)


def adapter(peer):
    pytest.importorskip(peer)
    return runpy.run_path(str(ROOT / "examples" / "peers" / f"with_{peer}.py"))["draw"]


@pytest.fixture(scope="module", params=["tsmpy", "graph_layout", "ogdf"])
def draw(request):
    return adapter(request.param)


def checked_bends(draw, graph):
    before = graph.copy()
    pos, routes = draw(graph)
    assert nx.utils.graphs_equal(graph, before)
    assert list(pos) == list(graph) and list(routes) == list(graph.edges)
    check_drawing(graph, pos, routes)
    steps = (step for route in routes.values() for step in zip(route, route[2:], strict=False))
    return sum(a[0] != b[0] and a[1] != b[1] for a, b in steps)


@pytest.mark.parametrize(
    ("graph", "bends"),
    [
        (nx.path_graph(2), 0),
        (nx.grid_2d_graph(3, 3), 0),
        (nx.MultiGraph(["ab", "bc", "ca"]), 1),
        (nx.complete_graph(4), 4),
        (nx.octahedral_graph(), 12),
        # With boxes of the default size, OGDF puts this octahedron's ports off centre.
        (nx.from_sparse6_bytes(b":Eg@_WCb_QN"), 12),
    ],
)
def test_known_numbers_of_bends(draw, graph, bends):
    assert checked_bends(draw, graph) == bends


@needs_shared
def test_rome_and_north(draw):
    for case in known_cases("rome-north.tsv")[::50]:
        assert checked_bends(draw, case["graph"]) >= fewest_bends(case["graph"]), case["name"]


@pytest.mark.parametrize(
    "graph",
    [nx.complete_graph(5), nx.star_graph(5), nx.Graph(["aa", "ab"]), nx.MultiGraph(["ab", "ab"])],
)
def test_outside_every_class(draw, graph):
    with pytest.raises(Skip):
        draw(graph)


@pytest.mark.parametrize("peer", ["graph_layout", "ogdf"])
def test_several_components(peer):
    graph = nx.disjoint_union_all([TRIANGLE, nx.empty_graph(1), TRIANGLE])
    assert checked_bends(adapter(peer), graph) == 2


@pytest.mark.parametrize("graph", [nx.empty_graph(1), nx.disjoint_union(TRIANGLE, TRIANGLE)])
def test_tsmpy_wants_one_component_with_an_edge(graph):
    with pytest.raises(Skip):
        adapter("tsmpy")(graph)


def test_a_failure_of_the_peer_is_not_a_skip(monkeypatch):
    draw = adapter("tsmpy")
    monkeypatch.setattr("tsmpy.ortho_layout", None)
    with pytest.raises(TypeError):
        draw(TRIANGLE)
