"""The middle-thirds Cantor set through the `CompactSet` protocol, and a problem solved on it."""

from fractions import Fraction

from exact_uma import solve


class CantorSet:
    """The points of [0, 1] that have a base-3 expansion without the digit 1.

    The set is its own mirror image, so `ceil` and `above` follow from `floor` and `below`.
    """

    minimum = Fraction(0)
    maximum = Fraction(1)

    def floor(self, x: Fraction) -> Fraction:
        gap = self._gap_reaching(x)
        return x if gap is None or x == gap[1] else gap[0]

    def below(self, x: Fraction) -> Fraction:
        gap = self._gap_reaching(x)
        return x if gap is None else gap[0]

    def ceil(self, x: Fraction) -> Fraction:
        return 1 - self.floor(1 - x)

    def above(self, x: Fraction) -> Fraction:
        return 1 - self.below(1 - x)

    @staticmethod
    def _gap_reaching(x: Fraction) -> tuple[Fraction, Fraction] | None:
        """The ends of the removed third (left, right) with left < x ≤ right, if there is one."""
        start, third = Fraction(0), Fraction(1, 3)
        seen = set()
        # The digits of a rational repeat, so a position that comes back never meets a gap.
        while (position := (x - start) / third) not in seen:
            seen.add(position)
            if 1 < position <= 2:
                return start + third, start + 2 * third
            if position > 2:
                start += 2 * third
            third /= 3
        return None


def main() -> None:
    # 1/2 lies midway across the gap (1/3, 2/3), and 3/4 = 0.2020… in base 3 is in the set.
    result = solve(["abs(x - 1/2)", "(x - 3/4)^2"], CantorSet(), eps="1e-9")
    for name, landmark in result.landmarks._asdict().items():
        print(f"{name} in [{landmark.lo}, {landmark.hi}]")
    print("efficient, at least:", result.efficient.inner)
    print("weakly efficient, at least:", result.weakly_efficient.inner)


if __name__ == "__main__":
    main()
