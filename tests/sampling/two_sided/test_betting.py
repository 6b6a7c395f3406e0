from itertools import product
from math import comb, expm1, log

import numpy as np
import pytest

from bounds.sampling.two_sided.betting import Bets, coefficients
from bounds.sampling.two_sided.tally import OFFSETS


def chance_of_ever_missing(p, steps, risk, bound=Bets.lower):
    """Exactly, for a coin and the stopping rule that waits for a miss."""
    alive, missed = {0: (1.0, Bets.at(*OFFSETS[7:16:2]))}, 0.0
    for _ in range(steps):
        following = {}
        for (heads, (chance, bets)), toss in product(alive.items(), (0, 1)):
            before = following.get(heads + toss, (0.0,))[0]
            share = chance * (p if toss else 1 - p)
            following[heads + toss] = before + share, bets.after(np.array([float(toss)]))
        for heads in sorted(following, reverse=True):
            if bound(following[heads][1], risk) <= p:
                break
            missed += following.pop(heads)[0]
        alive = following
    return missed


@pytest.mark.parametrize("p", [0.02, 0.5, 0.9])
def test_a_coin_is_covered_at_all_times_at_once(p):
    assert 0.01 < chance_of_ever_missing(p, 70, 0.2) <= 0.2


def test_that_sum_catches_a_bound_that_is_too_bold():
    assert chance_of_ever_missing(0.5, 70, 0.2, lambda bets, risk: bets.lower(3 * risk)) > 0.2


def test_one_offset_gives_the_shifted_geometric_mean():
    found = Bets.at(1.0).after(np.array([1.0, 7.0] * 50)).lower(0.01)
    expected = expm1(log(4) + log(0.01) / 100)
    assert expected - 1e-6 < found < expected


def test_equal_samples_leave_room_for_unseen_zeros():
    # A coin with this chance of heads shows 40 heads with probability 0.05.
    assert 0.9 < Bets.at(*OFFSETS).after(np.ones(40)).lower(0.05) < 0.05 ** (1 / 40)


def test_nothing_seen_gives_nothing():
    assert Bets.at(*OFFSETS).lower(0.5) == Bets.at(*OFFSETS).after(np.zeros(9)).lower(0.5) == 0


def test_a_law_with_no_variance_is_covered():
    random, misses = np.random.default_rng(0), 0
    for _ in range(100):
        low = Bets.at(*OFFSETS).after(random.pareto(1.5, 300)).lower(0.1)
        misses += low > 2
        assert low > 0.7
    assert misses <= 10


@pytest.mark.parametrize("value", [-1e-9, np.nan, np.inf])
def test_an_impossible_value_is_refused(value):
    with pytest.raises(ValueError, match="at least 0"):
        Bets.at(1.0).after(np.array([value]))


@pytest.mark.parametrize("size", [1e-9, 1, 1e100])
def test_no_fit_lets_a_correction_reach_its_offset(size):
    random = np.random.default_rng(1)
    corners = np.array(list(product((0, 1), repeat=4)))
    for _ in range(20):
        means, root = random.random(4) ** 8, random.normal(size=(4, 2))
        found = coefficients(OFFSETS, means, root @ root.T, size * random.normal(size=4))
        assert ((corners - means) @ found <= 0.876 * np.array(OFFSETS)).all()
        assert (abs(found).sum(axis=0) <= 256 * np.array(OFFSETS)).all()


def test_a_corrected_factor_is_fair():
    # The control is the share of heads in 4 tosses, and X is the square of their number.
    heads = np.repeat(np.arange(5.0), [comb(4, k) for k in range(5)])
    centred = heads[:, None] / 4 - 0.5
    slopes = coefficients(OFFSETS, np.array([0.5]), np.array([[1.0]]), np.array([16.0]))
    assert slopes[0, -1] == pytest.approx(16, rel=0.01)
    plain, corrected = (
        Bets.at(*OFFSETS).after(np.tile(heads**2, 200), np.tile(centred @ taken, (200, 1)))
        for taken in (0 * slopes, slopes)
    )
    assert 0 < 5 - corrected.lower(0.01) < (5 - plain.lower(0.01)) / 2
