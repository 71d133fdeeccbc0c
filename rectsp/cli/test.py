"""`rectsp test`."""

import json
from argparse import ArgumentParser, Namespace
from collections import Counter

from ..api import check_rectilinear_planarity
from ..core.errors import InputError
from ..core.graph import Graph
from ..formats.reading import options_from, read
from ..result import Result
from .console import BAD_INPUT, YES
from .shared import STATUS, WORD, add_input_arguments, notify, verdict_line

SUMMARY = "decide every graph in the files"


def add_arguments(command: ArgumentParser) -> None:
    command.add_argument(
        "files", nargs="+", metavar="FILE", help="a graph file; - is standard input"
    )
    command.add_argument("--json", action="store_true", help="print a JSON object a graph")
    add_input_arguments(command, one_graph=False)


def main(arguments: Namespace) -> int:
    verdicts: Counter[bool | None] = Counter()
    unreadable = False
    for path in arguments.files:
        try:
            for source, graph in read(path, options_from(arguments), notify):
                result = check_rectilinear_planarity(graph, time_limit=arguments.time_limit)
                verdicts[result.rectilinear] += 1
                if arguments.json:
                    print(_json_line(source, graph, result), flush=True)
                else:
                    print(verdict_line(source, result), flush=True)
        except InputError as error:
            notify(str(error))
            unreadable = True
    if verdicts.total() != 1 and not unreadable and not (arguments.json and verdicts):
        counts = ", ".join(f"{verdicts[verdict]} {word}" for verdict, word in WORD.items())
        notify(f"{verdicts.total()} graphs: {counts}")
    return BAD_INPUT if unreadable else max((STATUS[verdict] for verdict in verdicts), default=YES)


def _json_line(source: str, graph: Graph, result: Result) -> str:
    record = {
        "source": source,
        "vertices": graph.n,
        "edges": graph.m,
        "rectilinear": result.rectilinear,
        "graph_class": result.graph_class,
        "method": result.method,
        "reason": result.reason,
        "obstruction": result.obstruction() if result.rectilinear is False else None,
    }
    return json.dumps(record, default=str)
