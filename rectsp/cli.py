"""The `rectsp` command."""

import json
import os
import sys
from argparse import ArgumentParser, Namespace
from collections import Counter
from collections.abc import Iterator
from itertools import islice
from random import Random

from . import console, families
from .api import check_rectilinear_planarity
from .console import BAD_INPUT, NO, UNDECIDED, YES
from .errors import InputError, Undecided
from .explain import explain
from .formats.reading import add_read_arguments, options_from, read
from .graph import Graph, from_pairs
from .reasons import show
from .result import DEFAULT_TIME_LIMIT, Result
from .terms import edges_of

STATUS = {True: YES, False: NO, None: UNDECIDED}
WORD = {True: "yes", False: "no", None: "undecided"}


def main(argv: list[str] | None = None) -> int:
    parser = console.Parser(
        prog="rectsp",
        description="Can this graph be drawn on a grid with no crossings and no bends?",
        epilog="Exit status: 0 yes, 1 no, 2 bad input or usage, 3 undecided.",
    )
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    test = commands.add_parser("test", help="decide every graph in the files")
    test.add_argument("files", nargs="+", metavar="FILE", help="a graph file; - is standard input")
    test.add_argument("--json", action="store_true", help="print a JSON object a graph")
    test.set_defaults(handler=_test)

    draw = commands.add_parser("draw", help="write a drawing")
    draw.add_argument("-o", "--out", required=True, help="a .svg, .json, .graphml or .dot file")
    draw.set_defaults(handler=_draw)

    tree = commands.add_parser("explain", help="show the SPQ*-tree, its sets, and what fails")
    tree.add_argument("--minimal", action="store_true", help="make the failing subgraph minimal")
    tree.set_defaults(handler=_explain)

    for command in draw, tree:
        command.add_argument("file", metavar="FILE", help="a graph file; - is standard input")
        command.add_argument(
            "--graph", type=console.positive, metavar="K", help="take the file's K-th graph"
        )
    for command in test, draw, tree:
        command.add_argument(
            "--time-limit",
            type=console.seconds,
            default=DEFAULT_TIME_LIMIT,
            metavar="SECONDS",
            help="the solver's time for each graph (default: %(default)g)",
        )
        add_read_arguments(command)
    _add_families(commands.add_parser("generate", help="write a graph from a family"))
    return console.run(parser, argv)


def _add_families(generate: ArgumentParser) -> None:
    kinds = generate.add_subparsers(required=True, metavar="FAMILY")
    bound = kinds.add_parser("lower-bound", help="Theorem 1's graph, which forces spirality N + 2")
    bound.add_argument("n", type=int, metavar="N", help="an even number")
    bound.set_defaults(term=lambda a: families.lower_bound(a.n))
    shape = kinds.add_parser("shape", help="a component of a given shape, with poles 0 and 1")
    shape.add_argument("shape", choices=families.SHAPES, metavar="SHAPE", help="%(choices)s")
    shape.set_defaults(term=lambda a: families.SMALL_COMPONENTS[a.shape])
    random = kinds.add_parser("random", help="a random independent-parallel graph")
    random.add_argument("vertices", type=int, metavar="VERTICES")
    random.add_argument("--verdict", choices=("yes", "no"), default="yes", help="default: yes")
    random.add_argument("--seed", type=int, default=0, help="default: 0")
    random.set_defaults(
        term=lambda a: families.random_graph(a.vertices, a.verdict == "yes", Random(a.seed))
    )
    for family in bound, shape, random:
        family.add_argument(
            "-o", "--out", help="a graph file (default: an edge list on standard output)"
        )
        family.set_defaults(handler=_generate)


def _notify(line: str) -> None:
    print(f"rectsp: {line}", file=sys.stderr)


def _verdict_line(source: str, result: Result) -> str:
    line = f"{show(source)}: {WORD[result.rectilinear]} ({result.graph_class}, {result.method})"
    return f"{line}: {result.reason}" if result.reason else line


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


def _test(arguments: Namespace) -> int:
    verdicts: Counter[bool | None] = Counter()
    unreadable = False
    for path in arguments.files:
        try:
            for source, graph in read(path, options_from(arguments), _notify):
                result = check_rectilinear_planarity(graph, time_limit=arguments.time_limit)
                verdicts[result.rectilinear] += 1
                if arguments.json:
                    print(_json_line(source, graph, result), flush=True)
                else:
                    print(_verdict_line(source, result), flush=True)
        except InputError as error:
            _notify(str(error))
            unreadable = True
    if verdicts.total() != 1 and not unreadable and not (arguments.json and verdicts):
        counts = ", ".join(f"{verdicts[verdict]} {word}" for verdict, word in WORD.items())
        _notify(f"{verdicts.total()} graphs: {counts}")
    return BAD_INPUT if unreadable else max((STATUS[verdict] for verdict in verdicts), default=YES)


def _one_graph(arguments: Namespace) -> tuple[str, Graph]:
    graphs: Iterator[tuple[str, Graph]] = read(arguments.file, options_from(arguments), _notify)
    found = next(islice(graphs, (arguments.graph or 1) - 1, None), None)
    if found is None:
        raise InputError(f"{show(arguments.file)}: there is no graph {arguments.graph or 1}")
    if arguments.graph is None and next(graphs, None):
        raise InputError(f"{show(arguments.file)}: holds several graphs; choose with --graph K")
    return found


def _draw(arguments: Namespace) -> int:
    from .formats.writing import format_for, write

    format_for(arguments.out, drawing=True)
    paths = arguments.file, arguments.out
    if all(map(os.path.exists, paths)) and os.path.samefile(*paths):
        raise InputError(f"{show(arguments.out)}: is the input, whose attributes would be lost")
    source, graph = _one_graph(arguments)
    result = check_rectilinear_planarity(graph, time_limit=arguments.time_limit)
    if result.rectilinear:
        write(arguments.out, graph, list(result.layout().values()))
    else:
        _notify(_verdict_line(source, result))
    return STATUS[result.rectilinear]


def _explain(arguments: Namespace) -> int:
    source, graph = _one_graph(arguments)
    result = check_rectilinear_planarity(graph, time_limit=arguments.time_limit)
    print(_verdict_line(source, result))
    try:
        for line in explain(graph, result, arguments.minimal, arguments.time_limit):
            print(line)
    except Undecided as error:
        _notify(f"{show(source)}: {error}; raise --time-limit")
        return UNDECIDED
    return STATUS[result.rectilinear]


def _generate(arguments: Namespace) -> int:
    from .formats.writing import format_for, render, write

    if arguments.out:
        format_for(arguments.out, drawing=False)
    graph = from_pairs(edges_of(arguments.term(arguments)), vertices=(0, 1))
    if arguments.out:
        write(arguments.out, graph, None)
    else:
        sys.stdout.write(render(graph, None, "edgelist"))
    return YES
