"""Turns the library's brief text of a number into TeX."""

import re

_TOKEN = re.compile(r"\.\.\.|->|\d+(?:[.,]\d+)*(?:e\d+)?|n\d+|\^+|[A-Za-z_]+(?: [A-Za-z]+)*|\S")
_SYMBOLS = {
    "...": r"\ldots ",
    "*": r" \cdot ",
    ";": r";\quad ",
    "->": r" \mapsto ",
    "{": r"\{",
    "}": r"\}",
    **{sign: sign for sign in "+-=/,!x"},
}


def _word(token: str, *, is_called: bool) -> str:
    if token in _SYMBOLS:
        return _SYMBOLS[token]
    if token[0].isdigit():
        return re.sub(r"e(\d+)", r" \\times 10^{\1}", token.replace(",", "{,}"))
    if re.fullmatch(r"n\d+", token):
        return f"n_{{{token[1:]}}}"
    text = re.sub("[^A-Za-z_ ]", "?", token).replace("_", r"\_")
    return rf"\operatorname{{{text}}}" if is_called else rf"\;\text{{{text}}}\;"


def _sequence(tokens: list[str]) -> str:
    """Take powers off the stack of tokens, up to and with a closing bracket."""
    text = ""
    while tokens and tokens[-1] != ")":
        text += _power(tokens)
    del tokens[-1:]
    return text


def _power(tokens: list[str], *, is_raised: bool = False) -> str:
    token = tokens.pop()
    is_called = token[0].isalpha() and tokens[-1:] == ["("]
    bare = _sequence(tokens) if token == "(" else _word(token, is_called=is_called)
    if is_called:
        tokens.pop()
        bare += f"({_sequence(tokens)})"
    # Brackets that grow with what they hold would double in height on every level of a tower.
    base = f"({bare})" if token == "(" else bare
    if len(tokens) < 2 or not tokens[-1].startswith("^"):
        return bare if is_raised else base
    arrows = len(tokens.pop())
    if arrows == 1:
        return f"{base}^{{{_power(tokens, is_raised=True)}}}"
    return base + r" \uparrow" * arrows + " " + _power(tokens)


def tex(text: str) -> str:
    """Return the text as TeX for math mode."""
    return _sequence(_TOKEN.findall(text)[::-1]).strip()
