"""Random transcendental formulas, each as text and as a function that mpmath evaluates."""

import operator
from collections.abc import Callable
from fractions import Fraction
from typing import NamedTuple

import mpmath
from hypothesis import strategies as st

MP = mpmath.mp.clone()
MP.dps = 100
NOISE = MP.mpf(10) ** -40


class Reference(NamedTuple):
    text: str
    function: Callable

    def __call__(self, x):
        return self.function(mp(x))

    def __repr__(self):
        return repr(self.text)


def mp(x):
    return MP.mpf(x.numerator) / x.denominator if isinstance(x, Fraction | int) else x


# Each has a value everywhere, and grows slowly enough to be nested.
SMOOTH = {
    "exp(sin({0}))": lambda u: MP.exp(MP.sin(u)),
    "exp(-({0})^2)": lambda u: MP.exp(-(u**2)),
    "cos({0})": MP.cos,
    "tan(sin({0}))": lambda u: MP.tan(MP.sin(u)),
    "log(1 + ({0})^2)": lambda u: MP.log(1 + u**2),
    "log(cosh({0}))": lambda u: MP.log(MP.cosh(u)),
    "sqrt(2 + ({0})^2)": lambda u: MP.sqrt(2 + u**2),
    "acos(tanh({0})/2)": lambda u: MP.acos(MP.tanh(u) / 2),
    "atan({0})": MP.atan,
    "asinh({0})": MP.asinh,
    "sinh(atan({0}))": lambda u: MP.sinh(MP.atan(u)),
    "erf({0})": MP.erf,
    "gamma(2 + sin({0}))": lambda u: MP.gamma(2 + MP.sin(u)),
    "gamma(cos({0})/4 - 1/2)": lambda u: MP.gamma(MP.cos(u) / 4 - 0.5),
    "loggamma(1/2 + ({0})^2)": lambda u: MP.loggamma(u**2 + 0.5),
    "(2 + cos({0}))^pi": lambda u: (2 + MP.cos(u)) ** MP.pi,
    "({0})^2": lambda u: u**2,
    "({0})^3": lambda u: u**3,
    "1/(1 + ({0})^2)": lambda u: 1 / (1 + u**2),
    "-({0})": operator.neg,
}
CUSPS = {"abs({0})": abs, "abs({0})^(2/3)": lambda u: MP.cbrt(u**2)}
ARITHMETIC = {
    "({0}) + ({1})": operator.add,
    "({0}) - ({1})": operator.sub,
    "({0})*({1})": operator.mul,
}
CORNERS = {"max({0}, {1})": max, "min({0}, {1})": min}

quarters = st.integers(-12, 12).map(lambda n: Fraction(n, 4))


@st.composite
def formulas(draw, depth=3, *, smooth=True):
    if depth == 0 or draw(st.integers(0, 5)) == 0:
        shift = draw(quarters)
        return Reference(f"x - ({shift})", lambda x: x - mp(shift))
    inner = formulas(depth - 1, smooth=smooth)
    unary, binary = (SMOOTH, ARITHMETIC) if smooth else (SMOOTH | CUSPS, ARITHMETIC | CORNERS)
    arity, table = draw(st.sampled_from([(1, unary), (2, binary)]))
    pattern = draw(st.sampled_from(list(table)))
    parts = [draw(inner) for _ in range(arity)]
    text = pattern.format(*(part.text for part in parts))
    return Reference(text, lambda x: table[pattern](*(part(x) for part in parts)))
