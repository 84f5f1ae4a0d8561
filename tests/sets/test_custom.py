from fractions import Fraction as F
from itertools import pairwise, product

import pytest

from exact_uma import BadSetError, CompactSet, TooLargeError, as_set, parse_set, solve
from examples.cantor import CantorSet, main


class Squares:
    """0, 1, 4, …, top², by listing."""

    minimum = 0

    def __init__(self, top):
        self.squares = [n * n for n in range(top + 1)]
        self.maximum = top * top

    def floor(self, x):
        return max(p for p in self.squares if p <= x)

    def ceil(self, x):
        return min(p for p in self.squares if p >= x)

    def below(self, x):
        return max(p for p in self.squares if p < x)

    def above(self, x):
        return min(p for p in self.squares if p > x)


def test_the_cantor_set_has_the_gaps_of_its_construction():
    cantor = as_set(CantorSet())
    starts = sorted(
        sum(F(d, 3**i) for i, d in enumerate(ds, 1)) for ds in product((0, 2), repeat=4)
    )
    for start, right in pairwise(starts):
        left = start + F(1, 81)
        inside = (left + 2 * right) / 3
        assert (cantor.floor(inside), cantor.ceil(inside)) == (left, right)
        assert (cantor.below(right), cantor.above(left)) == (left, right)
        assert (cantor.below(left), cantor.above(right)) == (left, right)
    assert cantor.below(F(1, 4)) == F(1, 4) == cantor.above(F(1, 4))
    assert (cantor.cardinality(), cantor.gap()) == (None, 0)
    assert list(cantor.restrict(F(1, 3), F(2, 3))) == [F(1, 3), F(2, 3)]
    assert not cantor.restrict(F(2, 5), F(3, 5))


@pytest.mark.parametrize("rule", [None, "golden", "fibonacci", "section"])
def test_solving_on_the_cantor_set(rule):
    result = solve(["abs(x - 1/2)", "(x - 3/4)^2"], CantorSet(), rule=rule)
    u_min, v_min, u_max, _ = result.landmarks
    assert (u_min.value, v_min.value) == (F(1, 3), F(2, 3))
    assert u_max.lo <= F(3, 4) <= u_max.hi < u_max.lo + F(1, 2 * 10**12)
    assert F(1, 3) in result.weakly_efficient.inner
    assert F(1, 3) not in result.efficient.outer
    assert F(2, 3) in result.efficient.inner


def test_the_example_runs(capsys):
    main()
    assert "v_min in [2/3, 2/3]" in capsys.readouterr().out


@pytest.mark.parametrize("method", ["repaired", "printed"])
def test_a_finite_custom_set_is_solved_exactly(method):
    result = solve(["abs(x - 13/2)", "abs(x - 34)"], Squares(12), method=method)
    assert list(result.efficient.outer) == [9, 16, 25, 36]
    assert str(result.weakly_efficient.inner) == "{4, 9, 16, 25, 36}"
    assert (result.eps, result.unimodality) == (None, "proved")


def test_what_is_derived_for_a_custom_set():
    squares = as_set(Squares(12)).restrict(2, 110)
    assert (squares.cardinality(), squares.gap(), squares.nth(3)) == (9, 5, 25)
    assert as_set(squares.to_sympy()) == parse_set("{n^2 : 2 <= n <= 10}")
    assert isinstance(parse_set("[0, 1]"), CompactSet)


def test_a_long_custom_set_is_counted_only_by_its_own_method():
    class Counted(Squares):
        def cardinality(self, a, b):
            return sum(a <= p <= b for p in self.squares)

    with pytest.raises(TooLargeError, match=r"cardinality\(a, b\)"):
        as_set(Squares(1000)).cardinality()
    assert as_set(Counted(1000)).cardinality() == 1001


@pytest.mark.parametrize(
    ("member", "replacement", "words"),
    [
        ("floor", lambda x: x + 1, "must give a rational from"),
        ("ceil", float, "gave a float"),
        ("above", lambda x: 1 / 0, "raised ZeroDivisionError"),
        ("minimum", 1000, "greater than its maximum"),
        ("cardinality", lambda a, b: 0.5, "positive int"),
    ],
)
def test_a_wrong_reply_is_refused(member, replacement, words):
    broken = Squares(12)
    setattr(broken, member, replacement)
    with pytest.raises(BadSetError, match=words):
        solve(lambda x: abs(x - 30), broken)


def test_a_missing_member_is_named():
    broken = Squares(3)
    del broken.maximum
    with pytest.raises(BadSetError, match=r"missing members \(maximum\)"):
        as_set(broken)
