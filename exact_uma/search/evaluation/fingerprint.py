"""Digests that tell callables from others, without calling them.

Two callables with one digest would share a journal, and give a wrong answer. One callable with two
digests costs only a refusal. So whatever might matter is taken in.
"""

import copyreg
import hashlib
import sys
import sysconfig
from collections.abc import Iterable, Iterator, Mapping, MappingView
from contextlib import suppress
from fractions import Fraction
from functools import cache
from pathlib import PurePath
from types import CodeType, FunctionType, MappingProxyType, MethodType, ModuleType
from typing import Any, Literal

from exact_uma.search.evaluation.tallies import names_in, tallied_attributes, tallied_variables

_STANDARD_LIBRARY = PurePath(sysconfig.get_path("stdlib"))
_INSTALLED = frozenset({"site-packages", "dist-packages"})
_IMMUTABLE_TYPE = 1 << 8
"""The flag of the types that are written in C."""


def fingerprints(functions: Iterable[object]) -> list[str]:
    """Each digest also covers the functions before it, so that data they share is read once."""
    walk = _Walk()
    return [walk.digest_after(function) for function in functions]


class _Walk:
    def __init__(self) -> None:
        self._digest = hashlib.sha256()
        self._seen: dict[int, tuple[int, object]] = {}  # the object is held so its id stays its own
        self._names: set[str] = set()
        self._modules: list[tuple[ModuleType, set[str]]] = []  # each with the names taken from it

    def digest_after(self, root: object) -> str:
        pending = [root]
        while pending or (pending := self._named_in_modules()):
            value = pending.pop()
            if (word := _spelling(value)) is None:
                word, parts = self._visit(value)
                pending += parts
            self._digest.update(b"%d %b" % (len(word), word))
        return self._digest.hexdigest()

    def _visit(self, value: object) -> tuple[bytes, list[object]]:
        if id(value) in self._seen:
            return b"seen %d" % self._seen[id(value)][0], []
        if type(value) is not tuple:  # whether equal tuples are one object is an accident
            self._seen[id(value)] = len(self._seen), value
        if isinstance(value, CodeType):
            self._names.update(value.co_names, (c for c in value.co_consts if isinstance(c, str)))
        elif isinstance(value, ModuleType) and _origin(vars(value)) == "user":
            self._modules.append((value, set()))
        parts = _parts(value)
        return f"{type(value).__qualname__} of {len(parts)}".encode(), parts

    def _named_in_modules(self) -> list[object]:
        """Of the user's modules, only the members that some code names are taken in."""
        members: list[object] = []
        for module, taken in self._modules:
            names = (vars(module).keys() & self._names) - taken
            taken |= names
            members += [(name, vars(module)[name]) for name in sorted(names)]
        return members


def _spelling(value: Any) -> bytes | None:
    """None for a value that has parts."""
    kind = type(value)
    if kind is Fraction or kind is int:
        return b"%b %x/%x" % (kind.__name__.encode(), value.numerator, value.denominator)
    if kind is bytes:
        return b"bytes " + hashlib.sha256(value).digest()
    return ascii(value).encode() if kind in (str, float, bool, type(None)) else None


def _parts(value: Any) -> list[object]:
    kind = type(value)
    if kind in (tuple, list) or isinstance(value, MappingView):
        return list(value)
    if kind in (dict, MappingProxyType):
        return list(value.items())
    if kind in (set, frozenset):
        return sorted(value, key=lambda member: _spelling(member) or ascii(member).encode())
    if kind is CodeType:
        return [value.co_code, value.co_consts, value.co_names, value.co_varnames]
    if kind is FunctionType:
        settings = value.__defaults__, value.__kwdefaults__, vars(value)
        return [value.__code__, *settings, *_variables(value)]
    if kind is MethodType:
        return [value.__func__, *_instance(value.__self__, value.__func__)]
    if kind is property:
        return [value.fget]
    if kind in (staticmethod, classmethod):
        return [value.__func__]
    if isinstance(value, ModuleType):
        return [value.__name__]
    if isinstance(value, type):
        return _class(value)
    call = kind.__call__ if callable(value) else None
    return [call if isinstance(call, FunctionType) else None, *_instance(value, call)]


def _variables(function: FunctionType) -> list[tuple[str, object]]:
    code, scope = function.__code__, function.__globals__
    is_fixed = _origin(scope) == "fixed"
    values = {} if is_fixed else {name: scope[name] for name in names_in(code) & scope.keys()}
    for name, cell in zip(code.co_freevars, function.__closure__ or (), strict=True):
        with suppress(ValueError):  # a variable that is not assigned yet
            values[name] = cell.cell_contents
    names = values.keys() - tallied_variables(code, values)
    return [(name, values[name]) for name in sorted(names)]


def _class(kind: type) -> list[object]:
    if not _is_own_class(kind):
        return [kind.__module__, kind.__qualname__]
    members = [  # Python's own entries include line numbers, and caches that it fills later
        (name, member)
        for name, member in vars(kind).items()
        if callable(member) or not name.startswith("__")
    ]
    return [kind.__qualname__, kind.__bases__, *members]


def _instance(value: Any, method: object) -> list[object]:
    kind = type(value)
    if isinstance(value, type):
        return [value]
    if _is_shared_generator(value):
        return []
    bases = kind.__mro__[:-1]
    is_compiled = any("__new__" in vars(base) for base in bases)  # or may be, with hidden state
    if is_compiled or not all(map(_is_own_class, bases)):
        return [kind, *_pickled(value)]
    state: Any = object.__getstate__(value)  # a class's own may leave out what cannot be sent
    members, slots = state if isinstance(state, tuple) else (state, None)
    attributes = {**(members or {}), **(slots or {})}
    names = attributes.keys() - tallied_attributes(method, kind, attributes)
    return [kind, *((name, attributes[name]) for name in sorted(names))]


def _pickled(value: Any) -> list[object]:
    """What pickle would keep of a library's object; failing that, its attributes."""
    with suppress(Exception):  # a lock, an open file, or anything else that cannot be pickled
        reducer = copyreg.dispatch_table.get(type(value))
        recipe = reducer(value) if reducer else value.__reduce_ex__(4)
        if isinstance(recipe, str):
            return [recipe, getattr(value, "__dict__", None)]
        return [list(part) if isinstance(part, Iterator) else part for part in recipe]
    return [getattr(value, "__dict__", None)]


def _is_shared_generator(value: object) -> bool:
    """Those of `random` and NumPy start differently in each process, and SciPy objects hold one."""
    draws = (getattr(sys.modules.get(name), "random", None) for name in ("random", "numpy.random"))
    return any(value is getattr(draw, "__self__", None) for draw in draws)


def _is_own_class(kind: type) -> bool:
    """One made by `exec` or `make_dataclass` names a module of Python's, yet is not found there."""
    scope = getattr(sys.modules.get(kind.__module__), "__dict__", {})
    is_elsewhere = kind.__qualname__.partition(".")[0] not in scope
    return not kind.__flags__ & _IMMUTABLE_TYPE and (is_elsewhere or _origin(scope) == "user")


def _origin(scope: Mapping[str, Any]) -> Literal["user", "installed", "fixed"]:
    """Of a module's variables. Python's and ours are "fixed": they hold no data of the user's."""
    return _origin_of(scope.get("__name__") or "", scope.get("__file__") or "")


@cache
def _origin_of(name: str, file: str) -> Literal["user", "installed", "fixed"]:
    if name == "__main__":  # under a profiler or a test runner, its file is the tool's
        return "user"
    if name in sys.builtin_module_names or name.partition(".")[0] == "exact_uma":
        return "fixed"
    if _INSTALLED.intersection(PurePath(file).parts):
        return "installed"
    return "fixed" if PurePath(file).is_relative_to(_STANDARD_LIBRARY) else "user"
