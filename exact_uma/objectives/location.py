"""A minimiser that has been pinned down by reasoning about a formula."""

from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Protocol

from exact_uma.numbers import number_text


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
