from decimal import Decimal
from fractions import Fraction

import mpmath
import pytest
import sympy
from flint import fmpq

from exact_uma import TooLargeError
from exact_uma.numbers import brief, exact_value, number_text

BINARY_TENTH = Fraction(3602879701896397, 2**55)


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        (3, 3),
        (0.1, BINARY_TENTH),
        (Decimal("0.1"), Fraction(1, 10)),
        (sympy.Rational(-2, 6), Fraction(-1, 3)),
        (sympy.Float(0.1), BINARY_TENTH),
        (mpmath.mpf(-0.1), -BINARY_TENTH),
        (mpmath.mpf(0), 0),
        (fmpq(6, -4), Fraction(-3, 2)),
    ],
)
def test_exact_values(value, expected):
    assert exact_value(value) == expected
    assert type(exact_value(value).numerator) is int


@pytest.mark.parametrize(
    "value",
    [
        float("nan"),
        float("-inf"),
        Decimal("NaN"),
        mpmath.inf,
        mpmath.nan,
        sympy.oo,
        sympy.nan,
        sympy.zoo,
    ],
)
def test_what_is_not_finite_is_refused(value):
    with pytest.raises(ValueError, match="not a finite number"):
        exact_value(value)


@pytest.mark.parametrize("value", [True, None, "1", 1j, sympy.pi])
def test_what_is_not_a_rational_is_refused(value):
    with pytest.raises(TypeError):
        exact_value(value)


@pytest.mark.parametrize("value", [Decimal("1e999999999"), mpmath.mpf(2) ** 10**12])
def test_a_huge_exponent_is_refused_before_it_is_expanded(value):
    with pytest.raises(TooLargeError):
        exact_value(value)


def test_numbers_longer_than_str_allows_are_printed():
    assert number_text(Fraction(-1, 10**10_000)) == "-1/1" + "0" * 10_000
    assert brief(-(10**10_000)) == "-1000000000...(10001 digits)...000000"
