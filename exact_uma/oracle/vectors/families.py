"""The families of problems that are drawn at random, for the shipped vectors and for `--random`."""

from collections.abc import Sequence
from fractions import Fraction

from exact_uma.oracle.problem import Data, read_set
from exact_uma.oracle.vectors import valleys
from exact_uma.oracle.vectors.choices import Choices
from exact_uma.oracle.vectors.domains import draw_minimiser, draw_pieces, neighbours_of
from exact_uma.oracle.vectors.vector import Pair, Vector, not_unimodal, solvable

FAMILIES = {
    "table": 60,
    "grid": 60,
    "interval": 100,
    "gaps": 70,
    "sequence": 70,
    "huge": 50,
    "not-unimodal": 30,
}
"""From the simplest on, each with the number of its vectors that are shipped."""

_SEQUENCES = ("geometric", "harmonic")
_ANY = ("interval", "point", "progression", *_SEQUENCES)
_LAYOUTS: dict[str, list[list[Sequence[str]]]] = {
    "table": [[["points"]]],
    "grid": [[["progression"]], [["progression"], ["point", "progression"]]],
    "interval": [[["interval"]]],
    "gaps": [[["interval"], _ANY[:3]], [_ANY[:3], ["interval"]], [_ANY, ["interval"], _ANY]],
    "sequence": [[_SEQUENCES], [_SEQUENCES, _SEQUENCES]],
    "huge": [[["points"]], [["progression"]], [["progression"]], [["interval"]]],
}
"""For each family, rows of pieces; for each piece, the kinds that it may have."""
_EPS_DIGITS = (3, 3, 6, 6, 9, 12, 20)
_MOST_OBJECTIVES = 4


def draw_any(name: str, choices: Choices) -> Vector:
    return draw_vector(name, choices.pick(list(FAMILIES)), choices)


def draw_vector(name: str, family: str, choices: Choices) -> Vector:
    if family == "not-unimodal":
        return _draw_violation(name, choices)
    huge = family == "huge"
    pieces = draw_pieces(choices, choices.pick(_LAYOUTS[family]), huge)
    domain = read_set(pieces)
    eps = None if domain.is_finite else str(Fraction(1, 10 ** choices.pick(_EPS_DIGITS)))
    objectives: list[Data] = []
    minimisers: list[Pair] = []
    while not objectives or (len(objectives) < _MOST_OBJECTIVES and choices.one_in(2)):
        u, v = draw_minimiser(choices, pieces, domain, minimisers)
        least = valleys.draw_least(choices, huge)
        if [piece["kind"] for piece in pieces] == ["points"]:
            points = pieces[0]["points"]
            indices = points.index(str(u)), points.index(str(v))
            values = valleys.draw_values(choices, len(points), *indices, least)
            objectives.append(valleys.table(values))
        else:
            neighbours = neighbours_of(domain, u)
            objectives.append(valleys.draw_piecewise(choices, (u, v), neighbours, least))
        minimisers.append((u, v))
    return solvable(name, {"set": pieces, "objectives": objectives, "eps": eps}, minimisers)


def _draw_violation(name: str, choices: Choices) -> Vector:
    """A valley in which one value is raised to the higher of its neighbours, or above it."""
    size = 3 + choices.below(14)
    points = [str(index) for index in range(size)]
    columns = []
    for _ in range(1 + choices.below(2)):
        u = choices.below(size)
        columns.append(valleys.draw_values(choices, size, u, u, Fraction(1)))
    broken, middle = choices.below(len(columns)), 1 + choices.below(size - 2)
    values = columns[broken]
    if choices.one_in(3):  # a pit beside the bump, which holds the true minimum
        values[middle + choices.pick([-1, 1])] = Fraction(0)
    values[middle] = max(values[middle - 1], values[middle + 1]) + choices.below(2)
    problem = {
        "set": [{"kind": "points", "points": points}],
        "objectives": [valleys.table(column) for column in columns],
        "eps": None,
    }
    return not_unimodal(name, problem, broken + 1, points[middle - 1 : middle + 2])
