"""Edge lists and CSV: each form gives the clean graph, or a message with the flag to pass."""

import networkx as nx
import pytest

NUMBERS = [
    "1 2\n2 3\n3 10\n",
    "1 2\r2 3\r3 10",
    "  1   2 \n\n2\t3\n3 \t10\t\n",
    "1\t\t2\n2\t\t3\n3\t10\n",
    "# a remark\n% another\n1 2 # here too\n// and here\n2 3 #tight\n3 10\n",
    "1,2\n2,3\n3,10\n",
    "1, 2 # remark\n2, 3\n3, 10\n",
    "1;2;0,5\n2;3;1,5\n3;10;2\n",
    "1|2\n2|3\n3|10\n",
    "sep=:\n1:2\n2:3\n3:10\n",
    '"1","2"\n"2","3"\n"3","10"\n',
    "1 2 0.5\n2 3 1e3\n3 10 7\n",
    "1 2 3\n2 3 1\n3 10 2\n",
    "1 2 {}\n2 3 {'weight': 1, 'note': 'a; b'}\n3 10 {'a': \"it's\"}\n",
    "1,2,{}\n2,3,{'a': 1, 'b': 2}\n3,10,{}\n",
    "1 -- 2\n2 -> 3\n3 - 10\n",
    "1.0 2.0\n2.0 3.0\n3.0 1e+01\n",
    "left right\n1 2\n2 3\n3 10\n",
    "My small graph\n\n1 2\n2 3\n3 10\n",
    "Graphs\n1 2\n2 3\n3 10\n",
    "Edges of 2024,,\n,,\nSource,Target,Weight\n1,2,\n2,3,4\n3,10,\n,,\n",
    "Id,Type,Target,Weight,Source\n0,Directed,2,1,1\n1,Directed,3,1,2\n2,Directed,10,1,3\n",
    ",here,there\n0,1,2\n1,2,3\n2,3,10\n",
    "weight,here,there\n9,1,2\n9,2,3\n9,3,10\n",
    "# id,source,target\n7,1,2\n8,2,3\n9,3,10\n",
    "# Nodes: 4 Edges: 3\n# FromNodeId\tToNodeId\n1\t2\n2\t3\n3\t10\n",
    "from,to,weight\n1,2,1\n2,3,1\n3,10,1\nTotal,,3\n",
    ",1,2\n,2,3\n,3,10\n",
    "source,target\n1,2\nsource,target\n2,3\n3,10\n",
    'source,target,note\n1,2,"two\n4,5\nlines"\n2,3,"a ""b"""\n3,10,5" nail\n',
    "```\n1 2\n2 3\n3 10\n```\n",
]


@pytest.mark.parametrize("name", ["g", "g.txt"])
@pytest.mark.parametrize("text", NUMBERS)
def test_forms_of_one_integer_list(load, text, name):
    loaded = load(text, name)
    assert (loaded.names, loaded.edges) == ([1, 2, 3, 10], "1-2 10-3 2-3")


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("a b", "a-b"),
        ("a b\nc d\n", "a-b c-d"),
        ("n1 n2\nn3 n4\nn4 n5\n", "n1-n2 n3-n4 n4-n5"),
        ("a b\nb c\nu v\n", "a-b b-c u-v"),
        ("u v\nAnn Bob\n", "Ann-Bob"),
        ("3 2\n0 1\n1 3\n", "0-1 1-3 2-3"),
        ("u v\nv w\n", "u-v v-w"),
        ("source,target\nsource,a\na,target\n", "a-source a-target"),
        ("node1 node2\nnode3 node4\n", "node1-node2 node3-node4"),
        ("node1 node2\nx y\n", "x-y"),
        ("source a\nsource target\na target\n", "a-source a-target source-target"),
        ("from to\nx y\n", "x-y"),
        ('"New York" Rome\nRome "San José"\n', "New York-Rome Rome-San José"),
        ("New York,Rome\nRome,Le Mans\n", "Le Mans-Rome New York-Rome"),
        ("New York\tRome\nRome\tLe Mans\n", "Le Mans-Rome New York-Rome"),
        ("Le Mans,a\nLe\xa0Mans,b\n", "Le Mans-a Le Mans-b"),
        ("Ray, A;Day, B\nDay, B;May, C\n", "Day, B-May, C Day, B-Ray, A"),
        ("C# F#\nF# a#b\n", "C#-F# F#-a#b"),
        ("a #b\na c\n", "#b-a a-c"),
        ('"#a" b\nb c\n', "#a-b b-c"),
        ("(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n", "(0, 0)-(0, 1) (0, 1)-(1, 1)"),
        ("(0, 0),(0, 1)\n(0, 1),(1, 1)\n", "(0, 0)-(0, 1) (0, 1)-(1, 1)"),
        ("01 02\n02 03\n", "01-02 02-03"),
        ("1.1 1.10\n1.10 1.2\n", "1.1-1.10 1.10-1.2"),
        ("who,whom,weight\nAnn,Bob,1\nBob,Cy,2\n", "Ann-Bob Bob-Cy"),
        ("Source,interaction,Target\na,pp,b\nb,pd,c\n", "a-b b-c"),
        ("a b red\n", "a-b"),
        ("# 1\n0 1\n0 2\n# 2\n0 3\n", "0-1 0-2 0-3"),
        ("a b red\nb c blue\n", "a-b b-c"),
        ('"C:\\dir\\","b"\n"b","c"\n', "C:\\dir\\-b b-c"),
    ],
)
def test_names(load, text, edges):
    assert load(text).edges == edges


@pytest.mark.parametrize(
    ("text", "flag", "options", "edges"),
    [
        ("who whom\nAnn Bob\nBob Cy\n", "--header", {"header": True}, "Ann-Bob Bob-Cy"),
        ("Di Ed\nAnn Bob\n", "--no-header", {"header": False}, "Ann-Bob Di-Ed"),
        ("Friends\nof mine\nAnn Bob\n", "--skip", {"skip": 2}, "Ann-Bob"),
        ("start end\nend x\n", "--no-header", {"header": False}, "end-start end-x"),
        ("3 2\n0 1\n1 2\n", "--header", {"header": True}, "0-1 1-2"),
        ("3 2\n1 2\n1 3\n", "--no-header", {"header": False}, "1-2 1-3 2-3"),
        ("2 1\n0 1\n1 0\n", "--header", {"header": True}, "0-1"),
        ("u v\na b\nb c\n", "--header", {"header": True}, "a-b b-c"),
        ("3\n0 1\n1 2\n", "--header", {"header": True}, "0-1 1-2"),
        ("3\n2\n0 1\n1 2\n", "--header", {"skip": 2}, "0-1 1-2"),
        ("3 3 2\n1 2 5\n2 3 5\n", "--header", {"header": True}, "1-2 2-3"),
        ("Graph 7\n1 2\n2 3\n3 4\n", "--skip", {"skip": 1}, "1-2 2-3 3-4"),
        ("0 1 2\n1 2\n2\n", "--format adjlist", {"format": "adjlist"}, "0-1 0-2 1-2"),
        ("0 1 2\n1 0 2\n2 0 1\n", "--format adjlist", {"format": "adjlist"}, "0-1 0-2 1-2"),
        ("a: b\nb: c\n", "--format adjlist", {"format": "adjlist"}, "a-b b-c"),
        ("1 2 0.5\n2 3\n", "--columns", {"columns": "1,2"}, "1-2 2-3"),
        ("a pp b\nb pd c\nc pp d\n", "--columns", {"columns": (1, 3)}, "a-b b-c c-d"),
        ("a likes b\nc likes d\n", "--columns", {"columns": (1, 3)}, "a-b c-d"),
        ("id,p,q,r\n1,2,3,4\n", "--columns", {"columns": "Q,r"}, "3-4"),
        ("from,to\n1,5,6\n2,6,7\n", "--columns 2,3", {"columns": "2,3"}, "5-6 6-7"),
        ("V1 V2\n1 5 6\n2 6 7\n", "--columns 2,3", {"columns": "2,3"}, "5-6 6-7"),
        ("0,0,1\n1,1,2\n2,2,3\n", "--columns 2,3", {"columns": "2,3"}, "0-1 1-2 2-3"),
        (
            "who,rel,whom\n1,pp,2\n2,pp,3\n",
            "--columns 1,3",
            {"columns": "1,3", "header": True},
            "1-2 2-3",
        ),
        ("1 2 0,5\n2 3 1,5\n", "--delimiter", {"delimiter": "space"}, "1-2 2-3"),
        ("a,b,x;y\nb,c,x;z\n", "--delimiter", {"delimiter": ","}, "a-b b-c"),
        ("a-b\nb-c\n", "--delimiter", {"delimiter": "-"}, "a-b b-c"),
        ("1 2\n01 3\n", "--names text", {"names": "text"}, "01-3 1-2"),
        ("1 2\n1.0 3\n", "--names number", {"names": "number"}, "1-2 1-3"),
        ("a #b\n#b c\n", "--no-comments", {"comments": False}, "#b-a #b-c"),
        ("1 Ann\n2 Bob\n3 Cy\n#\n1 2\n", "--skip 4", {"skip": 4}, "1-2"),
    ],
)
def test_the_flag_named_settles_an_ambiguity(load, refusal, text, flag, options, edges):
    assert flag in refusal(text)
    assert load(text, **options).edges == edges


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("0 1 0\n1 0 1\n0 1 0\n", "matrix"),
        ("0,2.5,0,0\n2.5,0,1,0\n0,1,0,3\n0,0,3,0\n", "matrix"),
        (",a,b,c\na,0,2,0\nb,2,0,1\nc,0,1,0\n", "matrix"),
        ("*Vertices 2\n1 a\n2 b\n*Edges\n1 2\n", "Pajek"),
        ("c remark\np edge 2 1\ne 1 2\n", "DIMACS"),
        ("%%MatrixMarket matrix coordinate pattern\n2 2 1\n1 2\n", "Matrix Market"),
        ("Id,Label\n1,Ann\n2,Bob\n", "header"),
        ("1,2\n2,3\n3 4\n", "line 3"),
        ("1 2\n2 3\n3 4\n4,1\n", "line 4"),
        ("1 2\n2 3\n3 4\nTotal 3\n", "line 4: 'Total'"),
        ("1,2\n2,NA\n3,NA\n3,4\n", "line 2: 'NA'"),
        ("a,b\n#N/A,b\n", "line 2: '#N/A'"),
        ("a b;\nb c;\na c;\n", "punctuation"),
        ("a caf\xe9\na cafe\u0301\n", "may be one vertex"),
        ('1,2\n"2,3\n3,4\n', "line 2: the quotes"),
        ('from,to\n"a,b\nb",c\n', "line 2"),
        ("from to\nNew York Rome\nRome Paris\n", "line 2"),
        ("(1, 2)\n(2, 3)\n", "no edge"),
        ('"a,b"\n"b,c"\n', "no edge"),
        ("# only a remark\n", "no edge"),
    ],
)
def test_what_is_no_edge_list_is_refused(refusal, text, cause):
    assert cause in refusal(text)


def test_whatever_is_left_out_is_told(load):
    loaded = load("Title\nfrom,to,w\na,b,1\nb,a,2\n#c,a,3\nz,,\n", "g.csv")
    assert (loaded.names, loaded.edges) == (["a", "b", "z"], "a-b")
    told = ["title", "header", "columns 1 and 2", "vertex alone", "comment", "merged 1 "]
    assert [word in line for word, line in zip(told, loaded.notices, strict=True)] == [True] * 6


def test_a_clean_list_gives_no_notice(load):
    assert load("# remark\n1 2\n2 3\n").notices == []


def test_multigraph_keeps_repeats(load):
    assert load("1 2\n2 1\n1 1\n", multigraph=True).edges == "1-1 1-2 1-2"


@pytest.mark.parametrize("seed", range(20))
def test_networkx_lists(load, seed):
    graph = nx.gnm_random_graph(12, 16, seed)
    nx.set_edge_attributes(graph, {e: 1 + sum(e) % 3 for e in graph.edges}, "weight")
    for lines, name in [
        (nx.generate_edgelist(graph), "g"),
        (nx.generate_edgelist(graph, data=["weight"]), "g"),
        (nx.generate_edgelist(graph, ",", data=False), "g.csv"),
        (nx.generate_adjlist(graph), "g.adjlist"),
    ]:
        found = load("\n".join(lines), name).graph.named_edges()
        assert set(map(frozenset, found)) == set(map(frozenset, graph.edges))
