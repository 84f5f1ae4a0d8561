"""A minimiser that has been pinned down by reasoning about a formula."""

import math
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Protocol

from exact_uma.numbers import Number, Real, floor_log2, number_text, to_sympy
from exact_uma.numbers.real import form_of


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


@dataclass(frozen=True, eq=False)
class RealLocation:
    x: Real
    _enclosures: dict[Fraction, tuple[Fraction, Fraction]] = field(default_factory=dict, repr=False)

    def enclose(self, width: Fraction) -> tuple[Fraction, Fraction]:
        """Decimals, which are neighbours unless x is very close to one."""
        if width not in self._enclosures:
            scale = 10 ** max(0, (2 - floor_log2(width)) * 30103 // 100_000 + 1)
            lo, hi = self.x.enclose(Fraction(1, scale << 16))
            down, up = math.floor(lo * scale), math.ceil(hi * scale)
            self._enclosures[width] = Fraction(down, scale), Fraction(up, scale)
        return self._enclosures[width]

    def closed_form(self) -> Any:
        return to_sympy(self.x) if self.x.has_closed_form else None

    def closed_form_text(self) -> str | None:
        return repr(self.x) if self.x.has_closed_form else None


def location_of(x: Number) -> RationalLocation | RealLocation:
    return RationalLocation(x) if isinstance(x, Fraction) else RealLocation(Real(form_of(x)))
