"""Parameters for the rule `expected-detours`. Floats steer; the rule alone gives the bound."""

from decimal import Decimal, localcontext
from fractions import Fraction
from functools import lru_cache
from math import ceil, comb, erfc, exp, sqrt
from typing import NamedTuple

from bounds.model.facts import Subject
from bounds.model.graphs import Complete
from bounds.model.laws import Distribution, Finite
from bounds.model.numbers import Term, rounded
from bounds.search.derivation import Derivation, derive
from bounds.search.families.cells import law_below
from bounds.search.families.embedding import (
    CELLS,
    STEERING,
    Choice,
    choices,
    from_lighter,
    highest_threshold,
    steering,
)
from bounds.search.golden_section import peak
from bounds.theorems.embedding import Capacity
from bounds.theorems.expected_detours import expected_detours
from bounds.theorems.missing_edges import crossings_left

# An even order gives what the odd one below it does. Past these, a convolution gains little.
CONVOLVED_ORDERS = (*range(9, 102, 2), *(round(101 * 1.09**i) | 1 for i in range(1, 20)))
# Rare heavy edges add more to the variance than to the supply, so these shares may be cut down.
_CUT_SHARES = (Fraction(0), Fraction(1, 100), Fraction(1, 16), Fraction(1, 6))
WIDEST_RATIO = 10**30
_STEPS = 11


class Cut(NamedTuple):
    """A law with its top cut down; its highest threshold; its atoms in units of that."""

    law: Finite
    limit: Fraction
    atoms: list[tuple[float, float]]


@lru_cache(maxsize=32)
def cuts(law: Distribution) -> list[Cut]:
    finite = law_below(law, CELLS)
    found = []
    tails = [(value, finite.survival(value).lower) for value in finite.values if value]
    caps = {max((v for v, tail in tails if tail > share), default=0) for share in _CUT_SHARES}
    for cap in sorted(filter(None, caps), reverse=True):
        cut = Finite.of((min(value, cap), chance) for value, chance in finite.atoms)
        limit = highest_threshold(cut)
        atoms = [(float(min(v / limit, Fraction(WIDEST_RATIO))), float(p)) for v, p in cut.atoms]
        found.append(Cut(cut, limit, atoms))
    return found


def float_capacity(cut: Cut, threshold: float) -> Capacity:
    """About `Capacity.of(cut.law, threshold * cut.limit)`, in floats."""
    spare = spare_square = deficit = deficit_square = 0.0
    for value, chance in cut.atoms:
        excess = value / threshold - 1
        if excess > 0:
            spare += chance * excess
            spare_square += chance * excess**2
        else:
            deficit -= chance * excess
            deficit_square += chance * excess**2
    most_spare = cut.atoms[-1][0] / threshold - 1
    moments: list[Term] = [spare, spare_square, most_spare, deficit, deficit_square]
    return Capacity(*moments)


def convolved_ceiling(law: Distribution) -> Fraction:
    """No bound of `convolved` is above this multiple of C(n,4)."""
    n, limit = CONVOLVED_ORDERS[-1], max((cut.limit for cut in cuts(law)), default=0)
    return limit**2 * crossings_left(n, Fraction(0)) / comb(n, 4)


@lru_cache(maxsize=1024)
def convolved(n: int, law: Distribution) -> Derivation | None:
    """For one of `CONVOLVED_ORDERS`."""
    plans = [(_best_plan(n, cut), cut) for cut in cuts(law)]
    plans = [(plan, cut) for plan, cut in plans if plan.promise > 0]
    if not plans:
        return None
    plan, cut = max(plans, key=lambda pair: Fraction(pair[0].promise) * pair[1].limit ** 2)
    found = derive(
        expected_detours,
        Subject(Complete(n), cut.law),
        threshold=rounded(Fraction(plan.threshold) * cut.limit, 4, up=False),
        level=rounded(Fraction(plan.level), 4, up=False),
        # The lattice's step is then about half the mean of a term.
        points=32 + ceil(3 * n / 2),
    )
    return from_lighter(found, law) if found.lower else None


class Plan(NamedTuple):
    promise: float
    threshold: float
    level: float


def _best_plan(n: int, cut: Cut) -> Plan:
    return _plan(n, cut, peak(lambda t: _plan(n, cut, t).promise, 0, 1, _STEPS))


def _plan(n: int, cut: Cut, threshold: float) -> Plan:
    """The best level and about what it gives, taking N and Y to have gamma laws."""
    spare, spare_square, _, deficit, deficit_square = map(float, float_capacity(cut, threshold))
    heavy = sum(chance for value, chance in cut.atoms if value > threshold)
    supply, demand = spare**2, 2 * deficit * spare
    if supply * WIDEST_RATIO < 1:
        return Plan(0, threshold, 0)
    supply_variance = (spare_square**2 - supply**2) / (n - 2)
    demand_variance = (2 * deficit_square * spare_square - demand**2) / (n - 2)
    # Where few edges are heavy, a gamma law is no guide.
    stranded = (1 - min(heavy, 1) ** 2) ** (n - 2)

    def left_out(level: float) -> float:
        short = max(_shortfall(supply, supply_variance, level), stranded * level)
        over = demand - level + _shortfall(demand, demand_variance, level)
        return (deficit * short + spare * max(over, 0)) / level

    level = peak(lambda level: -left_out(level), 0, 2 * supply, _STEPS)
    pairs, lost = comb(n, 2), min(left_out(level), deficit)
    at_vertices = pairs * (deficit - lost) * (n - 3) / 2 + n**3 * deficit**2 / 8
    kept = max(comb(n // 2, 2) - pairs * lost, 0) ** 2 - at_vertices
    return Plan(threshold**2 * max(kept, 0), threshold, level)


def _shortfall(mean: float, variance: float, level: float) -> float:
    """About E(level - X)⁺ for a gamma law, whose cube root is nearly normal."""
    if variance <= 0 or mean * WIDEST_RATIO < level:
        return max(level - mean, 0)
    ninth = variance / mean**2 / 9
    z = ((level / mean) ** (1 / 3) - 1 + ninth) / sqrt(ninth)
    density = exp(-z * z / 2) / 2.5066 * (level / mean) ** (1 / 3) / (3 * level * sqrt(ninth))
    return float((level - mean) * erfc(-z / sqrt(2)) / 2 + variance / mean * level * density)


@lru_cache(maxsize=512)
def by_tail_bounds(n: int, law: Distribution) -> Derivation | None:
    """The best of a fixed list of parameters; with each, the bound over C(n,4) grows with n."""
    finite, scores = law_below(law, CELLS), {}
    odd = n - 1 + n % 2
    with localcontext(STEERING):
        terms, whole = steering(n - 2), steering(crossings_left(n, Fraction(0)))
        loss = steering(Fraction(comb(odd, 2), comb(odd // 2, 2)))
        for choice, deficit, tails in _tails(finite):
            lost = sum(factor * (-terms * rate).exp() for factor, rate in tails) / terms
            if loss * lost < 1:
                at_vertices = deficit * (deficit + 2) * terms**3 / 8
                kept = whole * (1 - loss * lost) ** 2 - at_vertices
                scores[choice.threshold, choice.level] = steering(choice.threshold) ** 2 * kept
    if max(scores.values(), default=0) <= 0:
        return None
    threshold, level = max(scores, key=scores.__getitem__)
    subject = Subject(Complete(n), finite)
    found = derive(expected_detours, subject, threshold=threshold, level=level, points=0)
    return from_lighter(found, law) if found.lower else None


@lru_cache(maxsize=32)
def _tails(law: Finite) -> list[tuple[Choice, Decimal, list[tuple[Decimal, Decimal]]]]:
    """For each choice δ, and the terms of ε, each as factor·exp(-(n-2)·rate)/(n-2)."""
    found = []
    with localcontext(STEERING):
        for choice in choices(law):
            capacity, level = choice.capacity, choice.level
            weighed_gaps = (
                capacity.deficit * (capacity.supply / level - 1),
                capacity.spare * (1 - capacity.demand / level),
            )
            tails = [
                (steering(gap) / (2 * rate * Decimal(1).exp()), rate)
                for gap, rate in zip(weighed_gaps, choice.rates, strict=True)
            ]
            found.append((choice, steering(capacity.deficit), tails))
    return found
