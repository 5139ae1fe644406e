"""The parts of a number make up its value."""

import math

import pytest

import giantnum
from giantnum import Int, Step


def rebuilt(x: Int | Step, depth: int) -> Int | Step:
    if isinstance(x, Step) or depth == 0:
        return x
    form = giantnum.form(x)
    if form.named:
        assert form.terms == (giantnum.Term(Int(1), (giantnum.Power(x, Int(1)),)),)
        return getattr(giantnum, form.named.function)(*(rebuilt(part, depth - 1) for part in form.named.arguments))
    products = (
        math.prod(
            (rebuilt(base, depth - 1) ** rebuilt(exponent, depth - 1) for base, exponent in term.powers),
            start=term.coefficient,
        )
        for term in form.terms
    )
    quotient, rest = divmod(giantnum.sum(products), form.denominator)
    assert rest == 0
    return quotient


@pytest.mark.parametrize(
    "source",
    [
        *(
            "0",
            "-12",
            "7^1000",
            "2^100",
            "1 - 2^2^100",
            "tower(9) - 3",
            "(5*3^3^3^30 - 11)/2",
            "(10^10^100 + 1)^10^20 * 6",
        ),
        *("3^^^4 + 1", "(10^15)!", "binomial(10^30, 10^29)", "fib(3^^5)^2", "graham"),
        *("iterate(x -> 2^x - 1, 10^30, 6)/7", "orbit_sum(x -> x^x, 10^9, 3)"),
    ],
)
def test_the_parts_make_up_the_value(source: str) -> None:
    x = giantnum.eval(source)
    assert rebuilt(x, 5) == x


@pytest.mark.parametrize("base", [2, 3])
def test_a_power_shows_its_exponent(base: int) -> None:
    powers = [power for term in giantnum.form(Int(base) ** 10**100 - 1).terms for power in term.powers]
    assert powers == [(base, 10**100)]
