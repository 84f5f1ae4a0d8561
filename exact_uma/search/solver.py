"""`solve`: from a problem as the user states it to its answer."""

from collections.abc import Iterable
from fractions import Fraction

from exact_uma.errors import BadOptionError, UndecidedError, printable
from exact_uma.objectives import ObjectiveLike
from exact_uma.objectives.decide import establish
from exact_uma.search.answer import closed_answer, searched_answer
from exact_uma.search.enumeration import enumerated_answer, offering_enumeration
from exact_uma.search.plan import Plan
from exact_uma.search.problem import Problem
from exact_uma.search.result import Result
from exact_uma.search.rules import Rule
from exact_uma.search.run import run_searches
from exact_uma.sets import SetLike

METHODS = ("repaired", "printed", "algebraic", "enumerate")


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
        method: "repaired"; "printed", for the paper's Steps 1–25 as they stand; "algebraic", for
            closed forms without a search; or "enumerate", for any objectives on a finite set.
        rule: A probe rule from `exact_uma.rules`, its name, or your own.
        max_steps: The steps that each of the two searches may take.
        inexact: Accept floats from callables on any set. The result then certifies nothing.

    Raises:
        UmaError: A refusal, whose `code` tells the kind.
    """
    _check_method(method, rule=rule, max_steps=max_steps)
    plan = Plan.checked(printed=method == "printed", rule=rule, max_steps=max_steps)
    problem = Problem.checked(objectives, domain, eps=eps, method=method, inexact=inexact)
    if method == "enumerate":
        return enumerated_answer(problem)
    with offering_enumeration(problem.domain):
        if method == "algebraic":
            _prove(problem)
            return closed_answer(problem)
        for f in problem.samples:
            establish(f, problem.domain)
        run = run_searches(problem.samples, problem.domain, problem.tolerance, plan)
    return searched_answer(problem, run)


def _check_method(method: object, **search_options: object) -> None:
    if not isinstance(method, str) or method not in METHODS:
        known = f"{', '.join(METHODS[:-1])} or {METHODS[-1]}"
        raise BadOptionError(f"there is no method '{printable(str(method))}'; use {known}")
    given = [name for name, value in search_options.items() if value is not None]
    if given and method in ("algebraic", "enumerate"):
        raise BadOptionError(f"the method {method} runs no search; leave out {given[0]}")


def _prove(problem: Problem) -> None:
    for f in problem.samples:
        if not f.objective.formula:
            raise BadOptionError(
                f"the method algebraic needs formulas, and {f.objective} is a callable; "
                "give it as text or a sympy expression, or use the default method"
            )
    for f in problem.samples:
        if not establish(f, problem.domain, insist=True):
            raise UndecidedError(
                f"{f.objective} could not be proved unimodal on this set, so it has no closed "
                "form; use the default method, which assumes unimodality",
                {"objective": f.objective.number},
            )
