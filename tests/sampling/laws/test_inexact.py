import numpy as np
import pytest
from scipy import stats

from bounds import estimate
from bounds.api.estimates import sampled_law

COUNT = 20_000


@pytest.mark.parametrize(
    ("text", "peer"),
    [
        ("lognormal:-1,0.5", stats.lognorm(0.5, scale=np.exp(-1))),
        ("gamma(3, 4)", stats.gamma(3, scale=1 / 4)),
        ("pareto:2.5", stats.pareto(2.5)),
        ("Poisson:1.5", stats.poisson(1.5)),
    ],
)
def test_a_named_law_is_scipys(text, peer):
    law = sampled_law(text)
    assert (float(law.mean), law.least) == (pytest.approx(peer.mean()), peer.support()[0])
    draws = law.draw(np.random.default_rng(0), (1, COUNT))
    for point in peer.ppf([0.1, 0.5, 0.9, 0.99]):
        assert abs((draws <= point).mean() - peer.cdf(point)) < 2 / COUNT**0.5


@pytest.mark.parametrize("mean", [1e-9, 0.3, 4])
def test_poisson_weights_that_are_not_0(mean):
    (chance, draw), peer = sampled_law(f"poisson:{mean}").thinning, stats.poisson(mean)
    assert chance == pytest.approx(peer.sf(0))
    draws = draw(np.random.default_rng(0), (1, COUNT))
    for k in range(6):
        assert abs((draws > k).mean() - peer.sf(k) / peer.sf(0)) < 2 / COUNT**0.5


def test_the_tail_decides_the_method():
    found = {a: estimate("K5", f"pareto:{a}", samples=16) for a in (1, 2, 3)}
    assert [each.method for each in found.values()] == ["betting", "betting", "normal-asymptotic"]
    assert found[2].interval[1] < found[1].interval[1] == np.inf
