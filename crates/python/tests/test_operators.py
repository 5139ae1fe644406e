"""Every operator gives what it gives for int, with the Int on either side."""

import itertools
import operator
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

import giantnum
from giantnum import Int
from support import Pair, ints, outcome, pairs

Operator = Callable[..., object]

ARITHMETIC = [operator.add, operator.sub, operator.mul, operator.floordiv, operator.mod, operator.truediv, divmod]
BITWISE = [operator.and_, operator.or_, operator.xor]
ORDER = [operator.eq, operator.ne, operator.lt, operator.le, operator.gt, operator.ge]
UNARY = [operator.neg, operator.pos, operator.invert, operator.index, abs, bool, int, float, complex, hash]
GIANT = Int(3) ** 3**3**3


def check(function: Operator, *operands: Pair) -> None:
    expected = outcome(function, *(plain for _, plain in operands))
    for mixed in itertools.product(*operands):
        if any(isinstance(each, Int) for each in mixed):
            assert outcome(function, *mixed) == expected


def both(value: int) -> Pair:
    return Int(value), value


@pytest.mark.parametrize("function", ARITHMETIC + BITWISE + ORDER)
@given(x=pairs, y=pairs)
def test_binary_operators_agree(function: Operator, x: Pair, y: Pair) -> None:
    check(function, x, y)
    check(function, x, both(x[1]))


@pytest.mark.parametrize("function", ARITHMETIC + BITWISE + ORDER)
def test_the_edges_of_a_word_agree(function: Operator) -> None:
    sizes = [0, 1, 2, 7, 2**31, 2**53 - 1, 2**53 + 1, 2**62, 2**63 - 1, 2**63, 2**63 + 1, 2**64]
    for x, y in itertools.product([sign * size for size in sizes for sign in (1, -1)], repeat=2):
        check(function, both(x), both(y))


@pytest.mark.parametrize("function", UNARY)
@given(x=pairs)
def test_unary_operators_agree(function: Operator, x: Pair) -> None:
    check(function, x)
    check(function, both(-(2**63)))


@pytest.mark.parametrize("function", [operator.lshift, operator.rshift])
@given(x=pairs, count=st.integers(-2, 70) | st.integers(0, 9000))
def test_shifts_agree(function: Operator, x: Pair, count: int) -> None:
    check(function, x, both(count))


@given(x=pairs, exponent=st.integers(-3, 9))
def test_powers_agree(x: Pair, exponent: int) -> None:
    check(pow, x, both(exponent))


@given(base=st.integers(-20, 20), exponent=st.integers(-70, 70) | st.integers(-2000, 5000))
def test_powers_of_small_bases_agree(base: int, exponent: int) -> None:
    check(pow, both(base), both(exponent))


@given(x=pairs, exponent=pairs, modulus=st.integers(-30, 30) | st.integers(-(2**130), 2**130))
def test_modular_powers_agree(x: Pair, exponent: Pair, modulus: int) -> None:
    check(pow, x, exponent, both(modulus))


@pytest.mark.parametrize("function", ARITHMETIC + ORDER + BITWISE)
@given(x=pairs, other=st.floats() | st.fractions() | st.booleans() | st.sampled_from([2j, Decimal("1.5"), None]))
def test_other_kinds_of_number_agree(function: Operator, x: Pair, other: object) -> None:
    assert outcome(function, x[0], other) == outcome(function, x[1], other)
    assert outcome(function, other, x[0]) == outcome(function, other, x[1])


@given(x=st.integers(-9, 9), other=st.floats(-9, 9) | st.fractions(-9, 9))
def test_powers_with_other_kinds_of_number_agree(x: int, other: float) -> None:
    assert outcome(pow, Int(x), other) == outcome(pow, x, other)
    assert outcome(pow, other, Int(x)) == outcome(pow, other, x)


@given(x=ints, y=ints.filter(bool))
def test_results_are_ints_of_ours(x: int, y: int) -> None:
    results = [x + Int(y), Int(x) - y, x * Int(y), *divmod(x, Int(y)), x & Int(y), ~Int(x), pow(x, 2, Int(y))]
    assert {type(result) for result in results} == {Int}


def test_anything_with_an_index_is_an_operand() -> None:
    class Seven:
        def __index__(self) -> int:
            return 7

    assert (Int(Seven()), Int(2) ** Seven(), Seven() - Int(2), Int(7) == Seven()) == (7, 128, 5, True)


def test_an_int_repeats_and_indexes_sequences() -> None:
    assert (Int(2) * "ab", [0] * Int(2), "abc"[Int(-1)], list(range(Int(2)))) == ("abab", [0, 0], "c", [0, 1])


def test_giants_compare_with_floats_and_fractions() -> None:
    assert -float("inf") < -GIANT < -1e308 < 1e308 < GIANT < float("inf")
    assert float("nan") != GIANT
    assert -GIANT < Fraction(1, 3) < GIANT


def test_giants_divide_to_the_nearest_float() -> None:
    assert (GIANT / (3 * GIANT), -GIANT / (GIANT + 1), 1 / GIANT) == (1 / 3, -1.0, 0.0)
    tie = (2**53 + 1) * GIANT
    assert (tie / GIANT, (tie + 1) / GIANT) == (2.0**53, 2.0**53 + 2)


@given(mask=st.integers(-(2**70), 2**70))
def test_a_giant_takes_short_masks(mask: int) -> None:
    low = pow(3, 3**27, 2**80)
    assert (GIANT & mask) % 2**80 == (low & mask) % 2**80
    assert (mask | GIANT) % 2**80 == (low | mask) % 2**80
    assert (GIANT ^ mask) ^ mask == GIANT


def test_a_running_total_of_powers_stays_small() -> None:
    total = sum(Int(base) ** 3000 for base in range(3, 300))
    assert total == sum(base**3000 for base in range(3, 300))
    assert giantnum.to_text(total, "formula").count("^") < 20
