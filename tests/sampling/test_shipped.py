import json
import subprocess
import sys
from fractions import Fraction
from itertools import islice
from math import comb

import pytest

import bounds
from bounds.model.errors import DataError
from bounds.sampling import regenerate
from bounds.sampling.shipped import brackets as shipped
from bounds.sampling.shipped import runs
from bounds.sampling.shipped.brackets import sampled_bracket, shipped_runs
from bounds.sampling.shipped.plan import PLAN, Run
from bounds.sampling.two_sided.sampler import LOWER, UPPER

RECORDS = shipped_runs()
RUNS = {run.name: run for run in PLAN}


def test_the_risks_add_up_to_less_than_a_millionth():
    packed = {run.n for run in PLAN if run.method == "packing"}
    twice = [run for run in PLAN if run.method == "drawings" and run.n in packed]
    assert sum(run.risk for run in [*PLAN, *twice]) < Fraction(1, 10**6)
    assert len({run.seed for run in PLAN}) == len(RUNS) == len(PLAN)


def test_the_records_are_of_the_whole_plan_and_give_the_shipped_bounds():
    assert RECORDS.keys() == {"lower", "upper", *RUNS}
    for run in PLAN:
        record = RECORDS[run.name]
        assert (record["plan"], record["done"]) == (run.record, run.samples)
        assert run.method != "packing" or len(record["samples"]) == run.samples
    assert regenerate.conclusions(RECORDS) == {side: RECORDS[side] for side in ("lower", "upper")}


def repeat(run, count):
    """A later search may find other bounds, but both pairs hold the same crossing number."""
    recorded = RECORDS[run.name]["samples"][:count]
    for (lower, upper), row in zip(recorded, islice(runs.rows(run), count), strict=True):
        assert max(lower, row[LOWER]) <= min(upper, row[UPPER])
        # Other weights would hardly come this close.
        assert row[UPPER] == pytest.approx(upper, rel=1e-9 if run.method == "detours" else 0.05)
        assert lower <= 1.1 * row[LOWER]


@pytest.mark.parametrize("name", ["drawings-8", "drawings-12", "detours-21", "packing-8"])
def test_the_first_samples_repeat(name):
    repeat(RUNS[name], 3)


@pytest.mark.slow
@pytest.mark.parametrize("name", [name for name, run in RUNS.items() if run.method != "exact"])
def test_the_first_samples_of_every_run_repeat(name):
    repeat(RUNS[name], 2)


def test_the_ratios_of_upper_to_lower():
    targets = {8: Fraction("1.025"), 9: Fraction("1.06"), 10: Fraction("1.2")}
    for row in bounds.table([*range(5, 60), 75, 99, 100, 200, 10**4, 10**1000]):
        low, high = sampled_bracket(row.n, row.lower, row.upper)
        assert row.lower <= low <= high <= min(row.upper, targets.get(row.n, 2) * low)


@pytest.mark.parametrize(("n", "samples"), [(6, 10**6), (7, 1000), (8, 1000)])
def test_the_plain_sampler_agrees(n, samples):
    low, high = sampled_bracket(n, Fraction(0), None)
    found = bounds.estimate(f"K{n}", samples=samples, seed=5)
    assert low - 4 * found.stderr < found.mean < high + 4 * found.stderr


def test_sizes_outside_the_runs():
    assert sampled_bracket(3, Fraction(0), Fraction(0)) == (0, 0)
    assert sampled_bracket(10**6, Fraction(0), None) is None
    low, _ = sampled_bracket(10**6, Fraction(0), Fraction(10**24))
    assert 0.05 < low / comb(10**6, 4) < 3 / 32
    with pytest.raises(DataError, match="contradicts"):
        sampled_bracket(8, Fraction(0), Fraction(1))


def test_a_changed_digit_is_refused(monkeypatch, tmp_path):
    damaged = tmp_path / "shipped.json"
    damaged.write_text(shipped._PATH.read_text().replace('"0.02', '"0.03', 1))
    monkeypatch.setattr(shipped, "_PATH", damaged)
    with pytest.raises(DataError, match="damaged"):
        shipped_runs()


def test_reading_the_brackets_imports_nothing_heavy():
    code = (
        "import sys, bounds.sampling.shipped.brackets as s;"
        "s.sampled_bracket(9, 0, 9); print(*sys.modules)"
    )
    assert "numpy" not in subprocess.check_output([sys.executable, "-c", code], text=True).split()


def test_a_small_plan_resumes_and_covers_a_known_value(monkeypatch, tmp_path):
    risk = Fraction(1, 100)
    drawings, packing = Run("drawings", 5, 1, 400, 1, risk), Run("packing", 5, 2, 60, 1, risk)
    for module in (regenerate, sys.modules["bounds.sampling.shipped.plan"]):
        monkeypatch.setattr(module, "PLAN", (drawings, packing))
    regenerate.main(tmp_path, [])
    text = (tmp_path / "shipped.json").read_text()
    found = json.loads(text)
    low, high = (5 * float(found[side]["5"]) for side in ("lower", "upper"))
    assert 0.02 < low < 35921 / 1108800 < high < 0.05
    # Tilting by the drawing turns its mean into E cr²/E cr. The unit is 1/4.
    tilted = sum(upper for _, upper in found["packing-5"]["samples"]) / 60 / 4
    assert tilted == pytest.approx(5713 / 2002000 / (35921 / 1108800), rel=0.3)
    part = found["packing-5"] | {"done": 20, "samples": found["packing-5"]["samples"][:20]}
    (tmp_path / "packing-5.json").write_text(json.dumps(part))
    regenerate.main(tmp_path, [])
    assert (tmp_path / "shipped.json").read_text() == text
