"""One R-node of an SPQR-tree.

In: its embedded skeleton, and the profile of what hangs on each edge. Out: its own profile, or at
the root a representation. Read `network` (the equations), `flow` (their convex relaxation),
`search` (the outer face and the gaps), then `node`. Out of time raises `Undecided`.
"""
