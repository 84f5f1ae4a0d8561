"""What the report of an answer says, in any format."""

from collections.abc import Iterator, Sequence

from exact_uma.errors import printable
from exact_uma.numbers import number_text
from exact_uma.report.cells import about, counted, extent, fitted, spelled_set
from exact_uma.report.document import Block, Cell, Listing, Math, Paragraph, Phrase, Table
from exact_uma.report.layout import decimal_text
from exact_uma.search.result import Enclosure, Result, SetBounds
from exact_uma.sets import ExactSet

LISTED_OBJECTIVES = 20
_NAME_CHARACTERS = 200

LANDMARKS = {
    "u_min": Math("u_min", r"\underline{u}"),
    "v_min": Math("v_min", r"\underline{v}"),
    "u_max": Math("u_max", r"\overline{u}"),
    "v_max": Math("v_max", r"\overline{v}"),
}


def answer_blocks(result: Result, extra: Sequence[Table], *, compact: bool) -> list[Block]:
    sets = [
        *_set_rows("Efficient set", result.efficient, compact),
        *_set_rows("Weakly efficient set", result.weakly_efficient, compact),
    ]
    if result.method == "printed":
        sets.append(["EF estimate", *_set_cells(result.efficient.estimate, compact)])
        sets.append(["WEF estimate", *_set_cells(result.weakly_efficient.estimate, compact)])
    landmarks = [
        [LANDMARKS[name], *_landmark_cells(landmark, compact)]
        for name, landmark in result.landmarks._asdict().items()
    ]
    return [
        Listing("The answer", ["Set", "Points", "Decimals"], sets, "{}: {}  ({})", titled=False),
        Paragraph(list(standing(result))),
        *extra,
        Listing("Landmarks", ["Landmark", "Value", "Decimals"], landmarks, "  {} {}  ({})"),
        _problem(result),
        Paragraph([_cost(result)]),
    ]


def standing(result: Result) -> Iterator[str | Phrase]:
    """How far the answer can be trusted."""
    if not result.certified:
        yield "This answer certifies nothing: it was computed from rounded values (inexact=True)."
    elif result.status == "exact" or result.eps is None:
        yield "Both sets are exact."
    else:
        yield (
            "The sets are enclosed, not exact: each landmark is known within less than ",
            Math(f"eps/2 = {decimal_text(result.eps / 2)}"),
            ".",
        )
    if result.unimodality == "proved":
        yield "Unimodality is proved."
    else:
        yield "Unimodality is assumed, not proved: without it this answer may be wrong."


def _set_rows(title: str, bounds: SetBounds, compact: bool) -> Iterator[list[Cell]]:
    if bounds.inner == bounds.outer:
        yield [title, *_set_cells(bounds.outer, compact)]
    else:
        yield [f"{title} contains", *_set_cells(bounds.inner, compact)]
        yield [f"{title} lies within", *_set_cells(bounds.outer, compact)]


def _set_cells(points: ExactSet, compact: bool) -> tuple[Cell, Cell]:
    if spelled := spelled_set(points, compact=compact):
        return spelled, about(points.minimum, points.maximum) if points else ""
    return extent(points), ""


def _landmark_cells(landmark: Enclosure, compact: bool) -> tuple[Cell, Cell]:
    if landmark.value_text is not None:
        text = f"= {landmark.value_text}"
    else:
        text = f"in [{number_text(landmark.lo)}, {number_text(landmark.hi)}]"
    if spelled := fitted(text, compact=compact):
        return spelled, about(landmark.lo, landmark.hi)
    return about(landmark.lo, landmark.hi), ""


def _problem(result: Result) -> Listing:
    domain = spelled_set(result.domain, compact=True)
    rows: list[list[Cell]] = [
        [number, printable(words, _NAME_CHARACTERS)]
        for number, words in enumerate(result.objectives[:LISTED_OBJECTIVES], 1)
    ]
    if rest := len(result.objectives) - len(rows):
        rows[-1] = ["..", f"and {rest + 1:,} more"]
    on = (domain,) if domain else extent(result.domain)
    title = (f"Solved by the {result.method} method, on ", *on)
    return Listing(title, [Math("i"), "Objective"], rows, "  {}. {}")


def _cost(result: Result) -> str:
    evaluations = counted(result.evaluations, "evaluation")
    return f"It took {evaluations} and {counted(len(result.trace), 'step')}."
