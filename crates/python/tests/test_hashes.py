"""Equal values hash alike in every form, and giants seldom collide."""

from collections.abc import Callable

import pytest
from hypothesis import given
from hypothesis import strategies as st

import giantnum
from giantnum import Int, tower

sparse = st.recursive(
    st.integers(0, 2**70).map(Int),
    lambda lower: st.lists(st.tuples(st.integers(-(2**70), 2**70), lower), min_size=1, max_size=3).map(
        lambda terms: abs(sum(block << position for block, position in terms))
    ),
    max_leaves=8,
)


@given(x=sparse, lifts=st.integers(0, 24), sign=st.sampled_from([1, -1]))
def test_a_number_hashes_alike_as_bits_and_as_powers(x: Int, lifts: int, sign: int) -> None:
    for _ in range(lifts):
        x = 2**x + lifts % 3
    # The two powers are equal, but do not cancel in form.
    disguised = giantnum.eval("x + (3^10^30 + 1)^2000000 - (9^10^30 + 2*3^10^30 + 1)^1000000", x=sign * x)
    assert "2000000" in giantnum.to_text(disguised, "formula")
    assert hash(disguised) == hash(sign * x)


@pytest.mark.parametrize(
    ("left", "right"),
    [
        ("6^10^100", "2^10^100 * 3^10^100"),
        ("3^^^3", "3^^3^^3"),
        ("3^(3^^50)", "3^^51"),
        ("tower(30)", "2^tower(29)"),
        ("2^2^100", "(2^2^100 - 1)/3*3 + 1"),
        ("2^2^48 - 1", "(2^2^48 - 1)/3*3"),
    ],
)
def test_forms_of_one_giant_are_one_key(left: str, right: str) -> None:
    assert len({giantnum.eval(left), giantnum.eval(right)}) == 1


def test_a_long_power_hashes_as_its_int_would() -> None:
    assert hash(Int(3) ** 10**12) == pow(3, 10**12, 2**61 - 1)
    assert hash(-(Int(2) ** 10**12)) == -pow(2, 10**12, 2**61 - 1)


@pytest.mark.parametrize(
    "family",
    [
        lambda k: tower(k + 6),
        lambda k: giantnum.arrows(3, 2, k + 4),
        lambda k: giantnum.arrows(10, 2, 10**30 + k),
        lambda k: 2 ** (tower(7) + k),
        lambda k: 2 ** (2 ** (tower(7) + k)),
        lambda k: 3 ** (3 ** Int(k + 100)),
        lambda k: k - tower(1000),
    ],
)
def test_towers_spread_over_the_hashes(family: Callable[[int], Int]) -> None:
    assert len({hash(family(k)) for k in range(1000)}) > 990


def test_a_set_holds_100000_high_towers() -> None:
    towers = [tower(10)]
    while len(towers) < 100_000:
        towers.append(2 ** towers[-1])
    assert len(set(map(hash, towers))) > 99_000
    assert len(set(towers)) == 100_000


def test_a_hash_ignores_the_limits() -> None:
    x, y = (Int(7) ** 10**50 for _ in range(2))
    with giantnum.Limits(work=0, memory=0, timeout=0):
        inside = hash(x)
    assert inside == hash(y)
