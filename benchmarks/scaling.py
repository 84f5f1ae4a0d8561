"""The search's own cost: beside a cheap objective, and as the set and the objectives grow."""

import random
import tracemalloc
from collections.abc import Callable
from fractions import Fraction
from functools import partial

from benchmarks.harness import Table, duration, ratio, timed, verdict
from exact_uma import solve

Function = Callable[[Fraction], Fraction]


def quadratic(centre: Fraction) -> Function:
    linear, constant = -2 * centre, centre * centre
    return lambda x: x * x + linear * x + constant


def overhead() -> list[object]:
    f = quadratic(Fraction(1, 3))
    probes: list[Fraction] = []

    def noting(x: Fraction) -> Fraction:
        probes.append(x)
        return f(x)

    solve(noting, "[0, 1]")
    whole, _ = timed(lambda: solve(f, "[0, 1]"), 50)
    inside, _ = timed(lambda: list(map(f, probes)), 50)
    own = whole - inside
    what = f"Overhead over the time in a `Fraction` quadratic, {len(probes)} evaluations"
    return [
        what,
        duration(inside),
        duration(own),
        ratio(own / inside),
        "2×",
        verdict(own <= 2 * inside),
    ]


def peak_bytes(points: int) -> int:
    tracemalloc.start()
    solve([quadratic(Fraction(points * share, 7)) for share in (2, 5)], range(points))
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def memory() -> list[object]:
    """Only the trace grows, with log |S|. Flat is read as 4× at most for 10¹² times the points."""
    _, small, large = map(peak_bytes, (10**6, 10**6, 10**18))  # the first run fills caches
    sizes = [f"{size / 1000:.0f} kB" for size in (small, large)]
    what = "Peak memory, from 10⁶ to 10¹⁸ points"
    return [what, *sizes, ratio(large / small), "4×", verdict(large <= 4 * small)]


def objectives() -> list[object]:
    draws = random.Random(0)
    goals = [quadratic(Fraction(draws.randrange(10**9))) for _ in range(10_000)]
    few, many = (timed(partial(solve, goals[:m], range(10**9)), 3)[0] for m in (1000, 10_000))
    what = "Time, from 1,000 to 10,000 objectives"
    return [
        what,
        duration(few),
        duration(many),
        ratio(many / few),
        "12×",
        verdict(many <= 12 * few),
    ]


def run() -> list[Table]:
    header = ["Measure", "Base", "Against it", "Ratio", "Target", ""]
    return [Table("Scaling", header, [overhead(), memory(), objectives()])]
