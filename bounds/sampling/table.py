"""Samples some rows of a table within a time limit. See docs/proofs/sampling.md."""

import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial
from math import inf, sqrt
from typing import NamedTuple

import numpy as np

from bounds.graphs.cores import Core, nonplanar_cores
from bounds.machine import usable_cores
from bounds.model.graphs import Bipartite, Complete, listed
from bounds.parallel.threads import in_background
from bounds.rows import Family
from bounds.sampling.gathering import Request, gather
from bounds.sampling.laws.edges import chance_kept, has_zeros
from bounds.sampling.laws.floats import Law
from bounds.sampling.laws.inexact import Floats
from bounds.sampling.one_sided.pricing import is_exact, nominal_cost, price
from bounds.sampling.shares import Shares
from bounds.sampling.streams import generator
from bounds.sampling.two_sided.blocks import Certified
from bounds.sampling.two_sided.estimate import TWO_SIDED_EFFORT, summary
from bounds.sampling.two_sided.sampler import HEADROOM, LOWER, UPPER, Brackets
from bounds.sampling.two_sided.solvers import both_sides, drawing_only
from bounds.sampling.two_sided.tally import Tally
from bounds.search.families.tuning import spread
from bounds.theorems.catalogue import MAX_CATALOGUE_ORDER
from bounds.theorems.sampling import disjoint_pairs
from bounds.theorems.upper_bounds import standard_crossings

CONFIDENCE = 0.99
# Each sampled size gets at least this long. In t seconds, samples may have 40·√t edges.
_SECONDS_FOR_A_SIZE, _EDGES_IN_A_SECOND = 3, 40
_MOST_SIZES, _LARGEST_SIZE = 24, 2_000
_MOST_EDGES = 2_000  # well within the limits of the drawing heuristic
_CERTIFYING_SHARE = 3
# A row whose certified bounds are this close has little to gain.
_SHARP = Fraction(21, 20)
# In the nanoseconds of `nominal_cost`.
_CHUNK_COST, _LARGEST_CHUNK = 20 * 10**6, 32


class _Run(NamedTuple):
    """`certifying`: each sample gets a certified lower bound. `share` is of the time."""

    n: int
    certifying: bool
    share: float


def sample_shares(
    family: Family,
    law: Law,
    orders: Iterable[int],
    ratio: Callable[[int], Fraction | float],
    seconds: float,
    progress: Callable[[float, float], object] | None,
) -> Shares:
    """`ratio` tells how far apart a row's certified bounds are."""
    runs = _runs(family, _sizes(family, law, orders, ratio, seconds))
    shares = Shares(family, [], [], CONFIDENCE)
    confidence = 1 - (1 - CONFIDENCE) / max(len(runs), 1)
    spent = 0.0
    for place, run in enumerate(runs):
        graph = family.member(run.n)
        brackets, sampler = in_background(partial(_prepared, graph, law, run.certifying))
        allowed = (seconds - spent) * run.share / sum(later.share for later in runs[place:])
        if allowed <= 0:
            break
        began = time.monotonic()

        def report(_done: int, _total: int, start: float = began - spent) -> None:
            if progress:
                progress(min(time.monotonic() - start, seconds), seconds)

        request = Request(seconds=Fraction(allowed), workers=usable_cores(), progress=report)
        goal = request.goal(0, Fraction(1), None)
        tally, interrupted = gather(sampler, Tally.of(brackets), goal, None, request)
        if interrupted:
            raise KeyboardInterrupt
        spent += time.monotonic() - began
        low, high = summary(tally, brackets, confidence).interval
        if run.certifying or graph.n <= MAX_CATALOGUE_ORDER:
            shares.lower.append((run.n, Fraction(low) / disjoint_pairs(graph)))
        if high < inf:
            shares.upper.append((run.n, Fraction(high) / disjoint_pairs(graph)))
    if progress:
        progress(seconds, seconds)
    return shares


def _runs(family: Family, sizes: list[int]) -> list[_Run]:
    """A lower bound serves all larger rows, and a small graph's is cheap, so it gets more time."""
    runs = [_Run(n, False, 1) for n in sizes]
    edges = {n: family.member(n).m for n in sizes if family.member(n).n > MAX_CATALOGUE_ORDER}
    runs += (_Run(n, True, _CERTIFYING_SHARE * min(edges.values()) / m) for n, m in edges.items())
    return sorted(runs)


def _sizes(
    family: Family,
    law: Law,
    orders: Iterable[int],
    ratio: Callable[[int], Fraction | float],
    seconds: float,
) -> list[int]:
    """The rows to sample. The largest graph that there is time for stands in for larger ones."""

    def affordable(n: int) -> bool:
        graph = family.member(n)
        edges = graph.m * (chance_kept(graph, law) or 1)
        return edges <= min(_EDGES_IN_A_SECOND * sqrt(max(seconds, 1)), _MOST_EDGES)

    largest = next((n - 1 for n in range(_LARGEST_SIZE) if not affordable(n)), _LARGEST_SIZE)
    wanted = sorted({min(n, largest) for n in orders})
    nonplanar = tuple(n for n in wanted if standard_crossings(family.member(n)))
    most = min(max(int(seconds / _SECONDS_FOR_A_SIZE), 2), _MOST_SIZES)
    loose = tuple(n for n in _some(nonplanar, 2 * _MOST_SIZES) if ratio(n) > _SHARP)
    return list(_some(loose, most))


def _some(sizes: tuple[int, ...], count: int) -> tuple[int, ...]:
    """The smallest, whose samples are cheapest; and as many again, spread over the rest."""
    smallest = (count - 1) // 2
    return sizes[:smallest] + spread(sizes[smallest:], count - smallest)


@dataclass(frozen=True)
class _InFloats:
    """The samples of `brackets`, drawn or solved by the kernels of a one-sided estimate."""

    brackets: Brackets
    core: Core

    @property
    def chunk_size(self) -> int:
        return min(max(_CHUNK_COST // nominal_cost(self.core), 1), _LARGEST_CHUNK)

    def chunk(self, index: int, count: int) -> Floats:
        brackets, edges = self.brackets, self.core.graph.edges
        random = generator(brackets.seed, index)
        samples = [brackets.draw(random) for _ in range(count)]
        rows = np.array([brackets.row(*sample) for sample in samples])
        drawn = (weights for [weights], _ in samples)
        table = [[by_edge.get(edge, 0) / whole for edge in edges] for by_edge, whole in drawn]
        values = price(self.core, np.array(table), samples[0][1]) / float(brackets.crossings)
        ceilings = rows[:, UPPER] + rows[:, HEADROOM]
        rows[:, UPPER] = np.minimum(values, ceilings)
        rows[:, HEADROOM] = ceilings - rows[:, UPPER]
        if is_exact(self.core):
            rows[:, LOWER] = np.maximum(rows[:, UPPER], rows[:, LOWER])
        return rows


def _prepared(
    graph: Complete | Bipartite, law: Law, certifying: bool
) -> tuple[Brackets, Brackets | _InFloats]:
    """With its kernels compiled, which is not on the clock."""
    solver = partial(both_sides, TWO_SIDED_EFFORT) if certifying else partial(drawing_only, 1)
    brackets = Brackets.prepare(graph, law, int(certifying), solver)
    sampler: Brackets | _InFloats = brackets
    if not certifying and (graph.n <= MAX_CATALOGUE_ORDER or not has_zeros(law)):
        [core] = nonplanar_cores(listed(graph))
        sampler = _InFloats(replace(brackets, solver=lambda *_: Certified()), core)
    sampler.chunk(0, 1)
    return brackets, sampler
