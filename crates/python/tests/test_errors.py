"""Errors are Python's own where it has them, and limits are a context manager."""

import asyncio
import pickle
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

import pytest

import giantnum
from giantnum import Int, LimitError, Limits, UndecidedError, tower

GIANT = Int(3) ** 10**100
DENSE = Int(7**1000)


@pytest.mark.parametrize(
    ("work", "error", "words"),
    [
        (lambda: GIANT % 0, ZeroDivisionError, "zero"),
        (lambda: GIANT / 0, ZeroDivisionError, "zero"),
        (lambda: int(GIANT), OverflowError, "too large to convert to int"),
        (lambda: int(tower(6)), OverflowError, "too large to convert to int"),
        (lambda: float(GIANT), OverflowError, "float"),
        (lambda: GIANT * 0.5, OverflowError, "too large"),
        (lambda: GIANT / 3, OverflowError, "float"),
        (lambda: f"{GIANT:d}", OverflowError, "digits"),
        (lambda: GIANT.to_bytes(8, "big"), OverflowError, "too large"),
        (lambda: GIANT << -1, ValueError, "negative shift count"),
        (lambda: pow(GIANT, -1, 9), ValueError, "no inverse"),
        (lambda: GIANT.bit_count(), LimitError, "needs the bits"),
        (lambda: giantnum.to_set(GIANT), LimitError, "no small form"),
        (lambda: giantnum.factor(Int(2) ** 2**40), LimitError, "too long"),
        (lambda: giantnum.to_dot(1234, max_size=1), LimitError, "max_size="),
        (lambda: giantnum.eval("2*(10^100)^^10^30 < (10^100 + 1)^^10^30"), UndecidedError, "order"),
        (lambda: giantnum.isqrt(-1), ValueError, "isqrt needs a natural number"),
        (lambda: giantnum.isqrt(4.0), TypeError, "float"),
        (lambda: giantnum.max([]), ValueError, "empty"),
        (lambda: giantnum.from_set([-1]), ValueError, "negative"),
        (lambda: giantnum.from_set("12"), TypeError, "str"),
        (lambda: giantnum.from_tree("X", [1]), ValueError, "'X'"),
        (lambda: giantnum.to_text(1, "roman"), ValueError, "not a format"),
        (lambda: giantnum.eval("1\n2 + * 3"), ValueError, "line 2, column 5"),
        (lambda: giantnum.eval("x", x="1"), TypeError, "'x' must be"),
        (lambda: Limits(memory=-1), ValueError, "memory"),
        (lambda: Limits(work=1e9), TypeError, "work must be an integer"),
        (lambda: Limits(timeout=float("nan")), ValueError, "timeout"),
    ],
)
def test_an_error_names_its_cause(work: Callable[[], object], error: type[Exception], words: str) -> None:
    with pytest.raises(error, match=words):
        work()


def is_refused() -> bool:
    try:
        return not DENSE * DENSE
    except LimitError:
        return True


def test_the_advice_lets_the_work_go_on() -> None:
    with Limits(dense_bits=1000):
        with pytest.raises(LimitError, match=r"giantnum.Limits\(dense_bits=\d+\)") as caught:
            DENSE * DENSE
        error = pickle.loads(pickle.dumps(caught.value))
        with Limits(**{error.limit: error.advice}):
            assert DENSE * DENSE == 7**2000
        with Limits(work=10**100):
            assert is_refused()
    assert not is_refused()


def test_a_timeout_stops_work_and_is_not_lengthened_inside() -> None:
    with Limits(timeout=0.05), Limits(timeout=float("inf")), pytest.raises(LimitError) as caught:
        giantnum.lucas_lehmer(44497)
    assert caught.value.limit == "timeout"


def test_limits_belong_to_their_thread_and_task() -> None:
    with ThreadPoolExecutor(1) as pool:
        pool.submit(int).result()
        with Limits(dense_bits=1000):
            assert is_refused() and not pool.submit(is_refused).result()

    async def under(bits: int) -> bool:
        with Limits(dense_bits=bits):
            await asyncio.sleep(0)
            return is_refused()

    async def together() -> list[bool]:
        return await asyncio.gather(under(1000), under(10**6))

    assert asyncio.run(together()) == [True, False]
