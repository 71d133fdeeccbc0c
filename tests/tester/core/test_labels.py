import networkx as nx
import pytest

import rectsp
from rectsp.core.details import Details
from rectsp.core.graph import Graph
from rectsp.core.networkx_data import LABEL_KEY


@pytest.mark.parametrize(
    ("labels", "shown"),
    [
        (["pump", None, " "], ["pump", "b", "c"]),
        (["pump", "pump", "big\n tank"], ["pump (a)", "pump (b)", "big tank"]),
        (["b", None, "c"], ["b (a)", "b", "c"]),
        (["x", "x", "x (a)"], ["x ('a')", "x (b)", "x (a) ('c')"]),
    ],
)
def test_no_label_means_two_vertices(labels, shown):
    graph = Graph([], "abc", details=Details(labels))
    assert [graph.label(v) for v in range(3)] == shown


def test_words_and_pictures_show_labels_and_values_keep_names():
    graph = nx.cycle_graph(3)
    nx.set_node_attributes(graph, dict(enumerate(["pump", "tank", "valve"])), "label")
    assert "0, 1 and 2" in rectsp.check_rectilinear_planarity(graph).reason
    graph.graph[LABEL_KEY] = "label"
    result = rectsp.check_rectilinear_planarity(graph)
    assert "pump, tank and valve" in result.reason and (0, 1) in result.obstruction()
    root = rectsp.spirality_sets(graph)
    assert root.poles == (0, 0) and "pump .. pump" in str(root)
    graph.remove_edge(0, 1)
    assert ">tank<" in rectsp.check_rectilinear_planarity(graph)._repr_svg_()
