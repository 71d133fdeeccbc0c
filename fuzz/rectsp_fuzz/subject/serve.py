"""Run a Python function as a subject command: a sparse6 line in, yes or no out.

In a process of its own, a function that hangs or kills the interpreter cannot stop the campaign.
"""

import functools
import importlib
import os
import sys
from collections.abc import Callable
from typing import Any

READY, CRASH = "ready", "crash: "


def main(target: str) -> None:
    # Whatever the function prints or reads must not disturb the protocol.
    questions, answers = os.fdopen(os.dup(0)), os.fdopen(os.dup(1), "w", 1, errors="replace")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    import networkx as nx

    from rectsp.doors.graphs import decode

    sys.path.insert(0, os.getcwd())
    module, _, name = target.partition(":")
    try:
        function: Any = functools.reduce(getattr, name.split("."), importlib.import_module(module))
        if not callable(function):
            raise TypeError(f"{name} is not a function")
    except BaseException as error:
        print(_describe(error), file=answers)
        return
    print(READY, file=answers)
    for line in questions:
        decoded = decode(line)
        graph = nx.empty_graph(decoded.n)
        graph.add_edges_from(decoded.pairs())
        print(_answer(function, graph), file=answers)


def _answer(function: Callable[[Any], object], graph: Any) -> str:
    try:
        verdict = function(graph)
    except BaseException as error:
        return CRASH + _describe(error)
    if type(verdict).__name__ in ("bool", "bool_"):  # NumPy's too
        return "yes" if verdict else "no"
    return " ".join(f"returned {verdict!r:.200}".split())


def _describe(error: BaseException) -> str:
    return " ".join(f"{type(error).__name__}: {error}".split())[:300]


if __name__ == "__main__":
    main(sys.argv[1])
