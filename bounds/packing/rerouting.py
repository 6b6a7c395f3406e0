"""The move of the local search: take out one corner with its legs, and put it back cheaply.

A subdivision costs the total price of its pairs. Pairs between two legs are not counted, so each
leg is a shortest path for prices that depend only on the paths that stay. If those are strands
between two poles, as when one corner of a side of three goes, a leg may start anywhere inside its
strand. With no corner taken out, the same move makes the shape larger.
"""

from typing import NamedTuple

import numpy as np

from bounds.kernels import subkernel, wide
from bounds.kernels.random import RandomState, uniform
from bounds.packing.aims import MOST_LEGS, MOST_PATHS
from bounds.packing.plan import (
    COMPLETE,
    NONE,
    POINT,
    VIA,
    Ints,
    Plan,
    Singles,
    copy_steps,
)
from bounds.packing.shapes import CLAW, copy_without, only_far_paths_count, touches

FAR = np.float32(1e30)
_DETOUR = MOST_LEGS  # the row of `distance` and `back` for a leg that must go round the others
_ALL = MOST_PATHS  # the row of `against` for all the staying paths together
_CENTRES = 3  # tried in one move
# The state of a point.
_FREE, _TAKEN, _LEG = range(3)


class Router(NamedTuple):
    """Scratch space for `reroute`. A leg runs from its foot to the corner that is put in."""

    starts: Ints  # by path: where its steps begin
    against: Singles  # by staying path and edge: the price of the pairs that they would make
    tolls: Singles  # by leg and edge: what the leg pays for that edge
    strands: Ints  # by leg: the steps of its strand, or the one point that it starts from
    sizes: Ints  # by leg: the length of its strand
    offsets: Singles  # by leg and place on its strand: the price of starting there
    distance: Singles  # by leg and point
    back: Ints  # by leg and point: the step before, or (NONE, the place on the strand)
    state: Ints  # by point
    totals: Singles  # by point: the distances of all legs, were it the new corner
    keys: Singles  # the distances in Dijkstra's binary heap, from index 1
    heap: Ints  # and their points
    legs: Ints  # by leg: its steps, from the new corner to its foot
    leg_sizes: Ints  # by leg: the number of those
    scanned: Ints  # of length 1: segments looked at in the last move


class Move(NamedTuple):
    grows: bool  # no corner is taken out
    kicks: bool  # the new legs avoid some point of the old ones
    base: float  # each pair costs this much more than its price
    slack: float  # the result may be dearer by this much


def new_router(points: int, segments: int, m: int) -> Router:
    heap_size = 2 * segments + points + 2
    return Router(
        starts=np.zeros(MOST_PATHS + 2, np.int32),
        against=np.empty((_ALL + 1, m), np.float32),
        tolls=np.empty((MOST_LEGS, m), np.float32),
        strands=np.empty((MOST_LEGS, points, 2), np.int32),
        sizes=np.zeros(MOST_LEGS, np.int32),
        offsets=np.empty((MOST_LEGS, points), np.float32),
        distance=np.empty((_DETOUR + 1, points), np.float32),
        back=np.empty((_DETOUR + 1, points, 2), np.int32),
        state=np.zeros(points, np.int32),
        totals=np.zeros(points, np.float32),
        keys=np.zeros(heap_size, np.float32),
        heap=np.zeros(heap_size, np.int32),
        legs=np.empty((MOST_LEGS, points, 2), np.int32),
        leg_sizes=np.zeros(MOST_LEGS, np.int32),
        scanned=np.zeros(1, np.int32),
    )


@subkernel
def some_corner(steps: Ints, starts: Ints, side: int, paths: int, random: RandomState) -> int:
    """Any corner of a complete graph, or one of the first side."""
    path = int(paths * uniform(random))
    at_its_end = side == COMPLETE and uniform(random) < 0.5
    return wide(steps[starts[path + 1] - 1 if at_its_end else starts[path], POINT])


@subkernel
def reroute(
    plan: Plan, prices: Singles, router: Router, steps: Ints, side: int, paths: int, move: Move,
    random: RandomState, out: Ints,
) -> int:  # fmt: skip
    """Write a neighbour of the subdivision to `out`, and return its length; 0 if none was found.

    `router.starts` must hold its paths. If it has a first side of 3 and does not grow, the sides
    change places.
    """
    n = len(plan.first) - 1
    state = router.state
    for v in range(n):
        state[v] = _FREE
    corner = some_corner(steps, router.starts, side, paths, random)
    removed = NONE if move.grows else corner
    slides = side == CLAW and not move.grows
    _mark_the_rest(prices, router, steps, paths, removed, np.float32(move.base))
    legs = _find_feet(router, steps, paths, corner, move.grows and side == COMPLETE)
    if move.grows:
        only_far = only_far_paths_count(side + (side != COMPLETE), paths + legs)
    else:
        only_far = only_far_paths_count(side, paths)
    limit = np.float32(move.slack) + _set_tolls(router, steps, paths, legs, removed, only_far)
    if slides:
        _lay_strands(router, steps, legs, removed)
    if move.kicks:
        state[_point_of_a_leg(router, steps, paths, removed, random)] = _TAKEN
    router.scanned[0] = 0
    if not _measure(plan, router, legs, limit):
        return 0
    for _ in range(_CENTRES):
        centre = NONE
        least = limit
        for v in range(n):
            if router.totals[v] <= least:
                centre = v
                least = router.totals[v]
        if centre == NONE:
            return 0
        if _connect(plan, router, legs, centre, limit - least, int(legs * uniform(random))):
            if slides:
                return _write_strands(router, legs, out)
            at = copy_without(steps, router.starts, paths, removed, out, wide(0))
            return _write_legs(router, legs, out, at)
        router.totals[centre] = FAR
    return 0


@subkernel
def _least(values: Singles, count: int) -> np.float32:
    least = FAR
    for i in range(count):
        least = min(least, values[i])
    return least


@subkernel
def _point_of_a_leg(
    router: Router, steps: Ints, paths: int, removed: int, random: RandomState
) -> int:
    """The corner or an inner point of a leg, each with the same chance."""
    chosen = removed
    seen = 1
    for p in range(paths):
        if touches(steps, router.starts, p, removed):
            for i in range(router.starts[p] + 1, router.starts[p + 1] - 1):
                seen += 1
                if seen * uniform(random) < 1:
                    chosen = steps[i, POINT]
    return chosen


@subkernel
def _add(target: Singles, source: Singles) -> None:
    for f in range(len(target)):
        target[f] += source[f]


@subkernel
def _fill(target: Singles, value: np.float32) -> None:
    for f in range(len(target)):
        target[f] = value


@subkernel
def _mark_the_rest(
    prices: Singles, router: Router, steps: Ints, paths: int, removed: int, base: np.float32
) -> None:
    """Mark the points of the paths that stay, and set `against` for them."""
    starts = router.starts
    _fill(router.against[_ALL], np.float32(0))
    for p in range(paths):
        if not touches(steps, starts, p, removed):
            _fill(router.against[p], base * np.float32(starts[p + 1] - starts[p] - 1))
            router.state[steps[starts[p], POINT]] = _TAKEN
            for i in range(starts[p] + 1, starts[p + 1]):
                router.state[steps[i, POINT]] = _TAKEN
                _add(router.against[p], prices[steps[i, VIA]])
            _add(router.against[_ALL], router.against[p])


@subkernel
def _find_feet(router: Router, steps: Ints, paths: int, corner: int, itself_too: bool) -> int:
    """Start a leg at each neighbour of this corner, and return the number of legs."""
    starts = router.starts
    legs = 0
    for p in range(paths):
        if touches(steps, starts, p, corner):
            both_ends = steps[starts[p], POINT] + steps[starts[p + 1] - 1, POINT]
            router.strands[legs, 0, POINT] = both_ends - corner
            legs += 1
    if itself_too:
        router.strands[legs, 0, POINT] = corner
        legs += 1
    for leg in range(legs):
        router.sizes[leg] = 1
        router.offsets[leg, 0] = 0
    return legs


@subkernel
def _set_tolls(
    router: Router, steps: Ints, paths: int, legs: int, removed: int, only_far: bool
) -> np.float32:
    """A leg pays for its pairs with its rivals that stay. Return what the old legs cost."""
    starts = router.starts
    everything = router.against[_ALL]
    for leg in range(legs):
        tolls = router.tolls[leg]
        foot = router.strands[leg, 0, POINT]
        _fill(tolls, np.float32(0))
        for p in range(paths if only_far else 0):
            if touches(steps, starts, p, foot) and not touches(steps, starts, p, removed):
                _add(tolls, router.against[p])
        for f in range(len(tolls)):
            tolls[f] = max(everything[f] - tolls[f], np.float32(0))
    cost = np.float32(0)
    leg = 0
    for p in range(paths):
        if touches(steps, starts, p, removed):
            for i in range(starts[p] + 1, starts[p + 1]):
                cost += router.tolls[leg, steps[i, VIA]]
            leg += 1
    return cost


@subkernel
def _lay_strands(router: Router, steps: Ints, legs: int, removed: int) -> None:
    """Join the paths from the two poles at each foot, and price a move of that foot alone."""
    starts = router.starts
    against = router.against
    gone = 0
    while steps[starts[gone * legs], POINT] != removed:
        gone += 1
    # The first paths of the two poles.
    left = (gone + 1) % CLAW * legs
    right = (gone + 2) % CLAW * legs
    for leg in range(legs):
        strand = router.strands[leg]
        offsets = router.offsets[leg]
        size = copy_steps(steps, starts[left + leg], starts[left + leg + 1], strand, wide(0))
        foot = size - 1
        for i in range(starts[right + leg + 1] - 1, starts[right + leg], -1):
            strand[size, POINT] = steps[i - 1, POINT]
            strand[size, VIA] = steps[i, VIA]
            size += 1
        # As the foot passes an edge, that edge trades the left pole's paths for the right's.
        for i in range(1, size):
            e = strand[i, VIA]
            offsets[i] = offsets[i - 1]
            for other in range(legs):
                if other != leg:
                    offsets[i] += against[right + other, e] - against[left + other, e]
        here = offsets[foot]
        for i in range(size):
            offsets[i] -= here
        offsets[0] = offsets[size - 1] = FAR
        router.sizes[leg] = size


@subkernel
def _measure(plan: Plan, router: Router, legs: int, limit: np.float32) -> bool:
    """Set `totals`. Return False as soon as no point can be within the limit."""
    n = len(plan.first) - 1
    totals = router.totals
    least = FAR
    for v in range(n):
        possible = router.state[v] == _FREE and plan.first[v + 1] - plan.first[v] >= legs
        totals[v] = 0 if possible else FAR
        least = min(least, totals[v])
    if least == FAR:
        return False
    credit = np.float32(0)
    for leg in range(legs):
        credit += _least(router.offsets[leg], router.sizes[leg])
    # The best total so far, and the least that the other legs can add, cut each search short.
    for leg in range(legs):
        credit -= _least(router.offsets[leg], router.sizes[leg])
        _search(plan, router, leg, leg, limit - credit - least, NONE)
        least = FAR
        for v in range(n):
            totals[v] += router.distance[leg, v]
            least = min(least, totals[v])
        if least + credit > limit:
            return False
    return True


@subkernel
def _push(keys: Singles, heap: Ints, i: int, key: np.float32, v: int) -> None:
    """Put an entry in the hole at i, or as far above it as its key belongs."""
    while i > 1 and keys[i >> 1] > key:
        keys[i] = keys[i >> 1]
        heap[i] = heap[i >> 1]
        i >>= 1
    keys[i] = key
    heap[i] = v


@subkernel
def _search(plan: Plan, router: Router, leg: int, row: int, limit: np.float32, goal: int) -> None:
    """Dijkstra's method from the leg's starts through free points, as far as `limit`."""
    distance = router.distance[row]
    back = router.back[row]
    tolls = router.tolls[leg]
    keys = router.keys
    heap = router.heap
    first = plan.first
    for v in range(len(first) - 1):
        distance[v] = FAR
    size = scanned = 0
    for i in range(router.sizes[leg]):
        v = router.strands[leg, i, POINT]
        key = router.offsets[leg, i]
        if key <= limit:
            distance[v] = key
            back[v, POINT] = NONE
            back[v, VIA] = i
            size += 1
            _push(keys, heap, size, key, v)
    while size > 0 and heap[1] != goal:
        key = keys[1]
        v = heap[1]
        # The hole at the top sinks to the bottom, where the last entry fills it.
        i = 1
        while 2 * i < size:
            child = 2 * i + (keys[2 * i + 1] < keys[2 * i])
            keys[i] = keys[child]
            heap[i] = heap[child]
            i = child
        _push(keys, heap, i, keys[size], heap[size])
        size -= 1
        if key > distance[v]:
            continue
        scanned += 2 + first[v + 1] - first[v]
        for slot in range(first[v], first[v + 1]):
            w = plan.near[slot, POINT]
            further = key + tolls[plan.near[slot, VIA]]
            if router.state[w] == _FREE and further < distance[w] and further <= limit:
                distance[w] = further
                back[w, POINT] = v
                back[w, VIA] = plan.near[slot, VIA]
                size += 1
                _push(keys, heap, size, further, w)
    router.scanned[0] += scanned


@subkernel
def _connect(
    plan: Plan, router: Router, legs: int, centre: int, room: np.float32, turn: int
) -> bool:
    """Route the legs to the centre one after another, with detours that cost `room` in all."""
    state = router.state
    done = 0
    while done < legs:
        leg = row = (turn + done) % legs
        v = router.back[leg, centre, POINT]
        while v != NONE and state[v] != _LEG:
            v = router.back[leg, v, POINT]
        if v != NONE:
            row = _DETOUR
            direct = router.distance[leg, centre]
            _search(plan, router, leg, row, direct + room, centre)
            room -= router.distance[row, centre] - direct
            if router.distance[row, centre] == FAR:
                break
        # From the centre outward; each entry holds the step towards the foot, as `back` does.
        v = centre
        size = 0
        while v != NONE:
            if size and state[v] == _FREE:
                state[v] = _LEG
            router.legs[leg, size, POINT] = v
            router.legs[leg, size, VIA] = router.back[row, v, VIA]
            v = router.back[row, v, POINT]
            size += 1
        router.leg_sizes[leg] = size
        done += 1
    for earlier in range(done):
        leg = (turn + earlier) % legs
        for i in range(1, router.leg_sizes[leg] - 1):
            state[router.legs[leg, i, POINT]] = _FREE
    return done == legs


@subkernel
def _write_legs(router: Router, legs: int, out: Ints, at: int) -> int:
    """Write the paths from the new corner, which so becomes the last of the first side."""
    for leg in range(legs):
        edge = NONE
        for i in range(router.leg_sizes[leg]):
            out[at, POINT] = router.legs[leg, i, POINT]
            out[at, VIA] = edge
            edge = router.legs[leg, i, VIA]
            at += 1
    return at


@subkernel
def _write_strands(router: Router, legs: int, out: Ints) -> int:
    """The feet become the first side, so that the next move takes out one of them."""
    at = wide(0)
    for leg in range(legs):
        path = router.legs[leg]
        last = router.leg_sizes[leg] - 1
        strand = router.strands[leg]
        foot = path[last, VIA]
        for i in range(last, -1, -1):
            out[at, POINT] = path[i, POINT]
            out[at, VIA] = path[i, VIA] if i < last else NONE
            at += 1
        for i in range(foot, -1, -1):
            out[at, POINT] = strand[i, POINT]
            out[at, VIA] = strand[i + 1, VIA] if i < foot else NONE
            at += 1
        start = at
        at = copy_steps(strand, foot, router.sizes[leg], out, at)
        out[start, VIA] = NONE
    return at
