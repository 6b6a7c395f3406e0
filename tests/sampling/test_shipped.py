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
from bounds.sampling.shipped.brackets import shipped_runs, shipped_shares
from bounds.sampling.shipped.plan import PLAN, Run
from bounds.sampling.two_sided.sampler import LOWER, UPPER

RECORDS = shipped_runs()
MADE = regenerate.recorded_plan(RECORDS)
RUNS = {run.name: run for run in MADE}


@pytest.mark.parametrize("plan", [PLAN, MADE], ids=["planned", "made"])
def test_the_risks_add_up_to_less_than_a_millionth(plan):
    packed = {run.n for run in plan if run.method == "packing"}
    twice = [run for run in plan if run.method == "drawings" and run.n in packed]
    assert len(twice) == len(packed)
    assert sum(run.risk for run in [*plan, *twice]) < Fraction(1, 10**6)
    assert len({run.seed for run in plan}) == len({run.name for run in plan}) == len(plan)


def test_each_run_went_to_its_end_and_they_give_the_shipped_bounds():
    assert RECORDS.keys() == {"lower", "upper", *RUNS}
    for run in MADE:
        record = RECORDS[run.name]
        assert record["done"] == run.samples or record["spent"] >= run.seconds
        assert run.method != "packing" or len(record["samples"]) == record["done"]
    assert regenerate.conclusions(RECORDS) == {side: RECORDS[side] for side in ("lower", "upper")}


def repeat(run, count):
    """A later search may find other bounds, but both pairs hold the same crossing number."""
    recorded = RECORDS[run.name]["samples"][:count]
    for (lower, upper), row in zip(recorded, islice(runs.rows(MADE, run), count), strict=True):
        assert max(lower, row[LOWER]) <= min(upper, row[UPPER])
        # Other weights would hardly come this close.
        assert row[UPPER] == pytest.approx(upper, rel=1e-9 if run.method == "detours" else 0.05)
        assert lower <= 1.1 * row[LOWER]


@pytest.mark.parametrize("name", ["drawings-8", "drawings-12", "detours-25", "packing-8"])
def test_the_first_samples_repeat(name):
    repeat(RUNS[name], 3)


@pytest.mark.slow
@pytest.mark.parametrize("name", [name for name, run in RUNS.items() if run.method != "exact"])
def test_the_first_samples_of_every_run_repeat(name):
    repeat(RUNS[name], 2)


def test_the_ratios_of_upper_to_lower():
    targets = {8: Fraction("1.025"), 9: Fraction("1.06"), 10: Fraction("1.06")}
    targets |= {12: Fraction("1.15"), 20: Fraction("1.45")}
    shares = shipped_shares()
    for row in bounds.table([*range(5, 60), 75, 99, 100, 200, 10**4, 10**1000]):
        low, high = shares.narrowed(row.n, row.lower, row.upper)
        assert row.lower <= low <= high <= min(row.upper, targets.get(row.n, 2) * low)


@pytest.mark.parametrize(("n", "samples"), [(6, 10**6), (7, 1000), (8, 1000)])
def test_the_plain_sampler_agrees(n, samples):
    low, high = shipped_shares().narrowed(n, 0, 100)
    found = bounds.estimate(f"K{n}", samples=samples, seed=5)
    assert low - 4 * found.stderr < found.mean < high + 4 * found.stderr


def test_sizes_outside_the_runs():
    assert shipped_shares().narrowed(3, 0, 0) == (0, 0)
    low, high = shipped_shares().narrowed(10**6, 0, 10**24)
    assert 0.05 < low / comb(10**6, 4) < 3 / 32
    assert high == 10**24


def test_they_serve_any_uniform_law_from_0():
    [unit], [wide] = (bounds.table([9], law, sampled=True) for law in ("uniform", "uniform:0,3"))
    assert wide.sampled == tuple(9 * end for end in unit.sampled)
    assert wide.sampled_confidence == 0.999999


def test_a_changed_digit_is_refused(monkeypatch, tmp_path):
    damaged = tmp_path / "shipped.json"
    damaged.write_text(shipped._PATH.read_text().replace('"0.02', '"0.03', 1))
    monkeypatch.setattr(shipped, "_PATH", damaged)
    with pytest.raises(DataError, match="damaged"):
        shipped_runs()


def test_reading_the_brackets_imports_nothing_heavy():
    code = (
        "import sys, bounds.sampling.shipped.brackets as s;"
        "s.shipped_shares().narrowed(9, 0, 9); print(*sys.modules)"
    )
    assert "numpy" not in subprocess.check_output([sys.executable, "-c", code], text=True).split()


def test_a_small_plan_resumes_and_covers_a_known_value(monkeypatch, tmp_path):
    risk = Fraction(1, 100)
    drawings = Run("drawings", 5, 1, 1, risk, seconds=999, samples=400)
    packing = Run("packing", 5, 2, 1, risk, seconds=999, samples=60)
    monkeypatch.setattr(regenerate, "PLAN", (drawings, packing))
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
    resumed = json.loads((tmp_path / "shipped.json").read_text())
    assert resumed["packing-5"]["samples"] == found["packing-5"]["samples"]
    assert (resumed["lower"], resumed["upper"]) == (found["lower"], found["upper"])


def test_a_run_ends_when_its_time_is_spent(tmp_path):
    run = Run("drawings", 5, 1, 1, Fraction(1, 100), seconds=0.02)
    record = runs.make([run], tmp_path, run)
    assert 1 < record["done"] < 1000
    assert runs.make([run], tmp_path, run) == record
