"""Trade a representation for one with a large outer face and few reflex corners."""

from ..core.graph import Graph
from ..core.kernel import NONE
from ..decide.shape import Shape
from .assemble import assemble
from .flow import Network
from .plane import plane_of, subdivided
from .ports import Ports, core_of, induced, neighbours

OUTER_FACES = 3  # how many larger ones are tried


def reshaped(ports: Ports) -> Ports:
    """For a connected graph, held in a list. The edge order of its cycles stays."""
    near = neighbours(ports)
    core = core_of(near)
    inner = [v for v, own in enumerate(core) if own]
    cyclic = induced(ports, inner) if len(inner) < len(near) else ports
    leaving = [p for q, w in enumerate(cyclic) if w != NONE and q & 2 for p in (q, 4 * w + (q & 1))]
    if len(leaving) <= 2 * len(inner):  # at most one cycle, which has no reflex corner to spare
        return ports
    dart_at, clockwise = dict(zip(leaving, range(len(leaving)), strict=True)), []
    for port in leaving:
        while cyclic[port := port - 1 if port & 3 else port + 3] == NONE:
            pass
        clockwise.append(dart_at[port])
    plane = plane_of([port >> 2 for port in leaving], len(inner), clockwise)
    sizes, turned, reflex = plane.sizes, [0] * len(plane.sizes), 0
    for dart, port in enumerate(leaving):
        turn = (leaving[clockwise[dart ^ 1]] - port + 1) % 4 - 1
        turned[plane.face[dart]] += turn
        reflex += turn < 0
    outer = turned.index(-4)
    larger = sorted(
        (f for f in range(len(sizes)) if sizes[f] > sizes[outer]), key=lambda f: -sizes[f]
    )
    if not larger and reflex == 4 and len(inner) == len(near):
        return ports

    roomy = [i for i, v in enumerate(inner) if len(near[v]) > len(core[v])]
    network = Network(plane, roomy, bends=False)
    flows = (network.solve([face]) for face in [*larger[:OUTER_FACES], outer])
    flow = next(flow for flow in flows if flow.bends == 0)
    routing = network.routing(flow)
    if len(inner) == len(near):
        return subdivided(plane, routing)

    # Hang the trees anew, now that the faces have changed.
    ends = [inner[v] for v in plane.ends]
    ends += [
        u for v, own in enumerate(near) for w in own if v < w and w not in core[v] for u in (v, w)
    ]
    directions, root = [NONE] * (len(ends) // 2), NONE
    for edge, sides in enumerate(zip(plane.face[::2], plane.face[1::2], strict=True)):
        if sides[0] != sides[1]:
            directions[edge] = routing.heading[2 * edge]
            root = edge if flow.outer in sides else root
    joined = assemble(Shape(Graph(ends, range(len(near))), directions, [root]))
    return induced(joined.ports, sorted(range(len(near)), key=joined.vertices.__getitem__))
