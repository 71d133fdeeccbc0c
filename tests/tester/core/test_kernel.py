import importlib.util
import runpy
import shutil

import pytest

from support import ROOT

PACKAGE = ROOT / "rectsp"
COMPILED = [
    path.relative_to(PACKAGE)
    for path in sorted(PACKAGE.rglob("*.py"))
    if {"@jitable", "@kernel"} & set(path.read_text().splitlines())
]


def digest(package):
    spec = importlib.util.spec_from_file_location("kernel", package / "core" / "kernel.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    return module.source_digest()


@pytest.mark.parametrize("path", COMPILED, ids=str)
def test_editing_compiled_code_in_any_folder_changes_the_cache_key(path, tmp_path):
    copy = shutil.copytree(PACKAGE, tmp_path / "copy", ignore=shutil.ignore_patterns("__pycache__"))
    assert digest(copy) == digest(PACKAGE)
    (copy / path).write_text((copy / path).read_text().replace("return", "return 1 +"))
    assert digest(copy) != digest(PACKAGE)


KERNEL = """
import threading
import numpy as np
from rectsp.core.kernel import jitable, kernel

@jitable
def twice(x):
    return 2 * x

@kernel
def first(values):
    return twice(values[0])

found = []
call = lambda: found.append(first(np.array([21], np.int32)))
threads = [threading.Thread(target=call) for _ in range(4)]
for step in threading.Thread.start, threading.Thread.join:
    for thread in threads:
        step(thread)
assert found == [42] * 4
"""


def test_a_damaged_or_unwritable_cache_costs_a_recompile(tmp_path, monkeypatch):
    from numba import config

    from rectsp.core import cache

    monkeypatch.setattr(config, "CACHE_DIR", str(tmp_path / "cache"))
    (script := tmp_path / "script.py").write_text(KERNEL)
    saved, save = [], cache.ForgivingCache.save_overload
    monkeypatch.setattr(
        cache.ForgivingCache, "save_overload", lambda *a: saved.append(1) or save(*a)
    )

    def compiles():
        saved.clear()
        runpy.run_path(str(script), run_name="__main__")
        return len(saved)

    def flip(data):
        at = data.index(b"ELF") + 200
        return data[:at] + bytes([data[at] ^ 1]) + data[at + 1 :]

    assert (compiles(), compiles()) == (1, 0)
    for pattern, damage in ("*.nbi", lambda data: data[:40]), ("*.nbc", flip):
        (path,) = tmp_path.rglob(pattern)
        path.write_bytes(damage(path.read_bytes()))
        assert (compiles(), compiles()) == (1, 0)
    path.unlink()
    path.mkdir()  # can be neither read nor replaced
    assert (compiles(), compiles()) == (1, 1)
