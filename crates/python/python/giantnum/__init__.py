"""Exact arithmetic on numbers that no int can hold.

`Int` behaves like int, at a cost set by a number's structure and not by its length:

>>> x = Int(3) ** 3**3**3
>>> x + 1 > x, x % 1000, digits(x)
(True, 387, 3638334640025)

Every answer is proved. Where none can be given, there is a LimitError or an UndecidedError.
"""

from . import _methods, _native, _process
from ._arithmetic import abs as abs
from ._arithmetic import (
    ack,
    andnot,
    arrows,
    binomial,
    bit,
    bits,
    digit_sum,
    digits,
    exp2,
    factor,
    factorial,
    fermat,
    fib,
    fibonacci,
    first_digits,
    gcd,
    ilog2,
    iroot,
    isprime,
    isqrt,
    ite,
    last_digits,
    last_nonzero_digits,
    lcm,
    lucas_lehmer,
    mersenne,
    mod,
    not_,
    nsyr,
    perfect,
    popcount,
    powmod,
    pred,
    primes,
    primorial,
    sealed,
    small_factors,
    succ,
    syracuse,
    tower,
    trailing_zeros,
    valuation,
    xor,
)
from ._arithmetic import max as max
from ._arithmetic import min as min
from ._arithmetic import pow as pow
from ._collections import from_list, from_mset, from_runs, from_set, to_list, to_mset, to_ranges, to_runs, to_set
from ._collections import len as len
from ._collections import sum as sum
from ._drawing import Drawing, draw, to_dot
from ._errors import LimitError, UndecidedError
from ._form import Form, Named, Power, Term, form
from ._limits import Limits
from ._logarithms import ilog, log, log2, log10, slog
from ._native import Int, clear_cache
from ._programs import eval as eval
from ._programs import load, save
from ._steps import Step, iterate, orbit_sum
from ._text import magnitude, to_text
from ._tree import (
    bitsize,
    cons,
    constructor,
    counters,
    dagsize,
    decons,
    dual,
    from_tree,
    i,
    itimes,
    o,
    otimes,
    pair,
    repsize,
    tsize,
    unpair,
)
from ._values import Ranges

__version__: str = _native.VERSION

# The names that Python has too are left out, so that `import *` hides no builtin.
__all__ = [
    "Drawing",
    "Form",
    "Int",
    "LimitError",
    "Limits",
    "Named",
    "Power",
    "Ranges",
    "Step",
    "Term",
    "UndecidedError",
    "ack",
    "andnot",
    "arrows",
    "binomial",
    "bit",
    "bits",
    "bitsize",
    "clear_cache",
    "cons",
    "constructor",
    "counters",
    "dagsize",
    "decons",
    "digit_sum",
    "digits",
    "draw",
    "dual",
    "exp2",
    "factor",
    "factorial",
    "fermat",
    "fib",
    "fibonacci",
    "first_digits",
    "form",
    "from_list",
    "from_mset",
    "from_runs",
    "from_set",
    "from_tree",
    "gcd",
    "i",
    "ilog",
    "ilog2",
    "iroot",
    "isprime",
    "isqrt",
    "ite",
    "iterate",
    "itimes",
    "last_digits",
    "last_nonzero_digits",
    "lcm",
    "load",
    "log",
    "log2",
    "log10",
    "lucas_lehmer",
    "magnitude",
    "mersenne",
    "mod",
    "not_",
    "nsyr",
    "o",
    "orbit_sum",
    "otimes",
    "pair",
    "perfect",
    "popcount",
    "powmod",
    "pred",
    "primes",
    "primorial",
    "repsize",
    "save",
    "sealed",
    "slog",
    "small_factors",
    "succ",
    "syracuse",
    "to_dot",
    "to_list",
    "to_mset",
    "to_ranges",
    "to_runs",
    "to_set",
    "to_text",
    "tower",
    "trailing_zeros",
    "tsize",
    "unpair",
    "valuation",
    "xor",
]

_process.once(_methods.install)
