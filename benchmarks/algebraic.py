"""`method="algebraic"` beside `sympy.minimum`, and on the largest formulas that are ordinary."""

from fractions import Fraction
from functools import partial
from typing import Any

import sympy
from sympy.core.cache import clear_cache

from benchmarks.harness import Table, duration, ratio, timed, verdict
from exact_uma import Result, solve

TARGET = 10

x = sympy.Symbol("x", real=True)
THIRD = sympy.Rational(1, 3)
PROBLEMS: list[tuple[Any, int, int]] = [
    ((x - THIRD) ** 2, 0, 1),
    (x**3 - x, 0, 1),
    (x**4 - 14 * x**3 + 60 * x**2 - 70 * x, 0, 2),
    (x**6 + x**2 - 3 * x, 0, 2),
    ((x - THIRD) ** 10 + 1, 0, 1),
    (x**20 + x**2 - x, 0, 1),
    (x + 2 / x, 1, 3),
    (1 + sympy.Abs(3 * x - 1), 0, 1),
    (sympy.Abs(x**2 - 2), 0, 2),
    (sympy.Max(x**2, 1 - x), 0, 1),
    (sympy.Piecewise((1 - x, x < 1), ((x - 1) ** 2, True)), 0, 2),
]

LARGE = {
    "degree 50": " + ".join(f"x^{2 * k}/{k}" for k in range(1, 26)) + " - x",
    "a sum of 101 corners": " + ".join(f"abs(x - {k}/70)" for k in range(101)),
    "100 pieces of degree 50": "Piecewise({}, (x^50, True))".format(
        ", ".join(f"((x - 1/3)^50 + x^2 + {k}*x, x < {k}/50)" for k in range(1, 100))
    ),
}


def ours(formula: Any, domain: str) -> Result:
    result = solve(formula, domain, method="algebraic")
    _ = result.landmarks.u_min.value_text  # it is written on first use
    return result


def theirs(formula: Any, interval: Any) -> Any:
    clear_cache()  # or a repeat would only look its answer up
    try:
        return sympy.minimum(formula, x, interval)
    except Exception as error:
        return error


def judged(answer: Any, formula: Any, minimiser: Fraction) -> str:
    """`sympy.minimum` gives the least value, which is held against the value at our minimiser."""
    if isinstance(answer, Exception):
        return type(answer).__name__
    error = sympy.N(answer - formula.subs(x, sympy.Rational(minimiser)), 30)
    return "right" if abs(error) < sympy.Rational(1, 10**9) else f"wrong: {answer}"


def peer_row(formula: Any, lo: int, hi: int) -> list[object]:
    our_time, result = timed(partial(ours, str(formula), f"[{lo}, {hi}]"), 20)
    their_time, answer = timed(partial(theirs, formula, sympy.Interval(lo, hi)), 3)
    speed_up = their_time / our_time
    return [
        f"`{formula}` on [{lo}, {hi}]",
        duration(our_time),
        duration(their_time),
        judged(answer, formula, result.landmarks.u_min.lo),
        ratio(speed_up),
        "" if isinstance(answer, Exception) else verdict(speed_up >= TARGET),
    ]


def run() -> list[Table]:
    header = ["Problem", "algebraic", "sympy", "sympy's answer", "Speed-up", f"Target {TARGET}×"]
    large = [
        [name, duration(timed(partial(ours, formula, "[0, 2]"), 3)[0])]
        for name, formula in LARGE.items()
    ]
    return [
        Table("Closed forms beside sympy.minimum", header, [peer_row(*p) for p in PROBLEMS]),
        Table("Large formulas on [0, 2]", ["Formula", "algebraic"], large),
    ]
