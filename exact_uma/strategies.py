"""Hypothesis strategies for compact sets, and for problems whose answers are known by construction.

Use them to test any unimodal search. They need the extra: `pip install ".[hypothesis]"`.
"""

from collections.abc import Collection
from dataclasses import dataclass
from fractions import Fraction
from typing import NamedTuple

from exact_uma.errors import BadOptionError, install_hint
from exact_uma.numbers import Number
from exact_uma.sets import ExactSet, parse_set

try:
    from hypothesis import strategies as st
except ModuleNotFoundError as error:
    raise ModuleNotFoundError(
        f"exact_uma.strategies needs Hypothesis; {install_hint('hypothesis', 'hypothesis')}",
        name=error.name,
    ) from error

__all__ = ["KINDS", "Instance", "Valley", "compact_sets", "instances"]

KINDS = ("points", "progression", "interval", "geometric", "power_law")
"""The kinds of piece from which sets are made."""

_MOST_PIECES = 3


@dataclass(frozen=True)
class _Slope:
    """jump + steepness·distance^power, at a positive distance from the bottom of a valley."""

    jump: Fraction
    steepness: Fraction
    power: int

    def at(self, distance: Number) -> Number:
        return self.jump + self.steepness * distance**self.power

    def formula(self, distance: str) -> str:
        return f"{self.jump} + {self.steepness}*({distance})^{self.power}"


@dataclass(frozen=True)
class Valley:
    """A function that is least from u to v, and strictly monotone on either side. Call it."""

    u: Fraction
    v: Fraction
    _bottom: Fraction
    _left: _Slope
    _right: _Slope

    def __call__(self, x: Number) -> Number:
        if x < self.u:
            return self._bottom + self._left.at(self.u - x)
        return self._bottom + self._right.at(x - self.v) if x > self.v else self._bottom

    @property
    def formula(self) -> str:
        """The same function as text."""
        left, right = self._left.formula(f"{self.u} - x"), self._right.formula(f"x - ({self.v})")
        branches = f"({left}, x < {self.u}), ({right}, x > {self.v}), (0, True)"
        return f"{self._bottom} + Piecewise({branches})"


@dataclass(frozen=True)
class Instance:
    """Lower unimodal objectives on a set."""

    objectives: tuple[Valley, ...]
    domain: ExactSet

    @property
    def minimisers(self) -> tuple[tuple[Fraction, Fraction], ...]:
        """Each objective's (u, v), as the checkers of `exact_uma.theory` take them."""
        return tuple((f.u, f.v) for f in self.objectives)

    @property
    def landmarks(self) -> tuple[Fraction, Fraction, Fraction, Fraction]:
        """`u_min`, `v_min`, `u_max`, `v_max`."""
        us, vs = zip(*self.minimisers, strict=True)
        return min(us), min(vs), max(us), max(vs)


class _Piece(NamedTuple):
    text: str
    notable: list[Fraction]
    """Some of its points, among them its ends and its limit."""


def compact_sets(
    *, kinds: Collection[str] = KINDS, small: bool = False
) -> st.SearchStrategy[ExactSet]:
    """Unions of one to three pieces of the given kinds, which often overlap or interleave.

    Sequences rise, fall or alternate. With `small` a set has at most 40 points, so that brute force
    can check it; there are then no intervals, and sequences are cut short.
    """
    return _unions(kinds, small).map(lambda union: parse_set(union.text))


def instances(
    *,
    kinds: Collection[str] = KINDS,
    small: bool = False,
    min_objectives: int = 1,
    max_objectives: int = 6,
) -> st.SearchStrategy[Instance]:
    """Problems on `compact_sets`.

    Minimisers fall on ends, edges of gaps, limit points and inner points. Objectives have tied
    neighbours, jumps, corners and flat bottoms.
    """
    if not 1 <= min_objectives <= max_objectives:
        raise BadOptionError("the numbers of objectives must satisfy 1 <= min <= max")

    def on(union: _Piece) -> st.SearchStrategy[Instance]:
        domain = parse_set(union.text)
        valleys = _valleys(domain, union.notable)
        objectives = st.lists(valleys, min_size=min_objectives, max_size=max_objectives)
        return objectives.map(lambda members: Instance(tuple(members), domain))

    return _unions(kinds, small).flatmap(on)


_places = st.builds(Fraction, st.integers(-8, 8), st.sampled_from([1, 2, 3, 4]))
_lengths = st.builds(Fraction, st.integers(1, 6), st.sampled_from([1, 2, 3, 4]))
_slopes = st.builds(
    _Slope, st.just(Fraction(0)) | _lengths, _lengths, st.sampled_from([1, 2, 3, 10])
)


@st.composite
def _valleys(draw: st.DrawFn, domain: ExactSet, notable: list[Fraction]) -> Valley:
    u = v = draw(st.sampled_from(notable))
    if draw(st.booleans()):  # tie it with a neighbour, if it has one on that side
        if draw(st.booleans()) and u < domain.maximum:
            v = _rational(domain.above(u))
        elif domain.minimum < v:
            u = _rational(domain.below(v))
    left = draw(_slopes)
    # Equal slopes make ties between distant points likely.
    return Valley(u, v, draw(_places), left, draw(st.just(left) | _slopes))


def _rational(x: Number) -> Fraction:
    assert isinstance(x, Fraction)
    return x


def _unions(kinds: Collection[str], small: bool) -> st.SearchStrategy[_Piece]:
    makers = {
        "points": _points(),
        "progression": _progressions(small),
        "interval": _intervals(),
        "geometric": _sequences(small, geometric=True),
        "power_law": _sequences(small, geometric=False),
    }
    usable = [
        makers[kind] for kind in KINDS if kind in kinds and not (small and kind == "interval")
    ]
    if not usable or not set(kinds) <= set(KINDS):
        raise BadOptionError(f"choose kinds from {', '.join(KINDS)}; a small set has no interval")
    return st.lists(st.one_of(usable), min_size=1, max_size=_MOST_PIECES).map(
        lambda pieces: _Piece(
            " | ".join(piece.text for piece in pieces),
            [x for piece in pieces for x in piece.notable],
        )
    )


@st.composite
def _points(draw: st.DrawFn) -> _Piece:
    points = draw(st.lists(_places, min_size=1, max_size=8, unique=True))
    return _Piece(f"{{{', '.join(map(str, points))}}}", points)


@st.composite
def _intervals(draw: st.DrawFn) -> _Piece:
    lo, length = draw(_places), draw(_lengths)
    inner = draw(st.lists(st.fractions(0, 1, max_denominator=50), max_size=3))
    return _Piece(f"[{lo}, {lo + length}]", [lo, lo + length, *(lo + t * length for t in inner)])


@st.composite
def _progressions(draw: st.DrawFn, small: bool) -> _Piece:
    first, step = draw(_places), draw(_lengths)
    last = draw(st.integers(1, 12) if small else st.integers(1, 12) | st.integers(1, 10**30))
    indices = [0, last, *draw(st.lists(st.integers(0, last), max_size=4))]
    return _Piece(
        f"{first}..{first + last * step} step {step}", [first + n * step for n in indices]
    )


@st.composite
def _sequences(draw: st.DrawFn, small: bool, *, geometric: bool) -> _Piece:
    limit, scale = draw(_places), draw(_lengths) * draw(st.sampled_from([1, -1]))
    sign = draw(st.sampled_from([1, -1]))  # −1 alternates
    first = draw(st.integers(1, 3))
    last = first + draw(st.integers(1, 11)) if small else 60
    indices = [first, first + 1, last, *draw(st.lists(st.integers(first, last), max_size=4))]
    if geometric:
        ratio = sign * draw(st.sampled_from([Fraction(1, 2), Fraction(1, 3), Fraction(3, 4)]))
        decay, decays = f"({ratio})^n", [ratio**n for n in indices]
    else:
        shift = draw(st.sampled_from([Fraction(0), Fraction(1), Fraction(1, 2)]))
        power = draw(st.integers(1, 3))
        decay = f"({sign})^n/(n + {shift})^{power}"
        decays = [sign**n / (n + shift) ** power for n in indices]
    span = f"{first} <= n <= {last}" if small else f"n >= {first}"
    text = f"{{{limit} + ({scale})*{decay} : {span}}} | {{{limit}}}"
    return _Piece(text, [limit, *(limit + scale * decay for decay in decays)])
