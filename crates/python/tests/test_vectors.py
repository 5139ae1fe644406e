"""The calculator's expected values, through Python's own operators and through `eval`."""

import ast
import re

import pytest

import giantnum
from giantnum import Int
from support import ROOT

VECTORS = ROOT / "tools" / "giant" / "tests" / "vectors"
TREES = ["small", "giant", "bits", "division", "residues"]
OPERAND = r"(?:\w+|\([^()]*\))"


def lines(name: str) -> list[list[str]]:
    return [line.split("\t") for line in (VECTORS / f"{name}.tsv").read_text(encoding="utf-8").splitlines()]


def shown(value: object, name: str) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, list):
        return f"[{', '.join(shown(element, name) for element in value)}]"
    return giantnum.to_text(value, "tree" if name in TREES else "auto")


def as_python(source: str) -> str:
    """Rewrite the operators, the arrows from the right, and make each numeral an Int."""
    source = source.replace("**", "^").replace("↑", "^")
    last_arrows = re.compile(rf"(.*)\b(\d+)(\^\^+)((?:arrows)?{OPERAND})")
    while found := last_arrows.match(source):
        source = f"{found[1]}arrows({found[2]},{len(found[3])},{found[4]}){source[found.end() :]}"
    return re.sub(r"\b\d+\b", r'Int("\g<0>")', source).replace("^", "**").replace("/", "//").replace("not(", "not_(")


def by_operators(source: str) -> object:
    *statements, last = ast.parse(as_python(source)).body
    names = dict(vars(giantnum))
    exec(compile(ast.Module(statements, []), "vector", "exec"), names)
    return eval(compile(ast.Expression(last.value), "vector", "eval"), names)


@pytest.mark.parametrize("name", [*TREES, "bases", "known-bases"])
def test_vectors_pass_through_the_operators(name: str) -> None:
    assert len(lines(name)) > 40
    for source, expected in lines(name):
        value = by_operators(source)
        assert isinstance(value, Int | bool), source
        assert shown(value, name) == expected, source


@pytest.mark.parametrize("name", sorted(path.stem for path in VECTORS.glob("*.tsv")))
def test_vectors_pass_through_eval(name: str) -> None:
    for source, expected in lines(name):
        assert shown(giantnum.eval(source), name) == expected, source
