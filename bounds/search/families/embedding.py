"""Parameters for the rule `embedding`, which unlike detours does without the preprints."""

from decimal import Decimal, localcontext
from fractions import Fraction
from functools import lru_cache
from math import comb
from typing import NamedTuple

from bounds.model.facts import Subject
from bounds.model.graphs import Complete
from bounds.model.laws import Distribution, Finite
from bounds.model.numbers import rounded, rounding, to_decimal
from bounds.search.derivation import SHORT_DIGITS, Derivation, Options, derive
from bounds.search.families.cells import law_below
from bounds.search.families.known_values import known_lower
from bounds.theorems.concavity import concave_lower
from bounds.theorems.embedding import Capacity, crossings_at_vertices, embedding, tail_rates

CELLS = 32
STEERING = rounding(20, up=False)
# Thresholds lie these shares below the limit: finely where small n need them, then by decades.
_GAPS = (
    *(Fraction(i, 40) for i in range(32, 12, -1)),
    *(rounded(Fraction(3, 10) * Fraction(7, 8) ** i, 3, up=False) for i in range(36)),
    *(Fraction(1, 1000 * 3**i) for i in range(8)),
)


class Choice(NamedTuple):
    threshold: Fraction
    level: Fraction
    capacity: Capacity
    rates: tuple[Decimal, ...]


def steering(value: Fraction | int) -> Decimal:
    return to_decimal(value, STEERING)


def highest_threshold(law: Finite) -> Fraction:
    """The threshold at which spare capacity is just twice the deficit.

    It solves 2θ = E w + E min(w, θ), which is linear between atoms.
    """
    below = [
        value for value in law.values if 2 * value <= law.mean + law.truncated_mean(value).lower
    ]
    start = below[-1]
    slope = sum(chance for value, chance in law.atoms if value > start)
    return (law.mean + law.truncated_mean(start).lower - slope * start) / (2 - slope)


@lru_cache(maxsize=32)
def choices(law: Finite) -> list[Choice]:
    """A fixed list: each choice gives a bound over C(n,4) that grows with n, so the best does."""
    found, limit = [], highest_threshold(law)
    for gap in _GAPS if limit else ():
        threshold = rounded(limit * (1 - gap), 8, up=False)
        capacity = Capacity.of(law, threshold)
        room = capacity.supply - capacity.demand
        # Each rate is about quadratic in its margin; share the room so that they come out equal.
        first, second = map(steering, tail_rates(capacity, capacity.demand + room / 2))
        share = STEERING.divide(1, STEERING.add(1, STEERING.divide(second, first).sqrt(STEERING)))
        margin = min(Fraction(share), Fraction(99, 100)) * room
        level = rounded(capacity.demand + margin, 14, up=False)
        if capacity.demand < level < capacity.supply:
            rates = tuple(map(steering, tail_rates(capacity, level)))
            found.append(Choice(threshold, level, capacity, rates))
    return found


@lru_cache(maxsize=512)
def embedded(n: int, law: Distribution, options: Options) -> Derivation | None:
    graph, finite = Complete(n), law_below(law, CELLS)
    plain = known_lower(graph, options)
    scores = {}
    with localcontext(STEERING):
        crossings = steering(plain.lower if plain else 0)
        for choice in choices(finite):
            failure = comb(n, 2) * sum((-(n - 2) * rate).exp() for rate in choice.rates)
            if failure < 1:
                kept = (1 - failure) * crossings - steering(
                    crossings_at_vertices(n, choice.capacity)
                )
                scores[choice.threshold, choice.level] = steering(choice.threshold) ** 2 * kept
    if max(scores.values(), default=0) <= 0:
        return None
    threshold, level = max(scores, key=scores.__getitem__)
    found = derive(embedding, Subject(graph, finite), plain, threshold=threshold, level=level)
    return from_lighter(found, law)


def from_lighter(found: Derivation, law: Distribution) -> Derivation:
    """Shorten a bound on K_n for a finite law, and carry it up to `law`."""
    graph = found.subject.graph
    # Round the density, not the bound, so that rounding cannot make the density fall.
    density = rounded(found.lower / comb(graph.n, 4), SHORT_DIGITS, up=False)
    found = found.weakened(density * comb(graph.n, 4))
    if found.subject.law == law:
        return found
    return derive(concave_lower, Subject(graph, law), found, scale=Fraction(1))
