import json
import shutil
import subprocess

import networkx as nx
import pytest

import rectsp
from campaigns import fuzz
from rectsp.formats.graph6 import decode
from rectsp_fuzz.studies import exhaustive, irregular


@pytest.mark.skipif(not shutil.which("nauty-geng"), reason="needs nauty")
@pytest.mark.parametrize("n", range(3, 11))
def test_the_enumeration_is_gengs(n):
    def canonical(lines):
        labelled = subprocess.check_output(
            ["nauty-labelg", "-qg"], input="\n".join([*lines, ""]), text=True
        )
        return sorted(labelled.split())

    def in_class(line):
        result = rectsp.check_rectilinear_planarity(decode(line), time_limit=0)
        return result.graph_class == "independent-parallel"

    # A series-parallel graph has at most 2n - 3 edges.
    every = subprocess.check_output(
        ["nauty-geng", "-qC", "-D4", str(n), f"{n}:{2 * n - 3}"], text=True
    )
    assert canonical(exhaustive.graphs(n)) == canonical(filter(in_class, every.split()))


def test_no_graph_comes_twice():
    graphs = [nx.from_sparse6_bytes(line.encode()) for line in exhaustive.graphs(9)]
    assert len(graphs) == 58
    assert not any(nx.is_isomorphic(a, b) for i, a in enumerate(graphs) for b in graphs[:i])


def test_the_command(tmp_path):
    assert fuzz("exhaustive", 9, "--out", ".", cwd=tmp_path).returncode == 0
    sizes = json.loads((tmp_path / "exhaustive.json").read_text())["sizes"]
    assert [size["yes"] for size in sizes] == [0, 1, 1, 2, 4, 7, 11]
    assert all(size["graphs"] == size["yes"] + size["no"] for size in sizes)


def test_the_search_finds_both_irregular_sets_of_the_paper():
    found = {tuple(c["set"]): c["edges"] for c in irregular.search(22) if c["confirmed"]}
    assert (found[0, 4], found[0, 1, 3, 4, 5], found[2,]) == (21, 22, 10)
