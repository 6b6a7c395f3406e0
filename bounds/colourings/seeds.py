"""The labelled simple drawings of K5, from which the search starts. It is not trusted."""

from functools import cache
from itertools import permutations

import numpy as np

from bounds.colourings.checking import CROSSING
from bounds.colourings.symmetry import Array
from bounds.model.drawing import Drawing, planarization
from bounds.model.graphs import Complete, Graph, listed

SEED_ORDER = 5
_MOST_DARTS = 40

# Written out, as another numbering of the darts would break ties otherwise and move shipped values.
_CLASSES = (
    Drawing(
        ((0, 1, 2, 3), (0, 5, 6, 4), (1, 4, 8, 7), (2, 7, 9, 5), (3, 9, 8, 6)),
        ((5, 3),),
        ((), (), (), (0,), (), (0,), (), (), (), ()),
    ),
    Drawing(
        ((0, 1, 2, 3), (0, 4, 5, 6), (1, 4, 8, 7), (2, 5, 7, 9), (3, 6, 9, 8)),
        ((1, 6), (1, 5), (2, 6)),
        ((), (0, 1), (2,), (), (), (1,), (0, 2), (), (), ()),
    ),
    Drawing(
        ((0, 1, 2, 3), (0, 4, 6, 5), (1, 4, 7, 8), (2, 5, 9, 7), (3, 9, 6, 8)),
        ((1, 5), (1, 6), (7, 3)),
        ((), (0, 1), (), (2,), (), (0,), (1,), (2,), (), ()),
    ),
    Drawing(
        ((0, 1, 2, 3), (0, 4, 5, 6), (1, 4, 7, 8), (2, 5, 7, 9), (3, 6, 8, 9)),
        ((1, 6), (1, 5), (2, 6), (2, 8), (5, 8)),
        ((), (0, 1), (2, 3), (), (), (1, 4), (0, 2), (), (4, 3), ()),
    ),
    Drawing(
        ((0, 1, 2, 3), (0, 4, 5, 6), (1, 4, 7, 8), (2, 5, 9, 7), (3, 6, 9, 8)),
        ((1, 6), (1, 5), (2, 6), (7, 3), (7, 6)),
        ((), (0, 1), (2,), (3,), (), (1,), (0, 2, 4), (3, 4), (), ()),
    ),
)


def turns_and_tails(graph: Graph, drawing: Drawing) -> tuple[list[int], list[int]]:
    """A drawing in the form that `checking.py` reads."""
    nodes = planarization(graph, drawing)
    size = sum(map(len, nodes))
    turns = [0] * size
    tails = [0] * size
    for node, darts in enumerate(nodes):
        for place, dart in enumerate(darts):
            turns[darts[place - 1]] = dart
            tails[dart] = node if node < graph.n else CROSSING
    return turns, tails


@cache
def seeds() -> tuple[Array, Array, Array, Array]:
    """A drawing for each set of crossings: turns, tails, the ends of each segment's edge, sizes."""
    graph = listed(Complete(SEED_ORDER))
    found = {}
    for drawing in _CLASSES:
        turns, tails = turns_and_tails(graph, drawing)
        for label in permutations(range(SEED_ORDER)):
            edges = [tuple(sorted((label[u], label[v]))) for u, v in graph.edges]
            crossed = frozenset(frozenset((edges[e], edges[f])) for e, f in drawing.crossings)
            if crossed not in found:
                ends = [edges[e] for e, route in enumerate(drawing.routes) for _ in (e, *route)]
                found[crossed] = turns, [label[t] if t != CROSSING else t for t in tails], ends
    all_turns, all_tails = np.zeros((2, len(found), _MOST_DARTS), np.int64)
    all_ends = np.zeros((len(found), _MOST_DARTS // 2, 2), np.int64)
    for row, (turns, tails, ends) in enumerate(found.values()):
        all_turns[row, : len(turns)] = turns
        all_tails[row, : len(tails)] = tails
        all_ends[row, : len(ends)] = ends
    return all_turns, all_tails, all_ends, np.array([len(turns) for turns, _, _ in found.values()])
