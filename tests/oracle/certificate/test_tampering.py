"""No certificate is accepted whose claims are false."""

import json
from fractions import Fraction as F
from itertools import combinations

from hypothesis import given, settings
from hypothesis import strategies as st

from exact_uma import BadFileError, maximize, parse_set, solve
from exact_uma.oracle.certificate import certify, check_certificate
from exact_uma.oracle.certificate.checker import minimiser_spans
from exact_uma.oracle.certificate.content import LANDMARKS, Comparison
from exact_uma.strategies import instances
from tests.order_types import order_types, table

ORDER_TYPES = [values for values, _ in order_types(4)]


def is_accepted(data):
    try:
        return check_certificate(json.dumps(data)).accepted
    except BadFileError:
        return False


def relation(f, c, d):
    return "<" if f(c) < f(d) else ">" if f(c) > f(d) else "="


def enclosures(data):
    spans = (data["answer"]["landmarks"][name] for name in LANDMARKS)
    return [(F(span["lo"]), F(span["hi"])) for span in spans]


def restate_sets(data, domain):
    """Make the sets agree with the enclosures, as a careful forger would."""
    (a, b), (c, d), (e, f), (g, h) = enclosures(data)
    data["answer"] |= {
        name: {"inner": str(domain.restrict(*inner)), "outer": str(domain.restrict(*outer))}
        for name, inner, outer in [
            ("efficient", (min(d, f), max(c, e)), (min(c, e), max(d, f))),
            ("weakly_efficient", (b, g), (a, h)),
        ]
    }


def assert_enclosed(data, landmarks):
    for (lo, hi), landmark in zip(enclosures(data), landmarks, strict=True):
        assert lo <= landmark <= hi
        assert lo == hi or hi - lo < F(data["eps"] or 0) / 2


def assert_true_by_brute_force(data):
    points = [F(x) for x in data["set"]]
    columns = [
        [F(y) * (-1 if f["sense"] == "maximise" else 1) for y in f["values"]]
        for f in data["objectives"]
    ]
    for column in columns:
        assert all(y < max(x, z) for x, y, z in combinations(column, 3)), "not unimodal"
    best = [[x for x, y in zip(points, ys, strict=True) if y == min(ys)] for ys in columns]
    us, vs = [xs[0] for xs in best], [xs[-1] for xs in best]
    assert_enclosed(data, (min(us), min(vs), max(us), max(vs)))
    rows = dict(zip(points, zip(*columns, strict=True), strict=True))
    beats = {
        "efficient": lambda p, q: p != q and all(map(F.__le__, p, q)),
        "weakly_efficient": lambda p, q: all(map(F.__lt__, p, q)),
    }
    for name, beat in beats.items():
        true_set = {x for x in points if not any(beat(row, rows[x]) for row in rows.values())}
        inner, outer = (set(parse_set(data["answer"][name][part])) for part in ("inner", "outer"))
        assert inner <= true_set <= outer


def leaves(value):
    """Every (container, key) that holds neither an object nor an array."""
    for key in value if isinstance(value, dict) else range(len(value)):
        if isinstance(value[key], dict | list):
            yield from leaves(value[key])
        else:
            yield value, key


def substitutes(key):
    numbers = ["-1", "0", "1/2", "1", "2", "3", "4"]
    sets = ["{}", "{0}", "{1}", "{2}", "{3}", "{0, 1}", "{1, 2}", "{2, 3}", "0..2", "1..3", "0..3"]
    return {
        "sense": ["minimise", "maximise"],
        "relation": ["<", "=", ">"],
        "objective": [0, 1, 2, 3],
        "eps": [None, "1", "2", "3", "9"],
        "inner": sets,
        "outer": sets,
    }.get(key, numbers)


@given(st.lists(st.sampled_from(ORDER_TYPES), min_size=1, max_size=3), st.data())
def test_no_tampering_with_any_member_makes_a_false_claim_pass(columns, draws):
    objectives = [table(columns[0]), *(maximize(table([-y for y in ys])) for ys in columns[1:])]
    data = json.loads(certify(solve(objectives, range(4))))
    assert is_accepted(data)
    # The tamperer keeps each change that passes, and so wanders among the accepted certificates.
    for _ in range(6):
        forged = json.loads(json.dumps(data))
        if forged["comparisons"] and draws.draw(st.booleans()):
            del forged["comparisons"][draws.draw(st.integers(0, len(forged["comparisons"]) - 1))]
        places = list(leaves(forged))
        holder, key = places[draws.draw(st.integers(0, len(places) - 1))]
        holder[key] = draws.draw(st.sampled_from(substitutes(key)))
        if key in ("lo", "hi"):
            restate_sets(forged, parse_set("0..3"))
        if is_accepted(forged):
            assert_true_by_brute_force(forged)
            data = forged


@settings(max_examples=settings().max_examples // 3)
@given(instances(max_objectives=3), st.data())
def test_no_choice_of_comparisons_passes_an_enclosure_that_misses_its_landmark(instance, draws):
    domain, m = instance.domain, len(instance.objectives)
    data = json.loads(certify(solve([f.formula for f in instance.objectives], domain, eps="1/8")))
    assert is_accepted(data)
    assert_enclosed(data, instance.landmarks)

    index, shift = draws.draw(st.integers(0, 3)), draws.draw(st.sampled_from([1, -1]))
    landmark = instance.landmarks[index]
    wrong = landmark + F(shift, 10**80)
    lo, hi = (wrong, domain.maximum + 1) if shift > 0 else (domain.minimum - 1, wrong)
    data["answer"]["landmarks"][LANDMARKS[index]] = {"lo": str(lo), "hi": str(hi)}
    data["eps"] = "1e40"
    restate_sets(data, domain)

    near = [landmark + step for step in (0, -F(1, 10**6), F(1, 10**6), -1, 1)]
    near = [min(max(x, domain.minimum), domain.maximum) for x in near]
    points = sorted({*near, *map(domain.floor, near), *map(domain.ceil, near)})
    if len(points) > 1:
        pairs = st.lists(st.sampled_from(list(combinations(points, 2))), max_size=2)
        data["comparisons"] += [
            {"objective": i, "c": str(c), "relation": relation(f, c, d), "d": str(d)}
            for c, d in draws.draw(pairs)
            for i, f in enumerate(instance.objectives, 1)
        ]
        del data["comparisons"][: -4 * m - 4]
    assert not check_certificate(json.dumps(data))


SPANS = {  # each set, and its intervals
    "[0, 1]": [(0, 1)],
    "[0, 1] | {2}": [(0, 1), (2, 2)],
    "[0, 1/2] | [1, 2]": [(0, F(1, 2)), (1, 2)],
    "{0, 1, 2}": [(0, 0), (1, 1), (2, 2)],
}
CENTRES = st.sampled_from([F(n, 4) + F(k, 100) for n in range(9) for k in (0, 1)])


@given(st.sampled_from(list(SPANS)), st.lists(CENTRES, min_size=2, max_size=2), st.data())
def test_no_change_of_the_set_or_a_formula_makes_a_false_claim_pass(domain, centres, draws):
    data = json.loads(certify(solve([f"|x - {c}|" for c in centres], domain, eps="1/4")))
    if draws.draw(st.booleans()):
        data["set"] = draws.draw(st.sampled_from(list(SPANS)))
        restate_sets(data, parse_set(data["set"]))
    else:
        centres[0] = draws.draw(CENTRES)
        data["objectives"][0]["formula"] = f"|x - {centres[0]}|"
    us, vs = zip(*(nearest(centre, SPANS[data["set"]]) for centre in centres), strict=True)
    if is_accepted(data):
        assert_enclosed(data, (min(us), min(vs), max(us), max(vs)))


def nearest(centre, spans):
    """The first and the last point that is nearest to the centre."""
    points = [min(max(centre, lo), hi) for lo, hi in spans]
    return [min(order, key=lambda x: abs(x - centre)) for order in (points, points[::-1])]


def test_a_comparison_bounds_the_minimisers_of_every_order_type_and_no_bound_could_be_closer():
    n, domain = 6, parse_set("0..5")
    seen = {}
    for values, minimisers in order_types(n):
        for c, d in combinations(range(n), 2):
            sign = (values[c] > values[d]) - (values[c] < values[d])
            seen.setdefault(Comparison(1, c, d, sign), set()).add(minimisers)
    assert len(seen) == 3 * 15
    for comparison, minimisers in seen.items():
        spans = minimiser_spans(domain, [comparison])
        for (lo, hi), possible in zip(spans.values(), zip(*minimisers, strict=True), strict=True):
            assert lo <= min(possible) <= max(possible) <= hi
            if comparison.sign or comparison.d == comparison.c + 1:
                assert (lo, hi) == (min(possible), max(possible))
