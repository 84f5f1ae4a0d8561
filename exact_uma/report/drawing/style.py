"""The look of every picture, whatever the user's own matplotlib settings."""

import math
from collections.abc import Callable, Collection, Sequence
from typing import Any

from matplotlib import font_manager
from matplotlib.axes import Axes
from matplotlib.colors import LinearSegmentedColormap, to_hex
from matplotlib.ticker import MaxNLocator

from exact_uma.errors import printable
from exact_uma.numbers import Number
from exact_uma.report.drawing.curves import Graph
from exact_uma.report.drawing.scales import Stretched
from exact_uma.report.drawing.views import VISIBLE, Kind, View

# Okabe and Ito's colours, and Tol's, stay apart under colour blindness.
OBJECTIVES = (
    "#0072B2",
    "#D55E00",
    "#CC79A7",
    "#332288",
    "#999933",
    "#56B4E9",
    "#882255",
    "#555555",
)
EFFICIENT, WEAK, DOMINATED = "#00795A", "#E69F00", "#9A9A9A"
PALE = {EFFICIENT: "#A5D5C5", WEAK: "#F7DDA1"}
TINT = {EFFICIENT: "#E0F2EB", WEAK: "#FDF1D6"}
KINDS = {
    Kind.DOMINATED: DOMINATED,
    Kind.UNDECIDED: PALE[EFFICIENT],
    Kind.WEAK: WEAK,
    Kind.EFFICIENT: EFFICIENT,
}
LOWER, UPPER = "#332288", "#CC6677"

_SHADES = LinearSegmentedColormap.from_list("efficient", ["#8FD3B6", EFFICIENT, "#06303A"])
_FONT = "DejaVu Sans"
_LEGEND_CHARACTERS = 64

SETTINGS: dict[str, Any] = {
    "font.family": [_FONT, "sans-serif"],
    "font.size": 9,
    "text.parse_math": False,  # a dollar in a name is a dollar
    "axes.titlesize": 10,
    "axes.titlelocation": "left",
    "axes.titleweight": "bold",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.formatter.useoffset": False,
    "legend.fontsize": 8,
    "legend.edgecolor": "none",
    "lines.linewidth": 1.5,
    "pdf.fonttype": 42,
    "svg.fonttype": "none",
    "svg.hashsalt": "exact-uma",
}


def shade(depth: float) -> str:
    """The colour of efficient points, from light at 0 to dark at 1."""
    return to_hex(_SHADES(float(depth)))


def legible(text: str, limit: int = 40) -> str:
    """Users' text, shortened, with the characters that the font lacks spelled out."""
    font = font_manager.get_font(font_manager.findfont(_FONT))
    return "".join(
        char if font.get_char_index(ord(char)) else ascii(char)[1:-1]
        for char in printable(text, limit)
    )


def name_of(graph: Graph, limit: int = 40) -> str:
    objective = graph.objective
    sense = "max" if objective.maximized else "min"
    return f"{objective.number}. {sense} {legible(objective.name, limit)}"


def draw_stretches(
    axes: Axes,
    view: View,
    groups: Sequence[Sequence[Number]],
    place: Callable[[Number], tuple[float, float]],
    colour: str,
    width: float = 1.6,
) -> None:
    """A line along each interval, and a dot for each isolated point or tiny interval."""
    dots = []
    for group in groups:
        if len(group) > 1:
            line = zip(*map(place, group), strict=True)
            axes.plot(*line, color=colour, linewidth=width, solid_capstyle="butt")
        if len(group) == 1 or view.share(group[0], group[-1]) < VISIBLE:
            dots.append(place(group[0]))
    size = 4.5 if len(dots) <= 60 else 2.8 if len(dots) <= 120 else max(1.8, 0.8 * width)
    axes.plot([x for x, _ in dots], [y for _, y in dots], "o", color=colour, markersize=size)


def draw_guide(
    axes: Axes, view: View, places: Collection[tuple[float, float]], colour: str
) -> None:
    """A faint line that only leads the eye from point to point."""
    if view.is_rough:
        return
    axes.plot([x for x, _ in places], [y for _, y in places], ":", color=colour, linewidth=0.7)


def set_x_axis(axes: Axes, view: View, name: str) -> None:
    scale = view.scale
    lo, hi = scale(scale.lo), scale(scale.hi)
    margin = (hi - lo) / 30 or max(1, abs(lo) / 10)
    axes.set_xlim(lo - margin, hi + margin)
    axes.set_xlabel(scale.label(legible(name)))
    if isinstance(scale, Stretched):
        sets = (view.may_be_efficient, view.may_be_weak, view.domain)
        ends = [x for points in sets if points for x in (points.minimum, points.maximum)]
        ticks = scale.ticks(ends, view.points)
        axes.set_xticks(list(ticks), list(ticks.values()))
    else:
        whole = all(scale(x).is_integer() for x in view.points)
        axes.xaxis.set_major_locator(MaxNLocator(7, steps=[1, 2, 5, 10], integer=whole))


def legend_on_top(axes: Axes) -> None:
    """Put the legend in room that is made for it, so that it hides nothing."""
    names = axes.get_legend_handles_labels()[1]
    fitting = max(1, _LEGEND_CHARACTERS // (max(map(len, names)) + 5))
    rows = math.ceil(len(names) / fitting)
    size = 8 if rows <= 3 else 6
    bottom, top = axes.get_ylim()
    axes.set_ylim(bottom, bottom + (top - bottom) / (0.97 - rows * size / 100))
    axes.legend(
        loc="upper left",
        ncols=math.ceil(len(names) / rows),
        fontsize=size,
        frameon=False,
        borderaxespad=0,
        labelspacing=0.3,
        columnspacing=1.2,
        handlelength=1.4,
    )


def say(axes: Axes, words: str) -> None:
    """Explain why a panel is empty."""
    axes.text(0.5, 0.5, words, transform=axes.transAxes, ha="center", va="center", color="#555555")
    axes.set_yticks([])
