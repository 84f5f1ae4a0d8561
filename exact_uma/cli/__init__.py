"""The `exact-uma` command: arguments in, reports out, and no mathematics."""

import io
import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.util import find_spec
from typing import Annotated

import typer

from exact_uma._version import __version__
from exact_uma.cli.reproduce import reproduce_command
from exact_uma.cli.solve import EXAMPLES, solve_command
from exact_uma.errors import BadOptionError, UmaError, printable
from exact_uma.report.json_format import refusal_json

app = typer.Typer(
    add_completion=False,
    rich_markup_mode=None,  # brackets in the help are intervals, not markup
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
app.command("solve", epilog=EXAMPLES)(solve_command)
app.command("reproduce")(reproduce_command)
for _name in ("verify", "vectors", "conform", "check"):
    if find_spec(f"{__name__}.{_name}"):
        app.command(_name)(getattr(import_module(f"{__name__}.{_name}"), f"{_name}_command"))


def _show_version(wanted: bool) -> None:
    if wanted:
        typer.echo(f"exact-uma {__version__}")
        raise typer.Exit


@app.callback(epilog=EXAMPLES)
def _root(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Exact efficient (Pareto) sets of unimodal functions on any compact set of reals."""


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command and give its exit status."""
    words = list(sys.argv[1:] if arguments is None else arguments)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    command = typer.main.get_command(app)
    try:
        status = command.main(
            words or ["--help"], "exact-uma", standalone_mode=False, windows_expand_args=False
        )
    except typer.TyperException as misuse:
        cause = printable(misuse.format_message(), 300)
        return _refuse(BadOptionError(f"{cause} (see 'exact-uma --help')"), words)
    except UmaError as error:
        return _refuse(error, words)
    return int(status or 0)


def _refuse(error: UmaError, words: Sequence[str]) -> int:
    if "--json" in words:
        typer.echo(refusal_json(error))
    else:
        typer.echo(f"exact-uma: {error.code}: {error}", err=True)
    return error.exit_status
