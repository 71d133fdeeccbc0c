"""Helpers that tests of all three packages share."""

import csv
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest

ROOT = Path(__file__).parent.parent
SHARED = ROOT.parent / "shared"
needs_shared = pytest.mark.skipif(not SHARED.is_dir(), reason="no shared/ beside the checkout")


def known_cases(name):
    """Rows of a table of known answers, each with its `graph`."""
    own = ROOT / "tests" / "cases" / name
    with (own if own.exists() else SHARED / "cases" / name).open() as table:
        rows = list(csv.DictReader(table, delimiter="\t", quoting=csv.QUOTE_NONE))
    return [row | {"graph": nx.from_sparse6_bytes(row["sparse6"].encode())} for row in rows]


def command(package, *args, **options):
    """Run `python -m package args` and return the finished process."""
    argv = [sys.executable, "-m", package, *map(str, args)]
    return subprocess.run(argv, capture_output=True, encoding="utf-8", timeout=240, **options)
