"""Logarithms of numbers of any size, which the math module would first turn into floats."""

import math
from typing import SupportsIndex

from ._native import Int, call, logarithm


def log(x: SupportsIndex, base: SupportsIndex | float | None = None) -> float:
    """Return the logarithm to a base, or the natural one. OverflowError means that it is beyond a float."""
    if base is None or isinstance(base, SupportsIndex):
        return logarithm(x, base)
    return logarithm(x, None) / math.log(base)


def log2(x: SupportsIndex) -> float:
    """Return the binary logarithm."""
    return logarithm(x, 2)


def log10(x: SupportsIndex) -> float:
    """Return the decimal logarithm."""
    return logarithm(x, 10)


def ilog(x: SupportsIndex, b: SupportsIndex) -> Int:
    """Return the logarithm to base b, rounded down."""
    return call("ilog", x, b)


def slog(x: SupportsIndex, b: SupportsIndex) -> Int:
    """Return the greatest h such that a tower of h times b is at most x."""
    return call("slog", x, b)
