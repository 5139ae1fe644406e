"""What the package does once in a process, however often it is imported."""

import atexit
import sys
from collections.abc import Callable

from . import _native


class _LastAtExit:
    """Acts when atexit lets go of it, which is after all the handlers. Those may still need other threads."""

    def __init__(self) -> None:
        self.action: Callable[[], None] | None = None

    def __call__(self) -> None:
        self.action = _native.close

    def __del__(self) -> None:
        if self.action:
            self.action()


def once(set_up: Callable[[], None]) -> None:
    """Set the package up, or else put back the modules that did. There is one class Int, and it knows those."""
    modules = {name: module for name, module in sys.modules.copy().items() if name.partition(".")[0] == __package__}
    first = _native.keep_first(modules)
    if first is modules:
        set_up()
        atexit.register(_LastAtExit())
    sys.modules.update(first)
