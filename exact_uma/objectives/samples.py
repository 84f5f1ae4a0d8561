"""The values of one objective seen so far: each computed once, and held against Definition 1."""

from bisect import bisect_left
from collections.abc import Sequence

from exact_uma.errors import (
    BadFormulaError,
    NotUnimodalError,
    UndefinedError,
    printable,
)
from exact_uma.numbers import Number, Surd, brief, exact_value, is_rounded_type
from exact_uma.objectives.objective import Objective
from exact_uma.syntax.evaluate import NoValueError


def value_at(objective: Objective, x: Number, *, floats: bool) -> Number:
    """The value to minimise at x: the objective's own, negated if it is maximised."""

    def undefined(cause: str, remedy: str = "leave that point out of the set") -> UndefinedError:
        return UndefinedError(
            f"{objective} has no value at x = {brief(x)}: {cause}; {remedy}",
            {"objective": objective.number, "point": x},
        )

    try:
        raw = objective.function(x)
    except Exception as error:
        if objective.formula is None:
            cause = printable(f"it raised {type(error).__name__}: {error}", 200)
            raise undefined(cause, "make it return a number at every point of the set") from error
        if isinstance(error, ZeroDivisionError):
            raise undefined("it divides by zero") from None
        if isinstance(error, NoValueError):
            raise undefined(str(error), "end it with a branch (value, True)") from None
        raise
    try:
        value = raw if isinstance(raw, Surd) else exact_value(raw)
    except ValueError as error:
        raise undefined(str(error)) from None
    except TypeError as error:
        message = f"{objective} at x = {brief(x)}: {error}; return a Fraction or an int"
        raise BadFormulaError(message, {"objective": objective.number, "point": x}) from None
    if not floats and not isinstance(raw, Surd) and is_rounded_type(raw):
        raise BadFormulaError(
            f"{objective} returned a {type(raw).__name__} at x = {brief(x)}, and on an infinite "
            "set rounding makes false ties that discard the minimiser; compute with Fraction, "
            "or pass inexact=True for an answer that certifies nothing",
            {"objective": objective.number, "point": x},
        )
    return -value if objective.maximized else value


class Samples:
    """An objective with a memory. Calling it gives the value to minimise.

    With `floats` a rounded value counts as exact. Unless `lenient`, values that no lower unimodal
    function could take raise `NotUnimodalError` as soon as they are seen.
    """

    def __init__(self, objective: Objective, *, floats: bool, lenient: bool = False) -> None:
        self.objective = objective
        self._floats = floats
        self._lenient = lenient
        self._values: dict[Number, Number] = {}
        self._ordered: list[tuple[Number, Number]] = []

    def __len__(self) -> int:
        return len(self._values)

    def __call__(self, x: Number) -> Number:
        value = self._values.get(x)
        if value is None:
            value = self._values[x] = value_at(self.objective, x, floats=self._floats)
            place = bisect_left(self._ordered, x, key=lambda sample: sample[0])
            self._ordered.insert(place, (x, value))
            self._check(self._ordered[max(0, place - 2) : place + 3])
        return value

    def survey(self, points: Sequence[Number]) -> None:
        """Evaluate at every point of a finite set, given ascending. This decides Definition 1."""
        assert not self._values, "a survey comes before any other evaluation"
        self._ordered = [(x, value_at(self.objective, x, floats=self._floats)) for x in points]
        self._values = dict(self._ordered)
        self._check(self._ordered)

    def _check(self, samples: Sequence[tuple[Number, Number]]) -> None:
        """Values are lower unimodal exactly when each lies below one of its two neighbours."""
        if self._lenient:
            return
        for left, middle, right in zip(samples, samples[1:], samples[2:], strict=False):
            if middle[1] >= left[1] and middle[1] >= right[1]:
                raise not_unimodal(self.objective, (left, middle, right))


def not_unimodal(objective: Objective, triple: Sequence[tuple[Number, Number]]) -> NotUnimodalError:
    points = tuple(x for x, _ in triple)
    values = tuple(-value if objective.maximized else value for _, value in triple)
    shown = ", ".join(f"f({brief(x)}) = {brief(y)}" for x, y in zip(points, values, strict=True))
    return NotUnimodalError(
        f"{objective} is not unimodal on the set: {shown}, but the middle value would have to be "
        f"{'above' if objective.maximized else 'below'} one of the others; restrict the set to a "
        f"part where it has one {'peak' if objective.maximized else 'valley'} and no plateau",
        {"objective": objective.number, "points": points, "values": values},
    )
