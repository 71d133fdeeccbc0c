"""Files as earlier releases wrote them. Add a sample for each new version, and change none."""

import json
import shutil
import sqlite3
from contextlib import closing

import networkx as nx
import pytest

import rectsp
import rectsp_oracle
from campaigns import fuzz, report_in
from support import ROOT, command

STORED = ROOT / "tests" / "released" / "stored"
REPORT = json.loads((STORED / "report-1.json").read_text())


def test_a_campaign_of_version_1_reports_and_resumes(tmp_path):
    with closing(sqlite3.connect(tmp_path / "campaign.sqlite")) as db:
        db.executescript((STORED / "campaign-1.sql").read_text())
    assert fuzz("report", ".", cwd=tmp_path).returncode == 1
    for key in "graphs", "yes", "no", "failed", "disagreements", "properties", "runs":
        assert report_in(tmp_path)[key] == REPORT[key]
    fuzz("run", "--resume", tmp_path, "--examples", 10, cwd=ROOT / "examples")
    assert report_in(tmp_path)["graphs"] > REPORT["graphs"]


def test_a_report_of_version_1_renders(tmp_path):
    shutil.copy(STORED / "report-1.json", tmp_path / "report.json")
    assert fuzz("report", ".", cwd=tmp_path).returncode == 1
    assert report_in(tmp_path) == REPORT
    assert "rectsp-fuzz replay" in (tmp_path / "report.html").read_text()


def test_a_corpus_file_of_version_1_replays(tmp_path):
    assert fuzz("replay", STORED / "corpus-1.txt", cwd=tmp_path).returncode == 0


def test_study_tables_of_version_1_reach_the_report(tmp_path):
    studies = "exhaustive", "mutants", "irregular"
    for study in studies:
        shutil.copy(STORED / f"{study}-1.json", tmp_path / f"{study}.json")
    assert fuzz("report", ".", cwd=tmp_path).returncode == 0
    page = (tmp_path / "report.md").read_text()
    for study in studies:
        assert json.loads((STORED / f"{study}-1.json").read_text())["command"] in page
    assert "the root test asks for 3" in page


@pytest.mark.parametrize("extension", ["json", "graphml", "dot"])
def test_a_drawing_of_version_1_opens(extension):
    (house,) = rectsp.read_graphs(ROOT / "examples" / "house.edges")
    (stored,) = rectsp.read_graphs(STORED / f"drawing-1.{extension}")
    assert set(map(frozenset, stored.edges)) == set(map(frozenset, house.edges))


def _positions(path):
    """As the manual of version 1 tells a program to read them."""
    if path.suffix == ".json":
        data = json.loads(path.read_text())
        graph, version = nx.node_link_graph(data, edges="edges"), data["format"]
    else:
        graph = nx.read_graphml(path)
        version = graph.graph["rectsp_format"]
    return graph, version, {v: (data["x"], data["y"]) for v, data in graph.nodes(data=True)}


@pytest.mark.parametrize("extension", ["json", "graphml", "dot", "svg"])
def test_a_new_drawing_offers_what_version_1_did(extension, tmp_path):
    new = tmp_path / f"new.{extension}"
    assert command("rectsp", "draw", ROOT / "examples" / "house.edges", "-o", new).returncode == 0
    for path in STORED / f"drawing-1.{extension}", new:
        if extension == "svg":
            assert 'data-rectsp-format="1"' in path.read_text() and ">hall<" in path.read_text()
        elif extension == "dot":
            assert "rectsp_format=1" in path.read_text() and path.read_text().count("pos=") == 10
        else:
            graph, version, pos = _positions(path)
            assert version == 1 and rectsp_oracle.check_drawing(graph, pos)
            for used in map(set, zip(*pos.values(), strict=True)):
                assert used == set(range(len(used))) and {type(x) for x in used} == {int}
