"""The vectors that are shipped: how they are constructed, written and read back."""

import json
from collections.abc import Iterator
from dataclasses import asdict, replace
from fractions import Fraction
from importlib import resources
from itertools import count, islice, product

from exact_uma.oracle.problem import Data
from exact_uma.oracle.vectors import valleys
from exact_uma.oracle.vectors.choices import Choices
from exact_uma.oracle.vectors.families import FAMILIES, draw_vector
from exact_uma.oracle.vectors.vector import FLAGS, Vector, solvable

FORMAT = 1
FILES = ("vectors.json", "vectors.schema.json")

_EXHAUSTIVE = [(1, 1), *product([2, 3, 4], [1, 2]), *product([5, 6, 7, 8], [1])]
"""(points, objectives) for which every placing of the minimisers is a vector."""


def shipped_file(name: str) -> bytes:
    return resources.files(__package__).joinpath(name).read_bytes()


def shipped() -> list[Vector]:
    return [Vector(**entry) for entry in json.loads(shipped_file(FILES[0]))["vectors"]]


def regenerate() -> bytes:
    """The content of vectors.json, with one vector to a line."""
    vectors = [*_exhaustive(), *_from_the_paper()]
    seen = {json.dumps(vector.problem) for vector in vectors}
    for family, size in FAMILIES.items():
        vectors += islice(_drawn(family, seen), size)
    head = {"$schema": FILES[1], "format": FORMAT, "flags": FLAGS}
    lines = ",\n".join(json.dumps(asdict(vector), separators=(",", ":")) for vector in vectors)
    members = json.dumps(head, indent=1).removesuffix("\n}")
    return f'{members},\n "vectors": [\n{lines}\n]}}\n'.encode()


def _exhaustive() -> Iterator[Vector]:
    for size, objectives in _EXHAUSTIVE:
        places = [(u, v) for u in range(size) for v in (u, u + 1) if v < size]
        for number, minimisers in enumerate(product(places, repeat=objectives), 1):
            columns = [[max(u - x, x - v) for x in range(size)] for u, v in minimisers]
            problem = {
                "set": [{"kind": "points", "points": [str(x) for x in range(size)]}],
                "objectives": [valleys.table(column) for column in columns],
                "eps": None,
            }
            pairs = [(Fraction(u), Fraction(v)) for u, v in minimisers]
            yield solvable(f"small-{size}x{objectives}-{number}", problem, pairs)


def _from_the_paper() -> Iterator[Vector]:
    """Example 11, and the inputs on which the algorithm as printed goes wrong."""
    halves = {"kind": "geometric", "limit": "0", "scale": "1", "ratio": "1/2"}
    unit = {"kind": "interval", "first": "0", "last": "1"}
    two = {"kind": "points", "points": ["2"]}
    problems: list[tuple[str, str, list[Data], dict[str, str], str]] = [
        # Each objective is the distance from a centre, and is least at the nearest point.
        ("example-11", "EX-11", [halves], {"1/2": "1/2", "1/6": "1/8"}, "1/100"),
        ("isolated-end", "E2", [unit, two], {"1": "1"}, "1/100"),
        ("crossed-estimates", "E4", [unit], {"5/11": "5/11", "6/11": "6/11"}, "1"),
        ("tied-probes", "E6", [unit], {"1/2": "1/2"}, "1/100"),
    ]
    for name, statement, pieces, nearest, eps in problems:
        objectives = [valleys.distance_from(Fraction(centre)) for centre in nearest]
        minimisers = [(Fraction(u), Fraction(u)) for u in nearest.values()]
        problem = {"set": pieces, "objectives": objectives, "eps": eps}
        vector = solvable(f"paper-{name}", problem, minimisers)
        yield replace(vector, spec=list(dict.fromkeys([statement, *vector.spec])))


def _drawn(family: str, seen: set[str]) -> Iterator[Vector]:
    """The id is the seed, so a family can grow without changing the vectors that it has."""
    for number in count(1):
        name = f"{family}-{number}"
        vector = draw_vector(name, family, Choices(seed=name))
        if (text := json.dumps(vector.problem)) not in seen:
            seen.add(text)
            yield vector
