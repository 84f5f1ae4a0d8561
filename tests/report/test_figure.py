import pickle
import subprocess
import sys
from fractions import Fraction as F
from itertools import pairwise
from xml.etree import ElementTree

import matplotlib
import pytest

from exact_uma import BadFileError, BadOptionError, solve
from exact_uma.report import plot
from exact_uma.report.drawing import style
from exact_uma.report.drawing.views import Kind, views
from tests.report.problems import PROBLEMS, solved


def panel(figure, title):
    (axes,) = (axes for axes in figure.axes if axes.get_title("left").startswith(title))
    return axes


def marks(axes, colour, style_of_line="None"):
    """The dots of one colour, or the lines of one style."""
    lines = [line for line in axes.lines if line.get_linestyle() == style_of_line]
    lines = [line for line in lines if len(line.get_xdata())]  # not those of the legend
    return [
        list(zip(*line.get_data(), strict=True)) for line in lines if line.get_color() == colour
    ]


def dots(axes, colour):
    return {point for line in marks(axes, colour) for point in line}


@pytest.mark.parametrize("name", PROBLEMS)
def test_every_shape_of_problem_is_drawn_within_the_page(name):
    figure = plot(solved(name))
    figure.draw_without_rendering()
    box, (width, height) = figure.get_tightbbox(), figure.get_size_inches()
    assert 0 <= box.x0 < box.x1 <= width
    assert 0 <= box.y0 < box.y1 <= height
    assert any(len(line.get_xdata()) for line in panel(figure, "The objectives").lines)


def test_the_marks_are_the_values_and_the_sets():
    figure = plot(solved("ties"))
    objectives, strip = figure.axes[:2]
    values = {x: (abs(x - 2.5), x * (15 - x)) for x in range(11)}
    assert dots(objectives, style.OBJECTIVES[1]) == {(x, y) for x, (_, y) in values.items()}
    assert {x for x, _ in dots(strip, style.EFFICIENT)} == set(range(3, 8))
    assert {x for x, _ in dots(strip, style.WEAK)} == set(range(2, 9))
    front = panel(figure, "The Pareto front")
    assert dots(front, style.EFFICIENT) == {values[x] for x in range(3, 8)}
    assert dots(front, style.WEAK) - dots(front, style.EFFICIENT) == {values[2], values[8]}


def test_a_table_is_drawn_in_full_with_its_own_names():
    objectives, strip, *_ = plot(solved("table")).axes
    assert strip.get_xlabel() == "dose"
    assert {x for x, _ in dots(objectives, style.OBJECTIVES[0])} == set(range(1, 21))


def test_two_objectives_of_unlike_sizes_have_an_axis_each():
    objectives = plot(solve(["x", "1000*(10 - x)"], "0..10")).axes[0]
    for axes, most in ((objectives, 10), (objectives.child_axes[0], 10_000)):
        ticks = {float(t.get_text()): t.get_position()[1] for t in axes.get_yticklabels()}
        assert len(ticks) > 2
        assert ticks == pytest.approx({value: value / most for value in ticks})


def test_the_widths_are_those_of_table_1():
    widths = panel(plot(solved("example 11")), "Their widths")
    (lower,) = marks(widths, style.LOWER, "-")
    assert [10**height for _, height in lower] == pytest.approx([1, 1 / 2, 1 / 4, 3 / 16, 1 / 8])


def test_the_brackets_of_a_long_run_end_at_the_landmarks():
    brackets = panel(plot(solved("callables")), "The brackets")
    for colour, landmark in ((style.LOWER, 1 / 3), (style.UPPER, 5 / 7)):
        bars = [[x for x, _ in bar] for bar in marks(brackets, colour, "-")]
        assert bars[0] == [0, 1]
        assert all(a <= landmark <= b for a, b in bars)
        assert bars[-1] == pytest.approx([landmark] * 2)


def test_terms_near_a_limit_point_stay_apart():
    (view,) = views(solved("example 11"))
    terms = [F(1, 2**n) for n in range(7)]
    assert min(view.share(b, a) for a, b in pairwise(terms)) > 0.03  # 1/64 on a linear axis


def test_a_narrow_answer_gets_a_close_up():
    close = panel(plot(solved("huge")), "Close to")
    assert close.get_xlim()[1] - close.get_xlim()[0] < 5000


def test_no_line_crosses_a_jump():
    left, right = marks(panel(plot(solved("jump")), "The objectives"), style.OBJECTIVES[0], "-")
    assert (*left[-1], *right[0]) == pytest.approx((1, 1, 1, 0), abs=1e-6)


def test_a_steep_slope_is_no_jump():
    figure = plot(solve("max(-1000*x, 1/1000*x, min(1000*(x - 1), x))", "[-1/1000, 3]"))
    assert len(marks(panel(figure, "The objectives"), style.OBJECTIVES[0], "-")) == 1


def test_values_too_large_to_draw_are_owned_up_to():
    result = solve("exp(x)", "[0, 10^6]", method="algebraic")
    assert "too large to draw" in plot(result).get_supxlabel()


def test_only_points_of_the_true_set_are_called_efficient():
    (view,) = views(solved("coarse"))
    kinds = {x: view.kind_of(x) for x in view.points}
    assert set(kinds.values()) == {Kind.EFFICIENT, Kind.UNDECIDED, Kind.DOMINATED}
    for x, kind in kinds.items():
        assert kind is Kind.UNDECIDED or (kind is Kind.EFFICIENT) == (F(1, 3) <= x <= F(5, 7))
    assert "undecided" in plot(solved("coarse")).get_supxlabel()


def test_a_callable_is_called_only_on_request():
    calls = []

    def costly(x):
        calls.append(x)
        return abs(x - F(1, 3))

    result = solve([costly, "x"], "[0, 1]", eps="1e-3")
    calls.clear()
    plot(result)
    assert not calls
    plot(result, evaluate=True)
    assert 100 < len(calls) == len(set(calls)) < 5000


def test_a_pickled_result_is_drawn_without_its_objectives():
    figure = plot(pickle.loads(pickle.dumps(solved("ties"))))
    assert {x for x, _ in dots(figure.axes[1], style.EFFICIENT)} == set(range(3, 8))


def test_names_stay_text_in_an_svg_whatever_the_users_settings(tmp_path):
    with matplotlib.rc_context({"text.usetex": True}):
        plot(solved("odd name"), tmp_path / "a.svg", x_label="<dose> $1 $2")
    texts = {element.text for element in ElementTree.parse(tmp_path / "a.svg").iter()}
    assert "<dose> $1 $2" in texts
    assert any(text.startswith("1. min cost_%$x$ & <b>{a}</b>") for text in texts if text)


@pytest.mark.parametrize(("name", "start"), [("a.PNG", b"\x89PNG"), ("a.pdf", b"%PDF")])
def test_the_name_chooses_the_kind_of_file(tmp_path, name, start):
    plot(solved("no search"), tmp_path / name)
    assert (tmp_path / name).read_bytes().startswith(start)


def test_a_path_that_will_not_do_is_refused(tmp_path):
    with pytest.raises(BadOptionError, match=r"\.svg, \.png or \.pdf"):
        plot(solved("no search"), tmp_path / "a.gif")
    with pytest.raises(BadFileError, match="cannot write"):
        plot(solved("no search"), tmp_path / "missing" / "a.svg")
    assert not list(tmp_path.iterdir())


def test_without_matplotlib_the_refusal_gives_the_command(monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    with pytest.raises(BadOptionError, match="pip install matplotlib"):
        plot(solved("ties"))


def test_matplotlib_is_loaded_only_to_draw():
    program = "import sys, exact_uma.cli, exact_uma.report; sys.exit('matplotlib' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", program]).returncode == 0
