"""Local search: take a few vertices out of a mesh and put them back, again and again."""

import numpy as np

from bounds.drawings.insertion import Scratch, Stars, insert_star
from bounds.drawings.mesh import (
    ABSENT,
    CROSSINGS,
    EDGE,
    NEXT,
    NONE,
    USED,
    VERTEX,
    Ints,
    Mesh,
    copy_mesh,
    remove_star,
    weigh,
)
from bounds.kernels import entry, inner, wide
from bounds.kernels.random import uniform

# Results change little within a factor of two of these four.
_PATIENCE = 4  # steps without gain, for each vertex, that end a descent
_GROUP_CHANCE = 0.25  # that a step takes out more than one vertex
_LARGEST_GROUP = 5
_CROSSED_CHANCE = 0.7  # that a step starts at a crossed edge and not at any vertex

_ROUNDING = 1e-12


@entry
def insert_group(
    mesh: Mesh, stars: Stars, scratch: Scratch, group: Ints, bound: float, work_limit: int
) -> float:
    """Like `insert_star`, in a random order that favours vertices with many drawn neighbours."""
    cost = 0.0
    for done in range(len(group)):
        chosen = done
        highest = -1.0
        for index in range(done, len(group)):
            v = group[index]
            score = 0.01
            for slot in range(stars.start[v], stars.start[v + 1]):
                score += mesh.first[stars.neighbour[slot]] != ABSENT
            scratch.work[0] += 1 + (stars.start[v + 1] - stars.start[v]) // 4
            score *= uniform(scratch.random)
            if score > highest:
                chosen = index
                highest = score
        group[done], group[chosen] = group[chosen], group[done]
        cost += insert_star(mesh, stars, scratch, wide(group[done]), bound - cost)
        if cost == np.inf or scratch.work[0] > work_limit:
            return np.inf
    return cost


@entry
def descend(
    mesh: Mesh,
    trial: Mesh,
    stars: Stars,
    scratch: Scratch,
    group: Ints,
    idle: int,
    enough: float,
    work_limit: int,
) -> int:
    """Take steps that add no weight, until they stop gaining or the weight is `enough`.

    Returns NONE then. If work runs out or `stop` is set first, it returns the number of steps since
    the last gain, to be passed as `idle` when the descent goes on. `trial` and `group` are scratch.
    """
    copy_mesh(mesh, trial)
    while idle < _PATIENCE * min(len(mesh.first), 16 * mesh.counts[CROSSINGS]):
        if idle == 0 and weigh(mesh, stars.weights) <= enough * (1 + _ROUNDING):
            break
        if scratch.stop[0] or scratch.work[0] > work_limit:
            return idle
        idle += 1
        count, saved = _remove_group(trial, stars, scratch, group)
        bound = saved * (1 + _ROUNDING)
        cost = insert_group(trial, stars, scratch, group[:count], bound, wide(2**62))
        if cost == np.inf:
            copy_mesh(mesh, trial)
            continue
        copy_mesh(trial, mesh)
        if cost < saved * (1 - _ROUNDING):
            idle = 0
    return NONE


@inner
def _remove_group(mesh: Mesh, stars: Stars, scratch: Scratch, group: Ints) -> tuple[int, float]:
    """Erase a random connected group of vertices; return its size and the weight that went."""
    random = scratch.random
    v = wide(uniform(random) * len(mesh.first))
    if uniform(random) < _CROSSED_CHANCE:
        v = _end_of_crossed_edge(mesh, scratch)
    tries = 1
    if uniform(random) < _GROUP_CHANCE:
        tries = 2 + wide(uniform(random) * (_LARGEST_GROUP - 1))
    count = 0
    saved = 0.0
    for _ in range(tries):
        if mesh.first[v] != ABSENT:
            saved += remove_star(mesh, stars.weights, v)
            group[count] = v
            count += 1
        u = group[wide(uniform(random) * count)]
        degree = stars.start[u + 1] - stars.start[u]
        if degree:
            v = stars.neighbour[stars.start[u] + wide(uniform(random) * degree)]
    return count, saved


@inner
def _end_of_crossed_edge(mesh: Mesh, scratch: Scratch) -> int:
    darts = mesh.darts
    dart = wide(uniform(scratch.random) * mesh.counts[USED])
    while darts[dart, VERTEX] != NONE or darts[dart, EDGE] == NONE:
        dart = wide(uniform(scratch.random) * mesh.counts[USED])
    while darts[dart, VERTEX] == NONE:
        dart = darts[darts[dart, NEXT], NEXT] ^ 1
    return wide(darts[dart, VERTEX])
