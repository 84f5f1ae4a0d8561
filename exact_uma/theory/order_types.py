"""Every way in which a lower unimodal function can order the points 0, …, n − 1.

The paper's statements see values only through comparisons, so these stand for all functions.
"""

from collections.abc import Iterator
from itertools import combinations

Levels = tuple[int, ...]


def order_types(n: int) -> Iterator[tuple[Levels, tuple[int, int]]]:
    """Pairs of (values, (u, v)). The values rise strictly outward from the bottom."""
    for u in range(n):
        for v in range(u, min(u + 2, n)):
            for left, right in _interleavings(u, n - 1 - v):
                yield (*reversed(left), *[0] * (v - u + 1), *right), (u, v)


def _interleavings(left: int, right: int) -> Iterator[tuple[Levels, Levels]]:
    """Two rising sequences of those lengths that together use each of 1, …, top."""
    for top in range(max(left, right), left + right + 1):
        levels = range(1, top + 1)
        for first in combinations(levels, left):
            for second in combinations(levels, right):
                if len({*first, *second}) == top:
                    yield first, second
