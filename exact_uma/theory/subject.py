"""The problem that a checker examines: its values, its minimisers and the points to visit."""

from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import cached_property
from typing import TypeAlias

from exact_uma import limits
from exact_uma.errors import BadOptionError, BadSetError, TooLargeError
from exact_uma.numbers import Number, brief
from exact_uma.objectives import ObjectiveLike, Samples, as_objectives
from exact_uma.search.options import exact_option
from exact_uma.search.records import Side
from exact_uma.sets import SetLike, as_set

Objectives: TypeAlias = ObjectiveLike | Iterable[ObjectiveLike]
Point: TypeAlias = Fraction | int | str
Minimiser: TypeAlias = Point | tuple[Point, Point]
Minimisers: TypeAlias = Sequence[Minimiser] | None
Pair: TypeAlias = tuple[Number, Number]

_GRID = 12
_APPROACHES = (4, 12, 48)
"""The sample comes within 2⁻ᵏ of the set's width of each minimiser, for these k."""


class Subject:
    """A set of up to `at_most` points is visited in full; any other through a sample."""

    def __init__(
        self,
        objectives: Objectives,
        domain: SetLike,
        minimisers: Minimisers,
        at_most: int = limits.LISTED_POINTS,
    ) -> None:
        self.domain = as_set(domain)
        if not self.domain:
            raise BadSetError("the set is empty; give it at least one point")
        self.functions = [
            Samples(objective, floats=self.domain.is_finite, lenient=True)
            for objective in as_objectives(objectives)
        ]
        self._all_points = self.domain.points(at_most)
        self.is_listed = self._all_points is not None
        self.is_given = minimisers is not None
        if minimisers is not None:
            self.minimisers = self._given(minimisers)
        elif self._all_points is not None:
            self.minimisers = [_least(f, self._all_points) for f in self.functions]
        elif self.domain.is_finite:
            raise TooLargeError(
                f"this check visits at most {at_most:,} points; pass minimisers to test a sample"
            )
        else:
            raise BadOptionError("on an infinite set this check needs the minimisers; pass them")

    def landmarks(self, side: Side) -> Pair:
        """(u̲, v̲) or (ū, v̄)."""
        outermost = min if side is Side.LOWER else max
        return outermost(u for u, _ in self.minimisers), outermost(v for _, v in self.minimisers)

    def weakly_efficient_span(self) -> Pair:
        """The ends of WEff by Theorem 4."""
        return self.landmarks(Side.LOWER)[0], self.landmarks(Side.UPPER)[1]

    def efficient_span(self) -> Pair:
        """The ends of Eff by Theorem 4."""
        ends = self.landmarks(Side.LOWER)[1], self.landmarks(Side.UPPER)[0]
        return min(ends), max(ends)

    @cached_property
    def points(self) -> Sequence[Number]:
        """All the points, or a sample that holds the ends, the minimisers and their neighbours."""
        if self._all_points is not None:
            return self._all_points
        domain = self.domain
        lo, hi = domain.minimum, domain.maximum
        anchors = {x for pair in self.minimisers for x in pair}
        targets = {lo + (hi - lo) * Fraction(i, _GRID) for i in range(_GRID + 1)}
        targets |= {x + s * (hi - lo) / 2**k for x in anchors for s in (1, -1) for k in _APPROACHES}
        sample = {domain.floor(x) for x in targets if lo <= x} | anchors
        sample |= {domain.below(x) for x in anchors if lo < x}
        sample |= {domain.above(x) for x in anchors if x < hi}
        return sorted(sample)

    def _given(self, minimisers: Sequence[Minimiser]) -> list[Pair]:
        if not isinstance(minimisers, list | tuple) or len(minimisers) != len(self.functions):
            raise BadOptionError(
                f"minimisers must be a list with one entry for each of the {len(self.functions)} "
                "objectives: a point, or a pair (u, v)"
            )
        pairs: list[Pair] = []
        for entry in minimisers:
            ends = entry if isinstance(entry, list | tuple) else (entry, entry)
            if len(ends) != 2:
                raise BadOptionError("a minimiser is a point, or a pair (u, v)")
            u, v = (exact_option(end, "a minimiser") for end in ends)
            if u > v or u not in self.domain or v not in self.domain:
                raise BadOptionError(
                    f"the minimisers {brief(u)} and {brief(v)} must be points of the set, in order"
                )
            pairs.append((u, v))
        return pairs


def _least(f: Samples, points: Sequence[Number]) -> Pair:
    """The first and the last point at which f is least."""
    return min(points, key=f), min(reversed(points), key=f)
