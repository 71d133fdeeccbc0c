"""What both commands share: exit codes, argument types, and failing in one line."""

import argparse
import io
import math
import os
import sys
from collections.abc import Callable
from typing import NoReturn

from ..core.errors import InputError

YES, NO, BAD_INPUT, UNDECIDED = range(4)
INTERRUPTED, BROKEN_PIPE = 130, 141


class Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(BAD_INPUT, f"{self.prog}: {message} (see --help)\n")


class ShowVersion(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object) -> None:
        from importlib.metadata import version

        print(parser.prog, version("rectsp"))
        parser.exit()


def seconds(text: str) -> float:
    value = float(text)
    if not 0 <= value < math.inf:
        raise argparse.ArgumentTypeError(f"{text} is not a number of seconds")
    return value


def positive(text: str) -> int:
    if (value := int(text)) < 1:
        raise argparse.ArgumentTypeError(f"{text} is not 1 or more")
    return value


def run(parser: argparse.ArgumentParser, argv: list[str] | None) -> int:
    """Parse, call the chosen subcommand, and turn the expected failures into exit codes."""
    parser.add_argument("--version", action=ShowVersion, nargs=0, help="print the version")
    arguments = parser.parse_args(argv)
    handler: Callable[[argparse.Namespace], int] = arguments.handler
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        status = handler(arguments)
        sys.stdout.flush()
        return status
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # keep the exit quiet
        return BROKEN_PIPE
    except KeyboardInterrupt:
        return INTERRUPTED
    except InputError as error:
        print(f"{parser.prog}: {error}", file=sys.stderr)
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        print(f"{parser.prog}: {place}{error.strerror or error}", file=sys.stderr)
    return BAD_INPUT
