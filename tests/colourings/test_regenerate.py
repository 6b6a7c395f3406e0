from fractions import Fraction
from hashlib import sha256

import pytest
from click.testing import CliRunner

import bounds
from bounds.colourings import regenerate
from bounds.colourings.laws import shipped_subjects
from bounds.theorems.colourings import SHIPPED_FILE, shipped


def run(*arguments):
    return CliRunner().invoke(regenerate.main, arguments)


def test_the_quickest_shipped_value_is_recomputed_exactly():
    done = run("--check", "--within", "5")
    assert (done.exit_code, "agrees on 1 of" in done.output) == (0, True)


def test_a_value_that_differs_fails_the_check(monkeypatch):
    monkeypatch.setattr(regenerate, "compute", lambda s: shipped()[s] + Fraction(1, 10**30))
    done = run("--check")
    assert (done.exit_code, "differs" in done.output) == (1, True)


@pytest.mark.parametrize("within", ["inf", "5"])
def test_writing_gives_the_shipped_file_and_its_digest(monkeypatch, tmp_path, within):
    monkeypatch.setattr(regenerate, "compute", shipped().get)
    (copy := tmp_path / "copy.json").write_text(SHIPPED_FILE.read_text() + " ")
    monkeypatch.setattr(regenerate, "SHIPPED_FILE", copy)
    done = run("--within", within)
    assert copy.read_text() == SHIPPED_FILE.read_text()
    assert sha256(copy.read_bytes()).hexdigest() in done.output


@pytest.mark.parametrize("subject", shipped_subjects(), ids=str)
def test_each_shipped_value_is_near_a_sample_of_its_law(subject):
    """The sample is drawn by the heuristic, which shares no code with the engine."""
    sample = bounds.estimate(str(subject.graph), subject.law, samples=300, seed=1, jobs=1).mean
    value = float(shipped()[subject])

    def near(claimed):
        return 0.955 * sample < claimed < 1.07 * sample

    leading = 10 ** (len(str(int(value))) - 1)
    assert [near(value + change) for change in (-leading, 0, leading)] == [False, True, False]
