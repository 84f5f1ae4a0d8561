"""A report for a terminal."""

from collections.abc import Iterable, Sequence

from exact_uma.errors import printable
from exact_uma.report.document import Block, Cell, Listing, Paragraph, plain
from exact_uma.report.layout import columns


def render(blocks: Iterable[Block]) -> str:
    return "\n\n".join("\n".join(_lines(block)) for block in blocks)


def _lines(block: Block) -> list[str]:
    if isinstance(block, Paragraph):
        return _texts(block.sentences)
    title = _texts([block.title])
    if isinstance(block, Listing):
        lines = [block.line.format(*_texts(row)).removesuffix("  ()") for row in block.rows]
        return title * block.titled + lines
    return title + columns([_texts(row) for row in (block.header, *block.rows)])


def _texts(cells: Sequence[Cell]) -> list[str]:
    return [text if text.isprintable() else printable(text, None) for text in map(plain, cells)]
