"""The limits on a problem as it is stated, and on the workers that solve it.

A limit of one method or one file format stands beside its code. docs/errors.md leads to them all.
"""

DIGITS = 100_000
"""Digits in the numerator or denominator of a constant, a point of a set or ε."""

BITS = (10**DIGITS).bit_length()

VALUE_DIGITS = 2_000_000
"""Digits that a formula may need at one point: its degree times the digits of the point."""

VALUE_BITS = VALUE_DIGITS // DIGITS * BITS

DEGREE = 1_000
"""Degree of a formula in x, or of a sequence's term in n."""

NESTING = 100
"""Levels of brackets, signs and powers."""

FORMULA_LENGTH = 200_000
"""Characters in a formula, or nodes in a sympy expression."""

SET_LENGTH = 50_000_000
"""Characters in the text of a set."""

PIECES = 10_000
"""Intervals, progressions and sequences in one union."""

LISTED_POINTS = 100_000
"""Points that are ever visited one by one: to check Definition 1, or to compare two pieces."""

ITERATED_POINTS = 1_000_000
"""Points taken from an iterator, which might be endless. A collection may hold any number."""

DOMINANCE_POINTS = 2_000
"""Points among which a checker tests dominance, pair by pair."""

THEOREM_5_POINTS = 200
"""Points on which the checker of Theorem 5 tries every pair of probes."""

PROCESSES = 256
"""Workers in the built-in pool of processes."""

WORKERS = 10_000
"""Workers on an executor of the user's."""
