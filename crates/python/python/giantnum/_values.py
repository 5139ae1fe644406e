"""The calculator's values in Python. A list crosses from the engine as the ends of its ranges."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import SupportsIndex, TypeAlias

from . import _native
from ._native import Int, StepHandle
from ._steps import Step, step_of

# A list with more elements than this beyond its ranges' first ones stays as its ranges.
_MOST_IMPLIED = 1 << 20

Ends: TypeAlias = tuple[tuple[Int, Int], ...]


@dataclass(frozen=True, init=False)
class Ranges:
    """A list of integers, kept as the first and last element of each of its ranges.

    It stands for a list that is too long for Python, such as the calculator's [1..10^30], and is
    taken wherever a list is. Iterating over it is lazy.
    """

    ends: Ends

    def __init__(self, ends: Iterable[tuple[SupportsIndex, SupportsIndex]]) -> None:
        pairs = ((_native.integer(first), _native.integer(last)) for first, last in ends)
        object.__setattr__(self, "ends", tuple((first, last) for first, last in pairs if first <= last))

    def __iter__(self) -> Iterator[Int]:
        return _elements(self.ends)

    def __contains__(self, element: object) -> bool:
        return isinstance(element, int | Int) and any(first <= element <= last for first, last in self.ends)


Input: TypeAlias = SupportsIndex | Iterable[SupportsIndex]


def _elements(ends: Ends) -> Iterator[Int]:
    for element, last in ends:
        yield element
        while element != last:
            element += 1
            yield element


def _length(ends: Ends) -> Int:
    return sum((last - first for first, last in ends if first is not last), Int(len(ends)))


def as_list(ends: Ends) -> list[Int]:
    """Return all the elements, if they fit the memory limit."""
    _native.expect_list(_length(ends))
    return list(_elements(ends))


def from_engine(value: Int | bool | StepHandle | Ends) -> Int | bool | Step | list[Int] | Ranges:
    if isinstance(value, StepHandle):
        return step_of(value)
    if not isinstance(value, tuple):
        return value
    return as_list(value) if _length(value) <= len(value) + _MOST_IMPLIED else Ranges(value)


def range_length(elements: range) -> Int:
    """Return what len() does, at any length."""
    return Int(max(-((elements.start - elements.stop) // elements.step), 0))


def list_for_engine(elements: Iterable[SupportsIndex]) -> _native._List:
    if isinstance(elements, range) and elements.step == 1:
        return ((elements.start, elements.stop - 1),)
    if isinstance(elements, range):
        _native.expect_list(range_length(elements))
    return elements.ends if isinstance(elements, Ranges) else list(elements)


def for_engine(name: str, value: Input | Step) -> SupportsIndex | StepHandle | _native._List:
    if isinstance(value, Step):
        return value._handle
    if isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping):
        return list_for_engine(value)
    if not isinstance(value, SupportsIndex):
        raise TypeError(
            f"{name!r} must be an integer, a bool, a Step or a list of integers, not {type(value).__name__}"
        )
    return value
