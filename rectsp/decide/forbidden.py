"""Small subgraphs that no rectilinear drawing can hold."""

from ..core.kernel import NONE, Ints, ints, kernel
from ..decompose.blocks import darts_by_vertex


@kernel
def crowded_star(ends: Ints, n: int) -> Ints:
    """All darts that leave the first vertex found to have more than four."""
    degree, centre = ints(n, 0), NONE
    for v in ends:
        degree[v] += 1
        if degree[v] > 4 and centre == NONE:
            centre = v
    star, count = ints(0 if centre == NONE else degree[centre], 0), 0
    for dart in range(len(ends)):
        if ends[dart] == centre:
            star[count] = dart
            count += 1
    return star


@kernel
def short_cycle(ends: Ints, n: int) -> Ints:
    """The darts of a loop, else of two parallel edges, else of a triangle, else none."""
    out, degree = darts_by_vertex(ends, n)
    heads = ints(4 * n, NONE)
    for slot in range(4 * n):
        if out[slot] != NONE:
            heads[slot] = ends[out[slot] ^ 1]
    cycle, size = ints(3, 0), 4
    for u in range(n):
        for i in range(4 * u, 4 * u + degree[u]):
            v = heads[i]
            if v == u:
                cycle[0] = out[i]
                return cycle[:1]
            for j in range(i + 1, 4 * u + degree[u]):
                if heads[j] == v and size > 2:
                    cycle[0], cycle[1], size = out[i], out[j] ^ 1, 2
                for k in range(4 * v, 4 * v + 4):
                    if heads[k] == heads[j] and size > 3:
                        cycle[0], cycle[1], cycle[2], size = out[i], out[k], out[j] ^ 1, 3
    return cycle[: size % 4]
