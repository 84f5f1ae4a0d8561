"""The few points of S that matter: the first and the last on each monotone piece."""

from bisect import bisect_left
from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from exact_uma.numbers import Number
from exact_uma.objectives.algebraic.partition import AFTER, BEFORE, Span
from exact_uma.objectives.algebraic.root import Point, Root
from exact_uma.sets.union import Union

AT = 0


class Mark(NamedTuple):
    """The point x of S; or, if `side` is `BEFORE` or `AFTER`, those that crowd up to it there."""

    x: Point
    side: int = AT

    @property
    def is_rational(self) -> bool:
        """Whether rational points of S can stand for it."""
        return self.side != AT or isinstance(self.x, Fraction)


def marks(domain: Union, span: Span, *, with_second: bool) -> Iterator[Mark]:
    """The outline of S within a span, ascending: its closed ends, and the extremes in between.

    `with_second` adds the point that follows the first of these, so that three or more points of S
    in between always give three marks.
    """
    (lo, lo_side), (hi, hi_side) = span
    if lo_side == BEFORE and _holds(domain, lo):
        yield Mark(lo)
    if lo == hi:
        return
    first = _next_to(domain, lo, AFTER)
    if first.x < hi:
        last = _next_to(domain, hi, BEFORE)
        yield first
        if first != last:
            if with_second and (second := _next_to(domain, first.x, AFTER)) != last:
                yield second
            yield last
    if hi_side == AFTER and _holds(domain, hi):
        yield Mark(hi)


def stand_in(domain: Union, mark: Mark, places: int) -> Iterator[Fraction]:
    """Rational points of S that tend to the mark as the decimal places grow."""
    x, side = mark
    if isinstance(x, Root):
        before, after = x.decimals(places)
    elif side == AT:
        yield x
        return
    else:
        unit = Fraction(1, 10**places)
        before, after = (-(-x // unit) - 1) * unit, (x // unit + 1) * unit
    if side != AFTER:
        yield _rational(domain.floor(max(before, domain.minimum)))
    if side != BEFORE:
        yield _rational(domain.ceil(min(after, domain.maximum)))


def _holds(domain: Union, x: Point) -> bool:
    if isinstance(x, Fraction):
        return x in domain
    intervals = domain.intervals
    place = bisect_left(intervals, True, key=lambda interval: x < _rational(interval.hi))
    return place < len(intervals) and x > _rational(intervals[place].lo)


def _next_to(domain: Union, x: Point, side: int) -> Mark:
    """What comes next in S on one side of x. S has a point there."""
    if isinstance(x, Fraction):
        neighbour = _rational(domain.above(x) if side == AFTER else domain.below(x))
        return Mark(x, side) if neighbour == x else Mark(neighbour)
    if _holds(domain, x):
        return Mark(x, side)
    places = 1
    while True:  # S is closed, so x lies at a positive distance from it
        lo, hi = x.decimals(places)
        if domain.ceil(lo) > hi:
            return Mark(_rational(domain.ceil(hi) if side == AFTER else domain.floor(lo)))
        places *= 2


def _rational(x: Number) -> Fraction:
    assert isinstance(x, Fraction), "the set's ends and listed points are rational"
    return x
