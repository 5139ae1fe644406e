"""A natural number as the paper's tree: its root and children, its sizes, and its digits o and i."""

from collections.abc import Iterable, Iterator
from typing import Literal, SupportsIndex

from . import _native
from ._arithmetic import bit
from ._native import Elements, Int, call
from ._values import as_list


def constructor(n: SupportsIndex) -> Literal["T", "V", "W"]:
    """Return the root of the tree: T for zero, V for an odd number, and W for an even one."""
    return "V" if bit(n, 0) else "W" if Int(n) else "T"


def counters(n: SupportsIndex) -> Iterator[Int]:
    """Return the children of the tree's root, lazily: the x and then the xs of `V x xs`."""
    return Elements("counters", n)


def from_tree(constructor: Literal["T", "V", "W"], counters: Iterable[SupportsIndex]) -> Int:
    """Return the number with this root and these children."""
    if constructor not in ("T", "V", "W"):
        raise ValueError(f"the constructor must be 'T', 'V' or 'W', not {constructor!r}")
    return _native.from_tree(constructor, list(counters))


def bitsize(n: SupportsIndex) -> Int:
    """Return the number of bijective base-2 digits."""
    return call("bitsize", n)


def repsize(n: SupportsIndex) -> Int:
    """Return the number of V and W nodes in the tree."""
    return call("repsize", n)


def tsize(n: SupportsIndex) -> Int:
    """Return the number of nodes in the tree, with its leaves."""
    return call("tsize", n)


def dagsize(n: SupportsIndex) -> Int:
    """Return the number of distinct subtrees."""
    return call("dagsize", n)


def o(n: SupportsIndex) -> Int:
    """Return 2*n + 1, which has one more digit o."""
    return call("o", n)


def i(n: SupportsIndex) -> Int:
    """Return 2*n + 2, which has one more digit i."""
    return call("i", n)


def dual(n: SupportsIndex) -> Int:
    """Return n with the digits o and i exchanged."""
    return call("dual", n)


def otimes(n: SupportsIndex, y: SupportsIndex) -> Int:
    """Apply `o` to y, n times."""
    return call("otimes", n, y)


def itimes(n: SupportsIndex, y: SupportsIndex) -> Int:
    """Apply `i` to y, n times."""
    return call("itimes", n, y)


def pair(x: SupportsIndex, y: SupportsIndex) -> Int:
    """Return 2**x * (2*y + 1)."""
    return call("pair", x, y)


def unpair(n: SupportsIndex) -> tuple[Int, Int]:
    """Undo `pair`."""
    x, y = as_list(call("unpair", n))
    return x, y


def cons(x: SupportsIndex, y: SupportsIndex) -> Int:
    """Return y under a new run with the counter x."""
    return call("cons", x, y)


def decons(n: SupportsIndex) -> tuple[Int, Int]:
    """Undo `cons`."""
    x, y = as_list(call("decons", n))
    return x, y
