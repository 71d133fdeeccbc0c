"""Each operation on turns and costs, against its definition."""

from fractions import Fraction
from itertools import combinations, product
from math import inf

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rectsp.decide import costs
from rectsp.decide.convex import FAR, UNIT, hull, line
from rectsp.decide.costs import Costs
from rectsp.decide.turns import Turns

NEAR, WIDE = range(-25, 26), range(-60, 61)
turns = st.builds(Turns, st.integers(-8, 8), st.integers(1, 1 << 12)).map(Turns.trimmed)


@st.composite
def bend_costs(draw, slope=None):
    slope, values = slope or draw(st.integers(1, 3)), [40]
    for step in draw(st.lists(st.integers(-slope, slope), max_size=9)):
        values.append(values[-1] + step)
    return Costs(draw(st.integers(-8, 8)), tuple(values), slope)


@given(st.tuples(turns, turns) | st.tuples(bend_costs(), bend_costs()))
def test_meet_and_plus(pair):
    a, b = pair
    both, sums = a.meet(b), a.plus(b)
    for tau in NEAR:
        assert both.cost(tau) == a.cost(tau) + b.cost(tau)
        assert sums.cost(tau) == min(a.cost(t) + b.cost(tau - t) for t in WIDE)


@given(bend_costs(), bend_costs())
def test_numpy_adds_as_python_does(a, b):
    plain = a.plus(b)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(costs, "NUMPY_FROM_PAIRS", 0)
        assert a.plus(b) == plain


@given(st.tuples(turns, turns) | st.tuples(bend_costs(2), bend_costs(2)), st.sampled_from(NEAR))
def test_join_trim_and_cheapest(pair, near):
    a, b = pair
    either = a.join(b).trimmed()
    assert all(either.cost(tau) == min(a.cost(tau), b.cost(tau)) for tau in WIDE)
    found = either.cheapest(near)
    assert (either.cost(found), abs(found - near)) == min(
        (either.cost(t), abs(t - near)) for t in WIDE
    )


@given(turns | bend_costs())
def test_the_relaxation_is_the_convex_hull(values):
    convex, points = values.relaxed(-FAR, FAR), [t for t in values.window() if values.cost(t) < inf]
    for tau in values.window():
        chords = (
            Fraction(values.cost(a) * (b - tau) + values.cost(b) * (tau - a), b - a)
            if a < b
            else values.cost(a)
            for a in points
            for b in points
            if a <= tau <= b
        )
        assert convex.at(tau) == UNIT * min(chords)
    for tau in values.window().start - 2, values.window().stop + 1:
        assert convex.at(tau) == UNIT * values.cost(tau)
    for tilt in range(-UNIT, UNIT + 1, 15):
        assert convex.support(tilt) == min(convex.at(tau) - tilt * tau for tau in WIDE)


def test_every_small_set_is_trimmed_and_searched_rightly():
    for bits in range(1, 64):
        members, values = [i - 2 for i in range(6) if bits >> i & 1], Turns(-2, bits).trimmed()
        assert values.window() == range(members[0], members[-1] + 1)
        for near in range(-4, 6):
            assert abs(values.cheapest(near) - near) == min(abs(t - near) for t in members)


def test_trimming_keeps_the_costs_and_drops_both_tails():
    for values in product(range(3), repeat=4):
        whole = Costs(0, values, 1)
        kept = whole.trimmed()
        assert all(kept.cost(tau) == whole.cost(tau) for tau in range(-3, 8))
        if len(kept.values) > 1:
            assert kept.values[0] - kept.values[1] != 1 != kept.values[-1] - kept.values[-2]


@pytest.mark.parametrize("values", [Turns.of_chain(4, 0), Costs(-3, (2, 1, 2, 1, 0, 1, 1), 1)])
def test_a_relaxation_between_limits_is_exact_at_both(values):
    for low, high in combinations(values.window(), 2):
        convex = values.relaxed(low, high)
        assert [convex.at(tau) for tau in (low, high)] == [
            UNIT * values.cost(tau) for tau in (low, high)
        ]


@pytest.mark.parametrize("rise", range(4))
def test_a_slope_that_is_no_integer_stays_exact(rise):
    assert hull([(0, 0), (7, rise)], 5).at(1) == Fraction(rise, 7)


def test_a_line_tilted_level_is_lowest_everywhere():
    assert [(line(3).at(x), line(3).lowest(3, x)) for x in (-2, 5)] == [(-6, -2), (15, 5)]
