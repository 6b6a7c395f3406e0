"""Find subdivisions whose x totals less than their demand, by walks of `reroute` moves."""

from typing import NamedTuple

import numpy as np

from bounds.kernels import entry, subkernel, wide
from bounds.kernels.random import RandomState, uniform
from bounds.packing.plan import (
    COMPLETE,
    NONE,
    OPEN,
    POINT,
    VIA,
    Doubles,
    Ints,
    Plan,
    Singles,
    copy_steps,
    find_paths,
)
from bounds.packing.pool import (
    DEMAND,
    HOME,
    LEVEL,
    NOW,
    PAIRS,
    RAW,
    SERIAL,
    SIDE,
    SIZE,
    STEPS,
    USELESS,
    WORK,
    Pool,
    balance,
    commit,
    cut_off,
    has_room,
    stage,
)
from bounds.packing.rerouting import Move, Router, reroute, some_corner
from bounds.packing.shapes import (
    CLAW,
    CROSSINGS,
    K5_PATHS,
    K33_PATHS,
    PACKED,
    change_sides,
    copy_without,
    corners_of,
)

# Entries of `Walker.found`. The first is the greatest share by which a row fell short. The gains,
# of all rows and of the larger ones, total each shortfall times the rise of its multiplier.
SHORTFALL, GAIN, LARGER_GAIN = range(3)

_MOVES = 8  # in a walk that keeps its shape
_MOST_BASE = 4.0  # what a walk may add to the price of a pair, times the square of the inner points
_SLACK = 0.5  # the most by which a move out of a local minimum may be dearer
_SAME = 1e-5  # totals that differ by less than this share of the demand
# A walk that grows starts from a larger row if one of this many draws finds one.
_DRAWS = 4
_SHRINKS = 0.6  # the chance that it first drops a corner
_WIDENS = 0.3  # the chance that it adds corners to the smaller side of a K_{a,b}
_DEAR = 1.5  # it ends when the total would pass this many times the demand, plus 1


class Walker(NamedTuple):
    prices: Singles  # x, by two edges in either order
    steps: Ints  # the subdivision at hand and its neighbour
    found: Doubles  # since the caller last cleared it
    random: RandomState


@entry
def set_prices(pool: Pool, plan: Plan, prices: Singles) -> None:
    m = len(prices)
    for e in range(m):
        for f in range(e + 1, m):
            column = pool.column[e * m + f] if len(pool.column) else e * m + f
            x = cut_off(pool.pressure[column, RAW])
            prices[e, f] = prices[f, e] = x if plan.status[e, f] == OPEN else 0
    pool.counts[WORK] += m * m


@entry
def explore(
    pool: Pool, plan: Plan, router: Router, walker: Walker, tolerance: float, grows: bool,
    length: int, until: int,
) -> bool:  # fmt: skip
    """Walk from the K5 or K3,3 at hand if it has a `length`, then from rows, until this work.

    Return False if the pool needs more room.
    """
    priced = pool.counts[WORK]
    while length or (pool.counts[SIZE] and pool.counts[WORK] < until):
        fresh = length > 0
        if fresh:
            paths = find_paths(walker.steps[0], length, router.starts)
            side = COMPLETE if paths == K5_PATHS else CLAW
        else:
            row = int(pool.counts[SIZE] * uniform(walker.random))
            for _ in range(_DRAWS - 1 if grows else 0):
                if pool.rows[row, DEMAND] == 1:
                    row = int(pool.counts[SIZE] * uniform(walker.random))
            side = pool.rows[row, SIDE]
            length = _recall(pool, plan, row, walker.steps[0], router.state)
            pool.counts[WORK] += 200
        if length and not _walk(pool, plan, router, walker, length, side, tolerance, fresh, grows):
            return False
        # Under a group, one row moves the prices of too many pairs to follow them at once.
        if len(pool.column) and pool.counts[WORK] > priced + 4 * walker.prices.size:
            priced = pool.counts[WORK]
            set_prices(pool, plan, walker.prices)
        length = 0
    return True


@subkernel
def _walk(
    pool: Pool, plan: Plan, router: Router, walker: Walker, length: int, side: int,
    tolerance: float, fresh: bool, grows: bool,
) -> bool:  # fmt: skip
    """Descend, kick when stuck, and keep each subdivision on the way that falls short.

    A walk that `grows` adds a corner after every few moves, for as long as that comes cheap.
    """
    random = walker.random
    steps = walker.steps[0]
    other = walker.steps[1]
    starts = router.starts
    paths = find_paths(steps, length, starts)
    if grows and uniform(random) < _SHRINKS and _next_crossings(pool, side, paths, -1):
        corner = some_corner(steps, starts, side, paths, random)
        length = copy_without(steps, starts, paths, corner, other, wide(0))
        side -= side != COMPLETE
        steps, other = other, steps
        paths = find_paths(steps, length, starts)
        fresh = True
    # A price for each pair keeps the paths short, by another amount in each walk.
    thrift = _MOST_BASE * uniform(random)
    widens = uniform(random) < _WIDENS
    moves = 1 if grows else _MOVES
    total = float(pool.shapes[CROSSINGS, side, paths])
    stuck = 0
    changed = fresh
    while True:
        if changed:
            if not has_room(pool, length):
                return False
            before = total
            total = stage(pool, plan, steps, length, side, plan.level)
            demand = pool.shapes[CROSSINGS, side, paths]
            if abs(total - before) > _SAME * demand:
                stuck = 0
            if total < demand * (1 - tolerance) and pool.shapes[PACKED, side, paths]:
                _keep(pool, walker, steps, length, total)
        growing = moves == 0
        if growing and not grows:
            return True
        if side != COMPLETE and _should_turn(pool, side, paths, growing, widens, stuck, random):
            change_sides(steps, starts, side, paths, other)
            steps, other = other, steps
            side = paths // side
            find_paths(steps, length, starts)
        demand = pool.shapes[CROSSINGS, side, paths]
        base = thrift * demand / (1 + (length - paths) ** 2)
        if growing:
            larger = _next_crossings(pool, side, paths, 1)
            if not larger:
                return True
            move = Move(grows=True, kicks=False, base=base, slack=_DEAR * larger + 1 - total)
        elif stuck:
            move = Move(grows=False, kicks=True, base=base, slack=_SLACK * uniform(random))
        else:
            move = Move(grows=False, kicks=False, base=base, slack=_SAME * demand)
        found = reroute(plan, walker.prices, router, steps, side, paths, move, random, other)
        pool.counts[WORK] += 210 + 10 * paths + 6 * router.scanned[0]
        pool.counts[WORK] += (length + 3 * paths) * len(walker.prices) // 8
        changed = found > 0
        stuck += 1
        moves -= 1
        if changed:
            steps, other = other, steps
            length = found
            if growing:
                side += side != COMPLETE
            elif side == CLAW:
                side = paths // CLAW
            paths = find_paths(steps, length, starts)
        if growing:
            if not changed:
                return True
            moves = corners_of(side, paths) // 2


@subkernel
def _next_crossings(pool: Pool, side: int, paths: int, more: int) -> int:
    """The crossings of the shape with one corner more (1) or less (-1); 0 if it is not in use."""
    if side == COMPLETE:
        n = corners_of(side, paths) + more
        return wide(pool.shapes[CROSSINGS, COMPLETE, n * (n - 1) // 2])
    return wide(pool.shapes[CROSSINGS, side + more, paths + more * (paths // side)])


@subkernel
def _should_turn(
    pool: Pool, side: int, paths: int, growing: bool, widens: bool, stuck: int, random: RandomState
) -> bool:
    """Whether the next move is for the second side of a K_{a,b}, as moves act on the first."""
    other = paths // side
    if not growing:
        return stuck > 0 if paths == K33_PATHS else (side + other) * uniform(random) < other
    if side == other:
        return uniform(random) < 0.5
    if widens and _next_crossings(pool, min(side, other), paths, 1):
        return other < side
    return other > side


@subkernel
def _keep(pool: Pool, walker: Walker, steps: Ints, length: int, total: float) -> None:
    """Add the staged subdivision, balance it, and let the prices follow."""
    row = commit(pool, steps, length)
    pairs = pool.pairs[pool.rows[row, PAIRS] : pool.rows[row + 1, PAIRS]]
    before = pool.y[row, NOW]
    balance(pool, row)
    demand = pool.rows[row, DEMAND]
    walker.found[SHORTFALL] = max(walker.found[SHORTFALL], 1 - total / demand)
    gain = (demand - total) * (pool.y[row, NOW] - before)
    walker.found[GAIN] += gain
    walker.found[LARGER_GAIN] += gain if demand > 1 else 0.0
    if not len(pool.column):
        m = np.uint32(len(walker.prices))
        for pair in pairs:
            e = pair // m
            f = pair % m
            walker.prices[e, f] = walker.prices[f, e] = cut_off(pool.pressure[pair, RAW])
    pool.counts[WORK] += 3 * len(pairs)


@subkernel
def _recall(pool: Pool, plan: Plan, row: int, out: Ints, visited: Ints) -> int:
    """Write a row with the crossings made since; return its length, or 0 if it meets itself."""
    steps = pool.steps
    start = pool.rows[row, STEPS]
    stop = pool.rows[row + 1, STEPS]
    if pool.rows[row, LEVEL] == plan.level:
        return copy_steps(steps, start, stop, out, wide(0))
    for v in range(len(plan.first) - 1):
        visited[v] = 0
    at = 0
    for i in range(start, stop):
        e = steps[i, VIA]
        goal = steps[i, POINT]
        if e != NONE:
            source = target = plan.opening[e + 1]
            for s in range(plan.opening[e], plan.opening[e + 1]):
                source = s if plan.segments[s, 0] == steps[i - 1, POINT] else source
                target = s if plan.segments[s, 0] == goal else target
            stride = 1 if source < target else -1
            for s in range(source + stride, target, stride):
                v = plan.segments[s, 0]
                if visited[v]:
                    return 0
                visited[v] = 1
                out[at, POINT] = v
                out[at, VIA] = e
                at += 1
        out[at, POINT] = goal
        out[at, VIA] = e
        at += 1
    return at


@entry
def cheap_first(
    plan: Plan, prices: Singles, random: RandomState, keys: Doubles, spare: Ints
) -> None:
    """Give low keys to the segments with little x near a random point, with noise.

    Half the time they come point by point, as only then is a K5 at all likely in a dense graph.
    """
    n = len(plan.first) - 1
    queue = spare[0]
    depth = spare[1]
    for v in range(n):
        depth[v] = n
    queue[0] = int(n * uniform(random))
    depth[queue[0]] = 0
    done = 0
    queued = 1
    shift = int(n * uniform(random))
    by_point = uniform(random) < 0.5
    while done < queued:
        v = queue[done]
        degree = plan.first[v + 1] - plan.first[v]
        for turn in range(degree):
            w = plan.near[plan.first[v] + (turn + shift) % degree, POINT]
            if depth[w] == n:
                depth[w] = depth[v] + 1
                queue[queued] = w
                queued += 1
        done += 1
    for rank in range(queued if by_point else 0):
        depth[queue[rank]] = rank
    nearness = 10.0 if by_point else 0.6 * uniform(random)
    for s in range(len(plan.segments)):
        total = np.float32(0)
        for price in prices[plan.segments[s, 2]]:
            total += price
        far = max(depth[plan.segments[s, 0]], depth[plan.segments[s, 1]]) + uniform(random)
        keys[s] = total * uniform(random) + nearness * far


@entry
def inherit(pool: Pool, plan: Plan, rows: Ints, y: Doubles, steps: Ints) -> bool:
    """Add those of another case's rows that hold here. Return False if more room is needed."""
    for old in range(len(y)):
        own = steps[rows[old, STEPS] : rows[old + 1, STEPS]]
        level = wide(rows[old, LEVEL])
        if not has_room(pool, len(own)):
            return False
        new = pool.counts[SIZE]
        if stage(pool, plan, own, len(own), wide(rows[old, SIDE]), level) < USELESS:
            row = commit(pool, own, len(own))
            pool.y[row, NOW] += y[old]
            if row == new:
                pool.rows[row, HOME] = rows[old, HOME]
                if rows[old, SERIAL] != NONE:
                    pool.rows[row, SERIAL] = rows[old, SERIAL]
    return True
