"""One Kuratowski subdivision out of a non-planar graph, by planarity tests.

A spanning forest is kept throughout, and bisection finds a few more segments that make it
non-planar. Whole chains are then deleted from what is left, until none can go.
"""

import numpy as np

from bounds.graphs.compiled_planarity import is_planar_in_a_kernel
from bounds.kernels import helper, kernel, subkernel, wide
from bounds.packing.plan import NONE, POINT, VIA, Ints, link
from bounds.packing.shapes import CLAW, K33_PATHS

# The state of a segment.
_UNTRIED, _NEEDED, _DELETED = range(3)
_K5_DEGREE = 4


@kernel(no_cfunc_wrapper=True)
def isolate(n: int, segments: Ints, steps: Ints, tested: Ints) -> int:
    """Write a subdivision of early segments to `steps`; return its length, or 0 if there is none.

    The segments (point, point, edge) are overwritten. `tested[0]` becomes the total size of the
    planarity tests, in sixteens.
    """
    m = len(segments)
    spare = np.empty((m, 3), np.int32)
    names = np.empty(n, np.int32)
    ends = np.empty(2 * m, np.int32)
    degree = np.empty(n, np.int32)
    first = np.empty(n + 1, np.int32)
    near = np.empty((2 * m, 2), np.int32)
    tested[0] = 0
    kept = forest = _forest_first(segments, spare, names)
    # segments[:kept] stay, and are non-planar together with the rest of segments[:enough].
    enough = m + 1
    failed = False
    while enough > kept:
        low = kept - 1
        stride = 4
        # Where many segments are needed, the next is usually the last one left.
        if kept > forest + 8 and _planar(segments, enough - 1, names, ends, tested):
            low = enough - 1
        while low + 1 < enough:
            middle = min(low + stride, (low + enough) // 2)
            if _planar(segments, middle, names, ends, tested):
                low = middle
                stride = 2 * stride
            else:
                enough = middle
                failed = True
        if not failed:
            return 0
        if enough > kept:
            for i in range(enough - 1, kept, -1):
                _swap(segments, i, i - 1)
            kept += 1

    for s in range(kept):
        spare[s, 0] = segments[s, 0]
        spare[s, 1] = segments[s, 1]
        spare[s, 2] = s
    link(spare, kept, first, near)
    state = np.zeros(kept, np.int32)
    trial = np.empty((kept, 3), np.int32)
    for v in range(n):
        degree[v] = first[v + 1] - first[v]
    for v in range(n):
        _prune(v, first, near, state, degree)
    for s in range(kept - 1, -1, -1):
        if state[s] == _UNTRIED:
            count = wide(0)
            for t in range(kept):
                if t != s and state[t] != _DELETED:
                    trial[count, 0] = segments[t, 0]
                    trial[count, 1] = segments[t, 1]
                    count += 1
            needed = _planar(trial, count, names, ends, tested)
            state[s] = _NEEDED if needed else _DELETED
            for v in (segments[s, 0], segments[s, 1]):
                if needed:
                    _pin_chain(v, first, near, state, degree)
                else:
                    degree[v] -= 1
                    _prune(wide(v), first, near, state, degree)
    count = wide(0)
    for s in range(kept):
        if state[s] == _NEEDED:
            _swap(segments, count, s)
            count += 1
    link(segments, count, first, near)
    return _trace(first, near, steps, names)


@helper
def _planar(segments: Ints, count: int, names: Ints, ends: Ints, tested: Ints) -> bool:
    """Test the first `count` segments, on their own points alone."""
    for i in range(2 * count):
        names[segments[i >> 1, i & 1]] = NONE
    n = wide(0)
    for i in range(2 * count):
        v = segments[i >> 1, i & 1]
        if names[v] == NONE:
            names[v] = n
            n += 1
        ends[i] = names[v]
    tested[0] += 2 + count // 16
    return count < K33_PATHS or is_planar_in_a_kernel(n, ends[: 2 * count])


@subkernel
def _swap(segments: Ints, s: int, t: int) -> None:
    for i in range(3):
        segments[s, i], segments[t, i] = segments[t, i], segments[s, i]


@subkernel
def _forest_first(segments: Ints, spare: Ints, leader: Ints) -> int:
    """Move the earliest spanning forest to the front, and return its size."""
    for v in range(len(leader)):
        leader[v] = v
    size = others = 0
    for s in range(len(segments)):
        a = _find(leader, segments[s, 0])
        b = _find(leader, segments[s, 1])
        leader[a] = b
        for i in range(3):
            spare[others, i] = segments[size, i] = segments[s, i]
        size += a != b
        others += a == b
    for s in range(others):
        for i in range(3):
            segments[size + s, i] = spare[s, i]
    return size


@subkernel
def _find(leader: Ints, v: int) -> int:
    while leader[v] != v:
        leader[v] = leader[leader[v]]
        v = leader[v]
    return v


@subkernel
def _prune(v: int, first: Ints, near: Ints, state: Ints, degree: Ints) -> None:
    """Delete the path that dangles at v, if any."""
    while degree[v] == 1:
        slot = first[v]
        while state[near[slot, VIA]] == _DELETED:
            slot += 1
        state[near[slot, VIA]] = _DELETED
        degree[v] = 0
        v = near[slot, POINT]
        degree[v] -= 1


@subkernel
def _pin_chain(v: int, first: Ints, near: Ints, state: Ints, degree: Ints) -> None:
    while degree[v] == 2:
        slot = first[v]
        while slot < first[v + 1] and state[near[slot, VIA]] != _UNTRIED:
            slot += 1
        if slot == first[v + 1]:
            return
        state[near[slot, VIA]] = _NEEDED
        v = near[slot, POINT]


@subkernel
def _follow(v: int, slot: int, first: Ints, near: Ints, steps: Ints, at: int) -> int:
    """Write the path that leaves the branch point v by this slot; return where it ends."""
    steps[at, POINT] = v
    steps[at, VIA] = NONE
    while True:
        at += 1
        before = v
        v = near[slot, POINT]
        steps[at, POINT] = v
        steps[at, VIA] = near[slot, VIA]
        if first[v + 1] - first[v] > 2:
            return at + 1
        slot = first[v] + (near[first[v], POINT] == before)


@subkernel
def _trace(first: Ints, near: Ints, steps: Ints, side: Ints) -> int:
    """Write out a graph that is a subdivision, apart from isolated points."""
    at = wide(0)
    found = 0
    for v in range(len(first) - 1):
        degree = first[v + 1] - first[v]
        if degree == _K5_DEGREE:
            for slot in range(first[v], first[v + 1]):
                end = _follow(v, slot, first, near, steps, at)
                at = end if steps[end - 1, POINT] > v else at
        elif degree == CLAW:
            if found == 0:
                for j in range(3):
                    side[j] = steps[_follow(v, first[v] + j, first, near, steps, at) - 1, POINT]
            found = 1
            for j in range(3):
                for slot in range(first[v], first[v + 1]):
                    end = _follow(v, slot, first, near, steps, at)
                    if steps[end - 1, POINT] == side[j]:
                        at = end
                        break
    return at
