"""A giant as an expression of SymPy. This module is imported only when SymPy asks for one."""

from typing import Any

import sympy  # type: ignore[import-untyped, import-not-found, unused-ignore]

from ._form import Named, form
from ._native import Int
from ._steps import Step

# SymPy recurses on an expression, and walks a part wherever it is used. A giant with more is one symbol.
_MOST_LEVELS = 24
_MOST_PARTS = 2000
_SHORT = Int(1) << 4096


class Giant(sympy.UnevaluatedExpr):  # type: ignore[misc, unused-ignore]
    """An integer that SymPy leaves as it is, since it could not write it out. `doit()` would try."""

    is_integer = is_positive = True
    is_number = False


class _TooIntricateError(Exception):
    pass


def _call(named: Named, parts: list[Any]) -> Any:  # noqa: ANN401 (SymPy has no types)
    known = {"factorial": sympy.factorial, "binomial": sympy.binomial, "fib": sympy.fibonacci}
    return known.get(named.function, sympy.Function(named.function))(*parts, evaluate=False)


def expression(x: Int) -> Any:  # noqa: ANN401
    """Return a giant as an unevaluated expression."""
    left = _MOST_PARTS

    def built(x: Int | Step, depth: int) -> Any:  # noqa: ANN401
        nonlocal left
        left -= 1
        if isinstance(x, Int) and abs(x) < _SHORT:
            return sympy.Integer(int(x))
        if isinstance(x, Step):
            return sympy.Symbol(f"({x})")
        if depth > _MOST_LEVELS or left < 0:
            raise _TooIntricateError
        view = form(x)
        if view.named:
            return Giant(_call(view.named, [built(part, depth + 1) for part in view.named.arguments]))
        terms = []
        for term in view.terms:
            pairs = [(built(base, depth + 1), built(exponent, depth + 1)) for base, exponent in term.powers]
            powers = [base if power == 1 else Giant(sympy.Pow(base, power, evaluate=False)) for base, power in pairs]
            terms.append(sympy.Mul(sympy.Rational(int(term.coefficient), int(view.denominator)), *powers))
        return sympy.Add(*terms)

    try:
        whole = built(abs(x), 0)
    except _TooIntricateError:
        whole = sympy.Symbol(f"({abs(x)})")
    whole = whole if isinstance(whole, Giant) else Giant(whole)
    return -whole if x < 0 else whole
