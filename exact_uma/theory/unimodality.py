"""Definitions 1 and 3, and Remark 2.

Each condition on all pairs x < y is tested on neighbours only, which is enough by transitivity.
"""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import pairwise

from exact_uma.errors import BadOptionError
from exact_uma.numbers import Number, brief
from exact_uma.objectives import ObjectiveLike, Samples
from exact_uma.sets import SetLike
from exact_uma.theory.subject import Minimiser, Minimisers, Objectives, Subject
from exact_uma.theory.verdict import Verdict

Violation = tuple[str, tuple[Number, ...], str]
"""The condition, the points that break it, and how."""


def check_definition_1(
    objective: ObjectiveLike, domain: SetLike, *, minimiser: Minimiser | None = None
) -> Verdict:
    """Whether one function is lower unimodal: (LU1)–(LU4). The witness of success is (u, v)."""
    subject = Subject(objective, domain, None if minimiser is None else [minimiser])
    if len(subject.functions) > 1:
        raise BadOptionError("Definition 1 is about one function; use check_definition_3")
    ((u, v),) = subject.minimisers
    detail = f"u = {brief(u)}, v = {brief(v)}"
    success = Verdict("Definition 1", True, subject.is_listed, detail, {"u": u, "v": v})
    return _first_failure(success, subject, _breaches_of_definition)


def check_definition_3(
    objectives: Objectives, domain: SetLike, *, minimisers: Minimisers = None
) -> Verdict:
    """Whether every objective is lower unimodal."""
    subject = Subject(objectives, domain, minimisers)
    witness = {"minimisers": tuple(subject.minimisers)}
    detail = f"(LU1)-(LU4) for each objective, on {len(subject.points)} points"
    success = Verdict("Definition 3", True, subject.is_listed, detail, witness)
    return _first_failure(success, subject, _breaches_of_definition)


def check_remark_2(
    objectives: Objectives, domain: SetLike, *, minimisers: Minimisers = None
) -> Verdict:
    """Whether each objective never rises up to v, and never falls from u on."""
    subject = Subject(objectives, domain, minimisers)
    witness = {"minimisers": tuple(subject.minimisers)}
    detail = f"both implications, on {len(subject.points)} points"
    success = Verdict("Remark 2", True, subject.is_listed, detail, witness)
    return _first_failure(success, subject, _breaches_of_remark)


def _breaches_of_definition(
    subject: Subject, f: Samples, u: Number, v: Number
) -> Iterator[Violation]:
    if f(u) != f(v):
        yield "LU1", (u, v), "f differs at u and v"
    for x, y in pairwise(subject.points):
        if y <= u and f(x) <= f(y):
            yield "LU2", (x, y), f"f does not fall on its way to u = {brief(u)}"
        if v <= x and f(x) >= f(y):
            yield "LU3", (x, y), f"f does not rise after v = {brief(v)}"
    if u < v and (after := subject.domain.above(u)) < v:
        inside = after if u < after else subject.domain.floor((u + v) / 2)
        yield "LU4", (u, inside, v), "a point of the set lies between u and v"


def _breaches_of_remark(subject: Subject, f: Samples, u: Number, v: Number) -> Iterator[Violation]:
    for x, y in pairwise(subject.points):
        if y <= v and f(x) < f(y):
            yield "the first implication", (x, y), f"f rises before v = {brief(v)}"
        if u <= x and f(x) > f(y):
            yield "the second implication", (x, y), f"f falls after u = {brief(u)}"


def _first_failure(
    success: Verdict,
    subject: Subject,
    breaches: Callable[[Subject, Samples, Number, Number], Iterator[Violation]],
) -> Verdict:
    for f, (u, v) in zip(subject.functions, subject.minimisers, strict=True):
        for condition, points, how in breaches(subject, f, u, v):
            where = ", ".join(map(brief, points))
            return replace(
                success,
                holds=False,
                detail=f"{f.objective} breaks {condition} at {where}: {how}",
                witness={
                    "objective": f.objective.number,
                    "condition": condition,
                    "points": points,
                    "u": u,
                    "v": v,
                },
            )
    return success
