"""Read sympy sets by their structure. None of sympy's set algebra is relied on."""

import math
from typing import Any

import sympy

from exact_uma.errors import BadSetError, printable
from exact_uma.numbers import Number
from exact_uma.sets.assembly import Assembly, unbounded
from exact_uma.sets.pieces import Points
from exact_uma.sets.sequences import sequence_runs
from exact_uma.sets.union import Union
from exact_uma.syntax.build import MalformedError
from exact_uma.syntax.from_sympy import tree_from_sympy
from exact_uma.syntax.tree import Variable, has_variable
from exact_uma.syntax.unfold import constant_value


def set_from_sympy(source: Any) -> Union:
    assembly = Assembly()
    _add(assembly, source)
    return assembly.finish()


def _add(assembly: Assembly, part: Any) -> None:
    if part is sympy.EmptySet:
        return
    if isinstance(part, sympy.Union):
        for member in part.args:
            _add(assembly, member)
    elif isinstance(part, sympy.Interval):
        lo, hi = _number(part.start), _number(part.end)
        assembly.add_interval(lo, hi, has_lo=not part.left_open, has_hi=not part.right_open)
    elif isinstance(part, sympy.FiniteSet):
        assembly.add(Points.of(*map(_number, part.args)))
    elif isinstance(part, sympy.Range):
        if part.is_empty:
            return
        _number(part.inf)
        _number(part.sup)
        assembly.add(*sequence_runs(Variable(), *_indices(part)))
    elif isinstance(part, sympy.ImageSet) and len(part.base_sets) == 1:
        if part.lamda.expr.free_symbols - set(part.lamda.variables):
            raise BadSetError("the sequence has a symbol besides its index; give it a value")
        term = tree_from_sympy(part.lamda.expr, BadSetError, exponential=True)
        assembly.add(*sequence_runs(term, *_indices(part.base_sets[0])))
    elif part in (sympy.Integers, sympy.Naturals, sympy.Naturals0, sympy.Rationals):
        raise unbounded()
    else:
        raise BadSetError(
            f"sympy's {printable(type(part).__name__)} is not supported as a set; use a Union of "
            "Interval, FiniteSet, Range and ImageSet"
        )


def _indices(base: Any) -> tuple[int, int | None, int]:
    """The first index, the stop and the step."""
    if base in (sympy.Naturals, sympy.Naturals0):
        return int(base.inf), None, 1
    if not isinstance(base, sympy.Range) or base.free_symbols or base.is_empty:
        raise BadSetError("a sequence must be indexed by Naturals, Naturals0 or a non-empty Range")
    if base.inf is -sympy.oo:
        raise BadSetError("the indices of a sequence must have a least one; write -n for n")
    stop = None if base.sup is sympy.oo else int(base.sup) + 1
    return math.floor(_number(base.inf)), stop, abs(int(base.step))


def _number(value: Any) -> Number:
    if value in (sympy.oo, -sympy.oo):
        raise unbounded()
    node = tree_from_sympy(value, BadSetError)
    if has_variable(node):
        raise BadSetError("the set depends on a symbol; give it a value")
    try:
        return constant_value(node)
    except MalformedError as error:
        raise BadSetError(str(error)) from None
