"""Division by a positive constant, pushed down to the unknowns.

Z3 gives each `div` and `mod` an integer of its own, and is slow to relate them. Here (4M + p) // 4
becomes M, and the parity of a sum becomes logic on the parities of its terms.
"""

from functools import lru_cache, reduce
from itertools import product
from typing import NamedTuple

import z3

from .values import Condition, Value, every, merge, negate, some

LARGEST = 8  # the work grows with the divisor's square


class _Divided(NamedTuple):
    quotient: Value
    leaves: tuple[Condition, ...]  # for each remainder, when it is the one


def quotient(a: Value, divisor: int) -> Value:
    if isinstance(a, int):
        return a // divisor
    return _divide(a, divisor).quotient if 1 < divisor <= LARGEST else a / divisor


def remainder(a: Value, divisor: int) -> Value:
    if isinstance(a, int) or not 1 < divisor <= LARGEST:
        return a % divisor
    leaves = _divide(a, divisor).leaves
    return reduce(lambda rest, r: merge(leaves[r], r, rest), range(1, divisor), 0)


@lru_cache(maxsize=4096)
def _divide(a: Value, divisor: int) -> _Divided:
    remainders, parts = range(divisor), a.children()
    if z3.is_int_value(a):
        whole, left = divmod(a.as_long(), divisor)
        return _Divided(whole, tuple(r == left for r in remainders))
    if z3.is_app_of(a, z3.Z3_OP_ITE):
        return _Divided(*merge(parts[0], _divide(parts[1], divisor), _divide(parts[2], divisor)))
    if len(parts) == 2 and (z3.is_add(a) or z3.is_sub(a)):
        sign, (x, y) = 1 if z3.is_add(a) else -1, (_divide(part, divisor) for part in parts)
        ways: list[list[Condition]] = [[] for _ in remainders]
        carries = False
        for i, j in product(remainders, repeat=2):
            if (both := every(x.leaves[i], y.leaves[j])) is not False:
                ways[(i + sign * j) % divisor].append(both)
                carries |= i + sign * j not in remainders
        whole = a / divisor if carries else x.quotient + sign * y.quotient
        return _Divided(whole, tuple(some(*way) for way in ways))
    if len(parts) == 2 and z3.is_mul(a):
        for factor, other in parts, parts[::-1]:
            if z3.is_int_value(factor) and factor.as_long() % divisor == 0:
                whole = factor.as_long() // divisor * other
                return _Divided(whole, tuple(r == 0 for r in remainders))
    others = [a % divisor == r for r in remainders[1:]]
    return _Divided(a / divisor, (negate(some(*others)), *others))
