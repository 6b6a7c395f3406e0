"""The sums over orbits as the checker's oracle, and what they cost. The sum trusts this file."""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import lru_cache

import numpy as np

from bounds.drawings.search import find_drawing
from bounds.model.errors import LimitError
from bounds.model.facts import Subject
from bounds.model.graphs import Graph, OfSize, listed
from bounds.model.laws import Finite
from bounds.small import MAX_SECONDS
from bounds.small.solver import whole_multiples
from bounds.small.sums.symmetry import EdgeGroup
from bounds.theorems.orbit_sum import MAX_SUMMED_SIZE, Census, census_moment
from bounds.theorems.polynomials import Polynomial, colour_counts
from bounds.weightings.group import MOST_SYMMETRIES
from bounds.weightings.lattice import symmetries

Progress = Callable[[int, int], None] | None

MAX_ORBITS = 2_000_000
MAX_ATOM_DIGITS = 100

# Fitted to K8, K9, K4,4 and Petersen. A packing costs more with each crossing of its graph.
_SECONDS_TO_INHERIT = 4e-5
_SECONDS_TO_DRAW = 3e-4
_SECONDS_TO_PACK = 3e-3
_GROWTH = 1.3
_MOST_SHARE_PACKED = 1 / 6
_REMEMBERED = 16

_censuses: dict[tuple[Graph, tuple[int, ...]], Census] = {}


def compute(subject: Subject, progress: Progress = None) -> Fraction:
    return moment_of(*_problem(subject), progress=progress)


def seconds_for(subject: Subject) -> float:
    """A rough and repeatable estimate of the work in `compute`, on one core."""
    graph, law = _problem(subject)
    return _seconds(graph, tuple(whole_multiples(list(law.values))[0]))


def polynomial_of(subject: Subject) -> Polynomial:
    """The sum for the subject's atoms with any chances. It only steers the search."""
    graph, law = _problem(subject)
    atoms = tuple(whole_multiples(list(law.values))[0])
    totals = dict.fromkeys(colour_counts(graph.m, len(atoms)), 0)
    for (counts, value), number in census_of(graph, atoms, 1, None).items():
        totals[counts] += number * value
    return Polynomial(graph.m, atoms, tuple(totals.values()))


def moment_of(
    graph: Graph, law: Finite, moment: int = 1, jobs: int = 1, progress: Progress = None
) -> Fraction:
    atoms, unit = whole_multiples(list(law.values))
    census = census_of(graph, tuple(atoms), jobs, progress)
    return unit ** (2 * moment) * census_moment(census, [p for _, p in law.atoms], moment)


def census_of(graph: Graph, atoms: tuple[int, ...], jobs: int, progress: Progress) -> Census:
    """Laws whose atoms have the same ratios share one census."""
    if (census := _censuses.get((graph, atoms))) is None:
        if _seconds(graph, atoms) > MAX_SECONDS:
            raise LimitError(_too_large(graph, atoms))
        from bounds.weightings.census import take_census

        orbits = _orbits(graph, len(atoms))
        report = (lambda done: progress(done, orbits)) if progress else None
        census = take_census(graph, atoms, jobs, report)
        if progress:
            progress(orbits, orbits)
        if len(_censuses) >= _REMEMBERED:
            _censuses.clear()
        _censuses[graph, atoms] = census
    return census


def _problem(subject: Subject) -> tuple[Graph, Finite]:
    assert isinstance(subject.law, Finite)
    assert not isinstance(subject.graph, OfSize)
    return listed(subject.graph), subject.law


@lru_cache(maxsize=256)
def _seconds(graph: Graph, atoms: tuple[int, ...]) -> float:
    if _orbits(graph, len(atoms)) > MAX_ORBITS or atoms[-1] >= 10**MAX_ATOM_DIGITS:
        return math.inf
    drawing = find_drawing(graph, effort=1).drawing
    crossings = len(drawing.crossings) if drawing else graph.m
    if atoms[0]:
        share = min(_MOST_SHARE_PACKED, 3 * (crossings / graph.m) ** 2)
        each = share * _SECONDS_TO_PACK * _GROWTH**crossings
    else:
        kept = 1 - 1 / len(atoms)
        each = _SECONDS_TO_DRAW * _GROWTH ** (crossings * kept**3)
    # With more atoms, more of the weightings inherit their value.
    each = _SECONDS_TO_INHERIT + each / (len(atoms) - 1) ** 2
    return _orbits(graph, len(atoms)) * each + _SECONDS_TO_PACK * _GROWTH**crossings


@lru_cache(maxsize=256)
def _orbits(graph: Graph, colours: int) -> int:
    """Their number; or past MAX_ORBITS, perhaps a smaller one that is quicker to find."""
    weightings: int = colours**graph.m
    if max(graph.n, graph.m) > MAX_SUMMED_SIZE or weightings > MAX_ORBITS * MOST_SYMMETRIES:
        return max(weightings // MOST_SYMMETRIES, MAX_ORBITS + 1)
    _, edges = symmetries(graph)
    if weightings > MAX_ORBITS * len(edges):
        return -(-weightings // len(edges))
    return EdgeGroup(np.arange(graph.m), edges).orbit_count(colours)


def _too_large(graph: Graph, atoms: tuple[int, ...]) -> str:
    orbits = _orbits(graph, len(atoms))
    size = f"the sum has {len(atoms)}^{graph.m} weightings"
    if orbits > MAX_ORBITS:
        return f"{size}, with at least {orbits:,} to solve: past the limit of {MAX_ORBITS:,}"
    if atoms[-1] >= 10**MAX_ATOM_DIGITS:
        return f"the ratios of the atoms are past the limit of {MAX_ATOM_DIGITS} digits"
    return (
        f"{size} in {orbits:,} orbits and would take about {_seconds(graph, atoms) / 3600:,.0f} "
        f"CPU hours: past the limit of {MAX_SECONDS // 3600}"
    )
