#!/usr/bin/env python3
"""Times the installed giantnum beside int, gmpy2 and the Rust example, each with its target.

Usage: benches/python.py [words] [short] [long] [a002845] [scaling] [interrupt]

Install it first with `pip install '.[bench]'`. The rivals of a row take turns, and each counts its best.
"""

import os
import random
import signal
import subprocess
import sys
import threading
import time
import timeit
from collections.abc import Callable
from functools import partial
from pathlib import Path

import gmpy2

import giantnum
from giantnum import Int

ROOT = Path(__file__).resolve().parent.parent
WORD_OPERATIONS = [
    *("a + b", "a + 1", "1 + a", "a - b", "a * b", "a // b", "a % b", "divmod(a, b)", "a / b", "b ** 3"),
    *(
        "pow(a, b, 1000003)",
        "a << 5",
        "a & b",
        "-a",
        "a < b",
        "a == 5",
        "hash(a)",
        "a.bit_length()",
        "int(a)",
        "str(a)",
    ),
    *("a * 0.5", "a < 0.5"),
]
SHORT_OPERATIONS = [
    *(
        f"{left} {sign} {right}"
        for sign in ["+", "-", "*", "//", "%", "/", "&", "|", "^", "<", "=="]
        for left, right in ["ab", "an", "na"]
    ),
    *("a + 1", "a * 3", "a // 10", "a % 10", "divmod(a, b)", "a ** 2", "pow(a, 3, b)", "a << 5", "a >> 5"),
    *("-a", "abs(a)", "~a", "bool(a)", "hash(a)", "a.bit_length()", "a == inf", "int(a)", "str(a)", "repr(a)"),
    *("kind(n)", "kind(numeral)"),
]
SHORT_LENGTHS = (64, 256, 1024, 4096)
TERMS = 18


def best(rivals: list[Callable[[], float]], rounds: int) -> list[float]:
    return [min(times) for times in zip(*([rival() for rival in rivals] for _ in range(rounds)), strict=True)]


def afresh(work: Callable[..., object], *arguments: object) -> float:
    """Time one call, with nothing in the memo."""
    giantnum.clear_cache()
    start = time.perf_counter()
    result = work(*arguments)
    seconds = time.perf_counter() - start
    del result
    return seconds


def row(*cells: object) -> None:
    print("|", " | ".join(map(str, cells)), "|", flush=True)


def heading(*cells: str) -> None:
    print()
    row(*cells)
    print("|---|" + "--:|" * (len(cells) - 1))


def judged(ratio: float, most: float) -> str:
    return f"{ratio:.2f}" + ("" if ratio <= most else ", **missed**")


def words() -> None:
    heading("on words", "`Int`", "to `int` (at most 3)", "to gmpy2")
    count = 20_000
    for operation in WORD_OPERATIONS:
        # Ten to a round, so that the loop itself counts for little.
        body, setup = "; ".join([operation] * 10), "a, b = kind(123456789), kind(54321)"
        timers = [timeit.Timer(body, setup, globals={"kind": kind}) for kind in (Int, int, gmpy2.mpz)]
        ours, plain, gmp = best([partial(timer.timeit, count // 10) for timer in timers], 25)
        row(f"`{operation}`", f"{ours / count * 1e9:.0f} ns", judged(ours / plain, 3), f"{ours / gmp:.2f}")


def short() -> None:
    heading("to `int` (at most 2.5)", *(f"{bits} bits" for bits in SHORT_LENGTHS))
    for operation in SHORT_OPERATIONS:
        cells = []
        for bits in SHORT_LENGTHS:
            x, n = (random.getrandbits(length) | 1 << length - 1 for length in (bits + 1, bits))
            setup = f"a, b, n, numeral, inf = kind({x}), kind({n}), {n}, '{n}', float('inf')"
            timers = [timeit.Timer("; ".join([operation] * 10), setup, globals={"kind": kind}) for kind in (Int, int)]
            ours, plain = best([partial(timer.timeit, 50) for timer in timers], 15)
            cells.append(judged(ours / plain, 2.5))
        row(f"`{operation}`".replace("|", r"\|"), *cells)


def long() -> None:
    heading("dense", "`Int`", "to gmpy2 (under 1 from 2^20 bits)", "to `int`")
    sys.set_int_max_str_digits(0)
    for name, work, lengths in [
        ("product", lambda x, y: x * y, (1, 1)),
        ("quotient", lambda x, y: x // y, (2, 1)),
        ("`str`", str, (1,)),
    ]:
        for log in (10, 16, 20, 22, 24):
            operands = [random.getrandbits(length << log) | 1 << (length << log) - 1 for length in lengths]
            kinds = [Int, gmpy2.mpz, int][: 3 if log <= 20 else 2]
            rivals = [partial(afresh, work, *map(kind, operands)) for kind in kinds]
            ours, gmp = best(rivals[:2], 3 if log > 22 else 15)
            plain = f"{ours / best(rivals[2:], 15 if log < 20 else 1)[0]:.2g}" if rivals[2:] else ""
            row(
                f"{name}, 2^{log} bits",
                f"{ours * 1e3:.3g} ms",
                judged(ours / gmp, 1 if log >= 20 else float("inf")),
                plain,
            )


def count_towers() -> str:
    values = [{Int(2)}]
    while len(values) < TERMS:
        splits = zip(values, reversed(values), strict=True)
        values.append({base**exponent for bases, exponents in splits for base in bases for exponent in exponents})
    return ", ".join(str(len(level)) for level in values)


def a002845() -> None:
    subprocess.run(
        ["cargo", "build", "--quiet", "--release", "-p", "giantnum", "--example", "a002845"], cwd=ROOT, check=True
    )
    example = Path(os.environ.get("CARGO_TARGET_DIR", ROOT / "target")) / "release" / "examples" / "a002845"
    in_rust = partial(subprocess.check_output, [example, str(TERMS)], text=True)
    if count_towers() != in_rust().strip():
        sys.exit("Python and Rust disagree on A002845")
    ours, rust = best([partial(afresh, count_towers), partial(afresh, in_rust)], 5)
    heading("case", "Python", "Rust", "ratio (at most 2)")
    row(f"A002845 to n = {TERMS}", f"{ours:.2f} s", f"{rust:.2f} s", judged(ours / rust, 2))


def set_of_towers(base: int, count: int) -> set[Int]:
    tower, towers = Int(base), set()
    for _ in range(count):
        tower = base**tower
        towers.add(tower)
    return towers


def scaling() -> None:
    heading("case", "time", "to a tenth of the size (10 is linear)")
    short, long = (random.getrandbits(bits) for bits in (10**7, 10**8))
    for name, work, small, large in [
        ("a set of 100,000 towers of 2", partial(set_of_towers, 2), 10**4, 10**5),
        ("a set of 100,000 towers of 3", partial(set_of_towers, 3), 10**4, 10**5),
        ("`Int(n)`, 10^8 bits", Int, short, long),
        ("`int(x)`, 10^8 bits", int, Int(short + 1), Int(long + 1)),
    ]:
        tenth, whole = best([partial(afresh, work, small), partial(afresh, work, large)], 3)
        row(name, f"{whole:.3g} s", f"{whole / tenth:.1f}")


def delay_of_interrupt(work: Callable[[], object], after: float) -> float:
    timer = threading.Timer(after, signal.raise_signal, [signal.SIGINT])
    start = time.perf_counter()
    try:
        timer.start()
        while True:
            afresh(work)
    except KeyboardInterrupt:
        return time.perf_counter() - start - after


def interrupt() -> None:
    heading("Ctrl-C during", "worst delay in seconds (at most 0.2)")
    x = Int(random.getrandbits(1 << 27) | 1)
    y = x >> (1 << 26)
    for name, work in [
        ("a product of 2^27 bits", lambda: x * x),
        ("a quotient", lambda: x // y),
        ("`str`", lambda: str(x)),
        ("`factorial(10**7)`", lambda: giantnum.factorial(10**7)),
        ("`lucas_lehmer(44497)`", lambda: giantnum.lucas_lehmer(44497)),
    ]:
        row(name, judged(max(delay_of_interrupt(work, after) for after in (0.03, 0.15, 0.4, 0.9)), 0.2))


def main() -> None:
    tables = {table.__name__: table for table in (words, short, long, a002845, scaling, interrupt)}
    if unknown := set(sys.argv[1:]) - set(tables):
        sys.exit(f"there is no table {unknown.pop()!r}; the tables are {', '.join(tables)}")
    random.seed(1)
    print(f"Python {sys.version.split()[0]}, gmpy2 {gmpy2.version()} with {gmpy2.mp_version()}")
    for name in sys.argv[1:] or tables:
        tables[name]()


if __name__ == "__main__":
    main()
