import math
import warnings

import numpy as np
import pytest

from bounds import BoundsWarning, InputError, estimate
from bounds.api.estimates import sampled_law
from bounds.sampling.laws.foreign import foreign_law

stats = pytest.importorskip("scipy.stats")


@pytest.mark.parametrize(
    ("foreign", "ours"),
    [
        (stats.powerlaw(3), "beta:3,1"),
        (stats.weibull_min(1, scale=2), "exponential:1/2"),
        (stats.betabinom(1, 9, 1, loc=1), "discrete:1=1/10,2=9/10"),
        (stats.rv_histogram((np.array([1]), np.array([2, 5]))), "uniform:2,5"),
        (stats.betabinom(2, 1, 1, loc=0.5), "discrete:1/2=1/3,3/2=1/3,5/2=1/3"),
        (stats.hypergeom(10, 5, 3, 0.5), "discrete:1/2=1/12,3/2=5/12,5/2=5/12,7/2=1/12"),
        (stats.make_distribution(stats.powerlaw)(a=3), "beta:3,1"),
        (2 * stats.Uniform(a=1, b=2), "uniform:2,4"),
    ],
)
def test_a_law_under_another_name_has_the_same_expectation(foreign, ours):
    truth, found = estimate("K5", ours, samples=10**6), estimate("K5", foreign, samples=10**4)
    assert abs(found.mean - truth.mean) < 4 * found.stderr < truth.mean / 5
    assert found.method == truth.method
    low, high = estimate("K5", foreign, samples=64, two_sided=True).interval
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


def test_newer_objects_of_an_exact_family_are_exact():
    assert str(sampled_law(stats.Uniform(a=1, b=2.5))) == "uniform:1,5/2"
    assert str(sampled_law(stats.Binomial(n=2, p=0.5))) == "discrete:0=1/4,1=1/2,2=1/4"
    with pytest.raises(InputError, match="negative"):
        estimate("K5", stats.Normal())


def test_a_mean_that_scipy_states_and_the_law_lacks_is_not_believed():
    with pytest.warns(BoundsWarning, match="contradicts the mean"):
        result = estimate("K5", stats.invweibull(0.4), samples=32)
    assert result.interval[1] == math.inf


class Exponential(stats.rv_continuous):
    def _pdf(self, x):
        return np.exp(-x)

    def _ppf(self, q):
        return -np.log1p(-q)


class WrongMean(Exponential):
    def _stats(self):
        return 0.85, 1, None, None


class WrongDraws(Exponential):
    def _rvs(self, size=None, random_state=None):
        return 1.2 * random_state.standard_exponential(size)


class WrongRange(Exponential):
    def _get_support(self):
        return 0, 4


def test_a_law_that_misdescribes_itself_is_caught():
    assert foreign_law(Exponential(a=0)()).mean == pytest.approx(1)
    with pytest.warns(BoundsWarning, match="contradicts the mean"):
        assert foreign_law(WrongMean(a=0)()).mean is None
    with pytest.raises(InputError, match="do not fit its own quantiles"):
        foreign_law(WrongDraws(a=0)())
    with pytest.raises(InputError, match="outside the range"):
        foreign_law(WrongRange(a=0)())


# Each with the order below which its moments are finite.
TAILS = [
    *((stats.invweibull(c), c) for c in (0.3, 0.45, 0.9, 1, 1.5, 2, 2.5)),
    *((stats.fisk(c), c) for c in (0.4, 1, 1.7, 3)),
    *((stats.zipf(a, loc=0.5), a - 1) for a in (1.2, 2, 2.5, 4)),
    (stats.burr12(0.5, 0.8), 0.4),
    (stats.gengamma(0.2, -2), 0.4),
    (stats.loglaplace(0.5), 0.5),
    (stats.kappa3(0.9), 0.9),
    (stats.mielke(2, 0.45), 0.45),
    (stats.alpha(3.5), 1),
    (stats.make_distribution(stats.invweibull)(c=0.4), 0.4),
    (stats.gamma(0.001), math.inf),
    (stats.poisson(1e-9), math.inf),
    (stats.lognorm(2), math.inf),
    (stats.weibull_min(0.2), math.inf),
]


@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize(("law", "order"), TAILS)
def test_only_the_moments_that_exist_are_believed(law, order):
    found = foreign_law(law)
    assert (found.mean is not None, found.finite_variance) == (order > 1, order > 2)


def all_of_scipy():
    """With the parameters of SciPy's own tests. One takes minutes for a few quantiles."""
    listed = pytest.importorskip("scipy.stats._distr_params")
    laws = [*listed.distcont, *listed.distdiscrete]
    return [law for law in laws if isinstance(law[0], str) and law[0] != "studentized_range"]


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore")
@pytest.mark.parametrize(("name", "shapes"), all_of_scipy(), ids=str)
def test_every_law_of_scipy_is_drawn_as_it_describes_itself(name, shapes):
    family = getattr(stats, name)
    least = float(family(*shapes).support()[0])
    if least == -math.inf:
        with pytest.raises(InputError, match="negative"):
            foreign_law(family(*shapes))
        return
    place = {"scale": 2} if hasattr(family, "pdf") else {}
    place["loc"] = 0.5 - 2 * min(math.floor(least), 0)
    frozen = family(*shapes, **place)
    with warnings.catch_warnings(record=True) as doubts:
        warnings.simplefilter("always")
        law = foreign_law(frozen)
    count = 300 if name in ("gausshyper", "ksone", "kstwo", "rel_breitwigner") else 5_000
    draws = law.draw(np.random.default_rng(1), (1, count))[0]
    assert law.least <= draws.min() <= draws.max() <= (law.maximum or math.inf)
    # The distribution function, which `foreign_law` never reads, is the oracle.
    for point in np.quantile(draws, [0.1, 0.3, 0.5, 0.7, 0.9], method="lower"):
        assert abs((draws <= point).mean() - frozen.cdf(point)) < 2.5 / count**0.5
    if law.finite_variance:
        assert abs(draws.mean() - law.mean) < 6 * frozen.std() / count**0.5
    elif law.mean is not None:
        assert np.minimum(draws, np.quantile(draws, 0.95)).mean() < law.mean
    assert not doubts
