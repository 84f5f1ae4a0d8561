"""Sets as text, each with its points listed straight from the definition."""

from fractions import Fraction as F

from hypothesis import strategies as st

places = st.builds(F, st.integers(-4, 4), st.sampled_from([1, 2, 3]))
lengths = st.builds(F, st.integers(1, 4), st.sampled_from([1, 2, 3, 4, 6]))
scales = lengths | lengths.map(lambda length: -length)
limits = st.sampled_from([F(0), F(0), F(1), F(-1, 2)])
ratios = st.sampled_from([F(1, 2), F(1, 4), F(1, 8), F(2, 3), F(4, 9), F(-1, 2), F(-1, 3)])


@st.composite
def terms(draw):
    """A convergent term in n ≥ 1: its text, its function and its limit."""
    limit, scale = draw(limits), draw(scales)
    if draw(st.booleans()):
        ratio = draw(ratios)
        return f"{limit} + {scale}*({ratio})^n", lambda n: limit + scale * ratio**n, limit
    shift = draw(st.sampled_from([F(0), F(0), F(1), F(1, 2), F(-7, 3)]))
    power, sign = draw(st.integers(1, 4)), draw(st.sampled_from([1, 1, -1]))
    text = f"{limit} + {scale}*({sign})^n/(n + {shift})^{power}"
    return text, lambda n: limit + scale * sign**n / (n + shift) ** power, limit


@st.composite
def _piece(draw):
    kind = draw(st.sampled_from(["points", "progression", "sequence", "sequence"]))
    count = draw(st.integers(1, 40))
    if kind == "points":
        points = draw(st.lists(places, min_size=1, max_size=5))
        return "{" + ", ".join(map(str, points)) + "}", set(points)
    if kind == "progression":
        first, step = draw(places), draw(lengths)
        points = [first + n * step for n in range(count)]
        return f"{first}..{points[-1]} step {step}", set(points)
    text, term, _ = draw(terms())
    first = draw(st.integers(1, 4))
    points = {term(n) for n in range(first, first + count)}
    return f"{{{text} : {first} <= n < {first + count}}}", points


finite_sets = st.lists(_piece(), min_size=1, max_size=4).map(
    lambda pieces: (
        " | ".join(text for text, _ in pieces),
        sorted(set().union(*(points for _, points in pieces))),
    )
)
