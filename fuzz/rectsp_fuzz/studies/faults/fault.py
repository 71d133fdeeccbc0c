"""What a planted fault is."""

from typing import NamedTuple

from ...generate.families import INDEPENDENT_PARALLEL
from ...subject.answers import VERDICT

UNSEEN = "unseen"  # the area of faults that measure the generators, which may therefore miss them


class Fault(NamedTuple):
    name: str
    area: str
    module: str  # below the package, such as spirality.sets
    old: str  # occurs exactly once in the module
    new: str
    graph_class: str = INDEPENDENT_PARALLEL
    answer: str = VERDICT  # or BENDS: what must be wrong for a catch
