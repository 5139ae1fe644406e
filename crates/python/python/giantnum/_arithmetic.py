"""The calculator's functions on numbers. An argument named n must not be negative."""

from collections.abc import Iterable
from typing import SupportsIndex

from . import _steps
from ._native import Int, call, call_on_list
from ._values import Input, Ranges, as_list, list_for_engine


def _extreme(name: str, first: Input, others: tuple[SupportsIndex, ...]) -> Int:
    if isinstance(first, SupportsIndex) and (others or not isinstance(first, Iterable)):
        return call(name, first, *others)
    if others or not isinstance(first, Iterable):
        raise TypeError(f"{name}() needs integers, or one iterable of them")
    if isinstance(first, Ranges):
        return call_on_list(name, list_for_engine(first))
    numbers = (first[0], first[-1]) if isinstance(first, range) and first else tuple(first)
    return call(name, *numbers) if numbers else call_on_list(name, [])


def succ(x: SupportsIndex) -> Int:
    """Return x + 1."""
    return _steps.call("succ", x)


def pred(x: SupportsIndex) -> Int:
    """Return x - 1."""
    return _steps.call("pred", x)


def abs(x: SupportsIndex) -> Int:
    """Return the absolute value."""
    return call("abs", x)


def min(x: Input, /, *others: SupportsIndex) -> Int:
    """Return the least of several numbers, or of one iterable."""
    return _extreme("min", x, others)


def max(x: Input, /, *others: SupportsIndex) -> Int:
    """Return the greatest of several numbers, or of one iterable."""
    return _extreme("max", x, others)


def pow(b: SupportsIndex, e: SupportsIndex, m: SupportsIndex | None = None) -> Int:
    """Return b**e for a natural e, or with m what `powmod` does."""
    return _steps.call("pow", b, e) if m is None else powmod(b, e, m)


def exp2(n: SupportsIndex) -> Int:
    """Return 2**n."""
    return _steps.call("exp2", n)


def tower(n: SupportsIndex) -> Int:
    """Return 2**2**...**2, with n twos."""
    return _steps.call("tower", n)


def arrows(b: SupportsIndex, k: SupportsIndex, n: SupportsIndex) -> Int:
    """Return b and n with k of Knuth's arrows between: one is the power, and two the tower."""
    return _steps.call("arrows", b, k, n)


def ack(m: SupportsIndex, n: SupportsIndex) -> Int:
    """Return Ackermann's function."""
    return call("ack", m, n)


def sealed(x: SupportsIndex, d: SupportsIndex, seal: SupportsIndex) -> Int:
    """Return x // d as a formula prints it where d is too hard to factor. Copy it, and never edit it."""
    return call("sealed", x, d, seal)


def mersenne(p: SupportsIndex) -> Int:
    """Return 2**p - 1."""
    return _steps.call("mersenne", p)


def fermat(n: SupportsIndex) -> Int:
    """Return 2**2**n + 1."""
    return _steps.call("fermat", n)


def perfect(p: SupportsIndex) -> Int:
    """Return 2**(p - 1) * (2**p - 1)."""
    return call("perfect", p)


def factorial(n: SupportsIndex) -> Int:
    """Return the product of 1 to n."""
    return call("factorial", n)


def primorial(n: SupportsIndex) -> Int:
    """Return the product of the primes up to n."""
    return call("primorial", n)


def binomial(n: SupportsIndex, k: SupportsIndex) -> Int:
    """Return n choose k."""
    return call("binomial", n, k)


def fib(n: SupportsIndex) -> Int:
    """Return the Fibonacci number, from fib(0) == 0."""
    return call("fib", n)


def fibonacci(n: SupportsIndex) -> Int:
    """Return what `fib` does."""
    return fib(n)


def mod(a: SupportsIndex, b: SupportsIndex) -> Int:
    """Return a % b."""
    return call("mod", a, b)


def powmod(b: SupportsIndex, e: SupportsIndex, m: SupportsIndex) -> Int:
    """Return b**e % m without forming the power. The exponent may be negative."""
    return call("powmod", b, e, m)


def gcd(*numbers: SupportsIndex) -> Int:
    """Return the greatest common divisor."""
    return call("gcd", *numbers or [0])


def lcm(*numbers: SupportsIndex) -> Int:
    """Return the least common multiple."""
    return call("lcm", *numbers or [1])


def isqrt(n: SupportsIndex) -> Int:
    """Return the square root, rounded down."""
    return call("isqrt", n)


def iroot(n: SupportsIndex, k: SupportsIndex) -> Int:
    """Return the k-th root, rounded down."""
    return call("iroot", n, k)


def isprime(x: SupportsIndex) -> bool:
    """Tell whether x is prime. From 2**64 up, True is probable and not proved."""
    return call("isprime", x)


def lucas_lehmer(p: SupportsIndex) -> bool:
    """Tell whether 2**p - 1 is prime."""
    return call("lucas_lehmer", p)


def factor(n: SupportsIndex) -> list[Int]:
    """Return the prime factors in rising order, with repeats."""
    return as_list(call("factor", n))


def small_factors(x: SupportsIndex, bound: SupportsIndex) -> list[Int]:
    """Return the distinct primes up to the bound that divide x."""
    return as_list(call("small_factors", x, bound))


def valuation(x: SupportsIndex, b: SupportsIndex) -> Int:
    """Return the greatest k such that b**k divides x."""
    return call("valuation", x, b)


def primes(count: SupportsIndex) -> list[Int]:
    """Return the first primes."""
    return as_list(call("primes", count))


def syracuse(n: SupportsIndex, steps: SupportsIndex = 1) -> Int:
    """Apply the paper's Syracuse function, so many times."""
    return call("syracuse", n, steps)


def nsyr(n: SupportsIndex) -> list[Int]:
    """Return the Syracuse sequence from n down to 0."""
    return as_list(call("nsyr", n))


def bits(n: SupportsIndex) -> Int:
    """Return the number of binary digits."""
    return call("bits", n)


def ilog2(n: SupportsIndex) -> Int:
    """Return the binary logarithm, rounded down."""
    return call("ilog2", n)


def popcount(n: SupportsIndex) -> Int:
    """Return the number of set bits."""
    return call("popcount", n)


def trailing_zeros(n: SupportsIndex) -> Int:
    """Return the position of the lowest set bit. For decimal zeros, use `valuation(n, 10)`."""
    return call("trailing_zeros", n)


def bit(x: SupportsIndex, k: SupportsIndex) -> Int:
    """Return the bit of x at position k, as 0 or 1."""
    return call("bit", x, k)


def xor(x: SupportsIndex, y: SupportsIndex) -> Int:
    """Return the bits set in just one."""
    return call("xor", x, y)


def andnot(x: SupportsIndex, y: SupportsIndex) -> Int:
    """Return the bits set in x and not in y."""
    return call("andnot", x, y)


def ite(c: SupportsIndex, a: SupportsIndex, b: SupportsIndex) -> Int:
    """Return the bits of a where c has a one, and else those of b."""
    return call("ite", c, a, b)


def not_(width: SupportsIndex, x: SupportsIndex) -> Int:
    """Return x with its lowest `width` bits flipped. This is the calculator's `not`."""
    return call("not", width, x)


def digits(n: SupportsIndex) -> Int:
    """Return the number of decimal digits."""
    return call("digits", n)


def first_digits(x: SupportsIndex, n: SupportsIndex) -> Int:
    """Return the first n decimal digits of x, as a number."""
    return call("first_digits", x, n)


def last_digits(x: SupportsIndex, n: SupportsIndex) -> Int:
    """Return the last n decimal digits of x, as a number."""
    return call("last_digits", x, n)


def last_nonzero_digits(x: SupportsIndex, n: SupportsIndex) -> Int:
    """Return the last n decimal digits of x before its final zeros, as a number."""
    return call("last_nonzero_digits", x, n)


def digit_sum(n: SupportsIndex) -> Int:
    """Return the sum of the decimal digits."""
    return call("digit_sum", n)
