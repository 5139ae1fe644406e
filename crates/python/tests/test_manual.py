"""The Python code of the manual, of the README and of the package's docstring."""

import doctest
import re
from pathlib import Path

import pytest

import giantnum
from support import ROOT

BLOCK = re.compile(r"^```(python|pycon)\n(.*?)^```", re.DOTALL | re.MULTILINE)
MANUAL = ROOT / "docs" / "python.md"


@pytest.mark.parametrize("page", [ROOT / "README.md", MANUAL], ids=lambda page: page.name)
def test_the_code_of_a_page_runs(page: Path, tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    """The blocks of a page share their names. One with prompts must print what it shows."""
    monkeypatch.chdir(tmp_path)
    names = {"__name__": "__main__"}
    blocks = BLOCK.findall(page.read_text(encoding="utf-8"))
    assert blocks or page != MANUAL
    for _, code in blocks:
        if code.startswith(">>>"):
            session = doctest.DocTestParser().get_doctest(code, names, page.name, None, None)
            assert doctest.DocTestRunner(optionflags=doctest.ELLIPSIS).run(session, clear_globs=False).failed == 0
            names = session.globs
        else:
            exec(compile(code, page.name, "exec"), names)


def test_the_manual_names_all_that_is_public() -> None:
    words = set(re.findall(r"`(?:giantnum\.)?(\w+)", MANUAL.read_text(encoding="utf-8")))
    assert {name for name in vars(giantnum) if not name.startswith("_")} <= words


def test_the_packages_own_example_runs() -> None:
    failed, attempted = doctest.testmod(giantnum)
    assert failed == 0 < attempted


def test_the_manuals_examples_pass_a_type_checker(tmp_path: Path) -> None:
    api = pytest.importorskip("mypy.api")
    lines = ["from decimal import Decimal", "from fractions import Fraction"]
    for _, code in BLOCK.findall(MANUAL.read_text(encoding="utf-8")):
        examples = doctest.DocTestParser().get_examples(code)
        lines += [example.source for example in examples] if examples else [code]
    for kind, number in [("Fraction", "Fraction(1, 2)"), ("Decimal", "Decimal(2)"), ("complex", "2j")]:
        both = [f"(Int(3) {sign} {number}), ({number} {sign} Int(3))" for sign in "+-*/"]
        lines.append(f"all_{kind}: list[{kind}] = [{', '.join(both)}]")
    (tmp_path / "manual.py").write_text("\n".join(lines), encoding="utf-8")
    report, _, status = api.run(["--strict", "--cache-dir", str(tmp_path), str(tmp_path / "manual.py")])
    assert status == 0, report
