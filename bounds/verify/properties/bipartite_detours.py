"""Detours in K_{a,b}: the conclusion, its moments, and the cost of the edges left out."""

from collections import Counter
from fractions import Fraction
from functools import cache
from itertools import combinations_with_replacement, permutations, product
from math import ceil, isqrt, prod
from random import Random

import numpy as np
from hypothesis import strategies as st

from bounds.model.facts import Subject
from bounds.model.graphs import Bipartite, Edge
from bounds.model.laws import Finite
from bounds.theorems.bipartite_detours import Moments, moments_of
from bounds.theorems.embedding import Capacity
from bounds.theorems.upper_bounds import standard_crossings
from bounds.verify.evaluation import star_ranks
from bounds.verify.oracles import expectation
from bounds.verify.planting import plant, rebound, stronger
from bounds.verify.standard_drawings import standard_layout
from bounds.verify.trial import Trial, for_each, sampled

# A product of one edge's deficit and three edges' spare capacities, the former first.
Detour = tuple[Edge, ...]
_ROOT_SCALE = 10**40


def _setting(trial: Trial, heavy_atoms: int) -> tuple[Finite, Fraction]:
    """A law with one atom below the threshold 2, and a level near the mean supply."""
    light = Fraction(trial.draw(st.sampled_from((2, 0, 3, 1))), 2)
    rare = trial.draw(st.sampled_from([Fraction(1, k) for k in (99, 20, 5, 999)]))
    heavy = [Fraction(trial.draw(st.integers(3, 6))) for _ in range(heavy_atoms)]
    law = Finite.of([(light, rare), *((w, (1 - rare) / heavy_atoms) for w in heavy)])
    share = Fraction(trial.draw(st.sampled_from((3, 2, 1, 6))), 4)
    return law, share * Capacity.of(law, Fraction(2)).spare ** 3


@cache
def _expanded(terms: tuple[Detour, ...], power: int) -> Counter[tuple[tuple[int, int], ...]]:
    """The products in (Σ terms)^power, counted by the powers of d and s on their edges."""
    found: Counter[tuple[tuple[int, int], ...]] = Counter()
    for factors in product(terms, repeat=power):
        deficits = Counter(term[0] for term in factors)
        spares = Counter(edge for term in factors for edge in term[1:])
        found[tuple(sorted((deficits[e], spares[e]) for e in {*deficits, *spares}))] += 1
    return found


@sampled
def bipartite_detours(trial: Trial) -> None:
    """The bound is at most the exact value (n ≤ 7), or the mean weight μ²·Z(a,b) of a drawing."""
    law, level = _setting(trial, heavy_atoms=1)
    graph = Bipartite(*trial.draw(st.sampled_from(((3, 3), (3, 4), (9, 40), (999, 999)))))
    given = {"threshold": Fraction(2), "level": level}
    bound = trial.apply("bipartite-detours", Subject(graph, law), **given).lower
    if graph.n <= 7:
        trial.at_most(bound, expectation(graph, law), "lower bound ≤ oracle")
    trial.at_most(bound, law.mean**2 * standard_crossings(graph), "lower bound ≤ μ²·Z(a,b)")


@sampled
def bipartite_detours_moments(trial: Trial) -> None:
    """The moments of N, Y and W, and the conclusion, agree with sums over all pairs of terms."""
    law, level = _setting(trial, heavy_atoms=2)
    a, b = trial.draw(st.sampled_from(((4, 5), (3, 3), (3, 6), (5, 5))))
    graph = Bipartite(a, b)
    given = {"threshold": Fraction(2), "level": level}
    bound = trial.apply("bipartite-detours", Subject(graph, law), **given).lower
    atoms = [(max(1 - w / 2, Fraction(0)), max(w / 2 - 1, Fraction(0)), p) for w, p in law.atoms]

    @cache
    def edge_mean(deficits: int, spares: int) -> Fraction:
        return sum((d**deficits * s**spares * p for d, s, p in atoms), Fraction(0))

    def mean(terms: tuple[Detour, ...], power: int) -> Fraction:
        expansion = _expanded(terms, power).items()
        total = sum(count * prod(edge_mean(*edge) for edge in edges) for edges, count in expansion)
        return Fraction(total, ((a - 1) * (b - 1)) ** power)

    # The edge (0, 0) is a factor of each term of d·N and of s·Y, and is independent of the rest.
    ends = product(permutations(range(a), 2), permutations(range(b), 2))
    detours = [((u, v), (u, y), (x, y), (x, v)) for (u, x), (v, y) in ends]
    own = tuple(detour for detour in detours if detour[0] == (0, 0))
    using = tuple(detour for detour in detours if (0, 0) in detour[1:])
    supply = mean(own, 1) / edge_mean(1, 0)
    demand = mean(using, 1) / edge_mean(0, 1)
    exact = Moments(
        supply,
        mean(own, 2) / edge_mean(2, 0) - supply**2,
        demand,
        mean(using, 2) / edge_mean(0, 2) - demand**2,
        a * mean(tuple(detour for detour in detours if detour[2][0] == 0), 2)
        + b * mean(tuple(detour for detour in detours if detour[2][1] == 0), 2),
    )
    trial.confirm(moments_of(graph, Capacity.of(law, Fraction(2))) == exact, f"{exact}")

    def excess(gap: Fraction, variance: Fraction) -> Fraction:
        root = Fraction(isqrt(int((gap**2 + variance) * _ROOT_SCALE**2)), _ROOT_SCALE)
        return (gap + root) / (2 * level)

    deficit = edge_mean(1, 0)
    short = deficit * excess(level - supply, exact.supply_variance)
    lost = min(short + edge_mean(0, 1) * excess(demand - level, exact.demand_variance), deficit)
    cost = lost * (a - 1) * (b - 1) / 2 + (deficit - lost) * (ceil(a / 2) + ceil(b / 2))
    kept = standard_crossings(graph) - a * b * cost - exact.traffic_square / (2 * level**2)
    # Where a detour costs more than a missing edge, a larger root gives more, by a hair.
    most = 4 * max(kept, Fraction(0)) + Fraction(1, 10**20)
    trial.at_most(bound, most, "rule ≤ the formula with the expanded moments")


@sampled
def zarankiewicz_ranks(trial: Trial) -> None:
    """On straight-line drawings up to K9,9 the ranks of the forms R_ik total at least 2·Z(a,b)."""
    a = trial.draw(st.sampled_from((5, 3, 4, 6, 9)))
    b = trial.draw(st.sampled_from((5, 3, 7, 9)))
    random = Random(trial.draw(st.integers(0, 99)))
    # An optimal drawing on two axes, with some vertices moved anywhere.
    places = [(-1) ** i * 10**9 * (i // 2 + 1) for i in range(max(a, b))]
    points = [(x, 0) for x in places[:a]] + [(0, y) for y in places[:b]]
    for vertex in random.sample(range(a + b), trial.draw(st.integers(0, 6))):
        points[vertex] = (random.randrange(-(10**10), 10**10), random.randrange(-(10**10), 10**10))
    labels = random.sample(range(-50, 50), b)
    trial.note(points=points, labels=labels)
    least = 2 * standard_crossings(Bipartite(*sorted((a, b))))
    trial.at_most(least, star_ranks(points[:a], points[a:], labels), "2·Z(a,b) ≤ Σ rank R_ik")


@for_each(lambda: (Bipartite(a, b) for a, b in combinations_with_replacement(range(3, 10), 2)))
def bipartite_detours_missing(trial: Trial, graph: Bipartite) -> None:
    """With no spare capacity, the bound holds for an optimal drawing less its worst edges."""
    pairs = np.array(standard_layout(graph))
    missing = 0
    while pairs.size:
        pairs = pairs[:, (pairs != np.bincount(pairs.ravel()).argmax()).all(axis=0)]
        missing += 1
        # The bound is then linear in the mean number of missing edges, and is that for so many.
        subject = Subject(graph, Finite.bernoulli(1 - Fraction(missing, graph.m)))
        bound = trial.apply("bipartite-detours", subject, threshold=Fraction(1), level=Fraction(1))
        trial.at_most(bound.lower, pairs.shape[1], "lower bound ≤ crossings left")


_RULE = "bipartite-detours"
_MOMENTS = "bipartite-detours-moments"
_NO_VARIANCE = rebound("moments_of", lambda old: lambda *x: old(*x)._replace(demand_variance=0))
_NO_TRAFFIC = rebound("moments_of", lambda old: lambda *x: old(*x)._replace(traffic_square=0))
_CHEAP_EDGES = rebound("bipartite_crossings_left", lambda old: lambda graph, f: old(graph, f / 4))

MUTATIONS = (
    plant(_RULE, "ten times as strong", stronger(10)),
    plant(_RULE, "stronger by 1%", stronger(Fraction(101, 100)), _MOMENTS),
    plant(_RULE, "Y without variance", _NO_VARIANCE, _MOMENTS),
    plant(_RULE, "M = 0", _NO_TRAFFIC, _MOMENTS),
    plant(_RULE, "a quarter of the missing edges", _CHEAP_EDGES, "bipartite-detours-missing"),
)
