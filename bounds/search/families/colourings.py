"""Upper bounds on K8 and a little beyond, from a drawing for each colouring."""

import warnings
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache, partial
from itertools import combinations, pairwise
from math import log

from bounds.colourings.effort import estimated_seconds
from bounds.colourings.laws import CUTS, uniform_cells
from bounds.model.errors import BoundsWarning
from bounds.model.facts import Subject
from bounds.model.graphs import Complete
from bounds.model.laws import Distribution, Finite
from bounds.model.numbers import rounded
from bounds.search.derivation import Derivation, Options, attempt, derive
from bounds.search.families.cells import Cuts, grid, is_tuned, law_above
from bounds.search.families.enclosures import fitted_upper, scaled_upper
from bounds.theorems.colourings import ORDERS, colourings
from bounds.theorems.concavity import concave_upper
from bounds.theorems.extra_vertex import extra_vertex, surcharged
from bounds.theorems.known_values import known_value

# Beyond, `extra-vertex` gains little on one drawing, and has no known cr(K_n) to use.
LAST_ORDER = max(CUTS)
# `cells` may cost this long for each graph, on one core.
MAX_SECONDS = 300
_CANDIDATE_CUTS = 18
_DIGITS = 6
_EXTRA_VERTEX_CELLS = 16


def colouring_uppers(subject: Subject, options: Options) -> list[Derivation]:
    """What follows from the shipped values, and a computed bound if cells are asked for."""
    graph, law = subject.graph, subject.law
    if not isinstance(graph, Complete) or graph.n not in CUTS:
        return []
    if not subject.independent or subject.constant or law.mean is None:
        return []
    if options.only or options.excludes("colourings"):
        return []
    shipped = partial(_drawn, partial(derive, colourings))
    found = [attempt(scaled_upper, subject, cells, (), shipped) for cells in uniform_cells(graph.n)]
    if isinstance(law, Finite):
        found.append(attempt(derive, colourings, subject))
    if not is_tuned(law):
        found.append(attempt(_fitted, subject))
    if options.cells and graph.n in ORDERS:
        found.append(attempt(_computed, subject, options.cells, options))
    return [derivation.shortened() for derivation in found if derivation]


def _drawn(bound: Callable[[Subject], Derivation | None], subject: Subject) -> Derivation | None:
    """`bound` itself, or past its reach that on a smaller graph with extra vertices."""
    n, law = subject.graph.n, subject.law
    if n in ORDERS or not isinstance(law, Finite):
        return bound(subject)
    smaller = _drawn(bound, Subject(Complete(n - 1), surcharged(law, n - 1)))
    crossings = derive(known_value, Subject(Complete(n - 1)))
    return derive(extra_vertex, subject, smaller, crossings)


def _fitted(subject: Subject) -> Derivation | None:
    fit = partial(fitted_upper, colourings)
    if subject.graph.n in ORDERS:
        return fit(subject)
    heavier, cuts = law_above(subject.law, _EXTRA_VERTEX_CELLS)
    found = _drawn(fit, Subject(subject.graph, heavier))
    if heavier == subject.law:
        return found
    return derive(concave_upper, subject, found, scale=Fraction(1), cuts=cuts)


def _computed(subject: Subject, asked: int, options: Options) -> Derivation | None:
    n, law = subject.graph.n, subject.law
    wanted = min(asked, len(law.atoms)) if isinstance(law, Finite) else asked
    if wanted < 2 or options.excludes("concavity"):
        return None
    cells = 2
    while cells < wanted and estimated_seconds(n, cells + 1) <= MAX_SECONDS:
        cells += 1
    if cells < wanted:
        warnings.warn(
            f"the upper bound on K{n} uses {cells} cells, not {asked}: "
            f"more would pass the limit of {MAX_SECONDS // 60} CPU minutes",
            BoundsWarning,
            stacklevel=2,
        )
    shipped_cells = max(len(heavier.atoms) for heavier in uniform_cells(n))
    if is_tuned(law) and shipped_cells >= cells:
        return None
    computed = partial(derive, colourings, oracle=options.solver)
    if isinstance(law, Finite) and len(law.atoms) == cells:
        return computed(subject)
    heavier, cuts = _cell_means(law, cells)
    return scaled_upper(subject, heavier, cuts, computed) if len(heavier.atoms) > 1 else None


@lru_cache(maxsize=64)
def _cell_means(law: Distribution, cells: int) -> tuple[Finite, Cuts]:
    """About each cell's weight moved to its mean, and the cuts that keep most of the spread."""
    mean = law.mean or Fraction(0)
    tails = {cut: _tail(law, cut, mean) for cut in grid(law, _CANDIDATE_CUTS) if cut}
    inner = [cut for cut, (chance, _) in tails.items() if 0 < chance < 1]

    def parts(cuts: Cuts) -> list[tuple[Fraction, Fraction]]:
        ends = (Fraction(1), mean), *(tails[cut] for cut in cuts), (Fraction(0), Fraction(0))
        return [(p - q, max(a - b, Fraction(0))) for (p, a), (q, b) in pairwise(ends) if p != q]

    best = max(
        combinations(inner, min(cells - 1, len(inner))),
        key=lambda cuts: sum(_spread(p, share / mean) for p, share in parts(cuts)),
    )
    return Finite.of((rounded(share / p, _DIGITS, up=True), p) for p, share in parts(best)), best


def _tail(law: Distribution, cut: Fraction, mean: Fraction) -> tuple[Fraction, Fraction]:
    """The chance of the weights from a cut on, and what they add to the mean."""
    chance = law.survival(cut).upper
    share = mean - law.truncated_mean(cut).lower + cut * chance
    if chance.denominator >= 10**_DIGITS:
        chance = rounded(chance, _DIGITS, up=True)
    return chance, share


def _spread(chance: Fraction, share: Fraction) -> float:
    """A cell's term of E w·log w. Like cr, this is more sensitive among the light weights."""
    if not share:
        return 0.0
    ratio = share / chance
    return float(share) * (log(ratio.numerator) - log(ratio.denominator))
