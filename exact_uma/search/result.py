"""The answer to a problem."""

from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal, NamedTuple

from exact_uma.numbers.text import number_text, record_repr
from exact_uma.search.records import Step
from exact_uma.sets import ExactSet


@dataclass(frozen=True, repr=False)
class Enclosure:
    """Rationals lo ≤ hi, less than ε/2 apart, between which a landmark lies."""

    lo: Fraction
    hi: Fraction

    __repr__ = record_repr

    @property
    def value(self) -> Fraction | None:
        """The landmark itself, where it is known."""
        return self.lo if self.lo == self.hi else None

    @property
    def value_text(self) -> str | None:
        """`value` in sympy's syntax, at any length."""
        return None if self.value is None else number_text(self.value)


class Landmarks(NamedTuple):
    """The least and greatest of the objectives' minimisers uᵢ ≤ vᵢ: the paper's u̲, v̲, ū, v̄."""

    u_min: Enclosure
    v_min: Enclosure
    u_max: Enclosure
    v_max: Enclosure


@dataclass(frozen=True)
class SetBounds:
    """inner ⊆ the true set ⊆ outer. `estimate` is the paper's EF or WEF, and bounds nothing."""

    inner: ExactSet
    outer: ExactSet
    estimate: ExactSet


@dataclass(frozen=True, kw_only=True, repr=False)
class Result:
    efficient: SetBounds
    weakly_efficient: SetBounds
    landmarks: Landmarks
    unimodality: Literal["proved", "assumed"]
    """If it is assumed and untrue, the rest of the result may be wrong."""
    certified: bool
    """False after `inexact=True`: the result then certifies nothing."""
    evaluations: int
    """Calls of one objective at one point."""
    method: str
    eps: Fraction | None
    """None where a finite set was solved exactly."""
    domain: ExactSet = field(repr=False)
    objectives: tuple[str, ...] = field(repr=False)
    """Each objective in words, such as "minimise x^2"."""
    trace: tuple[Step, ...] = field(repr=False)
    """Every step, in the order taken."""

    __repr__ = record_repr

    @property
    def status(self) -> Literal["exact", "enclosed"]:
        known = all(landmark.value is not None for landmark in self.landmarks)
        return "exact" if known else "enclosed"
