"""The panels of the two searches: where their brackets lie, and how fast they shrink."""

from collections.abc import Iterator

from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter, MaxNLocator

from exact_uma.numbers import Number, distance
from exact_uma.report.drawing import style
from exact_uma.report.drawing.scales import power_of_ten
from exact_uma.report.drawing.views import View
from exact_uma.report.layout import log10, rational_near
from exact_uma.search.records import Side, Step
from exact_uma.search.result import Result

DRAWN_STEPS = 14
_DOTTED_STEPS, _MEASURED_STEPS = 40, 200
_SEARCHES = {
    Side.LOWER: ("lower search", style.LOWER, -0.16),
    Side.UPPER: ("upper search", style.UPPER, 0.16),
}


def draw_brackets(axes: Axes, view: View, result: Result) -> None:
    """A bar from a to b after each of the first steps, with the next probes c and d on it."""
    for steps, name, colour, shift in _searches(result):
        shown = steps[:DRAWN_STEPS]
        brackets = _brackets(result, shown)
        rows = [number + shift for number in range(len(brackets))]
        lefts, rights = ([view.scale(x) for x in ends] for ends in zip(*brackets, strict=True))
        axes.hlines(rows, lefts, rights, colour, linewidth=2.5, capstyle="round", label=name)
        axes.plot(lefts + rights, rows * 2, "|", color=colour, markersize=5)
        probes = [view.scale(step.c) for step in shown] + [view.scale(step.d) for step in shown]
        axes.plot(probes, rows[:-1] * 2, "o", color=colour, mfc="white", markersize=3.5, mew=0.8)
        if brackets[-1][0] == brackets[-1][1]:
            axes.plot(lefts[-1], rows[-1], "*", color=colour, markersize=9)
    axes.plot([], [], "o", color="black", mfc="white", markersize=3.5, mew=0.8, label="probes")
    axes.invert_yaxis()
    last = min(DRAWN_STEPS, max(step.number for step in result.trace))
    axes.set_yticks(range(0, last + 1, 1 + last // 8))
    axes.set_ylabel("steps taken")
    style.legend_on_top(axes)


def draw_widths(axes: Axes, result: Result) -> None:
    """b − a after each step, on a logarithmic scale. A width of 0 is a star at the foot."""
    closed = []
    for steps, name, colour, shift in _searches(result):
        brackets = _brackets(result, steps)
        numbers = [*range(0, len(steps), 1 + len(steps) // _MEASURED_STEPS), len(steps)]
        widths = {n: rational_near(distance(*brackets[n])) for n in numbers}
        heights = {n: log10(width) for n, width in widths.items() if width}
        axes.plot(
            list(heights),
            list(heights.values()),
            color=colour,
            linestyle="--" if shift > 0 else "-",
            marker="." * (len(steps) <= _DOTTED_STEPS),
            label=name,
        )
        if not widths[len(steps)]:
            closed.append((len(steps) + shift / 2, colour))
    if result.eps is not None and len(closed) < len(list(_searches(result))):
        axes.axhline(log10(result.eps / 2), color=style.DOMINATED, linewidth=1, label="ε/2")
    lo, hi = axes.get_ylim()
    lo, hi = (lo, hi) if hi - lo > 2 else ((lo + hi) / 2 - 1.05, (lo + hi) / 2 + 1.05)
    for number, colour in closed:
        axes.plot(number, lo, "*", color=colour, markersize=9, clip_on=False, zorder=3)
    if closed:
        axes.plot([], [], "*", color="black", label="one point left")
    axes.set(xlabel="steps taken", ylabel="b − a", ylim=(lo, hi))
    axes.xaxis.set_major_locator(MaxNLocator(6, integer=True))
    axes.yaxis.set_major_locator(MaxNLocator(6, integer=True))
    axes.yaxis.set_major_formatter(FuncFormatter(lambda height, _: power_of_ten(round(height))))
    axes.legend()


def _searches(result: Result) -> Iterator[tuple[list[Step], str, str, float]]:
    for side, look in _SEARCHES.items():
        if steps := [step for step in result.trace if step.side is side]:
            yield steps, *look


def _brackets(result: Result, steps: list[Step]) -> list[tuple[Number, Number]]:
    """The first bracket, and the one after each step."""
    start = result.domain.minimum, result.domain.maximum
    return [start, *((step.next_a, step.next_b) for step in steps)]
