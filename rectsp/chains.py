"""Contract every maximal path through degree-2 vertices to one chain."""

from typing import NamedTuple

from .kernel import NONE, Ints, ints, jitable, kernel


class Chains(NamedTuple):
    """Chain c has the ways 2c (forward) and 2c+1 (back), as an edge has two darts."""

    poles: Ints  # way w leaves the branch vertex poles[w]
    vertex: Ints  # branch vertex -> vertex of the graph
    first: Ints  # chain c is darts[first[c]:first[c + 1]]
    darts: Ints
    corners: Ints  # how many inner vertices of each chain must turn
    max_degree: int


@jitable
def length(chains: Chains, chain: int) -> int:
    return chains.first[chain + 1] - chains.first[chain]


@kernel
def contract(ends: Ints, n: int, corners: Ints, gate: int) -> Chains:
    """Chains end at vertices of degree other than 2, and at `gate`, whose chains come first.

    A lone cycle becomes one closed chain. Other cycles with no branch vertex are left out.
    """
    degree, both_darts = ints(n, 0), ints(n, 0)
    for dart in range(len(ends)):
        degree[ends[dart]] += 1
        both_darts[ends[dart]] ^= dart
    branch, vertex = _number_branch_vertices(degree, gate, corners[0] if len(corners) else 0)

    # Independent look-ups here leave the walk below one cache miss an edge.
    onward, starts, count = ints(len(ends), NONE), ints(len(ends), 0), 0
    for dart in range(len(ends)):
        if branch[ends[dart]] == NONE:
            onward[dart ^ 1] = both_darts[ends[dart]] ^ dart
        else:
            starts[count] = dart
            count += 1
    if gate != NONE:
        _move_to_front(starts, count, ends, gate)

    poles, first, darts = ints(count, 0), ints(count // 2 + 1, 0), ints(len(ends) // 2, 0)
    walked = ints(len(ends) // 2, 0)
    chain = filled = 0
    for dart in starts[:count]:
        if walked[dart >> 1]:
            continue
        poles[2 * chain] = branch[ends[dart]]
        while dart != NONE:
            darts[filled] = dart
            filled += 1
            dart = onward[dart]
        last = darts[filled - 1]
        walked[last >> 1] = 1
        poles[2 * chain + 1] = branch[ends[last ^ 1]]
        chain += 1
        first[chain] = filled

    max_degree = 0
    for d in degree:
        max_degree = max(max_degree, d)
    forced = _count_corners(ends, n, corners, first, darts)
    return Chains(poles, vertex, first, darts[:filled], forced, max_degree)


@jitable
def _number_branch_vertices(degree: Ints, gate: int, fallback: int) -> tuple[Ints, Ints]:
    branch, vertex, count = ints(len(degree), NONE), ints(len(degree), 0), 0
    for v in range(len(degree)):
        if degree[v] != 2 or v == gate:
            branch[v], vertex[count] = count, v
            count += 1
    if count == 0 and len(degree) > 0:
        branch[fallback], vertex[0], count = 0, fallback, 1
    return branch, vertex[:count]


@jitable
def _move_to_front(starts: Ints, count: int, ends: Ints, gate: int) -> None:
    front = 0
    for i in range(count):
        if ends[starts[i]] == gate:
            starts[front], starts[i] = starts[i], starts[front]
            front += 1


@jitable
def _count_corners(ends: Ints, n: int, corners: Ints, first: Ints, darts: Ints) -> Ints:
    forced = ints(len(first) - 1, 0)
    if len(corners):
        is_corner = ints(n, 0)
        for v in corners:
            is_corner[v] = 1
        for chain in range(len(forced)):
            for i in range(first[chain] + 1, first[chain + 1]):
                forced[chain] += is_corner[ends[darts[i]]]
    return forced
