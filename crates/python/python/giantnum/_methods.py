"""The methods of Int that are not operators, and the functions that its native half calls."""

from __future__ import annotations

import numbers
import sys
from collections.abc import Callable, Iterable
from typing import Any, Literal, SupportsBytes, SupportsIndex

from . import _native, _numerals, _peers, _pickle, _text
from ._native import Int, tex
from ._peers import comparable as comparable

_REPR_LENGTH = 240
# Up to this magnitude, making an int is cheap.
_SHORT = Int(1) << 4096
# Every float is below 2**1024 and a multiple of 2**-1074.
_FLOAT_BITS = 1100


def construct(value: object = 0, /, base: SupportsIndex | None = None) -> Int | float:
    if isinstance(value, str | bytes | bytearray):
        return _numerals.read(value, 10 if base is None else base)
    if base is not None:
        raise TypeError("Int() can't convert non-string with explicit base")
    if isinstance(value, numbers.Rational):
        # That module makes each result the type of the data, and knows only of int that it must not round.
        if value.denominator != 1 and sys._getframe(1).f_globals.get("__name__") == "statistics":
            return float(value)
        above = _native.integer(value.numerator)
        return -(-above // value.denominator) if above < 0 else above // value.denominator
    if not isinstance(value, SupportsIndex):
        hint = "; round it with int() first" if isinstance(value, numbers.Number) else ""
        raise TypeError(f"Int() needs an integer or a numeral, not {type(value).__name__!r}{hint}")
    return _native.integer(value)


construct.__qualname__ = "Int"  # Python names it in the error for a wrong argument.


def represent(x: Int, brief: str | None) -> str:
    text = brief.partition("  # ")[0] if brief else _text.glance(x)
    if text.removeprefix("-").isdigit():
        return text
    if len(text) > _REPR_LENGTH:
        text = f"{text[: _REPR_LENGTH // 2]} ... {text[-_REPR_LENGTH // 2 :]}"
    return f"<Int {text}>"


def true_divide(x: Int, y: Int) -> float:
    dividend, divisor = abs(x), abs(y)
    if (dividend < _SHORT and divisor < _SHORT) or not divisor:
        return int(x if divisor else 1) / int(y)
    if dividend >= divisor << _FLOAT_BITS:
        raise OverflowError("integer division result too large for a float")
    scaled = dividend << _FLOAT_BITS
    quotient = scaled // divisor if scaled >= divisor else Int(0)
    # A last bit that stands for all that was dropped makes the one rounding right.
    marked = 2 * int(quotient) + (quotient * divisor != scaled)
    magnitude = marked / (2 << _FLOAT_BITS)
    return -magnitude if (x < 0) != (y < 0) else magnitude


def __format__(self: Int, format_spec: str, /) -> str:
    """Format as int does, at any length. With no type, a giant gives its formula."""
    return _text.formatted(self, format_spec)


def __round__(self: Int, ndigits: SupportsIndex | None = None, /) -> Int:
    """Round to a multiple of 10**-ndigits, and a tie to the even one."""
    if ndigits is None or (places := -_native.integer(ndigits)) <= 0:
        return self
    unit = 10**places
    rest = self % unit
    is_up = 2 * rest > unit or (2 * rest == unit and self % (2 * unit) >= unit)
    return self - rest + (unit if is_up else 0)


def __reduce__(self: Int, /) -> tuple[Callable[..., Int], tuple[int | bytes]]:
    """Pickle as an int if the number is stored as plain bits, and else as the bytes of a saved file."""
    if _native.is_plain(self):
        return Int, (int(self),)
    return _pickle.restore, (_native.to_file_bytes({"x": self}),)


def __deepcopy__(self: Int, memo: object, /) -> Int:
    """Return the number itself, since it is immutable."""
    return self


def __sizeof__(self: Int, /) -> int:
    """Return the bytes of the object and of the nodes that it reaches, which others may share."""
    return object.__sizeof__(self) + _native.node_bytes(self)


def _repr_latex_(self: Int, /) -> str:
    """Return the value as TeX, for a notebook."""
    return f"${tex(_text.glance(self))}$"


def to_bytes(
    self: Int, /, length: SupportsIndex = 1, byteorder: Literal["little", "big"] = "big", *, signed: bool = False
) -> bytes:
    """Return the bytes that int.to_bytes does."""
    return int(self).to_bytes(length, byteorder, signed=signed)


def from_bytes(
    bytes: Iterable[SupportsIndex] | SupportsBytes,
    byteorder: Literal["little", "big"] = "big",
    *,
    signed: bool = False,
) -> Int:
    """Return the number that int.from_bytes does."""
    return Int(int.from_bytes(bytes, byteorder, signed=signed))


def as_integer_ratio(self: Int, /) -> tuple[Int, int]:
    """Return the number and 1."""
    return self, 1


def is_integer(self: Int, /) -> bool:
    """Return True."""
    return True


def numerator(self: Int, /) -> int | Int:
    """The number: an int unless it is a giant, since the decimal module insists on one."""
    return int(self) if _peers.is_ordinary(self) else self


def _itself(name: str) -> Callable[[Int], Int]:
    def method(self: Int, /) -> Int:
        """Return the number itself."""
        return self

    method.__name__ = name
    return method


def install() -> None:
    """Complete the class."""
    functions: list[Callable[..., Any]] = [
        *(__format__, __round__, __reduce__, __deepcopy__, __sizeof__, _repr_latex_, _peers._sympy_),
        *(to_bytes, as_integer_ratio, is_integer),
        *map(_itself, ["__copy__", "__trunc__", "__floor__", "__ceil__", "conjugate"]),
    ]
    members: dict[str, object] = {
        "from_bytes": staticmethod(from_bytes),
        "_mpf_": property(_peers._mpf_),
        "numerator": property(numerator),
        "denominator": property(lambda _: 1, doc="1."),
        "real": property(lambda self: self, doc="The number itself."),
        "imag": property(lambda _: 0, doc="0."),
    }
    for function in functions:
        function.__qualname__ = f"Int.{function.__name__}"
        members[function.__name__] = function
    for name, member in members.items():
        setattr(Int, name, member)
    numbers.Integral.register(Int)
