"""Can this graph be drawn on a grid with no crossings and no bends?"""

from .api import (
    check_rectilinear_planarity,
    is_rectilinear_planar,
    rectilinear_layout,
    spirality_sets,
)
from .errors import InputError, NotRectilinear, OutsideClass, Undecided
from .formats.reading import read_graphs

__all__ = [
    "InputError",
    "NotRectilinear",
    "OutsideClass",
    "Undecided",
    "check_rectilinear_planarity",
    "is_rectilinear_planar",
    "read_graphs",
    "rectilinear_layout",
    "spirality_sets",
]
