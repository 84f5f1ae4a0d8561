"""An answer and its trace, for a terminal."""

from collections.abc import Iterator, Sequence
from fractions import Fraction

from exact_uma.errors import printable
from exact_uma.numbers import brief, number_text
from exact_uma.report.layout import columns, decimal_text
from exact_uma.search.records import Side, Step
from exact_uma.search.result import Enclosure, Result, SetBounds

_SHORT_NUMBER = 9
_SEARCHES = {
    Side.LOWER: ("Lower search, for u_min and v_min", "k", "mu"),
    Side.UPPER: ("Upper search, for u_max and v_max", "h", "nu"),
}


def answer_text(result: Result, *, trace: bool) -> str:
    printed = result.method == "printed"
    sections = [
        [
            *_set_lines("Efficient set", result.efficient, "EF", printed),
            *_set_lines("Weakly efficient set", result.weakly_efficient, "WEF", printed),
        ],
        list(_standing(result)),
        ["Landmarks", *(_landmark_line(*item) for item in result.landmarks._asdict().items())],
        [
            f"Solved by the {result.method} method, on {printable(str(result.domain), 200)}",
            *(f"  {i}. {printable(f, 200)}" for i, f in enumerate(result.objectives, 1)),
            f"  {result.evaluations:,} evaluations, {len(result.trace):,} steps",
        ],
    ]
    if trace:
        for side in Side:
            sections.append(
                _trace_lines(side, [step for step in result.trace if step.side is side])
            )
    return "\n\n".join("\n".join(lines) for lines in sections)


def _set_lines(title: str, bounds: SetBounds, estimate: str, printed: bool) -> list[str]:
    inner, outer = str(bounds.inner), str(bounds.outer)
    if inner == outer:
        lines = [f"{title}: {outer}"]
    else:
        lines = [title, f"  contains     {inner}", f"  lies within  {outer}"]
    if printed or inner != outer:
        lines.append(f"  {f'{estimate} estimate':<12} {bounds.estimate}")
    return lines


def _standing(result: Result) -> Iterator[str]:
    if result.status == "exact" or result.eps is None:
        yield "Both sets are exact."
    else:
        yield f"Each landmark is enclosed within less than eps/2 = {decimal_text(result.eps / 2)}."
    if result.unimodality == "proved":
        yield "Unimodality is proved."
    else:
        yield "Unimodality is assumed, not proved: without it this answer may be wrong."


def _landmark_line(name: str, landmark: Enclosure) -> str:
    if landmark.value is not None:
        return f"  {name} = {number_text(landmark.value)}{_about(landmark.value)}"
    ends = f"[{number_text(landmark.lo)}, {number_text(landmark.hi)}]"
    return f"  {name} in {ends}{_about(landmark.lo, landmark.hi)}"


def _about(*numbers: Fraction) -> str:
    if all(len(number_text(x)) <= _SHORT_NUMBER for x in numbers):
        return ""
    return f"  (about {' to '.join(dict.fromkeys(map(decimal_text, numbers)))})"


def _trace_lines(side: Side, steps: Sequence[Step]) -> list[str]:
    title, counter, gap = _SEARCHES[side]
    if not steps:
        return [title, "  no step was needed"]
    has_gaps = steps[0].gap is not None
    header = [counter, *"abcd", "I-", "I0", "I+", "keeps", "u", "v", *[gap] * has_gaps, "rule"]
    return [title, *columns([header, *map(_step_cells, steps)])]


def _step_cells(step: Step) -> list[str]:
    return [
        str(step.number),
        *map(brief, (step.a, step.b, step.c, step.d)),
        *(",".join(map(str, members)) or "-" for members in (step.less, step.equal, step.greater)),
        step.branch,
        *(brief(x) for x in (step.u, step.v, step.gap) if x is not None),
        step.rule,
    ]
