"""`exact-uma reproduce`."""

from pathlib import Path
from typing import Annotated

import typer

from exact_uma.cli.verify import audit_with_progress
from exact_uma.errors import BadOptionError, printable
from exact_uma.output import prepare_folder, write_all
from exact_uma.report.figure import require_matplotlib
from exact_uma.report.reproduction import folder_files, reproduction_text
from exact_uma.theory.table1 import Reproduction, reproduce


def reproduce_command(
    out: Annotated[
        str | None,
        typer.Option(
            metavar="DIR",
            help="Write Table 1, its figure, the audit of the claims and the versions there.",
        ),
    ] = None,
) -> None:
    """Recompute the paper's Table 1, and exit 1 if any cell or verdict differs."""
    if out is not None:
        if not out:
            raise BadOptionError("--out is empty; name a folder, or . for the current one")
        require_matplotlib()
        prepare_folder(Path(out))
    reproduction = reproduce()
    # The files come first: a reader that leaves early, like `head`, must not cost them.
    lines, audit_agrees = ([], True) if out is None else _write(reproduction, Path(out))
    typer.echo("\n".join([reproduction_text(reproduction), *lines]))
    raise typer.Exit(0 if audit_agrees and not reproduction.differences else 1)


def _write(reproduction: Reproduction, folder: Path) -> tuple[list[str], bool]:
    """Gives the lines to print, and whether the audit agrees with the specification."""
    audit = audit_with_progress()
    files = folder_files(reproduction, audit)
    write_all({folder / name: content for name, content in files.items()})
    agreeing = sum(row.agrees for row in audit.rows)
    return [
        f"{agreeing} of {len(audit.rows)} verdicts of the audit agree with the specification.",
        f"Wrote to {printable(str(folder), None)}: {', '.join(files)}",
    ], audit.agrees
