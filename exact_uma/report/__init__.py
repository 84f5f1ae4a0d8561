"""Results as text, as tables for a paper, and as pictures."""

from exact_uma.report.figure import plot
from exact_uma.report.formats import to_latex, to_markdown, to_text
from exact_uma.report.rows import to_csv

__all__ = ["plot", "to_csv", "to_latex", "to_markdown", "to_text"]
