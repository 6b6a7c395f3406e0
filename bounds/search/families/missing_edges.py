"""The truncated mean with the rule `missing-edges`, for graphs that are nearly complete."""

from bisect import bisect_left
from fractions import Fraction
from functools import lru_cache
from math import comb

from bounds.model.facts import Subject
from bounds.model.graphs import Complete, Graph
from bounds.model.laws import Distribution, Finite
from bounds.search.derivation import Derivation, derive, short_chance
from bounds.search.families.cells import grid
from bounds.search.families.tuning import kept_share, spread
from bounds.theorems.missing_edges import crossings_left, missing_edges
from bounds.theorems.truncated_mean import kept_edges, truncated_mean

_CELLS = 32


def missing_edges_lower(subject: Subject) -> Derivation | None:
    """A positive bound for any graph, law or given weights, or None."""
    graph, law = subject.graph, subject.law
    n, pairs = graph.n, comb(graph.n, 2)
    if n < 5 or not crossings_left(n, Fraction(pairs - graph.m)):
        return None
    if isinstance(graph, Graph) and graph.weighted:
        # A higher cap pays while the pairs below it are too few to bring the bound to 0.
        fatal = bisect_left(range(pairs), True, key=lambda f: not crossings_left(n, Fraction(f)))
        cap = sorted(graph.weights)[fatal - 1 - (pairs - graph.m)]
        if not cap:
            return None
        chance = short_chance(kept_edges(subject, cap) / pairs)
        kept = Subject(Complete(n), Finite.bernoulli(chance), dependent=True)
    elif isinstance(law, Finite) and law.zero_or_one:
        cap, kept = Fraction(1), subject
    elif caps := _caps(law):
        cap = max(caps, key=lambda c: c**2 * crossings_left(n, pairs - caps[c] * graph.m))
        kept = Subject(graph, Finite.bernoulli(caps[cap]), subject.dependent)
    else:
        return None
    found = derive(missing_edges, kept)
    if not found.lower:
        return None
    return found if kept == subject else derive(truncated_mean, subject, found, cap=cap)


@lru_cache(maxsize=64)
def _caps(law: Distribution) -> dict[Fraction, Fraction]:
    """Caps up to about the lower quartile, past which none is best, and the shares they keep."""
    values = law.values if isinstance(law, Finite) else grid(law, _CELLS)
    positive = tuple(filter(None, values))
    end = bisect_left(positive, True, key=lambda v: law.survival(v).lower <= Fraction(7, 10))
    low = positive[:end]
    return {cap: short_chance(kept_share(law, cap)) for cap in spread(low, _CELLS)}
