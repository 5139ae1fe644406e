"""The calculator's functions and language, collections, trees and drawings."""

import builtins
import inspect
import itertools
import math
import shutil
from collections.abc import Iterator
from xml.etree import ElementTree

import pytest
from hypothesis import given
from hypothesis import strategies as st

import giantnum
from giantnum import Int, Ranges, _native, tower
from support import ints

naturals = ints.map(abs)


@pytest.mark.parametrize(("name", "example"), _native.examples())
def test_each_function_of_the_calculator_is_here(name: str, example: tuple[str, str]) -> None:
    source, expected = example
    call, _, modulus = source.partition(" % ")
    inside = call.removeprefix(f"{name}(").removesuffix(")")
    arguments = [giantnum.eval(part) for part in ([inside] if inside.startswith("[") else inside.split(", "))]
    value = getattr(giantnum, "not_" if name == "not" else name)(*arguments)
    if isinstance(value, bool):
        assert str(value).lower() == expected
    elif isinstance(value, Iterator | tuple | list):
        assert list(value) == giantnum.eval(expected)
    else:
        assert (value % int(modulus) if modulus else value) == giantnum.eval(expected)


def test_all_is_documented_and_no_builtin_is_hidden() -> None:
    public = {name: value for name, value in vars(giantnum).items() if not name.startswith("_")}
    assert [name for name, value in public.items() if not inspect.getdoc(value)] == []
    assert set(giantnum.__all__) == set(public) - set(vars(builtins))


@given(x=ints, y=ints)
def test_number_theory_agrees_with_math(x: int, y: int) -> None:
    assert (giantnum.gcd(x, y), giantnum.lcm(x, y, 6)) == (math.gcd(x, y), math.lcm(x, y, 6))
    assert (giantnum.gcd(), giantnum.lcm(), giantnum.isqrt(abs(x))) == (0, 1, math.isqrt(abs(x)))


def test_folds_take_giants_and_ranges_of_any_length() -> None:
    giant, many = Int(3) ** 10**100, range(1, 10**30 + 1)
    assert (giantnum.max(iter([5, giant])), giantnum.min(giant, 5), giantnum.sum([giant, 1])) == (giant, 5, giant + 1)
    assert (giantnum.len(many), giantnum.max(many), 2 * giantnum.sum(many)) == (10**30, 10**30, 10**60 + 10**30)
    assert (giantnum.sum(range(9, 0, -2)), giantnum.len(range(5, 2))) == (25, 0)


@given(n=naturals)
def test_each_view_gives_the_number_back(n: int) -> None:
    for view in ("set", "mset", "list", "runs"):
        assert getattr(giantnum, f"from_{view}")(getattr(giantnum, f"to_{view}")(n)) == n
    assert giantnum.from_set(Ranges(giantnum.to_ranges(n))) == n
    assert giantnum.from_tree(giantnum.constructor(n), giantnum.counters(n)) == n


@given(elements=st.sets(st.integers(0, 5000)))
def test_a_set_is_its_bits(elements: set[int]) -> None:
    assert giantnum.from_set(elements) == sum(1 << element for element in elements)
    assert list(giantnum.to_set(giantnum.from_set(elements))) == sorted(elements)


def test_iterators_are_lazy() -> None:
    assert list(itertools.islice(giantnum.to_set(tower(7) - 1), 3)) == [0, 1, 2]
    assert list(giantnum.to_ranges(tower(7) - 1)) == [(0, tower(6) - 1)]


def test_eval_binds_names_and_gives_each_kind_of_value() -> None:
    assert giantnum.eval("y = x + 1; y - x + sum(source)", x=tower(9), source=(1, 2)) == 4
    assert (giantnum.eval("t", t=True), giantnum.eval("x = 1"), giantnum.eval("[1..3, 7]")) == (
        True,
        None,
        [1, 2, 3, 7],
    )
    many = giantnum.eval("[1..10^30]")
    assert many == Ranges([(1, 10**30)]) and 10**20 in many and 0 not in many and next(iter(many)) == 1


def test_a_name_in_a_drawing_stays_text() -> None:
    name = '"]; x -> y; <b>&amp;\\N'
    drawing = giantnum.draw({name: giantnum.perfect(43112609), "googolplex": Int(10) ** 10**100})
    assert drawing.dot.startswith("digraph")
    if not shutil.which("dot"):
        pytest.skip("Graphviz is not installed")
    texts = {node.text for node in ElementTree.fromstring(drawing._repr_svg_()).findall(".//{*}text")}
    assert {name, "googolplex"} <= texts


def test_a_drawing_says_when_graphviz_is_missing(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.setenv("PATH", "")
    drawing = giantnum.draw(42)
    assert drawing._repr_svg_() is None and "Graphviz" in repr(drawing)
    with pytest.raises(FileNotFoundError, match="Graphviz"):
        drawing.svg()


def test_a_tree_has_more_nodes_than_its_dag() -> None:
    assert giantnum.to_dot(1234, shared=False).count("->") > giantnum.to_dot(1234).count("->")
