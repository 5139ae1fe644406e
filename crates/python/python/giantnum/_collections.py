"""Sets, multisets and lists as natural numbers."""

import builtins
from collections.abc import Iterable, Iterator
from typing import SupportsIndex

from ._native import Elements, Int, call_on_list, integer
from ._values import Ranges, list_for_engine, range_length


def to_set(n: SupportsIndex) -> Iterator[Int]:
    """Return the positions of the set bits in rising order, lazily."""
    return Elements("set", n)


def to_ranges(n: SupportsIndex) -> Iterator[tuple[Int, Int]]:
    """Return the first and last element of each range of `to_set`, lazily."""
    ends = Elements("ends", n)
    return zip(ends, ends, strict=True)


def from_set(elements: Iterable[SupportsIndex]) -> Int:
    """Undo `to_set`, for elements in any order. Repeats collapse, and a range of step 1 may be of any length."""
    return call_on_list("from_set", list_for_engine(elements))


def to_list(n: SupportsIndex) -> Iterator[Int]:
    """Return the list that repeated `unpair` gives, lazily: the zeros below each set bit."""
    return Elements("list", n)


def from_list(elements: Iterable[SupportsIndex]) -> Int:
    """Undo `to_list`."""
    return call_on_list("from_list", list_for_engine(elements))


def to_mset(n: SupportsIndex) -> Iterator[Int]:
    """Return the running sums of `to_list`, lazily."""
    return Elements("mset", n)


def from_mset(elements: Iterable[SupportsIndex]) -> Int:
    """Undo `to_mset`, for elements in any order."""
    return call_on_list("from_mset", list_for_engine(elements))


def to_runs(n: SupportsIndex) -> Iterator[Int]:
    """Return the list that repeated `decons` gives, lazily."""
    return Elements("runs", n)


def from_runs(elements: Iterable[SupportsIndex]) -> Int:
    """Undo `to_runs`."""
    return call_on_list("from_runs", list_for_engine(elements))


def len(elements: Iterable[SupportsIndex]) -> Int:
    """Return the number of elements. A range or a Ranges may be of any length."""
    return range_length(elements) if isinstance(elements, range) else call_on_list("len", list_for_engine(elements))


def sum(elements: Iterable[SupportsIndex]) -> Int:
    """Return the sum of the elements. A range or a Ranges may be of any length."""
    if isinstance(elements, range) and elements:
        return range_length(elements) * (elements[0] + elements[-1]) // 2
    if isinstance(elements, Ranges):
        return call_on_list("sum", list_for_engine(elements))
    # In pairs, since each sum of giants costs all its terms.
    sums = list(map(integer, elements))
    while sums[1:]:
        sums = [builtins.sum(sums[at + 1 : at + 2], sums[at]) for at in range(0, builtins.len(sums), 2)]
    return sums[0] if sums else Int(0)
