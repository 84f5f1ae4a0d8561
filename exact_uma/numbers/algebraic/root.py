"""Irrational algebraic numbers, which compare exactly with rationals and with one another."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property, total_ordering
from typing import Any, TypeAlias

from flint import arb, ctx, fmpq, fmpq_poly, fmpz, fmpz_poly

from exact_uma.numbers import Real, floor_log2, from_flint, to_flint
from exact_uma.numbers.algebraic.closed_form import ClosedForm, Indexed, closed_form
from exact_uma.numbers.forms import Form, Implicit, total
from exact_uma.numbers.real import sign_of


@total_ordering
class Root:
    """A real root of an irreducible polynomial of degree 2 or more.

    The polynomial is primitive with a positive leading coefficient, so a number has just one, and
    `index` real roots lie below this one. It is the only root in (lo, hi), an interval that narrows
    as the number is used.
    """

    def __init__(self, coefficients: Sequence[int], index: int, lo: Fraction, hi: Fraction) -> None:
        self._identity = tuple(coefficients), index
        self._polynomial = fmpz_poly(list(coefficients))
        self._interval = to_flint(lo), to_flint(hi)
        self._stride = 2

    def __reduce__(self) -> tuple[Any, ...]:
        return Root, (*self._identity, *map(from_flint, self._interval))

    def __hash__(self) -> int:
        return hash(self._identity)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Root) and self._identity == other._identity

    def __lt__(self, other: Point) -> bool:
        if isinstance(other, Fraction):
            return self._is_below(to_flint(other))
        if self == other:
            return False
        while True:
            (lo, hi), (other_lo, other_hi) = self._interval, other._interval
            if hi <= other_lo or other_hi <= lo:
                return lo < other_lo
            (self if hi - lo > other_hi - other_lo else other)._narrow()

    def enclose(self, width: Fraction) -> tuple[Fraction, Fraction]:
        """Two neighbouring decimals, which do not depend on how far the interval has narrowed."""
        return self.decimals(max(0, -floor_log2(width) * 30103 // 100_000 + 1))

    def decimals(self, places: int) -> tuple[Fraction, Fraction]:
        """The number rounded down and up to so many decimal places."""
        scale = fmpz(10) ** places
        while (self._interval[1] - self._interval[0]) * scale > 1:
            self._narrow()
        digits = (self._interval[1] * scale).floor()
        if self._is_below(fmpq(digits, scale)):
            digits -= 1
        return from_flint(fmpq(digits, scale)), from_flint(fmpq(digits + 1, scale))

    def closed_form(self) -> Any:
        return self._form.to_sympy()

    def closed_form_text(self) -> str:
        return str(self._form)

    def indexed_text(self) -> str:
        """As a `CRootOf`, even where it has radicals."""
        return str(Indexed(*self._identity))

    def as_real(self) -> Real:
        """The same number, for arithmetic. Its comparisons are sound, but can be undecided."""
        form = self._form
        return Real(Form.of(_Unsolved(self)) if isinstance(form, Indexed) else form.to_form())

    def equals(self, x: Real) -> bool:
        """Raises `UndecidedError` if x is a root in a way that no known identity shows."""
        lo, hi = map(from_flint, self._interval)
        return lo < x < hi and sign_of(polynomial_at(self._polynomial, x.form)) == 0

    @cached_property
    def _form(self) -> ClosedForm:
        return closed_form(self._polynomial, self._identity[1], self._is_below)

    def _is_below(self, x: fmpq) -> bool:
        lo, hi = self._interval
        if lo < x < hi:
            return (self._polynomial(x) > 0) != (self._polynomial(lo) > 0)
        return hi <= x

    def _narrow(self) -> None:
        """One step of Abbott's quadratic interval refinement.

        The secant picks one of 2^stride equal parts. Exact signs confirm it, and the stride
        doubles; or they do not, and it halves. With a stride of 1 this is bisection.
        """
        (lo, hi), stride = self._interval, self._stride  # read once: threads may share a root
        at_lo, at_hi = self._polynomial(lo), self._polynomial(hi)
        left, right = abs(at_lo.p) * at_hi.q, abs(at_hi.p) * at_lo.q
        step = (hi - lo) / 2**stride
        start = lo + step * (left * 2**stride // (left + right))
        if self._is_below(start):
            self._interval, self._stride = (lo, start), max(1, stride // 2)
        elif self._is_below(start + step):
            self._interval, self._stride = (start, start + step), 2 * stride
        else:
            self._interval, self._stride = (start + step, hi), max(1, stride // 2)


@dataclass(frozen=True)
class _Unsolved(Implicit):
    """A root without radicals, as a base of forms."""

    root: Root
    has_closed_form = True

    def ball(self) -> arb:
        lo, hi = self.root.enclose(Fraction(1, 2**ctx.prec))
        return arb(to_flint(lo)).union(arb(to_flint(hi)))

    @property
    def relation(self) -> Form:
        return polynomial_at(self.root._polynomial, Form.of(self))

    def to_sympy(self) -> Any:
        return self.root.closed_form()

    def __str__(self) -> str:
        return self.root.closed_form_text()


def polynomial_at(polynomial: fmpq_poly | fmpz_poly, x: Form) -> Form:
    """A sum of powers, since Horner's rule would nest as deep as the degree."""
    terms = enumerate(fmpq_poly(polynomial).coeffs())
    return total(x**power * from_flint(factor) for power, factor in terms if factor)


Point: TypeAlias = Fraction | Root
