import pytest

from rectsp.cli import console, main
from support import ROOT


@pytest.mark.parametrize(
    "error",
    [KeyError("a\nb"), MemoryError(), AssertionError("\x1b[2J"), OSError("no libllvmlite.so")],
)
def test_anything_unforeseen_is_one_line_and_status_4(error, capsys):
    def fail(_):
        raise error

    parser = console.Parser(prog="rectsp")
    parser.set_defaults(handler=fail)
    assert console.run(parser, []) == 4
    line = capsys.readouterr().err.removesuffix("\n")
    assert line.isprintable() and type(error).__name__ in line


def test_a_dash_is_standard_output_in_any_format(capsys):
    house = str(ROOT / "examples" / "house.edges")
    for words, start in [
        (["draw", house], "<svg"),
        (["draw", house, "--to", "gml"], "graph ["),
        (["generate", "lower-bound", "2"], "# source target"),
        (["generate", "lower-bound", "2", "--to", "sparse6"], ":"),
    ]:
        assert main([*words, "-o", "-"]) == 0 and capsys.readouterr().out.startswith(start)
