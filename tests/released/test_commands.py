"""The flags, exit statuses and JSON keys that have been released. Add, and cut nothing."""

import json
import re

import pytest

from campaigns import fuzz, report_in
from support import command

READING = (
    "--time-limit --format --encoding --multigraph --delimiter --header --no-header --columns "
    "--skip --comments --no-comments --names --links edgelist csv tsv adjlist graphml gexf gml "
    "dot json graph6 sparse6 text number id index"
)
SUBJECT = "--subject --subject-command --subject-timeout"
SUBJECT += " --answer verdict set drawing bends --allow-bends --junit --stop-first"
OFFERED = {
    "rectsp": "--version test draw explain generate",
    "rectsp test": f"--json {READING}",
    "rectsp draw": f"-o --out --graph {READING}",
    "rectsp explain": f"--minimal --graph {READING}",
    "rectsp generate": "lower-bound shape random",
    "rectsp generate lower-bound": "-o --out",
    "rectsp generate shape": "-o --out",
    "rectsp generate random": "-o --out --verdict --seed yes no",
    "rectsp_fuzz": "--version run replay exhaustive mutants irregular report",
    "rectsp_fuzz run": f"--seed --time --examples --class --max-vertices --resume --scheduler "
    f"--jobs --out {SUBJECT} independent-parallel series-parallel partial-2-tree planar all",
    "rectsp_fuzz replay": f"--sparse6 {SUBJECT}",
    "rectsp_fuzz exhaustive": "--max-vertices --jobs --out",
    "rectsp_fuzz mutants": "--seed --seeds --time --only --jobs --out",
    "rectsp_fuzz irregular": "--edges --out",
    "rectsp_fuzz prove": "--out",
    "rectsp_fuzz report": "--out",
}
SQUARE, TRIANGLE = "a b\nb c\nc d\nd a\n", "a b\nb c\nc a\n"
GRID = "a b\nb c\nd e\ne f\ng h\nh i\na d\nd g\nb e\ne h\nc f\nf i\n"


@pytest.mark.parametrize("words", OFFERED)
def test_flags(words):
    shown = command(*words.split(), "--help").stdout
    assert set(OFFERED[words].split()) <= set(re.findall(r"[\w-]+", shown))


@pytest.mark.parametrize(
    ("text", "flags", "status", "verdict"),
    [(SQUARE, [], 0, True), (TRIANGLE, [], 1, False), (GRID, ["--time-limit", 0], 3, None)],
)
def test_exit_status_and_json(text, flags, status, verdict, tmp_path):
    done = command("rectsp", "test", "-", "--json", *flags, input=text)
    record = json.loads(done.stdout)
    assert (done.returncode, record["rectilinear"]) == (status, verdict)
    keys = "source vertices edges rectilinear graph_class method reason obstruction"
    assert set(keys.split()) <= record.keys()
    assert (record["obstruction"] is None) == (verdict is not False)
    assert command("rectsp", "explain", "-", *flags, input=text).returncode == status
    out = tmp_path / "g.svg"
    assert command("rectsp", "draw", "-", "-o", out, *flags, input=text).returncode == status
    assert out.exists() == (status == 0)


def test_bad_input_is_status_2(tmp_path):
    assert command("rectsp", "test", tmp_path / "absent").returncode == 2
    assert fuzz("run", "--examples", 0, cwd=tmp_path).returncode == 2


def test_a_campaigns_files_and_keys(tmp_path):
    (tmp_path / "mine.py").write_text("def test(G): return len(G) < 3\n")
    words = ["--subject", "mine:test", "--examples", "2", "--max-vertices", "30", "--jobs", "1"]
    assert fuzz("run", *words, cwd=tmp_path).returncode == 1
    folder = tmp_path / "rectsp-runs" / "latest"
    files = {"campaign.sqlite", "corpus", "report.html", "report.json", "report.md"}
    assert files <= {path.name for path in folder.iterdir()}
    report = report_in(folder)
    keys = "format graphs yes no undecided disagreements shapes properties coverage sizes runs"
    assert set(keys.split()) <= report.keys()
    found = report["disagreements"][0]
    assert (found["kind"], found["wrong"]) == ("wrong verdict", "subject")
    assert found["sparse6"] in found["replay"]
