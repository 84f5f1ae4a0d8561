"""A formula that is written out reads back as the same function."""

from fractions import Fraction as F

import pytest
import sympy

from exact_uma.numbers.functions import FUNCTIONS
from exact_uma.objectives import as_objectives
from exact_uma.objectives.formula_text import formula_text

X = sympy.Symbol("t")


@pytest.mark.parametrize(
    "source",
    [
        "-(x - 1/3)^2 / (1 - x)^-3 * -2",
        "(-x)^2 - -x^2 + (x^2)^3 + (1/x)^2 + (-2)^2^2",
        "max(abs(x), min(1, x, -x))",
        "Piecewise((x, (x < 1) & ~(x == 0) | (x >= 5)), (2, False), (-x, True))",
        "exp(-x) + pi*sqrt(x) - x^(1/3) + 2^x + log(x, 2) + E^x + (x^x)^pi",
        abs(X - 0.1) / X**2 - sympy.sqrt(X) * sympy.E,
    ],
    ids=str,
)
def test_a_formula_under_a_label(source):
    (f,) = as_objectives(source)
    (g,) = as_objectives(formula_text(f.formula.tree, "x"))
    assert all(f.function(x) == g.function(x) for x in (F(1, 2), F(3, 2), F(7)))


@pytest.mark.parametrize("name", FUNCTIONS)
def test_every_function(name):
    (f,) = as_objectives(f"{name}(x)")
    assert formula_text(f.formula.tree, "cost") == f"{name}(x)"


def test_a_formula_keeps_its_own_text():
    (f,) = as_objectives("|x - 0.5|")
    assert formula_text(f.formula.tree, f.name) == "|x - 0.5|"
