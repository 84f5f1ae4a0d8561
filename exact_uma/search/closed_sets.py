"""The part of a set between two closed forms, as text and as a sympy set."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from exact_uma.objectives.location import Location, location_of
from exact_uma.search.closed_forms import order
from exact_uma.sets import ExactSet
from exact_uma.sets.union import Union


@dataclass(frozen=True)
class ClosedSet:
    """The intervals that have a closed form as an end, and the rest of the set."""

    spans: tuple[tuple[Location, Location], ...]
    rest: Union

    def __str__(self) -> str:
        parts = [
            f"{{{a.closed_form_text()}}}"
            if a is b
            else f"[{a.closed_form_text()}, {b.closed_form_text()}]"
            for a, b in self.spans
        ]
        return " | ".join([*parts, str(self.rest)] if self.rest else parts)

    def to_sympy(self) -> Any:
        import sympy

        parts = [
            sympy.FiniteSet(a.closed_form())
            if a is b
            else sympy.Interval(a.closed_form(), b.closed_form())
            for a, b in self.spans
        ]
        parts += [self.rest.to_sympy()] if self.rest else []
        return parts[0] if len(parts) == 1 else sympy.Union(*parts, evaluate=False)


def closed_set(domain: ExactSet, a: Location, b: Location, width: Fraction) -> ClosedSet | None:
    """The points of S from one of its points to another, if both have closed forms."""
    if not isinstance(domain, Union) or None in (a.closed_form_text(), b.closed_form_text()):
        return None
    sign = order(a, b, width)
    if sign is None:
        return None
    if sign == 0:
        return ClosedSet(((a, a),), Union([], []))
    first, last = (a, b) if sign < 0 else (b, a)
    lo, hi = _isolated(domain, first, width)[0], _isolated(domain, last, width)[1]
    hull = domain.restrict(lo, hi)
    assert isinstance(hull, Union)
    cut = [span for span in hull.intervals if span.lo == lo or span.hi == hi]
    spans = (
        (
            first if span.lo == lo else location_of(span.lo),
            last if span.hi == hi else location_of(span.hi),
        )
        for span in cut
    )
    return ClosedSet(tuple(spans), Union((s for s in hull.intervals if s not in cut), hull.runs))


def _isolated(domain: Union, x: Location, width: Fraction) -> tuple[Fraction, Fraction]:
    """An enclosure of x that meets no piece of S but its own."""
    while True:
        lo, hi = x.enclose(width)
        near = domain.restrict(lo, hi)
        assert isinstance(near, Union)
        if near.minimum == near.maximum or (len(near.intervals), len(near.runs)) == (1, 0):
            return lo, hi
        width = min(width, Fraction(1, 2)) ** 2
