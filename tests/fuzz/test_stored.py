"""Files as earlier releases wrote them. Add a sample for each new version, and change none."""

import json
import shutil
import sqlite3
from contextlib import closing

from campaigns import fuzz, report_in
from support import ROOT

STORED = ROOT / "tests" / "stored"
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
