"""The Python names and arguments that have been released. Add to these tables, and cut nothing."""

import importlib
import inspect

import networkx as nx
import pytest

import rectsp
import rectsp_oracle

SIGNATURES = {
    "rectsp": {
        "is_rectilinear_planar": "G, *, time_limit=60",
        "check_rectilinear_planarity": "G, *, time_limit=60",
        "rectilinear_layout": "G, *, time_limit=60",
        "spirality_sets": "G, root=None",
        "read_graphs": "path, *, format=None, encoding=None, delimiter=None, header=None, "
        "columns=None, multigraph=False, skip=0, comments=None, names=None, links=None",
    },
    "rectsp_oracle": {
        "is_rectilinear_planar": "G, time_limit=None, *, presolve=True",
        "find_representation": "G, time_limit=None, *, corners=(), outer=None, presolve=True",
        "spirality_set": "component, u, v, time_limit=None, *, presolve=True",
        "brute_force": "G, time_limit=None",
        "check_drawing": "G, pos",
    },
    "rectsp_fuzz.strategies": {
        "independent_parallel_graphs": "shape=None, *, max_parallel=4",
        "components": "shape=None, *, slack=20",
        "probe_graphs": "shape=None, sigma=None",
        "boundary_graphs": "graph_class='independent-parallel'",
        "series_parallel_graphs": "*, max_parallel=6",
        "partial_2_trees": "*, max_blocks=5",
        "planar_graphs": "",
    },
}
THETA = ["uv", "ua", "ab", "bv", "uc", "cd", "dv"]


def assert_takes(function, released):
    """Every call that fitted `released` still fits, with the same defaults."""
    old = inspect.signature(eval(f"lambda {released}: None")).parameters
    new = inspect.signature(function).parameters
    for place, (name, parameter) in enumerate(old.items()):
        assert new[name].default == parameter.default
        if parameter.kind == parameter.POSITIONAL_OR_KEYWORD:
            assert list(new)[place] == name and new[name].kind == parameter.kind
    assert all(new[name].default is not inspect.Parameter.empty for name in new.keys() - old.keys())


@pytest.mark.parametrize(("module", "name"), [(m, n) for m in SIGNATURES for n in SIGNATURES[m]])
def test_functions(module, name):
    package = importlib.import_module(module)
    assert name in package.__all__
    assert_takes(getattr(package, name), SIGNATURES[module][name])


def test_exceptions_and_constants():
    for name in "InputError", "NotRectilinear", "OutsideClass":
        assert name in rectsp.__all__ and issubclass(getattr(rectsp, name), ValueError)
    assert "Undecided" in rectsp.__all__ and issubclass(rectsp.Undecided, RuntimeError)
    shapes = importlib.import_module("rectsp_fuzz.strategies").SHAPES
    assert tuple(shapes) == ("[0]", "[1]", "[1,2]^1", "[0,M]^1", "[0,M]^2", "[1,M]^2")


@pytest.mark.parametrize(
    ("graph", "expected"),
    [
        (nx.star_graph(5), (False, "degree-above-4", "inspection")),
        (nx.cycle_graph(4), (True, "independent-parallel", "linear")),
        (
            nx.Graph(["ab", "bc", "cd", "da", "ae", "ef", "fb", "bg", "gh", "hc"]),
            (True, "series-parallel", "polynomial"),
        ),
        (nx.path_graph(3), (True, "partial-2-tree", "inspection")),
        (nx.grid_2d_graph(3, 3), (True, "rigid", "cp-sat")),
        (nx.cubical_graph(), (False, "rigid", "cp-sat")),
    ],
)
def test_results(graph, expected):
    result = rectsp.check_rectilinear_planarity(graph)
    assert (result.rectilinear, result.graph_class, result.method) == expected
    assert bool(result) == expected[0] == (result.reason is None) == (not result.obstruction())
    assert_takes(result.obstruction, "*, minimal=False, time_limit=60")
    if result:
        assert result.layout().keys() == set(graph) and "<svg" in result._repr_svg_()
    else:
        with pytest.raises(rectsp.NotRectilinear):
            result.layout()


def test_an_undecided_result():
    result = rectsp.check_rectilinear_planarity(nx.grid_2d_graph(4, 4), time_limit=0)
    assert result.rectilinear is None
    with pytest.raises(rectsp.Undecided):
        bool(result)


def test_the_tree():
    root = rectsp.spirality_sets(nx.Graph(THETA), root=("c", "d"))
    (rest,) = root.children
    assert [node.kind for node in root] == ["Q*", "P", "Q*", "Q*"]
    assert (root.path, rest.poles, len(rest.edges())) == (list("ucdv"), ("u", "v"), 4)
    values = rest.spiralities
    assert (values, values.maximum, values.shape) == ({0, 1, 2}, 2, "[0,M]^1")


def test_the_oracles_classes():
    found = rectsp_oracle.find_representation([(0, 1)])
    assert isinstance(found, rectsp_oracle.Representation)
    assert found.directions[0, 1] == found.directions[1, 0] ^ 2
    with pytest.raises(rectsp_oracle.InvalidDrawing) as caught:
        rectsp_oracle.check_drawing([(0, 1)], {0: (0, 0), 1: (0, 0)})
    assert set(caught.value.pair) == {0, 1}
