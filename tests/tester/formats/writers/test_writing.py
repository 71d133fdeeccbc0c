import json
import os
import shutil
import stat
import subprocess
from itertools import combinations, pairwise
from xml.etree import ElementTree

import networkx as nx
import pytest

from rectsp.core.errors import InputError
from rectsp.core.graph import from_pairs
from rectsp.formats.writers.atomic import write_atomically
from rectsp.formats.writers.names import texts
from rectsp.formats.writers.svg import svg
from rectsp.formats.writers.writing import GRAPH_FORMATS, format_for, render, write

PRINTABLE = ['<script>&"', "a\\", '\\"\\N', '\\"x", y', "&amp;", "é 中", "#x", "%y", "a,b;c", "--"]
AWKWARD = [*PRINTABLE, 1, "1", "01", "'1'", (0, (1, "a")), "", " ", "a\nb", "a\\nb", "\0\ud800"]
NAMES = {
    "printable": PRINTABLE,
    "awkward": AWKWARD,
    "odd": [None, frozenset([1]), 1.5, float("inf"), True],
    "numbers": [3, 2, 1, 0, -7],
    "headings": ["source", "target", "u", "v"],
    "weak headings": ["u", "v", "w"],
    "mixed": [1, 2, 3, 4, 5, "x"],
    "spellings": ["1.0", "2.0", "3.0"],
    "one": ["a"],
    "none": [],
}
SQUARE = from_pairs(pairwise("abcda"))
CORNERS = [(0, 0), (1, 0), (1, 1), (0, 1)]
SVG = "{http://www.w3.org/2000/svg}"


def path_graph(names):
    return from_pairs(pairwise(names), names), [(x, 0) for x in range(len(names))]


def text_edges(graph, names):
    return sorted(sorted((str(names[u]), str(names[v]))) for u, v in graph.pairs())


@pytest.mark.parametrize("names", NAMES)
@pytest.mark.parametrize("format", GRAPH_FORMATS)
def test_round_trip(load, format, names):
    names = NAMES[names]
    for step in 1, 2:  # a path, and single edges; the last vertex is alone
        graph = from_pairs(list(pairwise(names[:-1]))[::step], names)
        back = load(render(graph, None, format), format=format).graph
        expected = range(graph.n) if format.endswith("6") else texts(names)
        if format == "json" and None not in names:
            expected = names
        assert sorted(map(str, back.all_names())) == sorted(map(str, expected))
        assert text_edges(back, back.all_names()) == text_edges(graph, expected)


@pytest.mark.parametrize("format", sorted(set(GRAPH_FORMATS) - {"graph6"}))
def test_loops_and_parallel_edges_survive(load, format):
    graph = from_pairs([(0, 1), (0, 1), (1, 1)], multigraph=True)
    assert load(render(graph, None, format), multigraph=True).edges == "0-1 0-1 1-1"


def test_texts_are_distinct_and_keep_what_is_printable():
    assert len(set(texts(AWKWARD))) == len(AWKWARD)
    assert texts(PRINTABLE) == PRINTABLE
    assert texts([1, "1", "a\tb"]) == ["1", "'1'", "a\\tb"]


def test_networkx_reads_the_drawings(load):
    names = [*PRINTABLE, (0, 1)]
    graph, points = path_graph(names)
    data = json.loads(render(graph, points, "json"))
    from_json = nx.node_link_graph(data, edges="edges")
    from_xml = nx.parse_graphml(render(graph, points, "graphml"))
    assert data["format"] == from_xml.graph["rectsp_format"] == 1
    assert (list(from_json), list(from_xml)) == (names, texts(names))
    for found in from_json, from_xml:
        assert [(at["x"], at["y"]) for at in found.nodes.values()] == points
        assert list(found.edges) == list(pairwise(found))
    for format in "json", "graphml", "dot":
        assert load(render(graph, points, format)).graph.ends == graph.ends
    assert list(nx.parse_gml(render(graph, None, "gml"))) == texts(names)


@pytest.mark.skipif(not shutil.which("dot"), reason="Graphviz is not installed")
def test_graphviz_shows_names_and_positions():
    def shown(graph, points):
        text = render(graph, points, "dot").encode()
        done = subprocess.run(["dot", "-Kneato", "-n", "-Tsvg"], input=text, capture_output=True)
        assert (done.returncode, done.stderr) == (0, b"")
        return list(ElementTree.fromstring(done.stdout).iter(SVG + "text"))

    assert [label.text for label in shown(*path_graph(AWKWARD))] == texts(AWKWARD)
    a, b, c, d = [(float(t.get("x")), -float(t.get("y"))) for t in shown(SQUARE, CORNERS)]
    assert a[0] == d[0] < b[0] == c[0] and a[1] == b[1] < c[1] == d[1]


def test_svg_holds_names_as_text_and_nothing_global():
    root = ElementTree.fromstring(svg(*path_graph(AWKWARD)))
    assert [label.text for label in root.iter(SVG + "text")] == texts(AWKWARD)
    assert {e.tag.removeprefix(SVG) for e in root.iter()} == {"svg", "g", "path", "rect", "text"}
    assert not any("id" in element.attrib for element in root.iter())


def test_svg_boxes_are_apart_and_inside_with_y_upward():
    graph = from_pairs(pairwise(["a", "W" * 50, "c", "a long name", "a"]))
    root = ElementTree.fromstring(svg(graph, [(x - 3, y - 3) for x, y in CORNERS]))
    page, *boxes = [
        [int(rect.get(key, 0)) for key in ("x", "y", "width", "height")]
        for rect in root.iter(SVG + "rect")
    ]
    assert all(0 < x < x + w < page[2] and 0 < y < y + h < page[3] for x, y, w, h in boxes)
    for p, q in combinations(boxes, 2):
        assert any(p[i] + p[i + 2] < q[i] or q[i] + q[i + 2] < p[i] for i in (0, 1))
    assert boxes[0][1] > boxes[3][1]


def test_svg_uses_dots_when_large_or_told():
    assert svg(*path_graph(range(400))).count("<circle") == 400
    assert svg(*path_graph(range(400)), labels=True).count("<text") == 400
    dots = ElementTree.fromstring(svg(SQUARE, CORNERS, False, highlight={2})).iter(SVG + "circle")
    assert ["fill" in dot.attrib for dot in dots] == [False, False, True, False]
    assert ElementTree.fromstring(svg(*path_graph([]))).get("data-rectsp-format") == "1"


def test_the_extension_chooses_the_format(tmp_path):
    write(tmp_path / "g.GV", SQUARE, CORNERS)
    assert (tmp_path / "g.GV").read_text() == render(SQUARE, CORNERS, "dot")
    for name, drawing in ("g.png", True), ("g.csv", True), ("g.svg", False), ("g.csv.gz", False):
        with pytest.raises(InputError, match="must end in"):
            format_for(name, drawing)


@pytest.mark.skipif(os.name != "posix", reason="needs links, modes and pipes")
def test_writing_respects_links_modes_and_pipes(tmp_path):
    new, usual, link, pipe = (tmp_path / name for name in ("new", "usual", "link", "pipe"))
    write_atomically(new, "one")
    usual.touch()
    assert new.stat().st_mode == usual.stat().st_mode
    new.chmod(0o640)
    link.symlink_to(new)
    write_atomically(link, "two")
    assert (link.is_symlink(), new.read_text(), new.stat().st_mode & 0o777) == (True, "two", 0o640)
    os.mkfifo(pipe)
    reader = os.open(pipe, os.O_RDONLY | os.O_NONBLOCK)
    write_atomically(pipe, "three")
    assert os.read(reader, 10) == b"three" and stat.S_ISFIFO(pipe.stat().st_mode)
    os.close(reader)


def test_a_failed_write_leaves_the_old_file_alone(tmp_path, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    (path := tmp_path / "g.svg").write_text("old")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(OSError, match=r"g\.svg"):
        write_atomically(path, "new")
    assert (list(tmp_path.iterdir()), path.read_text()) == ([path], "old")
