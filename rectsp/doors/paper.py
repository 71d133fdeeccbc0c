"""The compositions under test, and the paper's families of graphs."""

from ..decide import profiles
from ..decide.profiles import Profile
from ..spirality import sets
from ..spirality.expressions import P, S, Term, chains_of, edges_of, subdivide
from ..spirality.families import lower_bound, random_graph

__all__ = [
    "P",
    "Profile",
    "S",
    "Term",
    "chains_of",
    "edges_of",
    "lower_bound",
    "profiles",
    "random_graph",
    "sets",
    "subdivide",
]
