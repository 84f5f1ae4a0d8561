"""Text that reads as a given formula."""

from contextlib import suppress

from exact_uma.errors import BadFormulaError, TooLargeError, UmaError
from exact_uma.numbers import number_text
from exact_uma.syntax.parser import parse_formula
from exact_uma.syntax.tree import FALSE, RELATIONS, TRUE, Apply, Constant, Node, Op, Variable

_INFIX = RELATIONS | {Op.ADD, Op.MULTIPLY, Op.POWER, Op.REAL_POWER, Op.AND, Op.OR}
_PREFIX = {Op.NEGATE, Op.INVERT, Op.NOT}


def formula_text(tree: Node, name: str) -> str:
    """The objective's name if that reads as its formula, as a label or sympy's text may not."""
    with suppress(UmaError):
        if parse_formula(name, BadFormulaError) == tree:
            return name
    text = _text(tree)
    try:
        parse_formula(text, BadFormulaError)
    except TooLargeError:
        raise TooLargeError("an expression is too long or deep to write; give it as text") from None
    return text


def _text(node: Node) -> str:
    if isinstance(node, Constant):
        return number_text(node.value)
    if isinstance(node, Variable):
        return "x"
    if node in (TRUE, FALSE):
        return str(node == TRUE)
    if node.op in _INFIX:
        return f" {node.op.value} ".join(map(_bracketed, node.operands))
    parts = [_text(operand) for operand in node.operands]
    if node.op is Op.PIECEWISE:
        parts = [f"({value}, {case})" for value, case in zip(parts[::2], parts[1::2], strict=True)]
    name = "1/" if node.op is Op.INVERT else node.name or node.op.value
    return f"{name}({', '.join(parts)})" if parts else name


def _bracketed(node: Node) -> str:
    text = _text(node)
    is_call = isinstance(node, Apply) and node.op not in _INFIX | _PREFIX
    return text if is_call or text.isalnum() else f"({text})"
