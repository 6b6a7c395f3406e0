"""What a release wrote or documented still opens and runs."""

import pickle
import subprocess
import sys
from fractions import Fraction
from pkgutil import resolve_name

import pytest

import bounds


@pytest.fixture(scope="module")
def pickled(root):
    return pickle.loads((root / "tests" / "results-0.1.0.pickle").read_bytes())


@pytest.mark.parametrize(
    ("name", "shown"),
    [
        ("bound", "106.250 ≤ E cr(K20; uniform) ≤ 405"),
        ("verdict", "106.250 ≤ E cr(K20; uniform) ≤ 405"),
        ("embedded", "1.32168e+9 ≤ E cr(K1000; uniform)"),
        ("enclosed", "0.681864 ≤ E cr(K7; uniform) ≤ 0.804291"),
        ("solved", "15 edges) = 2"),
        ("row", "106.250 ≤ E cr(K20) ≤ 405"),
        ("estimate", "mean=0.0338"),
        ("law", "beta:2,3"),
        ("long", "Fraction(634374943"),
        ("refuted", "cr = 0, but the claim is 1"),
        ("survived", "survived 1970 instances"),
    ],
)
def test_pickled_results_load_and_print(pickled, name, shown):
    assert shown in repr(pickled[name])
    assert str(pickled[name])


def test_pickled_results_still_work(pickled):
    assert isinstance(pickled["row"], bounds.Row)
    assert len(pickled["solved"].crossings) == 2
    assert "truncated-mean" in pickled["bound"].derivation()
    assert bounds.check(pickled["bound"].certificate).upper == Fraction(405)


@pytest.mark.parametrize(
    ("name", "shown"),
    [
        ("bound", "110.155 ≤ E cr(K20; uniform) ≤ 405"),
        ("bipartite", "E cr(K5,5; exponential:1) ≤ 16"),
        ("listed", "0.0210698 ≤ E cr(graph with 10 vertices and 15 edges; uniform) ≤ 0.5"),
        ("k9", "2.45471 ≤ E cr(K9; uniform) ≤ 4.79269"),
        ("solved", "15 edges) = 2"),
        ("verdict", "15 edges) = 2"),
        ("row", "110.155 ≤ E cr(K20) ≤ 405"),
        ("sampled", "sampled [3.99980, 4.12422]"),
        ("estimate", "mean=0.0338"),
        ("two-sided", "mean=2.0396"),
        ("law", "two-point:1,3"),
    ],
)
def test_pickled_results_of_0_2_0_load_and_work(root, name, shown):
    result = pickle.loads((root / "tests" / "results-0.2.0.pickle").read_bytes())[name]
    assert shown in repr(result)
    assert str(result)
    if isinstance(result, bounds.Bound):
        assert result.derivation()
        assert result.latex()
        assert bounds.check(result.certificate).lower == result.lower


@pytest.mark.parametrize(
    "path",
    [
        "bounds.formats.read:from_networkx",
        "bounds.formats.read:read_graphs",
        "bounds.formats.picture:write_picture",
        "bounds.model.errors:HypothesisError",
        "bounds.verify.strategies:drawings",
    ],
)
def test_documented_import_paths(path):
    assert callable(resolve_name(path))


@pytest.mark.parametrize("module", ["bounds.drawings.generate", "bounds.exact.regenerate"])
def test_documented_commands(module):
    done = subprocess.run([sys.executable, "-m", module, "--help"], capture_output=True, text=True)
    assert "--check" in done.stdout
