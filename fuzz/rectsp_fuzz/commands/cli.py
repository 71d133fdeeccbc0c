"""The `rectsp-fuzz` command: its arguments. Each subcommand is imported only when it runs."""

import importlib
from argparse import ArgumentParser, Namespace
from pathlib import Path

from rectsp.doors.console import Parser, positive, run, seconds

from ..generate.examples import ALL
from ..generate.families import CLASSES

DEFAULT_OUT = Path("rectsp-runs/latest")


def main(argv: list[str] | None = None) -> int:
    parser = Parser(
        prog="rectsp-fuzz",
        description="Check rectsp, or your own tester, against independent ground truth.",
        epilog="Exit status: 0 all agree, 1 a disagreement, 2 bad input or usage, 3 undecided.",
    )
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(name: str, summary: str) -> ArgumentParser:
        def handler(arguments: Namespace) -> int:
            return int(importlib.import_module(f".{name}", __package__).main(arguments))

        added = commands.add_parser(name, help=summary, description=summary)
        added.set_defaults(handler=handler)
        return added

    campaign = command("run", "run a campaign and write a report")
    campaign.add_argument("--seed", type=int, metavar="S", help="default: 0")
    budget = campaign.add_mutually_exclusive_group()
    budget.add_argument("--time", type=seconds, metavar="SECONDS", help="default: 60")
    budget.add_argument("--examples", type=positive, metavar="N", help="draw this many graphs")
    campaign.add_argument(
        "--class",
        dest="graph_class",
        choices=(*CLASSES, ALL),
        help="default: independent-parallel for a subject, else all",
    )
    campaign.add_argument(
        "--max-vertices", type=positive, metavar="N", help="default: 500 for a subject, else 10000"
    )
    campaign.add_argument(
        "--resume",
        nargs="?",
        const=True,
        metavar="DIR",
        help="continue the campaign in DIR or --out; --time adds seconds, --examples is the total",
    )
    campaign.add_argument("--scheduler", metavar="ADDRESS", help="run the work on a Dask cluster")

    replay = command("replay", "check the graphs of a corpus again")
    replay.add_argument(
        "paths",
        nargs="*",
        type=Path,
        metavar="PATH",
        help="files or folders (default: tests/corpus)",
    )
    replay.add_argument("--sparse6", action="append", default=[], metavar="LINE", help="a graph")

    exhaustive = command("exhaustive", "check every small independent-parallel graph")
    size = exhaustive.add_mutually_exclusive_group()
    size.add_argument("vertices", nargs="?", type=positive, metavar="N", help="default: 12")
    size.add_argument("--max-vertices", type=positive, metavar="N", help="the same as N")

    mutants = command("mutants", "plant faults in rectsp and time their discovery")
    mutants.add_argument("--seed", type=int, default=0, metavar="S", help="the first; default: 0")
    mutants.add_argument("--seeds", type=positive, default=1, metavar="K", help="default: 1")
    mutants.add_argument(
        "--time", type=seconds, default=20.0, metavar="SECONDS", help="for each try; default: 20"
    )
    mutants.add_argument("--only", metavar="TEXT", help="faults whose name or area holds this")

    irregular = command("irregular", "find small components that break Theorem 2 by sharing poles")
    irregular.add_argument("--edges", type=positive, default=22, metavar="M", help="default: 22")

    report = command("report", "merge runs into one report")
    report.add_argument("folders", nargs="+", type=Path, metavar="DIR")
    report.add_argument(
        "--out", type=Path, metavar="DIR", help="default: the one DIR, else rectsp-runs/merged"
    )

    for added in campaign, replay:
        subject = added.add_mutually_exclusive_group()
        subject.add_argument(
            "--subject", metavar="MODULE:FUNCTION", help="takes a networkx graph, returns a bool"
        )
        subject.add_argument(
            "--subject-command",
            metavar="CMD",
            help="reads sparse6 lines, prints yes or no for each",
        )
        added.add_argument(
            "--subject-timeout", type=seconds, metavar="SECONDS", help="for one graph; default: 3"
        )
    for added in campaign, exhaustive, mutants:
        added.add_argument("--jobs", type=positive, metavar="J", help="default: all cores")
    for added in campaign, exhaustive, mutants, irregular:
        added.add_argument(
            "--out", type=Path, default=DEFAULT_OUT, metavar="DIR", help="default: %(default)s"
        )
    return run(parser, argv)
