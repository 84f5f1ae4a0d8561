"""Numbers as text. `str` refuses integers of over 4,300 digits, so FLINT does the conversion."""

import dataclasses
from fractions import Fraction
from typing import Any

from flint import fmpz

from exact_uma.numbers.surd import Number, Surd

_BRIEF_DIGITS = 40


def number_text(x: Number | int) -> str:
    """x in full: `p`, `p/q`, or sympy's syntax for a surd."""
    if isinstance(x, Surd):
        return repr(x)
    numerator = str(fmpz(x.numerator))
    return numerator if x.denominator == 1 else f"{numerator}/{fmpz(x.denominator)}"


def brief(x: Number | int) -> str:
    """x for a message, with the middle of any very long integer left out."""
    return "/".join(
        part if len(part) <= _BRIEF_DIGITS else f"{part[:10]}...({len(part)} digits)...{part[-6:]}"
        for part in number_text(x).split("/")
    )


def record_repr(record: Any) -> str:
    """A `repr` for a dataclass whose numbers may be too long for `Fraction`'s own."""

    def shown(value: object) -> str:
        return brief(value) if isinstance(value, Fraction | Surd) else repr(value)

    fields = (field.name for field in dataclasses.fields(record) if field.repr)
    members = ", ".join(f"{name}={shown(getattr(record, name))}" for name in fields)
    return f"{type(record).__name__}({members})"
