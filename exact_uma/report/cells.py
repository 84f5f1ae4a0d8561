"""Numbers and sets as cells: in full for a terminal, and `compact` where they must fit a page."""

import re
from fractions import Fraction

from exact_uma.numbers import Number, number_text
from exact_uma.report.document import Math, Phrase
from exact_uma.report.layout import decimal_text
from exact_uma.sets import ExactSet
from exact_uma.sets.pieces import Points
from exact_uma.sets.union import Union

LISTED = 200
"""The loose points and pieces of a set that are ever spelled out."""
PAGE_CHARACTERS = 90
"""The longest expression in a compact cell."""

_SHORT_FRACTION = 9
_SHORT_INTEGER = 15
_ROUND_INTEGER = re.compile(r"\b([0-9]*[1-9])(0{9,})\b(?!\^)")


def is_short(x: Number) -> bool:
    """Whether x can be taken in at a glance, and so needs no decimals."""
    if not isinstance(x, Fraction):
        return False
    return len(number_text(x)) <= (_SHORT_INTEGER if x.denominator == 1 else _SHORT_FRACTION)


def with_exponents(text: str) -> str:
    """The same numbers, with 3e29 for a 3 and 29 zeros."""
    return _ROUND_INTEGER.sub(lambda match: f"{match[1]}e{len(match[2])}", text)


def rounded(x: Number, digits: int = 15) -> Math:
    """x if it is short, and otherwise its decimals, marked as such."""
    exact = with_exponents(number_text(x))
    if is_short(x) or (isinstance(x, Fraction) and len(exact) <= _SHORT_FRACTION):
        return Math(exact)
    return Math(f"~{decimal_text(x, digits)}")


def about(*ends: Number) -> str | Phrase:
    """Decimals to stand beside a number, or beside a range, if the eye needs them."""
    if all(map(is_short, ends)):
        return ""
    first, *last = map(Math, dict.fromkeys(map(decimal_text, ends)))
    return ("about ", first, " to ", *last) if last else ("about ", first)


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
