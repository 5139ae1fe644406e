"""Numbers as text: the calculator's formats, format specifications, and what a prompt shows."""

import contextvars
import decimal
import re
from contextlib import suppress
from typing import Literal, SupportsIndex

from . import _native
from ._limits import Limits
from ._native import Int

# Up to this length, no setting of sys.set_int_max_str_digits stops an int from being formatted.
_SHORT = Int(1) << 2000
_GLANCE_SECONDS = 1.0
_SPECIFICATION = re.compile(
    r"(?:(?P<fill>.)?(?P<align>[<>=^]))?(?P<sign>[-+ ])?#?(?P<zero>0)?(?P<width>\d*)(?P<mark>[,_])?(?P<kind>[dn]?)",
    re.DOTALL,
)


def to_text(
    x: SupportsIndex, format: Literal["auto", "dec", "hex", "bin", "formula", "tree", "brief", "size"] = "auto"
) -> str:
    """Return x as the calculator prints it. `eval` reads each format back, but for "brief" and "size"."""
    return _native.to_text(x, format, format not in ("formula", "size"))


def magnitude(x: SupportsIndex) -> str:
    """Return the size of x, such as 4.281247e369693099 or 10^^15.60464. Its digits are cut off, and all proved."""
    return to_text(x, "size")


def glance(x: Int) -> str:
    """Return a few lines at most about any number, whatever limits the caller has entered."""

    def best_in_time() -> str:
        with suppress(ArithmeticError), Limits(timeout=_GLANCE_SECONDS):
            return _native.to_text(x, "brief", False).partition("  # ")[0]
        with suppress(ArithmeticError), Limits(timeout=_GLANCE_SECONDS):
            return f"about {magnitude(x)}"
        return "too intricate to show"

    return contextvars.Context().run(best_in_time)


def _grouped(digits: str, mark: str, width: int) -> str:
    """Part the digits in threes, with zeros before them up to the width."""
    if not mark:
        return digits.zfill(width)
    digits = digits.zfill(width - (width - 1) // 4)
    head = len(digits) % 3 or 3
    return mark.join([digits[:head], *(digits[at : at + 3] for at in range(head, len(digits), 3))])


def formatted(x: Int, specification: str) -> str:
    """Return what format() does for the int, also where that refuses the length."""
    if not specification:
        return str(x)
    parts = _SPECIFICATION.fullmatch(specification)
    if parts is None or abs(x) < _SHORT:
        return format(int(x), specification)
    format(0, specification)  # Raises for what the pattern lets through, such as ",n".
    text = _native.decimal(x) if parts["kind"] else str(x)
    fill = parts["fill"] or ("0" if parts["zero"] else " ")
    align = parts["align"] or ("=" if parts["zero"] else ">")
    width = int(parts["width"] or 0)
    digits = text.removeprefix("-")
    if not digits.encode().isdigit():
        # Zeros or a sign before a formula would change what it says.
        return format(text, f"{' ' if fill == '0' else fill}{'>' if align == '=' else align}{width}")
    sign = "-" if digits != text else (parts["sign"] or "").strip("-")
    room = max(width - len(sign), 0)
    zeros_to = room if (fill, align) == ("0", "=") else 0
    if parts["kind"] == "n":
        # That parts the digits and the zeros before them as the locale does.
        digits = format(decimal.Decimal(digits), f"0{zeros_to}n" if zeros_to else "n")
    body = _grouped(digits, parts["mark"], zeros_to)
    return sign + body.rjust(room, fill) if align == "=" else format(sign + body, f"{fill}{align}{width or ''}")
