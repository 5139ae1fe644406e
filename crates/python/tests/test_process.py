"""Threads, signals, forks and memory. Each wait is a guard against a hang, and no test of speed."""

import _thread
import multiprocessing
import operator
import os
import signal
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

import pytest

import giantnum
from giantnum import Int, Limits, _native

PATIENCE = 60
on_unix = pytest.mark.skipif(not hasattr(os, "fork"), reason="it needs fork and timers")


def endless() -> None:
    with Limits(work=2**60, timeout=PATIENCE):
        giantnum.eval("x = 2^2^100; repeat 10^12 { x = x + 1; y = x }")


@pytest.mark.parametrize("work", [endless, lambda: max(giantnum.to_set(giantnum.tower(7) - 1))])
@on_unix
def test_a_signal_stops_long_work(work: Callable[[], object]) -> None:
    before = signal.signal(signal.SIGALRM, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt) as caught:
            signal.setitimer(signal.ITIMER_REAL, 0.1)
            work()
    finally:
        signal.signal(signal.SIGALRM, before)
    assert caught.value.__context__ is None, "the timeout ended the work"
    assert Int(3) ** 10**100 % 10 == 1


def refuse(*_: object) -> None:
    raise ZeroDivisionError("from the handler")


@pytest.mark.parametrize("handler", [signal.default_int_handler, refuse])
@pytest.mark.parametrize(
    "work", [operator.mul, operator.floordiv, divmod, lambda a, b: pow(b, 99, a), lambda a, _: str(a)]
)
@on_unix
def test_a_signal_is_not_lost_in_short_work(handler: Callable[..., None], work: Callable[[Int, Int], object]) -> None:
    a, b = Int(3**3000), Int(7**700)
    before = signal.signal(signal.SIGALRM, handler)
    try:
        for _ in range(10):
            with pytest.raises((KeyboardInterrupt, ZeroDivisionError)):
                signal.setitimer(signal.ITIMER_REAL, 0.002)
                while signal.getitimer(signal.ITIMER_REAL)[0]:
                    for _ in range(50):
                        work(a, b)
                time.sleep(0.1)
    finally:
        signal.signal(signal.SIGALRM, before)


def test_another_thread_runs_during_long_work() -> None:
    # With the GIL held, the timer could not interrupt, and the timeout would end the work.
    # A process that was started in the background ignores SIGINT until it sets a handler.
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt) as caught:
            threading.Timer(0.1, _thread.interrupt_main).start()
            endless()
    finally:
        signal.signal(signal.SIGINT, before)
    assert caught.value.__context__ is None


@on_unix
def test_a_handler_that_returns_lets_the_work_finish() -> None:
    calls = []
    before = signal.signal(signal.SIGALRM, lambda *_: calls.append(Int(3) ** 10**100 % 10))
    signal.setitimer(signal.ITIMER_REAL, 0.005, 0.005)
    try:
        assert giantnum.eval("x = 2^2^100; repeat 200000 { x = x + 1 }; x") == Int(2) ** 2**100 + 200_000
    finally:
        signal.setitimer(signal.ITIMER_REAL, 0)
        signal.signal(signal.SIGALRM, before)
    assert set(calls) == {1}


def test_threads_agree_on_long_products() -> None:
    x = 3**200_000
    with ThreadPoolExecutor(4) as pool:
        products = list(pool.map(lambda k: divmod(Int(x + k) * x + k, x), range(8)))
    assert products == [(x + k, k) for k in range(8)]


def test_a_product_shared_among_threads_is_the_same() -> None:
    x = Int(2**2**22 // 7)
    with Limits(threads=2):
        square = x * x
    assert square == (x + 1) * (x - 1) + 1


def touch_every_shard() -> None:
    assert len({Int(3**50 + k) for k in range(2000)}) == 2000
    assert _native.live_nodes() > 0


@on_unix
@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_a_child_forked_beside_a_busy_thread_can_use_the_store() -> None:
    is_done = threading.Event()

    def churn() -> None:
        while not is_done.is_set():
            giantnum.eval("x = 3^60; repeat 200000 { x = x + 1 }")

    busy = threading.Thread(target=churn)
    busy.start()
    try:
        for _ in range(60):
            child = multiprocessing.get_context("fork").Process(target=touch_every_shard)
            child.start()
            child.join(PATIENCE)
            code = child.exitcode
            child.kill()
            assert code == 0
    finally:
        is_done.set()
        busy.join()


@pytest.mark.parametrize("method", multiprocessing.get_all_start_methods())
@pytest.mark.filterwarnings("ignore:.*fork.*:DeprecationWarning")
def test_a_pool_passes_giants_and_errors(method: str) -> None:
    giant = Int(3) ** 10**100
    with multiprocessing.get_context(method).Pool(1) as pool:
        assert pool.map_async(giantnum.succ, [giant, 5]).get(PATIENCE) == [giant + 1, 6]
        with pytest.raises(giantnum.LimitError):
            pool.apply_async(giantnum.popcount, [giant]).get(PATIENCE)


def test_dropped_numbers_give_back_their_nodes_and_references() -> None:
    def counts() -> tuple[int, int, int]:
        giantnum.clear_cache()
        return _native.live_nodes(), sys.getrefcount(Int), sys.getrefcount(x)

    x = Int(3**50)
    assert x << x > x  # From now on the engine has it too.
    before = counts()
    results = [(divmod(x + k, 7), divmod(Int(k), 7), +x, x < k, hash(x << x), Int(x)) for k in range(1000)]
    assert counts() > before
    del results
    assert all(now <= then for now, then in zip(counts(), before, strict=True))


def test_python_ends_cleanly_with_work_under_way() -> None:
    program = """
import threading, giantnum
class Late:
    x = giantnum.Int(3) ** 10**100
    def __del__(self):
        try:
            self.x.bit_count()
        except ArithmeticError:
            print(self.x % 10)
late = Late()
threading.Thread(target=giantnum.eval, args=["x = 2^2^100; repeat 10^8 { x = x + 1; y = x }"], daemon=True).start()
"""
    assert run(program) == (0, "1\n", "")


def test_no_int_is_made_without_a_value() -> None:
    source = "from giantnum import Int; Int.__new__ = lambda kind: object.__new__(kind); Int()"
    ended = subprocess.run([sys.executable, "-c", source], capture_output=True, text=True, check=False)
    assert "TypeError" in ended.stderr


def run(program: str) -> tuple[int, str, str]:
    done = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True, timeout=PATIENCE)
    return done.returncode, done.stdout, done.stderr


@pytest.mark.parametrize(
    "work",
    ["repr(x)", "x == None", "Int('123', 10)", "x < Decimal(5)", "giantnum.succ(Index())", "x / x", "refused()"],
)
def test_python_ends_cleanly_beside_daemons_that_call_back(work: str) -> None:
    program = f"""
import atexit, threading, time
from decimal import Decimal
rounds = [0]
def others_still_run():
    before = rounds[0]
    while rounds[0] == before:
        time.sleep(0.001)
    print("done")
atexit.register(others_still_run)
import giantnum
from giantnum import Int
x = Int(3) ** 10**100
class Index:
    def __index__(self):
        return sum(k for k in range(50))
def refused():
    try:
        giantnum.popcount(x)
    except ArithmeticError:
        pass
def spin():
    while True:
        {work}
        rounds[0] += 1
for _ in range(4):
    threading.Thread(target=spin, daemon=True).start()
"""
    assert [run(program) for _ in range(3)] == [(0, "done\n", "")] * 3


def test_a_second_import_gives_the_same_package() -> None:
    program = """
import importlib, pickle, sys
from unittest import mock
with mock.patch.dict(sys.modules):
    import giantnum as first
import giantnum
from giantnum import Int, LimitError, Limits
importlib.reload(giantnum)
x = Int(3) ** 10**100
try:
    with Limits(dense_bits=1000):
        giantnum.popcount(Int(3) ** 100_000)
except LimitError:
    print(giantnum is first, pickle.loads(pickle.dumps(x)) == x)
"""
    assert run(program) == (0, "True True\n", "")


@pytest.mark.parametrize("first", ["pass", "import giantnum"])
def test_an_import_in_a_subinterpreter_is_an_import_error(first: str) -> None:
    pytest.importorskip("_testcapi")
    inner = "try:\n import giantnum\nexcept ImportError as error:\n print(error, flush=True)"
    code, out, _ = run(f"{first}\nimport _testcapi\n_testcapi.run_in_subinterp({inner!r})\nimport giantnum")
    assert code == 0 and "subinterpreter" in out
