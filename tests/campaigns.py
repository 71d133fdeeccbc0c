"""Helpers for tests that run `rectsp-fuzz`."""

import json
import shlex
import signal
import sqlite3
import subprocess
import sys
import time
from contextlib import closing, suppress
from pathlib import Path

import psutil

from rectsp_fuzz.commands.cli import main
from support import command

RIGHT = "from rectsp import is_rectilinear_planar as right\n"
# Wrong on a few graphs only, so that findings arrive all through a run.
SOMETIMES_WRONG = RIGHT + "def test(G): return right(G) != (len(G) == 13)\n"


def report_in(folder):
    return json.loads((folder / "report.json").read_text())


def fuzz(*words, cwd, **options):
    return command("rectsp_fuzz", *words, cwd=cwd, **options)


def start(*words, cwd):
    argv = [sys.executable, "-m", "rectsp_fuzz", *map(str, words)]
    pipe = subprocess.PIPE
    return subprocess.Popen(
        argv, cwd=cwd, stdout=pipe, stderr=pipe, text=True, start_new_session=True
    )


def wait_for(condition):
    for _ in range(2_400):
        if found := condition():
            return found
        time.sleep(0.05)
    raise AssertionError("it never happened")


def stored(folder, query):
    """One number from a live campaign's state, or 0 while there is none."""
    uri = f"file:{folder}/campaign.sqlite?mode=rw"
    with suppress(sqlite3.Error), closing(sqlite3.connect(uri, uri=True)) as db:
        return db.execute(query).fetchone()[0]
    return 0


def outcome(folder):
    """What two runs of the same examples must have in common."""
    report = report_in(folder)
    same = ["graphs", "yes", "no", "failed", "graph_digest", "sizes", "properties", "coverage"]
    found = sorted(found["sparse6"] for found in report["disagreements"])
    return {key: report[key] for key in same} | {"found": found}


def here(*words):
    """Run the command in this process, which saves its imports. Returns the exit status."""
    handler = signal.getsignal(signal.SIGTERM)
    try:
        return main(list(map(str, words)))
    finally:
        signal.signal(signal.SIGTERM, handler)


def run_subject(body, *words, out="out"):
    """A campaign on the function `test` in the current folder: its exit status and its report."""
    Path("mine.py").write_text(RIGHT + body)
    status = here("run", "--subject", "mine:test", "--jobs", 1, "--out", out, *words)
    return status, report_in(Path(out))


def replayed(found):
    return here(*shlex.split(found["replay"])[1:])


def alive(processes):
    def running(process):
        with suppress(psutil.NoSuchProcess):
            return process.status() != psutil.STATUS_ZOMBIE

    return list(filter(running, processes))
