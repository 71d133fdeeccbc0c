"""The moment at which a search gives up."""

from __future__ import annotations

from math import inf
from time import monotonic
from typing import NamedTuple

from ..core.errors import Undecided


class Deadline(NamedTuple):
    at: float

    @staticmethod
    def after(seconds: float | None) -> Deadline:
        return Deadline(inf if seconds is None else monotonic() + seconds)

    def left(self) -> float:
        return self.at - monotonic()

    def check(self) -> None:
        if monotonic() >= self.at:
            raise Undecided


NEVER = Deadline(inf)
