"""Each operation on turns and costs, against its definition."""

from fractions import Fraction
from math import inf

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rectsp.decide import costs
from rectsp.decide.convex import FAR, UNIT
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
    hull, points = values.relaxed(-FAR, FAR), [t for t in values.window() if values.cost(t) < inf]
    for tau in values.window():
        chords = (
            Fraction(values.cost(a) * (b - tau) + values.cost(b) * (tau - a), b - a)
            if a < b
            else values.cost(a)
            for a in points
            for b in points
            if a <= tau <= b
        )
        assert hull.at(tau) == UNIT * min(chords)
    for tau in values.window().start - 2, values.window().stop + 1:
        assert hull.at(tau) == UNIT * values.cost(tau)
    for tilt in range(-UNIT, UNIT + 1, 15):
        assert hull.support(tilt) == min(hull.at(tau) - tilt * tau for tau in WIDE)
