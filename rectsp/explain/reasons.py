"""Put an obstruction into words, with the user's own labels or names."""

from collections.abc import Sequence
from typing import Any

from ..core.graph import Graph, subgraph
from . import obstruction as causes
from .empty_sets import Clash
from .obstruction import Obstruction

NAMES_SHOWN = 24


def show(name: Any) -> str:
    """A vertex name on one line, with nothing that a terminal would act on."""
    text = str(name)
    return text if text and text.isprintable() and text == text.strip() else repr(text)


def why_no_drawing(graph: Graph) -> str | None:
    """Why there is no drawing even with bends. None for a planar graph of degree at most 4."""
    found = causes.obstruction_to_bends(graph)
    return None if found is None else reason_for(graph, found)


def reason_for(graph: Graph, found: Obstruction) -> str:
    at = _names(graph, found.at)
    match found.cause:
        case causes.DEGREE:
            return f"vertex {at} has degree {found.degree}, and a grid point has only 4 directions"
        case causes.LOOP:
            return f"vertex {at} has a loop, which needs bends"
        case causes.PARALLEL_EDGES:
            return f"parallel edges join {at}, and one of them needs bends"
        case causes.TRIANGLE:
            return f"{at} form a triangle, and a cycle needs 4 corners"
        case causes.NOT_PLANAR:
            text = "the graph is not planar"
        case causes.NO_ANGLES:
            text = "a block that is not series-parallel has no embedding whose faces all close up"
        case causes.OUTER_FACE:
            one, other = (_names(graph, [v]) for v in found.at)
            text = (
                f"two blocks would each have to enclose the other: the one has no room in its "
                f"outer face at cut vertex {one}, the other none at {other}"
            )
        case _:
            assert found.clash is not None
            text = _clash(graph, found.clash)
    if found.corners:
        text += f" (a second block forces a turn at {_names(graph, found.corners)})"
    part = subgraph(graph, found.edges)
    vertices = sorted(part.names) if isinstance(part.names, list) else part.names  # arrays are
    return (
        f"{text}; with any outer face, there is no drawing of the {part.m}-edge subgraph on "
        f"{_names(graph, vertices)}"
    )


def _clash(graph: Graph, clash: Clash) -> str:
    u, v = (_names(graph, [pole]) for pole in clash.poles)
    sets = _listed([str(values) for values in clash.sets])
    if len(clash.sets) == 1:
        return f"the cycle through {u} cannot turn by 4 in all, as its other vertices give {sets}"
    if clash.at_root and not clash.shared_poles:
        return (
            f"the parallel branches between {u} and {v} have the spirality sets {sets}, but the "
            "outermost one and the rest would need spiralities that add up to 4"
        )
    if clash.shared_poles:
        needed = "each face between them to turn by 4, with the angles that the poles have left"
    elif len(clash.sets) == 3:
        needed = "spiralities s+2, s and s-2"
    else:
        needed = "spiralities that differ by 2, 3 or 4, with angles that fit at both poles"
    return (
        f"the parallel branches between {u} and {v} have the spirality sets {sets}, "
        f"but side by side they would need {needed}"
    )


def _names(graph: Graph, vertices: Sequence[int]) -> str:
    shown = [show(graph.label(v)) for v in vertices[:NAMES_SHOWN]]
    more = len(vertices) - len(shown)
    return _listed([*shown, f"{more} more"] if more else shown)


def _listed(items: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(items[:-1]), *items[-1:]]))
