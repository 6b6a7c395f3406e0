"""The best drawing so far of each core, and the rounds of search that improve on them."""

import time
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from heapq import nsmallest
from itertools import count
from typing import NamedTuple

from bounds.drawings import limits
from bounds.drawings.weights import exact_weight, steering_weights
from bounds.model.drawing import Drawing
from bounds.model.graphs import Graph
from bounds.parallel.interruptible import Flag, time_limit


class Candidate(NamedTuple):
    weight: Fraction
    crossings: int
    build: Callable[[], Drawing]  # most candidates are beaten before they are needed


class Progress:
    """One core. Another thread may read `best` at any time."""

    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self.best: Candidate | None = None
        self.searched = False
        # No drawing is lighter: Euler's formula forces this many crossings.
        lightest, second = nsmallest(2, graph.weights)
        self.floor = max(1, graph.m - 3 * graph.n + 6) * lightest * second

    @property
    def optimal(self) -> bool:
        return self.best is not None and self.best.weight <= self.floor

    def offer(self, candidate: Candidate) -> None:
        if self.best is None or candidate[:2] < self.best[:2]:
            self.best = candidate

    def offer_drawing(self, drawing: Drawing, *, optimal: bool = False) -> None:
        weight = exact_weight(self.graph.weights, drawing.crossings)
        if optimal:
            self.floor = weight
        self.offer(Candidate(weight, len(drawing.crossings), lambda: drawing))


def satisfied(cores: list[Progress], enough: Fraction) -> bool:
    """Whether more search is of no use."""
    weights = [core.best.weight for core in cores if core.best]
    light = len(weights) == len(cores) and sum(weights) <= enough
    return light or all(core.optimal for core in cores)


def search_cores(
    cores: list[Progress],
    seed: int,
    effort: int | None,
    seconds: float | None,
    enough: Fraction,
    ample: float,
    stop: Flag,
) -> None:
    """Give each core a round in turn, `effort` times over or, if that is None, until stopped.

    After `seconds` it stops at once, and after `ample` seconds at the end of a turn.
    """
    from bounds.drawings.conversion import crossing_pairs, to_drawing
    from bounds.drawings.planarizer import Planarizer, compile_kernels

    compile_kernels(core.graph for core in cores if not core.optimal)
    active = {
        core: Planarizer(core.graph, steering_weights(core.graph.weights), seed, stop)
        for core in cores
        if not core.optimal
    }
    # A lone active core may stop this far above its floor. Several are compared between rounds.
    slack = Fraction(0)
    if len(active) == 1:
        slack = max(slack, enough - sum(core.floor for core in cores))
    held: dict[Progress, int] = dict.fromkeys(active, 0)
    room = limits.MAX_CROSSINGS  # shared, which bounds the memory however many cores there are
    began = time.monotonic()
    with time_limit(stop, seconds):
        for _ in count() if effort is None else range(effort):
            for core, planarizer in list(active.items()):
                graph = core.graph
                target = min((core.floor + slack) / max(graph.weights) ** 2, Fraction(graph.m**2))
                mesh = None if stop[0] else planarizer.round(float(target), room + held[core])
                if mesh is None and core.best is None:
                    return
                if mesh is not None:
                    pairs = crossing_pairs(mesh)
                    room = room + held[core] - len(pairs)
                    held[core] = len(pairs)
                    weight = exact_weight(graph.weights, pairs)
                    core.offer(Candidate(weight, len(pairs), partial(to_drawing, mesh, graph.m)))
                    core.searched = True
                if mesh is None or core.optimal:
                    del active[core]
            if not active or satisfied(cores, enough) or time.monotonic() > began + ample:
                return
