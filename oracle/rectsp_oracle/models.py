"""The constraints that make angles a planar representation. docs/oracle.md has the proof."""

from itertools import combinations

from rectsp_oracle.angles import AngleModel, Literal
from rectsp_oracle.cycles import SpanningTree, shortest_path
from rectsp_oracle.deadline import Deadline
from rectsp_oracle.representation import Conditions
from rectsp_oracle.skeleton import Dart, Skeleton, Walk


def all_embeddings(skeleton: Skeleton, conditions: Conditions, deadline: Deadline) -> AngleModel:
    """A model whose solutions are all the representations that meet the conditions."""
    angles = AngleModel(skeleton, conditions, deadline)
    model = angles.model
    tree = SpanningTree(skeleton)
    outer_angles = [angles.choose_angle(skeleton.node[v], least) for v, least in conditions.outer]

    clockwise: dict[Dart, Literal] = {}
    on_left: dict[Dart, dict[Dart, Literal]] = {}
    closed: set[frozenset[int]] = set()
    for chord in tree.chords:
        deadline.check()
        cycle = tree.fundamental_cycle(chord)
        closed.add(frozenset(dart // 2 for dart in cycle))
        # The outer face is on the left of a cycle exactly if the cycle runs clockwise.
        clockwise[chord] = outer_on_left = _close(angles, cycle)
        on_left[chord] = left = _sides(angles, tree, cycle)

        # No chord crosses the cycle.
        ends = {(left[c].index, left[c ^ 1].index): c for c in tree.chords if c != chord}
        for (one_end, other_end), c in ends.items():
            if one_end != other_end:
                model.add(left[c] == left[c ^ 1])

        for choice in outer_angles:
            for dart, chosen in choice.items():
                side = left[dart] if dart in left else int(dart in cycle)
                model.add(outer_on_left == side).only_enforce_if(chosen)

    # Two cycles do not each lie inside the other.
    for a, b in combinations(tree.chords, 2):
        deadline.check()
        for b_left_of_a, a_clockwise in _both_ways(on_left[a][b], clockwise[a]):
            for a_left_of_b, b_clockwise in _both_ways(on_left[b][a], clockwise[b]):
                model.add_bool_or(b_left_of_a, ~a_clockwise, a_left_of_b, ~b_clockwise)

    # Redundant: every simple cycle closes, and the short ones say the most.
    for dart in skeleton.chains:
        deadline.check()
        back = shortest_path(skeleton, skeleton.head(dart), skeleton.tail[dart], without=dart ^ 1)
        if back is not None and (key := frozenset(d // 2 for d in (dart, *back))) not in closed:
            closed.add(key)
            _close(angles, [dart, *back])
    return angles


def _both_ways(p: Literal, q: Literal) -> list[tuple[Literal, Literal]]:
    return [(p, q), (~p, ~q)]


def _close(angles: AngleModel, cycle: Walk) -> Literal:
    """Make a simple cycle turn by 4 or −4, and return whether it runs clockwise."""
    clockwise = angles.model.new_bool_var("")
    angles.model.add(angles.turn_along(cycle, closed=True) == 4 - 8 * clockwise)
    return clockwise


def _sides(angles: AngleModel, tree: SpanningTree, cycle: Walk) -> dict[Dart, Literal]:
    """For each dart off a fundamental cycle, whether it starts on the cycle's left."""
    tail = angles.skeleton.tail
    through = {tail[dart]: (cycle[i - 1] ^ 1, dart) for i, dart in enumerate(cycle)}
    return {
        dart: angles.counterclockwise[*through[tail[leaving]], leaving]
        for dart, leaving in tree.exits(cycle).items()
    }


def one_embedding(
    skeleton: Skeleton, rotation: list[list[Dart]], conditions: Conditions, deadline: Deadline
) -> AngleModel:
    """A model of linear size for the representations with one rotation and any outer face."""
    angles = AngleModel(skeleton, conditions, deadline)
    model = angles.model
    successor = {}
    for darts in rotation:
        successor.update({dart ^ 1: darts[i - 1] for i, dart in enumerate(darts)})
        for a, b, c in combinations(darts, 3):
            model.add_bool_or(angles.counterclockwise[a, b, c])

    outer_on_left: dict[Dart, Literal] = {}
    for start in successor:
        if start not in outer_on_left:
            deadline.check()
            face = [start]
            while successor[face[-1]] != start:
                face.append(successor[face[-1]])
            # The faces' turns have a fixed sum, so exactly one runs clockwise.
            outer_on_left.update(dict.fromkeys(face, _close(angles, face)))

    for v, least in conditions.outer:
        for dart, chosen in angles.choose_angle(skeleton.node[v], least).items():
            model.add_implication(chosen, outer_on_left[dart])
    return angles
