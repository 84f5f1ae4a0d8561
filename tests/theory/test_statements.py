"""The checkers of statements about a problem."""

from fractions import Fraction as F
from itertools import product

import pytest
from hypothesis import given, settings

from exact_uma import BadOptionError, NotUnimodalError, TooLargeError, maximize, theory
from exact_uma.strategies import instances
from tests.order_types import order_types, table

CHECKERS = [
    theory.check_definition_3,
    theory.check_remark_2,
    theory.check_theorem_4,
    theory.check_theorem_5,
]


@settings(max_examples=settings().max_examples // 4)
@given(instances())
def test_the_statements_hold_with_known_minimisers(instance):
    for check in CHECKERS:
        verdict = check(instance.objectives, instance.domain, minimisers=instance.minimisers)
        assert verdict, verdict
        assert instance.domain.is_finite or not verdict.complete


@given(instances(small=True))
def test_on_a_finite_set_the_minimisers_are_found(instance):
    verdict = theory.check_definition_3(instance.objectives, instance.domain)
    assert (verdict.holds, verdict.complete) == (True, True)
    assert verdict.witness["minimisers"] == instance.minimisers


def test_the_statements_hold_for_every_pair_of_order_types_on_four_points():
    for (f, _), (g, _) in product(order_types(4), repeat=2):
        for check in CHECKERS:
            verdict = check([table(f), table(g)], range(4))
            assert (verdict.holds, verdict.complete) == (True, True)


def test_definition_1_agrees_with_its_literal_reading():
    points = range(4)
    pairs = [(x, y) for x in points for y in points if x < y]
    for f in product(range(4), repeat=4):
        literal = any(
            f[u] == f[v]
            and all(f[x] > f[y] for x, y in pairs if y <= u)
            and all(f[x] < f[y] for x, y in pairs if v <= x)
            and {x for x in points if u <= x <= v} == {u, v}
            for u, v in product(points, repeat=2)
        )
        assert theory.check_definition_1(table(f), points).holds == literal


@pytest.mark.parametrize(
    ("objective", "domain", "minimiser", "condition", "points"),
    [
        ("x", "{0, 1}", (0, 1), "LU1", (0, 1)),
        (table([1, 1, 0]), range(3), None, "LU2", (0, 1)),
        (table([0, 2, 1]), range(3), None, "LU3", (1, 2)),
        (table([0, 0, 0]), range(3), None, "LU4", (0, 1, 2)),
        ("x^2", "[-1, 1]", (-1, 1), "LU4", (-1, 0, 1)),
    ],
)
def test_definition_1_names_the_broken_condition(objective, domain, minimiser, condition, points):
    verdict = theory.check_definition_1(objective, domain, minimiser=minimiser)
    assert not verdict
    assert (verdict.witness["condition"], verdict.witness["points"]) == (condition, points)


def test_definition_1_rejects_a_minimiser_that_is_slightly_off():
    assert theory.check_definition_1("(x - 1/3)^2", "[0, 1]", minimiser="1/3")
    assert not theory.check_definition_1("(x - 1/3)^2", "[0, 1]", minimiser="0.333333")


def test_definition_3_names_the_objective():
    verdict = theory.check_definition_3(["x", maximize("x^2")], "-1..1")
    assert (verdict.holds, verdict.witness["objective"]) == (False, 2)


@pytest.mark.parametrize(("values", "which"), [([1, 2, 0], "first"), ([0, 2, 1], "second")])
def test_remark_2_rejects_a_bump(values, which):
    verdict = theory.check_remark_2(table(values), range(3))
    assert (verdict.holds, verdict.witness["condition"]) == (False, f"the {which} implication")


def test_remark_2_is_weaker_than_definition_1():
    assert theory.check_remark_2(table([1, 1, 0]), range(3))


def test_dominance_needs_no_unimodality():
    objectives = [table([0, 0, 2, 1, 1]), table([3, 2, 2, 0, 0])]
    assert theory.efficient_points(objectives, range(5)) == (1, 3, 4)
    assert theory.weakly_efficient_points(objectives, range(5)) == (0, 1, 3, 4)


@pytest.mark.parametrize(
    ("tables", "witness"),
    [
        ([[0, 2, 1], [1, 2, 0]], {"part": "i", "point": 1, "dominated_by": 0}),
        ([[0, 1, 1], [1, 1, 0]], {"part": "ii", "point": 1, "dominated_by": 0}),
    ],
)
def test_theorem_4_fails_without_unimodality(tables, witness):
    verdict = theory.check_theorem_4(list(map(table, tables)), range(3))
    assert (verdict.holds, verdict.witness) == (False, witness)


def test_theorem_4_rejects_false_minimisers_on_an_infinite_set():
    problem = (["abs(x - 1/2)", "abs(x - 1/6)"], "{1/2^n} | {0}")
    assert theory.check_theorem_4(*problem, minimisers=["1/2", "1/8"]).witness["Eff"] == (
        F(1, 8),
        F(1, 2),
    )
    assert not theory.check_theorem_4(*problem, minimisers=["1/2", "1/4"])


@pytest.mark.parametrize(
    ("tables", "part"),
    [
        ([[1, 2, 0]], "i"),
        ([[1, 1, 0]], "ii"),
        ([[0, 2, 1]], "iii"),
        ([[0, 1, 2], [0, 2, 1]], "iv"),
        ([[0, 1, 2], [1, 1, 0]], "v"),
        ([[0, 1, 2], [1, 2, 0]], "vi"),
    ],
)
def test_each_part_of_theorem_5_can_fail(tables, part):
    verdict = theory.check_theorem_5(list(map(table, tables)), range(3))
    assert (verdict.holds, verdict.witness["part"]) == (False, part)


@pytest.mark.parametrize("minimisers", [None, [0, 1], [2], [(1, 0)], [(0, 1, 1)], "0"])
def test_missing_or_malformed_minimisers_are_refused(minimisers):
    with pytest.raises(BadOptionError, match="minimiser"):
        theory.check_remark_2(lambda x: x, "[0, 1]", minimisers=minimisers)


@pytest.mark.parametrize("check", [theory.check_theorem_4, theory.efficient_points])
def test_brute_force_has_a_limit(check):
    with pytest.raises(TooLargeError, match="2,000"):
        check(lambda x: x, "0..10^30")


@settings(max_examples=settings().max_examples // 4)
@given(instances())
def test_formulas_need_no_known_minimisers(instance):
    problem = ([f.formula for f in instance.objectives], instance.domain)
    verdict = theory.check_definition_3(*problem)
    assert (verdict.complete, verdict.witness["minimisers"]) == (True, instance.minimisers)
    assert all(check(*problem) for check in CHECKERS)


@pytest.mark.parametrize(
    "problem",
    [
        (["abs(x^2 - 2)"], "[0, 2]"),
        (["Piecewise((-x, x^2 <= 2), (x, True))", "(x^4 - 4)^2"], "[0, 2]"),
        (["x^6 + x^2 - 3*x", "(x - 4)^2", "max(x^2, 1 - x)"], "[0, 1] | {2} | [3, pi]"),
        (["exp(x) + x^2", "2*exp(x) + 2*x^2 + 1"], "[-1, 1]"),
    ],
)
def test_the_statements_hold_with_irrational_minimisers(problem):
    for check in CHECKERS:
        assert check(*problem)


def test_zeros_of_one_form_are_equal_only_in_one_place():
    def minimiser(formula, domain):
        return theory.check_definition_1(formula, domain).witness["u"]

    first = minimiser("x^2/20 + sin(x)", "[-3, 0]")
    assert first == minimiser("x^2/10 + 2*sin(x)", "[-2, -1]")
    assert first < minimiser("x^2/20 + sin(x)", "[3, 6]")
    assert first > minimiser("x^2/20 + sin(x) + x/10^200", "[-3, 0]")


@pytest.mark.parametrize("domain", ["[0, 1]", "{1/2^n : n <= 99999}", "0..10^30 step 1/2"])
def test_definition_1_is_decided_for_a_formula(domain):
    verdict = theory.check_definition_1("(x - 1/2)^2", domain)
    assert (verdict.holds, verdict.complete, verdict.witness["u"]) == (True, True, F(1, 2))
    verdict = theory.check_definition_1("-(x - 1/2)^2", domain)
    assert (verdict.holds, verdict.complete) == (False, True)
    left, middle, right = (-((x - F(1, 2)) ** 2) for x in verdict.witness["points"])
    assert middle >= max(left, right)


@pytest.mark.parametrize(("offset", "condition"), [(1, "LU2"), (-1, "LU3")])
def test_definition_1_rejects_what_no_sample_would_show(offset, condition):
    nearly = F(1, 3) + F(offset, 10**60)
    verdict = theory.check_definition_1("(x - 1/3)^2", "[0, 1]", minimiser=nearly)
    assert (verdict.holds, verdict.witness["condition"]) == (False, condition)
    spike = "Piecewise((1, x == 1/7), (x, True))"
    assert not theory.check_definition_1(spike, "[0, 1]", minimiser=0)


def test_a_theorem_is_refused_where_its_hypothesis_is_refuted():
    with pytest.raises(NotUnimodalError):
        theory.check_theorem_4("-x^2", "[-1, 1]")
