"""The panel of the Pareto front."""

from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from matplotlib.axes import Axes

from exact_uma.numbers import Number
from exact_uma.report.drawing import style
from exact_uma.report.drawing.curves import Graph
from exact_uma.report.drawing.objectives import own_scale
from exact_uma.report.drawing.scales import Linear, relation_to
from exact_uma.report.drawing.views import VISIBLE, Kind, View, stretches

_PATHS = 40


class _Outcome(NamedTuple):
    x: Number
    values: tuple[Fraction, ...]
    kind: Kind


def draw_front(axes: Axes, view: View, graphs: Sequence[Graph], x_name: str) -> None:
    outcomes = _outcomes(view, graphs)
    best = [outcome for outcome in outcomes if outcome.kind is not Kind.DOMINATED]
    if not best:
        style.say(
            axes,
            "The search left no efficient point with all its values.\nDraw with evaluate=True.",
        )
        axes.set_xticks([])
        return
    if len(graphs) == 2:
        _draw_plane(axes, view, graphs, outcomes, x_name)
    else:
        _draw_paths(axes, graphs, best)


def _outcomes(view: View, graphs: Sequence[Graph]) -> list[_Outcome]:
    """The points at which every objective has a value."""
    return [
        _Outcome(x, tuple(graph.values[x] for graph in graphs), view.kind_of(x))
        for x in graphs[0].values
        if all(x in graph.values for graph in graphs)
    ]


def _draw_plane(
    axes: Axes, view: View, graphs: Sequence[Graph], outcomes: list[_Outcome], x_name: str
) -> None:
    across, up = (_scale(outcomes, i) for i in (0, 1))
    place = {x: (across(values[0]), up(values[1])) for x, values, _ in outcomes}
    style.draw_guide(axes, place.values(), style.DOMINATED)
    joins = all(graph.free for graph in graphs)
    jumps = graphs[0].jumps | graphs[1].jumps
    extents = (view.domain, view.may_be_weak, view.weak, view.efficient)
    # Each kind is drawn over the larger sets before it.
    for (kind, colour), points in zip(style.KINDS.items(), extents, strict=True):
        own = [outcome.x for outcome in outcomes if outcome.kind is kind]
        if not own:
            continue
        groups = stretches(points, place, jumps) if joins else [[x] for x in own]
        width = 1.2 if kind is Kind.DOMINATED else 2.5
        style.draw_stretches(axes, view, groups, place.__getitem__, colour, width)
        axes.plot([], [], "o", color=colour, label=kind, markersize=4.5)
    if best := [outcome.x for outcome in outcomes if outcome.kind is Kind.EFFICIENT]:
        for x, text in _end_labels(view, best[0], best[-1]).items():
            words = f"{style.legible(x_name, 16)} {text}"
            axes.annotate(words, place[x], (6, 5), textcoords="offset points", fontsize=8)
    axes.set(xlim=_limits(across), ylim=_limits(up))
    axes.set(
        xlabel=across.label(style.name_of(graphs[0])), ylabel=up.label(style.name_of(graphs[1]))
    )
    handles, names = axes.get_legend_handles_labels()
    axes.legend(handles[::-1], names[::-1])


def _end_labels(view: View, first: Number, last: Number) -> dict[Number, str]:
    """None, if the two ends differ but would read the same."""
    labels = {x: relation_to(x) for x in (first, last)}
    if len(set(labels.values())) == len(labels):
        return labels
    is_speck = view.share(first, last) < VISIBLE
    return {first: labels[first]} if is_speck else {}


def _scale(outcomes: list[_Outcome], i: int) -> Linear:
    """The front fills the panel; if it is a single point, all the points do."""
    values = [outcome.values[i] for outcome in outcomes if outcome.kind is not Kind.DOMINATED]
    if min(values) == max(values):
        values = [outcome.values[i] for outcome in outcomes]
    return Linear(min(values), max(values))


def _limits(scale: Linear) -> tuple[float, float]:
    lo, hi = scale(scale.lo), scale(scale.hi)
    margin = (hi - lo) / 4 or max(1, abs(lo) / 10)
    return lo - margin, hi + margin


def _draw_paths(axes: Axes, graphs: Sequence[Graph], best: list[_Outcome]) -> None:
    """Parallel coordinates: one line through the values of each point."""
    shown = [*best[: -1 : 1 + len(best) // _PATHS], best[-1]]
    scales = [own_scale([outcome.values[i] for outcome in best]) for i in range(len(graphs))]
    for kind, colour in style.KINDS.items():
        for n, outcome in enumerate(outcome for outcome in shown if outcome.kind is kind):
            heights = [
                1 - scale(y) if graph.objective.maximized else scale(y)
                for graph, scale, y in zip(graphs, scales, outcome.values, strict=True)
            ]
            axes.plot(heights, ".-", color=colour, lw=0.9, alpha=0.7, label="" if n else kind)
    axes.set_xticks(range(len(graphs)), [str(graph.objective.number) for graph in graphs])
    axes.set_yticks([0, 1], ["best", "worst"])
    axes.set(xlabel="objective (one line for each point)", ylim=(-0.05, 1.2))
    axes.grid(axis="x", linewidth=0.5)
    axes.legend(loc="upper center", ncols=2)
