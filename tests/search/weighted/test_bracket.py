"""The exact search as users meet it."""

import random
from fractions import Fraction
from itertools import combinations
from pkgutil import resolve_name

import networkx as nx
import pytest

import bounds
from bounds.api.certified import solve
from bounds.api.inputs import one_graph
from bounds.api.options import search_options


def weighted_k(n, seed, weight=lambda chance: chance.randint(0, 20)):
    chance = random.Random(seed)
    return nx.Graph((u, v, {"weight": weight(chance)}) for u, v in combinations(range(n), 2))


def assert_the_solvers_agree(graph):
    packed = bounds.crossing_number(graph, without="catalogue")
    assert "computed" not in {lemma.kind for lemma in packed.trusts}
    assert packed.lower == packed.upper == bounds.crossing_number(graph, without="packing").lower


@pytest.mark.parametrize("step", [11, pytest.param(1, marks=pytest.mark.slow)])
def test_the_two_solvers_agree_on_the_graphs_with_at_most_seven_vertices(step):
    for graph in nx.graph_atlas_g()[::-step]:
        assert_the_solvers_agree(graph)


@pytest.mark.parametrize("seed", range(4))
def test_the_two_solvers_agree_on_weighted_graphs(seed):
    assert_the_solvers_agree(weighted_k(6 + seed % 2, seed))
    assert_the_solvers_agree(weighted_k(6 + seed % 2, seed, random.Random.random))


def test_each_of_several_cores_is_solved():
    parts = [nx.petersen_graph(), nx.heawood_graph(), nx.complete_graph(6), nx.pappus_graph()]
    found = bounds.crossing_number(nx.disjoint_union_all(parts))
    assert found.lower == found.upper == 2 + 3 + 3 + 5


def test_a_seed_fixes_the_certificate():
    first, second = (bounds.crossing_number("mcgee", effort=1, seed=3) for _ in range(2))
    assert first.certificate == second.certificate
    assert 4 < first.lower <= 8 <= first.upper


def test_exact_goes_on_past_the_effort():
    graph = weighted_k(8, 1)
    assert bounds.crossing_number(graph, effort=1, exact=True).exact
    with pytest.raises(bounds.InputError, match="only"):
        bounds.crossing_number(graph, exact=True, only="cited")


@pytest.mark.parametrize("seconds", [0, Fraction(1, 2)])
def test_the_time_limit_leaves_a_valid_bracket(seconds):
    found = bounds.crossing_number("tutte-coxeter", exact=True, seconds=seconds)
    assert 0 < bounds.check(found.certificate).lower <= 13 <= found.upper


@pytest.mark.parametrize("reports", [1, 2, 4])
def test_ctrl_c_leaves_a_valid_bracket(reports):
    seen = []

    def watch(lower, upper):
        seen.append((lower, upper))
        if len(seen) == reports:
            raise KeyboardInterrupt

    with pytest.warns(bounds.BoundsWarning, match="interrupted"):
        found = solve(one_graph("tutte-coxeter"), search_options(exact=True, watch=watch), False)
    assert found.interrupted
    assert 0 < bounds.check(found.certificate).lower <= 13 <= found.upper
    assert all(lower <= 13 <= upper for lower, upper in seen)


def test_a_dense_weighted_graph_gets_detours():
    found = bounds.crossing_number(weighted_k(30, 0), effort=1)
    assert "detours" in [lemma.name for lemma in found.trusts]


def test_random_weights_gain_from_the_packing():
    usual, without = (
        bounds.expected_crossing_number("chvatal", "bernoulli:0.95", without=names)
        for names in ((), "packing")
    )
    sample = bounds.estimate("chvatal", "bernoulli:0.95", samples=100)
    assert without.lower < usual.lower < sample.mean
    assert bounds.expected_crossing_number("chvatal", "constant:2").lower == 4 * 6


def test_a_large_graph_keeps_the_instant_bounds_when_time_is_up():
    with pytest.warns(bounds.BoundsWarning, match="no drawing"):
        found = bounds.crossing_number(nx.gnm_random_graph(1000, 4000, seed=1), seconds=0)
    assert found.lower >= 4000 - (3 * 1000 - 6)
    assert bounds.crossing_number(nx.grid_2d_graph(50, 50), seconds=0).upper == 0


@pytest.mark.parametrize(
    "phase",
    [
        "bounds.search.weighted.packing.derive",
        "bounds.drawings.search.assemble",
        "bounds.api.certified.replay",
    ],
)
def test_a_first_ctrl_c_after_the_search_loses_nothing(phase, monkeypatch):
    real = resolve_name(phase)

    def interrupted(*_, **__):
        monkeypatch.setattr(phase, real)
        raise KeyboardInterrupt

    monkeypatch.setattr(phase, interrupted)
    with pytest.warns(bounds.BoundsWarning, match="interrupted"):
        found = bounds.crossing_number("chvatal")
    assert found.lower == found.upper == 6


def test_a_limit_that_starting_up_uses_still_gives_a_searched_drawing():
    options = search_options(seconds=Fraction(1, 5))
    options.clock.deadline -= 0.2
    assert solve(one_graph("Q5"), options, False).upper < 80  # the cheap drawing has 139


def test_exact_says_when_it_cannot_close():
    with pytest.warns(bounds.BoundsWarning, match="did not meet"):
        bounds.crossing_number("karate", exact=True, without="packing")


@pytest.mark.slow
def test_the_default_effort_settles_the_tutte_coxeter_graph():
    assert bounds.crossing_number("tutte-coxeter") == 13
