import pytest

from rectsp.formats.graph6 import decode
from rectsp_fuzz.findings import corpus
from rectsp_fuzz.studies.faults import FAULTS
from rectsp_fuzz.studies.mutants import Hunt, mutant
from support import ROOT

FILES = list(corpus.files(ROOT / "tests" / "corpus"))


@pytest.mark.parametrize("fault", FAULTS, ids=lambda fault: fault.name)
def test_the_corpus_exposes_every_planted_fault(fault):
    with mutant(fault) as misjudges:
        assert any(misjudges(decode(corpus.load(path).sparse6)) for path in FILES)


def test_a_hunt_gives_a_small_confirmed_witness_or_says_that_it_missed():
    fault = next(fault for fault in FAULTS if fault.name == "[1,2]^1 admits 0")
    found = Hunt(fault, "aimed", 0, 120)()
    assert found["wrong"] == "subject" and found["vertices"] < 120
    assert Hunt(fault, "plain", 0, 0.2)()["seconds"] is None
