"""A case as arrays for the kernels, and the format of a subdivision.

A subdivision is a run of steps (point, edge): the point reached, and the graph's edge that led
there. Each path opens with a step whose edge is NONE. A K_{a,b} has the `side` a, and its path
b·i + j runs from corner i of that side to corner j of the other. A K_n has the `side` COMPLETE, and
its paths come in any order and direction.
"""

from itertools import chain
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bounds.kernels import entry, subkernel
from bounds.theorems.packing_cases import Case

Ints = NDArray[np.int32]
Singles = NDArray[np.float32]
Doubles = NDArray[np.float64]

NONE = -1
POINT, VIA = range(2)  # the fields of a step
COMPLETE = 0
# The status of a pair of edges; one that has crossed holds the number of its crossing instead.
OPEN = -1
CLOSED = -2


class Plan(NamedTuple):
    """The graph with the crossings of a case as vertices."""

    first: Ints  # by point, into `near`
    near: Ints  # (point, edge) for each segment at a point
    segments: Ints  # (point, point, edge), along edge 0, then edge 1, and so on
    opening: Ints  # by edge, into `segments`
    status: NDArray[np.int16]  # by two edges
    level: int  # the number of crossings


def plan_of(case: Case, root: Plan | None = None) -> Plan:
    graph = case.graph
    if root is None:
        ends = np.array(graph.edges, np.int32).reshape(-1, 2)
        status = np.full((graph.m, graph.m), OPEN, np.int16)
        for i in range(4):
            status[ends[:, i // 2, None] == ends[None, :, i % 2]] = CLOSED
    else:
        ends = root.segments[:, :2]
        status = root.status.copy()
    for e, f in case.apart:
        status[e, f] = status[f, e] = CLOSED
    for number, (e, f) in enumerate(case.crossings):
        status[e, f] = status[f, e] = number
    cut = sorted(case.routes)
    counts = np.ones(graph.m, np.int32)
    counts[cut] = [len(case.routes[e]) + 1 for e in cut]
    inner = np.fromiter(chain.from_iterable(case.routes[e] for e in cut), np.int32)
    size = graph.m + len(inner)
    level = len(case.crossings)
    plan = Plan(
        np.zeros(graph.n + level + 1, np.int32),
        np.empty((2 * size, 2), np.int32),
        np.empty((size, 3), np.int32),
        np.zeros(graph.m + 1, np.int32),
        status,
        level,
    )
    _lay_out(plan, np.ascontiguousarray(ends), counts, inner)
    return plan


@entry
def _lay_out(plan: Plan, ends: Ints, counts: Ints, inner: Ints) -> None:
    segments = plan.segments
    s = 0
    for e in range(len(ends)):
        for i in range(counts[e]):
            segments[s, 0] = segments[s - 1, 1] if i else ends[e, 0]
            segments[s, 1] = inner[s - e] if i < counts[e] - 1 else ends[e, 1]
            segments[s, 2] = e
            s += 1
        plan.opening[e + 1] = s
    link(segments, len(segments), plan.first, plan.near)


@subkernel
def link(segments: Ints, count: int, first: Ints, near: Ints) -> None:
    """Fill `first` and `near` for the first `count` segments."""
    for v in range(len(first)):
        first[v] = 0
    for s in range(count):
        first[segments[s, 0]] += 1
        first[segments[s, 1]] += 1
    for v in range(1, len(first)):
        first[v] += first[v - 1]
    for s in range(count):
        for side in range(2):
            v = segments[s, side]
            first[v] -= 1
            near[first[v], POINT] = segments[s, 1 - side]
            near[first[v], VIA] = segments[s, 2]


@subkernel
def find_paths(steps: Ints, length: int, starts: Ints) -> int:
    """Count the paths; path p is then steps[starts[p] : starts[p + 1]]."""
    count = 0
    for i in range(length):
        starts[count] = i
        count += steps[i, VIA] == NONE
    starts[count] = length
    return count


@subkernel
def copy_steps(source: Ints, start: int, stop: int, target: Ints, at: int) -> int:
    """Return where the copy ends."""
    for i in range(start, stop):
        target[at, POINT] = source[i, POINT]
        target[at, VIA] = source[i, VIA]
        at += 1
    return at
