"""What a checker says."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Verdict:
    """It is true in a boolean context exactly when the claim holds."""

    claim: str
    holds: bool
    complete: bool
    """Whether every case was examined. If not, the verdict rests on the given minimisers, or on a
    sample of the set."""
    detail: str
    witness: Mapping[str, object] = field(default_factory=dict)
    """A counterexample; or, where the claim holds, the points that satisfy it."""

    def __bool__(self) -> bool:
        return self.holds

    def __str__(self) -> str:
        outcome = "fails" if not self.holds else "holds" if self.complete else "holds where tested"
        return f"{self.claim} {outcome}: {self.detail}"
