"""Limits, as a context manager."""

from __future__ import annotations

from contextvars import ContextVar
from dataclasses import dataclass
from typing import SupportsIndex

from . import _native

_AMOUNTS = ("memory", "dense_bits", "work", "output", "nesting", "threads")
_scope: ContextVar[_native.Scope | None] = ContextVar("giantnum.Limits", default=None)


def checked_amount(name: str, amount: SupportsIndex) -> int:
    """Return an amount as a machine word. No machine comes near the greatest one."""
    if not isinstance(amount, SupportsIndex):
        raise TypeError(f"{name} must be an integer, not {type(amount).__name__}")
    number = _native.Int(amount)
    if number < 0:
        raise ValueError(f"{name} must not be negative")
    return int(number) if number < 2**64 else 2**64 - 1


@dataclass(frozen=True, kw_only=True)
class Limits:
    """Bounds on the operations inside a `with` block. One that is None stays as it was.

    memory      bytes that one operation may allocate (2**30 at first)
    dense_bits  the length of a dense product, power or quotient (2**28)
    work        estimated steps of one operation, each about a nanosecond (3 * 10**11)
    output      the length of one printed value (2**28)
    nesting     the depth of brackets and operators in text (250,000)
    threads     how many threads may share a long dense product (1)
    timeout     seconds from entering the block, after which operations fail (none)

    Limits belong to the thread or the asyncio task that entered them.
    """

    memory: int | None = None
    dense_bits: int | None = None
    work: int | None = None
    output: int | None = None
    nesting: int | None = None
    threads: int | None = None
    timeout: float | None = None

    def __post_init__(self) -> None:
        self._amounts()
        if self.timeout is not None and not self.timeout >= 0:
            raise ValueError(f"timeout must be a number of seconds from zero up, not {self.timeout}")

    def _amounts(self) -> list[int | None]:
        given = ((name, getattr(self, name)) for name in _AMOUNTS)
        return [None if amount is None else checked_amount(name, amount) for name, amount in given]

    def __enter__(self) -> Limits:  # noqa: PYI034 (typing.Self needs Python 3.11)
        _native.watch(_scope.get)
        _scope.set(_native.Scope(_scope.get(), self._amounts(), self.timeout))
        return self

    def __exit__(self, *exception: object) -> None:
        scope = _scope.get()
        _scope.set(scope and scope.outer)
