from fractions import Fraction
from math import comb

import pytest

from bounds.sampling.one_sided.intervals import Support, confidence_interval
from bounds.sampling.one_sided.sums import Sums

UNIT = Support(Fraction(0), Fraction(1), 0.0)


def coin(chunks, count, heads):
    return Sums(chunks, count, Fraction(heads), Fraction(heads))


def test_radius_of_a_worked_case():
    # ln(80) = 4.382027 and V = 0.250025: sqrt(2·V·4.382027/10000) + 7·4.382027/29997.
    low, high, _ = confidence_interval(coin(1, 10_000, 5_000), UNIT, 0.95, fixed_count=True)
    assert float(high - low) / 2 == pytest.approx(0.0148028 + 0.0010226, abs=2e-7)


@pytest.mark.parametrize("p", [0.002, 0.02, 0.5])
def test_exact_coverage_for_a_coin(p):
    missed = 0
    for heads in range(401):
        low, high, _ = confidence_interval(coin(1, 400, heads), UNIT, 0.9, fixed_count=True)
        if not low <= p <= high:
            missed += comb(400, heads) * p**heads * (1 - p) ** (400 - heads)
    assert missed <= 0.1


def test_a_run_that_may_stop_anywhere_pays_its_chunks_share_of_the_risk():
    sums = coin(4, 10_000, 5_000)
    anytime = confidence_interval(sums, UNIT, 0.8, fixed_count=False)
    fixed = confidence_interval(sums, UNIT, 1 - 0.2 / 20, fixed_count=True)
    assert float(anytime.high) == pytest.approx(float(fixed.high), rel=1e-12)
    assert anytime.method == "empirical-bernstein-anytime"


def test_bias_widens_the_interval():
    sums = coin(1, 10**14, 5 * 10**13)
    low, high, _ = confidence_interval(sums, UNIT._replace(bias=1e-3), 0.99, fixed_count=True)
    assert low < 0.499 < 0.501 < high


def test_unbounded_samples_get_the_normal_interval():
    low, high, method = confidence_interval(coin(1, 10_000, 5_000), None, 0.95, fixed_count=True)
    assert float(high - low) / 2 == pytest.approx(1.959964 * 0.00500025, rel=1e-6)
    assert method == "normal-asymptotic"


def test_an_interrupted_run_has_only_the_quarter_of_the_risk_that_its_plan_left():
    sums = coin(4, 10_000, 5_000)
    stopped = confidence_interval(sums, UNIT, 0.8, fixed_count=True, interrupted=True)
    fixed = confidence_interval(sums, UNIT, 1 - 0.05 / 20, fixed_count=True)
    assert float(stopped.high) == pytest.approx(float(fixed.high), rel=1e-12)
    assert stopped.method == "empirical-bernstein-anytime"
