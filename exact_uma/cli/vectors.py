"""`exact-uma vectors`."""

from pathlib import Path
from typing import Annotated

import typer

from exact_uma.errors import BadFileError, printable
from exact_uma.output import write_whole


def vectors_command(
    directory: Annotated[
        Path, typer.Argument(metavar="DIR", help="The directory, which is made if it is missing.")
    ],
) -> None:
    """Export the conformance vectors and their JSON Schema."""
    from exact_uma.oracle.vectors.suite import FILES, shipped, shipped_file

    place = printable(str(directory), 200)
    try:
        directory.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise BadFileError(
            f"cannot make the directory '{place}': {error.strerror}; choose another path"
        ) from None
    for name in FILES:
        write_whole(directory / name, shipped_file(name))
    typer.echo(f"Wrote {len(shipped())} vectors to {place}: {' and '.join(FILES)}")
