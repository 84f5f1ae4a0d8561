"""The strategies reach every kind of case that they promise."""

import pytest
from hypothesis import Phase, find, given, settings

from exact_uma import BadOptionError
from exact_uma.strategies import compact_sets, instances


def is_limit_point(domain, x):
    return (x < domain.maximum and domain.above(x) == x) or (
        x > domain.minimum and domain.below(x) == x
    )


def some(condition):
    return lambda instance: any(condition(instance.domain, f) for f in instance.objectives)


CASES = {
    "tied neighbours": ({}, some(lambda s, f: f.u < f.v)),
    "an end": ({}, some(lambda s, f: s.minimum < s.maximum == f.u)),
    "a limit point": ({"kinds": ["power_law"]}, some(lambda s, f: is_limit_point(s, f.u))),
    "a gap's edge": (
        {"kinds": ["interval"]},
        some(lambda s, f: f.u < s.maximum and s.above(f.u) > f.u),
    ),
    "a jump": (
        {"kinds": ["interval"]},
        some(lambda s, f: (f(f.v + (s.maximum - f.v) / 10**9) - f(f.v)) * 10 > 1),
    ),
    "one objective": ({}, lambda instance: len(instance.objectives) == 1),
    "six objectives": ({}, lambda instance: len(instance.objectives) == 6),
    "a huge set": (
        {"kinds": ["progression"]},
        lambda instance: instance.domain.cardinality() > 2**53,
    ),
}


@pytest.mark.parametrize("case", CASES)
def test_a_case_is_reached(case):
    options, condition = CASES[case]
    quick = settings(max_examples=1000, phases=[Phase.generate])
    assert condition(find(instances(**options), condition, settings=quick))


@given(compact_sets(small=True))
def test_small_sets_are_small(domain):
    assert 1 <= len(domain) <= 40


@pytest.mark.parametrize(
    "options", [{"kinds": ["disc"]}, {"kinds": ["interval"], "small": True}, {"min_objectives": 0}]
)
def test_bad_options_are_refused(options):
    with pytest.raises(BadOptionError):
        instances(**options)
