"""Certified digits of a transcendental minimiser, beside mpmath's uncertified ones."""

from fractions import Fraction
from functools import partial
from typing import Any

import mpmath

from benchmarks.harness import Table, duration, ratio, timed, verdict
from exact_uma import solve

FORMULA, DOMAIN = "exp(x) + x^2 - 3*x", "[0, 1]"
TARGET_DIGITS, TARGET_RATIO = 1_000, 3


def findroot(digits: int) -> Any:
    """mpmath is given the derivative and a start, and proves nothing."""
    with mpmath.workdps(digits):
        return mpmath.findroot(lambda x: mpmath.exp(x) + 2 * x - 3, 0.5)


def run() -> list[Table]:
    rows = []
    for digits in (100, TARGET_DIGITS, 10_000):
        eps = Fraction(1, 10**digits)
        peer_time, root = timed(partial(findroot, digits), repeats=9)
        for method in ("repaired", "algebraic"):
            time, result = timed(partial(solve, FORMULA, DOMAIN, eps=eps, method=method), repeats=9)
            assert result.unimodality == "proved"
            assert abs(result.landmarks.u_min.lo - root.man * Fraction(2) ** root.exp) < 2 * eps
            target = verdict(time <= TARGET_RATIO * peer_time) if digits == TARGET_DIGITS else ""
            times = duration(time), duration(peer_time), ratio(time / peer_time)
            rows.append([f"{digits:,}", method, *times, target])
    title = f"Digits of the minimiser of {FORMULA} (mpmath's backend: {mpmath.libmp.BACKEND})"
    header = ["Digits", "Method", "Ours", "mpmath.findroot", "Ratio", f"At most {TARGET_RATIO}×"]
    return [Table(title, header, rows)]
