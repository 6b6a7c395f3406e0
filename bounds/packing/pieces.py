"""Cuts a graph that is too large for one linear program into edge-disjoint non-planar pieces."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from typing import Any

from bounds.graphs.cores import Core, induced, nonplanar_cores
from bounds.model.graphs import Graph
from bounds.packing.budget import Budget
from bounds.packing.greedy.isolation import isolate
from bounds.packing.greedy.links import Link, Tester
from bounds.packing.greedy.search import FreeEdges

MOST_EDGES = 1_200
_FEWEST_EDGES = 350
_CUTTING_SHARE = 0.5
_SECONDS_PER_BLOCK_EDGE = 30e-6  # to write and check the steps from a piece to its block

# For each edge.
_VISIT_UNITS = 1_500
_TEST_UNITS = 4_000
_CORE_UNITS = 20_000


class _Spent(Exception):
    pass


def least_work(core: Core) -> float:
    """The nominal seconds in which a piece gets the cheap part of its bound."""
    return 0.01 + 0.015 * (core.graph.m / 100) ** 2


def cut(graph: Graph, budget: Budget) -> list[Core]:
    """Cores of at most MOST_EDGES edges, as large as the budget can serve.

    Each is a ball without its dangling trees. From the balls that are planar, and whatever else
    is left, single subdivisions are taken, as these may be of any length.
    """
    available = budget.left
    cores = list[Core]()
    # The work that a piece can use grows as the cube of its size, and their number falls with it.
    size = min(
        max(11_000 * (available / max(graph.m - graph.n, 1)) ** 0.5, _FEWEST_EDGES), MOST_EDGES
    )

    def spend(units: float) -> None:
        budget.spend(units)
        # Until there is one piece, only the deadline counts.
        if budget.seconds_left <= 0 or (cores and budget.spent > _CUTTING_SHARE * available):
            raise _Spent

    def links(edges: Iterable[int]) -> Iterator[Link]:
        for index, e in enumerate(edges):
            if index % 10_000 == 9_999:
                spend(0)
            yield Link(*graph.edges[e], 0, e)

    class Charged(Tester):
        def planar(self, links: Any) -> bool:
            spend(_TEST_UNITS * len(links))
            return super().planar(links)

    with suppress(_Spent):
        unused = dict.fromkeys(e for e, weight in enumerate(graph.weights) if weight)
        free = FreeEdges(links(unused))
        promised = 0.0
        while free.free:
            ball, kept = _ball(graph, free, size)
            found = _cores(graph, kept)
            free.remove(kept if found else ball)
            for core in found:
                cores.append(core)
                promised += least_work(core)
                budget.checking += _SECONDS_PER_BLOCK_EDGE * core.block.graph.m
                for e in core.block.edges:
                    del unused[e]
            spend(_VISIT_UNITS * len(ball) + _CORE_UNITS * len(kept))
            if cores and promised > budget.left:
                return cores
        free = FreeEdges(links(unused))
        tester = Charged()
        while region := free.region(tester):
            subdivision = isolate(region, tester)
            free.remove(subdivision)
            cores += _cores(graph, subdivision)
    return cores


def _ball(graph: Graph, free: FreeEdges, size: float) -> tuple[list[int], list[int]]:
    """Connected free edges whose core has at most `size` edges, and those not on dangling trees."""
    around: dict[int, set[int]] = defaultdict(set)
    ball = []
    for e in free.nearby(next(iter(free.free.values())).u):
        ball.append(e)
        for v in graph.edges[e]:
            around[v].add(e)
        # With c independent cycles and no degree below 3, a graph has fewer than 3c edges.
        if min(len(ball), 3 * (len(ball) - len(around) + 1)) + 1 > size:
            break
    kept = set(ball)
    tips = [v for v, edges in around.items() if len(edges) == 1]
    for v in tips:
        for e in around[v] & kept:
            kept.remove(e)
            other = sum(graph.edges[e]) - v
            around[other].discard(e)
            if len(around[other]) == 1:
                tips.append(other)
    return ball, sorted(kept)


def _cores(graph: Graph, edges: list[int]) -> list[Core]:
    """The cores of these increasing edges, with their blocks named as in the whole graph."""
    part, vertices = induced(graph, (graph.edges[e] for e in edges))
    found = []
    for core in nonplanar_cores(part):
        names = tuple(vertices[v] for v in core.block.vertices)
        block = replace(core.block, vertices=names, edges=tuple(edges[e] for e in core.block.edges))
        found.append(replace(core, block=block))
    return found
