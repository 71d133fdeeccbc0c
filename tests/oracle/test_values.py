"""A triangle is read as a triangle or refused, whatever holds it."""

import io
from pathlib import Path
from types import MappingProxyType

import networkx as nx
import numpy as np
import pytest

from rectsp_oracle.graph import read_graph

TRIANGLE = [(0, 1), (1, 2), (2, 0)]
TAILS, HEADS = map(list, zip(*TRIANGLE, strict=True))
GRAPH = nx.Graph(TRIANGLE)


def is_triangle(value):
    graph = read_graph(value)
    return len(graph) == 3 and all(len(set(around)) == 2 for around in graph.values())


@pytest.fixture(params=["pandas.DataFrame", "polars.DataFrame", "pyarrow.table"])
def frame(request):
    library, constructor = request.param.split(".")
    return getattr(pytest.importorskip(library), constructor)


@pytest.mark.parametrize(
    "value",
    [
        GRAPH.edges,
        GRAPH.edges(),
        nx.DiGraph(TRIANGLE).in_edges,
        nx.MultiGraph(TRIANGLE).edges(),
        dict(TRIANGLE).items(),
        dict.fromkeys(TRIANGLE).keys(),
        {"ab", "bc", "ca"},
        [frozenset(edge) for edge in TRIANGLE],
        np.array(TRIANGLE),
        np.array(TRIANGLE, "i4,i4"),
    ],
)
def test_pairs(value):
    assert is_triangle(value)


@pytest.mark.parametrize(
    "value",
    [
        {"v1": ["v2", "v3"], "v2": ["v3"]},
        dict.fromkeys(TRIANGLE),
        MappingProxyType({"ab": 1}),
        {},
        GRAPH.adj,
        nx.grid_2d_graph(2, 2).nodes,
        "",
        b"",
        "0 1\n1 2\n2 0",
        io.StringIO("a\nb\n"),
        Path("triangle.edges"),
        None,
        np.array(3),
    ],
)
def test_what_holds_no_pairs(value):
    with pytest.raises(TypeError, match=f"not {type(value).__name__}"):
        read_graph(value)


@pytest.mark.parametrize(
    "value", [[{"source": u, "target": v} for u, v in TRIANGLE], nx.to_numpy_array(GRAPH)]
)
def test_rows_that_are_not_pairs(value):
    with pytest.raises(ValueError, match="an edge is a pair"):
        read_graph(value)


@pytest.mark.parametrize("layout", ["csr", "coo", "dok", "lil"])
def test_sparse_matrices(layout):
    pytest.importorskip("scipy")
    with pytest.raises(TypeError, match="from_scipy_sparse_array"):
        read_graph(nx.to_scipy_sparse_array(GRAPH, format=layout))


@pytest.mark.parametrize(
    "columns",
    [
        {"v1": TAILS, "v2": HEADS},
        {"x": TAILS, "columns": HEADS},
        {"weight": [0.5, None, 2.0], "Target": HEADS, "Source": TAILS},
        {"id": [7, 8, 9], "from_node": TAILS, "to_node": HEADS},
        {"node1": TAILS, "node2": HEADS, "w": TAILS},
    ],
)
def test_frames_are_read_by_rows(frame, columns):
    assert is_triangle(frame(columns))


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        ({"ab": TAILS}, r"unclear .* \['ab'\]"),
        ({"ab": TAILS, "cd": HEADS, "ef": TAILS}, r"unclear .* \['ab', 'cd', 'ef'\]"),
        ({"0": TAILS, "1": HEADS, "2": TAILS}, "unclear"),
        ({"source": TAILS, "target": HEADS, "from": TAILS, "to": TAILS}, "unclear"),
        ({"u": TAILS, "v": [1, None, 0]}, "'v' has no vertex in row 1"),
        ({"u": TAILS, "v": ["1", "2", "0"]}, "both 0 and '0'"),
    ],
)
def test_unclear_frames(frame, columns, message):
    with pytest.raises(ValueError, match=message):
        read_graph(frame(columns))


def test_pandas():
    pandas = pytest.importorskip("pandas")
    assert is_triangle(pandas.DataFrame(TRIANGLE))
    assert is_triangle(pandas.Series(TRIANGLE, index=["columns", "tocoo", "x"]))
    assert is_triangle(nx.to_pandas_edgelist(GRAPH))
    for value, message in [
        (pandas.DataFrame(TRIANGLE, columns=["v", "v"]), "unclear"),
        (pandas.DataFrame([(0, 1), (1, None)], dtype="Int64"), "no vertex"),
        (nx.to_pandas_adjacency(GRAPH), "unclear"),
        (nx.to_pandas_adjacency(nx.empty_graph("ab")), "matrix"),
        (pandas.Series(HEADS), "an edge is a pair"),
    ]:
        with pytest.raises(ValueError, match=message):
            read_graph(value)
    with pytest.raises(TypeError, match="hashable ends"):
        read_graph(pandas.DataFrame(TRIANGLE).iterrows())
