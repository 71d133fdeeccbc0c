"""Read a reason, and check each claim in it against the subgraph, with networkx alone."""

import re
from collections import Counter
from itertools import combinations

import networkx as nx

NAMES = r"(\d+(?:(?:, | and )\d+)*(?: more)?)"
EDGES = r"the edges? (\d+ -- \d+(?:(?:, | and )\d+ -- \d+)*)"
MISFIT = (
    rf"the cycle through {NAMES} needs 4 corners and always has {EDGES} on one side"
    rf"(?: and {EDGES} on the other)?: with (the former inside|them inside|them outside) "
    r"(it .*?)(?:, and the other way round (it .*?))?; "
)


def numbers(text):
    return [int(word) for word in re.findall(r"\d+", text or "")]


def check_reason(reason, edges):
    """Returns the kind of reason. Vertices must be named by integers."""
    part = nx.MultiGraph(edges)
    if tail := re.search(rf"no drawing of the (\d+)-edge subgraph on {NAMES}$", reason):
        assert int(tail[1]) == part.size()
        names = numbers(tail[2])
        more = names.pop() if tail[2].endswith("more") else 0
        assert set(names) <= set(part) and len(set(names)) + more == len(part)
        reason = reason[: tail.start()]
    part = nx.Graph(part)
    if forced := re.search(rf"forces a turn at {NAMES}\)", reason):
        blocks = [block for block in nx.biconnected_components(part) if len(block) > 2]
        for v in numbers(forced[1])[:24]:
            assert sum(v in block for block in blocks) == 2
    if "not planar" in reason:
        assert not nx.is_planar(part)
        return "not planar"
    if few := re.search(r"degree 2, and the subgraph has (?:none|only (\d): ([^;]*));", reason):
        free = [v for v in part if part.degree(v) < 3]
        assert nx.is_biconnected(part) and sorted(numbers(few[2])) == sorted(free)
        assert len(free) == int(few[1] or 0) < 4
        return "few"
    if "the cycle through" in reason and "4 corners" in reason:
        assert nx.is_biconnected(part)
        return "too long to read" if " more" in reason else _check_cycles(reason, part)
    if gates := re.search(r"at cut vertex (\d+), the other none at (\d+)", reason):
        assert set(map(int, gates.groups())) <= set(nx.articulation_points(part))
        return "two blocks"
    if poles := re.search(r"between (\d+) and (\d+)", reason):
        assert all(part.degree(int(v)) > 2 for v in poles.groups())
        return "clash"
    return "other"


def _check_cycles(reason, part):
    if best := re.search(
        rf"roomiest is the cycle through {NAMES}, and .* inside (it .*?);", reason
    ):
        cycle = numbers(best[1])
        _check_count(best[2], cycle, Counter({v: part.degree(v) - 2 for v in cycle}), Counter())
        assert _can_be_face(part, cycle)
        faces = (c for c in nx.simple_cycles(part) if _room(part, c) > _room(part, cycle))
        assert not any(_can_be_face(part, c) for c in faces)
        return "no outer"
    enclosing = []
    for names, one, other, state, fault, reverse in re.findall(MISFIT, reason):
        cycle = numbers(names)
        sides = _sides(part, cycle, _pairs(one), _pairs(other))
        inside, outside = sides[::-1] if state == "them outside" else sides
        _check_count(fault, cycle, inside[0], outside[0])
        if reverse:
            _check_count(reverse, cycle, outside[0], inside[0])
            return "both ways"
        enclosing.append((_ring(cycle), outside[1]))
    if "enclose the other" in reason:
        (one, in_one), (other, in_other) = enclosing
        assert one != other and other <= one | in_one and one <= other | in_other
        return "nested"
    assert enclosing and "no face has room to be the outer one" in reason
    for cycle in nx.simple_cycles(part):
        if _room(part, cycle) >= 4 and not any(_ring(cycle) & inner for _, inner in enclosing):
            assert not _can_be_face(part, cycle)
    return "inside out"


def _check_count(text, cycle, inside, outside):
    """`inside` and `outside` count the edges at each vertex."""
    if forced := re.fullmatch(
        rf"it is forced to have (\d+), at {NAMES}(?:, and can turn (.*))?", text
    ):
        full, free = numbers(forced[2]), numbers(forced[3])
        assert len(full) == int(forced[1]) > 4 + len(free)
        edges = outside
    else:
        bent, needs, has, at = re.fullmatch(
            rf"it (?:must turn outward at {NAMES}, so it needs (\d+) and )?has room for "
            rf"(?:none|only (\d+), at {NAMES})",
            text,
        ).groups()
        full, free, edges = numbers(bent), numbers(at), inside
        assert len(free) == int(has or 0) < int(needs or 4) == 4 + len(full)
    assert (free, full) == tuple([v for v in cycle if edges[v] == k] for k in (0, 2))


def _pairs(text):
    ends = numbers(text)
    return {frozenset(pair) for pair in zip(ends[::2], ends[1::2], strict=True)}


def _ring(cycle):
    return {frozenset(pair) for pair in nx.utils.pairwise(cycle, cyclic=True)}


def _room(part, cycle):
    return sum(3 - part.degree(v) for v in cycle)


def _can_be_face(part, cycle):
    """Whether all of `part` fits on one side of the cycle: a wheel then fits on the other."""
    assert len(set(cycle)) == len(cycle)
    graph = nx.Graph(part)
    for edge in _ring(cycle):
        graph.remove_edge(*edge)
        graph.add_edges_from((edge, v) for v in (*edge, "hub"))
    return nx.is_planar(graph)


def _sides(part, cycle, one, other):
    """Checks that the sets are always apart. Each side's edges at each vertex, and in all."""
    rest = {frozenset(edge) for edge in part.edges} - _ring(cycle)
    joined = nx.Graph((e, v) for e in rest for v in (e, *e.difference(cycle)))
    bridges = [frozenset(rest & piece) for piece in nx.connected_components(joined)]
    conflicts = nx.empty_graph(bridges)
    for a, b in combinations(bridges, 2):
        if not _can_be_face(nx.Graph(map(tuple, a | b | _ring(cycle))), cycle):
            conflicts.add_edge(a, b)
    distance = nx.shortest_path_length(conflicts, next(b for b in bridges if b & one))
    sides = []
    for parity, named in enumerate((one, other)):
        edges = {edge for bridge, far in distance.items() if far % 2 == parity for edge in bridge}
        assert named == {edge for edge in edges if edge.intersection(cycle)}
        sides.append((Counter(v for edge in named for v in edge), edges))
    return sides
