from fractions import Fraction as F
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from exact_uma import Surd, TooLargeError, as_set, parse_set
from tests.sets.described import finite_sets, places, terms


def assert_neighbours(domain, points, x):
    assert (x in domain) == (x in points)
    for query, outermost, candidates in [
        (domain.floor, max, [p for p in points if p <= x]),
        (domain.below, max, [p for p in points if p < x]),
        (domain.ceil, min, [p for p in points if p >= x]),
        (domain.above, min, [p for p in points if p > x]),
    ]:
        if candidates:
            assert query(x) == outermost(candidates)
        else:
            with pytest.raises(ValueError, match="no point"):
                query(x)


@given(finite_sets, st.data())
def test_a_finite_union_answers_as_its_list_of_points_does(described, data):
    text, points = described
    domain = parse_set(text)
    near = st.sampled_from(points)
    targets = places | near | near.map(lambda x: x + Surd(F(0), F(1, 1000)))
    assert_neighbours(domain, points, data.draw(targets))
    a, b = data.draw(targets), data.draw(targets)
    for part, listed in (
        (domain, points),
        (domain.restrict(a, b), [p for p in points if a <= p <= b]),
    ):
        assert list(part) == listed
        assert part.cardinality() == len(listed)
        assert part.gap() == min((y - x for x, y in pairwise(listed)), default=None)
        assert part.points(len(listed)) == tuple(listed)
    index = data.draw(st.integers(0, len(points) - 1))
    assert domain.nth(index) == points[index]
    assert domain.points(len(points) - 1) is None
    assert (domain.minimum, domain.maximum) == (points[0], points[-1])


@given(terms(), st.integers(1, 40), st.sampled_from([0, 1, -1]))
def test_an_infinite_sequence_answers_as_its_first_terms_do(described, n, nudge):
    text, term, limit = described
    domain = parse_set(f"{{{text} : n >= 1}} | {{{limit}}}")
    x = term(n) + nudge * (term(n) - limit) / 1000
    assert_neighbours(domain, {limit, *map(term, range(1, 60))}, x)
    assert (domain.cardinality(), domain.gap()) == (None, 0)
    if term(50) > limit or term(51) > limit:
        assert domain.above(limit) == limit
    if term(50) < limit or term(51) < limit:
        assert domain.below(limit) == limit


@given(finite_sets, st.lists(st.tuples(places, places), min_size=1, max_size=3), places)
def test_intervals_absorb_what_they_cover(described, ends, x):
    text, points = described
    spans = [sorted(pair) for pair in ends]
    domain = parse_set(" | ".join([text, *(f"[{lo}, {hi}]" for lo, hi in spans)]))
    lefts = [p for p in points if p < x] + [min(hi, x) for lo, hi in spans if lo < x]
    rights = [p for p in points if p > x] + [max(lo, x) for lo, hi in spans if hi > x]
    assert (x in domain) == (x in points or any(lo <= x <= hi for lo, hi in spans))
    assert not lefts or domain.below(x) == max(lefts)
    assert not rights or domain.above(x) == min(rights)
    assert all(p in domain for p in points)


def test_far_terms_are_reached_without_a_walk():
    assert parse_set("0..10^30").floor(F(10**29 * 2 + 1, 2)) == 10**29
    assert parse_set("{1/n} | {0}").below(F(1, 10**5000)) == F(1, 10**5000 + 1)
    assert parse_set("{3 - 1/n^2} | {3}").ceil(3 - F(1, 10**60 + 1)) == 3 - F(1, (10**30 + 1) ** 2)
    assert parse_set("{(-1/3)^n} | {0}").above(F(-1, 3**20001)) == F(-1, 3**20003)
    assert parse_set("{(1 - 1e-30)^n} | {0}").below(1) == 1 - F(1, 10**30)


@pytest.mark.parametrize(
    ("text", "count", "gap"),
    [
        ("0..10^30", 10**30 + 1, 1),
        # Multiples of 2, 3 or 5: 22 in every 30, and zero.
        ("0..3e30 step 2 | 0..3e30 step 3 | 0..3e30 step 5", 22 * 10**29 + 1, 1),
        ("0..10^30 | 1/3..10^30 + 1/3", 2 * 10**30 + 2, F(1, 3)),
        # Coprime denominators share only the ends, and come as close as 1 over their product.
        ("0..1 step 1e-20 | 0..1 step 1/3^40", 10**20 + 3**40, F(1, 10**20 * 3**40)),
        ("{1/n : 1 <= n <= 1e20} | {1/n^2 : 1 <= n <= 1e10}", 10**20, F(1, 10**40 - 10**20)),
        (
            "{1/n : 1 <= n <= 1e20} | {1/(2*n) : 1 <= n <= 1e20}",
            15 * 10**19,
            F(1, 2 * 10**40 - 2 * 10**20),
        ),
        ("{1/2^n : 0 <= n <= 100} | 0..1 step 1/2^90", 2**90 + 11, F(1, 2**100)),
    ],
)
def test_huge_unions_are_counted_and_measured_without_a_walk(text, count, gap):
    domain = parse_set(text)
    assert (domain.cardinality(), domain.gap()) == (count, gap)


def test_the_nth_point_of_a_huge_union():
    # 0, 2, 3, 4 and then the same in every six.
    assert parse_set("0..6e20 step 2 | 0..6e20 step 3").nth(4 * 10**19 + 2) == 6 * 10**19 + 3


def test_a_count_as_hard_as_factoring_is_refused_but_the_set_still_answers():
    domain = parse_set("{1/n : 1 <= n <= 1e30} | 0..1 step 1e-30")
    for question in (domain.cardinality, domain.gap):
        with pytest.raises(TooLargeError, match="interleave"):
            question()
    assert domain.above(F(1, 3)) == F(10**30 + 2, 3 * 10**30)


def test_a_term_past_the_limit_on_digits_is_refused():
    with pytest.raises(TooLargeError, match="digits"):
        parse_set("{(1 - 1e-30)^n} | {0}").floor(F(1, 2))


def test_python_collections():
    assert list(as_set(range(10, 0, -3))) == [1, 4, 7, 10]
    assert as_set(range(-(10**30), 10**30, 2)).cardinality() == 10**30
    assert list(as_set([2, 0.5, "1/3", F(2)])) == [F(1, 3), F(1, 2), 2]
    assert list(as_set(n * n for n in range(3))) == [0, 1, 4]
    assert not as_set(range(0))
    assert "0" not in as_set([0])


def test_an_infinite_set_cannot_be_listed():
    for mistake in (list, len):
        with pytest.raises(TypeError, match="infinite"):
            mistake(parse_set("[0, 1]"))
