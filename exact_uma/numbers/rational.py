"""The bridge to FLINT's rationals, which stay fast at lengths where `Fraction` is quadratic."""

import numbers
from fractions import Fraction
from typing import NamedTuple, cast

from flint import fmpq, fmpz


@numbers.Rational.register
class _LowestTerms(NamedTuple):
    """`Fraction` copies a `Rational` as it stands, which saves a second, slow gcd."""

    numerator: int
    denominator: int


def to_flint(x: Fraction) -> fmpq:
    return fmpq(x.numerator, x.denominator)


def from_flint(x: fmpq) -> Fraction:
    return Fraction(cast(numbers.Rational, _LowestTerms(int(x.p), int(x.q))))


def ceil_root(n: int, degree: int) -> int:
    """The least integer whose `degree`-th power is at least n ≥ 0."""
    root = fmpz(n).root(degree)
    return int(root if root**degree == n else root + 1)


def exact_root(x: Fraction, degree: int) -> Fraction | None:
    """The `degree`-th root of x ≥ 0, if it is rational."""
    root = Fraction(ceil_root(x.numerator, degree), ceil_root(x.denominator, degree))
    return root if root**degree == x else None


def rational_bits(x: Fraction) -> int:
    return max(x.numerator.bit_length(), x.denominator.bit_length())


def rational_text(x: Fraction | int) -> str:
    """`p` or `p/q`. `str` refuses integers of over 4,300 digits, so FLINT does the conversion."""
    numerator = str(fmpz(x.numerator))
    return numerator if x.denominator == 1 else f"{numerator}/{fmpz(x.denominator)}"
