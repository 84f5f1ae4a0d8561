"""Numbers as text. `str` refuses integers of over 4,300 digits, so FLINT does the conversion."""

import dataclasses
import re
from fractions import Fraction
from typing import Any

from flint import fmpz

from exact_uma.numbers.surd import Number, Surd

_LONG_INTEGER = re.compile("[0-9]{41,}")


def number_text(x: Number | int) -> str:
    """x in full: `p`, `p/q`, or sympy's syntax for a surd."""
    if isinstance(x, Surd):
        return repr(x)
    numerator = str(fmpz(x.numerator))
    return numerator if x.denominator == 1 else f"{numerator}/{fmpz(x.denominator)}"


def brief(x: Number | int) -> str:
    """x for a message, with the middle of any very long integer left out."""
    return _LONG_INTEGER.sub(
        lambda match: f"{match[0][:10]}...({len(match[0])} digits)...{match[0][-6:]}",
        number_text(x),
    )


def record_repr(record: Any) -> str:
    """A `repr` for a dataclass whose numbers may be too long for `Fraction`'s own."""

    def shown(value: object) -> str:
        return brief(value) if isinstance(value, Fraction | Surd) else repr(value)

    fields = (field.name for field in dataclasses.fields(record) if field.repr)
    members = ", ".join(f"{name}={shown(getattr(record, name))}" for name in fields)
    return f"{type(record).__name__}({members})"
