"""One call of a user's function, in a form that can travel to a worker."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any, Protocol, TypeGuard, TypeVar

from exact_uma.numbers import Number, brief
from exact_uma.objectives import Objective
from exact_uma.objectives.samples import value_at

T = TypeVar("T")


@dataclass(frozen=True)
class Job:
    objective: Objective
    x: Number
    floats: bool
    may_spread: bool
    """Whether the function may return all the objectives at once."""

    def __call__(self) -> tuple[Number, ...]:
        """The values to minimise: one, unless the function returned several."""
        if not self.may_spread:
            return (self._value(self.objective),)
        returned: list[object] = []

        def first(x: Number) -> object:
            raw = self.objective.function(x)
            returned.extend(raw if _is_vector(raw) else [raw])
            return returned[0]

        values = [self._value(replace(self.objective, function=first))]
        for index, raw in enumerate(returned[1:], 1):
            values.append(self._value(answering(component(self.objective, index), raw)))
        return tuple(values)

    def _value(self, objective: Objective) -> Number:
        return value_at(objective, self.x, floats=self.floats)

    def __str__(self) -> str:
        return f"{self.objective} at x = {brief(self.x)}"


class Backend(Protocol):
    def __call__(self, jobs: Sequence[Callable[[], T]], /) -> Iterator[tuple[int, T]]:
        """Do the jobs, and give each one's position and outcome as it completes."""


def in_turn(jobs: Sequence[Callable[[], T]]) -> Iterator[tuple[int, T]]:
    return ((position, job()) for position, job in enumerate(jobs))


def component(whole: Objective, index: int) -> Objective:
    """One of the objectives that a function returns together."""
    function: Callable[[Any], Any] = whole.function
    return replace(
        whole,
        number=index + 1,
        name=f"{whole.name}[{index}]",
        function=lambda x: function(x)[index],
    )


def answering(objective: Objective, value: object) -> Objective:
    """A stand-in through which a value that is already known meets the checks of `value_at`."""
    return replace(objective, function=lambda _: value)


def _is_vector(raw: Any) -> TypeGuard[Iterable[object]]:
    is_array = getattr(raw, "ndim", 0) == 1
    return (is_array or isinstance(raw, tuple | list)) and len(raw) > 0
