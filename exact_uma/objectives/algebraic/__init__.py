"""Definition 1, decided for piecewise-rational formulas. spec/decision.md has the argument."""

from collections.abc import Sequence
from fractions import Fraction
from itertools import pairwise

from exact_uma.objectives.algebraic import refusals
from exact_uma.objectives.algebraic.effort import Effort, require_modest
from exact_uma.objectives.algebraic.isolation import Isolator
from exact_uma.objectives.algebraic.marks import AT
from exact_uma.objectives.algebraic.outline import Outliner, Stop
from exact_uma.objectives.algebraic.partition import closed_span
from exact_uma.objectives.algebraic.root import Point, Root
from exact_uma.objectives.algebraic.splitting import Splitter
from exact_uma.objectives.location import Location, RationalLocation
from exact_uma.objectives.objective import Objective
from exact_uma.sets import ExactSet
from exact_uma.sets.union import Union
from exact_uma.syntax.tree import Apply, Op

__all__ = ["Root", "decide"]


def decide(objective: Objective, domain: ExactSet) -> tuple[Location, Location] | None:
    """The minimisers (u, v); or None, unless the formula is rational and the set built-in.

    Raises:
        NotUnimodalError, UndefinedError: With a witness.
        TooLargeError: The problem is past the limits in `effort`.
    """
    formula = objective.formula
    if not (formula and formula.is_rational and isinstance(domain, Union) and domain.is_rational):
        return None
    lo, hi = domain.minimum, domain.maximum
    assert isinstance(lo, Fraction)
    assert isinstance(hi, Fraction)
    require_modest(formula.tree)
    tree = Apply(Op.NEGATE, (formula.tree,)) if objective.maximized else formula.tree
    isolator = Isolator(Effort())
    pieces = Splitter(isolator).split(tree, closed_span(lo, hi))

    outliner = Outliner(domain, isolator)
    if holes := [mark for span, f in pieces if f is None for mark in outliner.marks(span)]:
        refusals.raise_undefined(objective, domain, holes)
    stops = list(outliner.stops(pieces))
    moves = outliner.moves(stops)
    if (peak := _peak(moves)) is not None:
        _raise_rational_triple(objective, domain, outliner, stops)
        raise refusals.unwritable_triple(objective, [s.mark for s in stops[peak - 1 : peak + 2]])

    u, v = stops[moves.count(-1)], stops[-1 - moves.count(1)]
    if u.mark.side != AT:
        raise refusals.not_attained(objective, u)
    location = _location(u.mark.x)
    return location, location if u is v else _location(v.mark.x)


def _peak(moves: Sequence[int]) -> int | None:
    """The place of a stop at which f is no lower than at either neighbour."""
    return next((i for i, (up, down) in enumerate(pairwise(moves), 1) if up >= 0 >= down), None)


def _raise_rational_triple(
    objective: Objective, domain: Union, outliner: Outliner, stops: Sequence[Stop]
) -> None:
    """Refute f on the rational points of S, unless only an irrational point spoils it."""
    rational = [stop for stop in stops if stop.mark.is_rational]
    if (peak := _peak(outliner.moves(rational))) is not None:
        around = rational[max(0, peak - 2) : peak + 3]
        refusals.raise_triple(objective, domain, [stop.mark for stop in around])


def _location(x: Point) -> Location:
    return RationalLocation(x) if isinstance(x, Fraction) else x
