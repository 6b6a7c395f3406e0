import json
from fractions import Fraction as F
from math import comb

import pytest

import bounds
from bounds.model.errors import DataError, HypothesisError, LimitError
from bounds.model.facts import Subject
from bounds.model.graphs import Bipartite, Complete, Graph, OfSize, listed
from bounds.model.law_text import parse_law
from bounds.search import oracles
from bounds.theorems import orbit_sum as module
from bounds.theorems.catalogue import catalogue
from bounds.theorems.orbit_sum import orbit_sum

COIN = parse_law("bernoulli:1/2")
ROWS = {int(n): rows for n, rows in json.loads(module.SHIPPED_FILE.read_text()).items()}
# The known numbers of labelled planar graphs.
PLANAR = {8: 163_947_848, 9: 20_402_420_291}


@pytest.mark.parametrize("n", ROWS)
def test_a_shipped_census_holds_every_graph_and_the_known_counts(n):
    rows = ROWS[n]
    m = comb(n, 2)
    assert list(map(sum, rows)) == [comb(m, k) for k in range(m + 1)]
    assert sum(row[0] for row in rows) == PLANAR[n]
    assert rows[9] == [comb(m, 9) - 10 * comb(n, 6), 10 * comb(n, 6)]  # the copies of K3,3
    assert rows[m].index(1) == {8: 18, 9: 36}[n]


def test_a_shipped_value_scales_and_obeys_the_recurrence():
    bracket, use = orbit_sum.apply(Subject(Complete(8), COIN))
    assert bracket.lower == bracket.upper > 2 * catalogue.apply(Subject(Complete(7), COIN))[0].lower
    assert "shipped" in use.lemmas[-1].source
    assert orbit_sum.apply(Subject(Complete(8), parse_law("two-point:0,3")))[0].upper == (
        9 * bracket.upper
    )


@pytest.mark.parametrize(
    ("graph", "cited"),
    [(Bipartite(4, 4), []), (Complete(8), ["K7"]), (Complete(9), ["K7", "K9"])],
)
def test_published_values_are_trusted_only_where_they_fit(graph, cited):
    _, use = orbit_sum.apply(Subject(graph, COIN), oracle=lambda subject: F(1))
    names = [lemma.name for lemma in use.lemmas]
    assert [name.split()[1] for name in names if name.startswith("known-value")] == cited
    assert {"packing", "orbit-sum"} < set(names)


@pytest.mark.parametrize(
    "subject",
    [
        Subject(Complete(8), COIN, dependent=True),
        Subject(Complete(8), parse_law("uniform")),
        Subject(Complete(8)),
        Subject(OfSize(8, 20), COIN),
        Subject(Complete(10**50), COIN),
        Subject(Graph.plain(10**5, listed(Complete(5)).edges), COIN),
        Subject(Complete(1), COIN),
    ],
    ids=str,
)
def test_other_subjects_are_refused_whatever_the_oracle_says(subject):
    with pytest.raises(HypothesisError):
        orbit_sum.apply(subject, oracle=lambda subject: F(1))


@pytest.mark.parametrize(
    "subject",
    [
        Subject(Complete(8), parse_law("two-point:1,2")),
        Subject(Complete(8), parse_law("discrete:0=1/2,1=1/4,2=1/4")),
        Subject(Bipartite(4, 4), COIN),
    ],
    ids=str,
)
def test_a_shipped_census_serves_nothing_else(subject):
    with pytest.raises(LimitError, match="shipped value"):
        orbit_sum.apply(subject)


def test_a_changed_digit_is_refused(monkeypatch, tmp_path):
    damaged = tmp_path / "orbit_sum.json"
    damaged.write_text(module.SHIPPED_FILE.read_text().replace(",280]", ",281]", 1))
    monkeypatch.setattr(module, "SHIPPED_FILE", damaged)
    with pytest.raises(DataError):
        module.shipped.__wrapped__()


def certificate(graph, weights, lower, upper):
    fact = {"graph": graph, "weights": weights, "dependent": False}
    fact |= {"lower": str(lower), "upper": str(upper)}
    step = {"name": "s1", "rule": "orbit-sum", **fact, "premises": [], "parameters": {}}
    return {"format": 1, "claim": {**fact, "conditional": False}, "steps": [step]}


@pytest.mark.parametrize(
    ("graph", "weights", "value"),
    [("K8", "bernoulli:1/2", F(9497047, 2**24)), ("K6", "bernoulli:1/2", F(357, 2**14))],
)
def test_an_honest_use_passes_and_nothing_stronger_does(graph, weights, value):
    assert bounds.check(certificate(graph, weights, value, value)).exact
    sliver = F(1, 10**40)
    for forged in ((value + sliver, 99), (0, value - sliver)):
        with pytest.raises(bounds.CertificateError, match=r"s1 \(orbit-sum\).*too strong"):
            bounds.check(certificate(graph, weights, *forged))


def test_the_bound_of_colourings_is_not_taken_for_an_exact_value():
    law = "discrete:3/14=3/7,5/7=4/7"
    upper = oracles.shipped_value(Subject(Complete(8), parse_law(law)))
    with pytest.raises(bounds.UncheckedError, match="--deep"):
        bounds.check(certificate("K8", law, upper, upper))


def test_a_sum_past_the_limit_is_left_unchecked():
    with pytest.raises(bounds.UncheckedError, match="past the limit"):
        bounds.check(certificate("K11", "bernoulli:1/2", 5, 6), deep=True)


def test_a_deep_check_finds_a_false_shipped_value(monkeypatch):
    monkeypatch.setattr(module, "shipped", lambda: {Complete(6): {((0, 15), 4): 1}})
    false = certificate("K6", "bernoulli:1/2", F(4, 2**15), F(4, 2**15))
    assert bounds.check(false).exact
    with pytest.raises(bounds.UncheckedError, match="recomputing gives"):
        bounds.check(false, deep=True)


@pytest.mark.slow
def test_a_deep_check_recomputes_k8(root):
    verdict = bounds.check(root / "tests/proof/format-1/orbit-sum.json", deep=True)
    assert "recomputed" in verdict.trusts[-1].source
