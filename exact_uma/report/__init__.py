"""Results as text, as tables for a paper, and as pictures."""

from exact_uma.report.figure import plot
from exact_uma.report.formats import to_latex, to_markdown, to_text

__all__ = ["plot", "to_latex", "to_markdown", "to_text"]
