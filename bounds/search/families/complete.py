"""Bounds on K_n that go beyond the paper.

Each method proves a bound on some K_s and lifts it. Which s it tries does not depend on n, so the
bound over C(n,4) never falls as n grows, and the work does not grow with n. Upper bounds are
carried down from larger graphs, to the same effect.
"""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Sequence
from fractions import Fraction
from functools import cache
from math import comb

from bounds.model.errors import HypothesisError
from bounds.model.facts import Subject
from bounds.model.graphs import Complete
from bounds.model.laws import Distribution
from bounds.model.numbers import rounded
from bounds.search.derivation import Derivation, Options, attempt, derive
from bounds.search.families.colourings import LAST_ORDER, colouring_uppers
from bounds.search.families.detours import (
    CONVOLVED_ORDERS,
    by_tail_bounds,
    convolved,
    convolved_ceiling,
)
from bounds.search.families.embedding import embedded
from bounds.search.families.enclosures import by_caps, enclosures
from bounds.search.families.missing_edges import missing_edges_lower
from bounds.search.families.paper import Method
from bounds.search.families.truncated_mean import carry_out, plan, sample_sizes
from bounds.search.steps import lifted
from bounds.theorems.catalogue import MAX_CATALOGUE_ORDER
from bounds.theorems.orbit_sum import orbit_sum
from bounds.theorems.recurrence import recurrence_down

# The Bernoulli polynomials ship up to here.
_LAST_SUMMED = 9
# On smaller graphs the rule `embedding` pays too much at the vertices.
_LEAST_ROUTED = 20
# Up to here a convolution is well ahead of the exponential bound.
_LEAST_BY_TAILS = 200
# The core bounds no chance below 10^-2000, and the rule multiplies that by C(n,2).
_MOST_ROUTED = 10**900


class _Ladder:
    """The best bound over C(s,4) among the sizes s ≤ n. A size is tried when it is reached."""

    def __init__(self, sizes: Sequence[int], build: Callable[[int], Derivation | None]) -> None:
        self._sizes, self._build = sizes, build
        self._best: dict[int, Derivation | None] = {0: None}

    def up_to(self, n: int) -> Derivation | None:
        reached = bisect_right(self._sizes, n)
        for index in range(len(self._best) - 1, reached):
            self._best[index + 1] = _densest([self._best[index], self._build(self._sizes[index])])
        return self._best[reached]


def _density(found: Derivation) -> Fraction:
    return found.lower / comb(found.subject.graph.n, 4)


def _upper_density(found: Derivation) -> Fraction:
    return (found.upper or Fraction(0)) / comb(found.subject.graph.n, 4)


def _densest(candidates: Iterable[Derivation | None]) -> Derivation | None:
    return max((found for found in candidates if found and found.lower), key=_density, default=None)


def _size_for(n: int) -> int:
    return int(rounded(Fraction(min(n, _MOST_ROUTED)), 2, up=False))


class CompleteSearch:
    """Holds what is shared between the values of n, for one law."""

    def __init__(self, law: Distribution, dependent: bool, options: Options) -> None:
        def subject(n: int) -> Subject:
            return Subject(Complete(n), law, dependent)

        def by_line(n: int) -> Derivation | None:
            found = carry_out(subject(n), plan(law, Complete(n), options), Complete(n))
            return options.strongest([found and found.shortened()])

        self._law = law
        self._options = options
        self._subject = subject
        self._own_upper = cache(self._direct_upper)
        self.enclosures = cache(self._enclosures)
        self._enclosed = _Ladder(
            range(5, _LAST_SUMMED + 1), lambda n: options.strongest(self.enclosures(n))
        )
        self._lines = _Ladder(sample_sizes(law), by_line)
        self._missing = cache(lambda n: options.strongest([missing_edges_lower(subject(n))]))
        self._convolved = _Ladder(CONVOLVED_ORDERS, lambda n: convolved(n, law))
        self._by_tails = cache(self._routed_by_tails)
        self.methods: dict[str, Method] = {
            "enclosure": lambda s: lifted(s, self._enclosed.up_to(s.graph.n)),
            "truncated-mean": self._by_truncated_mean,
            "embedding": self._by_embedding,
        }

    def upper(self, n: int) -> Derivation | None:
        """The best upper bound on K_n from the small graphs that hold it."""
        if not 5 <= n <= LAST_ORDER:
            return None
        found = filter(None, map(self._own_upper, range(n, LAST_ORDER + 1)))
        best = min(found, key=_upper_density, default=None)
        if best is None or best.subject.graph.n == n:
            return best
        return derive(recurrence_down, self._subject(n), best)

    def _direct_upper(self, n: int) -> Derivation | None:
        drawn = colouring_uppers(self._subject(n), self._options)
        return self._options.tightest([*self.enclosures(n), *drawn])

    def _enclosures(self, n: int) -> list[Derivation]:
        subject = self._subject(n)
        if n <= MAX_CATALOGUE_ORDER:
            return enclosures(subject, self._options, compute=False)
        if n > _LAST_SUMMED or self._options.only or not subject.independent:
            return []
        exact = attempt(derive, orbit_sum, subject)
        return [exact] if exact else list(by_caps(orbit_sum, subject))

    def _by_truncated_mean(self, subject: Subject) -> Derivation | None:
        n = subject.graph.n
        return lifted(subject, _densest([self._lines.up_to(n), self._missing(_size_for(n))]))

    def _by_embedding(self, subject: Subject) -> Derivation | None:
        if not subject.independent:
            raise HypothesisError("needs independent weights")
        n = subject.graph.n
        found, settled = self._by_tails(_size_for(n))
        if not settled:
            found = [*found, self._convolved.up_to(n)]
        # One that is not allowed still tells the caller why there is no bound.
        best = _densest(map(self._options.allowed, found)) or _densest(found)
        if best is None:
            raise HypothesisError("needs more vertices")
        return lifted(subject, best)

    def _routed_by_tails(self, n: int) -> tuple[list[Derivation | None], bool]:
        """The bounds in closed form, and whether a convolution can add nothing to them."""
        if n < _LEAST_ROUTED:
            return [], False
        detoured = by_tail_bounds(n, self._law) if n > _LEAST_BY_TAILS else None
        if detoured and self._options.allows(detoured):
            # Both rules try the same parameters, and with each `embedding` gives less.
            return [detoured], _density(detoured) >= convolved_ceiling(self._law)
        return [detoured, embedded(n, self._law, self._options)], detoured is not None
