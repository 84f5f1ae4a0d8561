"""An answer as a picture. matplotlib is loaded only when one is drawn."""

from __future__ import annotations

import os
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

from exact_uma.errors import BadFileError, BadOptionError, printable
from exact_uma.output import write_whole
from exact_uma.search.result import Result

if TYPE_CHECKING:
    from matplotlib.figure import Figure

KINDS = ("svg", "png", "pdf")


def plot(
    result: Result,
    path: str | os.PathLike[str] | None = None,
    *,
    x_label: str = "x",
    evaluate: bool = False,
) -> Figure:
    """Draw the objectives with both sets marked, the Pareto front, and the shrinking brackets.

    Args:
        result: What `solve` gave.
        path: An .svg, .png or .pdf file to write.
        x_label: The name of the variable.
        evaluate: Call callables at new points too, up to a few thousand times each. Otherwise
            they are drawn only where the search evaluated them.
    """
    if path is None:
        require_matplotlib()
    else:
        check_plot(path)
    from exact_uma.report.drawing.page import draw

    picture = draw(result, x_label=x_label, evaluate=evaluate)
    if path is not None:
        write_whole(path, picture.encoded(_kind(path)))
    return picture


def check_plot(path: str | os.PathLike[str]) -> None:
    """Refuse a plot that could not be written, before any time is spent on solving."""
    shown = printable(os.fspath(path), 200)
    if _kind(path) not in KINDS:
        raise BadOptionError(f"cannot draw '{shown}': end its name with .svg, .png or .pdf")
    if os.path.isdir(path):
        raise BadFileError(f"cannot write '{shown}': it is a folder; name a file")
    if not os.path.isdir(Path(path).parent):
        raise BadFileError(f"cannot write '{shown}': its folder does not exist; create it first")
    require_matplotlib()


def require_matplotlib() -> None:
    if find_spec("matplotlib") is None:
        raise BadOptionError(
            "drawing needs matplotlib, which is not installed; in the checkout of exact-uma, "
            'run: pip install ".[plot]"'
        )


def _kind(path: str | os.PathLike[str]) -> str:
    return Path(path).suffix.lower().removeprefix(".")
