"""Plain-text building blocks. Nothing is wrapped or cut, so that any number can be copied."""

import math
from collections.abc import Sequence
from decimal import MAX_EMAX, MIN_EMIN, Context
from fractions import Fraction

from exact_uma.numbers import Number, from_flint, to_ball
from exact_uma.numbers.balls import precision

DIGITS = 15

_WIDEST_PADDING = 100
_BALL_BITS = 256


def columns(rows: Sequence[Sequence[str]]) -> list[str]:
    """The rows as indented lines, with their cells aligned unless they are very long."""
    widths = [
        max((n for n in map(_width, cells) if n <= _WIDEST_PADDING), default=0)
        for cells in zip(*rows, strict=True)
    ]
    return ["  " + "  ".join(map(_padded, row, widths)).rstrip() for row in rows]


def _padded(cell: str, width: int) -> str:
    return cell + " " * (width - _width(cell))


def _width(cell: str) -> int:
    """The places that a cell takes on a terminal, where a Chinese character takes two."""
    if cell.isascii():
        return len(cell)
    from rich.cells import cell_len

    return cell_len(cell)


def rational_near(x: Number) -> Fraction:
    """x, or if it is irrational a rational that no eye could tell from it."""
    if isinstance(x, Fraction):
        return x
    with precision(_BALL_BITS):
        return from_flint(to_ball(x).mid().fmpq())


def log10(x: Fraction) -> float:
    return math.log10(x.numerator) - math.log10(x.denominator)


def decimal_text(x: Number, digits: int = DIGITS) -> str:
    """x rounded for the eye, to this many significant digits."""
    near = rational_near(x)
    if not near:
        return "0"
    # Decimal is slow to take in long integers, so it gets a few more digits than are wanted,
    # and a last one that says whether any were dropped.
    shift = digits + 3 - math.floor(log10(abs(near)))
    up, down = 10 ** max(shift, 0), 10 ** max(-shift, 0)
    whole, rest = divmod(abs(near.numerator) * up, near.denominator * down)
    context = Context(prec=digits, Emin=MIN_EMIN, Emax=MAX_EMAX)
    sign = 1 if near > 0 else -1
    rounded = context.scaleb(sign * (10 * whole + bool(rest)), -shift - 1).normalize(context)
    return f"{rounded:f}" if -5 < rounded.adjusted() < digits else f"{rounded:e}".replace("+", "")
