"""A digest of a callable that tells it from another, without calling it."""

import dis
import hashlib
import inspect
from collections.abc import Iterator, Mapping
from contextlib import suppress
from fractions import Fraction
from functools import partial
from itertools import pairwise
from numbers import Number
from types import CodeType, FunctionType, MethodType

from exact_uma.numbers import number_text

_DEPTH = 6
_ASSIGNMENTS = frozenset({"STORE_DEREF", "STORE_GLOBAL", "STORE_ATTR"})
_LOADS = frozenset({"LOAD_DEREF", "LOAD_GLOBAL", "LOAD_ATTR"})
_MUTATORS = frozenset({"append", "add", "extend", "update", "insert", "setdefault", "pop"})


def fingerprint(function: object) -> str:
    """It covers the code and the data that the code reads.

    It leaves out what the code visibly changes, such as a counter or a log of its calls.
    """
    digest = hashlib.sha256()
    for word in _words(function, _DEPTH):
        digest.update(word.encode("utf-8", "backslashreplace") + b"\0")
    return digest.hexdigest()


def _words(value: object, depth: int) -> Iterator[str]:
    yield type(value).__qualname__
    if isinstance(value, int | Fraction):
        yield number_text(value)
    elif isinstance(value, Number | str | bytes | range):
        yield repr(value)
    elif isinstance(value, set | frozenset):
        yield from sorted("".join(_words(member, depth - 1)) for member in value)
    elif depth > 0:
        for part in _parts(value):
            yield from _words(part, depth - (not isinstance(value, tuple | CodeType)))


def _parts(value: object) -> list[object]:
    if isinstance(value, tuple | list):
        return list(value)
    if isinstance(value, Mapping):
        return list(value.items())
    if isinstance(value, CodeType):
        return [value.co_code, value.co_consts, value.co_names]
    if isinstance(value, FunctionType):
        return [value.__code__, value.__defaults__, value.__kwdefaults__, *_read_by(value)]
    if isinstance(value, partial):
        return [value.func, value.args, value.keywords]
    if isinstance(value, MethodType):
        return [value.__func__, *_state(value.__self__, value.__func__)]
    if inspect.ismodule(value) or inspect.isclass(value) or inspect.isbuiltin(value):
        return [value.__name__]
    if hasattr(value, "tolist"):  # an array
        return [value.tolist()]
    call = type(value).__call__ if callable(value) else None
    return [call, *_state(value, call)]


def _read_by(function: FunctionType) -> list[object]:
    code = function.__code__
    names = {name for inner in _nested(code) for name in inner.co_names}
    values = {name: function.__globals__[name] for name in names & function.__globals__.keys()}
    for name, cell in zip(code.co_freevars, function.__closure__ or (), strict=True):
        with suppress(ValueError):  # a variable that is not assigned yet
            values[name] = cell.cell_contents
    return [values[name] for name in sorted(values.keys() - _changed_by(function))]


def _state(owner: object, method: object) -> list[object]:
    changed = _changed_by(method)
    members = getattr(owner, "__dict__", {})
    return [(name, members[name]) for name in sorted(members) if name not in changed]


def _changed_by(function: object) -> set[str]:
    """Names that it assigns, assigns an item of, or calls a method such as `append` on."""
    changed = set()
    for code in _nested(function.__code__) if isinstance(function, FunctionType) else ():
        name_at: dict[object, str] = {}  # the last name of the dotted chain that starts at a place
        for before, now in pairwise(dis.get_instructions(code)):
            place = now.positions and (now.positions.lineno, now.positions.col_offset)
            if now.opname in _ASSIGNMENTS:
                changed.add(str(now.argval))
            elif now.opname == "STORE_SUBSCR":
                changed.add(name_at.get(place, ""))
            elif now.opname in ("LOAD_ATTR", "LOAD_METHOD") and now.argval in _MUTATORS:
                changed.add(str(before.argval))
            elif now.opname in _LOADS:
                name_at[place] = str(now.argval)
    return changed


def _nested(code: CodeType) -> Iterator[CodeType]:
    yield code
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _nested(constant)
