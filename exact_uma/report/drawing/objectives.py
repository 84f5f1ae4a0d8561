"""The panel of the objectives over S, and under it the strip of S, WEff and Eff."""

from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import partial
from itertools import groupby

from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.ticker import MaxNLocator

from exact_uma.numbers import Number
from exact_uma.report.drawing import style
from exact_uma.report.drawing.curves import Graph
from exact_uma.report.drawing.scales import Linear
from exact_uma.report.drawing.views import VISIBLE, View
from exact_uma.sets import ExactSet

_FLAT = 8
"""Objectives share an axis unless one would get less than this part of it."""


def draw_objectives(axes: Axes, view: View, graphs: Sequence[Graph]) -> None:
    if not view.is_rough:
        _shade(axes, view)
    if not any(graph.values for graph in graphs):
        style.say(axes, "No value is at hand here.")
        return
    heights = _heights(axes, graphs)
    for graph, height, colour in zip(graphs, heights, style.OBJECTIVES, strict=False):
        places = {x: (view.scale(x), height(y)) for x, y in graph.values.items()}
        style.draw_guide(axes, view, places.values(), colour)
        groups = (
            view.stretches(view.domain, places, graph.jumps)
            if graph.free
            else [[x] for x in places]
        )
        style.draw_stretches(axes, view, groups, places.__getitem__, colour)
        axes.plot([], [], color=colour, label=style.name_of(graph))
    style.legend_on_top(axes)


def _shade(axes: Axes, view: View) -> None:
    for points, colour in ((view.weak, style.WEAK), (view.efficient, style.EFFICIENT)):
        for inside, group in groupby(view.points, partial(view.holds, points)):
            if inside:
                run = list(group)
                lo, hi = view.scale(run[0]), view.scale(run[-1])
                is_speck = view.share(run[0], run[-1]) < VISIBLE
                tint = (style.PALE if is_speck else style.TINT)[colour]
                axes.axvspan(lo, hi, color=tint, zorder=0)


def _heights(axes: Axes, graphs: Sequence[Graph]) -> list[Callable[[Number], float]]:
    """For each objective, where its values go on the vertical axis."""
    values = [list(graph.values.values()) for graph in graphs]
    ranges = [(min(ys), max(ys)) for ys in values if ys]
    shared = Linear(min(lo for lo, _ in ranges), max(hi for _, hi in ranges))
    if all(lo == hi or (hi - lo) * _FLAT >= shared.hi - shared.lo for lo, hi in ranges):
        axes.set_ylabel(shared.label("value"))
        return [shared] * len(values)
    if len(graphs) == len(ranges) == 2 and all(lo < hi for lo, hi in ranges):
        sides = (axes.yaxis, axes.secondary_yaxis("right").yaxis)
        for axis, graph, ends, colour in zip(sides, graphs, ranges, style.OBJECTIVES, strict=False):
            _graduate(axis, Linear(*ends), f"objective {graph.objective.number}", colour)
    else:
        axes.set_ylabel("value, each on its own scale")
        axes.set_yticks([0, 1], ["least", "most"])
    return [own_scale(ys) for ys in values]


def _graduate(axis: Axis, scale: Linear, name: str, colour: str) -> None:
    """Mark one objective's values on an axis that runs as its `own_scale` does."""
    lo, hi = scale(scale.lo), scale(scale.hi)
    ticks = [y for y in MaxNLocator(5, steps=[1, 2, 5, 10]).tick_values(lo, hi) if lo <= y <= hi]
    labels = [f"{y:.10g}".replace("-", "−") for y in ticks]
    axis.set_ticks([(y - lo) / (hi - lo) for y in ticks], labels, color=colour)
    axis.set_label_text(scale.label(name), color=colour)


def own_scale(values: Sequence[Fraction]) -> Callable[[Number], float]:
    """From 0 at the least of the values to 1 at the greatest."""
    scale = Linear(min(values, default=Fraction(0)), max(values, default=Fraction(0)))
    lo, hi = scale(scale.lo), scale(scale.hi)
    return lambda y: (scale(y) - lo) / (hi - lo) if lo < hi else 0.5


def draw_sets(axes: Axes, view: View) -> None:
    """S, WEff and Eff in three rows. What is left undecided is pale."""
    _draw_set(axes, view, view.domain, 2, style.DOMINATED)
    for row, certain, possible, colour in (
        (1, view.weak, view.may_be_weak, style.WEAK),
        (0, view.efficient, view.may_be_efficient, style.EFFICIENT),
    ):
        if view.has_doubts:
            _draw_set(axes, view, possible, row, style.PALE[colour])
        _draw_set(axes, view, certain, row, colour)
    places = [view.scale(limit) for limit in view.limits]
    axes.plot(
        places, [2] * len(places), "D", color="black", markerfacecolor="white", markersize=4.5
    )
    axes.set_ylim(-0.7, 2.7)
    axes.set_yticks([0, 1, 2], ["Eff", "WEff", "S"])
    axes.tick_params(axis="y", length=0)
    axes.spines["left"].set_visible(False)


def _draw_set(axes: Axes, view: View, points: ExactSet, row: int, colour: str) -> None:
    groups = view.stretches(points, view.points)
    style.draw_stretches(axes, view, groups, lambda x: (view.scale(x), row), colour, width=4)
