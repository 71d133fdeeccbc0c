import json
import shutil

import pytest

from campaigns import RIGHT, fuzz, report_in
from rectsp_fuzz.commands.cli import main
from rectsp_fuzz.studies.faults import MAY_BE_MISSED
from support import ROOT

BROWSER = (
    shutil.which("chromium") or shutil.which("chromium-browser") or shutil.which("google-chrome")
)


@pytest.fixture(scope="module")
def pages(tmp_path_factory):
    """The published report, and one with disagreements of every sort."""
    home = tmp_path_factory.mktemp("pages")
    assert main(["report", str(ROOT / "reports"), "--out", str(home / "published")]) == 0
    body = "def test(G):\n    assert len(G) != 12, '<script>alert(1)</script>'"
    body += "\n    return not right(G)"
    (home / "mine.py").write_text(RIGHT + body)
    words = "--subject", "mine:test", "--examples", 60, "--max-vertices", 20
    fuzz("run", *words, "--out", "failed", cwd=home)
    return home


def test_the_published_report_is_what_its_json_renders(pages):
    assert (pages / "published/report.md").read_text() == (ROOT / "reports/report.md").read_text()


def test_the_published_report_meets_the_targets():
    report = report_in(ROOT / "reports")
    assert not report["disagreements"] and not report["undecided"]
    assert min(report["shapes"].values()) >= 20
    assert report["exhaustive"]["sizes"][-1]["vertices"] >= 16
    known = [f for f in report["mutants"]["faults"] if f["area"] not in MAY_BE_MISSED]
    assert all(hunt["seconds"] is not None for fault in known for hunt in fault["aimed"])


@pytest.mark.skipif(not BROWSER, reason="needs Chromium")
@pytest.mark.parametrize("width", [1280, 360])
def test_in_a_browser(pages, width):
    playwright = pytest.importorskip("playwright.sync_api")
    with playwright.sync_playwright() as driver:
        browser = driver.chromium.launch(executable_path=BROWSER)
        for name, opening, drawings in (
            ("published", "No disagreement", 6),
            ("failed", "Checks of", 3),
        ):
            page, requests = browser.new_page(viewport={"width": width, "height": 800}), []
            page.on("request", lambda request, seen=requests: seen.append(request.url))
            page.goto((pages / name / "report.html").as_uri())
            assert len(requests) == 1 and page.locator("script").count() == 0
            assert page.locator("p").first.inner_text().startswith(opening)
            assert page.evaluate("document.documentElement.scrollWidth") <= width
            boxes = [picture.bounding_box() for picture in page.locator("svg").all()]
            assert len(boxes) >= drawings
            assert all(box["height"] > 10 and box["x"] + box["width"] <= width for box in boxes)
        assert "<script>alert(1)</script>" in page.inner_text("body")
        assert page.get_by_text("rectsp-fuzz replay").count() == len(boxes)
        browser.close()


@pytest.mark.parametrize("text", ["", "[]", '{"format": 2}', '{"format": 1}'])
def test_a_damaged_report_is_one_line(tmp_path, capsys, text):
    (tmp_path / "report.json").write_text(text)
    assert main(["report", str(tmp_path)]) == 2
    assert capsys.readouterr().err.count("\n") == 1


def test_the_mutants_command_feeds_the_report(tmp_path):
    words = "mutants", "--only", "only the first root", "--seeds", 2, "--out", "."
    assert fuzz(*words, cwd=tmp_path).returncode == 0
    (fault,) = json.loads((tmp_path / "mutants.json").read_text())["faults"]
    assert len(fault["aimed"]) == len(fault["plain"]) == 2
    assert fuzz("replay", "witnesses", cwd=tmp_path).returncode == 0
    fuzz("report", ".", cwd=tmp_path)
    assert "only the first root is tried" in (tmp_path / "report.md").read_text()
