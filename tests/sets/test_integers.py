from hypothesis import given
from hypothesis import strategies as st

from exact_uma.sets.integers import intersection, least_residue, size, union_size

ranges = st.builds(range, st.integers(-30, 30), st.integers(-30, 200), st.integers(1, 12))


@given(ranges, ranges)
def test_intersection(left, right):
    assert list(intersection(left, right)) == sorted(set(left) & set(right))
    assert size(left) == len(left)


@given(st.lists(ranges, max_size=6))
def test_union_size(members):
    assert union_size(members) == len(set().union(*members))


def test_least_residue_on_every_small_case():
    for modulus in range(1, 18):
        for start in range(-1, modulus):
            for step in range(-1, modulus + 1):
                residues = [(start + i * step) % modulus for i in range(modulus + 2)]
                for count in range(1, len(residues) + 1):
                    assert least_residue(start, step, modulus, count) == min(residues[:count])
