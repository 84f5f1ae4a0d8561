"""From two finished searches to the landmarks and the sets, by Theorem 4."""

from fractions import Fraction
from typing import NamedTuple

from exact_uma.numbers import Number, floor_log2, round_down, round_up
from exact_uma.search.records import Bracket
from exact_uma.search.result import Enclosure, Landmarks, SetBounds
from exact_uma.sets import ExactSet


class Finding(NamedTuple):
    """One search's enclosures and estimates of its two landmarks."""

    u_enclosure: Enclosure
    v_enclosure: Enclosure
    u: Fraction
    v: Fraction


def finding(bracket: Bracket) -> Finding:
    step = bracket.previous
    estimates = (step.u, step.v) if step else (bracket.a, bracket.a)
    u, v = sorted(_rational(bracket, x, upward=False) for x in estimates)
    if step and step.exact:
        return Finding(Enclosure(u, u), Enclosure(v, v), u, v)
    lo, hi = _rational(bracket, bracket.a, upward=False), _rational(bracket, bracket.b, upward=True)
    return Finding(Enclosure(lo, hi), Enclosure(lo, hi), u, v)


def _rational(bracket: Bracket, x: Number, *, upward: bool) -> Fraction:
    """x, or for a surd a rational point of S so near it that the bracket stays narrow enough."""
    if isinstance(x, Fraction):
        return x
    width = bracket.width
    grain = floor_log2(min(width, bracket.tolerance - width)) - 4
    domain = bracket.domain
    point = domain.floor(round_up(x, grain)) if upward else domain.ceil(round_down(x, grain))
    assert isinstance(point, Fraction), "a rational rounds to a rational point of S"
    return point


def landmarks_of(lower: Finding, upper: Finding) -> Landmarks:
    return Landmarks(lower.u_enclosure, lower.v_enclosure, upper.u_enclosure, upper.v_enclosure)


def efficient_set(domain: ExactSet, lower: Finding, upper: Finding) -> SetBounds:
    """Eff lies between `v_min` and `u_max`, whichever is the smaller. EF is Step 24's."""
    los = lower.v_enclosure.lo, upper.u_enclosure.lo
    his = lower.v_enclosure.hi, upper.u_enclosure.hi
    return SetBounds(
        inner=domain.restrict(min(his), max(los)),
        outer=domain.restrict(min(los), max(his)),
        estimate=domain.restrict(*sorted((lower.v, upper.u))),
    )


def weakly_efficient_set(
    domain: ExactSet, lower: Finding, upper: Finding, *, as_printed: bool
) -> SetBounds:
    """WEff runs from `u_min` to `v_max`.

    Step 23's WEF is empty when the estimates cross. The repair spans all four, so EF ⊆ WEF.
    """
    span = (lower.u, upper.v) if as_printed else (min(lower.u, upper.u), max(lower.v, upper.v))
    return SetBounds(
        inner=domain.restrict(lower.u_enclosure.hi, upper.v_enclosure.lo),
        outer=domain.restrict(lower.u_enclosure.lo, upper.v_enclosure.hi),
        estimate=domain.restrict(*span),
    )
