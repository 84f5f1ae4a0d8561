"""Give a user's own set the full interface, and check each of its replies."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import cached_property
from itertools import islice, pairwise
from typing import Any

from exact_uma import limits
from exact_uma.errors import BadSetError, TooLargeError, UmaError, UndecidedError, printable
from exact_uma.numbers import Number, Real, Surd, brief, exact_value, is_rounded_type, number_text
from exact_uma.sets.base import CompactSet, ExactSet
from exact_uma.sets.pieces import Points
from exact_uma.sets.union import union_of

_COUNTED_BY_WALKING = 1_000
_SPELLED_OUT = 20
_NEAR = Fraction(1, 2**256)


class Custom(ExactSet):
    """The points of a user's set from one of them, `minimum`, to another, `maximum`."""

    def __init__(self, source: CompactSet, minimum: Number, maximum: Number) -> None:
        self._source = source
        self._minimum, self._maximum = minimum, maximum

    @classmethod
    def whole(cls, source: CompactSet) -> Custom:
        minimum = _number(source, "minimum", lambda: source.minimum)
        maximum = _number(source, "maximum", lambda: source.maximum)
        if minimum > maximum:
            raise BadSetError(f"the minimum of {_name(source)} is greater than its maximum")
        return cls(source, minimum, maximum)

    @property
    def minimum(self) -> Number:
        return self._minimum

    @property
    def maximum(self) -> Number:
        return self._maximum

    def __bool__(self) -> bool:
        return True

    def _ask(self, query: str, x: Number, lo: Number, hi: Number) -> Number:
        if isinstance(x, Real):
            return self._ask_around(query, x)
        call = f"{query}({brief(x)})"
        reply = _number(self._source, call, lambda: getattr(self._source, query)(x))
        if not lo <= reply <= hi or (isinstance(reply, Surd) and reply != x):
            raise BadSetError(
                f"{_name(self._source)}.{call} gave {brief(reply)}, but must give a rational "
                f"from {brief(lo)} to {brief(hi)}"
            )
        return reply

    def _ask_around(self, query: str, x: Real) -> Number:
        """Users' sets know no `Real`. Queries are monotone, so equal replies around x serve."""
        around = x.enclose(_NEAR)
        if self.minimum < around[0] and around[1] < self.maximum:
            left, right = (getattr(self, query)(end) for end in around)
            if isinstance(left, Fraction) and left == right:
                return left
        raise UndecidedError(
            f"{_name(self._source)} has points too near the irrational {brief(x)} to tell whether "
            "that is one of them; ask about a rational"
        )

    def floor(self, x: Number | int) -> Number:
        if isinstance(x, Number) and self.minimum <= x <= self.maximum:
            return self._ask("floor", x, self.minimum, x)
        return super().floor(x)

    def ceil(self, x: Number | int) -> Number:
        if isinstance(x, Number) and self.minimum <= x <= self.maximum:
            return self._ask("ceil", x, x, self.maximum)
        return super().ceil(x)

    def _has(self, x: Number) -> bool:
        return self.floor(x) == x

    def _below(self, x: Number) -> Number:
        return self._ask("below", x, self.minimum, x)

    def _above(self, x: Number) -> Number:
        return self._ask("above", x, x, self.maximum)

    def _restrict(self, a: Number, b: Number) -> ExactSet:
        if a > self.maximum or b < self.minimum or self.ceil(a) > b:
            return union_of([])
        return Custom(self._source, self.ceil(a), self.floor(b))

    def _walk(self) -> Iterator[Number]:
        """The points in turn, ending early where a limit point shows that they are infinite."""
        x = self.minimum
        yield x
        if x < self.maximum == self._below(self.maximum):
            return
        while x < self.maximum and (following := self._above(x)) != x:
            x = following
            yield x

    def points(self, at_most: int) -> tuple[Number, ...] | None:
        if at_most > _COUNTED_BY_WALKING and not self.is_finite:
            return None
        walked = tuple(islice(self._walk(), at_most))
        return walked if walked[-1:] == (self.maximum,) else None

    def cardinality(self) -> int | None:
        if hasattr(self._source, "cardinality"):
            count = _reply(self._source, "cardinality", lambda: self._optional("cardinality"))
            if count is None or (isinstance(count, int) and count > 0):
                return count
            raise BadSetError(f"{_name(self._source)}.cardinality must give a positive int or None")
        walked = tuple(islice(self._walk(), _COUNTED_BY_WALKING))
        if walked[-1] == self.maximum:
            return len(walked)
        if len(walked) < _COUNTED_BY_WALKING:
            return None
        raise self._needs("cardinality", _COUNTED_BY_WALKING)

    @cached_property
    def is_finite(self) -> bool:
        try:
            return self.cardinality() is not None
        except TooLargeError:
            return False

    def gap(self) -> Number | None:
        if self.minimum == self.maximum:
            return None
        if hasattr(self._source, "gap"):
            return _number(self._source, "gap", lambda: self._optional("gap"))
        if self.cardinality() is None:
            return Fraction(0)
        points = self.points(limits.LISTED_POINTS)
        if points is None:
            raise self._needs("gap", limits.LISTED_POINTS)
        return min(y - x for x, y in pairwise(points))

    def nth(self, index: int) -> Number:
        if not 0 <= index < self._finite_cardinality():
            raise IndexError("the set has no point with that index")
        a, b = self.minimum, self.maximum
        while a < b:
            left = Custom(self._source, self.minimum, self.floor((a + b) / 2))
            if left._finite_cardinality() > index:
                b = left.maximum
            else:
                a = self._above(left.maximum)
        return a

    def to_sympy(self) -> Any:
        return self._listed().to_sympy()

    def __hash__(self) -> int:
        return hash((self.minimum, self.maximum))

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, ExactSet):
            return NotImplemented
        if not other or (self.minimum, self.maximum) != (other.minimum, other.maximum):
            return False
        return (
            isinstance(other, Custom) and other._source == self._source
        ) or other == self._listed()

    def __repr__(self) -> str:
        if self.points(_SPELLED_OUT):
            return str(self._listed())
        return (
            f"{_name(self._source)} from {number_text(self.minimum)} to {number_text(self.maximum)}"
        )

    def _listed(self) -> ExactSet:
        points = self.points(limits.LISTED_POINTS)
        if points is None:
            raise TooLargeError(f"{_name(self._source)} has too many points to list; restrict it")
        return union_of([Points.of(*points)])

    def _optional(self, method: str) -> object:
        return getattr(self._source, method)(self.minimum, self.maximum)

    def _needs(self, method: str, limit: int) -> TooLargeError:
        return TooLargeError(
            f"{_name(self._source)} has over {limit:,} points here; give it a method {method}(a, b)"
        )


def _name(source: object) -> str:
    return printable(type(source).__name__)


def _reply(source: object, query: str, ask: Callable[[], object]) -> object:
    try:
        return ask()
    except UmaError:
        raise
    except Exception as error:
        cause = printable(f"{type(error).__name__}: {error}", 200)
        raise BadSetError(f"{_name(source)}.{query} raised {cause}") from error


def _number(source: object, query: str, ask: Callable[[], object]) -> Number:
    reply = _reply(source, query, ask)
    if isinstance(reply, Surd):
        return reply
    if is_rounded_type(reply) or isinstance(reply, bool):
        raise BadSetError(
            f"{_name(source)}.{query} gave a {type(reply).__name__}; give a Fraction or an int"
        )
    return exact_value(reply)
