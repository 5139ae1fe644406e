"""What a pickle calls. Stored pickles name this module and its function, so neither may move."""

from . import _native


def restore(file: bytes) -> _native.Int:
    """Return the number named x in the bytes of a saved file."""
    number = _native.from_file_bytes(file).get("x")
    if not isinstance(number, _native.Int):
        raise ValueError("the pickle holds no number")
    return number
