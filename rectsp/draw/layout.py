"""The drawing of a rectilinear graph: its components, each drawn alone, and packed."""

from itertools import chain, pairwise

from ..core.kernel import as_list
from ..decide.shape import Shape
from .assemble import assemble
from .compaction import compact
from .lattice.search import improved
from .packing import together
from .ports import Point, Ports
from .reshape import reshaped

# In vertices of the whole graph, so that many components cost no more than one.
RESHAPE_UP_TO = 40_000
SEARCH_UP_TO = 120_000
SEARCH_STEPS = 24_000_000
REMEMBER_UP_TO = 16  # smaller components often repeat


def points_of(shape: Shape) -> list[Point]:
    n = shape.graph.n
    ports, vertices, starts = assemble(shape)
    known: dict[tuple[int, ...], list[Point]] = {}
    drawn = []
    for first, past in pairwise(as_list(starts)):
        own = ports[4 * first : 4 * past]
        if past - first > REMEMBER_UP_TO:
            drawn.append(_component(own, n))
        else:
            key = tuple(as_list(own))
            drawn.append(known.get(key) or known.setdefault(key, _component(own, n)))
    points = [(0, 0)] * n
    for v, point in zip(as_list(vertices), chain.from_iterable(together(drawn)), strict=True):
        points[v] = point
    return points


def _component(ports: Ports, total: int) -> list[Point]:
    if total <= RESHAPE_UP_TO:
        ports = reshaped(as_list(ports))
    points = compact(ports)
    if total <= SEARCH_UP_TO:
        points = improved(as_list(ports), points, SEARCH_STEPS * len(points) // total)
    return points
