"""The rules that give upper bounds."""

from collections.abc import Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import pairwise

from hypothesis import strategies as st

from bounds.model.drawing import Drawing
from bounds.model.facts import Subject
from bounds.model.graphs import Bipartite, Complete, Edge, Graph, OfSize
from bounds.search.families.cells import law_above
from bounds.verify.cases import (
    COMPLETE,
    FAMILIES,
    SELDOM,
    SMALL,
    STRETCH,
    WEIGHTED,
    cases,
    fixed,
    laws_for,
    premise_subjects,
)
from bounds.verify.oracles import OneGraph, affordable_atoms, all_graphs, cr, true_fact
from bounds.verify.planting import dropped, plant, stronger
from bounds.verify.properties.cited import standard_families
from bounds.verify.standard_drawings import standard_layout
from bounds.verify.strategies import drawings, finite_laws, nonplanar_graphs
from bounds.verify.trial import Case, Trial, for_each, sampled


def _small_graphs() -> Iterator[OneGraph]:
    yield from all_graphs()
    yield from (Bipartite(a, b) for a in range(1, 4) for b in range(a, 8 - a))


@for_each(_small_graphs)
def planar(trial: Trial, graph: OneGraph) -> None:
    """Of all graphs with at most 7 vertices, only planar ones are called planar."""
    trial.confirm(trial.apply("planar", Subject(graph)).upper == cr(graph), "cr = 0")


@for_each(standard_families)
def standard_drawing(trial: Trial, family: Complete | Bipartite) -> None:
    """Z(n) and Z(a,b) are the counted crossings of real drawings."""
    claimed = trial.apply("standard-drawing", Subject(family)).upper or 0
    trial.equal(standard_layout(family).crossings, claimed, "counted crossings = formula")


@sampled
def drawing(trial: Trial) -> None:
    """A drawing that passes weighs at least cr, even with a crossing struck out."""
    graph, picture = trial.draw(drawings())
    if trial.draw(SELDOM):
        picture = _without_last_crossing(picture)
    trial.test("drawing", fixed(graph), drawing=picture)


def _without_last_crossing(picture: Drawing) -> Drawing:
    last = len(picture.crossings) - 1
    routes = tuple(tuple(c for c in route if c != last) for route in picture.routes)
    return replace(picture, crossings=picture.crossings[:last], routes=routes)


@sampled
def mean_weight(trial: Trial) -> None:
    """E cr(G) ≤ μ²·cr(G); for dependent weights, E w²·cr(G)."""
    graph = trial.draw(SMALL)
    case = trial.draw(cases(graph, laws_for(graph, uniform=True)))
    trial.test("mean-weight", case, true_fact(Subject(graph)))


@sampled
def random_copy(trial: Trial) -> None:
    """cr(G,w) ≤ P(G)/P(K_n)·cr(K_n), also when only n and m are known."""
    graph = trial.draw(st.one_of(WEIGHTED, FAMILIES, nonplanar_graphs()))
    case = fixed(graph)
    if not case.subject.weighted and trial.draw(st.booleans()):
        case = case._replace(subject=Subject(OfSize(graph.n, graph.m)), witness=graph)
    trial.test("random-copy", case, true_fact(Subject(Complete(graph.n))))


@sampled
def blocks(trial: Trial) -> None:
    """Parts that meet in single vertices, in no cycle, cost at most their sum."""
    edges = list(trial.draw(nonplanar_graphs(5, 5)).edges)
    # Either a pendant edge, or a path in place of an edge, which closes a cycle of parts.
    u, v = edges.pop() if (cyclic := trial.draw(SELDOM)) else (trial.draw(st.integers(0, 4)), 5)
    parts = [edges, list(pairwise((u, 5, v))) if cyclic else [(u, v)]]
    case = trial.draw(cases(Graph.plain(6, parts[0] + parts[1])))
    if trial.draw(SELDOM):
        del edges[0]
    graphs, maps = zip(*map(_renamed, parts), strict=True)
    subjects = [trial.draw(premise_subjects(case, graph, case.subject.law)) for graph in graphs]
    trial.test("blocks", case, *map(true_fact, subjects), maps=maps)


def _renamed(edges: list[Edge]) -> tuple[Graph, tuple[int, ...]]:
    names = tuple(sorted({vertex for edge in edges for vertex in edge}))
    return Graph.plain(len(names), ((names.index(u), names.index(v)) for u, v in edges)), names


@sampled
def blocks_chain(trial: Trial) -> None:
    """A chain of non-planar blocks is charged for every one of them."""
    parts = trial.draw(st.lists(nonplanar_graphs(5, 6), min_size=2, max_size=3))
    law = trial.draw(finite_laws(2))
    maps, edges, start = [], [], 0
    for part in parts:
        maps.append(tuple(range(start, start + part.n)))
        edges += [(start + u, start + v) for u, v in part.edges]
        start += part.n - 1
    facts = [true_fact(Subject(part, law)) for part in parts]
    # The blocks share no edge, so any drawing of the chain pays for each.
    least = sum((fact.lower for fact in facts), Fraction(0))
    case = Case(Subject(Graph.plain(start + 1, edges), law), least, least)
    trial.test("blocks", case, *facts, maps=tuple(maps))


@sampled
def concave_upper(trial: Trial) -> None:
    """A law whose truncated means are no smaller has no smaller E cr."""
    graph = trial.draw(SMALL)
    case = trial.draw(cases(graph, laws_for(graph, uniform=True)))
    law, atoms = case.subject.law, affordable_atoms(graph)
    if trial.draw(st.booleans()):
        heavier = trial.draw(finite_laws(atoms))
        scale = (law.mean or 0) / heavier.mean
        cuts = tuple(scale * value for value in heavier.values[1:])
    else:
        scale, (heavier, cuts) = Fraction(1), law_above(law, trial.draw(st.integers(1, atoms)))
    scale /= trial.draw(STRETCH)
    trial.test("concave-upper", case, true_fact(Subject(graph, heavier)), scale=scale, cuts=cuts)


@sampled
def recurrence_down(trial: Trial) -> None:
    """E cr(K_s) ≤ C(s,4)/C(n,4)·E cr(K_n), in exact expectations."""
    graph = trial.draw(COMPLETE)
    host = Complete(trial.draw(st.sampled_from((6, 7, 5))))
    case = trial.draw(cases(graph, finite_laws(min(map(affordable_atoms, (graph, host))))))
    premise = true_fact(trial.draw(premise_subjects(case, host, case.subject.law)))
    trial.test("recurrence-down", case, premise)


MUTATIONS = (
    plant("recurrence-down", "stronger by 1%", stronger(Fraction(101, 100))),
    dropped("recurrence-down", "s ≤ n"),
)
