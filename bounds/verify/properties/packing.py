"""The rule `packing`, against the catalogue's solver, with which it shares no method."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from fractions import Fraction
from itertools import accumulate, combinations, count, islice
from typing import Any

import numpy as np
from hypothesis import strategies as st

from bounds.model.drawing import check_drawing
from bounds.model.facts import Subject
from bounds.model.graphs import Bipartite, Complete, Graph, listed
from bounds.packing.aims import ALL_SHAPES
from bounds.packing.budget import Budget
from bounds.packing.nodes import Node, Packing, Split, parameters
from bounds.packing.search import find_packing
from bounds.packing.units import Units
from bounds.theorems.packing_cases import Case
from bounds.theorems.packing_shapes import Shape, shape_of
from bounds.verify.cases import SELDOM, fixed
from bounds.verify.oracles import cr
from bounds.verify.planting import plant, rebound, stronger
from bounds.verify.strategies import nonplanar_graphs, weighted, weights
from bounds.verify.trial import Trial, Unmet, sampled

_SHAPES = st.sampled_from([listed(g) for g in (Complete(5), Bipartite(3, 3), Complete(6))])
_POSITIVE = weights(positive=True)
_MOST_SPLITS = 3


@sampled
def packing(trial: Trial) -> None:
    """The search proves the solver's cr, and no other multipliers prove more."""
    graph = trial.draw(weighted(nonplanar_graphs(), _POSITIVE))
    found = find_packing(graph, None, work=None)
    if not (found.parameters and found.drawing):
        return trial.confirm(False, "the search finds a packing and a drawing")
    check_drawing(graph, found.drawing)
    trial.equal(found.drawing.weight(graph), cr(graph), "the drawing is optimal")
    units = Units(graph, cr(graph))
    lower = trial.apply("packing", Subject(graph), **found.parameters).lower
    trial.confirm(lower > cr(graph) - units.grain * units.unit, "the bound rounds up to cr")
    factor = trial.draw(st.integers(1, 3))
    larger = [y * factor for y in found.parameters["multipliers"]]
    return trial.test("packing", fixed(graph), **found.parameters | {"multipliers": larger})


@sampled
def packing_cases(trial: Trial) -> None:
    """Any tree of cases, with the best packing at each leaf, gives at most the solver's cr."""
    from bounds.packing.relaxation import Relaxation, Start
    from bounds.packing.storage import NO_ROWS, taken

    shape = trial.draw(_SHAPES)
    graph = trial.draw(weighted(st.just(shape), _POSITIVE))
    scale, numbers = 10 * max(graph.weights) ** 2, count()
    relaxation = Relaxation(Case.every_drawing(graph), scale, 0, Budget(None, None), ALL_SHAPES)

    def solved(case: Case) -> tuple[Node, Case]:
        number = next(numbers)
        relaxation.enter(case, number, Start(NO_ROWS, np.zeros(0, int), np.zeros(0, np.float32)))
        for _ in range(8):
            relaxation.round()
        return Node(number, Packing(0, taken(relaxation.pool, relaxation.best))), case

    leaves = [solved(Case.every_drawing(shape))]
    root = leaves[0][0]
    # Both of these are mostly wrong, and the rule must then refuse them.
    reuse, mirror = trial.draw(SELDOM), trial.draw(SELDOM) and shape.m != 9
    for _ in range(trial.draw(st.integers(1, _MOST_SPLITS))):
        node, case = leaves.pop(trial.draw(st.integers(0, len(leaves) - 1)))
        undecided = [pair for pair in combinations(range(shape.m), 2) if case.is_open(*pair)]
        if not undecided:
            raise Unmet
        undecided.sort(key=lambda pair: graph.weights[pair[0]] * graph.weights[pair[1]])
        pair = trial.draw(st.sampled_from(undecided[::-1] if mirror else undecided))
        turns = trial.draw(st.lists(st.permutations(range(shape.n)), max_size=9)) if mirror else []
        symmetries = [tuple(turn) for turn in turns if node is root]
        children = [solved(child) for child in case.split(*pair, symmetries)]
        for child, _ in children[1:] if reuse else ():
            child.packing = node.packing
        node.split = Split(pair, symmetries, [child for child, _ in children])
        leaves += children
    trial.test("packing", fixed(graph), **parameters(root, Units(graph, scale), 1))


@sampled
def packing_shapes(trial: Trial) -> None:
    """One large subdivision, under a group or in a tree, gives at most the solver's cr."""
    sizes = trial.draw(st.sampled_from([(3, 4), (5,), (6,), (7,)]))
    shape = shape_of(sizes)
    plain = listed(shape.graph)
    sides = [range(end - size, end) for size, end in zip(sizes, accumulate(sizes), strict=True)]
    turn = [v for side in sides for v in trial.draw(st.permutations(side))]
    images = Case.every_drawing(plain).edge_images(turn)
    amounts = [trial.draw(st.integers(1, 3)) for _ in plain.edges]
    # Without this the turn is seldom a symmetry, and the rule must then refuse it.
    for e in () if trial.draw(SELDOM) else list(range(plain.m)) * plain.m:
        amounts[images[e]] = amounts[e] = min(amounts[e], amounts[images[e]])
    graph = Graph(plain.n, plain.edges, tuple(map(Fraction, amounts)))
    root = Case.every_drawing(graph)
    undecided = [pair for pair in combinations(range(graph.m), 2) if root.is_open(*pair)]
    tree: dict[str, Any]
    if shape.crossings > 1 and trial.draw(st.booleans()):
        tree = {"cases": [trial.draw(st.sampled_from(undecided)), (), ()], "symmetries": []}
        packings = [[0], [0]]
    else:
        tree = {"cases": [()], "symmetries": [turn], "groups": [[0]]}
        packings = [[0]]
    trial.test(
        "packing",
        fixed(graph),
        **tree,
        paths=plain.edges,
        subdivisions=[(0, *range(plain.m))],
        shapes=[sizes],
        packings=packings,
        multipliers=[Fraction(trial.draw(st.integers(1, 9))) for _ in packings],
        unit=Fraction(1),
    )


def _one_more_crossing(shape_of: Callable[..., Shape]) -> object:
    def overrated(sizes: tuple[int, ...]) -> Shape:
        shape = shape_of(sizes)
        return replace(shape, crossings=shape.crossings + (shape.crossings > 1))

    return overrated


def _one_orbit(_: object) -> object:
    return lambda pair, images: {pair, *combinations(range(len(images[0])), 2)}


def _first_only(leaves: Callable[..., Iterator[Any]]) -> object:
    return lambda *arguments: islice(leaves(*arguments), 1)


def _unweighted(leaves: Callable[..., Iterator[Any]]) -> object:
    def without_weights(root: Case, *rest: object) -> Iterator[Any]:
        return leaves(Case.every_drawing(Graph.plain(root.graph.n, root.graph.edges)), *rest)

    return without_weights


def _gives(value: object) -> Callable[[object], object]:
    return lambda _: lambda *_: value


_CASES = "packing-cases"
_LARGER = "packing-shapes"
MUTATIONS = (
    plant("packing", "stronger by 1%", stronger(Fraction(101, 100))),
    plant("packing", "no overload", rebound("_overload", _gives(0))),
    plant("packing", "only the first case", rebound("_leaves", _first_only), _CASES),
    plant("packing", "a crossing counts twice", rebound("_crossed", _gives(0)), _CASES),
    plant("packing", "symmetries ignore weights", rebound("_leaves", _unweighted), _CASES),
    plant("packing", "a group ignores weights", rebound("_leaves", _unweighted), _LARGER),
    plant("packing", "all pairs are one orbit", rebound("orbit", _one_orbit), _LARGER),
    plant("packing", "one crossing more", rebound("shape_of", _one_more_crossing), _LARGER),
)
