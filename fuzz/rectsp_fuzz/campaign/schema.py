"""The tables of `campaign.sqlite`, version by version.

Only SQL that every SQLite for Python 3.11 has is used here and in the store: no upsert, no renaming
of columns.
"""

import sqlite3

# Step i leads to version i + 1. A new store takes every step, so each is always tested.
_STEPS = (
    """
    CREATE TABLE run (settings TEXT, done INTEGER, seconds REAL);
    CREATE TABLE graphs (key INTEGER PRIMARY KEY, verdict INTEGER, undecided INTEGER,
        failed INTEGER, vertices INTEGER, chains INTEGER, class TEXT, family TEXT, solver REAL,
        checked INTEGER);
    CREATE TABLE components (key INTEGER PRIMARY KEY, shape TEXT, edges INTEGER, sparse6 TEXT);
    CREATE TABLE cells (cell TEXT PRIMARY KEY);
    CREATE TABLE once (property TEXT PRIMARY KEY, count INTEGER);
    CREATE TABLE findings (example INTEGER, kind TEXT, finding TEXT, settled INTEGER,
        UNIQUE (example, kind));
    """,
    """
    CREATE TABLE causes (cause TEXT, key INTEGER, allowed INTEGER, PRIMARY KEY (cause, key));
    ALTER TABLE findings ADD COLUMN cause TEXT;
    UPDATE findings SET cause = kind;
    """,
)
VERSION = len(_STEPS)

# Bit i of `graphs.checked` stands for CHECKS[i]. Stored runs depend on the order: only append.
CHECKS = (
    "subject",
    "verdict",
    "solver verdict",  # of version 1 only
    "brute force",
    "explicit",
    "sets",
    "rare sets",
    "theorem 2",
    "drawing",
    "obstruction",
    "relabelling",
    "subdivision",
    "compiled",
    "skipped",
    "bent drawing",
    "fewest bends",
    "brute force bends",
)


def bit(check: str) -> int:
    return 1 << CHECKS.index(check)


def migrate(db: sqlite3.Connection, version: int) -> None:
    if steps := "".join(_STEPS[version:]):
        db.executescript(f"BEGIN; {steps} PRAGMA user_version = {VERSION}; COMMIT;")
