"""The step of the repaired algorithm. It is pure: drivers evaluate the objectives."""

from collections.abc import Mapping
from typing import NamedTuple

from exact_uma.numbers import Number
from exact_uma.search.records import Bracket, Branch, Side, Step


class Comparison(NamedTuple):
    """The probes, and the objectives sorted by the sign of f(c) − f(d)."""

    c: Number
    d: Number
    less: tuple[int, ...]
    equal: tuple[int, ...]
    greater: tuple[int, ...]

    @classmethod
    def of(cls, c: Number, d: Number, signs: Mapping[int, int]) -> "Comparison":
        """`signs` holds the sign for each objective's number."""
        return cls(c, d, *(tuple(i for i in signs if signs[i] == sign) for sign in (-1, 0, 1)))

    def branch(self, side: Side) -> Branch:
        """The lower search follows the least sign, and the upper search the greatest."""
        by_sign = [
            (self.less, Branch.LEFT),
            (self.equal, Branch.MIDDLE),
            (self.greater, Branch.RIGHT),
        ]
        return [branch for members, branch in by_sign if members][0 if side is Side.LOWER else -1]


def probes(bracket: Bracket, p: Number, q: Number) -> tuple[Number, Number]:
    """The targets a ≤ p < q ≤ b, rounded outward into S."""
    return bracket.domain.floor(p), bracket.domain.ceil(q)


def repaired_step(bracket: Bracket, comparison: Comparison, rule: str) -> Step:
    """Discard the probe that lost and all beyond it; at a tie, both, unless they are neighbours."""
    domain, c, d = bracket.domain, comparison.c, comparison.d
    branch = comparison.branch(bracket.side)
    tied_neighbours = branch is Branch.MIDDLE and domain.above(c) == d
    if tied_neighbours:
        a, b = c, d
    else:
        a = bracket.a if branch is Branch.LEFT else domain.above(c)
        b = bracket.b if branch is Branch.RIGHT else domain.below(d)
    u, v = {Branch.LEFT: (c, c), Branch.MIDDLE: (a, b), Branch.RIGHT: (d, d)}[branch]
    return Step(
        side=bracket.side,
        number=bracket.number,
        rule=rule,
        a=bracket.a,
        b=bracket.b,
        **comparison._asdict(),
        branch=branch,
        next_a=a,
        next_b=b,
        u=u,
        v=v,
        exact=tied_neighbours or a == b,
    )
