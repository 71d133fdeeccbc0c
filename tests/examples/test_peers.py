"""The adapters report what their peers draw: no more, no less, and nothing of their own."""

import inspect
import runpy
from importlib import metadata

import networkx as nx
import pytest

from rectsp_fuzz import Skip
from rectsp_oracle import check_drawing, fewest_bends
from support import ROOT, known_cases, needs_shared

PEERS = ROOT / "examples" / "peers"
TRIANGLE = nx.cycle_graph(3)
TSMPY_CRASHES = "881.10 856.11 477.13 258.13 2393.14 2775.25 5646.33 2735.36"


def adapter(peer, function="draw"):
    pytest.importorskip(peer)
    return runpy.run_path(str(PEERS / f"with_{peer}.py"))[function]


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


@pytest.mark.parametrize("peer", ["tsmpy", "graph_layout", "ogdf"])
def test_an_adapter_adds_no_bend_and_hides_none(peer):
    draw, direct = adapter(peer), runpy.run_path(str(PEERS / "direct.py"))["BENDS"][peer]
    for line in b":FaocbqQ", b":DgGE@G~", b":Eo@I@N", b":DkAcb", b":Eg@_WCb_QN":
        graph = nx.from_sparse6_bytes(line)
        assert checked_bends(draw, graph) == direct(graph), line


@pytest.fixture
def audited_tsmpy():
    """For the diagnoses in reports/peers.md."""
    draw = adapter("tsmpy")
    if metadata.version("tsmpy") != "0.9.3":
        pytest.skip("the audit is of tsmpy 0.9.3")
    return draw


@pytest.mark.parametrize("table", [None, pytest.param("rome-north.tsv", marks=needs_shared)])
def test_tsmpy_crashes_because_it_takes_the_wrong_corner(audited_tsmpy, table, monkeypatch):
    from tsmpy.dcel import Dcel

    graphs = [nx.from_sparse6_bytes(b":DgWEN")]
    if table:
        named = {case["name"]: case["graph"] for case in known_cases(table)}
        graphs = [named[f"rome/grafo{name}"] for name in TSMPY_CRASHES.split()]
    for graph in graphs:
        with pytest.raises(AttributeError, match="inc"):
            audited_tsmpy(graph)

    connect, wrong = Dcel.connect_diff, []

    def at_the_reflex_corner(dcel, face, u, v):
        corner = inspect.currentframe().f_back.f_locals["he"].succ
        wrong.append(dcel.vertices[u].get_half_edge(face) is not corner)
        dcel.vertices[u].inc = corner
        connect(dcel, face, u, v)

    monkeypatch.setattr(Dcel, "connect_diff", at_the_reflex_corner)
    for graph in graphs:
        checked_bends(audited_tsmpy, graph)
    assert wrong == [True] * len(graphs)


@pytest.mark.filterwarnings("ignore::DeprecationWarning:pulp")
def test_tsmpys_default_solver_fails_just_where_it_needs_a_bend(audited_tsmpy):
    by_lp = adapter("tsmpy", "draw_by_lp")
    assert checked_bends(by_lp, nx.from_sparse6_bytes(b":DgWEN")) == 0
    # The atlas goes from one edge to K5 less an edge.
    for graph in filter(nx.is_connected, map(nx.graph_atlas, range(3, 52))):
        if checked_bends(audited_tsmpy, graph):
            with pytest.raises(Exception, match="can't be solved by linear programming"):
                by_lp(graph)
        else:
            assert checked_bends(by_lp, graph) == 0
