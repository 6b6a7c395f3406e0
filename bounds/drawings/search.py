"""Find a light drawing of any weighted graph. Numba is imported only when a search is needed."""

import math
from bisect import bisect_left
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import partial

import numpy as np
from numpy.typing import NDArray

from bounds.drawings import limits
from bounds.drawings.assembly import assemble
from bounds.drawings.book import book_drawing
from bounds.drawings.progress import Progress, satisfied, search_cores
from bounds.graphs.cores import Core, nonplanar_cores, subgraph
from bounds.graphs.planarity import flat_drawing
from bounds.limits import DEFAULT_EFFORT
from bounds.model.drawing import Drawing
from bounds.model.errors import InputError
from bounds.model.graphs import Graph
from bounds.parallel.interruptible import Flag, run_interruptibly

Solver = Callable[[Graph], Drawing | None]


@dataclass(frozen=True)
class Found:
    """The result of `find_drawing`.

    drawing: None if none was found with at most `limits.MAX_CROSSINGS` crossings.
    interrupted: Ctrl-C ended the search, and this is the best drawing until then.
    cheap: some part was too large to search, at all or in the time given, so it got the cheap
        drawing or none.
    """

    drawing: Drawing | None
    interrupted: bool = False
    cheap: bool = False


def find_drawing(
    graph: Graph,
    *,
    seed: int = 0,
    effort: int | None = None,
    seconds: float | None = None,
    enough: Fraction = Fraction(0),
) -> Found:
    """Search for a light drawing. The same seed and effort give the same one.

    The search ends after `effort` rounds on each core, after `seconds` (compilation apart), or at
    a weight of at most `enough`, whichever comes first. Without `effort`, it uses all the `seconds`
    or, without those, `DEFAULT_EFFORT`.

    >>> from bounds.model.graphs import Complete, listed
    >>> find_drawing(listed(Complete(6))).drawing.weight(listed(Complete(6)))
    Fraction(3, 1)
    """
    if effort is not None:
        _check_effort(effort)
    elif seconds is None:
        effort = DEFAULT_EFFORT
    if seconds is not None and not 0 <= seconds < float("inf"):
        raise InputError("the time limit must be a finite number of seconds, at least 0")
    draft = Draft(graph, nonplanar_cores(graph))
    interrupted = False
    draft.draw_cheaply()
    try:
        if seconds != 0 and not draft.satisfied(enough):
            draft.search(seed, effort, seconds, enough)
    except KeyboardInterrupt:
        interrupted = True
    return draft.finish(interrupted)


class Draft:
    """The best drawing so far of each core of a graph."""

    def __init__(self, graph: Graph, cores: Sequence[Core]) -> None:
        self.graph = graph
        self.cores = [Progress(core.graph) for core in cores]
        self._positive = [e for e, weight in enumerate(graph.weights) if weight]
        self._blocks = cores
        self._tried = False

    @property
    def crossings(self) -> int:
        return sum(core.best.crossings for core in self.cores if core.best)

    def draw_cheaply(self, room: int = limits.MAX_CROSSINGS) -> None:
        for core in sorted(self.cores, key=lambda core: core.graph.m):
            drawing = book_drawing(core.graph, room)
            if drawing is None:
                return
            core.offer_drawing(drawing)
            room -= len(drawing.crossings)

    def solve(self, solver: Solver) -> None:
        for core in self.cores:
            if drawing := solver(core.graph):
                core.offer_drawing(drawing, optimal=True)

    def satisfied(self, enough: Fraction) -> bool:
        return satisfied(self.cores, enough)

    def compile(self) -> None:
        from bounds.drawings.planarizer import compile_kernels

        run_interruptibly(lambda _: compile_kernels(c.graph for c in self.cores if not c.optimal))

    def search(
        self,
        seed: int,
        effort: int | None,
        seconds: float | None,
        enough: Fraction,
        ample: float = math.inf,
    ) -> None:
        self._tried = True
        run_interruptibly(partial(search_cores, self.cores, seed, effort, seconds, enough, ample))

    def finish(self, interrupted: bool) -> Found:
        """Put the cores' drawings together, or else draw the whole graph cheaply."""
        if not all(core.best for core in self.cores):
            return Found(None, interrupted, not interrupted)
        try:
            drawing = self._assembled(interrupted)
        except KeyboardInterrupt:
            if not interrupted:
                return self.finish(True)
            drawing = None
        if drawing is None:
            cheap = book_drawing(self.graph, limits.MAX_CROSSINGS)
            return Found(cheap, interrupted, not interrupted)
        unsearched = any(not (core.searched or core.optimal) for core in self.cores)
        return Found(drawing, interrupted, cheap=unsearched and self._tried and not interrupted)

    def _assembled(self, interrupted: bool) -> Drawing | None:
        graph = self.graph
        positive = self._positive
        if not self.cores and (flat := flat_drawing(graph)):
            return flat
        costly = graph if len(positive) == graph.m else subgraph(graph, positive)
        drawings = (core.best.build() for core in self.cores if core.best)
        parts = zip(_renumbered(self._blocks, positive), drawings, strict=True)
        drawing = assemble(costly, parts, limits.MAX_CROSSINGS)
        if drawing is None or costly is graph:
            return drawing
        if interrupted and not any(core.searched for core in self.cores):
            return None  # the next step would have to wait for the compiler
        return run_interruptibly(partial(_add_free_edges, graph, positive, drawing))


def heuristic_weights(
    graph: Graph, weights: NDArray[np.float64], *, seed: int, effort: int = 1
) -> NDArray[np.float64]:
    """For each row of `weights`, which replaces the graph's own, the weight of a drawing.

    The same arguments give the same result. The search releases the GIL and shares no state.
    """
    from bounds.drawings.estimates import drawn_weights

    _check_effort(effort)
    rows = np.asarray(weights, np.float64)
    if rows.ndim != 2 or rows.shape[1] != graph.m or not (np.isfinite(rows) & (rows >= 0)).all():
        raise InputError(f"each row needs {graph.m} finite weights of at least 0")
    return drawn_weights(graph, rows, seed, effort)


def _check_effort(effort: int) -> None:
    if effort < 1:
        raise InputError("the effort must be at least 1")


def _renumbered(cores: Sequence[Core], kept: list[int]) -> Iterator[Core]:
    """The cores, with their edges going by their places among those kept."""
    for core in cores:
        edges = tuple(bisect_left(kept, edge) for edge in core.block.edges)
        yield replace(core, block=replace(core.block, edges=edges))


def _add_free_edges(graph: Graph, drawn: list[int], drawing: Drawing, stop: Flag) -> Drawing | None:
    from bounds.drawings.planarizer import complete

    return complete(graph, drawn, drawing, stop)
