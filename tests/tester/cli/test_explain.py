import re
from xml.etree import ElementTree

import networkx as nx
import pytest

from claims import check_reason
from rectsp.cli import explain, main, picture
from support import ROOT, known_cases

NO_ROOM = ROOT / "examples/no-room.csv"


@pytest.fixture
def run(capsys, tmp_path):
    def call(graph, *words):
        if isinstance(graph, nx.Graph):
            nx.write_sparse6(nx.convert_node_labels_to_integers(graph), tmp_path / "graph.s6")
            graph = tmp_path / "graph.s6"
        return main(["explain", *map(str, (graph, *words))]), *capsys.readouterr()

    return call


def chorded(side):
    graph = nx.grid_2d_graph(side, side)
    graph.add_edge((0, 1), (0, 4))
    return graph


def children(lines, i):
    depth, below = lines[i].count("|"), []
    for j in range(i + 1, len(lines)):
        if lines[j].count("|") <= depth:
            break
        below += [j] * (lines[j].count("|") == depth + 1)
    return below


def read_picture(text):
    """Its words, and how many edges are marked."""
    root = ElementTree.fromstring(text)
    marked = (p.get("d") for p in root.findall(".//{*}path") if p.get("stroke-width") == "3.5")
    words = " ".join("".join(t.text + " " for t in root.findall(".//{*}text")).split())
    return words, "".join(marked).count("M")


def test_a_no_shows_the_tree_of_its_subgraph(run):
    status, out, _ = run(NO_ROOM, "--minimal")
    assert status == 1 and out.count(" -- ") == 7 and "gate" not in out
    assert "Q* north .. south  [0,1]^1  2 edges  <- fails\n| P north .. south  [0,2]^1" in out


def test_a_yes_shows_every_r_node(run):
    outer = nx.grid_2d_graph(3, 3)
    graph = nx.union(outer, outer, rename="ab")
    nx.add_path(graph, ["a(0, 1)", *range(6), "b(0, 1)"])
    nx.add_path(graph, ["a(2, 1)", *range(6, 12), "b(2, 1)"])
    status, out, _ = run(graph)
    assert status == 0 and "fails" not in out
    assert re.search(r"^R  skeleton of 5 vertices and 9 edges$", out, re.M)
    assert re.search(
        r"^\| \| R \d+ \.\. \d+  \[\S+  skeleton of 5 vertices and 9 edges$", out, re.M
    )


@pytest.mark.parametrize("flags", [(), ("--minimal",)])
@pytest.mark.parametrize("table", ["partial-2-trees.tsv", "rigid.tsv"])
def test_headline_tree_and_edges_agree(run, table, flags):
    for row in [row for row in known_cases(table) if row["rectilinear"] == "no"][::5]:
        status, out, _ = run(row["graph"], *flags)
        head, *lines = out.splitlines()
        edges = [tuple(map(int, line.split(" -- "))) for line in lines if " -- " in line]
        kind = check_reason(reason := head.split("): ", 1)[1], edges)
        assert status == 1
        blocks = [len(b) for b in nx.biconnected_component_edges(nx.Graph(edges)) if len(b) > 1]
        assert sorted(blocks) == sorted(map(int, re.findall(r"vertices, (\d+) edges", out)))
        assert sum(blocks) == sum(map(int, re.findall(r"Q\*.*  (\d+) edge", out)))
        marked = [i for i, line in enumerate(lines) if line.endswith("<- fails")]
        assert len(marked) == (2 if kind == "two blocks" else 1)
        if kind == "clash":
            u, v, sets = re.search(r"between (\d+) and (\d+) .* sets (.*?), but", reason).groups()
            (i,) = marked
            assert f" {u} .. {v} " in lines[i] or f" {v} .. {u} " in lines[i]
            branches = children(lines, i)
            if "|" not in lines[i]:
                branches = [i, *(children(lines, i + 1) if "| P" in lines[i + 1] else branches)]
            shown = [lines[j].split("  ")[1] for j in branches]
            assert sorted(shown) == sorted(re.split(", | and ", sets))


def test_the_time_limit_binds_what_follows_the_verdict(run, monkeypatch):
    assert run(NO_ROOM, "--minimal", "--time-limit", 0)[0] == 1
    assert run(chorded(6), "--time-limit", 0)[0] == 3
    decide = explain.decide
    monkeypatch.setattr(explain, "decide", lambda graph, _: decide(graph))
    monkeypatch.setattr(explain, "LEAST_SECONDS", 0)
    status, out, err = run(chorded(6), "--minimal", "--time-limit", 0)
    assert status == 3 and "raise --time-limit" in err
    assert "61-edge subgraph" in out and "A subgraph" in out and "Time ran out" in out


@pytest.mark.parametrize(
    "graph",
    [
        chorded(6),
        chorded(50),
        nx.petersen_graph(),
        nx.star_graph(3000),
        nx.complete_graph(60),
        nx.MultiGraph([(0, 0), (0, 1), (1, 2), (1, 2)]),
    ],
    ids=str,
)
def test_a_picture_marks_the_subgraph_and_gives_the_reason(run, tmp_path, graph):
    status, out, _ = run(graph, "-o", tmp_path / "why.svg")
    words, marked = read_picture((tmp_path / "why.svg").read_text(encoding="utf-8"))
    assert status == 1 and out.splitlines()[0].split("): ", 1)[1] in words
    assert marked == out.split("edge by edge")[1].count(" -- ")
    assert ("Shown are" in words) == (len(graph) > 2000)


def test_a_picture_keeps_the_files_labels_and_positions(run, tmp_path):
    nodes = "".join(f'{v} [label="<{v}&>" pos="{v},{v * v}"];' for v in range(6))
    (tmp_path / "star.dot").write_text(f"graph {{ {nodes} 0 -- {{1 2 3 4 5}} }}")
    status, out, err = run(tmp_path / "star.dot", "-o", "-")
    assert status == 1 and "degree 5" in err
    assert "vertex <0&> has degree 5" in read_picture(out)[0]
    boxes = ElementTree.fromstring(out).findall(".//{*}g/{*}g/{*}text")
    heights = [float(box.get("y")) for box in boxes]
    assert heights == sorted(heights, reverse=True)


def test_a_yes_gets_its_drawing(run, tmp_path):
    assert run(nx.cycle_graph(4), "-o", tmp_path / "yes.svg")[0] == 0
    assert read_picture((tmp_path / "yes.svg").read_text()) == ("0 1 2 3", 0)


def test_no_picture_replaces_the_input_or_passes_a_limit(run, tmp_path, monkeypatch):
    (source := tmp_path / "graph.svg").write_text("a b\n")
    (tmp_path / "link.svg").hardlink_to(source)
    for out in source, tmp_path / "link.svg":
        assert run(source, "--format", "edgelist", "-o", out)[0] == 2
    assert source.read_text() == "a b\n"
    assert run(NO_ROOM, "-o", tmp_path / "why.png")[0] == 2
    assert run(chorded(6), "--time-limit", 0, "-o", tmp_path / "why.svg")[0] == 3
    monkeypatch.setattr(picture, "LARGEST_SPRING", 5)
    status, _, err = run(nx.petersen_graph(), "-o", tmp_path / "why.svg")
    assert status == 2 and "a picture holds 5" in err
    assert not list(tmp_path.glob("why.*"))
