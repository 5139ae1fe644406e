"""What people ask of giants: factorials and their kin, logarithms and sizes."""

import math
import pickle

import pytest
from hypothesis import given

import giantnum
from giantnum import Int, binomial, factorial, fib
from support import Pair, pairs


@given(x=pairs.filter(lambda pair: pair[1] > 0))
def test_logarithms_agree_with_math(x: Pair) -> None:
    ours = giantnum.log(x[0]), giantnum.log2(x[0]), giantnum.log10(x[0]), giantnum.log(x[0], 7), giantnum.log(x[0], 0.5)
    theirs = math.log(x[1]), math.log2(x[1]), math.log10(x[1]), math.log(x[1], 7), math.log(x[1], 0.5)
    assert ours == pytest.approx(theirs, rel=1e-14)


def test_logarithms_take_giants_and_name_what_they_cannot() -> None:
    googolplex = Int(10) ** 10**100
    assert (giantnum.log10(googolplex), giantnum.log(googolplex**googolplex, 2**googolplex)) == (
        1e100,
        pytest.approx(1e100 * math.log2(10)),
    )
    assert giantnum.log(factorial(10**15)) == pytest.approx(math.lgamma(10**15 + 1), rel=1e-14)
    with pytest.raises(OverflowError, match="too large for a float"):
        giantnum.log2(10**googolplex)
    with pytest.raises(ValueError, match="above zero"):
        giantnum.log(0)


def test_the_magnitude_is_the_size() -> None:
    assert [giantnum.magnitude(x) for x in (Int(9) ** 9**9, -5, giantnum.arrows(3, 3, 101))] == [
        "4.281247e369693099",
        "-5",
        "10^^^100.3107",
    ]


@pytest.mark.parametrize("n", [10**5, 10**12, 10**15, Int(3) ** 10**30])
def test_named_giants_hash_print_and_pickle(n: int) -> None:
    pairs = [
        (factorial(n + 1), factorial(n) * (n + 1)),
        (fib(n + 2), fib(n + 1) + fib(n)),
        (binomial(2 * n, n) * factorial(n) ** 2, factorial(2 * n)),
    ]
    for x, y in pairs:
        assert x == y and hash(x) == hash(y)
        assert pickle.loads(pickle.dumps(x)) == x == giantnum.eval(giantnum.to_text(x, "formula"))


def test_a_long_factorial_hashes_as_its_int() -> None:
    assert hash(factorial(10**5)) == hash(math.factorial(10**5))


def test_short_input_prints_short() -> None:
    values = [Int(10) ** 200, 141 ** (Int(162) ** 164), ((Int(169287) ** 137) ** 920) ** 13256118217109]
    values += [giantnum.eval("graham"), factorial(10**9) + fib(10**9)]
    assert [repr(value)[5:-1] for value in values] == [
        "10^200",
        "141^(162^164)",
        "169287^1670801140084418360",
        "graham",
        "1000000000! + fib(1000000000)",
    ]
    assert values[-1]._repr_latex_() == r"$1000000000!+\operatorname{fib}(1000000000)$"
