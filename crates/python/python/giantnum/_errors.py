"""The two errors that Python does not already have."""


class LimitError(ArithmeticError):
    """The work would pass a limit. Every existing number is intact.

    `limit` is the keyword that sets it, such as "memory" or "timeout". `advice` is an amount for
    that keyword which could let the work go on, or None.
    """

    __module__ = "giantnum"

    def __init__(self, message: str, limit: str, advice: int | None = None) -> None:
        super().__init__(message, limit, advice)
        self.limit = limit
        self.advice = advice

    def __str__(self) -> str:
        return str(self.args[0])


class UndecidedError(ArithmeticError):
    """No proof was found of the answer to a comparison, or of a step that rests on one."""

    __module__ = "giantnum"
