"""Plant each fault in a copy of rectsp, and time how long a generator takes to expose it."""

import importlib.util
import shutil
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from typing import Any

import rectsp
from rectsp.doors.graphs import Graph, encode_sparse6

from ..findings.judge import WRONG_VERDICT, Finding, judged
from ..findings.shrink import shrink
from ..generate.examples import Source
from .faults import Fault

COPY = "rectsp_mutant"
MAX_VERTICES = 500  # as for any subject
SHRINK_SECONDS = 10.0
GENERATORS = {"aimed": "screen", "plain": "plain"}


def plant(fault: Fault, package: Path) -> None:
    """Write a copy of rectsp with the fault in it."""
    source = Path(rectsp.__file__).parent
    shutil.copytree(source, package, ignore=shutil.ignore_patterns("__pycache__"))
    module = package.joinpath(*fault.module.split(".")).with_suffix(".py")
    text = module.read_text(encoding="utf-8")
    if text.count(fault.old) != 1:
        raise rectsp.InputError(f"the fault '{fault.name}' no longer fits {module.name}")
    module.write_text(text.replace(fault.old, fault.new), encoding="utf-8")


@contextmanager
def mutant(fault: Fault) -> Iterator[Callable[[Graph], bool]]:
    """Yields a test of whether the faulty tester gives a graph the wrong verdict."""
    with tempfile.TemporaryDirectory() as folder:
        plant(fault, Path(folder, COPY))
        spec = importlib.util.spec_from_file_location(COPY, Path(folder, COPY, "__init__.py"))
        assert spec is not None and spec.loader is not None
        copy = sys.modules[COPY] = importlib.util.module_from_spec(spec)

        def misjudges(graph: Graph) -> bool:
            try:
                faulty = copy.is_rectilinear_planar(copy.core.graph.Graph(*graph))
                return bool(faulty != rectsp.is_rectilinear_planar(graph))
            except Exception:  # only a verdict counts
                return False

        try:
            spec.loader.exec_module(copy)
            yield misjudges
        finally:
            for name in [name for name in sys.modules if name.partition(".")[0] == COPY]:
                del sys.modules[name]


@dataclass(frozen=True)
class Hunt:
    """One generator against one fault, on one core."""

    fault: Fault
    generator: str
    seed: int
    seconds: float

    def __call__(self) -> dict[str, Any]:
        source = Source(self.seed, self.fault.graph_class, MAX_VERTICES, GENERATORS[self.generator])
        record = {"fault": self.fault.name, "generator": self.generator, "seed": self.seed}
        with mutant(self.fault) as misjudges:
            began = time.monotonic()
            for tried in count(1):
                if time.monotonic() - began > self.seconds:
                    return record | {"seconds": None, "graphs": tried - 1}
                if misjudges(graph := source.example(tried - 1).graph):
                    break
            now = time.monotonic()
            graph = shrink(graph, misjudges, self.fault.graph_class, now + SHRINK_SECONDS)
        finding = judged(Finding(encode_sparse6(graph), WRONG_VERDICT, ""), float("inf"))
        return record | {
            "seconds": round(now - began, 3),
            "graphs": tried,
            "sparse6": finding.sparse6,
            "vertices": graph.n,
            "rectilinear": finding.rectilinear,
            "wrong": finding.wrong,
        }
