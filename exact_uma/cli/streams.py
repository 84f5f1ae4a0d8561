"""Standard output and error that survive a reader who leaves, and any encoding."""

import codecs
import errno
import io
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any, BinaryIO, TextIO

from exact_uma.errors import BadFileError

_READER_LEFT = (errno.EPIPE, errno.EINVAL) if os.name == "nt" else (errno.EPIPE,)


@contextmanager
def guarded_streams() -> Iterator[None]:
    """Within this, a closed pipe changes no exit status, and no character fails to print."""
    before = sys.stdout, sys.stderr
    sys.stdout, sys.stderr = _guarded(sys.stdout, is_vital=True), _guarded(sys.stderr)
    try:
        yield
    finally:
        sys.stdout, sys.stderr = before


def _guarded(stream: TextIO, *, is_vital: bool = False) -> TextIO:
    if not isinstance(stream, io.TextIOWrapper):
        return stream
    stream.flush()
    sink = _Sink(stream.buffer, is_vital)
    if codecs.lookup(stream.encoding).name == "ascii":
        return _Ascii(sink, "latin-1", write_through=True)
    return io.TextIOWrapper(sink, stream.encoding, "backslashreplace", write_through=True)


class _Ascii(io.TextIOWrapper):
    """It claims to be Latin-1: Typer takes ASCII for a mistake, and would write UTF-8 to it."""

    def write(self, text: str, /) -> int:
        return super().write(str.encode(text, "ascii", "backslashreplace").decode())


class _Sink(io.BufferedIOBase):
    """Passes bytes on at once. Closing it leaves the real stream open."""

    def __init__(self, target: BinaryIO, is_vital: bool) -> None:
        self._target, self._is_vital = target, is_vital

    @property
    def name(self) -> str:
        return self._target.name

    def writable(self) -> bool:
        return True

    def isatty(self) -> bool:
        return self._target.isatty()

    def fileno(self) -> int:
        return self._target.fileno()

    def write(self, data: Any, /) -> int:
        try:
            self._target.write(data)
            self._target.flush()
        except OSError as error:
            self._discard_the_rest()
            if self._is_vital and error.errno not in _READER_LEFT:
                cause = f"cannot write to standard output: {error.strerror}; redirect it elsewhere"
                print(f"exact-uma: {BadFileError.code}: {cause}", file=sys.stderr)
                raise SystemExit(BadFileError.exit_status) from None
        return len(data)

    def _discard_the_rest(self) -> None:
        """Otherwise Python would meet the same error when it flushes at exit."""
        with suppress(OSError), open(os.devnull, "wb") as nowhere:
            os.dup2(nowhere.fileno(), self.fileno())
