"""A report says what was checked, and when and where, and never mixes two subjects."""

import json
import re
import sqlite3
from contextlib import closing

from campaigns import RIGHT, here, report_in, run_subject
from rectsp_fuzz.campaign.harvest import GraphRecord, Harvest
from rectsp_fuzz.campaign.store import FILE, Store
from rectsp_fuzz.commands import settings
from rectsp_fuzz.subject.digest import program_digest

LAZY = "def test(G):\n    import helper\n    return helper.answer(G)\n"


def test_a_changed_subject_is_not_resumed_and_is_reported_apart(home, capsys, monkeypatch):
    (home / "helper.py").write_text(RIGHT + "answer = right")
    status, good = run_subject(LAZY, "--examples", 6, out="good")
    (run,) = good["runs"]
    assert status == 0 and re.match(r"20\d\d-\d\d-\d\d", run["date"]) and "core" in run["machine"]
    assert run["digest"] in (home / "good/report.md").read_text()

    newer = settings.versions() | {"generators": "other", "hypothesis": "99"}
    monkeypatch.setattr(settings, "versions", lambda: newer)
    assert here("run", "--resume", "good") == 0
    for text in capsys.readouterr().err, (home / "good/report.md").read_text():
        assert "the generators have changed" in text and "Hypothesis has changed" in text

    (home / "helper.py").write_text("def answer(G): return False")
    assert here("run", "--resume", "good") == 2
    printed = capsys.readouterr()
    assert "has changed" in printed.err and not printed.out

    _, bad = run_subject(LAZY, "--examples", 6, "--stop-first", out="bad")
    capsys.readouterr()
    assert here("report", "good", "bad", "--out", "both") == 1
    printed = capsys.readouterr().out
    assert f"No disagreement was found for mine:test ({run['digest']})" in printed
    assert f"Checks of mine:test ({bad['runs'][0]['digest']}) failed" in printed
    assert [part["failed"] for part in report_in(home / "both")["subjects"]] == [0, 1]


def test_a_programs_digest_covers_its_script(home):
    digests = set()
    for text in "echo yes", "echo no", "echo yes":
        (home / "mine.sh").write_text(text)
        digests.add(program_digest(["sh", "mine.sh"]))
    assert len(digests) == 2


def test_a_claim_that_is_not_proved_spoils_the_conclusion(home, capsys):
    for result, status in ("failed", 1), ("undecided", 3):
        claim = {"name": "series", "statement": "", "status": result, "detail": "", "cases": 0}
        table = {"format": 1, "command": "rectsp-fuzz prove", "claims": [claim]}
        (home / "prove.json").write_text(json.dumps(table))
        assert here("report", ".") == status
        assert f"Claims {result}: series" in capsys.readouterr().out


def test_the_store_needs_no_recent_sqlite(home, monkeypatch):
    statements, connect = [], sqlite3.connect

    def traced(*words, **options):
        db = connect(*words, **options)
        db.set_trace_callback(statements.append)
        return db

    monkeypatch.setattr(sqlite3, "connect", traced)
    undecided = GraphRecord(7, True, True, False, 4, 1, "", "", None, ["drawing"])
    decided = undecided._replace(undecided=False, solver_seconds=1.0, checked=["verdict"])
    with closing(Store(home / FILE, create=True)) as store:
        store.add(Harvest(3, graphs=[undecided, decided, undecided]), 0)
        assert store.rows("SELECT undecided, solver, checked FROM graphs") == [
            (0, 1.0, 0b100000010)
        ]
    assert not re.search("ON CONFLICT|RETURNING|RENAME|DROP COLUMN|STRICT", " ".join(statements))
