"""What users get: the bounds that the search finds, and their decimals."""

from fractions import Fraction
from math import comb

from hypothesis import strategies as st

from bounds.api.certified import crossing_number, expected_crossing_number
from bounds.api.options import Assume, Only, search_options
from bounds.drawings.search import find_drawing
from bounds.model.facts import Bracket, Subject
from bounds.model.graphs import AnyGraph, Bipartite, Complete, Edge, Graph, OfSize
from bounds.model.laws import UNIT, Finite
from bounds.model.numbers import decimal_text, rounded
from bounds.search.entry import best_bounds
from bounds.search.families.survey import survey
from bounds.verify.cases import HALF, SELDOM, SMALL, WEIGHTED, cases, fixed, laws_for, magnitudes
from bounds.verify.strategies import finite_laws, laws, nonplanar_graphs, weighted, weights
from bounds.verify.trial import Trial, sampled

_ONLY: st.SearchStrategy[Only] = st.sampled_from((None, None, None, "cited", "paper"))
_ASSUME: st.SearchStrategy[Assume] = st.sampled_from((None, None, "hill"))


@sampled
def search_fixed(trial: Trial) -> None:
    """The certified bounds on cr(G,w) hold the exact value, also after subdividing edges."""
    core, only = trial.draw(WEIGHTED), trial.draw(_ONLY)
    graph = core
    for _ in range(trial.draw(st.integers(0, 3))):
        graph = _subdivided(graph, trial.draw(st.sampled_from(graph.edges)), trial.draw(weights()))
    trial.note(graph=graph, only=only)
    found = crossing_number(graph, only=only, effort=1)
    trial.within(Bracket(found.lower, found.upper), fixed(core))


def _subdivided(graph: Graph, edge: Edge, extra: Fraction) -> Graph:
    """One half keeps the edge's weight and the other gains `extra`, which leaves cr as it is."""
    rows = [(u, v, w) for (u, v), w in graph.weight_of.items() if (u, v) != edge]
    weight = graph.weight_of[edge]
    rows += [(edge[0], graph.n, weight), (edge[1], graph.n, weight + extra)]
    return Graph.from_edges(graph.n + 1, rows)


@sampled
def search_larger(trial: Trial) -> None:
    """With 8 to 11 vertices, the lower bound is at most the weight of a real drawing."""
    n = trial.draw(st.integers(8, 11))
    graph, law = trial.draw(nonplanar_graphs(n, n)), trial.draw(finite_laws(2))
    if trial.draw(st.booleans()):
        graph, law = trial.draw(weighted(st.just(graph))), UNIT
    subject = Subject(graph, law)
    trial.note(subject=subject)
    options = search_options(effort=1)
    lower = best_bounds(subject, options).lower
    drawing = find_drawing(graph, effort=1).drawing
    weight = law.mean**2 * drawing.weight(graph) if drawing else 0
    trial.at_most(lower.lower if lower else 0, weight, "lower bound ≤ a drawing's mean weight")


@sampled
def search_expected(trial: Trial) -> None:
    """The certified bounds on E cr(G) hold the exact value, for dependent weights too."""
    graph, only = trial.draw(SMALL), trial.draw(_ONLY)
    case = trial.draw(cases(graph, laws_for(graph, uniform=True)))
    subject = case.subject
    trial.note(subject=subject, only=only)
    found = expected_crossing_number(graph, subject.law, dependent=subject.dependent, only=only)
    for lower in (found.lower, *filter(None, found.methods.values())):
        trial.within(Bracket(lower, found.upper), case)


@st.composite
def _families(draw: st.DrawFn) -> AnyGraph:
    orders = st.one_of(st.integers(5, 40), magnitudes(8).map(lambda n: n + 4))
    n = draw(orders)
    share = Fraction(draw(st.integers(0, 9)), 10)
    sparse = OfSize(n, min(comb(n, 2), int(n * (3 + 20 * share))))
    dense = OfSize(n, comb(n, 2) - int(share * comb(n, 2)))
    bipartite = Bipartite(*sorted((n - 2, draw(orders))))
    choices: list[AnyGraph] = [Complete(n), Complete(n), bipartite, sparse, dense]
    return draw(st.sampled_from(choices))


@sampled
def search_families(trial: Trial) -> None:
    """Every method's lower bound is at most every upper bound, at any size and for any law."""
    graph, law = trial.draw(_families()), trial.draw(laws())
    only, assume = trial.draw(_ONLY), trial.draw(_ASSUME)
    subject = Subject(graph, law, trial.draw(SELDOM))
    trial.note(subject=subject, only=only, assume=assume)
    found = survey(subject, search_options(only=only, assume=assume))
    # Independent weights are one joint law, and a fair coin is one law with a given median.
    member = law if law.mean is not None else Finite.of([(0, HALF), (law.median().lower, HALF)])
    other = survey(Subject(graph, member), search_options())
    for upper in (found.upper, other.upper):
        for name, lower in (*found.methods.items(), ("the best", other.lower)):
            if upper and upper.upper is not None and lower and not isinstance(lower, str):
                trial.at_most(lower.lower, upper.upper, f"{name} ≤ {upper.rule.name}")


@sampled
def outward_rounding(trial: Trial) -> None:
    """Printed lower bounds round down and upper bounds up, by less than one last digit."""
    value = Fraction(trial.draw(magnitudes(60)), trial.draw(magnitudes(60)))
    digits = trial.draw(st.integers(1, 70))
    trial.note(value=value, digits=digits)
    below, above = (Fraction(decimal_text(value, digits, up=up)) for up in (False, True))
    trial.at_most(below, value, "rounded down ≤ value")
    trial.at_most(value, above, "value ≤ rounded up")
    trial.at_most(above - below, below * 10 / 10**digits, "the gap ≤ one last digit")
    numbers = tuple(rounded(value, digits, up=up) for up in (False, True))
    trial.confirm(numbers == (below, above), "rounded numbers to equal their text")
