"""First coordinates for pendant trees. Each subtree gets a box of its own.

Cutting a tree's one face into rectangles would wind its branches round each other.
"""

from ..core.kernel import NONE, Ints, blank, ints, jitable, kernel
from .ports import Ports


@kernel
def pruned(ports: Ports, kept: Ints) -> tuple[Ports, Ints]:
    """Pluck leaves until only cycles and `kept` vertices hold the rest together.

    Returns the ports that remain, and the port to its parent of each vertex plucked, in order.
    """
    rest, stalks, degree, count = ports.copy(), blank(len(ports) // 4), ints(len(ports) // 4, 0), 0
    for w in ports:
        if w != NONE:
            degree[w] += 1
    for v in kept:
        degree[v] += 2
    for start in range(len(degree)):
        v = start
        while degree[v] == 1:
            port = 4 * v
            while rest[port] == NONE:
                port += 1
            degree[v], stalks[count], v = 0, port, rest[port]
            rest[port] = rest[4 * v + (port & 3 ^ 2)] = NONE
            degree[v] -= 1
            count += 1
    return rest, stalks[:count]


@kernel
def hang(ports: Ports, stalks: Ints, xs: Ints, ys: Ints) -> None:
    """Spread the lines of a drawing of the rest, and add the plucked vertices to it."""
    # By port: how far the vertex's box reaches that way, and the length of the edge to a child.
    reach, length, plucked = ints(len(ports), 0), ints(len(ports), 0), ints(len(xs), 0)
    for stalk in stalks:
        _box(ports, stalk >> 2, reach, length)
        length[4 * ports[stalk] + (stalk & 3 ^ 2)] = reach[stalk] + 1
        plucked[stalk >> 2] = 1
    for v in range(len(xs)):
        if not plucked[v]:
            _box(ports, v, reach, length)
    for axis in range(2):
        places = ys if axis else xs
        before, after = ints(len(places) + 4, 0), ints(len(places) + 4, 0)  # walls count too
        for v in range(len(places)):
            if not plucked[v]:
                before[places[v]] = max(before[places[v]], reach[4 * v + axis + 2])
                after[places[v]] = max(after[places[v]], reach[4 * v + axis])
        for line in range(1, len(before)):  # from here on, `before` is the line's new place
            before[line] += before[line - 1] + after[line - 1] + 1
        for v in range(len(places)):
            if not plucked[v]:
                places[v] = before[places[v]]
        for i in range(len(stalks) - 1, -1, -1):
            parent, heading = ports[stalks[i]], stalks[i] & 3 ^ 2
            step = int(heading == axis) - int(heading == axis + 2)
            places[stalks[i] >> 2] = places[parent] + step * length[4 * parent + heading]


@jitable
def _box(ports: Ports, v: int, reach: Ints, length: Ints) -> None:
    """The children on the axis of the longest box go past the boxes of the others."""
    base, main, longest = 4 * v, 0, 0
    for heading in range(4):
        if length[base + heading] and reach[4 * ports[base + heading] + heading] >= longest:
            main, longest = heading, reach[4 * ports[base + heading] + heading]
    for turn in (1, 3, 0, 2):
        heading = (main + turn) % 4
        if length[base + heading]:
            child = 4 * ports[base + heading]
            if turn & 1 == 0:
                length[base + heading] += reach[base + heading]
            reach[base + heading] = max(
                reach[base + heading], length[base + heading] + reach[child + heading]
            )
            for side in ((heading + 1) % 4, (heading + 3) % 4):
                reach[base + side] = max(reach[base + side], reach[child + side])
