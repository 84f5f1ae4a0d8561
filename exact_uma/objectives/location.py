"""A minimiser that has been pinned down by reasoning about a formula."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Protocol

from exact_uma.numbers import Number, Real, Surd, number_text, to_sympy


class Location(Protocol):
    def enclose(self, width: Fraction) -> tuple[Fraction, Fraction]:
        """Rationals lo ≤ x ≤ hi, less than `width` apart, and equal if x is a known rational."""

    def closed_form(self) -> Any:
        """x as a sympy expression, or None if it has no known one."""

    def closed_form_text(self) -> str | None:
        """`closed_form` in sympy's syntax. Where it can, it spares the import of sympy."""


@dataclass(frozen=True)
class RationalLocation:
    x: Fraction

    def enclose(self, width: Fraction) -> tuple[Fraction, Fraction]:
        return self.x, self.x

    def closed_form(self) -> Any:
        import sympy

        return sympy.Rational(self.x.numerator, self.x.denominator)

    def closed_form_text(self) -> str:
        return number_text(self.x)


@dataclass(frozen=True)
class RealLocation:
    x: Real

    def enclose(self, width: Fraction) -> tuple[Fraction, Fraction]:
        return self.x.enclose(width)

    def closed_form(self) -> Any:
        return to_sympy(self.x) if self.x.has_closed_form else None

    def closed_form_text(self) -> str | None:
        return repr(self.x) if self.x.has_closed_form else None


def location_of(x: Number) -> RationalLocation | RealLocation:
    """The location of a point that a set lists, or at which one of its intervals ends."""
    assert not isinstance(x, Surd), "only the probes of the golden section are surds"
    value = x.simplified() if isinstance(x, Real) else x
    return RealLocation(value) if isinstance(value, Real) else RationalLocation(value)
