from fractions import Fraction

from bounds.sampling.one_sided.sums import Sums


def test_doubling_past_10_to_the_12_samples_loses_nothing():
    sums = Sums.of_chunk(2, 0.1, 2.0**-40, 2.0**-80)
    for _ in range(40):
        sums += sums
    assert sums.count == 2**41
    assert sums.mean == Fraction(0.1) + Fraction(1, 2**41)
    assert sums.variance == Fraction(1, 2**82) * sums.count / (sums.count - 1)


def test_chunks_with_different_pivots_add_up():
    sums = Sums.of_chunk(2, 1.0, 2.0, 4.0) + Sums.of_chunk(3, 7.0, -7.0, 29.0)
    values = [1, 3, 7, 5, 2]
    assert sums == Sums(2, 5, sum(values), sum(x * x for x in values))
