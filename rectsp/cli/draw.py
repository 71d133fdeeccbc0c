"""`rectsp draw`."""

import os
from argparse import ArgumentParser, Namespace

from ..api import check_rectilinear_planarity
from ..core.errors import InputError
from ..explain.reasons import show
from .shared import STATUS, add_input_arguments, notify, one_graph, verdict_line

SUMMARY = "write a drawing"


def add_arguments(command: ArgumentParser) -> None:
    command.add_argument("-o", "--out", required=True, help="a .svg, .json, .graphml or .dot file")
    add_input_arguments(command, one_graph=True)


def main(arguments: Namespace) -> int:
    from ..formats.writers.writing import format_for, write

    format_for(arguments.out, drawing=True)
    paths = arguments.file, arguments.out
    if all(map(os.path.exists, paths)) and os.path.samefile(*paths):
        raise InputError(f"{show(arguments.out)}: is the input, whose attributes would be lost")
    source, graph = one_graph(arguments)
    result = check_rectilinear_planarity(graph, time_limit=arguments.time_limit)
    if result.rectilinear:
        write(arguments.out, graph, list(result.layout().values()))
    else:
        notify(verdict_line(source, result))
    return STATUS[result.rectilinear]
