"""Which law goes with which edge, and which edges a sample keeps."""

from collections.abc import Callable
from fractions import Fraction
from math import inf, isqrt, log1p, sqrt
from typing import Protocol, TypeVar

import numpy as np

from bounds.graphs.cores import Core, nonplanar_cores
from bounds.model.errors import InputError
from bounds.model.graphs import Bipartite, Complete, Edge, Graph
from bounds.model.laws import Finite
from bounds.sampling.laws.floats import Law, check_unit
from bounds.sampling.laws.inexact import InexactLaw

Host = Complete | Bipartite | Graph
#: One law for all the edges, or one for each. An edge's own weight multiplies its draw.
Laws = Law | tuple[Law, ...]

MAX_EDGES = 200_000  # in a sample
# With fewer edges, it is as quick to draw each one.
_FEWEST_EDGES_TO_SKIP = 101
# The square of a product of two weights must stay within the range of a double.
_WIDEST_SPREAD = 10**60


class _Scaled(Protocol):
    @property
    def unit(self) -> Fraction: ...


Scaled = TypeVar("Scaled", bound=_Scaled)


def each_law(laws: Laws) -> tuple[Law, ...]:
    return laws if isinstance(laws, tuple) else (laws,)


def has_zeros(law: Law) -> bool:
    if isinstance(law, InexactLaw):
        return law.zeros
    return isinstance(law, Finite) and not law.values[0]


def has_whole_weights(graph: Host, laws: Laws) -> bool:
    def whole(law: Law) -> bool:
        if isinstance(law, Finite):
            return all(value.denominator == 1 for value in law.values)
        return isinstance(law, InexactLaw) and law.whole

    own = graph.weights if isinstance(graph, Graph) else ()
    return all(map(whole, set(each_law(laws)))) and all(w.denominator == 1 for w in own)


def chance_kept(graph: Host, laws: Laws) -> float | None:
    """The chance that an edge is not missing, if samples go straight to the edges that are not."""
    if isinstance(laws, tuple) or graph.m < _FEWEST_EDGES_TO_SKIP or not has_zeros(laws):
        return None
    if isinstance(laws, Finite):
        return float(1 - laws.atoms[0][1])
    return laws.thinning[0] if isinstance(laws, InexactLaw) and laws.thinning else None


def kept_edges(random: np.random.Generator, graph: Host, chance: float) -> list[Edge]:
    """Each edge with this chance. The gaps between them are geometric, so no other is visited."""
    rate = inf if chance == 1 else -log1p(-chance)
    expected = graph.m * chance
    batch = int(expected + 3 * sqrt(expected)) + 1
    places: list[int] = []
    last = -1
    while rate and last < graph.m:
        gaps = np.minimum(random.standard_exponential(batch), 2 * graph.m * rate) / rate
        reached = last + np.cumsum(gaps.astype(np.int64) + 1)
        places += reached[reached < graph.m].tolist()
        last = int(reached[-1])
    return [_edge(graph, place) for place in places]


def _edge(graph: Host, place: int) -> Edge:
    if isinstance(graph, Graph):
        return graph.edges[place]
    if isinstance(graph, Bipartite):
        return place // graph.b, graph.a + place % graph.b
    later = (1 + isqrt(1 + 8 * place)) // 2
    return place - later * (later - 1) // 2, later


def scaled_cores(
    graph: Graph, laws: Laws, scale: Callable[[Law], Scaled]
) -> tuple[Fraction, list[tuple[Core, tuple[Scaled, ...]]]]:
    """A unit of weight, and each core with the one law of its block or a law for each edge.

    In that unit, an edge weighs its weight in the block times a draw of its scaled law.
    """
    scaled = {law: scale(law) for law in each_law(laws)}
    if not isinstance(laws, tuple) and not graph.weighted:
        return scaled[laws].unit, [(core, (scaled[laws],)) for core in nonplanar_cores(graph)]
    by_edge = laws if isinstance(laws, tuple) else (laws,) * graph.m
    sizes = [
        weight * scaled[law].unit * (law.maximum != 0)
        for weight, law in zip(graph.weights, by_edge, strict=True)
    ]
    unit = max(sizes, default=Fraction(0)) or Fraction(1)
    check_unit(unit)
    if any(0 < size * _WIDEST_SPREAD < unit for size in sizes):
        raise InputError("sampling allows the edges' weights to differ by a factor of at most 1e60")
    cores = nonplanar_cores(Graph(graph.n, graph.edges, tuple(size / unit for size in sizes)))
    if isinstance(laws, tuple):
        return unit, [(core, tuple(scaled[laws[e]] for e in core.block.edges)) for core in cores]
    return unit, [(core, (scaled[laws],)) for core in cores]
