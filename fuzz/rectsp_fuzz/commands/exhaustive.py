"""`rectsp-fuzz exhaustive`."""

from argparse import Namespace
from collections import Counter
from dataclasses import asdict
from typing import Any

from tqdm import tqdm

from rectsp import InputError
from rectsp.doors.console import NO, UNDECIDED, YES

from ..campaign.pools import all_cores
from ..campaign.store import KEPT_OF_A_KIND
from ..findings import corpus
from ..report.summary import replay_command
from ..studies import exhaustive
from . import attach

COLUMNS = ("vertices", "graphs", "yes", "no", "undecided", "disagreements")


def main(arguments: Namespace) -> int:
    most = arguments.vertices or arguments.max_vertices or 12
    if not 3 <= most <= exhaustive.MOST_VERTICES:
        raise InputError(f"the number of vertices must be from 3 to {exhaustive.MOST_VERTICES}")
    arguments.out.mkdir(parents=True, exist_ok=True)
    print(*COLUMNS, sep="  ")
    sizes: list[dict[str, Any]] = []
    for n in range(3, most + 1):
        counts: Counter[str] = Counter()
        found: list[dict[str, Any]] = []
        with tqdm(desc=f"{n} vertices", unit=" graphs", disable=None, leave=False) as bar:
            for batch, findings in exhaustive.check(n, arguments.jobs or all_cores()):
                counts += batch
                bar.update(batch.total())
                for finding in findings[: KEPT_OF_A_KIND - len(found)]:
                    corpus.save_finding(arguments.out, finding)
                    replay = replay_command(finding.sparse6, [])
                    found.append(
                        asdict(finding) | {"vertices": n, "shrunk": True, "replay": replay}
                    )
        row = {name: counts[name] for name in COLUMNS} | {"vertices": n, "graphs": counts.total()}
        print(*(f"{row[name]:{len(name)}}" for name in COLUMNS), sep="  ", flush=True)
        sizes.append(row | {"findings": found})
        attach(arguments.out, "exhaustive", [n], {"sizes": sizes})
    if any(size["disagreements"] for size in sizes):
        print(f"The first disagreements are saved in {arguments.out / 'corpus'}")
        return NO
    return UNDECIDED if any(size["undecided"] for size in sizes) else YES
