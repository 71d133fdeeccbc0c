import importlib.util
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
