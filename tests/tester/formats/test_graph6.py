import random

import networkx as nx
import pytest

from rectsp.core.errors import InputError
from rectsp.core.graph import Graph, from_pairs
from rectsp.formats.graph6 import decode, encode_graph6, encode_sparse6


def edges(pairs):
    return sorted(map(sorted, pairs))


@pytest.mark.parametrize("n", [*range(2, 10), 16, 17, 32, 62, 63, 64, 130])
def test_both_formats_agree_with_networkx(n):
    rng = random.Random(n)
    for _ in range(40 if n < 60 else 3):
        top = rng.choice([n, max(1, n - 1)])  # an unused last vertex needs special padding
        pairs = [(rng.randrange(top), rng.randrange(top)) for _ in range(rng.randrange(2 * n))]
        line = encode_sparse6(from_pairs(pairs, range(n), multigraph=True))
        assert edges(nx.from_sparse6_bytes(line.encode()).edges()) == edges(pairs)
        assert (decode(line).n, edges(decode(line).pairs())) == (n, edges(pairs))
        simple = nx.empty_graph(n)
        simple.add_edges_from((u, v) for u, v in pairs if u != v)
        for theirs in nx.to_graph6_bytes(simple), nx.to_sparse6_bytes(simple):
            assert edges(decode(theirs).pairs()) == edges(simple.edges)
        ours = encode_graph6(from_pairs(simple.edges, range(n)))
        assert ours.encode() == nx.to_graph6_bytes(simple, header=False).strip()


def test_one_vertex_takes_no_bits_as_in_nauty():
    assert decode(":@^") == Graph([0, 0], range(1))
    assert encode_sparse6(Graph([0, 0], range(1))) == ":@^"
    assert decode(":@").m == 0


@pytest.mark.parametrize("n", [0, 258_047, 258_048])
def test_each_length_of_the_vertex_count(n):
    graph = Graph([0, n - 1] if n else [], range(n))
    assert decode(encode_sparse6(graph)) == graph


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("", "not graph6"),
        ("Dé", "not graph6"),
        ("DQ", "not 1"),
        (":~~~~~~~~", "over the limit"),
        (":A~~~~", "past the last vertex"),
        ("&DI?AO?", "digraph6"),
    ],
)
def test_bad_lines(line, cause):
    with pytest.raises(InputError, match=cause):
        decode(line)


@pytest.mark.parametrize("pairs", [[(0, 0)], [(0, 1), (1, 0)]])
def test_graph6_refuses_what_it_would_lose(pairs):
    with pytest.raises(InputError, match="use sparse6"):
        encode_graph6(from_pairs(pairs, multigraph=True))
