"""Rigid blocks: lattices, and a stream of small graphs."""

import multiprocessing
import resource
import shutil
import subprocess
import sys
from collections.abc import Callable
from functools import partial
from math import isqrt
from random import Random

import networkx as nx

import rectsp

from .families import shuffled
from .measure import Row, against, seconds, table


def _grid(n: int, lost: float = 0, periodic: bool = False) -> nx.Graph:
    graph = nx.grid_2d_graph(isqrt(n), isqrt(n), periodic=(periodic, False))
    graph.remove_edges_from(Random(0).sample(list(graph.edges), int(lost * graph.size())))
    return graph


def _with_shortcut(n: int) -> nx.Graph:
    graph, middle = _grid(n), isqrt(n) // 2
    graph.add_edge((0, middle), (0, middle + 3))
    return graph


LATTICES: dict[str, tuple[Callable[[int], nx.Graph], bool]] = {
    "a grid less a quarter of its edges": (partial(_grid, lost=0.25), True),
    "a full grid": (_grid, True),
    "a honeycomb": (lambda n: nx.hexagonal_lattice_graph(isqrt(n // 2), isqrt(n // 2)), True),
    "a cylinder": (partial(_grid, periodic=True), False),
    "a grid with one extra boundary edge": (_with_shortcut, False),
}
TARGET_SECONDS = {2_500: 1, 10**4: 5, 10**5: 60}


def _decide(edges: list[tuple[int, int]], expected: bool) -> tuple[float, float]:
    """Seconds, and the most gigabytes that the process ever held."""
    found = []
    time = seconds(lambda: found.append(rectsp.is_rectilinear_planar(edges, time_limit=None)))
    assert found == [expected]
    return time, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 2**20


def lattices() -> str:
    rows: list[Row] = []
    # A fresh process each time, forked from a small one, so that its peak memory is its own.
    with multiprocessing.get_context("forkserver").Pool(1, maxtasksperchild=1) as pool:
        for name, (build, yes) in LATTICES.items():
            rows.append([name, "yes" if yes else "no"])
            for size, target in TARGET_SECONDS.items():
                edges = shuffled(
                    list(nx.convert_node_labels_to_integers(build(size)).edges)
                ).tolist()
                if size == 10**5 and len(rows) == 1:
                    pool.apply(_decide, (edges, yes))  # fills Numba's cache
                time, memory = pool.apply(_decide, (edges, yes))
                rows[-1].append(against(time, time <= target, 2))
            rows[-1].append(against(memory, memory <= 2, 2))
    return table(["Graph", "Verdict", "2,500 vertices, s", "10⁴, s", "10⁵, s", "GB at 10⁵"], rows)


def stream() -> str:
    if not (geng := shutil.which("nauty-geng") or shutil.which("geng")):
        return "Not measured in this run, which had no `geng`."
    lines = subprocess.check_output([geng, "-q", "-c", "-t", "-D4", "10"])
    graphs = [nx.from_graph6_bytes(line) for line in lines.split()]
    theirs = seconds(lambda: [nx.check_planarity(graph)[0] for graph in graphs], 3)
    rows: list[Row] = []
    for jobs in 1, 2:
        argv = [sys.executable, "-m", "rectsp", "test", "-", "--jobs", str(jobs)]
        run = partial(subprocess.run, argv, input=lines, capture_output=True)
        assert len(run().stdout.splitlines()) == len(graphs)
        ours = seconds(run, 3)
        rows.append(
            [jobs, f"{len(graphs):,}", f"{ours:.2f}", against(ours / theirs, ours <= 2 * theirs, 2)]
        )
    return table(["`--jobs`", "Graphs", "Seconds", "Times `nx.check_planarity`"], rows)
