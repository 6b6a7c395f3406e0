"""Counts the weightings by their crossing numbers, level by level. The sum trusts this file."""

from collections import Counter
from collections.abc import Callable, Sequence
from functools import partial

import numpy as np

from bounds.model.graphs import Graph
from bounds.parallel.processes import Workers
from bounds.theorems.orbit_sum import Census
from bounds.weightings.lattice import Array, Level, levels
from bounds.weightings.values import Task, solve


def take_census(
    graph: Graph, atoms: Sequence[int], jobs: int = 1, report: Callable[[int], None] | None = None
) -> Census:
    """For increasing whole atoms. `report` is told the number of orbits done."""
    weights = np.array(atoms, object)
    lightest = solve(graph, Task([atoms[0]] * graph.m, 0))
    values = np.array([lightest.value], object)
    uncrossed = np.array([lightest.uncrossed])
    census = Counter({((graph.m, *[0] * (len(atoms) - 1)), lightest.value): 1})
    done = 1
    with Workers(partial(solve, graph), jobs) as workers:
        for level in levels(graph, len(atoms)):
            values, uncrossed, unsettled = _inherit(level, values, uncrossed)
            done += len(values) - len(unsettled)
            tasks = map(Task, weights[level.colourings[unsettled]].tolist(), values[unsettled])
            results = workers.in_order(tasks, lambda _: False)
            for solved, orbit in zip(results, unsettled, strict=True):
                values[orbit], uncrossed[orbit] = solved
                done += 1
                if report:
                    report(done)
            counts = (level.colourings[:, :, None] == np.arange(len(atoms))).sum(axis=1).tolist()
            for kind, value, size in zip(counts, values, level.sizes, strict=True):
                census[tuple(kind), value] += size
    if census.total() != len(atoms) ** graph.m:
        raise AssertionError("the orbits do not hold every weighting once")
    return census


def _inherit(level: Level, values: Array, uncrossed: Array) -> tuple[Array, Array, Array]:
    """From the level below: lower bounds, the uncrossed edges of the drawings that stay optimal,
    and the orbits that have no such drawing.
    """
    moves = level.moves
    floors = np.zeros(len(level.sizes), object)
    np.maximum.at(floors, moves.child, values[moves.parent])
    free = np.flatnonzero(uncrossed[moves.parent, moves.edge])
    if (floors[moves.child[free]] != values[moves.parent[free]]).any():
        raise AssertionError("a drawing is lighter than a lower bound")
    settled, first = np.unique(moves.child[free], return_index=True)
    used = free[first]
    carried = np.zeros(level.colourings.shape, np.bool_)
    carried[settled] = np.take_along_axis(uncrossed[moves.parent[used]], moves.images[used], axis=1)
    return floors, carried, np.setdiff1d(np.arange(len(floors)), settled)
