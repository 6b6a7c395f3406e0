import json
from fractions import Fraction

import numpy as np
import pytest

import bounds
from bounds.api.estimates import sampled_law
from bounds.model.graphs import Complete
from bounds.rows import Family
from bounds.sampling import table as module
from bounds.sampling.shares import Shares
from bounds.sampling.two_sided.sampler import HEADROOM, LOWER, UPPER
from bounds.sampling.two_sided.tally import Tally


def test_a_row_serves_larger_ones_from_below_and_smaller_ones_from_above():
    # K3,4 has 36 pairs of disjoint edges, K3,3 has 18 and K3,5 has 60.
    shares = Shares(Family(True, 3), [(4, Fraction(1, 36))], [(4, Fraction(2, 36))], 0.99)
    found = [shares.narrowed(n, 0, 99) for n in (1, 3, 4, 5)]
    assert found == [(0, 0), (0, 1), (1, 2), (Fraction(5, 3), 99)]


def test_the_sizes_suit_the_time():
    law = sampled_law("exponential")

    def sizes(orders, seconds, ratio=lambda n: 9):
        return module._sizes(Family(), law, orders, ratio, seconds)

    assert sizes(range(10), 30, lambda n: n - 5) == [7, 8, 9]
    assert sizes([10**9], 1) == [9]
    assert sizes([10**9], 30) < sizes([10**9], 3000)


@pytest.mark.parametrize("law", ["exponential", "discrete:0=1/9,1=4/9,5=4/9"])
def test_samples_in_floats_are_the_certified_ones(law):
    law = sampled_law(law)
    _, quick = module._prepared(Complete(6), law, False)
    certified = module.Brackets.prepare(Complete(6), law, 0, lambda *a: module.both_sides(1, *a))
    assert quick.chunk(3, 8)[:, [LOWER, UPPER, HEADROOM]] == pytest.approx(
        certified.chunk(3, 8)[:, [LOWER, UPPER, HEADROOM]], abs=1e-5
    )


def test_a_law_with_no_exact_form_has_only_sampled_bounds(cli):
    options = ["--graph", "K3,n", "--weights", "gamma:9,9", "--format", "json"]
    found = json.loads(cli("table", "2,3,1e6", "--sampled", "--time", "0.5", *options).stdout)
    planar, small, huge = found["rows"]
    assert (found["sampled_confidence"], found["weights"]) == (0.99, "gamma:9,9")
    assert (small["lower"], small["upper"], planar["sampled"]) == ("0", None, [0, 0])
    low, high = small["sampled"]
    assert 0 < low < bounds.estimate("K3,3", "gamma:9,9", samples=10**5).mean < high <= 1
    assert 0 < huge["sampled"][0] < huge["sampled"][1] < 2.5e11


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"weights": "pareto:1", "sampled": True}, "no mean"),
        ({"weights": "median:1", "sampled": True}, "many laws"),
        ({"dependent": True, "sampled": True}, "many laws"),
        ({"seconds": 0, "sampled": True}, "more than 0"),
        ({"seconds": 1}, "is for sampling"),
    ],
)
def test_what_cannot_be_sampled(options, message):
    with pytest.raises(bounds.InputError, match=message):
        bounds.table([8], **options)


@pytest.mark.slow
def test_coverage_of_a_row():
    law, truth = sampled_law("two-point:1,2"), 66617 / 16384
    brackets, sampler = module._prepared(Complete(6), law, False)
    ends = []
    for run in range(40):
        tally = sum((sampler.chunk(4 * run + i, 32) for i in range(4)), Tally.of(brackets))
        ends.append(module.summary(tally, brackets, 0.8).interval)
    low, high = np.array(ends).T
    assert ((low > truth) | (high < truth)).sum() <= 8
    assert (high < 1.3 * low).all()
