"""What a certificate holds."""

from bisect import bisect_left
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from exact_uma.numbers import Number
from exact_uma.objectives import Objective
from exact_uma.sets import ExactSet

FORMAT = 1
KIND = "certificate"

LANDMARKS = ("u_min", "v_min", "u_max", "v_max")
SETS = ("efficient", "weakly_efficient")
SENSES = ("minimise", "maximise")

RELATIONS = {-1: "<", 0: "=", 1: ">"}
"""How a file writes the sign of f(c) − f(d)."""


class Span(NamedTuple):
    lo: Number
    hi: Number


class Comparison(NamedTuple):
    objective: int
    """Its number, from 1."""
    c: Number
    d: Number
    sign: int
    """The sign of f(c) − f(d), where f is the objective, negated if it is maximised."""


@dataclass(frozen=True)
class Column:
    """A function given by its own value at each point of a finite set, in ascending order."""

    points: Sequence[Number]
    values: Sequence[Number]

    def __call__(self, x: Number) -> Number:
        return self.values[bisect_left(self.points, x)]


@dataclass(frozen=True, kw_only=True)
class Certificate:
    domain: ExactSet
    objectives: Sequence[Objective]
    eps: Fraction | None
    landmarks: Mapping[str, Span]
    sets: Mapping[tuple[str, str], str]
    """The text of each, under keys such as ("efficient", "inner")."""
    comparisons: Sequence[Comparison]


def own_relation(objective: Objective, sign: int) -> str:
    """How the objective's own values compare, given the sign for the function to minimise."""
    return RELATIONS[-sign if objective.maximized else sign]
