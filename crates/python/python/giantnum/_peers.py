"""An Int beside the numbers of other libraries, none of which is imported until it asks."""

import importlib
import math
import sys
from decimal import Decimal
from fractions import Fraction
from typing import Any

from . import _native
from ._native import Int

# Up to this magnitude, making an int takes a fraction of a second.
_ORDINARY = Int(1) << 2**24


def is_ordinary(x: Int) -> bool:
    """Tell whether the int of x is at hand."""
    return _native.is_plain(x) or abs(x) < _ORDINARY


def _scaled(mantissa: Int, base: int, exponent: int) -> tuple[Int, Int]:
    unit = Int(base) ** abs(exponent)
    return (mantissa * unit, Int(1)) if exponent >= 0 else (mantissa, unit)


def _ratio(number: Any) -> tuple[Int, Int] | None:  # noqa: ANN401 (each library has its own attributes)
    """Return a finite real number exactly. Its exponent may be far too great for `as_integer_ratio`."""
    if isinstance(number, Decimal):
        sign, digits, exponent = number.as_tuple()
        return _scaled(Int("-" * sign + "".join(map(str, digits))), 10, int(exponent))
    if hasattr(number, "_mpf_"):
        sign, mantissa, exponent, _ = number._mpf_
        return _scaled(-Int(mantissa) if sign else Int(mantissa), 2, exponent)
    if hasattr(number, "denominator"):
        return Int(number.numerator), Int(number.denominator)
    if hasattr(number, "as_integer_ratio"):
        numerator, denominator = number.as_integer_ratio()
        return Int(numerator), Int(denominator)
    return None


def comparable(x: Int, number: Any) -> tuple[object, object] | None:  # noqa: ANN401
    """Return two values that compare as x and another library's number do."""
    if isinstance(number, Decimal | Fraction) and _native.is_plain(x):
        return int(x), number
    is_finite = (
        number.is_finite() if isinstance(number, Decimal) else number == number and number not in (math.inf, -math.inf)
    )
    if not is_finite:
        return 0, number
    if ratio := _ratio(number):
        return x * ratio[1], ratio[0]
    return (int(x), number) if is_ordinary(x) else None


def _sympy_(self: Int, /) -> Any:  # noqa: ANN401
    """Return SymPy's Integer, or for a giant an unevaluated expression."""
    if is_ordinary(self):
        return importlib.import_module("sympy").Integer(int(self))
    return importlib.import_module("._sympy", __package__).expression(self)


def _mpf_(self: Int, /) -> object:
    """The exact value as mpmath keeps one. A giant has none, so that mpmath leaves comparisons to it."""
    library = sys.modules.get("mpmath.libmp")
    if library is None or not is_ordinary(self):
        raise AttributeError("only an ordinary Int has a value in mpmath, once that is imported")
    return library.from_int(int(self))
