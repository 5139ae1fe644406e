"""Files and pickles, with those that a release wrote."""

import errno
import pickle
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import giantnum
from giantnum import Int, Ranges
from support import ROOT, Pair, pairs

# What fixtures/first-release.pickle holds. That file is never rewritten.
PICKLED = ["0", "-5", "factorial(100)", "-2^2^100 + 1", "tower(1000)", "10^10^100", "(3^^4 - 11)/2", "3^^^^3"]


@given(x=pairs, protocol=st.integers(0, pickle.HIGHEST_PROTOCOL))
def test_a_pickle_gives_the_number_back(x: Pair, protocol: int) -> None:
    back = pickle.loads(pickle.dumps(x[0], protocol))
    assert isinstance(back, Int) and back == x[1]


@settings(max_examples=15)
@given(
    giant=st.sampled_from(["3^^5", "10^^20 + 7^10^30"]),
    exponents=st.lists(st.sampled_from([3, 61, 89, 107, 127]), min_size=1, max_size=3),
)
def test_a_quotient_reads_back_whatever_its_divisors(giant: str, exponents: list[int]) -> None:
    with giantnum.Limits(work=10**10):
        x = giantnum.eval(giant)
        for exponent in exponents:
            x //= 2**exponent - 1
        stored, formula = pickle.dumps(x), str(x)
        giantnum.clear_cache()
        assert pickle.loads(stored) == x == giantnum.eval(formula)


def test_the_pickles_of_a_release_open() -> None:
    stored = (Path(__file__).parent / "fixtures" / "first-release.pickle").read_bytes()
    assert pickle.loads(stored) == [*map(giantnum.eval, PICKLED), Ranges([(1, 10**30)])]


@pytest.mark.parametrize("version", [1, 2])
def test_the_librarys_files_open_and_are_written_again(version: int, tmp_path: Path) -> None:
    path = ROOT / "tests" / "fixtures" / f"version-{version}.gnum"
    values, source = giantnum.load(path), path.with_suffix(".txt").read_text(encoding="utf-8")
    assert values and values == {name: giantnum.eval(f"{source}\n{name}") for name in values}
    giantnum.save(tmp_path / "again.gnum", values)
    assert giantnum.load(tmp_path / "again.gnum") == values


def test_each_kind_of_value_is_saved(tmp_path: Path) -> None:
    path, giant = str(tmp_path / "é ñ.gnum"), Int(10) ** 10**100
    giantnum.save(path, {"x": giant, "n": -5, "t": True, "few": (3, 1), "many": range(10**30)})
    values = giantnum.load(path)
    assert values == {"x": giant, "n": -5, "t": True, "few": [3, 1], "many": Ranges([(0, 10**30 - 1)])}
    assert values["t"] is True


def test_a_bad_file_is_named_and_a_failed_save_harms_nothing(tmp_path: Path) -> None:
    path = tmp_path / "x.gnum"
    with pytest.raises(FileNotFoundError, match=r"x\.gnum"):
        giantnum.load(path)
    giantnum.save(path, {"x": 1})
    for values in (5, {1: 1}, {"x": 1.5}):
        with pytest.raises(TypeError):
            giantnum.save(path, values)
    assert giantnum.load(path) == {"x": 1}
    path.write_bytes(path.read_bytes()[:-1])
    with pytest.raises(ValueError, match=r"cannot load .*x\.gnum"):
        giantnum.load(path)


def test_a_files_error_has_its_errno_and_its_name(tmp_path: Path) -> None:
    missing = tmp_path / "no (os error 13)" / "a.gnum"
    for work in (giantnum.load, lambda path: giantnum.save(path, {"x": 1})):
        with pytest.raises(FileNotFoundError) as caught:
            work(missing)
        assert (caught.value.errno, caught.value.filename) == (errno.ENOENT, str(missing))
