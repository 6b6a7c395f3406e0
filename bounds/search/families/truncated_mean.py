"""The truncated mean with a linear bound, on the size of subgraph that suits them best."""

from collections import Counter
from collections.abc import Iterator
from fractions import Fraction
from functools import cache
from math import ceil, comb
from typing import NamedTuple

from bounds.model.facts import Subject
from bounds.model.graphs import AnyGraph, Bipartite, Complete, Graph
from bounds.model.laws import Distribution, Finite
from bounds.model.numbers import rounded
from bounds.search.derivation import Derivation, Options, attempt, derive, short_chance
from bounds.search.families.cells import grid
from bounds.search.families.missing_edges import missing_edges_lower
from bounds.search.families.tuning import best_cap, kept_share
from bounds.search.steps import lifted
from bounds.theorems.girth import MAX_GIRTH, girth_bound, planar_edges, shortest_cycle
from bounds.theorems.linear_bounds import LINES, linear_bound
from bounds.theorems.sampling import disjoint_pairs
from bounds.theorems.truncated_mean import kept_edges, truncated_mean

# The other lines are nowhere above the greatest of these.
_USEFUL_LINES = ("euler", "prtt-7/3", "bk-37/9", "bk-5")
_CAPS = 16


class Plan(NamedTuple):
    """A linear bound on `part`: the named line, or else the girth bound."""

    gain: Fraction
    part: AnyGraph
    cap: Fraction
    line: str | int


def _lines(part: AnyGraph, options: Options) -> Iterator[tuple[str | int, Fraction, Fraction]]:
    """Each linear bound on `part`, as cr ≥ slope·edges - offset."""
    for name in LINES if options.without else _USEFUL_LINES:
        if not options.excludes(f"line {name}"):
            yield name, LINES[name].a, LINES[name].b * (part.n - 2)
    if options.excludes("girth"):
        return
    if isinstance(part, Bipartite):
        yield 4, Fraction(1), Fraction(planar_edges(part.n, 4))
    elif isinstance(part, Graph) and (girth := shortest_cycle(part, MAX_GIRTH)) > 3:
        yield girth, Fraction(1), Fraction(planar_edges(part.n, girth))


def plan(
    law: Distribution, part: AnyGraph, options: Options, density: Fraction = Fraction(1)
) -> Plan | None:
    """The best line and cap for `part`, when only `density` of its edges are there."""
    plans = []
    for line, slope, offset in _lines(part, options) if part.n >= 5 and part.m else ():
        edges = slope * density * part.m
        if cap := best_cap(law, offset / edges):
            plans.append(Plan(cap**2 * (edges * kept_share(law, cap) - offset), part, cap, line))
    return max(plans, key=lambda found: found.gain, default=None)


def carry_out(subject: Subject, chosen: Plan | None, host: AnyGraph) -> Derivation | None:
    """Keep edges up to the cap, view them as part of `host`, and sample the part from it."""
    if chosen is None:
        return None
    chance = kept_edges(subject, chosen.cap) / host.m
    dependent = subject.dependent or host != subject.graph

    def with_chance(chance: Fraction) -> Derivation | None:
        law = Finite.bernoulli(chance)
        part = Subject(chosen.part, law, dependent)
        if isinstance(chosen.line, str):
            base = derive(linear_bound, part, line=chosen.line)
        else:
            base = derive(girth_bound, part, girth=chosen.line)
        kept = lifted(Subject(host, law, dependent), base)
        if kept is None or kept.subject == subject:
            return kept
        return derive(truncated_mean, subject, kept, cap=chosen.cap)

    # A barely positive bound may not survive rounding.
    found = with_chance(short_chance(chance))
    return found if found and found.lower else with_chance(chance)


def sample_sizes(law: Distribution, density: Fraction = Fraction(1)) -> list[int]:
    """Sizes s worth sampling. With a share p of the pairs kept, the best lies in 5/p .. 15/p."""
    sizes, record = set(), Fraction(0)
    for cap in filter(None, grid(law, _CAPS)):
        share = kept_share(law, cap) * density
        if cap**2 * share**3 > record:
            record = cap**2 * share**3
            steps = range(10, 31) if share > Fraction(1, 2) else range(12, 31)
            sizes |= {int(rounded(step / (2 * share), 2, up=False)) for step in steps}
    largest = max(sizes, default=0)
    return sorted(sizes | set(range(5, min(largest, 30))))


def sized_lower(subject: Subject, options: Options) -> Derivation | None:
    """For any graph, from its size and weights; and for a listed one, from its girth."""
    graph = subject.graph
    if graph.n < 5 or not graph.m:
        return None
    law = _weight_law(graph) if isinstance(graph, Graph) and graph.weighted else subject.law
    whole, density = Complete(graph.n), Fraction(graph.m, comb(graph.n, 2))
    found = []
    if not subject.weighted:
        found.append(attempt(carry_out, subject, plan(law, graph, options), graph))
    sizes = [s for s in sample_sizes(law, density) if s < graph.n] + [graph.n]
    best = _best_per_pair([plan(law, Complete(s), options, density) for s in sizes])
    found.append(attempt(carry_out, subject, best, whole))
    found.append(missing_edges_lower(subject))
    return options.strongest(found)


def _weight_law(graph: Graph) -> Finite:
    counts = Counter(graph.weights)
    if len(counts) > 1000:
        counts = Counter(rounded(weight, 2, up=False) for weight in graph.weights)
    return Finite.of((weight, Fraction(count, graph.m)) for weight, count in counts.items())


def _best_per_pair(plans: list[Plan | None]) -> Plan | None:
    found = (chosen for chosen in plans if chosen)
    return max(found, key=lambda chosen: chosen.gain / disjoint_pairs(chosen.part), default=None)


def bipartite_lower(subject: Subject, graph: Bipartite, options: Options) -> Derivation | None:
    """Climb through the sizes of sampled K_{a',b'}, from the whole graph and from square ones."""
    law = subject.law

    @cache
    def plan_for(a: int, b: int) -> Plan | None:
        return (
            plan(law, Bipartite(a, b), options)
            if 3 <= a <= min(b, graph.a) and b <= graph.b
            else None
        )

    sizes = sample_sizes(law)
    sides = {*range(3, 13), *sizes[:: ceil(len(sizes) / 12) or 1]}
    lengths = {factor * side for side in sides for factor in (1, 2, 4, 16)} | {graph.b}
    starts = [plan_for(min(a, graph.a), min(a, graph.b)) for a in sides]
    starts += [plan_for(graph.a, min(b, graph.b)) for b in lengths]
    best = _best_per_pair(starts)
    for _ in range(20):
        if best is None or not isinstance(best.part, Bipartite):
            break
        a, b = best.part.a, best.part.b
        moves = [plan_for(a + i, b + j) for i in (-1, 0, 1) for j in (-1, 0, 1)]
        best = _best_per_pair([best, *moves])
    return carry_out(subject, best, graph)
