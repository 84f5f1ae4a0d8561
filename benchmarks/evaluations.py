"""Calls of callables, counted from outside: the default search against §4.2 as printed."""

import random
from collections.abc import Callable, Sequence
from contextlib import suppress
from fractions import Fraction

from benchmarks.harness import Table, verdict
from exact_uma import UndefinedError, solve

POINTS = 10**9
INSTANCES = 20


def calls(centres: Sequence[Fraction], domain: range | str, method: str) -> int:
    count = 0

    def valley(centre: Fraction) -> Callable[[Fraction], Fraction]:
        def objective(x: Fraction) -> Fraction:
            nonlocal count
            count += 1
            return abs(x - centre)

        return objective

    with suppress(UndefinedError):  # E1 can end the printed algorithm at its last step
        solve([valley(centre) for centre in centres], domain, method=method)
    return count


def row(objectives: int, domain: range | str, budget: int) -> list[object]:
    draws = random.Random(objectives)
    unit = Fraction(1) if isinstance(domain, range) else Fraction(1, POINTS)
    instances = [
        [unit * Fraction(draws.randrange(3 * (POINTS - 1)), 3) for _ in range(objectives)]
        for _ in range(INSTANCES)
    ]
    ours = max(calls(centres, domain, "repaired") for centres in instances)
    printed = calls(instances[0], domain, "printed")
    where = "10⁹ points" if isinstance(domain, range) else f"{domain}, ε = 10⁻¹²"
    return [
        f"{objectives:,}",
        where,
        f"{printed:,}",
        f"{ours:,}",
        f"{budget:,}",
        verdict(ours <= budget),
    ]


def run() -> list[Table]:
    problems: list[tuple[int, range | str, int]] = [
        (1, range(POINTS), 43),
        (2, range(POINTS), 90),
        (1000, range(POINTS), 5500),
        (1, "[0, 1]", 61),
    ]
    header = ["Objectives", "Set", "As printed", f"Default, most of {INSTANCES}", "Budget", ""]
    return [Table("Evaluations", header, [row(*problem) for problem in problems])]
