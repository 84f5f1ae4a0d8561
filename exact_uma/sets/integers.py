"""Questions about arithmetic progressions of integers, answered without listing them."""

import math
from collections import Counter
from collections.abc import Iterable

from exact_uma import limits
from exact_uma.errors import TooLargeError


def size(numbers: range) -> int:
    """`len`, which also works past `sys.maxsize`."""
    return (numbers[-1] - numbers[0]) // numbers.step + 1 if numbers else 0


def intersection(left: range, right: range) -> range:
    """The common members of two ascending ranges, by the Chinese remainder theorem."""
    divisor = math.gcd(left.step, right.step)
    offset, remainder = divmod(right.start - left.start, divisor)
    if remainder:
        return range(0)
    period = right.step // divisor
    member = left.start + left.step * (offset * pow(left.step // divisor, -1, period) % period)
    start, step = max(left.start, right.start), left.step * period
    return range(start + (member - start) % step, min(left.stop, right.stop), step)


def union_size(ranges: Iterable[range]) -> int:
    """How many integers lie in at least one of the ranges, by inclusion and exclusion."""
    distinct = set(ranges)
    long = [numbers for numbers in distinct if size(numbers) > 1]
    singles = {numbers[0] for numbers in distinct if size(numbers) == 1}
    weights: Counter[range] = Counter()
    work = 0
    for numbers in long:
        work += len(weights)
        if work > 10 * limits.LISTED_POINTS:
            raise TooLargeError("too many progressions overlap to be counted; use fewer of them")
        for earlier, weight in list(weights.items()):
            if weight and (common := intersection(earlier, numbers)):
                weights[common] -= weight
        weights[numbers] += 1
    alone = sum(not any(n in numbers for numbers in long) for n in singles)
    return alone + sum(weight * size(numbers) for numbers, weight in weights.items())


def least_residue(start: int, step: int, modulus: int, count: int) -> int:
    """min (start + i·step) mod modulus over 0 ≤ i < count, for count ≥ 1.

    A least value comes first, last, or next to a wrap past the modulus. The values at the wraps
    form a progression modulo the step, which halves the modulus as in Euclid's algorithm.
    """
    least = modulus
    while count > 0:
        start, step = start % modulus, step % modulus
        if 2 * step > modulus:  # read it backwards, so that the step is the smaller one
            start, step = (start + (count - 1) * step) % modulus, modulus - step
        least = min(least, start)
        count = (start + (count - 1) * step) // modulus
        start, step, modulus = start - modulus, -modulus, step
    return least
