"""The limits of the decision procedure. docs/formulas.md lists them for users."""

from flint import fmpq_poly, fmpz_poly

from exact_uma.errors import TooLargeError
from exact_uma.numbers import Number, bit_size
from exact_uma.syntax.growth import checked_growth
from exact_uma.syntax.tree import RELATIONS, Apply, Node, Op

CORNERS = 2_000
"""Comparisons that a formula makes: one for each `abs` and relation, n − 1 for a `min` of n."""

EXPANDED_BITS = 10_000_000
"""The degree of a formula times the bits of its coefficients, once multiplied out."""

ROOT_DEGREE = 200
"""Degree of a polynomial whose roots are needed, without its repeated factors."""

ROOT_BITS = 1_000_000
"""That degree times the bits of its coefficients."""

OPERATIONS = 500_000
"""Operations on polynomials and sets in one decision. One on long numbers counts as several."""

_BITS_PER_OPERATION = 2_000


def past_limit(cause: str) -> TooLargeError:
    return TooLargeError(f"{cause}, which is past the limits of the algebraic method")


def require_modest(tree: Node) -> None:
    """Refuse what shows in the formula itself, before any work is done."""
    if _corners(tree) > CORNERS:
        raise past_limit(f"the formula makes over {CORNERS:,} comparisons")
    growth = checked_growth(tree)
    if growth.degree * growth.bits > EXPANDED_BITS:
        raise past_limit(f"multiplied out, the formula may take over {EXPANDED_BITS:,} bits")


def require_factorable(squarefree: fmpz_poly) -> None:
    """Factoring cannot be interrupted, so it is bounded beforehand."""
    degree = squarefree.degree()
    if degree > ROOT_DEGREE:
        raise past_limit(f"the roots of a polynomial of degree over {ROOT_DEGREE} are needed")
    if degree * squarefree.height_bits() > ROOT_BITS:
        raise past_limit(f"the roots of a polynomial of over {ROOT_BITS:,} bits are needed")


class Effort:
    """The work left for one decision. It is counted, not timed, so that answers are repeatable."""

    def __init__(self) -> None:
        self._left = OPERATIONS

    def spend(self, operations: int) -> None:
        self._left -= operations
        if self._left < 0:
            raise past_limit(f"deciding unimodality takes over {OPERATIONS:,} operations")

    def spend_on(self, polynomial: fmpz_poly | fmpq_poly) -> None:
        whole = polynomial.numer() if isinstance(polynomial, fmpq_poly) else polynomial
        self.spend(1 + whole.length() * whole.height_bits() // _BITS_PER_OPERATION)

    def spend_at(self, degree: int, x: Number) -> None:
        self.spend(1 + max(degree, 0) * bit_size(x) // _BITS_PER_OPERATION)


def _corners(node: Node) -> int:
    if not isinstance(node, Apply):
        return 0
    if node.op in (Op.MIN, Op.MAX):
        own = len(node.operands) - 1
    else:
        own = node.op is Op.ABS or node.op in RELATIONS
    return own + sum(map(_corners, node.operands))
