"""The engine's checker against the core's, on drawings of the search and on damaged ones."""

from dataclasses import replace
from fractions import Fraction
from functools import cache
from itertools import combinations
from random import Random

import numpy as np
import pytest

from bounds.colourings.checking import (
    CROSSING,
    INVALID,
    drawing_cost,
    new_plans,
    new_survey,
    price_plans,
)
from bounds.colourings.seeds import seeds, turns_and_tails
from bounds.colourings.symmetry import unpack
from bounds.colourings.total import Pricer
from bounds.model.drawing import Drawing, check_drawing
from bounds.model.errors import HypothesisError
from bounds.model.graphs import Graph

ATOMS = [4, 13]


@cache
def found(n):
    """The weights of a colouring of K_n, and some of the drawings in its beam."""
    code, pricer = Random(n).getrandbits(n * (n - 1) // 2), Pricer(n + 1, ATOMS)
    pricer(np.array([code]))
    beams, matrix = pricer.beams(), np.zeros((n, n), int)
    unpack(code, n, 1, np.array(ATOMS), matrix)
    mesh, slots = beams.drawings, range(beams.first_slots[n], beams.first_slots[n + 1])
    return matrix, [
        (mesh.turns[s, : mesh.sizes[s]].tolist(), mesh.tails[s, : mesh.sizes[s]].tolist())
        for s in slots[:: len(slots) // 10]
    ]


def graph_of(matrix):
    edges = tuple(combinations(range(len(matrix)), 2))
    return Graph(len(matrix), edges, tuple(Fraction(int(matrix[edge])) for edge in edges))


def cycle(turns, dart):
    darts = [dart]
    while turns[darts[-1]] != dart:
        darts.append(turns[darts[-1]])
    return darts


def as_drawing(turns, tails, n):
    """The same drawing in the core's form."""
    index = {ends: e for e, ends in enumerate(combinations(range(n), 2))}
    edge_of, onward = {}, {}
    for first, u in enumerate(tails):
        path = [first]
        while u != CROSSING and tails[path[-1] ^ 1] == CROSSING:
            path.append(turns[turns[path[-1] ^ 1]])
        if (ends := (u, tails[path[-1] ^ 1])) in index:
            onward[index[ends]] = path[1:]
            edge_of |= {dart >> 1: index[ends] for dart in path}
    forward = {dart for path in onward.values() for dart in path}
    leading = sorted(dart for dart in forward if turns[dart] in forward)
    number = {d: i for i, dart in enumerate(leading) for d in (dart, turns[dart])}
    return Drawing(
        tuple(tuple(edge_of[d >> 1] for d in cycle(turns, tails.index(v))) for v in range(n)),
        tuple((edge_of[dart >> 1], edge_of[turns[dart] >> 1]) for dart in leading),
        tuple(tuple(number[dart] for dart in onward[e]) for e in range(len(index))),
    )


def cost_of(turns, tails, matrix):
    n = len(matrix)
    return drawing_cost(np.array(turns), np.array(tails), len(turns), n, matrix, new_survey(1, n))


def core_cost(graph, drawing):
    try:
        check_drawing(graph, drawing)
    except HypothesisError:
        return INVALID
    return drawing.weight(graph)


@pytest.mark.parametrize("n", [6, 7, 8, 9])
def test_the_core_accepts_the_drawings_of_the_search_at_the_same_cost(n):
    matrix, drawings = found(n)
    for turns, tails in drawings:
        cost = core_cost(graph_of(matrix), as_drawing(turns, tails, n))
        assert cost_of(turns, tails, matrix) == cost > 0


def test_the_seeds_are_the_labelled_drawings_of_k5():
    matrix = np.ones((5, 5), int)
    turns, tails, _, sizes = seeds()
    costs = [
        core_cost(graph_of(matrix), as_drawing(a[:size].tolist(), b[:size].tolist(), 5))
        for a, b, size in zip(turns, tails, sizes, strict=True)
    ]
    # One crossing can fall on any of the 15 pairs of disjoint edges.
    assert (set(costs), costs.count(1)) == ({1, 3, 5}, 15)


def shuffled_row(rows, random):
    row = random.randrange(len(rows))
    items = list(rows[row])
    if len(items) > 1:
        place = random.randrange(len(items))
        items[place - 1], items[place] = items[place], items[place - 1]
    return (*rows[:row], tuple(items), *rows[row + 1 :])


def test_both_checkers_give_one_verdict_on_altered_drawings():
    (matrix, drawings), random, verdicts = found(7), Random(3), []
    graph = graph_of(matrix)
    for turns, tails in drawings * 20:
        drawing, part = (
            as_drawing(turns, tails, 7),
            random.choice(["rotations", "crossings", "routes"]),
        )
        altered = replace(drawing, **{part: shuffled_row(getattr(drawing, part), random)})
        verdicts.append(core_cost(graph, altered))
        assert cost_of(*turns_and_tails(graph, altered), matrix) == verdicts[-1]
    assert 20 < verdicts.count(INVALID) < len(verdicts) - 20


def test_any_one_changed_entry_is_rejected():
    (matrix, drawings), random = found(6), Random(4)
    turns, tails = drawings[-1]
    for dart in range(len(turns)):
        for turn in {random.randrange(len(turns)), turns[turns[dart]], dart, 5000} - {turns[dart]}:
            assert cost_of([*turns[:dart], turn, *turns[dart + 1 :]], tails, matrix) == INVALID
        for tail in {0, 5, 6, CROSSING} - {tails[dart]}:
            assert cost_of(turns, [*tails[:dart], tail, *tails[dart + 1 :]], matrix) == INVALID


def test_a_plane_graph_that_is_not_complete_is_rejected():
    # Two doubled edges and two single ones: plane, and with the degrees of K4.
    tails = [0, 1, 0, 1, 2, 3, 2, 3, 0, 2, 1, 3]
    turns = [0] * 12
    for darts in ([0, 2, 8], [3, 1, 10], [4, 6, 9], [7, 5, 11]):
        for place, dart in enumerate(darts):
            turns[darts[place - 1]] = dart
    assert cost_of(turns, tails, np.ones((4, 4), int)) == INVALID


def test_a_second_component_cannot_make_up_for_a_handle():
    matrix = np.ones((5, 5), int)
    graph = graph_of(matrix)
    # K5 on the torus has V - E + F = 0, and two crossing circles have 2.
    rotations = tuple(
        tuple(graph.edges.index(tuple(sorted((v, (v + step) % 5)))) for step in (1, 2, 4, 3))
        for v in range(5)
    )
    turns, tails = turns_and_tails(graph, Drawing(rotations, (), ((),) * 10))
    turns += [20 + turn for turn in (2, 7, 4, 1, 6, 3, 0, 5)]
    assert cost_of(turns, tails + [CROSSING] * 8, matrix) == INVALID


class PlaneK4:
    """A triangle 012 around vertex 3, with a plan that starts outside and crosses 01 to reach 3."""

    def __init__(self):
        self.matrix = np.array([[0, 7, 2, 3], [7, 0, 4, 5], [2, 4, 0, 6], [3, 5, 6, 0]])
        drawing = Drawing(((0, 2, 1), (3, 4, 0), (1, 5, 3), (2, 4, 5)), (), ((),) * 6)
        self.turns, self.tails = map(np.array, turns_and_tails(graph_of(self.matrix), drawing))
        self.plans, self.survey = new_plans(1, 4), new_survey(1, 4)
        self.plans.steps[0, 3] = 1

    def passes(self):
        mesh = self.turns[None], self.tails[None], np.array([12])
        return price_plans(*mesh, self.plans, 1, self.matrix, self.survey)


def test_a_route_is_priced_by_the_edges_that_it_crosses():
    k4 = PlaneK4()
    assert k4.passes()
    assert k4.survey.prices.tolist() == [[0, 0, 0, 7, 0]]


@pytest.mark.parametrize(
    ("field", "place", "value"),
    [
        ("steps", (0, 3), 0),
        ("steps", (0, 3), 2),
        ("steps", (0, 3), 1000),
        ("steps", (0, 2), 1),
        ("routes", (0, 3, 0), 4),
        ("routes", (0, 3, 0), 12),
        ("starts", 0, 1),
        ("starts", 0, -1),
        ("slots", 0, 1),
        ("slots", 0, -1),
    ],
)
def test_a_wrong_route_is_rejected(field, place, value):
    k4 = PlaneK4()
    getattr(k4.plans, field)[place] = value
    assert not k4.passes()
