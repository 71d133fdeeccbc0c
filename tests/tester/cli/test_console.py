import pytest

from rectsp.cli import console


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
