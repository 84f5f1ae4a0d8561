"""`exact-uma verify`."""

import sys
from collections.abc import Sequence
from typing import Annotated

import typer

from exact_uma.report.audit import audit_json, audit_text
from exact_uma.theory.audit import DEFAULT_DEPTH, Audit, audit


def verify_command(
    claims: Annotated[
        list[str] | None,
        typer.Argument(metavar="CLAIM", help="Such as THM-4, E2 or 'Remark 8'. By default all."),
    ] = None,
    depth: Annotated[
        int,
        typer.Option(
            metavar="N",
            help="1 to 4: all order types on up to 4, 6, 7 or 8 points, and more seeds.",
        ),
    ] = DEFAULT_DEPTH,
    as_json: Annotated[bool, typer.Option("--json", help="Reply in JSON.")] = False,
) -> None:
    """Test the paper's claims, and exit 1 if a verdict is not the specification's."""
    findings = audit_with_progress(claims or (), depth)
    typer.echo((audit_json if as_json else audit_text)(findings))
    raise typer.Exit(0 if findings.agrees else 1)


def audit_with_progress(claims: Sequence[str] = (), depth: int = DEFAULT_DEPTH) -> Audit:
    """`audit`, with a progress bar if standard error is a terminal."""
    if not sys.stderr.isatty():
        return audit(claims, depth=depth)

    from rich.console import Console
    from rich.progress import BarColumn, MofNCompleteColumn, Progress, TimeElapsedColumn

    columns = BarColumn(), MofNCompleteColumn(), TimeElapsedColumn(), "{task.description}"
    with Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("", total=None)

        def show(claim: str, done: int, total: int) -> None:
            bar.update(task, description=claim, completed=done, total=total, refresh=True)

        return audit(claims, depth=depth, progress=show)
