"""What the searches of single objectives show, together, about one side's two landmarks."""

import heapq
from collections.abc import Sequence
from dataclasses import replace

from exact_uma.numbers import Number, floor_log2, round_up
from exact_uma.search.driver import Search
from exact_uma.search.records import Bracket, Side, Step


class Frontier:
    """The lower landmarks lie from the least a to the least b of the objectives' own brackets.

    The upper side is the mirror image. The code reads as the lower side, and `_mirror` turns a
    bracket round for the other.
    """

    def __init__(self, start: Bracket, searches: Sequence[Search]) -> None:
        self.bracket = start
        self.steps: list[Step] = []
        self._leader = searches[0]
        self._searches = searches
        # Entries go stale as brackets shrink, and are brought up to date when they surface.
        self._unsettled = [(self._ends(search)[0], i) for i, search in enumerate(searches)]
        self._outermost_exact = self._bound

    @property
    def _bound(self) -> Number:
        """The least b."""
        return self._ends(self._leader)[1]

    def is_open(self, search: Search) -> bool:
        """Whether that objective could still move a landmark by the tolerance, or at all."""
        a = self._ends(search)[0]
        if search.is_finished or a >= self._bound:
            return False
        return not self.bracket.tolerance or self._bound - a >= self.bracket.tolerance

    def screen(self, search: Search) -> tuple[Number, Number] | None:
        """Two points just outside the leader's minimum. Falling between them rules `search` out."""
        if not self._leader.is_finished or not self.is_open(search):
            return None
        a, b = self._ends(self._leader)
        inner = b if self._leader.is_exact else a
        if not self._ends(search)[0] < inner <= self._ends(search)[1]:
            return None
        outer = self._beyond(inner, b)
        return self._mirror(outer, inner) if self._ends(search)[0] <= outer < inner else None

    def note(self, search: Search, step: Step, *, was_open: bool) -> None:
        """Take in a step of one objective, and record it if it concerns this side."""
        a, b = self._ends(search)
        if b < self._bound or (
            b == self._bound and search.is_finished and not self._leader.is_exact
        ):
            self._leader = search
        if step.exact:
            self._outermost_exact = min(self._outermost_exact, a)
        bound, unsettled = self._bound, self._least_unsettled()
        next_a, next_b = self._mirror(min(self._outermost_exact, unsettled, bound), bound)
        before, exact = self.bracket, unsettled >= bound
        if not was_open and (before.is_exact or (next_a, next_b) == (before.a, before.b)):
            return
        estimate = min(max(step.u, next_a), next_b)
        side_step = replace(
            step,
            side=before.side,
            number=before.number,
            a=min(before.a, step.c),
            b=max(before.b, step.d),
            next_a=next_a,
            next_b=next_b,
            u=next_a if exact else estimate,
            v=next_b if exact else estimate,
            exact=exact,
        )
        self.steps.append(side_step)
        self.bracket = before.after(side_step)

    def _least_unsettled(self) -> Number:
        """The least a among objectives whose minimisers are not known exactly."""
        heap = self._unsettled
        while heap:
            noted, i = heap[0]
            search = self._searches[i]
            if search.is_exact:
                heapq.heappop(heap)
            elif (a := self._ends(search)[0]) == noted:
                return a
            else:
                heapq.heapreplace(heap, (a, i))
        return self._bound

    def _beyond(self, inner: Number, bound: Number) -> Number:
        """The neighbour before `inner`, or else a point within the tolerance of `bound`."""
        domain, tolerance = self.bracket.domain, self.bracket.tolerance
        is_lower = self.bracket.side is Side.LOWER
        neighbour = domain.below(inner) if is_lower else -domain.above(-inner)
        slack = tolerance - (bound - inner)
        if neighbour < inner or slack <= 0:
            return neighbour
        target = round_up(inner - slack / 2, floor_log2(slack) - 3)
        return domain.ceil(target) if is_lower else -domain.floor(-target)

    def _ends(self, search: Search) -> tuple[Number, Number]:
        return self._mirror(search.bracket.a, search.bracket.b)

    def _mirror(self, a: Number, b: Number) -> tuple[Number, Number]:
        return (a, b) if self.bracket.side is Side.LOWER else (-b, -a)
