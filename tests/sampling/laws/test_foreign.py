import math

import numpy as np
import pytest

from bounds import InputError, estimate

stats = pytest.importorskip("scipy.stats")


@pytest.mark.parametrize(
    ("foreign", "ours"),
    [
        (stats.powerlaw(3), "beta:3,1"),
        (stats.weibull_min(1, scale=2), "exponential:1/2"),
        (stats.betabinom(1, 9, 1, loc=1), "discrete:1=1/10,2=9/10"),
        (stats.rv_histogram((np.array([1]), np.array([2, 5]))).freeze(), "uniform:2,5"),
    ],
)
def test_a_law_under_another_name_has_the_same_expectation(foreign, ours):
    truth, found = estimate("K5", ours, samples=10**6), estimate("K5", foreign, samples=10**4)
    assert abs(found.mean - truth.mean) < 4 * found.stderr < truth.mean / 5
    assert found.method == truth.method
    low, high = estimate("K5", foreign, samples=100, two_sided=True).interval
    assert truth.mean / 4 < low < truth.mean < high


def test_without_a_variance_the_interval_is_by_betting():
    result = estimate("K5", stats.pareto(1.5), samples=100)
    assert result.method == "betting"
    assert 1 < result.interval[0] < result.interval[1] < 3**2


@pytest.mark.parametrize("law", [stats.halfcauchy(), stats.pareto(0.01), stats.invweibull(0.7)])
def test_without_a_mean_there_is_no_upper_end(law):
    result = estimate("K5", law, samples=40)
    assert 0 < result.interval[0] <= result.mean < result.interval[1] == math.inf
    assert "inf]" in str(result)


@pytest.mark.parametrize(
    ("law", "message"),
    [
        (stats.norm(100), "negative"),
        (stats.lognorm(1, loc=-1), "negative"),
        (stats.lognorm(-1), "invalid parameters"),
        (stats.lognorm([1, 2]), "one number for each"),
    ],
)
def test_a_law_that_is_no_law_of_weights_is_refused(law, message):
    with pytest.raises(InputError, match=message):
        estimate("K5", law)


def test_a_checkpoint_tells_parameters_apart(tmp_path):
    run = {"samples": 10**5, "checkpoint": tmp_path / "run.json"}
    assert estimate("K5", stats.gamma(2), **run) == estimate("K5", stats.gamma(a=2), **run)
    with pytest.raises(InputError, match="other weights"):
        estimate("K5", stats.gamma(3), **run)
