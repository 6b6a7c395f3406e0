from fractions import Fraction as F
from math import comb
from random import Random

import pytest

import bounds
from bounds.colourings.total import mean_cost
from bounds.model.errors import DataError, LimitError
from bounds.model.facts import Subject
from bounds.model.graphs import Bipartite, Complete, listed
from bounds.model.law_text import parse_law
from bounds.model.laws import Finite
from bounds.small.sums.finite_law import finite_expectation
from bounds.theorems import catalogue, colourings
from bounds.theorems import polynomials as module
from bounds.theorems.polynomials import front_value, polynomial_value, polynomials

K6, K7 = Complete(6), Complete(7)
SHIPPED = [(n, each) for n in range(6, 11) for each in polynomials(Complete(n))]
EACH = pytest.mark.parametrize(
    ("n", "polynomial"), SHIPPED, ids=[f"K{n} {each.atoms}" for n, each in SHIPPED]
)


def with_random_chances(values, seed=0):
    random = Random(seed)
    odds = [random.randint(2, 9) for _ in values]
    return Finite.of((value, F(each, sum(odds))) for value, each in zip(values, odds, strict=True))


@pytest.mark.parametrize(
    ("graph", "values"),
    [
        (K6, [0, 1, 5, 6]),
        (K6, [7, 9, 19, 50]),
        (K6, [F(1, 3), F(2, 5), 11]),
        (K6, [1, 10**40]),
        (K7, [7, 16]),
    ],
    ids=str,
)
def test_the_fronts_agree_with_the_sum_by_insertion(graph, values):
    law = with_random_chances(values)
    assert front_value(graph, law) == finite_expectation(listed(graph), law)


@pytest.mark.parametrize(("n", "polynomial"), [pair for pair in SHIPPED if pair[0] <= 7])
def test_exact_polynomials_agree_with_the_fronts_where_both_apply(n, polynomial):
    values = sorted(Random(sum(polynomial.atoms)).sample(polynomial.atoms, 4 if n == 6 else 2))
    law = with_random_chances(values)
    chances = [dict(law.atoms).get(atom, F(0)) for atom in polynomial.atoms]
    assert polynomial.at(chances) == front_value(Complete(n), law)


def test_four_atoms_on_k7_agree_with_a_value_that_was_summed_apart():
    law = parse_law("discrete:0=3/25,6/25=6/25,12/25=7/25,4/5=9/25")
    assert polynomial_value(K7, law, every_atom=True) == catalogue.shipped()[0][Subject(K7, law)]


def test_a_polynomial_of_drawings_is_what_a_deep_check_computes():
    law = with_random_chances([F(2, 7), F(6, 7)])
    assert colourings.shipped_value(Subject(Complete(8), law)) == mean_cost(8, law)


@pytest.mark.parametrize(("n", "polynomial"), [pair for pair in SHIPPED if pair[0] > 7])
def test_drawings_cost_no_less_than_the_recurrence_allows(n, polynomial):
    law = with_random_chances(polynomial.atoms[-2:], n)
    chances = [dict(law.atoms).get(atom, F(0)) for atom in polynomial.atoms]
    assert polynomial.at(chances) > front_value(K7, law) * comb(n, 4) / comb(7, 4)
    heaviest = polynomial.totals[0] / F(polynomial.divisor * polynomial.atoms[-1] ** 2)
    assert 1 <= heaviest / {8: 18, 9: 36, 10: 60}[n] < F("1.04")


@pytest.mark.slow
@EACH
def test_each_polynomial_is_near_a_sample(n, polynomial):
    odds = range(2, len(polynomial.atoms) + 2)
    chances = [F(each, sum(odds)) for each in odds]
    law = Finite.of(zip(polynomial.atoms, chances, strict=True))
    sample = bounds.estimate(f"K{n}", law, samples=4000 if n <= 7 else 200, seed=1, jobs=1)
    slack = 4 * sample.stderr + (n > 7) * sample.mean * 0.06
    assert abs(polynomial.at(chances) - sample.mean) < slack


@pytest.mark.parametrize(
    ("rule", "graph", "values"),
    [
        (catalogue.catalogue, K6, [1, 2, 3, 4, 100]),
        (catalogue.catalogue, K7, [0, 3, 6, 11]),
        (catalogue.catalogue, K7, [1, 3, 6, 10]),
        (catalogue.catalogue, Bipartite(3, 4), [1, 2]),
        (catalogue.catalogue, listed(K6), [1, 2]),
        (colourings.colourings, Complete(8), [100, 201]),
        (colourings.colourings, Complete(9), [1, 2, 4]),
    ],
)
def test_other_atoms_and_graphs_have_no_shipped_value(rule, graph, values):
    with pytest.raises(LimitError, match="shipped value"):
        rule.apply(Subject(graph, with_random_chances(values)))


def test_a_changed_digit_is_refused(monkeypatch, tmp_path):
    damaged = tmp_path / "polynomials.json"
    damaged.write_text(module.POLYNOMIALS_FILE.read_text().replace("720", "721", 1))
    monkeypatch.setattr(module, "POLYNOMIALS_FILE", damaged)
    with pytest.raises(DataError):
        polynomials.__wrapped__(K7)
