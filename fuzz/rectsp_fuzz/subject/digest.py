"""A digest of the code that a run checked. It depends on contents, and not on paths or dates."""

import ast
import hashlib
import importlib.util
import os
import shutil
import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

import rectsp

# A run records their versions instead.
_SHARED = {"networkx", "numpy", "rectsp", "rectsp_fuzz", "rectsp_oracle", *sys.stdlib_module_names}


def rectsp_digest() -> str:
    return _digest(Path(rectsp.__file__).parent.rglob("*.py"))


def program_digest(argv: list[str]) -> str:
    """Of the executable, and of each argument that names a file, such as a script or a jar."""
    words = [shutil.which(argv[0]) or argv[0], *argv[1:]]
    return _digest(Path(word) for word in words if os.path.isfile(word))


def function_digest(module: str, loaded: Iterable[str]) -> str:
    """Of the module, those loaded with it, and those that it imports only when called."""
    names = [module, *(name for name in loaded if name.partition(".")[0] not in _SHARED)]
    found = {Path(file) for name in names if (file := getattr(sys.modules[name], "__file__", None))}
    pending = list(found)
    while pending:
        if {"site-packages", "dist-packages"}.isdisjoint((file := pending.pop()).parts):
            pending += (new := set(_imported_by(file)) - found)
            found |= new
    return _digest(filter(Path.is_file, found))


def _imported_by(file: Path) -> Iterator[Path]:
    with suppress(OSError, SyntaxError, ValueError):
        for node in ast.walk(ast.parse(file.read_bytes())):
            if isinstance(node, ast.Import):
                for alias in node.names:
                    yield from _files_of(alias.name)
            elif isinstance(node, ast.ImportFrom) and node.level:
                yield from file.parent.glob("*.py")
            elif isinstance(node, ast.ImportFrom):
                yield from _files_of(node.module or "")


def _files_of(module: str) -> Iterator[Path]:
    """All of its package, since finding one module of it would run the package."""
    if (top := module.partition(".")[0]) not in _SHARED and (spec := importlib.util.find_spec(top)):
        for folder in spec.submodule_search_locations or ():
            yield from Path(folder).rglob("*.py")
        if spec.origin:
            yield Path(spec.origin)


def _digest(files: Iterable[Path]) -> str:
    parts = []
    for file in files:
        with suppress(OSError), file.open("rb") as stream:  # a program may be execute-only
            parts.append(hashlib.file_digest(stream, "sha256").digest())
    return hashlib.sha256(b"".join(sorted(parts))).hexdigest()[:16]
