"""One R-node of an SPQR-tree.

In: its embedded skeleton, and the profile of what hangs on each edge. Out: its own profile, or at
the root a representation. Read `network` (the equations), `flow` (their convex relaxation),
`branching` (the gaps), `search` (the outer face), then `node`. Out of time raises `Undecided`.
"""
