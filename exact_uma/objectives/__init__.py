"""Objectives as callables or formulas, their exact values, and evidence about unimodality."""

from exact_uma.objectives.objective import Objective, ObjectiveLike, as_objectives, maximize
from exact_uma.objectives.samples import Samples

__all__ = ["Objective", "ObjectiveLike", "Samples", "as_objectives", "maximize"]
