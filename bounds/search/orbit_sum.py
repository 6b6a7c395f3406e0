"""Bounds on a small graph from exact sums for finite laws below and above the given one."""

import warnings
from collections.abc import Iterator
from fractions import Fraction
from functools import partial
from itertools import pairwise

from bounds.limits import DEFAULT_WORK
from bounds.model.errors import BoundsWarning, HypothesisError
from bounds.model.facts import Subject
from bounds.model.graphs import Bipartite, Graph, listed
from bounds.model.laws import Distribution, Finite
from bounds.search.derivation import Derivation, Options, attempt, derive
from bounds.search.families.cells import cell_means
from bounds.search.families.enclosures import scaled_upper
from bounds.search.families.tuning import quantile, typical
from bounds.search.oracles import seconds_for
from bounds.small import MAX_SECONDS
from bounds.theorems.catalogue import MAX_CATALOGUE_ORDER
from bounds.theorems.concavity import concave_lower
from bounds.theorems.orbit_sum import MAX_SUMMED_SIZE, Summed, lemmas_behind, orbit_sum

# Light edges matter most, so cut i of k lies at the share (i/k)^skew. The best skew comes first.
_SKEWS = (1.35, 1.8, 1.0)
# Whole atoms have this many units in their least gap. Smaller numbers are quicker to solve for.
_UNITS = 3
_MOST_UNITS = 10**6
_LEAST_SECONDS = 0.05  # no sum is quicker, and to estimate one takes about as long


def orbit_sums(subject: Subject, graph: Bipartite | Graph, options: Options) -> list[Derivation]:
    """Lower and upper bounds. Cells that are asked for add to those found without them."""
    if subject.constant or not subject.independent or not typical(subject.law) or options.only:
        return []
    if graph.n <= MAX_CATALOGUE_ORDER or graph.m > MAX_SUMMED_SIZE:
        return []
    names = ("orbit-sum", *(lemma.name for lemma in lemmas_behind(listed(graph))))
    if any(map(options.excludes, names)):
        return []
    found: list[Derivation] = []
    budgets = [(2, options.packing_work or DEFAULT_WORK)]
    budgets += ((cells, MAX_SECONDS) for cells in range(2, (options.cells or 1) + 1))
    with options.clock.interruptible():
        for cells, seconds in budgets:
            before = len(found)
            found += filter(None, _by_sums(subject, cells, seconds, options))
            if any(each.lower == each.upper for each in found):
                break
            if len(found) == before and seconds == MAX_SECONDS:
                if cells > 2:
                    message = f"{cells} cells are past the limit of work or time for {graph}"
                    warnings.warn(f"{message}; {cells - 1} were used", BoundsWarning, stacklevel=2)
                break
    return [each.shortened() for each in found]


def _by_sums(
    subject: Subject, cells: int, seconds: float, options: Options
) -> Iterator[Derivation | None]:
    """From sums with an atom for each cell, which take about so long in all."""
    graph = subject.graph
    law = subject.law
    value = partial(derive, orbit_sum, oracle=options.solver)
    seconds = min(seconds, options.clock.left())
    if seconds < _LEAST_SECONDS:
        return
    from bounds.search.families.fitting import fitted_above, fitted_below
    from bounds.weightings.oracle import polynomial_of

    if isinstance(law, Finite):
        most = seconds if len(law.atoms) <= cells else min(seconds, DEFAULT_WORK)
        if seconds_for(Summed(graph, law)) <= most and (exact := attempt(value, subject)):
            yield exact
            return
    for atoms in dict.fromkeys(_whole_atoms(law, cells)):
        even = Summed(graph, Finite.of((atom, Fraction(1, len(atoms))) for atom in atoms))
        if len(atoms) < 2 or seconds_for(even) > seconds or not attempt(value, even):
            continue
        seconds -= seconds_for(even)
        polynomials = [polynomial_of(even)]
        if lighter := fitted_below(law, polynomials):
            premise = attempt(value, Subject(graph, lighter))
            yield attempt(derive, concave_lower, subject, premise, scale=Fraction(1))
        if fit := fitted_above(law, polynomials, every_atom=True):
            yield attempt(scaled_upper, subject, *fit, value)


def _whole_atoms(law: Distribution, cells: int) -> Iterator[tuple[int, ...]]:
    """Atoms from 0, for a lower bound; then some in the ratios of the cells' means, for both."""
    yield tuple(round(2 * i ** _SKEWS[0]) for i in range(cells))
    zero = law.atoms[0][1] if isinstance(law, Finite) and not law.values[0] else 0
    for skew in _SKEWS if cells == 2 else _SKEWS[:1]:
        shares = (Fraction((i / cells) ** skew).limit_denominator(100) for i in range(1, cells))
        cuts = sorted({quantile(law, zero + (1 - zero) * share) for share in shares} - {0})
        try:
            means = cell_means(law, tuple(cuts))[0].values
        except HypothesisError:
            continue
        gap = min(high - low for low, high in pairwise((Fraction(0), *means)) if low < high)
        unit = max(gap / _UNITS, means[-1] / _MOST_UNITS)
        yield tuple(sorted({round(mean / unit) for mean in means}))
