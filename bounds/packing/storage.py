"""Makes and enlarges a pool, and takes rows out of it."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bounds.packing.aims import MOST_PATHS
from bounds.packing.plan import NONE, Doubles, Ints
from bounds.packing.pool import BEST, CASE, IDLE, KEY, PAIRS, SIZE, STEPS, SUMS, Pool, purge


class Rows(NamedTuple):
    """Subdivisions out of a pool. `table` has its first fields, and a last row for the end."""

    table: Ints
    y: Doubles
    steps: Ints
    pairs: int  # in all


NO_ROWS = Rows(np.zeros((1, IDLE), np.int32), np.zeros(0), np.zeros((0, 2), np.int32), 0)


def new_pool(weights: Doubles, shapes: Ints) -> Pool:
    return Pool(
        rows=np.zeros((256, KEY + 1), np.int64),
        y=np.zeros((256, BEST + 1)),
        steps=np.empty((2**13, 2), np.int32),
        pairs=np.empty(2**15, np.uint32),
        table=np.full(1024, NONE, np.int32),
        counts=np.zeros(CASE + 1, np.int64),
        column=np.zeros(0, np.int32),
        weights=weights,
        pressure=np.zeros((len(weights), 2), np.float32),
        load=np.zeros(len(weights)),
        seen=np.zeros(len(weights), np.uint16),
        gathered=np.zeros((SUMS + 1, 2**11), np.float32),
        lowest=np.zeros(shapes.max() + 1),
        starts=np.zeros(MOST_PATHS + 2, np.int32),
        shapes=shapes,
    )


def enlarged(pool: Pool, longest: int) -> Pool:
    """The same pool at most half full, with room for one more subdivision of this many steps."""
    size = int(pool.counts[SIZE])
    steps = int(pool.rows[size, STEPS])
    pairs = int(pool.rows[size, PAIRS])
    rows = max(len(pool.rows), 2 * size)

    def widened(array: NDArray[np.generic], used: int, room: int) -> np.ndarray:
        if room <= len(array):
            return array
        wider = np.empty((room, *array.shape[1:]), array.dtype)
        wider[:used] = array[:used]
        return wider

    pool = pool._replace(
        rows=widened(pool.rows, size + 1, rows),
        y=widened(pool.y, size, rows),
        steps=widened(pool.steps, steps, 2 * (steps + longest)),
        pairs=widened(pool.pairs, pairs, 2 * pairs + longest**2),
        table=np.empty(2 << rows.bit_length(), np.int32),
        gathered=np.empty((SUMS + 1, max(longest**2, 2**11)), np.float32),
    )
    purge(pool, 2**30)  # only to fill the table
    return pool


def taken(pool: Pool, y: Doubles) -> Rows:
    """The rows for which `y` is positive."""
    table = pool.rows[: len(y) + 1]
    keep = y > 0
    lengths = np.diff(table[:, STEPS])
    kept = table[np.append(keep, True), :IDLE].astype(np.int32)
    kept[0, STEPS] = 0
    kept[1:, STEPS] = np.cumsum(lengths[keep])
    steps = pool.steps[: table[-1, STEPS]][np.repeat(keep, lengths)]
    return Rows(kept, y[keep], steps, int(np.diff(table[:, PAIRS])[keep].sum()))
