"""What must hold of rectsp.

In: a graph. Out: for each property that applies, what is wrong or None.
A judge that runs out of time raises, so that the graph counts as undecided and never as a pass.
"""
