"""Ground truth for rectilinear planarity, from angles and plane geometry alone."""

from rectsp_oracle.drawing import InvalidDrawing, check_drawing
from rectsp_oracle.embeddings import brute_force
from rectsp_oracle.representation import Representation
from rectsp_oracle.search import find_representation, is_rectilinear_planar
from rectsp_oracle.spirality import spirality_set

__all__ = [
    "InvalidDrawing",
    "Representation",
    "brute_force",
    "check_drawing",
    "find_representation",
    "is_rectilinear_planar",
    "spirality_set",
]
