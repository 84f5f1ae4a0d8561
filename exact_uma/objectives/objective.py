"""An objective in any of the forms that users give, with its sense."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Set
from dataclasses import dataclass, replace
from typing import Any, TypeAlias

from exact_uma.errors import BadFormulaError, BadOptionError, UmaError, printable
from exact_uma.objectives.formula import Formula
from exact_uma.syntax.from_sympy import is_sympy, tree_from_sympy
from exact_uma.syntax.parser import parse_formula
from exact_uma.syntax.tree import is_condition


@dataclass(frozen=True)
class Maximized:
    objective: ObjectiveLike


def maximize(objective: ObjectiveLike) -> Maximized:
    """Mark an objective to be maximised. Unmarked ones are minimised."""
    return objective if isinstance(objective, Maximized) else Maximized(objective)


@dataclass(frozen=True)
class Objective:
    number: int
    """Its place among the problem's objectives, from 1."""
    name: str
    function: Callable[[Any], object]
    maximized: bool = False

    @property
    def formula(self) -> Formula | None:
        return self.function if isinstance(self.function, Formula) else None

    def __str__(self) -> str:
        return f"objective {self.number} ({printable(self.name)})"


ObjectiveLike: TypeAlias = str | Callable[[Any], Any] | Maximized | Objective


def as_objectives(source: ObjectiveLike | Iterable[ObjectiveLike]) -> tuple[Objective, ...]:
    """One objective or a list of them, numbered."""
    if isinstance(source, Mapping | Set):
        raise BadFormulaError("objectives are numbered by their order, so give them as a list")
    is_list = isinstance(source, Iterable) and not isinstance(source, str | bytes)
    members: list[Any] = list(source) if is_list else [source]  # type: ignore[arg-type]
    if not members:
        raise BadOptionError("there is no objective; give at least one to minimise or maximise")
    objectives = []
    for number, member in enumerate(members, 1):
        try:
            objectives.append(_objective(number, member))
        except UmaError as error:
            witness = {"objective": number, **(error.witness or {})}
            raise type(error)(f"objective {number}: {error}", witness) from None
    return tuple(objectives)


def _objective(number: int, source: Any) -> Objective:
    if isinstance(source, Objective):
        return replace(source, number=number)
    if isinstance(source, Maximized):
        return replace(_objective(number, source.objective), maximized=True)
    if isinstance(source, str):
        return Objective(number, source.strip(), Formula(parse_formula(source, BadFormulaError)))
    if is_sympy(source):
        return _from_sympy(number, source)
    if callable(source):
        return Objective(number, str(getattr(source, "__name__", type(source).__name__)), source)
    raise BadFormulaError(
        f"a value of type {printable(type(source).__name__)} is not an objective; "
        "give a callable, a formula as text, or a sympy expression"
    )


def _from_sympy(number: int, source: Any) -> Objective:
    import sympy

    if isinstance(source, sympy.Lambda):
        if source.free_symbols:
            raise BadFormulaError("the Lambda has a symbol besides its argument; give it a value")
        source = source.expr
    expression = source.as_expr() if isinstance(source, sympy.Poly) else source
    tree = tree_from_sympy(expression, BadFormulaError)
    if is_condition(tree):
        raise BadFormulaError("the expression is a condition; an objective must be a number")
    try:
        name = str(expression)
    except (ValueError, RecursionError):  # an integer that `str` refuses, or deep nesting
        name = "a sympy expression"
    return Objective(number, name, Formula(tree))
