"""`exact-uma reproduce`."""

import typer

from exact_uma.report.reproduction import reproduction_text
from exact_uma.theory.table1 import reproduce


def reproduce_command() -> None:
    """Recompute the paper's Table 1, and exit 1 if any cell differs."""
    reproduction = reproduce()
    typer.echo(reproduction_text(reproduction))
    raise typer.Exit(1 if reproduction.differences else 0)
