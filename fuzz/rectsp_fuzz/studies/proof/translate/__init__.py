"""From a Python function to formulas about it. Nothing here knows of spirality.

The function's syntax tree is run on symbolic integers. Both sides of a branch run and their values
are merged, and a loop is unrolled until the solver finds that no input takes another round. Each
module builds on the one before: values, arithmetic, state, library, expressions, lists, calls,
statements.
"""

from .state import LONG, OVERFLOW, RAISES, ROUNDS, UNREAD
from .statements import Translator

__all__ = ["LONG", "OVERFLOW", "RAISES", "ROUNDS", "UNREAD", "Translator"]
