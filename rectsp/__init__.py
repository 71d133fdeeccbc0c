"""Can this graph be drawn on a grid with no crossings and no bends?"""

from .api import (
    check_rectilinear_planarity,
    is_rectilinear_planar,
    rectilinear_layout,
    spirality_sets,
)
from .core.errors import InputError, NotRectilinear, OutsideClass, Undecided
from .explain.components import Component
from .formats.reading import read_graphs
from .result import Result
from .spirality.spirality_set import SpiralitySet

__all__ = [
    "Component",
    "InputError",
    "NotRectilinear",
    "OutsideClass",
    "Result",
    "SpiralitySet",
    "Undecided",
    "check_rectilinear_planarity",
    "is_rectilinear_planar",
    "read_graphs",
    "rectilinear_layout",
    "spirality_sets",
]
