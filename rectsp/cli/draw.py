"""`rectsp draw`."""

import os
from argparse import ArgumentParser, Namespace

from ..api import check_rectilinear_planarity
from ..core.errors import InputError
from ..explain.reasons import show
from .shared import (
    STATUS,
    add_input_arguments,
    add_output_arguments,
    notify,
    one_graph,
    verdict_line,
)

SUMMARY = "write a drawing"


def add_arguments(command: ArgumentParser) -> None:
    add_output_arguments(command, drawing=True)
    add_input_arguments(command, one_graph=True)
    command.set_defaults(edge_data=True)


def main(arguments: Namespace) -> int:
    from ..formats.writers.writing import format_for, write

    format = arguments.to or format_for(arguments.out, drawing=True)
    paths = arguments.file, arguments.out
    if "-" not in paths and all(map(os.path.exists, paths)) and os.path.samefile(*paths):
        raise InputError(f"{show(arguments.out)}: is the input, whose layout would be lost")
    source, graph = one_graph(arguments)
    result = check_rectilinear_planarity(graph, time_limit=arguments.time_limit)
    if result.rectilinear:
        write(arguments.out, graph, list(result.layout().values()), format=format, notify=notify)
    else:
        notify(verdict_line(source, result))
    return STATUS[result.rectilinear]
