import shlex
from fractions import Fraction as F

import networkx as nx
import pytest

import bounds
from bounds.model.graphs import Bipartite
from bounds.model.laws import Finite
from bounds.verify.oracles import brute_force


def names(result):
    return {lemma.name for lemma in result.trusts}


@pytest.mark.parametrize(
    ("graph", "sampled", "factor"), [("petersen", F("0.087"), 3), ("K4,4", F("0.325"), F("2.6"))]
)
def test_the_default_bracket_is_narrow_and_holds_the_sampled_value(graph, sampled, factor):
    found = bounds.expected_crossing_number(graph)
    assert found.lower < sampled < found.upper < factor * found.lower
    assert "orbit-sum" in names(bounds.check(found.certificate))


@pytest.mark.parametrize("law", ["two-point:1,3", "bernoulli:2/3"])
def test_two_atoms_are_exact_for_a_block_under_any_names(law):
    graph = nx.complete_bipartite_graph(4, 4)
    graph = nx.Graph([(8, 4), *((u, v) for u, v in graph.edges)])
    found = bounds.expected_crossing_number(graph, law)
    assert found.lower == found.upper == bounds.exact_expectation("K4,4", law)


def test_a_law_with_more_atoms_lies_within_its_bracket():
    graph = nx.complete_bipartite_graph(3, 3)
    graph.remove_edge(0, 3)
    nx.add_path(graph, [0, 6, 7, 3])
    law = Finite.of((value, F(1, 5)) for value in (1, 2, 3, 5, 9))
    # The path weighs the least of its three edges.
    least = Finite.of(
        (value, F((5 - i) ** 3 - (4 - i) ** 3, 125)) for i, value in enumerate(law.values)
    )
    found = bounds.expected_crossing_number(graph, law)
    assert found.lower < brute_force(Bipartite(3, 3), [least, *[law] * 8]) < found.upper
    assert found.upper < 3 * found.lower


@pytest.mark.parametrize(
    "options", [{"without": "orbit-sum"}, {"without": "packing"}, {"dependent": True}]
)
def test_the_sums_can_be_left_out(options):
    assert "orbit-sum" not in names(bounds.expected_crossing_number("K4,4", **options))


def test_a_wide_bracket_comes_with_a_command_that_runs(cli):
    done = cli("prove", "K4,4", "--weights", "exponential(1)", "--without", "orbit-sum")
    assert "bracket is wide" in done.stdout
    program, *arguments = shlex.split(done.stdout.splitlines()[-1])
    assert (program, arguments[0], arguments[-1]) == ("bounds", "estimate", "--two-sided")
    assert cli(*arguments, "--samples", 2).returncode == 0


@pytest.mark.parametrize(
    "arguments",
    ["K6", "K20 --dependent", "K20 --weights median:1", "n=50,m=300", "K20 --format json"],
)
def test_no_command_is_given_where_it_would_not_help(cli, arguments):
    done = cli("prove", *arguments.split())
    assert (done.returncode, "two-sided" in done.stdout) == (0, False)


@pytest.mark.slow
@pytest.mark.parametrize("graph", ["petersen", "K4,4"])
def test_three_cells(graph):
    found = bounds.expected_crossing_number(graph, cells=3)
    assert found.upper < F("1.7") * found.lower
