"""DOT, GraphML, GEXF, GML and JSON."""

import json
import random
import shutil
import subprocess

import networkx as nx
import pytest

DOT = [
    ("a -> {b c}", "a-b a-c"),
    ("{a b} -> {c; d} -> e", "a-c a-d b-c b-d c-e d-e"),
    ("a -> subgraph s {b -> {c}}", "a-b a-c b-c"),
    ("subgraph s {a} x -> subgraph s {b}", "a-x b-x"),
    ("subgraph t {subgraph s {a}} x -> subgraph s {b}", "b-x"),
    ("a, b -> c", "a-c b-c"),
    ('a:p:n -> b:"q" [label="x -> y]", w=1; z=2][k=<<b>c--d]</b>>]', "a-b"),
    ('"a" + "b" -> <ab2> ab -> "x\\\ny"', "ab-ab2 ab-xy"),
    ('"node" -> "q\\"r"; NODE [shape=box]; rankdir=LR', 'node-q"r'),
    ("a -> b /* c -> d */ // e -> f\n# 1\n1 -> 1.0 -> -.5", "-.5-1.0 1-1.0 a-b"),
    ("é->ü a->{}", "é-ü"),
]


@pytest.mark.parametrize(("body", "edges"), DOT)
def test_dot(load, body, edges):
    assert load(f"/* top */ digraph G {{{body}\n}}").edges == edges


@pytest.mark.skipif(not shutil.which("gvpr"), reason="Graphviz is not installed")
def test_random_dot_reads_as_in_graphviz(load):
    rng = random.Random(0)

    def operand(depth):
        if depth and rng.random() < 0.4:
            return rng.choice(["", "subgraph ", "subgraph s ", "subgraph t "]) + block(depth - 1)
        return rng.choice(["{}", '"{}"', "{}:n", "{},z"]).format(rng.choice("abcdefghijkl"))

    def block(depth):
        chains = [[operand(depth) for _ in range(rng.randint(1, 3))] for _ in range(2)]
        return "{" + rng.choice(" ;\n").join(map(" -- ".join, chains)) + "}"

    text = "\n".join(f"graph {block(2)}" for _ in range(150))
    script = 'BEG_G{printf("\\n")} E{printf("%s%s ", tail.name, head.name)}'
    told = subprocess.run(["gvpr", script], input=text, capture_output=True, text=True, check=True)
    expected = [set(map(frozenset, line.split())) for line in told.stdout.split("\n")[1:]]
    assert [set(map(frozenset, g.named_edges())) for g in load(text).graphs] == expected


def test_strict_dot_has_no_parallel_edges(load):
    loaded = load("strict graph {a--b--a} graph {a--b--a}", multigraph=True)
    assert (loaded.labels, [g.m for g in loaded.graphs]) == (["#1", "#2"], [1, 2])


def graphml(body):
    return f"<graphml><graph>{body}</graph></graphml>"


def gml(body):
    return f"graph [ node [ id 1 ] node [ id 2 ] {body} ]"


def links(nodes, *pairs):
    return json.dumps({"nodes": nodes, "links": [{"source": u, "target": v} for u, v in pairs]})


@pytest.mark.parametrize(
    ("text", "names", "edges"),
    [
        (
            graphml(
                '<edge source="a" target="c"/><node id="a"><data><node id="no"/></data>'
                '<graph><node id="b"/><node id="c"/><edge source="b" target="c"/></graph></node>'
            ),
            ["a", "b", "c"],
            "a-c b-c",
        ),
        ('<g:graphml xmlns:g="g"><g:graph><g:node id="&lt;"/></g:graph></g:graphml>', ["<"], ""),
        (
            '\n<?xml version="1.0" encoding="UTF-16"?><gexf><graph><nodes><node id="a"><nodes>'
            '<node id="b"/></nodes><edges><edge source="a" target="b"/></edges></node></nodes>'
            "</graph></gexf>",
            ["a", "b"],
            "a-b",
        ),
        (gml("edge [ source 1 target 2 ] edge [ target 1 source 2 ]"), [1, 2], "1-2"),
        (gml('edge [ source "1" graphics [ source 9 ] target 2 label "a ] # b" ]'), [1, 2], "1-2"),
        ('Creator "me" graph[node[id 1 label "&#233;"] node[id 2 label "b"]]', ["é", "b"], ""),
        ('graph [ node [ id 1 label "a" ] node [ id 2 label "a" ] ]', [1, 2], ""),
        (links([{"name": "a"}, {"name": "b"}, {"name": "c"}], (0, 2)), ["a", "b", "c"], "a-c"),
        (links([{"name": "a"}, {"name": "a"}, {"x": 1}], (0, 1)), [0, 1, 2], "0-1"),
        (links([{"name": "a"}, {"name": "b"}], ("a", "b")), ["a", "b"], "a-b"),
        (links([{"id": "a"}, {"id": "b"}], (0, 1)), ["a", "b"], "a-b"),
        (links([{"id": 1}, {"id": 0}, {"id": 5}], (0, 5)), [1, 0, 5], "0-5"),
        (links([{"id": "7"}, {"id": "8"}], (7, 8)), ["7", "8"], "7-8"),
        (links(["a", "b"], ({"id": "a"}, {"id": "b"})), ["a", "b"], "a-b"),
        ('[[1, 2], [2, 3, {"w": 1}]]', [1, 2, 3], "1-2 2-3"),
    ],
)
def test_nodes_and_edges(load, text, names, edges):
    loaded = load(text)
    assert (loaded.names, loaded.edges) == (names, edges)


@pytest.mark.parametrize(
    "text",
    [
        graphml('<node id="1"/><edge source="1" target="9"/>'),
        gml("edge [ source 1 target 9 ]"),
        links([{"id": 1}], (1, 9)),
    ],
)
def test_an_edge_to_an_undeclared_node_is_kept_and_told(load, text):
    loaded = load(text)
    assert loaded.edges == "1-9"
    assert "undeclared" in loaded.notices[0]


@pytest.mark.parametrize(
    "text",
    [
        '<graphml><graph><node id="a"/></graph><graph><node id="a"/></graph></graphml>',
        "graph [ node [ id 1 ] ] graph [ node [ id 1 ] ]",
        links([1]) + "\n" + links([1]),
        f"[{links([1])}, {links([1])}]",
    ],
)
def test_several_graphs_in_a_file(load, text):
    loaded = load(text)
    assert (loaded.labels, [g.n for g in loaded.graphs]) == (["#1", "#2"], [1, 1])


def test_links_that_could_be_ids_or_positions(load, refusal):
    text = links([{"id": 1}, {"id": 2}, {"id": 3}], (0, 1))
    assert "--links" in refusal(text)
    assert [load(text, links=by).edges for by in ("index", "id")] == ["1-2", "0-1"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (graphml('\n<hyperedge><endpoint node="a"/></hyperedge>'), "line 2: hyperedges"),
        (gml("edge [ source 1 target 2 target 3 ]"), "hyperedges"),
        (links([1, 2, 3], (1, [2, 3])), "hyperedges"),
        ("[[1, 2, 3]]", "hyperedges"),
        (graphml('<node id="a"/><node id="a"/>'), "two nodes have the id"),
        (graphml('<edge source="a"/>'), "no target"),
        (graphml('<locator href="other.graphml"/>'), "not fetched"),
        (graphml('<node id="a"/><edge source="a " target="a"/>'), "spelled"),
        (graphml('<links><edge source="a" target="b"/></links>'), "<links>"),
        ('<graphml><graph/><edge source="a" target="b"/></graphml>', "does not belong"),
        ('<?xml version="1.0"?><svg/>', "root element"),
        ('<!DOCTYPE graphml [<!ENTITY a "b">]>' + graphml('<node id="&a;"/>'), "never expanded"),
        ('<!DOCTYPE graphml SYSTEM "g.dtd">' + graphml('<node id="&a;"/>'), "undefined entity"),
        ("<graphml><graph>", "bad XML"),
        ("<graphml>" + "<a>" * 1000, "nested deeper"),
        ("graph " + "{" * 1000, "nested deeper"),
        ("graph [" + " a [" * 1000, "nested deeper"),
        ("[" * 100_000, "nested deeper"),
        ("graph [ node [ id 1 ]", "ends inside"),
        (gml("group [ edge [ source 1 target 2 ] ]"), "not directly inside"),
        ("graph {\na -- b", "line 2: expected a name, found the end"),
        ("graph { a -- }", "expected a name"),
        ("graph { 1a -- b }", "found '1a"),
        ("graph { a-b }", "found '-b"),
        ("graph { a } b -- c", "expected 'graph'"),
        ('{"nodes": [1], "adjacency": [[]]}', '"links" or "edges"'),
        ('{"edges": [[1, 2]], "edges": []}', "twice"),
        ('{"edges": [[1, 2]], "links": [[2, 3]]}', "differ"),
        ('{"edges": [[1, 2],]}', "line 1, column 19"),
    ],
    ids=lambda value: value[:40],
)
def test_refusals(refusal, text, cause):
    assert cause in refusal(text)


def test_a_product_of_subgraphs_is_held_to_the_edge_limit(refusal):
    many = "{" + " ".join(map(str, range(5000))) + "}"
    assert "over the limit" in refusal(f"graph {{ {many} -- {many} }}")


@pytest.mark.parametrize("generate", [nx.generate_graphml, nx.generate_gexf, nx.generate_gml])
def test_networkx_files(load, generate):
    graph = nx.relabel_nodes(nx.gnm_random_graph(30, 40, 1), 'é <&"> {}'.format)
    nx.set_edge_attributes(graph, 1.5, "weight")
    found = load("\n".join(generate(graph))).graph
    assert found.all_names() == list(graph)
    assert set(map(frozenset, found.named_edges())) == set(map(frozenset, graph.edges))
