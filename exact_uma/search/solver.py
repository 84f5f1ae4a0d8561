"""`solve`: from a problem as the user states it to its answer."""

from collections.abc import Iterable, Sequence
from fractions import Fraction

from exact_uma import limits
from exact_uma.errors import BadOptionError, BadSetError, TooLargeError, printable
from exact_uma.numbers import floor_log2
from exact_uma.objectives import Objective, ObjectiveLike, Samples, as_objectives
from exact_uma.search.answer import efficient_set, finding, landmarks_of, weakly_efficient_set
from exact_uma.search.options import positive_eps
from exact_uma.search.plan import Plan
from exact_uma.search.result import Result
from exact_uma.search.rules import Rule
from exact_uma.search.run import run_searches
from exact_uma.sets import ExactSet, SetLike, as_set

DEFAULT_EPS = Fraction(1, 10**12)

_METHODS = ("repaired", "printed")


def solve(
    objectives: ObjectiveLike | Iterable[ObjectiveLike],
    domain: SetLike,
    *,
    eps: Fraction | int | float | str | None = None,
    method: str = "repaired",
    rule: Rule | str | None = None,
    max_steps: int | None = None,
    inexact: bool = False,
) -> Result:
    """Find the efficient and weakly efficient sets of lower unimodal objectives on a compact set.

    Args:
        objectives: One or a list, each a callable on `Fraction`, a formula in x as text, or a
            sympy expression. Each is minimised unless wrapped in `maximize`.
        domain: Text, a `range`, a collection of numbers, a sympy set or a `CompactSet`.
        eps: Each landmark is enclosed within less than eps/2. Without it a finite set is solved
            exactly, and any other with 10⁻¹².
        method: "repaired", or "printed" for the paper's Steps 1–25 as they stand.
        rule: A probe rule from `exact_uma.rules`, its name, or your own.
        max_steps: The steps that each of the two searches may take.
        inexact: Accept floats from callables on any set. The result then certifies nothing.

    Raises:
        UmaError: A refusal, whose `code` tells the kind.
    """
    if not isinstance(method, str) or method not in _METHODS:
        known = " or ".join(_METHODS)
        raise BadOptionError(f"there is no method '{printable(str(method))}'; use {known}")
    plan = Plan.checked(printed=method == "printed", rule=rule, max_steps=max_steps)
    points = as_set(domain)
    if not points:
        raise BadSetError("the set is empty; give it at least one point")
    goals = as_objectives(objectives)
    accuracy = positive_eps(eps) if eps is not None else None if points.is_finite else DEFAULT_EPS
    tolerance = accuracy / 2 if accuracy else Fraction(0)
    if not points.is_finite:
        _require_room(goals, points, tolerance)

    samples = _samples(goals, points, inexact=inexact)
    run = run_searches(samples, points, tolerance, plan)
    found = finding(run.lower), finding(run.upper)
    return Result(
        efficient=efficient_set(points, *found),
        weakly_efficient=weakly_efficient_set(points, *found, as_printed=method == "printed"),
        landmarks=landmarks_of(*found),
        unimodality="proved" if not inexact and _saw_everything(samples, points) else "assumed",
        certified=not inexact,
        evaluations=sum(map(len, samples)),
        method=method,
        eps=accuracy,
        domain=points,
        objectives=tuple(f"{'max' if f.maximized else 'min'}imise {f.name}" for f in goals),
        trace=run.trace,
    )


def _require_room(objectives: Sequence[Objective], domain: ExactSet, tolerance: Fraction) -> None:
    """Refuse now what would grow past the limits on digits during the search."""
    magnitude = floor_log2(max(-domain.minimum, domain.maximum) + 1)
    bits = magnitude + max(0, -floor_log2(tolerance))
    if bits > limits.BITS - 64:
        raise TooLargeError(
            f"the answer would need about {limits.DIGITS:,} digits or more; use a larger eps"
        )
    for objective in objectives:
        if objective.formula:
            objective.formula.require_room(bits)


def _samples(objectives: Sequence[Objective], domain: ExactSet, *, inexact: bool) -> list[Samples]:
    """The objectives with their memories; formulas on a small set are checked at every point."""
    floats = inexact or domain.is_finite
    samples = [Samples(f, floats=floats, lenient=inexact and not f.formula) for f in objectives]
    # On one point no search evaluates anything, yet an objective must be defined there.
    surveyed = [f for f in samples if f.objective.formula or domain.minimum == domain.maximum]
    if surveyed and (points := domain.points(limits.LISTED_POINTS)):
        for f in surveyed:
            f.survey(points)
    return samples


def _saw_everything(samples: Sequence[Samples], domain: ExactSet) -> bool:
    """Whether every objective was held against Definition 1 at every point of the set."""
    return domain.points(min(map(len, samples))) is not None
