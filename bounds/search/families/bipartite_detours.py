"""Parameters for the rule `bipartite-detours`. Floats steer; the rule alone gives the bound."""

from fractions import Fraction
from functools import lru_cache
from math import sqrt

from bounds.model.errors import HypothesisError
from bounds.model.facts import Subject
from bounds.model.graphs import Bipartite
from bounds.model.laws import Distribution
from bounds.model.numbers import Term, rounded
from bounds.search.derivation import Derivation, derive
from bounds.search.families.detours import WIDEST_RATIO, Cut, Plan, cuts, float_capacity
from bounds.search.golden_section import peak
from bounds.theorems.bipartite_detours import (
    bipartite_detours,
    crossings_at_vertices,
    moments_of,
    share_left_out,
)
from bounds.theorems.concavity import concave_lower
from bounds.theorems.missing_edges import bipartite_crossings_left

# Larger sides take the parameters of this one, as floats would find none better.
_LARGEST_STEERED = 10**14
_FEWEST_STEPS = 10
_LOWEST_THRESHOLD = 0.01  # as a share of the cut's limit


def by_bipartite_detours(subject: Subject, graph: Bipartite) -> Derivation | None:
    if subject.dependent:
        raise HypothesisError("needs independent weights")
    return _best(graph, subject.law) if graph.a >= 3 else None


@lru_cache(maxsize=512)
def _best(graph: Bipartite, law: Distribution) -> Derivation | None:
    steered = Bipartite(min(graph.a, _LARGEST_STEERED), min(graph.b, _LARGEST_STEERED))
    # The peak is about 1/√a wide, so each bit of a asks for three quarters of a golden section.
    steps = _FEWEST_STEPS + 3 * steered.a.bit_length() // 4
    plans = [(_best_plan(steered, cut, steps), cut) for cut in cuts(law)]
    plans = [(plan, cut) for plan, cut in plans if plan.promise > 0]
    if not plans:
        return None
    plan, cut = max(plans, key=lambda pair: Fraction(pair[0].promise) * pair[1].limit ** 2)
    digits = steps // 3  # a few more than the steps have settled
    found = derive(
        bipartite_detours,
        Subject(graph, cut.law),
        threshold=rounded(Fraction(plan.threshold) * cut.limit, digits, up=False),
        level=rounded(Fraction(plan.level), digits, up=False),
    ).shortened()
    if cut.law == law:
        return found
    return derive(concave_lower, Subject(graph, law), found, scale=Fraction(1))


def _best_plan(graph: Bipartite, cut: Cut, steps: int) -> Plan:
    threshold = peak(lambda t: _plan(graph, cut, t, steps).promise, _LOWEST_THRESHOLD, 1, steps)
    return _plan(graph, cut, threshold, steps)


def _plan(graph: Bipartite, cut: Cut, threshold: float, steps: int) -> Plan:
    """The best level, and what the rule gives with it, in units of the cut's limit."""
    capacity = float_capacity(cut, threshold)
    moments = moments_of(graph, capacity)
    if moments.supply * WIDEST_RATIO < 1:
        return Plan(0, threshold, 0)

    def kept(level: float) -> Term:
        missing = graph.m * share_left_out(capacity, moments, level, sqrt)
        detoured = graph.m * capacity.deficit - missing
        at_vertices = crossings_at_vertices(graph, detoured, moments, level)
        return bipartite_crossings_left(graph, missing) - at_vertices

    level = peak(kept, 0, 2 * moments.supply, steps)
    return Plan(threshold**2 * kept(level), threshold, level)
