"""Numbers as text, at any length."""

import dataclasses
import re
from fractions import Fraction
from typing import Any

from exact_uma.errors import printable
from exact_uma.numbers.balls import precision
from exact_uma.numbers.number import Number, to_ball
from exact_uma.numbers.rational import rational_text
from exact_uma.numbers.real import Real

_LONG_INTEGER = re.compile("[0-9]{41,}")


def number_text(x: Number | int) -> str:
    """x in full: `p`, `p/q`, or sympy's syntax for an irrational."""
    return rational_text(x) if isinstance(x, Fraction | int) else repr(x)


def brief(x: Number | int) -> str:
    """x for a message, with the middle of any very long integer left out."""
    return _LONG_INTEGER.sub(
        lambda match: f"{match[0][:10]}...({len(match[0])} digits)...{match[0][-6:]}",
        number_text(x),
    )


def with_decimals(x: Number) -> str:
    """`brief`, followed for a `Real` by its first digits, since its size is not plain to see."""
    if not isinstance(x, Real):
        return brief(x)
    with precision(64):
        value = to_ball(x)
        text = printable(brief(x), 100)
        return f"{text} ≈ {value.str(15, radius=False)}" if value.rel_accuracy_bits() > 52 else text


def record_repr(record: Any) -> str:
    """A `repr` for a dataclass whose numbers may be too long for `Fraction`'s own."""

    def shown(value: object) -> str:
        return brief(value) if isinstance(value, Number) else repr(value)

    fields = (field.name for field in dataclasses.fields(record) if field.repr)
    members = ", ".join(f"{name}={shown(getattr(record, name))}" for name in fields)
    return f"{type(record).__name__}({members})"
