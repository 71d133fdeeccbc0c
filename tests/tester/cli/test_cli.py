import json
import subprocess
import sys
from xml.etree import ElementTree

import networkx as nx
import pytest

import rectsp
import rectsp_oracle
from rectsp.cli import main
from rectsp.spirality.families import SHAPES
from rectsp.spirality.spirality_set import SpiralitySet
from support import ROOT, command

HOUSE, NO_ROOM = ROOT / "examples/house.edges", ROOT / "examples/no-room.csv"


@pytest.fixture
def cli(capsys):
    def call(*words):
        try:
            status = main(list(map(str, words)))
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return call


@pytest.fixture
def grid(tmp_path):
    nx.write_sparse6(nx.grid_2d_graph(4, 4), tmp_path / "grid.s6")
    return tmp_path / "grid.s6"


def test_exit_codes(cli, grid):
    assert cli("test", HOUSE, ROOT / "examples/two-squares.dot")[0] == 0
    assert cli("test", HOUSE, NO_ROOM)[0] == 1
    assert cli("test", grid, "--time-limit", 0)[0] == 3
    assert cli("test", grid)[0] == 0


def test_a_bad_file_is_one_line_and_the_rest_are_still_tested(cli):
    status, out, err = cli("test", "missing.gml", HOUSE)
    assert (status, err.count("\n")) == (2, 1)
    assert "missing.gml" in err and "house.edges: yes" in out


@pytest.mark.parametrize(
    "words",
    [
        [],
        ["test", HOUSE, "--time-limit", "nan"],
        ["draw", HOUSE, "-o", "house.bmp"],
        ["draw", HOUSE, "-o", "/no/such/folder/house.svg"],
        ["draw", HOUSE, "-o", "house.svg", "--graph", "2"],
        ["generate", "lower-bound", "3"],
        ["generate", "lower-bound", "10000000000"],
        ["generate", "random", "3"],
        ["generate", "shape", "[7]"],
    ],
)
def test_bad_usage_is_one_line(cli, words):
    status, out, err = cli(*words)
    assert (status, out, err.count("\n")) == (2, "", 1)


def test_json_lines(cli, grid):
    out = cli("test", "--json", "--time-limit", 0, HOUSE, NO_ROOM, grid)[1]
    yes, no, undecided = map(json.loads, out.splitlines())
    assert yes == {
        "source": str(HOUSE),
        "vertices": 10,
        "edges": 12,
        "rectilinear": True,
        "graph_class": "partial-2-tree",
        "method": "linear",
        "reason": None,
        "obstruction": None,
    }
    assert no["rectilinear"] is False and "north" in no["reason"] and len(no["obstruction"]) == 7
    assert undecided["rectilinear"] is None


def test_a_stream_on_standard_input():
    done = command("rectsp", "test", "-", input="Cl\nBw\n")
    assert [line.split()[:2] for line in done.stdout.splitlines()] == [
        ["-:1:", "yes"],
        ["-:2:", "no"],
    ]
    assert (done.returncode, done.stderr) == (1, "rectsp: 2 graphs: 1 yes, 1 no, 0 undecided\n")


def test_a_closed_pipe_is_quiet(tmp_path):
    (tmp_path / "many.g6").write_text("Cl\n" * 20_000)
    argv = [sys.executable, "-m", "rectsp", "test", tmp_path / "many.g6"]
    with subprocess.Popen(argv, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        process.stdout.readline()
        process.stdout.close()
        assert process.stderr.read() == b""


@pytest.mark.parametrize("extension", ["svg", "json", "graphml", "dot"])
def test_a_name_with_markup_stays_text(cli, tmp_path, extension):
    name = '<script>&"'
    nx.write_graphml(nx.cycle_graph([name, "b", "c", "d"]), tmp_path / "in.graphml")
    out = tmp_path / f"out.{extension}"
    assert cli("draw", tmp_path / "in.graphml", "-o", out)[0] == 0
    if extension == "svg":
        assert name in [element.text for element in ElementTree.parse(out).iter()]
    else:
        assert name in next(rectsp.read_graphs(out))


def test_drawn_coordinates_are_a_valid_drawing(cli, tmp_path):
    cli("draw", HOUSE, "-o", tmp_path / "house.json")
    nodes = json.loads((tmp_path / "house.json").read_text())["nodes"]
    pos = {node["id"]: (node["x"], node["y"]) for node in nodes}
    assert rectsp_oracle.check_drawing(next(rectsp.read_graphs(HOUSE)), pos)


def test_the_readme_picture_is_current(cli, tmp_path):
    cli("draw", HOUSE, "-o", tmp_path / "house.svg")
    assert (tmp_path / "house.svg").read_text() == (ROOT / "docs/house.svg").read_text()


def test_draw_loses_nothing(cli, tmp_path):
    kept = tmp_path / "kept.dot"
    kept.write_text("graph { a -- b [color=red] }")
    assert cli("draw", NO_ROOM, "-o", kept)[0] == 1
    assert cli("draw", kept, "-o", kept)[0] == 2
    assert "red" in kept.read_text()


def test_one_of_several_graphs_must_be_chosen(cli, tmp_path):
    (tmp_path / "two.g6").write_text("Cl\nBw\n")
    status, _, err = cli("explain", tmp_path / "two.g6")
    assert status == 2 and "--graph" in err
    assert [cli("explain", tmp_path / "two.g6", "--graph", k)[0] for k in (1, 2)] == [0, 1]


@pytest.mark.parametrize("shape", SHAPES)
def test_generate_a_shape(cli, tmp_path, shape):
    cli("generate", "shape", shape, "-o", tmp_path / "shape.s6")
    graph = next(rectsp.read_graphs(tmp_path / "shape.s6"))
    assert SpiralitySet(rectsp_oracle.spirality_set(graph, 0, 1)).shape == shape


@pytest.mark.parametrize(
    ("family", "status"),
    [(["lower-bound", 4], 0), (["random", 200], 0), (["random", 200, "--verdict", "no"], 1)],
)
def test_generated_graphs_read_back(cli, tmp_path, family, status):
    (tmp_path / "made.txt").write_text(cli("generate", *family)[1])
    assert cli("test", tmp_path / "made.txt")[0] == status
