"""Timing, memory and tables."""

import gc
import time
import tracemalloc
from collections.abc import Callable
from statistics import median

Row = list[object]


def seconds(work: Callable[[], object], repeats: int = 1) -> float:
    """The median of `repeats` runs."""
    times = []
    for _ in range(repeats):
        gc.collect()
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return median(times)


def peak_bytes(work: Callable[[], object]) -> int:
    """What Python, NumPy and Numba allocate at most, beyond the input."""
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def against(value: float, met: bool, digits: int = 1) -> str:
    text = f"{value:,.{digits}f}"
    return text if met else f"**{text}**"


def table(header: list[str], rows: list[Row]) -> str:
    lines = [header, ["---"] * len(header), *rows]
    return "\n".join(f"| {' | '.join(map(str, line))} |" for line in lines)
