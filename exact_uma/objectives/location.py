"""A minimiser that has been pinned down by reasoning about a formula."""

from fractions import Fraction
from typing import Any, Protocol


class Location(Protocol):
    def enclose(self, width: Fraction) -> tuple[Fraction, Fraction]:
        """Rationals lo ≤ x ≤ hi, less than `width` apart, and equal if x is a known rational."""

    def closed_form(self) -> Any:
        """x as a sympy expression, or None if it has no known one."""
