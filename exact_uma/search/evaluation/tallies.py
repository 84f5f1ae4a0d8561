"""Find the counters and logs that a function adds to and never reads. Its values ignore them."""

import dis
from collections.abc import Iterator, Mapping
from functools import lru_cache
from itertools import pairwise
from types import CodeType, FunctionType

_TALLY = (int, float, list, set)  # on other types, `add` and `+=` could mean anything
_ADDERS = ("append", "add")
_VARIABLES = ("LOAD_GLOBAL", "LOAD_DEREF")
_ATTRIBUTES = ("LOAD_ATTR", "LOAD_METHOD")


def names_in(code: CodeType) -> set[str]:
    """The global names and attributes that it mentions."""
    return {name for inner in _nested(code) for name in inner.co_names}


def tallied_variables(code: CodeType, values: Mapping[str, object]) -> set[str]:
    added = _only_added_to(code, _VARIABLES)
    return {name for name in added if isinstance(values.get(name), (*_TALLY, dict))}


def tallied_attributes(method: object, kind: type, values: Mapping[str, object]) -> set[str]:
    """Those of the method's instance that no other method of its class mentions."""
    if not isinstance(method, FunctionType):
        return set()
    added = _only_added_to(method.__code__, _ATTRIBUTES)
    names = {name for name in added if isinstance(values.get(name), _TALLY)}
    for base in kind.__mro__[:-1]:
        for name, member in vars(base).items():
            if name == "__init__" or member is method:
                continue
            if isinstance(member, FunctionType) and not member.__closure__:
                names -= names_in(member.__code__)
            elif not name.startswith("__") and hasattr(member, "__get__"):
                return set()  # a property, or a method that a decorator hides
    return names


@lru_cache(maxsize=256)
def _only_added_to(code: CodeType, loads: tuple[str, ...]) -> set[str]:
    """Names that are loaded only as in `name.append(…)`, `name += …` or `name[…] += …`."""
    added: set[str] = set()
    read: set[str] = set()
    for inner in _nested(code):
        steps = list(dis.get_instructions(inner))
        sums = {_start(step) for step in steps if step.argrepr == "+="} - {None}
        for step, following in pairwise(steps):
            if step.opname in loads:
                is_logged = following.opname in _ATTRIBUTES and following.argval in _ADDERS
                (added if is_logged or _start(step) in sums else read).add(step.argval)
    return added - read


def _start(step: dis.Instruction) -> tuple[int | None, int] | None:
    """Where its expression begins in the source, if Python has kept that."""
    place = step.positions
    return (place.lineno, place.col_offset) if place and place.col_offset is not None else None


def _nested(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _nested(constant)
