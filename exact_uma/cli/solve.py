"""`exact-uma solve`."""

from typing import Annotated

import typer

from exact_uma.errors import BadOptionError
from exact_uma.objectives import ObjectiveLike, maximize
from exact_uma.report.json_format import answer_json
from exact_uma.report.text import answer_text
from exact_uma.search import rule_names
from exact_uma.search.options import whole_option
from exact_uma.search.solver import solve

EXAMPLES = """\b
Examples:
  exact-uma solve --set "{1/2^n} | {0}" --min "abs(x - 1/2)" --min "abs(x - 1/6)" --trace
  exact-uma solve --set "[0, 1] | {2}" --max "x*(1 - x)" --eps 1e-30 --json
  exact-uma solve --set "0..10^30" --min "(x - 10^29)^2" --method printed
"""


def solve_command(
    sets: Annotated[
        list[str],
        typer.Option("--set", metavar="S", help="The set: [0, 1], 0..10, {1/n} | {0}, ..."),
    ],
    minimised: Annotated[
        list[str] | None,
        typer.Option("--min", metavar="F", help="A formula in x to minimise. May be repeated."),
    ] = None,
    maximised: Annotated[
        list[str] | None,
        typer.Option("--max", metavar="F", help="A formula in x to maximise. May be repeated."),
    ] = None,
    eps: Annotated[
        str | None,
        typer.Option(metavar="E", help="The accuracy. By default 1e-12, or exact on a finite set."),
    ] = None,
    method: Annotated[
        str, typer.Option(metavar="NAME", help="repaired, or printed for the paper's Steps 1-25.")
    ] = "repaired",
    rule: Annotated[
        str | None, typer.Option(metavar="NAME", help=f"The probe rule: {rule_names.NAMES}.")
    ] = None,
    max_steps: Annotated[
        str | None, typer.Option(metavar="N", help="The steps that each search may take.")
    ] = None,
    trace: Annotated[bool, typer.Option("--trace", help="Show every step.")] = False,
    as_json: Annotated[bool, typer.Option("--json", help="Reply in JSON.")] = False,
) -> None:
    """Find the efficient and the weakly efficient set."""
    if len(sets) > 1:
        raise BadOptionError("--set is given more than once; join the sets with '|' instead")
    objectives: list[ObjectiveLike] = [*(minimised or []), *map(maximize, maximised or [])]
    if not objectives:
        raise BadOptionError("there is no objective; give at least one with --min or --max")
    steps = None if max_steps is None else whole_option(max_steps, "--max-steps")
    result = solve(objectives, sets[0], eps=eps, method=method, rule=rule, max_steps=steps)
    typer.echo((answer_json if as_json else answer_text)(result, trace=trace))
