"""One line on a terminal that shows a long run advancing."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

QUIET_SECONDS = 2.0
_REFRESH_SECONDS = 0.2


@contextmanager
def progress_line(describe: Callable[[], str], *, wanted: bool) -> Iterator[Callable[[], None]]:
    """Gives a function to call after each round. The line is wiped at the end."""
    stream = sys.stderr
    if not wanted or stream is None or not stream.isatty():
        yield lambda: None
        return
    start = time.monotonic()
    due, length = start + QUIET_SECONDS, 0

    def show() -> None:
        nonlocal due, length
        if (now := time.monotonic()) >= due:
            line = f"exact-uma: {now - start:.0f} s, {describe()}"
            print(f"\r{line:<{length}}", end="", file=stream, flush=True)
            due, length = now + _REFRESH_SECONDS, len(line)

    try:
        yield show
    finally:
        if length:
            print(f"\r{'':<{length}}\r", end="", file=stream, flush=True)
