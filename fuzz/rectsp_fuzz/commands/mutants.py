"""`rectsp-fuzz mutants`."""

from argparse import Namespace
from typing import Any

from rectsp import InputError
from rectsp.doors.console import NO, YES

from ..campaign.pools import all_cores, run_all
from ..findings import corpus
from ..studies.faults import FAULTS
from ..studies.mutants import GENERATORS, Hunt
from . import attach


def main(arguments: Namespace) -> int:
    faults = [fault for fault in FAULTS if (arguments.only or "") in f"{fault.area}: {fault.name}"]
    if not faults:
        raise InputError(f"--only {arguments.only!r}: no fault's name or area holds that")
    arguments.out.mkdir(parents=True, exist_ok=True)
    seeds = list(range(arguments.seed, arguments.seed + arguments.seeds))
    hunts = [Hunt(f, g, seed, arguments.time) for f in faults for g in GENERATORS for seed in seeds]
    table: dict[str, dict[str, Any]] = {
        fault.name: {"name": fault.name, "area": fault.area, "aimed": [], "plain": []}
        for fault in faults
    }
    print(f"{'aimed':>8} {'plain':>8} {'vertices':>8}  fault (longest time over the seeds)")
    for hunt in run_all(hunts, arguments.jobs or all_cores()):
        row = table[hunt.pop("fault")]
        row[hunt.pop("generator")].append(hunt)
        if len(row["aimed"]) == len(row["plain"]) == len(seeds):
            caught = [h for h in row["aimed"] + row["plain"] if h["seconds"] is not None]
            best = min(caught, key=lambda h: (h["vertices"], h["sparse6"]), default=None)
            if best:
                entry = corpus.Entry(
                    best["sparse6"], best["rectilinear"], f"exposes: {row['name']}"
                )
                corpus.save(arguments.out / "witnesses", entry)
            times = " ".join(f"{_longest(row[generator]):>8}" for generator in GENERATORS)
            size = best["vertices"] if best else "-"
            print(f"{times} {size:>8}  {row['area']}: {row['name']}", flush=True)

    words = ["--seed", seeds[0], "--seeds", len(seeds), "--time", f"{arguments.time:g}"]
    words += ["--only", arguments.only] if arguments.only else []
    content = {"seeds": seeds, "seconds": arguments.time, "faults": list(table.values())}
    attach(arguments.out, "mutants", words, content)
    aimed, plain = (sum(_longest(row[g]) != "missed" for row in table.values()) for g in GENERATORS)
    print(f"Of {len(faults)} faults, aimed generation caught {aimed} and plain {plain}.")
    print(f"The shrunk graphs are in {arguments.out / 'witnesses'}")
    return YES if aimed == len(faults) else NO


def _longest(hunts: list[dict[str, Any]]) -> str:
    times = [hunt["seconds"] for hunt in hunts]
    return "missed" if None in times else f"{max(times):.2f} s"
