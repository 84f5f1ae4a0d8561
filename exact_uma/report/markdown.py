"""A report in Markdown, with the pipe tables of GitHub, Jupyter and Pandoc."""

import re
from collections.abc import Iterable, Sequence

from exact_uma.errors import printable
from exact_uma.report.document import Block, Cell, Math, Paragraph, filled, phrase

# Wider than CommonMark's: $, ^, ~ and @ mean mathematics, scripts and citations in its dialects.
_SPECIAL = re.compile(r"[\\`*_\[\]<>|&#$^~@]")
_NEEDS_NO_QUOTING = re.compile(r"[-+=/.,A-Za-z0-9 ]*")


def render(blocks: Iterable[Block]) -> str:
    return "\n\n".join(map(_block, blocks))


def _block(block: Block) -> str:
    if isinstance(block, Paragraph):
        return "\n".join(map(_cell, block.sentences))
    table = filled(block)
    rule = "|---" * len(table.header) + "|"
    title = f"### {_cell(table.title)}"
    return "\n".join([title, "", _row(table.header), rule, *map(_row, table.rows)])


def _row(cells: Sequence[Cell]) -> str:
    return f"| {' | '.join(map(_cell, cells))} |"


def _cell(cell: Cell) -> str:
    return "".join(map(_part, phrase(cell)))


def _part(part: str | Math) -> str:
    if not isinstance(part, Math):
        return _SPECIAL.sub(r"\\\g<0>", printable(part, None))
    text = part.text.replace("|", "U")  # a bar would end the cell, even in code
    return text if _NEEDS_NO_QUOTING.fullmatch(text) else f"`{text}`"
