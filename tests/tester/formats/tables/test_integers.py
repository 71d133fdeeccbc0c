"""The NumPy path must be indistinguishable from the general one."""

import random

import pytest

from rectsp.core.errors import InputError
from rectsp.formats.options import ReadOptions
from rectsp.formats.tables import general, integers

_random = random.Random(1)
EDGES = [(_random.randrange(900), _random.randrange(10 ** (i % 12 + 1))) for i in range(1500)]


def listing(row, top=""):
    return top + "".join(row.format(u, v) + "\n" for u, v in EDGES)


def outcome(parse, text):
    notices = []
    try:
        graph = parse(text, "edgelist", ReadOptions(), notices.append)
    except InputError as error:
        return str(error)
    return graph and (list(graph.ends), graph.all_names(), graph.merged, notices)


@pytest.fixture(autouse=True)
def small_blocks(monkeypatch):
    monkeypatch.setattr(integers, "_BLOCK", 1000)


@pytest.mark.parametrize(
    "text",
    [
        listing("{} {}"),
        listing("{} {}").rstrip(),
        listing("{} {}") + "\n\n",
        listing("{} {} {{}}"),
        listing("{}, {}"),
        listing("{}\t{}", "# a remark\n\n# and another\n"),
        listing("{},{},1.5e-3", "Title\nsource,target,weight\n"),
        listing("7;{};Directed;{}", "Id;Target;Type;Source\n"),
        listing("{};{};0,5", "sep=;\n"),
        listing("{} {} 2"),
    ],
    ids=lambda text: text[:20],
)
def test_clean_tables_take_the_fast_path(text):
    assert outcome(integers.parse_integers, text) == outcome(general.parse, text)


@pytest.mark.parametrize("row", ["{} {}", "{},{},3", "{}\t{}", "{}, {}"])
def test_no_flaw_far_down_goes_unseen(row):
    flaws = ["01", "-1", "+1", "1.0", "x", "", " ", "1 1", "1,1", "#", '"1"', "é", "9" * 19, "1\n"]
    for flaw in flaws:
        for line in row.format(flaw, 5), row.format(5, flaw), flaw:
            text = listing(row) + line + "\n" + row.format(1, 2)
            fast = outcome(integers.parse_integers, text)
            assert fast is None or fast == outcome(general.parse, text), line


@pytest.mark.parametrize(
    "text",
    [
        "2000 1999\n" + "".join(f"{v} {v + 1}\n" for v in range(1999)),
        "".join(f"{v} {(v - 1) % 2000} {(v + 1) % 2000}\n" for v in range(2000)),
    ],
    ids=["count line", "adjacency list"],
)
def test_lookalikes_are_left_to_the_general_path(text):
    assert outcome(integers.parse_integers, text) is None
    assert "pass --" in outcome(general.parse, text)
