"""One source, run two ways: interpreted on lists, compiled by Numba on int32 arrays.

A small graph is held in lists and never imports Numba or NumPy. A large one is held in arrays,
and a kernel called with arrays runs compiled. Code under `@kernel` or `@jitable` therefore keeps
to what both can do: integers, loops, named tuples, and sequences from `ints` or `blank`.
"""

from __future__ import annotations

import functools
import sys
import threading
from collections.abc import Callable
from contextlib import suppress
from types import FunctionType
from typing import Any, ParamSpec, TypeAlias, TypeVar, cast

Ints: TypeAlias = list[int]  # an int32 array when compiled; index it, slice it, take its len
NONE = -1

# From here on, loading the compiled code costs about as much as interpreting.
COMPILE_FROM_EDGES = 50_000

P = ParamSpec("P")
R = TypeVar("R")
F = TypeVar("F", bound=Callable[..., Any])
T = TypeVar("T", bound=tuple[Any, ...])

_unregistered: list[Callable[..., Any]] = []
_compiling = threading.Lock()  # a second thread must not compile before all is registered


def ints(size: int, fill: int) -> Ints:
    return [fill] * size


def blank(size: int) -> Ints:
    """For values that are written before they are read. Pages never used cost nothing."""
    return [0] * size


def as_list(values: Ints) -> list[int]:
    return values if isinstance(values, list) else values.tolist()


def as_array(values: Ints) -> Ints:
    import numpy as np

    return cast(Ints, np.ascontiguousarray(values, dtype=np.int32))


def like(model: Ints, values: list[int]) -> Ints:
    """`values` as a list or as an array, whichever `model` is."""
    return values if isinstance(model, list) else as_array(values)


def with_lists(record: T) -> T:
    """The same named tuple with its arrays as lists, which Python indexes far faster."""
    return type(record)(*(f.tolist() if hasattr(f, "tolist") else f for f in record))


def jitable(function: F) -> F:
    """Mark a function that kernels call. It stays a plain function for other callers."""
    _unregistered.append(function)
    return function


def kernel(function: Callable[P, R]) -> Callable[P, R]:
    """Run `function` compiled when its first argument is an array, or starts with one."""

    @functools.wraps(function)
    def dispatch(*args: P.args, **kwargs: P.kwargs) -> R:
        first = args[0][0] if isinstance(args[0], tuple) else args[0]
        if isinstance(first, list):
            return function(*args, **kwargs)
        with _compiling:
            compiled: Callable[P, R] = _compile(function)
        return compiled(*args, **kwargs)

    return dispatch


@functools.cache
def _compile(function: FunctionType) -> Any:
    import numba
    from numba.extending import register_jitable

    _compile_ints()
    while _unregistered:
        register_jitable(_unregistered.pop())
    # Numba's cache watches only the kernel's own file, so name the entry after all of them.
    function.__qualname__ += "_" + source_digest()
    compiled = numba.njit(function)
    with suppress(Exception):  # no folder is writable, or Numba's cache has changed its ways
        from .cache import ForgivingCache

        compiled._cache = ForgivingCache(function)
    return compiled


@functools.cache
def _compile_ints() -> None:
    import numpy as np
    from numba.extending import overload

    overload(ints)(lambda size, fill: lambda size, fill: np.full(size, fill, np.int32))
    overload(blank)(lambda size: lambda size: np.empty(size, np.int32))


@functools.cache
def source_digest() -> str:
    """Changes with any file of the package that holds compiled code."""
    import hashlib
    from pathlib import Path

    sources = (path.read_bytes() for path in sorted(Path(__file__).parents[1].rglob("*.py")))
    compiled = b"".join(text for text in sources if b"@kernel" in text or b"@jitable" in text)
    return hashlib.sha256(compiled + sys.version.encode()).hexdigest()[:12]
