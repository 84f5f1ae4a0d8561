"""Write a file whole or not at all."""

import os
import secrets
from contextlib import suppress
from pathlib import Path

from exact_uma.errors import BadFileError, printable


def write_whole(path: str | os.PathLike[str], content: str | bytes) -> None:
    """Replace the file at `path`, or leave it as it was. Text is written as UTF-8."""
    data = content.encode("utf-8", "backslashreplace") if isinstance(content, str) else content
    named = Path(path)
    try:
        if named.exists() and not named.is_file():  # a device or a pipe cannot be replaced
            named.write_bytes(data)
        else:
            _replace(named.resolve(), data)
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", None) or error
        raise BadFileError(
            f"cannot write '{printable(str(named), 200)}': {cause}; choose another path"
        ) from None


def _replace(target: Path, data: bytes) -> None:
    draft = target.with_name(f".{secrets.token_hex(8)}.tmp")
    try:
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            draft.chmod(target.stat().st_mode)
        draft.replace(target)
    finally:
        with suppress(OSError):
            draft.unlink()
