"""`rectsp-fuzz report`."""

import sqlite3
from argparse import Namespace
from pathlib import Path

from rectsp import InputError

from ..report.summary import summarise
from . import publish


def main(arguments: Namespace) -> int:
    folders = arguments.folders
    out = arguments.out or (folders[0] if len(folders) == 1 else Path("rectsp-runs/merged"))
    try:
        return publish(summarise(folders), out)
    except (LookupError, TypeError, AttributeError, sqlite3.DatabaseError) as error:
        raise InputError(f"{', '.join(map(str, folders))}: a file is damaged: {error!r}") from None
