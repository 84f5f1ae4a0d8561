"""The oracle for other implementations: vectors, a conformance runner and certificates."""

from exact_uma.oracle.conformance.assertion import assert_conforms
from exact_uma.oracle.problem import Problem

__all__ = ["Problem", "assert_conforms"]
