"""The methods, conversions and text of an Int are those of int."""

import copy
import math
import numbers
import operator
import sys
from collections.abc import Callable

import pytest
from hypothesis import given
from hypothesis import strategies as st

import giantnum
from giantnum import Int
from support import Pair, any_digits, outcome, pairs

METHODS = ["bit_length", "bit_count", "conjugate", "as_integer_ratio"]
QUERIES = [
    *map(operator.methodcaller, METHODS),
    *map(operator.attrgetter, ["real", "imag", "numerator", "denominator"]),
    *(round, math.floor, math.ceil, math.trunc, copy.copy, copy.deepcopy, str, hex, oct, bin),
]


def optional(*choices: str) -> st.SearchStrategy[str]:
    return st.sampled_from(["", *choices])


specifications = st.tuples(
    optional("<", ">", "^", "=", "*^", "0=", "0<", ",=", "\n>"),
    optional("+", "-", " "),
    optional("#"),
    optional("0"),
    st.just("") | st.integers(1, 5000).map(str),
    optional(",", "_"),
    optional("", "", ".3"),
    optional(*"ddddnbxXoefg%s"),
).map("".join)


@pytest.mark.parametrize("query", QUERIES, ids=range(len(QUERIES)))
@given(x=pairs)
def test_methods_agree(query: Callable[[object], object], x: Pair) -> None:
    with any_digits():
        assert outcome(query, x[0]) == outcome(query, x[1])


def test_no_public_member_of_int_is_missing() -> None:
    assert set(dir(int)) - set(dir(Int)) == {"__getnewargs__"}
    assert isinstance(Int(5), numbers.Integral)
    assert Int(5).is_integer()


def test_an_int_cannot_be_changed() -> None:
    x = y = Int(5)
    y += 1
    assert (x, y) == (5, 6)
    for name in ("real", "other"):
        with pytest.raises(AttributeError):
            setattr(x, name, 1)
    with pytest.raises(TypeError):
        type("Derived", (Int,), {})
    with pytest.raises(TypeError):
        object.__new__(Int)


@given(x=pairs, places=st.integers(-25, 2) | st.integers(-3500, 0))
def test_rounding_agrees(x: Pair, places: int) -> None:
    assert outcome(round, x[0], places) == outcome(round, x[1], places)


def test_a_tie_rounds_to_even() -> None:
    assert [round(Int(x), Int(-1)) for x in range(-35, 36, 10)] == [round(x, -1) for x in range(-35, 36, 10)]


@given(x=pairs, spare=st.integers(-1, 2), order=st.sampled_from(["big", "little"]), signed=st.booleans())
def test_bytes_agree(x: Pair, spare: int, order: str, signed: bool) -> None:
    length = x[1].bit_length() // 8 + spare
    expected = outcome(x[1].to_bytes, length, order, signed=signed)
    assert outcome(x[0].to_bytes, length, order, signed=signed) == expected
    if isinstance(expected, bytes):
        assert Int.from_bytes(expected, order, signed=signed) == int.from_bytes(expected, order, signed=signed)


@given(x=pairs, specification=specifications)
def test_format_specifications_agree(x: Pair, specification: str) -> None:
    ours = outcome(format, x[0], specification)
    with any_digits():
        assert ours == outcome(format, x[1], specification)


@pytest.mark.parametrize("specification", ["0{},d", "+0{}_", "0=-{},", "x= {},d", "0>{},", "^{}n", "<#0{}n"])
def test_long_digits_are_padded_to_each_width(specification: str) -> None:
    for value in (7**900, -(7**901)):
        for width in range(1010, 1026):
            assert format(Int(value), specification.format(width)) == format(value, specification.format(width))


@given(
    ends=st.tuples(*[st.text(" \t\x1c+-_0179xXobfz\u0663\xa0\0é.", max_size=3)] * 2),
    middle=st.sampled_from(["", "10", "10" * 400, "0" * 700, "1_0" * 300]),
    base=st.sampled_from([0, 1, 2, 7, 10, 10, 16, 36, 37]),
)
def test_numerals_are_read_as_int_reads_them(ends: tuple[str, str], middle: str, base: int) -> None:
    text = middle.join(ends)
    for numeral in (text, text.encode()):
        assert outcome(Int, numeral, base=base) == outcome(int, numeral, base=base)


def test_digits_have_no_bound_of_pythons() -> None:
    digits = "123456789" * 20_000
    assert str(Int(digits)) == f"{Int(digits):d}" == digits


@pytest.mark.parametrize(
    ("arguments", "error", "words"),
    [
        ((1.5,), TypeError, "not 'float'; round it"),
        ((None,), TypeError, "not 'NoneType'"),
        ((5, 10), TypeError, "explicit base"),
        (("1", 2, 3), TypeError, r"Int\(\) takes"),
        (("2^100",), ValueError, "giantnum.eval reads expressions"),
    ],
)
def test_a_bad_argument_is_named(arguments: tuple[object, ...], error: type[Exception], words: str) -> None:
    with pytest.raises(error, match=words):
        Int(*arguments)


def test_a_giant_prints_as_its_formula() -> None:
    x = Int(10) ** 10**100
    assert (Int(), str(x), f"{x:>13}", f"{x:+013}") == (0, "10^(10^100)", "  10^(10^100)", "  10^(10^100)")
    assert [repr(Int(-5)), repr(Int(2**64)), repr(x)] == ["-5", str(2**64), "<Int 10^(10^100)>"]


@pytest.mark.parametrize(
    "source",
    ["factorial(20000)", "-tower(100000)", "3^^^^3", "x = 5; repeat 300 { x = 3^x + x }; x", "from_set(primes(9999))"],
)
def test_repr_is_short_under_any_limits(source: str) -> None:
    x = giantnum.eval(source)
    with giantnum.Limits(work=0, output=0, timeout=0):
        text, tex = repr(x), x._repr_latex_()
    assert text.startswith("<Int ") and len(text) < 260
    assert tex.count("{") == tex.count("}") and tex.count(r"\left") == tex.count(r"\right")


@pytest.mark.parametrize(
    ("source", "tex"),
    [
        ("-12", "-12"),
        ("2^2^100 - 1", "2^{2^{100}}-1"),
        ("(5 * 3^10^100 - 11)/2", r"(5 \cdot 3^{10^{100}}-11)/2"),
        ("3^^^3", r"3 \uparrow \uparrow 7625597484987"),
    ],
)
def test_a_notebook_gets_tex(source: str, tex: str) -> None:
    assert giantnum.eval(source)._repr_latex_() == f"${tex}$"


def test_the_size_follows_the_structure() -> None:
    assert sys.getsizeof(Int(2) ** 2**100) < 500 < 10_000 < sys.getsizeof(Int(3**100_000))
