"""Numbers in each of the ways that an Int keeps them, each beside its int."""

import random
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from hypothesis import strategies as st

from giantnum import Int

ROOT = Path(__file__).resolve().parents[3]

Pair = tuple[Int, int]

_edges = st.builds(
    lambda bits, offset: (1 << bits) + offset,
    st.sampled_from([0, 31, 32, 53, 61, 62, 63, 64, 127, 128, 532, 1023, 1024, 2048, 5130]),
    st.integers(-2, 2),
)
_dense = st.builds(lambda seed, bits: random.Random(seed).getrandbits(bits), st.integers(0, 999), st.integers(1, 6000))
_sparse = st.lists(st.tuples(st.integers(-9, 9), st.integers(0, 6000)), max_size=4).map(
    lambda terms: sum(block << position for block, position in terms)
)
_signs = st.sampled_from([1, -1])
ints = st.builds(lambda sign, size: sign * size, _signs, st.integers(0, 300) | _edges | _dense | _sparse)


def _powers(factor: int, base: int, exponent: int, offset: int, divisor: int) -> Pair:
    return (factor * Int(base) ** exponent + offset) // divisor, (factor * base**exponent + offset) // divisor


# The longer of these stay sums of powers, and the shorter are written out on the way.
_symbolic = st.builds(
    _powers,
    st.integers(-9, 9),
    st.sampled_from([3, -3, 6, 7, 10, 12]),
    st.integers(2700, 3200) | st.integers(9000, 9100),
    st.integers(-99, 99),
    st.integers(1, 8),
)
pairs = ints.map(lambda value: (Int(value), value)) | _symbolic


def outcome(function: Callable[..., object], *arguments: object, **keywords: object) -> object:
    """Return the result with ints for Ints and with floats told apart, or the type of the error."""
    try:
        return _plain(function(*arguments, **keywords))
    except (ArithmeticError, ValueError, TypeError) as error:
        return type(error)


def _plain(value: object) -> object:
    if isinstance(value, tuple):
        return tuple(map(_plain, value))
    if isinstance(value, float | complex):
        return repr(value)
    # Hexadecimal, since a failure must be printed at any length.
    return hex(value) if type(value) in (Int, int) else value


@contextmanager
def any_digits() -> Iterator[None]:
    """Lift Python's bound on the digits of an int."""
    before = sys.get_int_max_str_digits()
    sys.set_int_max_str_digits(0)
    try:
        yield
    finally:
        sys.set_int_max_str_digits(before)
