"""Hypothesis strategies for graphs of degree at most 4.

All build their graphs directly, with no filtering. Nodes are the integers from 0, with labels and
edge order shuffled. They shrink towards fewer and shorter chains.

    @given(independent_parallel_graphs())
    def test_mine(G):
        assert my_tester(G) == rectsp.is_rectilinear_planar(G)
"""

from .generate.composites import (
    boundary_graphs,
    components,
    independent_parallel_graphs,
    partial_2_trees,
    planar_graphs,
    probe_graphs,
    series_parallel_graphs,
)
from .model.explicit import SHAPES

__all__ = [
    "SHAPES",
    "boundary_graphs",
    "components",
    "independent_parallel_graphs",
    "partial_2_trees",
    "planar_graphs",
    "probe_graphs",
    "series_parallel_graphs",
]
