"""The values of the objectives that a picture shows."""

from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction
from typing import NamedTuple

from exact_uma.errors import UmaError
from exact_uma.numbers import Number, to_ball
from exact_uma.objectives import Objective
from exact_uma.objectives.samples import Samples, value_at
from exact_uma.report.drawing.views import View, distinct
from exact_uma.report.layout import rational_near

DRAWN = 8
"""The most objectives in one picture."""

_PROBES = 500
_LARGEST_EXPONENT = 100_000


class Graph(NamedTuple):
    """An objective's own values at some ascending points."""

    objective: Objective
    free: bool
    """Whether it could be evaluated anywhere. If not, nothing is known between the points."""
    points: list[Number]
    values: list[Fraction]


def chosen(samples: Sequence[Samples]) -> list[Samples]:
    """All the objectives, or the most evaluated ones, and among equals an even spread."""
    stride = max(1, len(samples) // DRAWN)
    ranked = sorted(samples, key=lambda f: (-len(f), (f.objective.number - 1) % stride))
    return sorted(ranked[:DRAWN], key=lambda f: f.objective.number)


def graph_of(samples: Samples, view: View, *, evaluate: bool) -> Graph:
    objective = samples.objective
    free = evaluate or objective.formula is not None
    points = view.points
    if not free:
        seen = [x for x, _ in samples.seen() if x in view.domain]
        points = distinct(
            [*(x for x in points if x in samples), *seen[:: 1 + len(seen) // _PROBES]]
        )
    graph = Graph(objective, free, [], [])
    for x in points:
        with suppress(UmaError):  # a point without a value is left out
            value = samples(x) if x in samples else value_at(objective, x, floats=True)
            if (near := _drawable(value)) is not None:
                graph.points.append(x)
                graph.values.append(-near if objective.maximized else near)
    return graph


def _drawable(value: Number) -> Fraction | None:
    """A rational near the value, unless that would be too long to write down, like exp(10^30)."""
    if isinstance(value, Fraction):
        return value
    size = abs(to_ball(value))
    largest = to_ball(Fraction(2)) ** _LARGEST_EXPONENT
    if size * largest < 1:
        return Fraction(0)
    return rational_near(value) if size < largest else None
