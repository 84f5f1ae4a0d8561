"""Accept a set in any of the forms that users hold."""

from collections.abc import Iterable, Mapping, Sized
from itertools import islice
from typing import TypeAlias

from exact_uma import limits
from exact_uma.errors import BadSetError, TooLargeError, printable
from exact_uma.numbers import Number, Real, exact_value
from exact_uma.sets.base import CompactSet, ExactSet
from exact_uma.sets.custom import Custom
from exact_uma.sets.notation import parse_set
from exact_uma.sets.pieces import Points
from exact_uma.sets.sequences import sequence_runs
from exact_uma.sets.union import union_of
from exact_uma.syntax.build import constant
from exact_uma.syntax.from_sympy import is_sympy
from exact_uma.syntax.parser import parse_number
from exact_uma.syntax.tree import Variable

SetLike: TypeAlias = str | ExactSet | CompactSet | Iterable[object]

_PROTOCOL = ("minimum", "maximum", "floor", "ceil", "below", "above")


def as_set(source: SetLike) -> ExactSet:
    """An `ExactSet` from text, a `range`, a collection of numbers, a sympy set or a `CompactSet`.

    A list or tuple is its points: `[0, 1]` has two, and `"[0, 1]"` is the interval.
    """
    if isinstance(source, ExactSet):
        return source
    if isinstance(source, str):
        return parse_set(source)
    if isinstance(source, range):
        rising = source if source.step > 0 else source[::-1]
        runs = sequence_runs(Variable(), rising.start, rising.stop, rising.step) if rising else []
        return union_of(runs)
    if is_sympy(source):
        from exact_uma.sets.from_sympy import set_from_sympy

        return set_from_sympy(source)
    if isinstance(source, CompactSet):
        return Custom.whole(source)
    is_partial_protocol = hasattr(source, "below") or hasattr(source, "above")
    if (
        is_partial_protocol
        or not isinstance(source, Iterable)
        or isinstance(source, bytes | Mapping)
    ):
        lacking = ", ".join(name for name in _PROTOCOL if not hasattr(source, name))
        raise BadSetError(
            f"a value of type {printable(type(source).__name__)} is not a set; give text, a range, "
            f"a collection of numbers or a sympy set, or add the missing members ({lacking})"
        )
    points = [_point(item) for item in _bounded(source)]
    return union_of([Points.of(*points)] if points else [])


def _bounded(items: Iterable[object]) -> Iterable[object]:
    if isinstance(items, Sized):
        return items
    taken = list(islice(items, limits.ITERATED_POINTS + 1))
    if len(taken) > limits.ITERATED_POINTS:
        raise TooLargeError(
            f"the iterator gave over {limits.ITERATED_POINTS:,} points and may never end; "
            "pass a list, or describe the set as text"
        )
    return taken


def _point(item: object) -> Number:
    if isinstance(item, str):
        return parse_number(item, BadSetError)
    if isinstance(item, Real):
        return item.simplified()
    try:
        return constant(exact_value(item)).value
    except (TypeError, ValueError) as error:
        raise BadSetError(f"{error}, so it cannot be a point of the set; leave it out") from None
