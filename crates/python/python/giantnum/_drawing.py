"""Drawings of a number's DAG, by Graphviz."""

import shutil
import subprocess
from collections.abc import Mapping
from dataclasses import dataclass
from typing import SupportsIndex, TypeAlias

from . import _native
from ._limits import checked_amount

Roots: TypeAlias = SupportsIndex | Mapping[str, SupportsIndex]

_NO_GRAPHVIZ = "a picture needs Graphviz, but its program `dot` is not on the PATH"


def to_dot(numbers: Roots, *, shared: bool = True, max_size: int = 50_000) -> str:
    """Return the DAG of a number, or of several by name, in Graphviz's language.

    Without `shared` it is the whole tree. More than `max_size` nodes and counters is a LimitError.
    """
    roots = list(numbers.items()) if isinstance(numbers, Mapping) else [("x", numbers)]
    return _native.to_dot(roots, bool(shared), checked_amount("max_size", max_size))


@dataclass(frozen=True, repr=False)
class Drawing:
    """A graph that a notebook shows as a picture. `dot` is its text in Graphviz's language."""

    dot: str

    def svg(self) -> str:
        """Return the picture as SVG. It needs Graphviz's program `dot`."""
        program = shutil.which("dot")
        if program is None:
            raise FileNotFoundError(_NO_GRAPHVIZ)
        done = subprocess.run([program, "-Tsvg"], input=self.dot.encode(), capture_output=True, check=False)
        if done.returncode != 0:
            raise OSError(f"Graphviz failed: {done.stderr.decode(errors='replace').strip()}")
        return done.stdout.decode()

    def _repr_svg_(self) -> str | None:
        return self.svg() if shutil.which("dot") else None

    def __repr__(self) -> str:
        return "<Drawing>" if shutil.which("dot") else f"<Drawing: {_NO_GRAPHVIZ}>"


def draw(numbers: Roots, *, shared: bool = True, max_size: int = 2_000) -> Drawing:
    """Return what `to_dot` does, as a picture for a notebook. Graphviz is slow on larger graphs."""
    return Drawing(to_dot(numbers, shared=shared, max_size=max_size))
