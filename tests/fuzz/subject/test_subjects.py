import shlex
import shutil
import subprocess
import sys
from math import inf

import networkx as nx
import pytest

from campaigns import RIGHT, fuzz, report_in
from rectsp.core.graph import as_graph
from rectsp.formats.graph6 import encode_sparse6
from rectsp_fuzz.check import evidence
from rectsp_fuzz.findings.judge import WRONG_VERDICT, Finding, judged
from rectsp_fuzz.subject.connection import SQUARE, Connection, Subject
from support import ROOT


def run_subject(tmp_path, body, *words):
    (tmp_path / "mine.py").write_text(RIGHT + body)
    done = fuzz("run", "--subject", "mine:test", "--out", "out", *words, cwd=tmp_path)
    assert "Traceback" not in done.stderr
    return done.returncode, report_in(tmp_path / "out")


def test_a_right_subject_passes_though_it_prints_and_spoils_its_graph(tmp_path):
    body = """
import networkx as nx
def test(G):
    assert nx.is_biconnected(G) and list(G) == list(range(len(G)))
    print("no")
    verdict = right(G)
    G.clear()
    return verdict
"""
    status, report = run_subject(tmp_path, body, "--examples", 300)
    assert (status, list(report["classes"])) == (0, ["independent-parallel"])
    assert report["properties"]["subject"] == report["graphs"] > 250


def test_a_wrong_no_is_judged_by_a_drawing_and_replays(tmp_path):
    body = "def test(G): return right(G) and max(d for _, d in G.degree) < 4"
    status, report = run_subject(tmp_path, body, "--examples", 30)
    found = report["disagreements"][0]
    assert (status, found["wrong"], found["judge"]) == (1, "subject", "a checked drawing")
    assert found["vertices"] == 10
    assert fuzz(*shlex.split(found["replay"])[1:], cwd=tmp_path).returncode == 1


def test_crashes_hangs_and_nonsense_are_findings_and_the_campaign_goes_on(tmp_path):
    body = """
import os, time
def test(G):
    if len(G) == 12: raise KeyError("<b>twelve</b>")
    if len(G) == 13: os._exit(9)
    if len(G) == 14: return "maybe"
    if len(G) == 7 and right(G): time.sleep(1000)
    return right(G)
"""
    words = "--examples", 60, "--max-vertices", 20, "--subject-timeout", 0.5
    status, report = run_subject(tmp_path, body, *words)
    assert status == 1 and report["runs"][0]["examples"] == 60
    assert {found["kind"] for found in report["disagreements"]} == {"crash", "hang", "nonsense"}
    for page in "report.html", "report.md":
        assert "<b>" not in (tmp_path / "out" / page).read_text()


def test_a_subject_that_never_answers_cannot_hold_the_campaign(tmp_path):
    body = "import time\ndef test(G): time.sleep(1000)"
    status, report = run_subject(tmp_path, body, "--time", 1, "--subject-timeout", 1000)
    assert (status, report["graphs"]) == (3, 0)


@pytest.mark.parametrize(
    ("code", "kinds"),
    [
        ("for _ in sys.stdin: print('yes', flush=True)", ["yes"] * 3),
        ("input(); print('YES')", ["yes"] * 3),
        ("sys.stdin.read(); print('no')", ["no"] * 3),
        ("for _ in sys.stdin: print('no', file=open(1, 'w', closefd=False))", ["no"] * 3),
        ("input(); sys.exit('out of memory')", ["crash"] * 3),
        ("pass", ["crash"] * 3),
        ("while True: print('x' * 999, end='')", ["nonsense"] * 3),
    ],
)
def test_programs_talk_in_many_ways(code, kinds):
    program = shlex.join([sys.executable, "-c", f"import sys\n{code}"])
    with Connection(Subject(None, program, 20).calibrated()) as connection:
        assert [connection.ask(SQUARE, inf).kind for _ in kinds] == kinds


@pytest.mark.parametrize("language", ["python", "c"])
def test_the_example_subjects_are_caught_with_k_2_3(tmp_path, language):
    subject = ["--subject", "subject:is_rectilinear"]
    if language == "c":
        if not shutil.which("cc"):
            pytest.skip("needs a C compiler")
        subprocess.run(["cc", "-o", tmp_path / "subject", ROOT / "examples/subject.c"], check=True)
        subject = ["--subject-command", tmp_path / "subject"]
    fuzz("run", *subject, "--examples", 12, "--out", tmp_path, cwd=ROOT / "examples")
    found = report_in(tmp_path)["disagreements"]
    assert {each["wrong"] for each in found} == {"subject"}
    smallest = nx.from_sparse6_bytes(found[0]["sparse6"].encode())
    assert nx.is_isomorphic(smallest, nx.complete_bipartite_graph(2, 3))


def test_a_difference_that_no_judge_can_decide_is_unconfirmed(monkeypatch):
    line = encode_sparse6(as_graph(nx.complete_bipartite_graph(2, 3)))
    finding = Finding(line, WRONG_VERDICT, "")
    assert judged(finding, inf).wrong == "subject"
    monkeypatch.setattr(evidence, "SOLVER_SECONDS", 0)
    assert judged(finding, inf).wrong == "unconfirmed"
