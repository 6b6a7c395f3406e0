"""The subdivisions in hand, and the ascent on their multipliers.

The linear program is: least Σ w·x, with x in [0, 1] and Σ x at least the demand over the pairs of
each subdivision. It is solved by the proximal point method. Around a centre c, the multipliers y
give x = c + γ·(load/w - 1), cut off at 0 and 1. Each y in turn is set so that its subdivision's x
totals its demand, or is 0. Then x becomes the centre. A new subdivision counts at once, any y gives
a bound, and x stays well inside the optimal face.

Every sum is taken in a fixed order and no product is fused, so all processors give the same bits.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bounds.kernels import entry, inner, subkernel, wide
from bounds.kernels.random import RandomState, uniform
from bounds.packing.plan import (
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
from bounds.packing.shapes import CROSSINGS, only_far_paths_count, touches
from bounds.small import lanes

# Fields of `Pool.rows`. A row's steps and pairs end where those of the next begin. LEVEL counts the
# crossings of its HOME, SERIAL names it in the whole search, IDLE counts its rounds out of use, and
# KEY is a hash of its pairs and its DEMAND.
STEPS, PAIRS, LEVEL, HOME, SERIAL, SIDE, DEMAND, IDLE, KEY = range(9)
# Fields of `Pool.y`: for the ascent, for the bound now, and for the best bound so far.
NOW, SETTLED, BEST = range(3)
# Fields of `Pool.pressure`: x before it is cut off, and its rate γ/w.
RAW, RATE = range(2)
# The third field of `Pool.gathered`.
SUMS = 2
# Entries of `Pool.counts`: the rows held, the work done, the serials given, and the case at hand.
SIZE, WORK, SERIALS, CASE = range(4)

# For the total of a subdivision that has no demand left.
USELESS = 1e30

_LANES = lanes.LANE_BYTES // np.dtype(np.float32).itemsize
_SWEEPS = 3
_NEWTON_STEPS = 30
_ENOUGH = 4.0  # weights are scaled so that this much, alone, closes any case
_GOLDEN = np.uint64(0x9E3779B97F4A7C15)  # 2^64 over the golden ratio, which scatters well
Single = np.float32
_ZERO = np.float32(0)
_ONE = np.float32(1)


class Pool(NamedTuple):
    """The rows of the program are subdivisions, and its columns are orbits of pairs.

    The pair of edges e < f has the index e·m + f. With no group, that is its column too.
    """

    rows: NDArray[np.int64]  # by row and field
    y: Doubles  # by row and field
    steps: Ints  # of all rows in turn
    pairs: NDArray[np.uint32]  # of all rows in turn, each as its column, which may thus repeat
    table: Ints  # of rows, with open addressing by KEY; its size is a power of two
    counts: NDArray[np.int64]
    column: Ints  # by pair; empty if there is no group
    weights: Doubles  # by column
    pressure: Singles  # by column and field
    load: Doubles  # by column
    seen: NDArray[np.uint16]  # by pair or by column; all 0 between uses
    gathered: Singles  # RAW and RATE along one row, with zeros after; and SUMS by lane
    lowest: Doubles  # the least rooms along one row, in order
    starts: Ints  # by path of one row: where its steps begin
    shapes: Ints  # see `shape_table`


@subkernel
def cut_off(raw: Single) -> Single:
    return min(max(raw, _ZERO), _ONE)


@inner
def has_room(pool: Pool, length: int) -> bool:
    last = pool.rows[pool.counts[SIZE]]
    return bool(
        pool.counts[SIZE] + 2 < len(pool.rows)
        and last[STEPS] + length < len(pool.steps)
        and last[PAIRS] + length * length // 2 < len(pool.pairs)
        and length * length // 2 < pool.gathered.shape[1]
    )


@inner
def stage(pool: Pool, plan: Plan, steps: Ints, length: int, side: int, level: int) -> float:
    """Write a subdivision's open pairs and its demand after the last row, and return their total x.

    Its paths know the first `level` crossings of the plan. Later ones count towards its demand.
    """
    starts = pool.starts
    pairs = pool.pairs
    seen = pool.seen
    m = len(plan.status)
    row = pool.counts[SIZE]
    paths = find_paths(steps, length, starts)
    only_far = only_far_paths_count(side, paths)
    demand = wide(pool.shapes[CROSSINGS, side, paths])
    begin = end = pool.rows[row, PAIRS]
    for p in range(paths):
        first = steps[starts[p], POINT]
        last = steps[starts[p + 1] - 1, POINT]
        for q in range(p):
            if only_far and touches(steps, starts, q, first) | touches(steps, starts, q, last):
                continue
            for i in range(starts[p] + 1, starts[p + 1]):
                e = steps[i, VIA]
                for j in range(starts[q] + 1, starts[q + 1]):
                    f = steps[j, VIA]
                    status = plan.status[e, f]
                    pair = np.uint32(min(e, f) * m + max(e, f))
                    pairs[end] = pair
                    if plan.level == 0:
                        end += status == OPEN
                    else:
                        # An edge that is cut may lie on several paths, but a pair counts once.
                        end += (status == OPEN) & (seen[pair] == 0)
                        seen[pair] = status == OPEN
                        demand -= status >= level
    for i in range(begin, end if plan.level else begin):
        seen[pairs[i]] = 0
    for i in range(begin, end if len(pool.column) else begin):
        pairs[i] = pool.column[pairs[i]]
    total = _ZERO
    for i in range(begin, end):
        total += cut_off(pool.pressure[pairs[i], RAW])
    pool.rows[row, LEVEL] = level
    pool.rows[row, SIDE] = side
    pool.rows[row, DEMAND] = demand
    pool.rows[row + 1, PAIRS] = end
    pool.counts[WORK] += 60 + paths * paths // 2 + 3 * (end - begin)
    return float(total) if demand > 0 else USELESS


@subkernel
def _enter(pool: Pool, row: int) -> int:
    """Put a row in the table and return it, unless an earlier one has the same pairs."""
    key = pool.rows[row, KEY]
    mask = len(pool.table) - 1
    slot = key & mask
    while pool.table[slot] != NONE and pool.rows[pool.table[slot], KEY] != key:
        slot = (slot + 1) & mask
    if pool.table[slot] == NONE:
        pool.table[slot] = row
    return wide(pool.table[slot])


@inner
def commit(pool: Pool, steps: Ints, length: int) -> int:
    """Keep the staged subdivision, and return its row or that of its twin."""
    rows = pool.rows
    new = pool.counts[SIZE]
    # A sum, so that the order of the pairs does not matter.
    key = np.uint64(rows[new, DEMAND]) * _GOLDEN
    for pair in pool.pairs[pool.rows[new, PAIRS] : pool.rows[new + 1, PAIRS]]:
        mixed = (np.uint64(pair) + np.uint64(1)) * _GOLDEN
        key += (mixed ^ (mixed >> np.uint64(29))) * mixed
    rows[new, KEY] = key >> np.uint64(8)
    row = _enter(pool, new)
    if row == new:
        rows[row + 1, STEPS] = copy_steps(steps, wide(0), length, pool.steps, rows[row, STEPS])
        rows[row, IDLE] = 0
        rows[row, HOME] = pool.counts[CASE]
        rows[row, SERIAL] = pool.counts[SERIALS]
        pool.y[row, NOW] = pool.y[row, SETTLED] = pool.y[row, BEST] = 0
        pool.counts[SIZE] += 1
        pool.counts[SERIALS] += 1
    return row


@subkernel
def _count_repeats(pool: Pool, pairs: NDArray[np.uint32], repeats: Singles) -> None:
    """For each entry of a row: how often the row has that column."""
    for pair in pairs:
        pool.seen[pair] += 1
    for i in range(len(pairs)):
        repeats[i] = pool.seen[pairs[i]]
    for pair in pairs:
        pool.seen[pair] = 0
    pool.counts[WORK] += 3 * len(pairs)


@subkernel
def _total_and_slope(
    gathered: Singles, size: int, change: Single, most: Single
) -> tuple[Single, Single]:
    """The total x of a row if its multiplier changes so, and its derivative."""
    raw = gathered[RAW]
    totals = slopes = zero = lanes.spread(raw, 0)
    top = lanes.spread(raw, most)
    for at in range(0, size, _LANES):
        rate = lanes.load(gathered[RATE], at)
        x = lanes.add(lanes.load(raw, at), lanes.multiply(lanes.spread(raw, change), rate))
        x = lanes.minimum(lanes.maximum(x, zero), top)
        totals = lanes.add(totals, x)
        # This is 0 where x is cut off, and elsewhere above any rate.
        room = lanes.multiply(lanes.minimum(x, lanes.subtract(top, x)), lanes.spread(raw, USELESS))
        slopes = lanes.add(slopes, lanes.minimum(rate, room))
    sums = gathered[SUMS]
    lanes.store(sums, 0, totals)
    lanes.store(sums, _LANES, slopes)
    total = slope = _ZERO
    for lane in range(0, _LANES, 2):
        total += sums[lane] + sums[lane + 1]
        slope += sums[_LANES + lane] + sums[_LANES + lane + 1]
    return total, slope


@inner
def balance(pool: Pool, row: int) -> None:
    """Set the row's multiplier so that its x totals its demand, or to 0 if it is more even then."""
    pairs = pool.pairs[pool.rows[row, PAIRS] : pool.rows[row + 1, PAIRS]]
    size = len(pairs)
    raw = pool.gathered[RAW]
    rate = pool.gathered[RATE]
    y = pool.y[row, NOW]
    demand = np.float32(pool.rows[row, DEMAND])
    if len(pool.column):
        _count_repeats(pool, pairs, rate)
        for i in range(size):
            raw[i] = pool.pressure[pairs[i], RAW]
            rate[i] *= pool.pressure[pairs[i], RATE]
    else:
        for i in range(size):
            raw[i] = pool.pressure[pairs[i], RAW]
            rate[i] = pool.pressure[pairs[i], RATE]
    lanes.store(raw, size, lanes.spread(raw, 0))
    lanes.store(rate, size, lanes.spread(rate, 0))
    # For a demand of 1, the cut at 1 changes no solution. Without it the total is convex.
    most = _ONE if demand > 1 else np.float32(USELESS)
    total, slope = _total_and_slope(pool.gathered, size, _ZERO, most)
    pool.counts[WORK] += 10 + size
    if total >= demand and y == 0:
        return
    # Newton's method, kept between a change that is too low and one that is too high.
    tolerance = np.float32(0.05) * abs(demand - total) + np.float32(1e-6) * demand
    floor = low = np.float32(-y)
    high = np.float32(_ENOUGH)
    change = _ZERO
    for attempt in range(_NEWTON_STEPS):
        if total < demand:
            low = change
        else:
            high = change
        if slope > 0:
            guess = change + (demand - total) / slope
        elif total < demand:
            guess = high
            for i in range(size):
                if raw[i] + change * rate[i] <= 0:
                    guess = min(guess, (_ONE - raw[i]) / rate[i])
        else:
            guess = low
        guess = min(max(guess, floor), np.float32(_ENOUGH))
        inside = low < guess < high or guess == floor == low or guess == _ENOUGH == high
        change = guess if inside or attempt == 0 else np.float32(0.5) * (low + high)
        total, slope = _total_and_slope(pool.gathered, size, change, most)
        pool.counts[WORK] += size // 2
        if abs(total - demand) < tolerance or change == (floor if total > demand else _ENOUGH):
            break
    pool.y[row, NOW] = y + change if change > floor else 0.0
    for i in range(size):
        pool.pressure[pairs[i], RAW] = raw[i] + change * rate[i]
    pool.counts[WORK] += 30 + size


@subkernel
def _tally(pool: Pool, field: int) -> float:
    """Set the loads from one field of the multipliers, and return their total times the demands."""
    for pair in range(len(pool.load)):
        pool.load[pair] = 0
    total = 0.0
    for row in range(pool.counts[SIZE]):
        y = pool.y[row, field]
        if y > 0:
            total += y * pool.rows[row, DEMAND]
            for pair in pool.pairs[pool.rows[row, PAIRS] : pool.rows[row + 1, PAIRS]]:
                pool.load[pair] += y
    pool.counts[WORK] += len(pool.load) + pool.rows[pool.counts[SIZE], PAIRS] // 2
    return total


@entry
def recentre(pool: Pool, step: float) -> float:
    """Make x the centre, with γ = `step`. Return Σ w·x."""
    _tally(pool, wide(NOW))
    cost = 0.0
    for pair in range(len(pool.load)):
        x = cut_off(pool.pressure[pair, RAW])
        rate = step / pool.weights[pair]
        cost += x * pool.weights[pair]
        pool.pressure[pair, RAW] = x + rate * pool.load[pair] - step
        pool.pressure[pair, RATE] = rate
    return cost


@entry
def sweep(pool: Pool, random: RandomState, order: Ints) -> None:
    """Balance the rows, later only those in use. In a fixed order, x would swing for ever."""
    count = pool.counts[SIZE]
    for row in range(count):
        order[row] = row
    for _ in range(_SWEEPS):
        kept = 0
        for i in range(count):
            j = i + int((count - i) * uniform(random))
            row = wide(order[j])
            order[j] = order[i]
            balance(pool, row)
            order[kept] = row
            kept += pool.y[row, NOW] > 0
        count = kept


@subkernel
def _best_changes(pool: Pool, row: int) -> tuple[float, float]:
    """The least and the greatest change of a multiplier that fills as many pairs as it demands."""
    pairs = pool.pairs[pool.rows[row, PAIRS] : pool.rows[row + 1, PAIRS]]
    demand = pool.rows[row, DEMAND]
    if demand == 1 and not len(pool.column):
        least = second = _ENOUGH
        for pair in pairs:
            room = pool.weights[pair] - pool.load[pair]
            second = min(second, max(least, room))
            least = min(least, room)
        pool.counts[WORK] += 2 * len(pairs)
        return least, second
    lowest = pool.lowest
    repeats = pool.gathered[RATE]
    if len(pool.column):
        _count_repeats(pool, pairs, repeats)
    for place in range(demand + 1):
        lowest[place] = _ENOUGH
    shifts = 0
    for i in range(len(pairs)):
        room = pool.weights[pairs[i]] - pool.load[pairs[i]]
        if len(pool.column):
            room /= repeats[i]
        if room < lowest[demand]:
            place = demand
            while place > 0 and lowest[place - 1] > room:
                lowest[place] = lowest[place - 1]
                place -= 1
            lowest[place] = room
            shifts += demand - place
    pool.counts[WORK] += 3 * len(pairs) + 2 * shifts
    return lowest[demand - 1], lowest[demand]


@entry
def settle(pool: Pool, best: float) -> float:
    """The bound of the multipliers, once each is moved to where it does most for that bound.

    The first turn only lowers them. A bound above `best` is kept in the field BEST.
    """
    y = pool.y
    size = pool.counts[SIZE]
    for row in range(size):
        y[row, SETTLED] = y[row, NOW]
    total = _tally(pool, wide(SETTLED))
    for turn in range(2):
        for row in range(size):
            if y[row, NOW] == 0:
                continue
            least, greatest = _best_changes(pool, row)
            change = min(greatest, 0.0) if turn == 0 or least < 0 else least
            change = max(change, -y[row, SETTLED])
            if change != 0:
                y[row, SETTLED] += change
                total += change * pool.rows[row, DEMAND]
                for pair in pool.pairs[pool.rows[row, PAIRS] : pool.rows[row + 1, PAIRS]]:
                    pool.load[pair] += change
    for pair in range(len(pool.load)):
        total -= max(pool.load[pair] - pool.weights[pair], 0.0)
    if total > best:
        for row in range(size):
            y[row, BEST] = y[row, SETTLED]
    return total


@entry
def purge(pool: Pool, patience: int) -> None:
    """Drop the rows that have had no multiplier at more than `patience` calls running."""
    rows = pool.rows
    kept = 0
    steps = pairs = wide(0)
    for slot in range(len(pool.table)):
        pool.table[slot] = NONE
    for row in range(pool.counts[SIZE]):
        rows[row, IDLE] = 0 if pool.y[row, NOW] > 0 else rows[row, IDLE] + 1
        if rows[row, IDLE] > patience and pool.y[row, BEST] == 0:
            continue
        source = pool.pairs[pool.rows[row, PAIRS] : pool.rows[row + 1, PAIRS]]
        for i in range(len(source) if kept < row else 0):
            pool.pairs[pairs + i] = source[i]
        end = copy_steps(pool.steps, rows[row, STEPS], rows[row + 1, STEPS], pool.steps, steps)
        for field in range(rows.shape[1]):
            rows[kept, field] = rows[row, field]
        for field in range(pool.y.shape[1]):
            pool.y[kept, field] = pool.y[row, field]
        rows[kept, STEPS] = steps
        rows[kept, PAIRS] = pairs
        _enter(pool, wide(kept))
        steps = end
        pairs = pairs + len(source)
        kept = kept + 1
    rows[kept, STEPS] = steps
    rows[kept, PAIRS] = pairs
    pool.counts[SIZE] = kept
    pool.counts[WORK] += pairs // 2 + len(pool.table) // 8
