import json
from fractions import Fraction

import pytest
from click.testing import CliRunner

import bounds
from bounds.small.sums import regenerate

SHIPPED = json.loads(regenerate.SHIPPED_FILE.read_text())
NAMES = [f"K{n} {law}" for n, law in regenerate.LAWS]


def run(*arguments):
    return CliRunner().invoke(regenerate.main, arguments)


def test_the_file_holds_the_chosen_laws():
    assert list(SHIPPED) == ["K6", "K7", *NAMES]


def test_the_values_enclose_independent_samples_of_the_uniform_law():
    sampled, caps = {6: 0.22095, 7: 0.7688}, [Fraction(k, 200) for k in range(201)]
    for (n, law), name in zip(regenerate.LAWS, NAMES, strict=True):
        gaps = [law.truncated_mean(cap).lower - (cap - cap**2 / 2) for cap in caps]
        below = Fraction(SHIPPED[name]) < sampled[n]
        assert max(gaps) <= 0 if below else min(gaps) >= 0


def test_quick_entries_are_written_as_shipped_and_a_change_is_caught(tmp_path, monkeypatch):
    copy = tmp_path / "computed.json"
    monkeypatch.setattr(regenerate, "SHIPPED_FILE", copy)
    copy.write_text(json.dumps({**SHIPPED, NAMES[0]: "1/5"}))
    assert f"differs at {NAMES[0]}" in run("--check", "--within", "2").output
    assert run("--within", "2").exit_code == 0
    assert json.loads(copy.read_text()) == SHIPPED


@pytest.mark.parametrize("name", NAMES)
def test_each_shipped_value_agrees_with_a_sample_of_its_law(name):
    graph, weights = name.split()
    sample = bounds.estimate(graph, weights, samples={"K6": 2 * 10**6, "K7": 12_000}[graph])
    assert abs(sample.mean - Fraction(SHIPPED[name])) < 4 * sample.stderr < sample.mean / 25


@pytest.mark.slow
def test_the_coarse_k7_entries():
    assert run("--check", "--within", "15").exit_code == 0
