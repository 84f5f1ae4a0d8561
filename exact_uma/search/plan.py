"""How the searches are to be run."""

from dataclasses import dataclass
from typing import Self

from exact_uma.search.options import whole_option
from exact_uma.search.rule_names import as_rule
from exact_uma.search.rules import Rule


@dataclass(frozen=True, kw_only=True)
class Plan:
    printed: bool
    rule: Rule | None
    max_steps: int | None

    @classmethod
    def checked(cls, *, printed: bool, rule: object, max_steps: object) -> Self:
        return cls(
            printed=printed,
            rule=None if rule is None else as_rule(rule),
            max_steps=None if max_steps is None else whole_option(max_steps, "max_steps"),
        )
