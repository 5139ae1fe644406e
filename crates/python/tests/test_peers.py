"""An Int beside the numbers of other libraries, and in the standard library's functions."""

import locale
import math
import operator
import statistics
from decimal import Decimal
from fractions import Fraction

import pytest

import giantnum
from giantnum import Int
from support import any_digits

GIANT = Int(3) ** 10**100
ORDER = [operator.lt, operator.le, operator.eq, operator.ne, operator.gt, operator.ge]


def relations(a: object, b: object) -> list[bool]:
    return [bool(relation(a, b)) for relation in ORDER]


def test_sympy_gets_exact_integers() -> None:
    sympy = pytest.importorskip("sympy")
    x = sympy.Symbol("x")
    assert x * Int(10**30 + 1) == Int(10**30 + 1) * x == (10**30 + 1) * x
    assert sympy.Integer(5) == Int(5) == sympy.Integer(5)
    assert sympy.sympify(Int(7) ** 5000) == 7**5000
    assert sympy.Rational(1, 2) + Int(10**30) == sympy.Rational(2 * 10**30 + 1, 2)


@pytest.mark.parametrize(
    ("source", "part"),
    [
        ("(5*3^10^30 - 11)/2", f"3**{10**30}"),
        ("-2^2^100", f"2**{2**100}"),
        ("(10^15)! + fib(10^20)", f"factorial({10**15})"),
        ("3^^^^4", "arrows(3, 4, 4)"),
        ("iterate(x -> 2^x - 1, 10^9, 6)", "2^x - 1"),
        ("x = 3; repeat 60 { x = 3^x + x }; x", "3^"),
    ],
)
def test_a_giant_goes_to_sympy_unevaluated(source: str, part: str) -> None:
    sympy = pytest.importorskip("sympy")
    giant, x = giantnum.eval(source), sympy.Symbol("x")
    product = sympy.expand((x + 1) * giant)
    assert part in str(product) and not product.atoms(sympy.Float)
    assert product - x * giant - giant == 0


def test_sympys_expression_has_the_giants_value() -> None:
    sympy = pytest.importorskip("sympy")
    giant = -(7 * Int(10) ** 10**9 * Int(3) ** 2**70 - 1) // 3
    assert giantnum.eval(str(sympy.sympify(giant))) == giant
    assert giant * sympy.Rational(1, 2) == sympy.Rational(1, 2) * giant


def test_mpmath_and_gmpy2_take_an_int() -> None:
    mpmath, gmpy2 = pytest.importorskip("mpmath"), pytest.importorskip("gmpy2")
    with mpmath.workdps(50):
        assert mpmath.mpf(Int(10**30 + 1)) - 10**30 == 1
    assert Int(1) == gmpy2.mpq(1) == Int(1) and Int(1) < gmpy2.mpq(3, 2) < Int(2)
    assert gmpy2.mpz(3) + GIANT == GIANT + 3


@pytest.mark.parametrize(
    "source",
    [
        *("mpmath.inf", "mpmath.mpf(2.5)", "sympy.oo", "gmpy2.mpq(7, 2)", "gmpy2.mpfr('inf')", "gmpy2.mpfr(2.5)"),
        *("numpy.float32('inf')", "numpy.float64('inf')", "numpy.longdouble(2.5)", "numpy.float16(3)"),
    ],
)
def test_a_giant_compares_with_any_real_on_either_side(source: str) -> None:
    library = source.partition(".")[0]
    number = eval(source, {library: pytest.importorskip(library)})
    for other in (number, -number):
        for giant, alike in [(GIANT, 1000), (-GIANT, -1000)]:
            assert relations(giant, other) == relations(alike, float(other))
            assert relations(other, giant) == relations(float(other), alike)


@pytest.mark.parametrize(
    ("maker", "bits"),
    [("numpy.float16", 11), ("numpy.float32", 24), ("numpy.float64", 53), ("mpmath.mpf", 53), ("gmpy2.mpfr", 53)],
)
def test_an_int_is_not_rounded_to_be_compared(maker: str, bits: int) -> None:
    library, name = maker.split(".")
    number = getattr(pytest.importorskip(library), name)(2**bits)
    for k in (-1, 0, 1):
        assert relations(Int(2**bits + k), number) == relations(k, 0)
        assert relations(number, Int(2**bits + k)) == relations(0, k)


def test_a_giant_compares_exactly_with_a_decimal_or_a_float_as_large() -> None:
    power = Int(10) ** 10**17
    assert [relations(power + k, Decimal("1e100000000000000000")) for k in (-1, 0, 1)] == [
        relations(k, 0) for k in (-1, 0, 1)
    ]
    assert relations(GIANT, Decimal("inf")) == relations(1, math.inf)
    assert relations(-GIANT, Decimal("-0.5")) == relations(-1, 0) and GIANT.__ne__(Decimal("nan"))
    mpmath = pytest.importorskip("mpmath")
    assert Int(2) ** 10**30 == mpmath.ldexp(1, 10**30) < Int(2) ** 10**30 + 1


@pytest.mark.parametrize("data", [[1, 2, 3], [1, 2], [10**30, 10**30 + 2], [-7, 2, 2, 1]])
def test_statistics_gives_what_it_does_for_ints(data: list[int]) -> None:
    for function in (statistics.mean, statistics.median, statistics.variance, statistics.pstdev):
        assert function([*map(Int, data)]) == function(data)


@pytest.mark.parametrize("fraction", [Fraction(6, 2), Fraction(7, 2), Fraction(-7, 2), Fraction(10**40, 3)])
def test_a_fraction_is_cut_off_as_int_does(fraction: Fraction) -> None:
    assert type(Int(fraction)) is Int and Int(fraction) == int(fraction)


@pytest.mark.parametrize("step", [2, 7, -1, -3, 10**29])
def test_a_range_of_any_length_may_have_a_step(step: int) -> None:
    short, long = range(5, 5 + 40 * step + 1, step), range(5, 5 + 10**30 * step, step)
    for elements in (short, range(5, 5, step), range(5, 5 - step, step)):
        assert (giantnum.len(elements), giantnum.sum(elements)) == (len(elements), sum(elements))
    last = 5 + (10**30 - 1) * step
    assert (giantnum.len(long), 2 * giantnum.sum(long)) == (10**30, 10**30 * (5 + last))
    assert [giantnum.min(long), giantnum.max(long)] == sorted([5, last])
    with pytest.raises(giantnum.LimitError):
        giantnum.from_list(long)


def test_the_n_format_groups_its_zeros() -> None:
    before = locale.setlocale(locale.LC_NUMERIC)
    try:
        locale.setlocale(locale.LC_NUMERIC, "en_US.UTF-8")
    except locale.Error:
        pytest.skip("there is no locale that groups digits")
    try:
        with any_digits():
            for number, specification in [(10**700, "0940n"), (-(10**700), "0941n"), (10**700, "+0945n")]:
                assert format(Int(number), specification) == format(number, specification)
    finally:
        locale.setlocale(locale.LC_NUMERIC, before)
