"""The recomputed Table 1, for a terminal."""

from exact_uma.report.layout import columns
from exact_uma.search.records import Side
from exact_uma.theory import table1


def reproduction_text(reproduction: table1.Reproduction) -> str:
    lower, upper = (reproduction.rows[side] for side in Side)
    blanks = [""] * (len(table1.COLUMNS) - 1)
    rows = [
        ["", "lower", *blanks, "|", "upper", *blanks],
        ["it", *table1.COLUMNS, "|", *table1.COLUMNS],
        *(
            [str(i), *left, "|", *right]
            for i, (left, right) in enumerate(zip(lower, upper, strict=True), 1)
        ),
    ]
    differences = [
        f"DIFFERS at {cell.place}: published '{cell.published}', computed '{cell.computed}'"
        for cell in reproduction.differences
    ]
    agreeing = reproduction.compared - len(differences)
    return "\n".join(
        [
            "Table 1 (Example 11), recomputed by the algorithm as printed",
            f"S = {table1.DOMAIN}, f = ({', '.join(table1.OBJECTIVES)}), eps = {table1.EPS}",
            "",
            *columns(rows),
            "",
            *(f"{name} = {points}" for name, points in reproduction.sets.items()),
            "",
            *differences,
            f"{agreeing} of {reproduction.compared} cells and sets agree with the published ones.",
        ]
    )
