"""The calculator's language, and its files."""

import os
from collections.abc import Mapping
from typing import Any

from . import _native
from ._steps import Step
from ._values import Input, for_engine, from_engine


def eval(source: str, /, **names: Input | Step) -> Any:  # noqa: ANN401 (the text decides the type)
    """Run statements of the calculator's language, and return the value of the last expression.

    That is an Int, a bool, a Step, a list or a Ranges, or None if there is no expression. Keywords bind
    names. In this language ^ is the power, ^^ the tower, and / rounds down.
    """
    value = _native.evaluate(source, {name: for_engine(name, value) for name, value in names.items()}, is_users=True)
    return None if value is None else from_engine(value)


def save(path: str | os.PathLike[str], values: Mapping[str, Input | Step]) -> None:
    """Write values by name to a file that keeps their sharing, and that the calculator reads.

    The file is replaced atomically, so after an error the old one is whole.
    """
    if not isinstance(values, Mapping) or not all(isinstance(name, str) for name in values):
        raise TypeError('save() needs a mapping from names to values, such as {"x": x}')
    _native.save(os.fspath(path), {name: for_engine(name, value) for name, value in values.items()})


def load(path: str | os.PathLike[str]) -> dict[str, Any]:
    """Return the values by name of a file that `save`, the calculator or the Rust library wrote."""
    return {name: from_engine(value) for name, value in _native.load(os.fspath(path)).items()}
