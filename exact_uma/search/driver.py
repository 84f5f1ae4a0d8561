"""What both algorithms need to run one search: its state, its trace, and the evaluating."""

from collections.abc import Sequence
from dataclasses import replace

from exact_uma import limits
from exact_uma.errors import BadOptionError, BudgetError, UmaError, printable
from exact_uma.numbers import Number, Surd, brief, exact_value, is_rounded_type
from exact_uma.objectives import Samples
from exact_uma.search.records import Bracket, Step
from exact_uma.search.rules import Rule, Targets
from exact_uma.search.step import Comparison, probes, repaired_step

PATIENCE = 256
"""Steps within which a rule must halve the bracket."""


class Search:
    """One side's search in progress."""

    def __init__(
        self, start: Bracket, objectives: Sequence[Samples], max_steps: int | None
    ) -> None:
        self.bracket = start
        self.objectives = objectives
        self.max_steps = max_steps
        self.steps: list[Step] = []

    def compare(self, c: Number, d: Number) -> Comparison:
        return Comparison.of(c, d, {f.objective.number: f.sign(c, d) for f in self.objectives})

    def record(self, step: Step) -> None:
        self.steps.append(step)
        self.bracket = replace(self.bracket, previous=step)

    def advance(self, targets: Targets, rule: str) -> None:
        """Take one repaired step."""
        if self.is_out_of_steps():
            raise self.gave_up(f"has not stopped after {len(self.steps)} steps", "raise max_steps")
        comparison = self.compare(*probes(self.bracket, *targets))
        self.record(repaired_step(self.bracket, comparison, rule))

    def ask(self, rule: Rule) -> Targets | None:
        """The rule's targets, checked; None if it has no two to offer."""
        bracket, name = self.bracket, rule_name(rule)
        try:
            reply = rule(bracket)
            if reply is None:
                return None
            p, q = map(_target, reply)
        except UmaError:
            raise
        except Exception as error:
            raise BadOptionError(
                f"the rule {name} failed at step {bracket.number} with "
                f"{printable(f'{type(error).__name__}: {error}', 200)}; "
                "it must give two exact numbers, or None"
            ) from error
        if not bracket.a <= p <= q <= bracket.b:
            raise BadOptionError(
                f"the rule {name} gave the targets {brief(p)} and {brief(q)}; they must ascend "
                f"within the bracket [{brief(bracket.a)}, {brief(bracket.b)}]"
            )
        return None if p == q else (p, q)

    def is_out_of_steps(self) -> bool:
        return self.max_steps is not None and len(self.steps) >= self.max_steps

    def has_stalled(self) -> bool:
        """Whether the last `PATIENCE` steps halved neither the width nor the number of points.

        A search through few enough points to list never stalls: each step discards one.
        """
        if not self.steps or len(self.steps) % PATIENCE:
            return False
        then, now = self.steps[-PATIENCE], self.bracket
        if 2 * now.width <= then.b - then.a:
            return False
        if not now.remaining.is_finite:
            return True
        earlier = now.domain.restrict(then.a, then.b)
        if not earlier.is_finite:
            return False
        count = now.remaining.cardinality() or 0
        return count > limits.LISTED_POINTS and 2 * count > (earlier.cardinality() or 0)

    def gave_up(self, cause: str, remedy: str) -> BudgetError:
        bracket = self.bracket
        return BudgetError(
            f"the {bracket.side} search {cause}, and its bracket is still "
            f"[{brief(bracket.a)}, {brief(bracket.b)}]; {remedy}",
            {"side": bracket.side, "steps": len(self.steps), "a": bracket.a, "b": bracket.b},
        )


def rule_name(rule: Rule) -> str:
    return printable(str(getattr(rule, "__name__", type(rule).__name__)))


def _target(value: object) -> Number:
    if isinstance(value, Surd):
        return value
    if is_rounded_type(value):
        raise TypeError(f"a {type(value).__name__} is not exact")
    return exact_value(value)
