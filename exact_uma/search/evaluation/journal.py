"""A record of evaluations from which a run resumes. spec/journal.md gives the format."""

import json
import os
import re
import zlib
from codecs import BOM_UTF8, BOM_UTF16_BE, BOM_UTF16_LE
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from fractions import Fraction
from pathlib import Path
from typing import Any

from flint import fmpq

from exact_uma.errors import BadFileError, UmaError, printable
from exact_uma.numbers import Number, Surd, from_flint, number_text
from exact_uma.objectives import Objective
from exact_uma.objectives.formula_text import formula_text
from exact_uma.search.evaluation.fingerprint import fingerprints
from exact_uma.search.problem import Problem
from exact_uma.sets import ExactSet, parse_set
from exact_uma.syntax.parser import parse_formula
from exact_uma.syntax.tree import Node

FORMAT = 1
_OPENING = b'{"journal": "exact-uma", '
_RATIONAL = re.compile("-?[0-9]+(/[1-9][0-9]*)?")

_EARLIER: dict[tuple[str, ...], set[tuple[str, ...]]] = {}
"""The digests that callables had before this process's runs changed them, as by filling a cache."""


def header_of(
    objectives: Sequence[Objective], domain: ExactSet, *, inexact: bool, callables: list[str]
) -> dict[str, Any]:
    """The first line of this problem's journal. `callables` identifies those without a formula."""
    return {
        "journal": "exact-uma",
        "format": FORMAT,
        "set": str(domain),
        "objectives": [
            {
                "maximized": f.maximized,
                "formula": f.formula and formula_text(f.formula.tree, f.name),
            }
            for f in objectives
        ],
        "inexact": inexact,
        "callables": callables,
    }


@contextmanager
def open_journal(
    path: str | os.PathLike[str], problem: Problem, *, trusted: bool
) -> Iterator["Journal"]:
    """The journal of one run. What the callables change in themselves meanwhile is forgiven."""
    objectives = [f.objective for f in problem.samples]
    before = _digests(objectives)
    header = header_of(objectives, problem.domain, inexact=problem.inexact, callables=before)
    journal = Journal()
    journal.attach(path, header, trusted=trusted)
    try:
        yield journal
    finally:
        after = tuple(_digests(objectives))
        _EARLIER.setdefault(after, set()).update(_known_as(before))


def _digests(objectives: Sequence[Objective]) -> list[str]:
    return fingerprints(f.function for f in objectives if not f.formula)


def _known_as(digests: Sequence[str]) -> set[tuple[str, ...]]:
    return {tuple(digests), *_EARLIER.get(tuple(digests), ())}


class Journal:
    """Values by objective and point. With a path, each reaches the disk before it is used."""

    def __init__(self) -> None:
        self._values: dict[tuple[int, str], tuple[Number, ...]] = {}
        self._path: Path | None = None
        self._first_line = b""

    def attach(
        self, path: str | os.PathLike[str], header: dict[str, Any], *, trusted: bool
    ) -> None:
        """Start the file, or take in what it holds. A file that is refused is left as it was."""
        self._path = Path(path).absolute()  # an objective may change the working directory
        with self._touching_file():
            if self._path.exists() and not self._path.is_file():
                raise self._refusal("is not a regular file", "choose another path")
            content = self._path.read_bytes() if self._path.exists() else b""
            if content.startswith((BOM_UTF16_LE, BOM_UTF16_BE)):
                raise self._refusal("is UTF-16 text", "if it is a journal, save it as UTF-8")
            if not _OPENING.startswith(content.removeprefix(BOM_UTF8)[: len(_OPENING)]):
                raise self._refusal("is not a journal", "choose another path")
            *lines, torn = content.split(b"\n")
            if lines:
                self._require_same_problem(self._parsed(lines[0], 1), header, trusted=trusted)
                self._first_line = lines[0] + b"\n"
            for number, line in enumerate(lines[1:], 2):
                if line.strip():  # deleting a damaged line may leave a blank one
                    self._take(self._parsed(line, number), number)
            if torn:  # the run was killed in the middle of this line
                os.truncate(self._path, len(content) - len(torn))
        if not lines:
            self._append(header)

    def recall(self, number: int, x: Number) -> tuple[Number, ...]:
        """What the call of that objective gave at x; nothing if it is not recorded."""
        return self._values.get((number, number_text(x)), ())

    def record(self, number: int, point: Number, values: tuple[Number, ...]) -> None:
        x = number_text(point)
        if self._path and all(isinstance(value, Fraction | Surd) for value in values):
            entry = {"objective": number, "x": x, "values": list(map(_encoded, values))}
            self._append({**entry, "crc": _checksum(entry)})
        self._values[number, x] = values

    def _append(self, entry: dict[str, Any]) -> None:
        assert self._path is not None
        line = json.dumps(entry).encode() + b"\n"
        with self._touching_file(), self._path.open("a+b") as file:
            file.seek(0)
            if file.readline() != self._first_line:  # it may now be another problem's
                raise self._refusal("was removed or replaced while in use", "give each run its own")
            file.write(line)
            file.flush()
            os.fsync(file.fileno())
        self._first_line = self._first_line or line

    def _parsed(self, line: bytes, number: int) -> dict[str, Any]:
        try:
            entry = json.loads(line)
        except (ValueError, RecursionError):
            entry = None
        if not isinstance(entry, dict):
            raise self._damaged(number)
        return entry

    def _require_same_problem(
        self, found: dict[str, Any], header: dict[str, Any], *, trusted: bool
    ) -> None:
        if found.get("format") != FORMAT:
            raise self._refusal("is in a format that this release does not know", "upgrade it")
        for member in ("set", "objectives", "inexact"):
            if not _agree(member, found.get(member), header[member]):
                raise self._refusal(
                    f"is from another problem ('{member}' differs)", "use a new one"
                )
        known = [list(digests) for digests in _known_as(header["callables"])]
        if not trusted and found.get("callables") not in known:
            raise self._refusal(
                "is from another problem (the code or the data of a callable differs)",
                "use a new one, or pass trust_journal=True if the recorded values still hold",
            )

    def _take(self, entry: dict[str, Any], number: int) -> None:
        try:
            if entry.pop("crc") != _checksum(entry):
                raise self._damaged(number)
            self._values[entry["objective"], entry["x"]] = tuple(map(_decoded, entry["values"]))
        except (KeyError, TypeError, ValueError):
            raise self._damaged(number) from None

    def _damaged(self, number: int) -> BadFileError:
        remedy = "use a new one" if number == 1 else "delete that line to evaluate its point again"
        return self._refusal(f"is damaged at line {number}", remedy)

    def _refusal(self, cause: str, remedy: str) -> BadFileError:
        return BadFileError(f"the journal '{printable(str(self._path), 200)}' {cause}; {remedy}")

    @contextmanager
    def _touching_file(self) -> Iterator[None]:
        try:
            yield
        except OSError as error:
            raise self._refusal(f"cannot be used: {error.strerror}", "check its path") from None


def _agree(member: str, found: Any, wanted: Any) -> bool:
    """Sets and formulas may be spelled in another way, by the user or by a later release."""
    try:
        return bool(found == wanted or _meaning(member, found) == _meaning(member, wanted))
    except (UmaError, KeyError, TypeError):
        return False


def _meaning(member: str, value: Any) -> object:
    if member == "set" and isinstance(value, str):
        return parse_set(value)
    if member == "objectives":
        return [(f["maximized"], f["formula"] and _tree(f["formula"])) for f in value]
    return value


def _tree(text: object) -> Node:
    return parse_formula(str(text), BadFileError)


def _checksum(entry: dict[str, Any]) -> int:
    return zlib.crc32(json.dumps([entry["objective"], entry["x"], entry["values"]]).encode())


def _encoded(value: Number) -> str | list[str]:
    if isinstance(value, Surd):
        return [number_text(value.rational), number_text(value.radical)]
    return number_text(value)


def _decoded(value: Any) -> Number:
    return Surd(*map(_rational, value)) if isinstance(value, list) else _rational(value)


def _rational(text: str) -> Fraction:
    if not _RATIONAL.fullmatch(text):
        raise ValueError("not a rational")
    return from_flint(fmpq(text))
