"""Plain-text building blocks. Nothing is wrapped or cut, so that any number can be copied."""

from collections.abc import Sequence
from decimal import MAX_EMAX, MIN_EMIN, Context
from fractions import Fraction

_SIGNIFICANT_DIGITS = 15


def columns(rows: Sequence[Sequence[str]]) -> list[str]:
    """The rows as indented lines, with their cells aligned."""
    widths = [max(map(len, cells)) for cells in zip(*rows, strict=True)]
    return ["  " + "  ".join(map(str.ljust, row, widths)).rstrip() for row in rows]


def decimal_text(x: Fraction) -> str:
    """x rounded for the eye."""
    context = Context(prec=_SIGNIFICANT_DIGITS, Emin=MIN_EMIN, Emax=MAX_EMAX)
    return f"{context.divide(x.numerator, x.denominator):g}"
