import json
from pkgutil import resolve_name

import pytest
from click.testing import CliRunner

from bounds.regenerate import polynomials
from bounds.regenerate.__main__ import DATA, main


def run(*arguments):
    return CliRunner().invoke(main, arguments)


def test_every_file_has_the_entries_that_are_listed_for_it():
    done = run("--check", "--within", "0")
    assert done.exit_code == 0, done.output
    assert all(callable(resolve_name(place)) for place in DATA.values())


def test_a_changed_front_is_caught(monkeypatch, tmp_path):
    assert "agrees on 1 of its 2" in run("fronts", "--check", "--within", "2").output
    data = json.loads(polynomials.FRONTS_FILE.read_text())
    data["K7"]["forms"][-1][0] += 1
    (copy := tmp_path / "fronts.json").write_text(json.dumps({**data, "K6": None}))
    monkeypatch.setattr(polynomials, "FRONTS_FILE", copy)
    done = run("fronts", "--check", "--within", "2")
    assert (done.exit_code, done.output) == (1, "Error: fronts.json differs at K7\n")


@pytest.mark.parametrize("arguments", [["nothing"], ["--within", "-1"], ["--within", "nan"]])
def test_bad_arguments_are_refused(arguments):
    assert run("--check", *arguments).exit_code == 2


@pytest.mark.slow
def test_the_quick_polynomials_are_recomputed_exactly():
    done = run("polynomials", "--check", "--within", "10")
    assert (done.exit_code, "K7 (2, 3, 4)" in done.output) == (0, True)
