"""From a "no" to its reason.

In: a `Decision`. Out: a subgraph, a sentence in the user's names, and the tree with its sets.
The subgraph has no drawing by itself, whatever its outer face.
Start at `obstruction`: `shrink` finds the subgraph, and `corners` or `empty_sets` its fault.
"""
