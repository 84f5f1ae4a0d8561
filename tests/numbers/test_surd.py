import math
import operator
from fractions import Fraction

import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from exact_uma import Surd
from exact_uma.numbers import distance, floor_log2, round_down, round_up, to_ball, to_flint

rationals = st.fractions(-50, 50, max_denominator=30)
surds = st.builds(Surd, rationals, rationals.filter(bool))


def symbolic(x):
    if isinstance(x, Surd):
        return symbolic(x.rational) + symbolic(x.radical) * sympy.sqrt(5)
    return sympy.Rational(x.numerator, x.denominator)


@given(surds, surds | rationals)
def test_arithmetic_and_order_agree_with_sympy(x, y):
    for a, b in ((x, y), (y, x)):
        for op in (operator.add, operator.sub, operator.mul):
            assert sympy.expand(symbolic(op(a, b)) - op(symbolic(a), symbolic(b))) == 0
        for op in (operator.lt, operator.le, operator.gt, operator.ge, operator.eq):
            assert op(a, b) == bool(op(symbolic(a), symbolic(b)))
        if b != 0:
            assert a / b * b == a
    assert distance(x, y) == abs(x - y) >= 0


@given(surds, st.integers(-4, 4))
def test_powers_are_repeated_products(x, n):
    assert x**n == math.prod([x if n > 0 else 1 / x] * abs(n))


@given(surds)
def test_floor_ceil_and_text_agree_with_sympy(x):
    assert math.floor(x) == sympy.floor(symbolic(x))
    assert math.ceil(x) == sympy.ceiling(symbolic(x))
    assert sympy.expand(sympy.sympify(repr(x)) - symbolic(x)) == 0


@given((surds | rationals).filter(lambda x: x > 0), st.integers(-70, 5))
def test_rounding_to_powers_of_two(x, exponent):
    assert Fraction(2) ** floor_log2(x) <= x < Fraction(2) ** (floor_log2(x) + 1)
    unit = Fraction(2) ** exponent
    assert x - unit < round_down(x, exponent) <= x <= round_up(x, exponent) < x + unit


def test_a_ball_stays_accurate_where_the_parts_cancel():
    tiny = Surd(Fraction(-2), Fraction(1)) ** 200
    assert to_flint(round_down(tiny, -440)) < to_ball(tiny) < to_flint(round_up(tiny, -440))


def test_a_surd_does_not_mix_with_floats():
    root = Surd(Fraction(0), Fraction(1))
    assert root * root == 5
    for mistake in (
        float,
        lambda x: x + 0.5,
        lambda x: 0.5 * x,
        lambda x: x < 0.5,
        lambda x: x / 0.5,
    ):
        with pytest.raises(TypeError):
            mistake(root)
