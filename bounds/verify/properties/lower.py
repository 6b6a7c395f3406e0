"""The rules that derive a lower bound from other lower bounds."""

from fractions import Fraction
from itertools import combinations

from hypothesis import strategies as st

from bounds.model.facts import Fact, Subject
from bounds.model.graphs import Bipartite, Complete, Graph, listed
from bounds.model.laws import Finite
from bounds.search.families.cells import largest_scale
from bounds.theorems.series_parallel import eliminate
from bounds.verify.cases import (
    COMPLETE,
    FAMILIES,
    HALF,
    POSITIVE,
    SELDOM,
    SMALL,
    STRETCH,
    WEIGHTED,
    ZERO_OR_ONE,
    cases,
    fixed,
    laws_for,
    premise_subjects,
)
from bounds.verify.oracles import OneGraph, affordable_atoms, true_fact
from bounds.verify.strategies import finite_laws, nonplanar_graphs, weighted, weights
from bounds.verify.trial import Case, Trial, sampled


def _premise(trial: Trial, case: Case, graph: OneGraph, law: Finite | None = None) -> Fact:
    return true_fact(trial.draw(premise_subjects(case, graph, law or case.subject.law)))


def _kept(trial: Trial, chance: Fraction) -> Finite:
    return Finite.bernoulli(min(chance * trial.draw(STRETCH), Fraction(1)))


@sampled
def recurrence(trial: Trial) -> None:
    """E cr(K_n) ≥ C(n,4)/C(s,4)·E cr(K_s), in exact expectations."""
    graph, base = Complete(trial.draw(st.sampled_from((6, 7, 5)))), trial.draw(COMPLETE)
    case = trial.draw(cases(graph, finite_laws(min(map(affordable_atoms, (graph, base))))))
    trial.test("recurrence", case, _premise(trial, case, base))


@sampled
def sampling(trial: Trial) -> None:
    """E cr(G) ≥ P(G)/P(H)·E cr(H) for a complete or complete bipartite part H."""
    hosts: list[OneGraph] = [Complete(6), Complete(7), Bipartite(3, 4)]
    host, part = trial.draw(st.sampled_from(hosts)), trial.draw(FAMILIES)
    case = trial.draw(cases(host, st.one_of(finite_laws(2), ZERO_OR_ONE)))
    trial.test("sampling", case, _premise(trial, case, part))


@sampled
def all_kept(trial: Trial) -> None:
    """B(G,p) ≥ p^m·cr(G); for dependent weights, (1 - m(1-p))·cr(G)."""
    graph = trial.draw(SMALL)
    trial.test("all-kept", trial.draw(cases(graph, ZERO_OR_ONE)), true_fact(Subject(graph)))


@sampled
def truncated_mean(trial: Trial) -> None:
    """E cr(G) ≥ M²·B(G,p) for p ≤ E min(w,M)/M."""
    graph = trial.draw(SMALL)
    case = trial.draw(cases(graph, laws_for(graph, uniform=True)))
    law = case.subject.law
    cap = (law.maximum or 0) * trial.draw(st.sampled_from((Fraction(1), HALF, HALF**3)))
    kept = _kept(trial, law.truncated_mean(cap).lower / cap)
    trial.test("truncated-mean", case, _premise(trial, case, graph, kept), cap=cap)


@sampled
def truncated_mean_shuffled(trial: Trial) -> None:
    """The same for fixed weights, from the least B(K_n,q) of any joint law."""
    graph = trial.draw(st.one_of(WEIGHTED, weighted(COMPLETE.map(listed), POSITIVE)))
    cap = trial.draw(st.sampled_from(sorted(set(graph.weights) - {0} or {Fraction(1)})[:3]))
    host = Complete(graph.n)
    kept = _kept(trial, sum(min(weight, cap) for weight in graph.weights) / cap / host.m)
    premise = true_fact(Subject(host, kept, dependent=not trial.draw(SELDOM)))
    trial.test("truncated-mean", fixed(graph), premise, cap=cap)


@sampled
def layers(trial: Trial) -> None:
    """E cr(G) ≥ Σ (t_i² - t_(i-1)²)·B(G,p_i) for p_i ≤ P[w ≥ t_i]."""
    graph = trial.draw(SMALL)
    case = trial.draw(cases(graph, laws_for(graph, uniform=True)))
    law = case.subject.law
    tops = law.values if isinstance(law, Finite) else (law.median().lower,)
    levels = tuple(level for level in tops if level)
    kept = [_kept(trial, law.survival(level).lower) for level in levels]
    trial.test("layers", case, *(_premise(trial, case, graph, k) for k in kept), levels=levels)


@sampled
def layers_fixed(trial: Trial) -> None:
    """The same for fixed weights, with the graphs of the edges that reach each level."""
    graph = trial.draw(WEIGHTED)
    levels = sorted(set(graph.weights) - {0})[:3] or [Fraction(1)]
    heavy = (
        Graph.plain(graph.n, (edge for edge, weight in graph.weight_of.items() if weight >= level))
        for level in levels
    )
    premises = [true_fact(Subject(layer)) for layer in heavy]
    stretch = trial.draw(STRETCH)
    trial.test("layers", fixed(graph), *premises, levels=tuple(stretch * t for t in levels))


@sampled
def subgraphs(trial: Trial) -> None:
    """cr(G,w) ≥ Σ cr(H_i,w)/k if no two disjoint edges lie together in more than k parts."""
    host = trial.draw(st.one_of(WEIGHTED, nonplanar_graphs(), COMPLETE.map(listed)))
    size = trial.draw(st.integers(5, min(host.n, 6)))
    orders = st.permutations(range(host.n)).map(lambda names: tuple(names[:size]))
    every = st.just(list(combinations(range(host.n), size)))
    maps = tuple(trial.draw(st.one_of(every, st.lists(orders, min_size=1, max_size=4))))
    case = fixed(host)
    if not host.weighted and host.n < 7:
        case, stretch = trial.draw(cases(host)), Fraction(1)
    else:
        stretch = trial.draw(STRETCH)
    premises = [_premise(trial, case, _induced(host, names, stretch)) for names in maps]
    trial.test("subgraphs", case, *premises, maps=maps)


def _induced(host: Graph, names: tuple[int, ...], stretch: Fraction) -> Graph:
    inside = ((edge, w) for edge, w in host.weight_of.items() if set(edge) <= set(names))
    renamed = ((names.index(u), names.index(v), stretch * w) for (u, v), w in inside)
    return Graph.from_edges(len(names), renamed)


@sampled
def series_parallel(trial: Trial) -> None:
    """Removing vertices of degree at most 2 does not raise cr(G,w)."""
    core = trial.draw(weighted(nonplanar_graphs(5, 6)))
    weight_of, n = dict(core.weight_of), trial.draw(st.integers(core.n + 1, 7))
    for vertex in range(core.n, n):
        ends = trial.draw(st.sampled_from(sorted(weight_of)))
        if trial.draw(st.booleans()):
            del weight_of[ends]
        weight_of |= {(end, vertex): trial.draw(weights()) for end in ends}
    graph = Graph.from_edges(n, ((u, v, w) for (u, v), w in weight_of.items()))
    order = tuple(range(n - 1, core.n - 1, -1))
    doubled = Graph(n, graph.edges, tuple(2 * weight for weight in graph.weights))
    reduced = eliminate(doubled if trial.draw(SELDOM) else graph, order)
    trial.test("series-parallel", fixed(graph), true_fact(Subject(reduced)), order=order)


@sampled
def concave_lower(trial: Trial) -> None:
    """A law whose truncated means are no larger has no larger E cr."""
    graph = trial.draw(SMALL)
    case = trial.draw(cases(graph, laws_for(graph, uniform=True)))
    lighter = trial.draw(finite_laws(affordable_atoms(graph)))
    scale = (largest_scale(lighter, case.subject.law) or 1) * trial.draw(STRETCH)
    trial.test("concave-lower", case, true_fact(Subject(graph, lighter)), scale=scale)
