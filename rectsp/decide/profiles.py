"""What a series-parallel component can look like when poles are shared, and its compositions.

A drawn component is described by the angle that its edges span at each pole and by τ, the net
right turn along its left boundary. Its right boundary then turns by τ minus both spans. A profile
holds every possible τ for each pair of spans, as a bitset.
"""

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple, TypeAlias


class Turns(NamedTuple):
    """The integers low + i for each set bit i."""

    low: int
    bits: int

    def has(self, tau: int) -> bool:
        return tau >= self.low and bool(self.bits >> (tau - self.low) & 1)

    def shifted(self, by: int) -> "Turns":
        return Turns(self.low + by, self.bits)

    def meet(self, other: "Turns") -> "Turns":
        low = max(self.low, other.low)
        return Turns(low, self.bits >> (low - self.low) & other.bits >> (low - other.low))

    def join(self, other: "Turns") -> "Turns":
        low = min(self.low, other.low)
        return Turns(low, self.bits << (self.low - low) | other.bits << (other.low - low))

    def plus(self, other: "Turns") -> "Turns":
        """All sums. A set is mostly a few runs of step 2, and a run costs a logarithm."""
        few, many = sorted((self.bits, other.bits), key=lambda b: (b ^ b << 2).bit_count())
        sums = 0
        for start, size in _runs(few):
            smeared, covered = many, 1
            while covered < size:
                step = min(covered, size - covered)
                smeared |= smeared << 2 * step
                covered += step
            sums |= smeared << start
        return Turns(self.low + other.low, sums)

    def nearest(self, tau: int) -> int:
        at = min(max(tau - self.low, 0), self.bits.bit_length())
        above, below = self.bits >> at, self.bits & (1 << at) - 1
        found = [at + _lowest(above)] if above else []
        found += [below.bit_length() - 1] if below else []
        return self.low + min(found, key=lambda i: abs(i - at))


Spans: TypeAlias = tuple[int, int]
Profile: TypeAlias = tuple[tuple[Spans, Turns], ...]

# A pole that something else must still reach spans at most 2; a closed graph's at most 3.
OPEN, CLOSED = 2, 3


def chain(length: int, corners: int) -> Profile:
    every = (1 << 2 * length) - 1
    return (((0, 0), Turns(1 - length, every // 3 if corners == length - 1 else every >> 1)),)


def reverse(profile: Profile) -> Profile:
    """Swap the poles. The turns stay, because every drawing has a mirror image."""
    return tuple(((at_sink, at_source), turns) for (at_source, at_sink), turns in profile)


def joints(first: Spans, second: Spans) -> range:
    """The turns of the left boundary where two components meet, leaving a gap on each side."""
    return range(-1, 2 - first[1] - second[0])


def gaps(left: Spans, right: Spans, widest: int) -> Iterator[tuple[Spans, int]]:
    """For each pair of gaps between parallel components: the joint spans, and left τ − right τ."""
    for gap_u in range(1, widest + 1 - left[0] - right[0]):
        for gap_v in range(1, widest + 1 - left[1] - right[1]):
            spans = left[0] + gap_u + right[0], left[1] + gap_v + right[1]
            yield spans, left[0] + left[1] + gap_u + gap_v


@lru_cache(maxsize=4096)
def series(first: Profile, second: Profile) -> Profile:
    found: dict[Spans, Turns] = {}
    for spans_a, a in first:
        for spans_b, b in second:
            if turns := joints(spans_a, spans_b):
                sums = a.plus(b)
                for turn in turns:
                    _add(found, (spans_a[0], spans_b[1]), sums.shifted(turn))
    return _profile(found)


@lru_cache(maxsize=4096)
def parallel(one: Profile, other: Profile, widest: int = OPEN) -> Profile:
    found: dict[Spans, Turns] = {}
    for left, right in (one, other), (other, one):
        for spans_a, a in left:
            for spans_b, b in right:
                for spans, drop in gaps(spans_a, spans_b, widest):
                    _add(found, spans, a.meet(b.shifted(drop)))
    return _profile(found)


def bundle(children: list[Profile]) -> Profile:
    """A P-node. Of three children, the first lies beside the second or beside the third."""
    if len(children) == 2:
        return parallel(children[0], children[1])
    a, b, c = children
    found: dict[Spans, Turns] = {}
    for spans, turns in parallel(parallel(a, b), c) + parallel(parallel(a, c), b):
        _add(found, spans, turns)
    return _profile(found)


def clip(profile: Profile, reach: int) -> Profile:
    window = Turns(-reach, (1 << 2 * reach + 1) - 1)
    found: dict[Spans, Turns] = {}
    for spans, turns in profile:
        _add(found, spans, turns.meet(window))
    return _profile(found)


def spiralities(profile: Profile) -> list[int]:
    """The non-negative spiralities, with one alias edge at each pole that has several edges."""
    edge = chain(1, 0)
    if profile and profile[0][0][0]:
        profile = series(edge, profile)
    if profile and profile[0][0][1]:
        profile = series(profile, edge)
    return [
        sigma
        for _, (low, bits) in profile
        for sigma, bit in enumerate(reversed(f"{bits:b}"), low)
        if sigma >= 0 and bit == "1"
    ]


def _add(found: dict[Spans, Turns], spans: Spans, turns: Turns) -> None:
    if turns.bits:
        found[spans] = found[spans].join(turns) if spans in found else turns


def _profile(found: dict[Spans, Turns]) -> Profile:
    return tuple(
        (spans, Turns(low + _lowest(bits), bits >> _lowest(bits)))
        for spans, (low, bits) in sorted(found.items())
    )


def _lowest(bits: int) -> int:
    return (bits & -bits).bit_length() - 1


def _runs(bits: int) -> Iterator[tuple[int, int]]:
    """The maximal runs i, i + 2, i + 4, ... of set bits, as (i, how many)."""
    evens = (1 << 2 * bits.bit_length()) // 3
    for half in bits & evens, bits & evens << 1:
        edges = half ^ half << 2
        while edges:
            start = _lowest(edges)
            edges &= edges - 1
            yield start, (_lowest(edges) - start) // 2
            edges &= edges - 1
