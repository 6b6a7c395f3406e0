"""Verifies and prices the drawings that the search proposes. The bound trusts this file.

A drawing is its planarization. Darts d and d ^ 1 are the two directions of a segment, `turns[d]`
is the next dart counterclockwise about the node that d leaves, and `tails[d]` is that node: a
vertex, or CROSSING. A dart's face is the one on its right, and `turns[d ^ 1]` follows d around it.
Nothing here is shared with the search, and no index from it is taken on trust.
"""

from typing import NamedTuple

import numpy as np

from bounds.colourings.symmetry import Array
from bounds.kernels import subkernel

CROSSING = 255
MAX_DARTS = 1024
MAX_ROUTE = 64
INVALID = -1
DARTS_AT_A_CROSSING = 4


class Plans(NamedTuple):
    """Ways to add a vertex. Plan p puts it in the face of dart `starts[p]` of drawing `slots[p]`.

    Its edge to v crosses the first `steps[p, v]` darts of `routes[p, v]`, each from that dart's
    own face. `choices[i]` is the plan for the i-th star.
    """

    slots: Array
    starts: Array
    steps: Array
    routes: Array
    choices: Array


class Survey(NamedTuple):
    """What the check finds: each segment's weight, each dart's face, each face's vertices as bits,
    and for each plan the weight that each new edge crosses, followed by the drawing's own cost.
    """

    weights: Array
    faces: Array
    corners: Array
    prices: Array


def new_plans(stars: int, n: int) -> Plans:
    slots, starts, choices = np.zeros((3, stars), np.int64)
    steps = np.zeros((stars, n), np.int64)
    routes = np.zeros((stars, n, MAX_ROUTE), np.uint16)
    return Plans(slots, starts, steps, routes, choices)


def new_survey(stars: int, n: int) -> Survey:
    weights, faces, corners = np.zeros((3, MAX_DARTS), np.int64)
    return Survey(weights, faces, corners, np.zeros((stars, n + 1), np.int64))


@subkernel
def drawing_cost(
    turns: Array, tails: Array, darts: int, n: int, matrix: Array, survey: Survey
) -> int:
    """The cost of a drawing of K_n with the weights in `matrix`, or INVALID if it is not one."""
    if darts % 2 or not 0 < darts <= min(MAX_DARTS, len(turns)):
        return INVALID
    faces = _trace_faces(turns, tails, darts, n, survey)
    if faces == INVALID or not _trace_edges(turns, tails, darts, n, matrix, survey.weights):
        return INVALID
    # K_n is connected, and each segment lies on one of its edges.
    crossings = (darts - n * (n - 1)) // DARTS_AT_A_CROSSING
    if n + crossings - darts // 2 + faces != 2:
        return INVALID
    total = 0
    for dart in range(darts):
        product = survey.weights[dart >> 1] * survey.weights[turns[dart] >> 1]
        total += product * (tails[dart] == CROSSING)
    return total // DARTS_AT_A_CROSSING


@subkernel
def _trace_faces(turns: Array, tails: Array, darts: int, n: int, survey: Survey) -> int:
    """The number of faces, if `turns` is a permutation that keeps each dart's tail."""
    for dart in range(darts):
        if turns[dart] >= darts or tails[turns[dart]] != tails[dart]:
            return INVALID
        survey.faces[dart] = INVALID
    count = 0
    for first in range(darts):
        if survey.faces[first] != INVALID:
            continue
        dart = first
        corners = 0
        while survey.faces[dart] == INVALID:
            survey.faces[dart] = count
            corners |= 1 << min(tails[dart], n)
            dart = turns[dart ^ 1]
        if dart != first:
            return INVALID
        survey.corners[count] = corners
        count += 1
    return count


@subkernel
def _trace_edges(
    turns: Array, tails: Array, darts: int, n: int, matrix: Array, weights: Array
) -> bool:
    """Whether going straight on at crossings joins each two vertices once, and uses every dart."""
    done = walked = 0
    for first in range(darts):
        u = tails[first]
        if u == CROSSING or (u < n and done >> u & 1):
            continue
        if u >= n:
            return False
        done |= 1 << u
        start = first
        reached = 1 << u
        for place in range(n - 1):
            dart = start
            walked += 1
            while tails[dart ^ 1] == CROSSING:
                onward = turns[turns[dart ^ 1]]
                if onward == dart ^ 1 or turns[turns[onward]] != dart ^ 1:
                    return False
                dart = onward
                walked += 1
            v = tails[dart ^ 1]
            if v >= n or reached >> v & 1:
                return False
            reached |= 1 << v
            if u < v:
                dart = start
                weights[dart >> 1] = matrix[u, v]
                while tails[dart ^ 1] == CROSSING:
                    dart = turns[turns[dart ^ 1]]
                    weights[dart >> 1] = matrix[u, v]
            start = turns[start]
            if (start == first) != (place == n - 2):
                return False
    return done == (1 << n) - 1 and walked == darts


@subkernel
def price_plans(
    turns: Array,
    tails: Array,
    sizes: Array,
    plans: Plans,
    count: int,
    matrix: Array,
    survey: Survey,
) -> bool:
    """Fill `survey.prices` for the first `count` plans. False if a drawing or a route is wrong."""
    n = plans.steps.shape[1]
    slot = INVALID
    cost = INVALID
    for plan in range(count):
        if not 0 <= plans.slots[plan] < len(sizes):
            return False
        if plans.slots[plan] != slot:
            slot = plans.slots[plan]
            cost = drawing_cost(turns[slot], tails[slot], sizes[slot], n, matrix, survey)
        if cost == INVALID or not 0 <= plans.starts[plan] < sizes[slot]:
            return False
        survey.prices[plan, n] = cost
        for v in range(n):
            face = survey.faces[plans.starts[plan]]
            crossed = 0
            if plans.steps[plan, v] > MAX_ROUTE:
                return False
            for step in range(plans.steps[plan, v]):
                dart = plans.routes[plan, v, step]
                if dart >= sizes[slot] or survey.faces[dart] != face:
                    return False
                face = survey.faces[dart ^ 1]
                crossed += survey.weights[dart >> 1]
            if not survey.corners[face] >> v & 1:
                return False
            survey.prices[plan, v] = crossed
    return True
