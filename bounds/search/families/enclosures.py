"""Exact values and enclosures for random weights on at most 7 vertices."""

from collections.abc import Callable, Iterator
from fractions import Fraction
from functools import partial
from itertools import count, pairwise

from bounds.model.errors import InputError
from bounds.model.facts import Subject
from bounds.model.graphs import Complete
from bounds.model.laws import Finite
from bounds.search.derivation import Derivation, Options, attempt, derive, short_chance
from bounds.search.families.cells import (
    FINE_CELLS,
    Cuts,
    cell_means,
    cut_choices,
    grid,
    grids,
    is_tuned,
    largest_scale,
    law_at,
    least_scale,
    snapped,
)
from bounds.search.families.tuning import kept_share, quantile, typical
from bounds.small import MAX_SECONDS
from bounds.small.oracle import seconds_for
from bounds.theorems.catalogue import catalogue, shipped
from bounds.theorems.concavity import concave_lower, concave_upper
from bounds.theorems.finite_law import finite_law
from bounds.theorems.kuratowski import KURATOWSKI_GRAPHS
from bounds.theorems.order_cones import order_cones
from bounds.theorems.polynomials import FREE_ATOMS, polynomials
from bounds.theorems.rule import Rule
from bounds.theorems.truncated_mean import truncated_mean

_CAPS = 16
# Unless cells are asked for, an enclosure may take about this long.
_BUDGET_SECONDS = 2

_ONE = Fraction(1)


def closed_value(subject: Subject) -> Derivation | None:
    """The exact value for K5 or K3,3, where the core can compute it."""
    return attempt(derive, finite_law if isinstance(subject.law, Finite) else order_cones, subject)


def enclosures(subject: Subject, options: Options, *, compute: bool) -> list[Derivation]:
    """Lower and upper bounds. Cells that are asked for add to those found without them.

    The solver runs for such cells, and with `compute` on a graph for which nothing ships.
    """
    if not subject.independent:
        return []
    graph = subject.graph
    found: list[Derivation | None] = []
    if graph in KURATOWSKI_GRAPHS:
        if exact := closed_value(subject):
            return [exact]
        for cells in sorted({FINE_CELLS, options.cells or FINE_CELLS}):
            found += _by_cells(subject, cells, cells, options)
    elif not options.only and not options.excludes("catalogue"):
        # First, as it may be refused.
        asked = _asked_for(subject, options.cells, options) if options.cells else []
        if isinstance(graph, Complete) and graph in FREE_ATOMS:
            found += _from_shipped(subject, graph, options)
        elif compute:
            found += _within_budget(subject, options)
        found += asked
    return [derivation.shortened() for derivation in found if derivation]


def scaled_upper(
    subject: Subject, heavier: Finite, cuts: Cuts, bound: Callable[[Subject], Derivation | None]
) -> Derivation | None:
    """The bound for `heavier`, scaled until that law lies above the subject's."""
    fit = least_scale(subject.law, heavier, cuts)
    if fit is None:
        return None
    premise = bound(Subject(subject.graph, heavier))
    return derive(concave_upper, subject, premise, scale=fit[0], cuts=fit[1])


def fitted_upper(rule: Rule, subject: Subject) -> Derivation | None:
    """From the best of the polynomials that ship for this rule and this complete graph."""
    from bounds.search.families.fitting import fitted_above

    graph = Complete(subject.graph.n)
    fit = fitted_above(subject.law, polynomials(graph), every_atom=graph not in FREE_ATOMS)
    return fit and scaled_upper(subject, *fit, partial(derive, rule))


def by_caps(rule: Rule, subject: Subject) -> Iterator[Derivation]:
    """Lower bounds, from a rule that gives the exact value for weights 0 and 1."""
    law = subject.law
    for cap in filter(None, grid(law, _CAPS)):
        zero_one = Finite.bernoulli(short_chance(kept_share(law, cap)))
        if value := attempt(derive, rule, Subject(subject.graph, zero_one)):
            yield derive(truncated_mean, subject, value, cap=cap).shortened()


def _value(subject: Subject, options: Options) -> Derivation:
    if subject.graph in KURATOWSKI_GRAPHS:
        return derive(finite_law, subject)
    return derive(catalogue, subject, oracle=options.solver)


def _for_solver(subject: Subject, law: Finite, *, up: bool) -> tuple[Finite, list[Fraction]]:
    """The law to solve for, and where each atom of `law` went."""
    values = list(law.values) if subject.graph in KURATOWSKI_GRAPHS else snapped(law, up=up)
    return Finite.of(zip(values, (chance for _, chance in law.atoms), strict=True)), values


def _by_cells(
    subject: Subject, below: int, above: int, options: Options
) -> list[Derivation | None]:
    return [
        *(attempt(_below, subject, ends, options) for ends in grids(subject.law, below)),
        *(attempt(_above, subject, cuts, options) for cuts in cut_choices(subject.law, above)),
    ]


def _below(subject: Subject, ends: Cuts, options: Options) -> Derivation:
    lighter, _ = _for_solver(subject, law_at(subject.law, ends), up=False)
    value = _value(Subject(subject.graph, lighter), options)
    return derive(concave_lower, subject, value, scale=_ONE)


def _above(subject: Subject, cuts: Cuts, options: Options) -> Derivation:
    exact, cuts = cell_means(subject.law, cuts)
    heavier, values = _for_solver(subject, exact, up=True)
    cuts = tuple(
        cut for cut, (low, high) in zip(cuts, pairwise(values), strict=False) if low < high
    )
    value = _value(Subject(subject.graph, heavier), options)
    return derive(concave_upper, subject, value, scale=_ONE, cuts=cuts)


def _affordable(subject: Subject, atoms: int, seconds: float) -> bool:
    sample = Finite.of((value + 1, Fraction(1, atoms)) for value in range(atoms))
    return seconds_for(Subject(subject.graph, sample)) <= seconds


def _has_few_atoms(subject: Subject, atoms: int) -> bool:
    return isinstance(subject.law, Finite) and len(subject.law.atoms) <= atoms


def _within_budget(subject: Subject, options: Options) -> list[Derivation | None]:
    atoms = max((k for k in range(2, 9) if _affordable(subject, k, _BUDGET_SECONDS)), default=2)
    # Long atoms can cost far more than their number suggests.
    if _has_few_atoms(subject, atoms) and seconds_for(subject) <= 2 * _BUDGET_SECONDS:
        return [attempt(_value, subject, options)]
    return _by_cells(subject, atoms - 1, atoms, options)


def _asked_for(subject: Subject, cells: int, options: Options) -> list[Derivation | None]:
    if _has_few_atoms(subject, cells + 1):
        return [attempt(_value, subject, options)]
    if not _affordable(subject, cells + 1, MAX_SECONDS):
        most = next(k for k in count(1) if not _affordable(subject, k + 2, MAX_SECONDS))
        raise InputError(
            f"--cells {cells} is past the limit of {most} for {subject.graph}, on which "
            f"the bounds rest: the sum would take over {MAX_SECONDS // 3600} CPU hours"
        )
    return _by_cells(subject, cells, cells, options)


def _from_shipped(
    subject: Subject, graph: Complete, options: Options
) -> Iterator[Derivation | None]:
    law = subject.law
    if exact := attempt(derive, catalogue, subject):
        yield exact
        return
    # Tuned cells are far ahead of any cap.
    if not is_tuned(law) or options.excludes("concavity"):
        yield from by_caps(catalogue, subject)
    yield from _from_uniform_cells(subject)
    if is_tuned(law) or not typical(law):
        return
    from bounds.search.families.fitting import fitted_below

    yield from _by_cells(subject, FREE_ATOMS[graph] - 1, FREE_ATOMS[graph], options)
    yield attempt(fitted_upper, catalogue, subject)
    if lighter := fitted_below(law, polynomials(graph)):
        value = attempt(derive, catalogue, Subject(graph, lighter))
        yield attempt(derive, concave_lower, subject, value, scale=_ONE)


def _from_uniform_cells(subject: Subject) -> Iterator[Derivation | None]:
    law = subject.law
    expectations, _ = shipped()
    for known in expectations:
        if known.graph != subject.graph or not isinstance(known.law, Finite):
            continue
        value = derive(catalogue, known)
        if not known.law.values[0] and (scale := largest_scale(known.law, law)):
            yield derive(concave_lower, subject, value, scale=scale)
        if is_tuned(law):
            below = (1 - known.law.survival(atom).lower for atom in known.law.values[1:])
            cuts = tuple(quantile(law, share) for share in below)
            yield attempt(derive, concave_upper, subject, value, scale=law.maximum, cuts=cuts)
