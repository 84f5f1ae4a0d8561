"""The repaired algorithm, which stops on every compact set under every rule."""

from exact_uma.errors import BadOptionError
from exact_uma.search.driver import Search, rule_name
from exact_uma.search.leaps import Leaps
from exact_uma.search.records import Step
from exact_uma.search.rules import Rule, balanced
from exact_uma.search.step import is_finished


def run_repaired(lower: Search, upper: Search, rule: Rule | None) -> list[Step]:
    for search in (lower, upper):
        if rule is not None:
            _follow(search, rule)
        _finish(search)
    return lower.steps + upper.steps


def _follow(search: Search, rule: Rule) -> None:
    """Use the rule for as long as it has targets and makes progress."""
    name = rule_name(rule)
    while not is_finished(search.bracket) and not search.has_stalled():
        targets = search.ask(rule)
        if targets is None and not search.steps:
            raise BadOptionError(
                f"the rule {name} has no probes for this set (bisection needs a finite set, and "
                "table1 isolated points at its upper end); choose another rule, or none"
            )
        if targets is None:
            return
        search.advance(targets, name)


def _finish(search: Search) -> None:
    leaps = Leaps(search)
    while not is_finished(search.bracket):
        if leaps.is_due():
            leaps.attempt()
        else:
            search.advance(balanced(search.bracket), "balanced")
