import numpy as np
import pytest
from scipy import stats

from bounds.sampling.histogram import MOST_BINS, Histogram, _plausible_counts


def test_few_values_are_kept_exactly():
    values = np.random.default_rng(0).exponential(size=100)
    for level in (0.001, 0.07, 0.5, 0.999):
        rank = max(round(100 * level), 1)
        assert Histogram.of(values).quantile(level) == np.sort(values)[rank - 1]


def test_many_values_take_few_bins_in_any_order():
    values = np.random.default_rng(0).lognormal(0, 3, 300_000)
    whole = Histogram.of(values)
    parts = sum(map(Histogram.of, np.split(values[::-1], [5, 9000, 9001])), Histogram())
    assert parts.bins == whole.bins
    assert MOST_BINS / 4 < len(whole.bins) <= MOST_BINS
    assert whole.quantile(0.3) == pytest.approx(np.quantile(values, 0.3), rel=1e-3)


@pytest.mark.parametrize("trials", [2, 17, 1000])
@pytest.mark.parametrize("chance", [0.001, 0.5, 0.9])
def test_the_plausible_counts_are_scipys(trials, chance):
    counts = np.flatnonzero(stats.binom(trials, chance).pmf(range(trials + 1)) > 0.1 / (trials + 1))
    assert _plausible_counts(trials, chance, 0.1) == (counts[0], counts[-1])


@pytest.mark.parametrize("law", [stats.expon(), stats.poisson(2)], ids=["smooth", "with ties"])
def test_coverage_when_the_run_stops_at_its_first_miss(law):
    runs, risk, level, missed = 100, 0.5, 0.3, 0
    truth = law.ppf(level)
    for run in law.rvs((runs, 20, 5), random_state=0).astype(float):
        seen, ends = Histogram(), []
        for chunk in run:
            seen += Histogram.of(chunk)
            ends.append(seen.interval(level, risk))
        missed += any(not low <= truth <= high for low, high in ends)
        assert ends[-1][1] <= law.ppf(0.7)
    assert missed <= risk * runs
