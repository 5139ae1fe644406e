"""A look inside a giant."""

from dataclasses import dataclass
from typing import NamedTuple, SupportsIndex

from . import _native
from ._native import Int, StepHandle
from ._steps import Step, step_of


class Power(NamedTuple):
    """A base above zero, which may be a sum or a named giant, and a natural exponent."""

    base: Int
    exponent: Int


@dataclass(frozen=True)
class Term:
    """A coefficient times some powers. A constant has none."""

    coefficient: Int
    powers: tuple[Power, ...]


@dataclass(frozen=True)
class Named:
    """A giant that is never built: the function of this package that makes it, and the arguments."""

    function: str
    arguments: tuple[Int | Step, ...]


@dataclass(frozen=True)
class Form:
    """The sum of some terms, over a denominator that divides it.

    A named giant has `named` too, and its one term is itself to the power of one.
    """

    denominator: Int
    terms: tuple[Term, ...]
    named: Named | None


def form(x: SupportsIndex) -> Form:
    """Return one level of x. The parts make up the value; which of its forms x has is not promised."""
    denominator, terms, named = _native.form(x)
    return Form(
        denominator,
        tuple(Term(coefficient, tuple(map(Power._make, powers))) for coefficient, powers in terms),
        None if named is None else Named(named[0], tuple(map(_argument, named[1]))),
    )


def _argument(part: Int | StepHandle) -> Int | Step:
    return step_of(part) if isinstance(part, StepHandle) else part
