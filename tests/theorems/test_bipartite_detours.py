"""The rule "bipartite-detours": uses worked out apart from the code, forgeries, and its proof."""

from fractions import Fraction as F
from itertools import combinations, permutations, product
from random import Random

import numpy as np
import pytest

import bounds
from bounds.model.graphs import Bipartite, Graph, listed
from bounds.model.laws import Finite
from bounds.small.solver import exact_crossing_number
from bounds.theorems.bipartite_detours import moments_of, root_above, share_left_out
from bounds.theorems.embedding import Capacity
from bounds.theorems.missing_edges import bipartite_crossings_left


def certificate(graph, weights, lower, dependent=False, **parameters):
    fact = {"graph": graph, "weights": weights, "dependent": dependent}
    fact |= {"lower": str(lower), "upper": None}
    step = {"name": "s1", "rule": "bipartite-detours", **fact, "premises": []}
    claim = fact | {"conditional": False}
    return {"format": 1, "claim": claim, "steps": [step | {"parameters": parameters}]}


def refusal(case):
    with pytest.raises(bounds.CertificateError, match=r"step s1 \(bipartite-detours\)") as error:
        bounds.check(certificate(**case))
    return str(error.value)


def all_weightings(a, b, law):
    """For θ = 1 and every weighting of K_{a,b}: its chance, and its tables of s and d."""
    picks = np.indices([len(law.atoms)] * (a * b), np.int8).reshape(a, b, -1)
    values, chances = np.array(law.atoms, float).T
    weights = values[picks]
    return chances[picks].prod(axis=(0, 1)), np.maximum(weights - 1, 0), np.maximum(1 - weights, 0)


def detours(a, b):
    """Each as its own edge, then the three that it uses."""
    for (u, x), (v, y) in product(permutations(range(a), 2), permutations(range(b), 2)):
        yield (u, v), (u, y), (x, y), (x, v)


def sums(s, d):
    """N and Y for each edge, from their definitions."""
    supply, demand = np.zeros_like(s), np.zeros_like(s)
    for e, f, g, h in detours(*s.shape[:2]):
        supply[e] += s[f] * s[g] * s[h]
        demand[e] += d[f] * s[g] * s[h] + s[f] * d[g] * s[h] + s[f] * s[g] * d[h]
    return supply, demand


def flow(s, d, top):
    """For Λ = top: what each edge sends and carries, and the traffic at each vertex."""
    a, b = s.shape[:2]
    supply, demand = sums(s, d)
    room = top / np.maximum(demand, top)
    sent, carried = np.zeros_like(s), np.zeros_like(s)
    traffic = np.zeros((a + b, s.shape[2]))
    for e, f, g, h in detours(a, b):
        amount = d[e] * s[f] * s[g] * s[h] / np.maximum(supply[e], top)
        amount *= np.min([room[f], room[g], room[h]], axis=0)
        sent[e] += amount
        for used in f, g, h:
            carried[used] += amount
        traffic[[g[0], a + g[1]]] += amount
    return sent, carried, traffic


THREE_ATOMS = Finite.of([(F(1, 4), F(1, 5)), (F(3, 2), F(1, 2)), (F(3), F(3, 10))])
TWO_ATOMS = Finite.of([(F(1, 3), F(1, 7)), (F(5, 2), F(6, 7))])
TINY = [(3, 3, THREE_ATOMS), (3, 4, TWO_ATOMS), (3, 5, TWO_ATOMS), (4, 4, TWO_ATOMS)]


@pytest.mark.parametrize(("a", "b", "law"), TINY)
def test_the_moments_are_those_of_all_weightings(a, b, law):
    chance, s, d = all_weightings(a, b, law)
    terms = (a - 1) * (b - 1)
    expected = []
    for total in sums(s, d):
        mean = chance @ total[0, 0] / terms
        expected += [mean, chance @ (total[0, 0] / terms - mean) ** 2]
    passing = np.zeros((a + b, len(chance)))
    for e, f, g, h in detours(a, b):
        passing[[g[0], a + g[1]]] += d[e] * s[f] * s[g] * s[h] / terms
    expected.append((passing**2).sum(axis=0) @ chance)
    found = moments_of(Bipartite(a, b), Capacity.of(law, F(1)))
    assert list(map(float, found)) == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize(("a", "b", "law"), TINY[:2])
@pytest.mark.parametrize("level", [F(1, 10), F(1, 2), F(3, 2), F(4)])
def test_the_flow_is_feasible_and_loses_no_more_than_is_claimed(a, b, law, level):
    chance, s, d = all_weightings(a, b, law)
    sent, carried, traffic = flow(s, d, float(level) * (a - 1) * (b - 1))
    assert (sent <= d + 1e-12).all()
    assert (carried <= s + 1e-12).all()
    capacity = Capacity.of(law, F(1))
    moments = moments_of(Bipartite(a, b), capacity)
    left_out = (d - sent).mean(axis=(0, 1)) @ chance
    assert 0 < left_out <= share_left_out(capacity, moments, level, root_above)
    assert 0 < (traffic**2).sum(axis=0) @ chance <= moments.traffic_square / level**2 + 1e-12


def test_missing_edges_against_the_exact_solver():
    graph = Bipartite(3, 4)
    edges = listed(graph).edges
    for missing in range(3):
        for kept in combinations(edges, len(edges) - missing):
            exact = exact_crossing_number(Graph.plain(7, kept))
            assert bipartite_crossings_left(graph, F(missing)) <= exact


def test_roots_are_never_too_small():
    random = Random(0)
    for _ in range(200):
        square = F(random.randrange(1, 10**9), random.randrange(1, 10 ** random.randrange(1, 90)))
        assert square <= root_above(square) ** 2 < square * (1 + F(1, 10**29))


def by_all_weightings():
    """K4,4 with weights 0 and 1, θ = 1/2 and λ = 1/2: the theorem, with the moments enumerated."""
    rare = 1 / 100
    chance, s, d = all_weightings(4, 4, Finite.of([(F(0), F(1, 100)), (F(2), F(99, 100))]))
    supply, demand = (total[0, 0] / 4.5 - 1 for total in sums(s, d))
    short = (np.sqrt(chance @ supply**2) - chance @ supply) / 2
    over = (np.sqrt(chance @ demand**2) + chance @ demand) / 2
    lost = rare * short + (1 - rare) * over
    assert lost < rare
    passing = sum(d[e] * s[f] * s[g] * s[h] / 4.5 for e, f, g, h in detours(4, 4) if g[0] == 0)
    kept = 4 - 16 * lost * 4.5 - 16 * (rare - lost) * 4 - 8 * (chance @ passing**2) / 2
    return F(kept / 4) - F(1, 10**10)


RARE_GAPS = {"graph": "K4,4", "weights": "bernoulli:99/100", "threshold": "1/2", "level": "1/2"}
# No edge has spare capacity, so on average 63/20 are left out, at 24 crossings each.
NO_DETOURS = {"graph": "K7,9", "weights": "bernoulli:19/20", "threshold": "1", "level": "1"}
NO_DETOURS["lower"] = 9 * 16 - F(63, 20) * 24
# No edge is light, so nothing is lost.
NO_LOSS = NO_DETOURS | {"weights": "two-point:2,3", "threshold": "2", "lower": 4 * 9 * 16}


def test_honest_uses_pass_and_nothing_stronger_does():
    for case in NO_DETOURS, NO_LOSS, RARE_GAPS | {"lower": by_all_weightings()}:
        verdict = bounds.check(certificate(**case))
        assert verdict.lower == case["lower"] > 0
        assert {"hill-zarankiewicz", "bipartite-detours"} <= {x.name for x in verdict.trusts}
        assert "too strong" in refusal(case | {"lower": case["lower"] + F(2, 10**10)})


@pytest.mark.parametrize(
    ("change", "reason"),
    [
        ({"dependent": True}, "independent"),
        ({"graph": "K9"}, "complete bipartite"),
        ({"graph": "n=16,m=63"}, "complete bipartite"),
        ({"graph": "K2,9"}, "at least 3"),
        ({"graph": "K1,9"}, "at least 3"),
        ({"weights": "uniform"}, "finite law"),
        ({"threshold": "0"}, "positive threshold"),
        ({"threshold": "-1"}, "positive threshold"),
        ({"level": "0"}, "positive threshold and level"),
        ({"level": "-1"}, "positive threshold and level"),
    ],
)
def test_a_forged_use_is_rejected_for_its_reason(change, reason):
    assert reason in refusal(NO_DETOURS | change | {"lower": 0})
