"""What the module's first release offered and printed. Its fixtures are never rewritten."""

import functools
import inspect
import json
from pathlib import Path

import pytest

import giantnum

FIXTURES = Path(__file__).parent / "fixtures"


def lines(name: str) -> list[str]:
    return (FIXTURES / name).read_text(encoding="utf-8").splitlines()


@pytest.mark.parametrize(("name", "released"), list(map(json.loads, lines("first-release-api.jsonl"))))
def test_each_name_takes_the_arguments_that_it_did(name: str, released: list[list[object]] | None) -> None:
    member = functools.reduce(getattr, name.split("."), giantnum)
    if released is not None:
        now = [[p.name, p.kind.name, p.default is not p.empty] for p in inspect.signature(member).parameters.values()]
        assert now[: len(released)] == released
        assert all(has_default for _, _, has_default in now[len(released) :])


@pytest.mark.parametrize(("source", "formula", "auto"), [line.split("\t") for line in lines("first-release-text.tsv")])
def test_each_value_prints_as_it_did(source: str, formula: str, auto: str) -> None:
    value = eval(source, vars(giantnum).copy())
    assert giantnum.to_text(value, "formula") == formula
    # The fixture leaves out thousands of digits.
    assert not auto or giantnum.to_text(value) == auto
