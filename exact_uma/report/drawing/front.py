"""The panel of the Pareto front: a plane for two objectives, and parallel axes for more."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from matplotlib.axes import Axes

from exact_uma.numbers import Number
from exact_uma.report.drawing import style
from exact_uma.report.drawing.curves import Graph
from exact_uma.report.drawing.objectives import own_scale
from exact_uma.report.drawing.scales import Linear
from exact_uma.report.drawing.views import VISIBLE, Kind, View

_PATHS, _FEW = 24, 20
_SHORT_NAME = 2


class _Outcome(NamedTuple):
    x: Number
    values: tuple[Fraction, ...]
    kind: Kind


def draw_front(axes: Axes, view: View, graphs: Sequence[Graph], x_name: str) -> None:
    outcomes = [
        _Outcome(x, tuple(graph.values[x] for graph in graphs), view.kind_of(x))
        for x in graphs[0].values
        if all(x in graph.values for graph in graphs)
    ]
    best = [outcome for outcome in outcomes if outcome.kind is not Kind.DOMINATED]
    if not best:
        hint = "" if all(graph.free for graph in graphs) else "\nDraw with evaluate=True."
        style.say(axes, f"No efficient point has all its values at hand.{hint}")
        axes.set_xticks([])
    elif len(graphs) == 2:
        _draw_plane(axes, view, graphs, outcomes, style.legible(x_name, 12))
    else:
        _draw_paths(axes, view, graphs, best, style.legible(x_name, 12))


def _draw_plane(
    axes: Axes, view: View, graphs: Sequence[Graph], outcomes: list[_Outcome], x_name: str
) -> None:
    across, up = _scales(view, outcomes)
    place = {x: (across(values[0]), up(values[1])) for x, values, _ in outcomes}
    style.draw_guide(axes, view, place.values(), style.DOMINATED)
    joins, jumps = all(graph.free for graph in graphs), graphs[0].jumps | graphs[1].jumps
    extents = (view.domain, view.may_be_weak, view.weak, view.efficient)
    # Each kind is drawn over the larger sets before it.
    for (kind, colour), points in zip(style.KINDS.items(), extents, strict=True):
        if own := [outcome.x for outcome in outcomes if outcome.kind is kind]:
            groups = view.stretches(points, place, jumps) if joins else [[x] for x in own]
            width = 1.2 if kind is Kind.DOMINATED else 2.5
            style.draw_stretches(axes, view, groups, place.__getitem__, colour, width)
            axes.plot([], [], "o", color=colour, label=kind, markersize=4.5)
    for x, reading in _end_readings(view, outcomes).items():
        _annotate(axes, graphs, place[x], x_name, reading)
    axes.set(xlim=_limits(across, graphs[0]), xlabel=across.label(style.name_of(graphs[0])))
    axes.set(ylim=_limits(up, graphs[1]), ylabel=up.label(style.name_of(graphs[1], 30)))
    handles, names = axes.get_legend_handles_labels()
    axes.legend(handles[::-1], names[::-1])


def _annotate(
    axes: Axes, graphs: Sequence[Graph], place: tuple[float, float], name: str, reading: str
) -> None:
    """Write on the side where both objectives are better, since no point can lie there."""
    right, above = (graph.objective.maximized for graph in graphs)
    space = " " if len(name) <= _SHORT_NAME else "\n"
    axes.annotate(
        f"{name}{space}{reading}",
        place,
        (3 if right else -3, 3 if above else -3),
        textcoords="offset points",
        ha="left" if right else "right",
        va="bottom" if above else "top",
        fontsize=8,
    )


def _end_readings(view: View, outcomes: list[_Outcome]) -> dict[Number, str]:
    """The first and the last efficient point, unless they differ and would read the same."""
    efficient = [outcome.x for outcome in outcomes if outcome.kind is Kind.EFFICIENT]
    readings = {x: view.reading(x) for x in efficient[:1] + efficient[-1:]}
    if len({text.lstrip("=≈") for text in readings.values()}) == len(readings):
        return readings
    first, last = readings
    return {first: readings[first]} if view.share(first, last) < VISIBLE else {}


def _scales(view: View, outcomes: list[_Outcome]) -> list[Linear]:
    """The front with the points around it; if it is only a speck, all the points."""
    front = [outcome for outcome in outcomes if outcome.kind is not Kind.DOMINATED]
    is_speck = view.share(front[0].x, front[-1].x) < VISIBLE**2
    spread = 2 if len(outcomes) <= _FEW else Fraction(1, 2)
    for i in () if is_speck else (0, 1):
        lo, hi = min(best.values[i] for best in front), max(best.values[i] for best in front)
        if reach := (hi - lo) * spread:
            outcomes = [near for near in outcomes if lo - reach <= near.values[i] <= hi + reach]
    columns = zip(*(outcome.values for outcome in outcomes), strict=True)
    return [Linear(min(values), max(values)) for values in columns]


def _limits(scale: Linear, graph: Graph) -> tuple[float, float]:
    """With room for labels on the better side."""
    lo, hi = scale(scale.lo), scale(scale.hi)
    margin = (hi - lo) / 20 or max(1, abs(lo) / 10)
    before, after = (1, 5) if graph.objective.maximized else (5, 1)
    return lo - before * margin, hi + after * margin


def _draw_paths(
    axes: Axes, view: View, graphs: Sequence[Graph], best: list[_Outcome], x_name: str
) -> None:
    """One line through the values of each point, darker as x grows."""
    shown = _evenly(view, best)
    scales = [own_scale([outcome.values[i] for outcome in best]) for i in range(len(graphs))]
    ends = _end_readings(view, shown)
    named = {Kind.EFFICIENT} if ends else set()
    for number, (x, values, kind) in enumerate(shown, 1):
        heights = [
            1 - scale(y) if graph.objective.maximized else scale(y)
            for graph, scale, y in zip(graphs, scales, values, strict=True)
        ]
        label = f"{kind}, {x_name} {ends[x]}" if x in ends else str(kind) * (kind not in named)
        named.add(kind)
        colour = style.shade(number / len(shown)) if kind is Kind.EFFICIENT else style.KINDS[kind]
        axes.plot(heights, color=colour, marker=".", lw=2 if x in ends else 0.9, label=label)
    axes.set_xticks(range(len(graphs)), [str(graph.objective.number) for graph in graphs])
    axes.set_yticks([0, 1], ["best", "worst"])
    axes.set(xlabel="objective (each line is one point)", ylim=(-0.05, 1.05))
    style.legend_on_top(axes)


def _evenly(view: View, outcomes: list[_Outcome]) -> list[_Outcome]:
    """Both ends, and between them points that are spread along the axis of x."""
    if len(outcomes) <= _PATHS:
        return outcomes
    least = view.share(outcomes[0].x, outcomes[-1].x) / _PATHS
    kept = outcomes[:1]
    for outcome in outcomes[1:-1]:
        if view.share(kept[-1].x, outcome.x) > least:
            kept.append(outcome)
    return [*kept, outcomes[-1]]
