"""Run the lower and the upper search to their ends."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from exact_uma.objectives import Samples
from exact_uma.search.driver import Search
from exact_uma.search.plan import Plan
from exact_uma.search.printed import run_printed
from exact_uma.search.records import Bracket, Side, Step
from exact_uma.search.repaired import run_repaired
from exact_uma.sets import ExactSet


class Run(NamedTuple):
    lower: Bracket
    upper: Bracket
    trace: tuple[Step, ...]


def run_searches(
    samples: Sequence[Samples], domain: ExactSet, tolerance: Fraction, plan: Plan
) -> Run:
    lower, upper = (
        Search(Bracket(domain=domain, side=side, tolerance=tolerance), samples, plan.max_steps)
        for side in Side
    )
    trace = (run_printed if plan.printed else run_repaired)(lower, upper, plan.rule)
    return Run(lower.bracket, upper.bracket, tuple(trace))
