"""Files as the field's tools write them: each gives its graph or a refusal, never another graph."""

import csv
import json
import random
import shutil
import subprocess

import networkx as nx
import pytest

import rectsp
from rectsp.cli import main
from rectsp.core.errors import InputError
from rectsp.core.graph import to_networkx
from support import ROOT

FIELD = ROOT / "tests" / "cases" / "field"
ROWS = list(csv.DictReader((FIELD / "expected.tsv").read_text().splitlines(), delimiter="\t"))
LISTG = shutil.which("nauty-listg") or shutil.which("listg")
SHOWG = "-l0 -a -A -e -t -at -At -q -aq -eq -o1 -eo1 -l12 -el12 -F -E"
OTHER_LISTINGS = "-c -d -dq -b -G -H -M -W -y -s -eq -Aq -Atq"


@pytest.mark.parametrize("row", ROWS, ids=lambda row: row["file"])
def test_the_expected_table(row, capsys):
    path = str(FIELD / row["file"])
    status = main(["test", "--json", path])
    out, err = capsys.readouterr()
    if status == 2 and row["want"] == "read or refuse":
        assert err.count("\n") == 1 and "--" not in err
        return
    found = [(r["vertices"], r["edges"]) for r in map(json.loads, out.splitlines())]
    assert found == [(int(row["vertices"]), int(row["edges"]))] * int(row["graphs"])
    assert status == (row["rectilinear"] == "no")
    if label := row["a label that must show"]:
        assert main(["draw", path, "-o", "-"]) == status
        assert label in "".join(capsys.readouterr())
        result = rectsp.check_rectilinear_planarity(next(rectsp.read_graphs(path)))
        assert label in (result.reason or result._repr_svg_())


def test_a_group_box_is_a_vertex_but_not_in_a_picture():
    (graph,) = rectsp.read_graphs(FIELD / "yed_group.graphml")
    assert list(graph) == ["n0", "n0::n0", "n0::n1"]
    assert rectsp.check_rectilinear_planarity(graph)._repr_svg_().count("<text") == 2


def random_graph(rng):
    n = rng.randint(2, 9)
    return nx.gnm_random_graph(n, rng.randint(1, 2 * n), rng.randrange(1 << 30))


def same(found, graphs):
    """Up to isolated vertices, which an edge list cannot hold."""
    cores = [g.edge_subgraph(g.edges) for g in (*map(to_networkx, found), *graphs)]
    return len(found) == len(graphs) and all(map(nx.is_isomorphic, cores, cores[len(found) :]))


def as_json(write):
    return lambda graph: [json.dumps(write(graph))]


READ = [
    (nx.generate_edgelist, "g"),
    (nx.generate_adjlist, "g.adjlist"),
    (nx.generate_gml, "g"),
    (nx.generate_graphml, "g"),
    (nx.generate_gexf, "g"),
    (as_json(nx.cytoscape_data), "g"),
    (as_json(lambda graph: nx.node_link_data(graph, edges="edges")), "g.json"),
    (lambda graph: [nx.to_graph6_bytes(graph).decode()], "g.txt"),
]
READ_OR_REFUSED = [
    (lambda graph: nx.generate_edgelist(graph, data=False), "g"),
    (lambda graph: nx.generate_edgelist(graph, ",", ["weight"]), "g.csv"),
    (nx.generate_multiline_adjlist, "g"),
    (nx.generate_multiline_adjlist, "g.adjlist"),
    (nx.generate_adjlist, "g.txt"),
    (nx.generate_pajek, "g"),
    (nx.generate_network_text, "g"),
    (as_json(nx.adjacency_data), "g"),
    (as_json(nx.to_dict_of_lists), "g"),
    (lambda graph: [str(graph.edges)], "g"),
    (lambda graph: [str(nx.to_dict_of_lists(graph))], "g"),
    (lambda graph: [str(nx.to_numpy_array(graph))], "g"),
]


@pytest.mark.filterwarnings("ignore:Edge attribute")
@pytest.mark.parametrize("seed", range(30))
def test_networkx_writers(load, seed):
    rng = random.Random(seed)
    graph = nx.relabel_nodes(
        random_graph(rng), rng.choice([int, "n{}".format, "pqrstwxyz".__getitem__])
    )
    if seed % 2:
        nx.set_edge_attributes(graph, {e: rng.choice([1.5, 2.25]) for e in graph.edges}, "weight")
    for writer in READ + READ_OR_REFUSED:
        text = "\n".join(writer[0](graph)) + "\n"
        try:
            assert same(load(text, writer[1]).graphs, [graph]), text
        except InputError as error:
            assert writer not in READ or "--header" in str(error), text


@pytest.mark.skipif(not LISTG, reason="nauty is not installed")
@pytest.mark.parametrize("flags", SHOWG.split())
def test_what_nauty_lists_is_read(load, flags):
    rng = random.Random(flags)
    graphs = [nx.cycle_graph(5), nx.empty_graph(1), nx.empty_graph(2)]
    graphs += [random_graph(rng) for _ in range(25)]
    found = load(nauty(LISTG, flags, graphs)).graphs
    assert same(found, graphs) and [g.n for g in found] == list(map(len, graphs))


@pytest.mark.skipif(not LISTG, reason="nauty is not installed")
@pytest.mark.parametrize("flags", OTHER_LISTINGS.split())
def test_nothing_that_nauty_lists_is_misread(load, flags):
    rng = random.Random(flags)
    for graphs in ([random_graph(rng) for _ in range(k)] for k in (1, 1, 1, 1, 1, 1, 3, 3)):
        try:
            found = load(text := nauty(LISTG, flags, graphs)).graphs
        except InputError:
            continue
        assert same(found, graphs), text


def nauty(program, flags, graphs):
    lines = b"".join(nx.to_graph6_bytes(graph, header=False) for graph in graphs)
    return subprocess.run([program, flags], input=lines, capture_output=True, check=True).stdout
