"""Exact numbers: rationals of any length, and the field ℚ(√5) of the golden section."""

from exact_uma.numbers.convert import exact_value, is_rounded_type
from exact_uma.numbers.rational import from_flint, to_flint
from exact_uma.numbers.surd import (
    Number,
    Surd,
    bit_size,
    distance,
    floor_log2,
    round_down,
    round_up,
    to_ball,
)
from exact_uma.numbers.text import brief, number_text

__all__ = [
    "Number",
    "Surd",
    "bit_size",
    "brief",
    "distance",
    "exact_value",
    "floor_log2",
    "from_flint",
    "is_rounded_type",
    "number_text",
    "round_down",
    "round_up",
    "to_ball",
    "to_flint",
]
