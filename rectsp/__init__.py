"""Can this graph be drawn on a grid with no crossings and no bends?"""

from .api import (
    check_rectilinear_planarity,
    is_rectilinear_planar,
    orthogonal_drawing,
    rectilinear_layout,
    spirality_sets,
)
from .core.errors import InputError, NotRectilinear, OutsideClass, Undecided
from .drawing import Drawing
from .explain.components import Component
from .formats.reading import read_graphs
from .result import Result
from .spirality.spirality_set import SpiralitySet

__all__ = [
    "Component",
    "Drawing",
    "InputError",
    "NotRectilinear",
    "OutsideClass",
    "Result",
    "SpiralitySet",
    "Undecided",
    "check_rectilinear_planarity",
    "is_rectilinear_planar",
    "orthogonal_drawing",
    "read_graphs",
    "rectilinear_layout",
    "spirality_sets",
]
