"""Numbers and sets as cells: in full for a terminal, and `compact` where they must fit a page."""

import math
import re
from fractions import Fraction

from exact_uma.numbers import Number, number_text
from exact_uma.report.document import Math, Phrase
from exact_uma.report.layout import DIGITS, decimal_text, log10, rational_near
from exact_uma.sets import ExactSet
from exact_uma.sets.pieces import Points
from exact_uma.sets.union import Union

LISTED = 200
"""The loose points and pieces of a set that are ever spelled out."""
PAGE_CHARACTERS = 90
"""The longest expression in a compact cell."""

_SHORT_FRACTION = 9
_SHORT_INTEGER = 15
_FEWEST_DIGITS, _RANGE_DIGITS = 4, 6
_DECIMAL_POINTS = 4
_ROUND_INTEGER = re.compile(r"\b([0-9]*[1-9])(0{9,})\b(?!\^|\*\*)")


def is_short(x: Number) -> bool:
    """Whether x can be taken in at a glance, and so needs no decimals."""
    if not isinstance(x, Fraction):
        return False
    return len(number_text(x)) <= (_SHORT_INTEGER if x.denominator == 1 else _SHORT_FRACTION)


def with_exponents(text: str) -> str:
    """The same numbers, with 3e29 for a 3 and 29 zeros."""
    return _ROUND_INTEGER.sub(lambda match: f"{match[1]}e{len(match[2])}", text)


def rounded(x: Number) -> Math:
    """x if it is short, and otherwise its decimals, marked as such."""
    exact = with_exponents(number_text(x))
    if is_short(x) or (isinstance(x, Fraction) and len(exact) <= _SHORT_FRACTION):
        return Math(exact)
    return Math(f"~{decimal_text(x)}")


def decimals_between(lo: Number, hi: Number, *, in_full: bool = False) -> tuple[str, str]:
    """Decimals for a number in [lo, hi]: twice the same, if both ends round to enough digits.

    `in_full` gives all the digits that the enclosure settles, however many they are.
    """
    first, last = rational_near(lo), rational_near(hi)
    most = DIGITS
    if in_full and first and first != last:
        most = max(most, math.ceil(log10(abs(first)) - log10(last - first)))
    for digits in range(most, _FEWEST_DIGITS - 1, -1):
        if (text := decimal_text(first, digits)) == decimal_text(last, digits):
            return text, text
    return decimal_text(first, _RANGE_DIGITS), decimal_text(last, _RANGE_DIGITS)


def about(*ends: tuple[str, str]) -> Phrase:
    """The range of some `decimals_between`, to stand beside exact numbers."""
    first, last = Math(ends[0][0]), Math(ends[-1][1])
    return ("about ", first) if first == last else ("about ", first, " to ", last)


def about_set(points: ExactSet) -> str | Phrase:
    """Decimals to stand beside a set, if the eye needs them: for its few points, or its ends."""
    listed = points.points(_DECIMAL_POINTS) if points else ()
    shown = (points.minimum, points.maximum) if listed is None else listed
    if all(map(is_short, shown)):
        return ""
    decimals = [decimal_text(x) for x in shown]
    if listed and len(set(decimals)) == len(listed):
        return ("about ", Math(", ".join(decimals)))
    return about((decimals[0], decimals[-1]))


def fitted(text: str, *, compact: bool) -> Math | None:
    """An expression, or None if it is too long for the page."""
    text = with_exponents(text) if compact else text
    return None if compact and len(text) > PAGE_CHARACTERS else Math(text)


def spelled_set(points: ExactSet, *, compact: bool) -> str | Math | None:
    """A set in the notation, or None if it is too long. A set of the user's own is named."""
    if not isinstance(points, Union):
        return str(points)
    entries = sum(piece.count if isinstance(piece, Points) else 1 for piece in points.pieces)
    return None if entries > LISTED else fitted(str(points), compact=compact)


def extent(points: ExactSet) -> Phrase:
    """A set that is too long to spell out, in words."""
    count = points.cardinality()
    size: Phrase = ("infinitely many",) if count is None else (_count(count),)
    if count == 1:
        return ("the point ", rounded(points.minimum))
    return (*size, " points from ", rounded(points.minimum), " to ", rounded(points.maximum))


def _count(count: int) -> str | Math:
    return f"{count:,}" if is_short(Fraction(count)) else rounded(Fraction(count))


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'s' * (count != 1)}"
