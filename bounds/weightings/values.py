"""The crossing number of one weighting, as the core's rules give it. The sum trusts this file."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from math import gcd
from typing import NamedTuple

from bounds.drawings.conversion import to_drawing
from bounds.drawings.planarizer import Planarizer
from bounds.drawings.weights import exact_weight, steering_weights
from bounds.graphs.planarity import flat_drawing
from bounds.model.drawing import Drawing
from bounds.model.errors import LimitError
from bounds.model.facts import Fact, Subject
from bounds.model.graphs import Graph
from bounds.packing.aims import permitted_shapes
from bounds.packing.search import find_packing
from bounds.parallel.interruptible import new_flag
from bounds.proof.application import is_plain
from bounds.theorems.integrality import integrality
from bounds.theorems.orbit_sum import lemmas_behind
from bounds.theorems.packing import packing
from bounds.theorems.rule import Lemma
from bounds.theorems.upper_bounds import drawn

MOST_WORK = 600  # for one weighting, in the packing's nominal seconds
_ROUNDS = 4


class Task(NamedTuple):
    """A whole weight for each edge, and a proven lower bound."""

    weights: Sequence[int]
    floor: int


class Solved(NamedTuple):
    """cr, and whether each edge is positive and crosses no other such in an optimal drawing."""

    value: int
    uncrossed: list[bool]


def solve(graph: Graph, task: Task) -> Solved:
    weights, floor = task
    kept = [e for e, weight in enumerate(weights) if weight]
    edges = tuple(graph.edges[e] for e in kept)
    part = Graph(graph.n, edges, tuple(Fraction(weights[e]) for e in kept))
    drawing = _light_drawing(part, floor)
    value = _weight(part, drawing)
    if value > floor:
        lemmas = lemmas_behind(graph)
        shapes = permitted_shapes(lambda name: all(name != lemma.name for lemma in lemmas))
        packed = find_packing(part, drawing, work=MOST_WORK, shapes=shapes)
        if packed.interrupted:
            raise KeyboardInterrupt
        drawing = packed.drawing or drawing
        value = _weight(part, drawing)
        if value > floor and packed.parameters:
            floor = _packed(part, packed.parameters, lemmas)
    if value != floor:
        raise LimitError(f"the bounds on one weighting, {floor} and {value}, did not meet")
    crossed = {kept[e] for pair in drawing.crossings for e in pair}
    return Solved(value, [weight > 0 and e not in crossed for e, weight in enumerate(weights)])


def _packed(graph: Graph, parameters: Mapping[str, object], lemmas: Sequence[Lemma]) -> int:
    subject = Subject(graph)
    if not all(map(is_plain, parameters.values())):
        raise AssertionError("the search gave a packing with numbers that are not exact")
    bracket, use = packing.apply(subject, (), parameters)
    use.ensure(set(use.lemmas) <= set(lemmas), "packings that rest on the sum's own lemmas")
    unit = Fraction(gcd(*map(int, graph.weights)))
    bracket, _ = integrality.apply(subject, [Fact(subject, *bracket)], {"unit": unit})
    return int(bracket.lower)


def _weight(graph: Graph, drawing: Drawing) -> int:
    bracket, _ = drawn.apply(Subject(graph), (), {"drawing": drawing})
    assert bracket.upper is not None
    return int(bracket.upper)


def _light_drawing(graph: Graph, enough: int) -> Drawing:
    if not enough and (flat := flat_drawing(graph)):
        return flat
    planarizer = Planarizer(graph, steering_weights(graph.weights), 0, new_flag())
    target = float(enough / max(graph.weights) ** 2)
    found: list[Drawing] = []
    while len(found) < _ROUNDS and (mesh := planarizer.round(target, graph.m**2)):
        found.append(to_drawing(mesh, graph.m))
        if exact_weight(graph.weights, found[-1].crossings) <= enough:
            return found[-1]
    return min(found, key=lambda drawing: drawing.weight(graph))
