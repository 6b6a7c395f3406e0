"""The lightest drawing known to a search, and two ways to a lighter one."""

from fractions import Fraction
from itertools import pairwise

from bounds.drawings.search import find_drawing
from bounds.graphs.planarity import flat_drawing
from bounds.model.drawing import Drawing
from bounds.model.graphs import Graph
from bounds.packing.budget import Budget
from bounds.theorems.packing_cases import Case, ordered

_FIRST_EFFORT = 4
_SHARE = 0.2  # of the work, for the heuristic


class Incumbent:
    """`best` is the weight and the drawing. With no drawing, the weight is one that none passes."""

    def __init__(
        self, graph: Graph, drawing: Drawing | None, seed: int, budget: Budget, redraws: bool = True
    ) -> None:
        self.graph = graph
        self._seed = seed
        self._budget = budget
        self._redraws = redraws
        self._tries = 0
        self._spent = 0.0
        weight = sum(graph.weights, Fraction(0)) ** 2 if drawing is None else drawing.weight(graph)
        self.best = weight, drawing

    def offer(self, drawing: Drawing | None) -> None:
        if drawing and ((weight := drawing.weight(self.graph)) < self.best[0] or not self.best[1]):
            self.best = weight, drawing

    def redraw(self, enough: Fraction) -> None:
        """Run the heuristic afresh, if its turn has come or there is no drawing yet."""
        if not self._redraws:
            return
        drawing = self.best[1]
        budget = self._budget
        size = self.graph.m + (len(drawing.crossings) if drawing else 0)
        effort = min(_FIRST_EFFORT << self._tries // 2, 40) if drawing else 1
        cost = 0.003 + effort * min(6e-7 * size**2, 1.6e-4 * size)
        if (drawing or self._tries) and self._spent + cost > _SHARE * budget.spent:
            return
        self._tries += 1
        self._spent += cost
        budget.spent += cost
        seconds = None if budget.deadline is None else max(budget.seconds_left, 0) / 2
        seed = hash((self._seed, self._tries)) % 2**31
        found = find_drawing(self.graph, seed=seed, effort=effort, seconds=seconds, enough=enough)
        self.offer(found.drawing)
        if found.interrupted:
            raise KeyboardInterrupt


def drawing_of(case: Case) -> Drawing | None:
    """A drawing with only crossings of the case, if it is planar with those as vertices."""
    graph = case.graph
    darts = {
        step: (e, step == (a, b))
        for e in range(graph.m)
        for a, b in pairwise(case.points(e))
        for step in ((a, b), (b, a))
    }
    cut = Graph.plain(graph.n + len(case.crossings), {ordered(*step) for step in darts})
    flat = flat_drawing(cut)
    if flat is None:
        return None
    rings = [
        [darts[v, sum(cut.edges[s]) - v] for s in ring] for v, ring in enumerate(flat.rotations)
    ]
    crossings: dict[int, tuple[int, int]] = {}
    for v, ring in enumerate(rings[graph.n :], graph.n):
        # Where the two edges only touch, they are drawn apart.
        if ring[0][0] == ring[2][0]:
            turns = pairwise(ring + ring[:1])
            crossings[v] = next((e, f) for (e, first), (f, second) in turns if first and second)
    number = {v: index for index, v in enumerate(crossings)}
    return Drawing(
        tuple(tuple(e for e, _ in ring) for ring in rings[: graph.n]),
        tuple(crossings.values()),
        tuple(tuple(number[v] for v in case.points(e) if v in number) for e in range(graph.m)),
    )
