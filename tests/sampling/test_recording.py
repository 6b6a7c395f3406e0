import shutil
import tracemalloc
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import combinations, product
from pathlib import Path

import numpy as np
import pytest

from bounds import InputError, estimate, exact_expectation
from bounds.sampling.laws.inexact import InexactLaw

EDGES = list(combinations(range(5), 2))
DISJOINT = [(e, f) for e, f in combinations(range(10), 2) if not {*EDGES[e]} & {*EDGES[f]}]
# K5 under every weighting by 1 and 3, with 3 three times as likely.
LAW = "discrete:1=1/4,3=3/4"
WEIGHTINGS = np.array(list(product((1, 3), repeat=10)))
VALUES = np.min([WEIGHTINGS[:, e] * WEIGHTINGS[:, f] for e, f in DISJOINT], axis=0)
CHANCES = (WEIGHTINGS / 4).prod(axis=1)


@pytest.mark.parametrize("law", ["uniform", LAW])
def test_the_variance_is_the_exact_one(law):
    truth = float(exact_expectation("K5", law, moment=2) - exact_expectation("K5", law) ** 2)
    result = estimate("K5", law, samples=10**6)
    low, high = result.variance_interval
    assert 0.8 * truth < low < truth < high < 1.2 * truth
    assert result.variance == pytest.approx(truth, rel=0.02)


@pytest.mark.parametrize(
    ("two_sided", "runs"), [(False, 60), pytest.param(True, 30, marks=pytest.mark.slow)]
)
def test_coverage_of_the_variance_and_the_quantiles(two_sided, runs):
    variance = CHANCES @ VALUES**2 - (CHANCES @ VALUES) ** 2
    levels = [0.2, 0.85, 0.97]
    truths = [min(v for v in (1, 3, 9) if CHANCES[v >= VALUES].sum() >= p) for p in levels]
    assert truths == [1, 3, 9]
    run = partial(estimate, "K5", LAW, samples=64, confidence=0.8, two_sided=two_sided)
    missed = np.zeros(4)
    for seed in range(runs):
        result = run(seed=seed, quantiles=levels, jobs=1)
        intervals = [each.interval for each in result.quantiles]
        intervals.append(result.variance_interval or (0, np.inf))
        pairs = zip(intervals, [*truths, variance], strict=True)
        missed += [not low <= truth <= high for (low, high), truth in pairs]
    assert missed.max() <= 0.2 * runs


@pytest.mark.parametrize(
    ("graph", "law", "options", "header"),
    [
        ("K5", "uniform", {"samples": 1000}, "sample,cr"),
        ("K8", "uniform", {"samples": 20}, "sample,drawing"),
        ("K20", "bernoulli:0.2", {"samples": 9}, "sample,drawing"),
        ("K5", "exponential", {"samples": 21, "two_sided": True}, "sample,lower,upper"),
    ],
)
def test_saving_describes_the_same_samples(tmp_path, graph, law, options, header):
    result = estimate(graph, law, save_samples=tmp_path / "s.csv", **options)
    assert replace(result, quantiles=None, bins=()) == estimate(graph, law, **options)
    assert (tmp_path / "s.csv").read_text().split()[0] == header
    numbers, *columns = np.loadtxt(tmp_path / "s.csv", delimiter=",", skiprows=1).T
    assert numbers.tolist() == list(range(1, result.samples + 1))
    assert np.mean(columns, axis=0).var(ddof=1) == pytest.approx(result.variance)
    for found in result.quantiles:
        ends = np.quantile([columns[0], columns[-1]], found.level, axis=1, method="inverted_cdf")
        assert [found.lower, found.upper] == ends.tolist()
    assert ("drawings, not cr" in str(result)) == header.endswith("drawing")
    [axes] = result.histogram().axes
    assert len(axes.patches) == len(columns)
    assert 0.99 < axes.patches[-1].get_data().values.sum() < 1 + 1e-9
    assert ("drawings" in axes.patches[-1].get_label()) != header.endswith("cr")


def stop_at(count):
    def progress(done, _):
        if done >= count:
            raise KeyboardInterrupt

    return progress


def test_an_interrupted_run_keeps_its_rows_and_resumes(tmp_path):
    run = partial(estimate, "K5", samples=70, two_sided=True)
    whole = run(save_samples=tmp_path / "whole.csv")
    files = {"save_samples": tmp_path / "s.csv", "checkpoint": tmp_path / "run.json"}
    for kept in ({"save_samples": tmp_path / "alone.csv"}, files):
        with pytest.raises(KeyboardInterrupt):
            run(**kept, progress=stop_at(32))
        assert len(kept["save_samples"].read_text().split()) == 33
    with open(tmp_path / "s.csv", "a") as file:
        file.write("33,0.1,0.2\n34,0.")  # as a run that was killed leaves it
    for _ in range(2):
        assert run(**files) == whole
        assert (tmp_path / "s.csv").read_text() == (tmp_path / "whole.csv").read_text()

    (tmp_path / "other.csv").write_text("x" * 9999)
    with pytest.raises(InputError, match="does not hold the samples"):
        run(**files | {"save_samples": tmp_path / "other.csv"})
    assert (tmp_path / "other.csv").read_text() == "x" * 9999
    with pytest.raises(InputError, match="other choices"):
        run(checkpoint=files["checkpoint"])


def test_a_frozen_checkpoint_with_histograms_resumes(tmp_path):
    path = shutil.copy(Path(__file__).with_name("checkpoint_quantiles.json"), tmp_path)
    run = partial(estimate, "K5", LAW, samples=2**17, seed=11, quantiles=True)
    assert run(checkpoint=path) == run()


def test_memory_does_not_grow_with_the_samples():
    estimate("K5", "exponential", samples=2)
    tracemalloc.start()
    estimate("K5", "exponential", samples=3 * 10**6, quantiles=True, jobs=1)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert peak < 20 * 10**6  # the samples alone would take 24 MB


@pytest.mark.parametrize("two_sided", [False, True])
@pytest.mark.parametrize("weight", [Fraction(1, 3), Fraction(1, 7), Fraction(10**15 + 1, 10**15)])
def test_a_quantiles_ends_are_rounded_outward(two_sided, weight):
    result = estimate("K6", {weight: 1}, samples=32, quantiles=[0.5], two_sided=two_sided)
    low, high = result.quantiles[0].interval
    assert low <= 3 * weight**2 <= high < 1.000001 * low


def test_a_sample_that_is_cut_off_bounds_nothing_from_above(tmp_path):
    # Every product is above 2^400, and cr is at least the least of them.
    law = InexactLaw("huge", lambda _, shape: np.full(shape, 2.0**300), None, Fraction(1))
    result = estimate("K5", law, samples=32, two_sided=True, save_samples=tmp_path / "s.csv")
    median = result.quantiles[2]
    assert 0 < median.interval[0] <= 2.0**600 < median.interval[1] == median.upper == np.inf
    assert (result.variance, result.upper_variance) == (None, None)
    assert (tmp_path / "s.csv").read_text().split()[1].endswith(",inf")


def test_a_weight_that_is_cut_down_leaves_no_upper_bound():
    weights = np.array([[2.0**1020, *[2.0**-900] * 9]])
    law = InexactLaw("wild", lambda *_: weights, None, Fraction(1))
    result = estimate("K5", law, samples=2, two_sided=True, quantiles=[0.5])
    assert result.quantiles[0].upper == np.inf
