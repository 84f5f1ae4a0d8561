"""Plain-text building blocks. Nothing is wrapped or cut, so that any number can be copied."""

from collections.abc import Sequence
from decimal import MAX_EMAX, MIN_EMIN, Context
from fractions import Fraction

from flint import ctx

from exact_uma.numbers import Number, from_flint, to_ball

_WIDEST_PADDING = 100
_BALL_BITS = 256


def columns(rows: Sequence[Sequence[str]]) -> list[str]:
    """The rows as indented lines, with their cells aligned unless they are very long."""
    widths = [
        max((len(cell) for cell in cells if len(cell) <= _WIDEST_PADDING), default=0)
        for cells in zip(*rows, strict=True)
    ]
    return ["  " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]


def rational_near(x: Number) -> Fraction:
    """x, or if it is irrational a rational that no eye could tell from it."""
    if isinstance(x, Fraction):
        return x
    with ctx.workprec(_BALL_BITS):
        return from_flint(to_ball(x).mid().fmpq())


def decimal_text(x: Number, digits: int = 15) -> str:
    """x rounded for the eye, to this many significant digits."""
    context = Context(prec=digits, Emin=MIN_EMIN, Emax=MAX_EMAX)
    rounded = context.divide(*rational_near(x).as_integer_ratio()).normalize(context)
    return f"{rounded:f}" if -5 < rounded.adjusted() < digits else f"{rounded:e}".replace("+", "")
