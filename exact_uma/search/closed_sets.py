"""The part of a set between two closed forms, as text and as a sympy set."""

from __future__ import annotations

from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from exact_uma.errors import UndecidedError
from exact_uma.objectives.decide import number_at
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
    lo, hi = number_at(first), number_at(last)
    try:
        part = domain.restrict(lo, hi)
    except UndecidedError:
        return None
    assert isinstance(part, Union)
    cut = [span for span in part.intervals if span.lo is lo or span.hi is hi]
    spans = tuple(
        (
            first if span.lo is lo else location_of(span.lo),
            last if span.hi is hi else location_of(span.hi),
        )
        for span in cut
    )
    whole = (span for span in part.intervals if span.lo is not lo and span.hi is not hi)
    return ClosedSet(spans, Union(whole, part.runs))
