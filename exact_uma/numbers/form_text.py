"""Write a form in sympy's syntax, or as a sympy expression."""

from fractions import Fraction
from typing import Any

from exact_uma.numbers.forms import ONE, Atom, Base, Form, Implicit, Monomial
from exact_uma.numbers.rational import rational_text


def form_text(form: Form) -> str:
    """Text that both sympy and this package read as the same number."""
    terms = sorted(form.terms.items(), key=lambda item: item[1] < 0)
    signed = (f"{'-' if factor < 0 else '+'} {_term(part, abs(factor))}" for part, factor in terms)
    text = " ".join(signed) or "+ 0"
    return text[2:] if text[0] == "+" else f"-{text[2:]}"


def _term(monomial: Monomial, factor: Fraction) -> str:
    def side(whole: int, sign: int) -> list[str]:
        powers = sorted(_power(base, sign * power) for base, power in monomial if sign * power > 0)
        return [rational_text(whole)] * (whole != 1) + powers

    above, below = "*".join(side(factor.numerator, 1)) or "1", side(factor.denominator, -1)
    if not below:
        return above
    return f"{above}/{below[0]}" if len(below) == 1 else f"{above}/({'*'.join(below)})"


def _power(base: Base, exponent: Fraction) -> str:
    if isinstance(base, Atom) and base.name == "exp":
        return _exponential(base.argument * exponent)
    text = form_text(base) if isinstance(base, Form) else _atom(base)
    if exponent == Fraction(1, 2):
        return f"sqrt({text})"
    is_call = isinstance(base, Atom) or (isinstance(base, Implicit) and base.has_closed_form)
    if not is_call and not text.isdigit():
        text = f"({text})"
    if exponent == 1:
        return text
    written = rational_text(exponent)
    return f"{text}**{written}" if exponent.denominator == 1 else f"{text}**({written})"


def _exponential(argument: Form) -> str:
    for base, _ in argument.as_term()[0]:
        if isinstance(base, Atom) and base.name == "loggamma" and argument == Form.of(base):
            return f"gamma({form_text(base.argument)})"
    return "E" if argument == ONE else f"exp({form_text(argument)})"


def _atom(base: Atom | Implicit) -> str:
    if isinstance(base, Implicit):
        return str(base)
    if base.name in ("x", "pi"):
        return base.name
    order = f"{base.order}, " if base.name == "polygamma" else ""
    return f"{base.name}({order}{form_text(base.argument)})"


def form_to_sympy(form: Form) -> Any:
    """For a constant in closed form."""
    import sympy

    def exact(base: Base | Fraction) -> Any:
        if isinstance(base, Fraction):
            return sympy.Rational(base.numerator, base.denominator)
        if isinstance(base, Form):
            return form_to_sympy(base)
        if isinstance(base, Implicit):
            return base.to_sympy()
        return sympy.pi if base.name == "pi" else getattr(sympy, base.name)(exact(base.argument))

    terms = (
        sympy.Mul(exact(factor), *(exact(base) ** exact(power) for base, power in monomial))
        for monomial, factor in form.terms.items()
    )
    return sympy.Add(*terms)
