"""Steps that are read off Python's functions, held to plain loops."""

import pickle
import runpy
from collections.abc import Callable
from pathlib import Path

import pytest

import giantnum
from giantnum import Int, Step, UndecidedError, iterate, orbit_sum
from support import ROOT

Function = Callable[[int], int]
GIANT = Int(7) ** 10**30


@pytest.mark.parametrize(
    "f",
    [
        lambda x: 3 * x + 1,
        lambda x: x * x - 2,
        lambda x: (x**2 + x) // 2,
        lambda x: 5 - (x >> 1),
        lambda x: ~(-x << 3),
        lambda x: Int(2) * +x - Int(4),
        lambda _: 9,
    ],
)
def test_a_small_count_gives_what_a_loop_gives(f: Function) -> None:
    orbit = [3]
    for count in range(9):
        assert (iterate(f, count, 3), orbit_sum(f, count, 3)) == (orbit[-1], sum(orbit))
        orbit.append(f(orbit[-1]))


def test_the_function_is_called_once() -> None:
    calls = []
    last = iterate(lambda x: calls.append(x) or 2**x - 1, GIANT, 6)
    assert len(calls) == 1 and last == giantnum.eval("iterate(x -> 2^x - 1, n, 6)", n=GIANT)
    assert iterate(lambda x: 2**x - 1, GIANT + 1, 6) == 2**last - 1


def test_steps_nest_and_may_hold_arrows() -> None:
    nested = Step(lambda x: iterate(lambda x: x * giantnum.exp2(x), x, x + 1))
    assert nested == giantnum.eval("x -> iterate(x -> x*2^x, x, x + 1)")
    assert iterate(lambda x: giantnum.arrows(3, 2, x), 10**30, 1) == giantnum.arrows(3, 3, 10**30)
    assert Step(lambda x: nested(x) + 1)(1) == 9


@pytest.mark.parametrize(
    ("f", "cause"),
    [
        (lambda x: x // 2 if x > 9 else 2 * x, "branch"),
        (lambda x: 1 if x == 0 else x, "branch"),
        (lambda x: max(x, 5), "branch"),
        (lambda x: {3: 4}[x], "branch"),
        (lambda x: 3 * x + 1 if x % 2 else x // 2, "remainder"),
        (lambda x: pow(x, 2, 7), "remainder"),
        (lambda x: x / 2, "floats"),
        (lambda x: x * 1.5, "integers"),
        (lambda x: sum(range(x)), "ordinary number"),
        (giantnum.factorial, "ordinary number"),
        (lambda x: x + len(str(x)), "digits"),
        (lambda x: x + len(f"{x}"), "digits"),
        (lambda x: iterate(lambda y: y + x, 5, 1), "outer"),
        (lambda x: iterate(lambda _: x, 5, 1), "outer"),
        (lambda _: None, "integers"),
        ("x -> x", "function"),
    ],
)
def test_what_is_no_step_is_a_type_error(f: Function, cause: str) -> None:
    with pytest.raises(TypeError, match=cause):
        iterate(f, 3, 6)


def test_a_step_that_cannot_be_run_so_often_says_why() -> None:
    with pytest.raises(UndecidedError, match="loses digits"):
        iterate(lambda x: (3 ** (x + 3) - 11) // 8, GIANT, 5)
    with pytest.raises(UndecidedError, match=r"^(?!line).*not seen to grow"):
        iterate(lambda x: 5 - x * x, GIANT, 5)


def test_steps_and_iterates_read_back(tmp_path: Path) -> None:
    step = Step(lambda x: iterate(lambda x: 2**x + GIANT, x, 3))
    values = {"f": step, "x": iterate(step, GIANT, 2), "y": orbit_sum(step, 10**9, 2)}
    giantnum.save(tmp_path / "a.gnum", values)
    assert giantnum.load(tmp_path / "a.gnum") == values == pickle.loads(pickle.dumps(values))
    assert {name: giantnum.eval(str(value)) for name, value in values.items()} == values
    assert len({step, pickle.loads(pickle.dumps(step))}) == 1


def test_a_notebook_shows_a_step() -> None:
    assert repr(Step(lambda y: 2**y - 1)) == "<Step x -> 2^x - 1>"
    assert Step(lambda y: 2**y - 1)._repr_latex_() == r"$x \mapsto 2^{x}-1$"


def test_the_champions_example_runs(capsys: pytest.CaptureFixture[str]) -> None:
    runpy.run_path(str(ROOT / "crates" / "python" / "examples" / "champion.py"))
    assert "18545775832646112690" in capsys.readouterr().out
