from functools import cache

import pytest

from rectsp.formats.graph6 import decode
from rectsp_fuzz.findings import corpus
from rectsp_fuzz.generate import families
from rectsp_fuzz.generate.dice import Dice
from rectsp_fuzz.generate.skeleton import graph_of, scramble
from rectsp_fuzz.studies.faults import FAULTS
from rectsp_fuzz.studies.mutants import MAX_VERTICES, Hunt, mutant
from support import ROOT

FILES = list(corpus.files(ROOT / "tests" / "corpus"))
LARGE = "field sizes"  # their witnesses have hundreds of vertices


@cache
def thresholds(turn):
    dice = Dice.seeded(turn)
    samples = families.threshold(turn, MAX_VERTICES, dice)
    graphs = [graph_of(scramble(sample.edges, dice)[0]) for sample in samples]
    return [graph for graph in graphs if graph.n <= MAX_VERTICES]


@pytest.mark.parametrize("fault", [f for f in FAULTS if f.area != LARGE], ids=lambda f: f.name)
def test_the_corpus_exposes_a_planted_fault(fault):
    with mutant(fault) as misjudges:
        assert any(misjudges(decode(corpus.load(path).sparse6)) for path in FILES)


@pytest.mark.parametrize("fault", [f for f in FAULTS if f.area == LARGE], ids=lambda f: f.name)
def test_a_subjects_thresholds_expose_a_fault_at_a_field_size(fault):
    with mutant(fault) as misjudges:
        assert any(misjudges(graph) for turn in range(400) for graph in thresholds(turn))


def test_a_hunt_gives_a_small_confirmed_witness_or_says_that_it_missed():
    fault = next(fault for fault in FAULTS if fault.name == "[1,2]^1 admits 0")
    found = Hunt(fault, "aimed", 0, 120)()
    assert found["wrong"] == "subject" and found["vertices"] < 120
    assert Hunt(fault, "plain", 0, 0.2)()["seconds"] is None
