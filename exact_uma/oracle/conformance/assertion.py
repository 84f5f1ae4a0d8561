"""The conformance run as one call in a test suite."""

from collections.abc import Iterable
from fractions import Fraction

from exact_uma.oracle.conformance.runner import TIMEOUT_SECONDS, Implementation, run
from exact_uma.oracle.conformance.selection import select
from exact_uma.oracle.conformance.summary import SHOWN_IN_FULL, case_text, summary_text


def assert_conforms(
    implementation: Implementation,
    *,
    flags: Iterable[str] = (),
    without: Iterable[str] = (),
    ids: Iterable[str] = (),
    random: int | None = None,
    seed: int | None = None,
    tolerance: Fraction | float | str = 0,
    timeout: float = TIMEOUT_SECONDS,
    fail_fast: bool = False,
) -> dict[str, int]:
    """Raise `AssertionError`, with the failures, unless something passes and nothing goes wrong.

    `implementation` is a function from a `Problem` to a reply, or a command as a list of words.
    The options are those of `exact-uma conform`. The result counts the cases by their status.
    """
    __tracebackhide__ = True  # pytest then points at the caller
    selection = select(flags, without, ids, random, seed)
    outcome = run(
        implementation, selection, tolerance=tolerance, timeout=timeout, fail_fast=fail_fast
    )
    if not outcome.succeeded:
        wrong = [case for case in outcome.cases if case.is_wrong][:SHOWN_IN_FULL]
        raise AssertionError("\n\n".join([*map(case_text, wrong), summary_text(outcome)]))
    return outcome.counts
