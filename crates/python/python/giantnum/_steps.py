"""Steps, which are read off a Python function by calling it once on a stand-in."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NoReturn, SupportsIndex, TypeAlias, cast, final

from . import _native
from ._native import Int, StepHandle, tex

_ALLOWED = "a step may hold +, -, *, **, <<, // by a constant, arrows, iterate and orbit_sum"


def _refusal(what: str) -> Callable[..., NoReturn]:
    def refuse(*_: object) -> NoReturn:
        raise TypeError(f"a step is called once, on a stand-in for every number, so it cannot {what}; {_ALLOWED}")

    return refuse


def _operators(template: str) -> tuple[Callable[[_StandIn, object], Any], Callable[[_StandIn, object], Any]]:
    """Return an operator and its reflection, from the calculator's text for it."""
    return (lambda a, b: _built(template, a, b)), (lambda a, b: _built(template, b, a))


@dataclass(frozen=True, eq=False, repr=False)
class _StandIn:
    """A number that depends on the variable of the function which is being read."""

    reading: object
    handle: StepHandle

    __add__, __radd__ = _operators("{} + {}")
    __sub__, __rsub__ = _operators("{} - {}")
    __mul__, __rmul__ = _operators("{} * {}")
    __floordiv__, __rfloordiv__ = _operators("{} / {}")
    __lshift__, __rlshift__ = _operators("{} << {}")
    __rshift__, __rrshift__ = _operators("{} >> {}")
    __bool__ = __eq__ = __ne__ = __lt__ = __le__ = __gt__ = __ge__ = __hash__ = _refusal("branch on its variable")
    __abs__ = __bool__
    __mod__ = __rmod__ = __divmod__ = __rdivmod__ = _refusal("take a remainder, or branch on one")
    __and__ = __rand__ = __or__ = __ror__ = __xor__ = __rxor__ = _refusal("read its variable's bits")
    __truediv__ = __rtruediv__ = __float__ = _refusal("compute with floats")
    __index__ = _refusal("use its variable as an ordinary number")
    __str__ = __format__ = _refusal("read its variable's digits")

    def __pow__(self, exponent: object, modulus: object = None) -> Int:
        return _built("{} ^ {}", self, exponent) if modulus is None else self.__mod__()

    def __rpow__(self, base: object, modulus: object = None) -> Int:
        return _built("{} ^ {}", base, self) if modulus is None else self.__mod__()

    def __pos__(self) -> _StandIn:
        return self

    def __neg__(self) -> Int:
        return _built("-{}", self)

    def __invert__(self) -> Int:
        return _built("~{}", self)

    def __repr__(self) -> str:
        return f"<stand-in {self.handle.text(brief=True)}>"


def _require_one_variable(readings: set[object]) -> None:
    if len(readings) > 1:
        raise TypeError("an inner step cannot use an outer step's variable, which may stand in its count or start")


def _built(template: str, *operands: object, **steps: StepHandle) -> Int:
    """Return the value of the calculator's text, or a stand-in if an operand is one. Either passes for an Int."""
    readings = {operand.reading for operand in operands if isinstance(operand, _StandIn)}
    _require_one_variable(readings)
    named: dict[str, Int | StepHandle] = dict(steps)
    texts = []
    for place, operand in enumerate(operands):
        name = f"operand{place}"
        if not isinstance(operand, SupportsIndex):
            raise TypeError(f"a step computes with integers, not with {type(operand).__name__!r}")
        named[name] = operand.handle if isinstance(operand, _StandIn) else _native.integer(operand)
        texts.append(f"{name}(x)" if isinstance(operand, _StandIn) else name)
    value = _native.evaluate(("x -> " if readings else "") + template.format(*texts), named)
    return cast(Int, _StandIn(readings.pop(), value) if isinstance(value, StepHandle) else value)


def call(name: str, /, *numbers: SupportsIndex) -> Int:
    """Call a function of the calculator that may stand in a step."""
    if _StandIn not in map(type, numbers):
        return _native.call(name, *numbers)
    return _built(f"{name}({', '.join('{}' for _ in numbers)})", *numbers)


@final
class Step:
    """A function of one integer that can be applied a giant number of times.

    It is read off a Python function, which is called once on a stand-in, and so keeps the values that
    other names have at that moment. It can be called, compared, printed, saved and pickled.
    """

    __module__ = "giantnum"
    __slots__ = ("_handle",)
    _handle: StepHandle

    def __init__(self, function: Function, /) -> None:
        if not callable(function):
            raise TypeError(f"a step is a function such as `lambda x: 2**x - 1`, not {type(function).__name__!r}")
        variable = _StandIn(object(), cast(StepHandle, _native.evaluate("x -> x", {})))
        value = function(cast(Int, variable))
        if not isinstance(value, _StandIn):
            value = cast(_StandIn, _built("0 * {} + {}", variable, value))
        _require_one_variable({variable.reading, value.reading})
        self._handle = value.handle

    def __call__(self, x: SupportsIndex, /) -> Int:
        return _built("f({})", x, f=self._handle)

    def __eq__(self, other: object) -> bool:
        return self._handle == other._handle if isinstance(other, Step) else NotImplemented

    def __hash__(self) -> int:
        return hash(self._handle)

    def __str__(self) -> str:
        return self._handle.text(brief=False)

    def __repr__(self) -> str:
        return f"<Step {self._handle.text(brief=True)}>"

    def _repr_latex_(self) -> str:
        return f"${tex(self._handle.text(brief=True))}$"

    def __reduce__(self) -> tuple[Callable[[bytes], object], tuple[bytes]]:
        return restore, (_native.to_file_bytes({"f": self._handle}),)


Function: TypeAlias = Callable[[Int], SupportsIndex]


def step_of(handle: StepHandle) -> Step:
    step = Step.__new__(Step)
    step._handle = handle
    return step


def restore(file: bytes) -> Step:
    """Return the step named f in the bytes of a saved file. Stored pickles name this function, so it may not move."""
    handle = _native.from_file_bytes(file).get("f")
    if not isinstance(handle, StepHandle):
        raise ValueError("the pickle holds no step")
    return step_of(handle)


def iterate(f: Function, n: SupportsIndex, x: SupportsIndex) -> Int:
    """Return f applied n times to x, for any n. See `Step` for how f is read."""
    return _built("iterate(f, {}, {})", n, x, f=Step(f)._handle)


def orbit_sum(f: Function, n: SupportsIndex, x: SupportsIndex) -> Int:
    """Return x + f(x) + ..., up to n applications. See `Step` for how f is read."""
    return _built("orbit_sum(f, {}, {})", n, x, f=Step(f)._handle)
