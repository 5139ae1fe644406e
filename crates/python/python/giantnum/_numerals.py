"""Numerals, read as int() reads them but at any length."""

import operator
import re
import unicodedata
from typing import SupportsIndex

from . import _native
from ._native import Int

# No setting of sys.set_int_max_str_digits refuses this many.
_SHORT_LENGTH = 640
_PREFIXES = {"0x": 16, "0o": 8, "0b": 2}


def _refusal(text: str, base: int) -> ValueError:
    shown = repr(text) if len(text) <= 60 else f"{text[:60]!r}..."
    hint = "; giantnum.eval reads expressions" if re.search(r"\w\s*[-+*/^(!,]|\de\d", text) else ""
    return ValueError(f"invalid literal for Int() with base {base}: {shown}{hint}")


def _as_ascii(character: str) -> str:
    return " " if character.isspace() else str(unicodedata.decimal(character))


def _read_long(text: str, base: int) -> Int:
    if not text.isascii():
        text = "".join(each if each.isascii() else _as_ascii(each) for each in text)
    body = text.strip(" \t\n\r\v\f")
    sign, digits = (body[0], body[1:]) if body.startswith(("+", "-")) else ("+", body)
    radix = base or _PREFIXES.get(digits[:2].lower(), 10)
    if radix & (radix - 1) == 0:
        return Int(int(text, base))  # In these bases int() is linear, and takes any length.
    is_misplaced = digits.startswith("_") or digits.endswith("_") or "__" in digits
    digits = digits.replace("_", "")
    looks_octal = base == 0 and digits.startswith("0") and digits.strip("0")
    if is_misplaced or looks_octal or not digits.encode().isalnum():
        raise ValueError
    magnitude = _native.from_digits(digits, radix)
    return -magnitude if sign == "-" else magnitude


def read(numeral: str | bytes | bytearray, base: SupportsIndex) -> Int:
    """Return the value of a numeral in a base, where 0 lets its prefix choose."""
    base = operator.index(base)
    if base != 0 and not 2 <= base <= 36:
        raise ValueError("Int() base must be >= 2 and <= 36, or 0")
    text = numeral if isinstance(numeral, str) else numeral.decode("ascii", "replace")
    try:
        return Int(int(text, base)) if len(text) <= _SHORT_LENGTH else _read_long(text, base)
    except ValueError:
        raise _refusal(text, base) from None
