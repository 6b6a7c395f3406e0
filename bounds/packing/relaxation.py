"""The linear program of one case, in floats: rounds of separation and ascent."""

from fractions import Fraction
from itertools import cycle
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from bounds.kernels.random import random_state
from bounds.model.graphs import Graph
from bounds.packing.aims import KURATOWSKI, MOST_PATHS, Sizes
from bounds.packing.budget import Budget, check_seconds
from bounds.packing.isolation import isolate
from bounds.packing.plan import NONE, OPEN, Doubles, Singles, plan_of
from bounds.packing.pool import (
    BEST,
    CASE,
    DEMAND,
    NOW,
    PAIRS,
    RAW,
    SIZE,
    STEPS,
    WORK,
    purge,
    recentre,
    settle,
    sweep,
)
from bounds.packing.rerouting import new_router
from bounds.packing.separation import (
    GAIN,
    LARGER_GAIN,
    SHORTFALL,
    Walker,
    cheap_first,
    explore,
    inherit,
    set_prices,
)
from bounds.packing.shapes import CLAW, shape_table
from bounds.packing.storage import Rows, enlarged, new_pool, taken
from bounds.packing.symmetry import Orbits
from bounds.packing.units import pair_weights
from bounds.theorems.packing import MAX_LEAF_STEPS
from bounds.theorems.packing_cases import Case

Pairs = NDArray[np.intp]

# The share by which the pairs outside the best drawing are made lighter.
CLEARANCE = 1e-7

_FIRST_STEP = 0.3
_LEAST_STEP = 0.002
_MOST_STEP = 1.0
_PATIENCE = 1  # rounds for which an unused row is kept
# The share by which a row must fall short. A group brings bounds in the hundreds within reach.
_TOLERANCE = 1e-3
_TOLERANCE_IN_A_GROUP = 1e-4
_LENIENT = -0.5  # for fresh rows with few orbits, which other walks may yet make fall short
_ANYTHING = -1.0e9
_FRESH_SHARE = 0.05  # of the separation, for subdivisions that owe nothing to the pool
_FRESH_SHARE_IF_FEW = 0.25  # with few orbits, the pool is too small to keep every kind of row
# Of the separation, for walks that grow: at first, at least and at most.
_FIRST_GROWTH = 0.2
_LEAST_GROWTH = 0.03
_MOST_GROWTH = 0.7
_MEMORY = 0.8  # the share of its record of gains that a kind of walk keeps in each round
# The units of separation in a round for each entry of the pool, and more if rows still fall short.
_EFFORT = 10
_EFFORT_IF_SHORT = 40
# Bytes for a row and for a pair, here and in the check, and the most for a whole pool.
_ROW_BYTES = 2_500
_PAIR_BYTES = 20
_MOST_BYTES = 10**9

_SPARE_LEVELS = 16  # crossings to come, for which the scratch arrays have room
_MOST_MORE_STEPS = 10  # proximal steps in one round

# Units of work.
_ROUND_UNITS = 200_000
_BRISK_ROUND_UNITS = 50_000
_UNITS_PER_PRICE = 15
_STEP_UNITS_PER_ENTRY = 20
_TEST_UNITS = 1_000
_CALL_UNITS = 40_000
_SLICE_UNITS = 20_000_000  # of one call to a kernel, so that Ctrl-C is soon seen


class Start(NamedTuple):
    """Where the ascent of a case stood, for its children to go on from."""

    rows: Rows
    pairs: Pairs
    x: Singles


class Relaxation:
    """All amounts are shares of `scale`.

    bound: the best so far in this case, without the weight of the case's own crossings.
    planar: the case has no subdivision at all.
    """

    def __init__(
        self, root: Case, scale: Fraction, seed: int, budget: Budget, shapes: tuple[Sizes, ...]
    ) -> None:
        self.graph: Graph = root.graph
        self.budget = budget
        self._root = self._plan = plan_of(root)
        self._weights = pair_weights(self.graph, scale)
        self._favoured = self._weights.copy()
        self.pool = self._ungrouped = new_pool(self._favoured, shape_table(shapes))
        self.orbits: Orbits | None = None
        self._prices = np.zeros((self.graph.m, self.graph.m), np.float32)
        self._random = random_state(hash((seed, 1)) % 2**64)
        self._make_room()
        self.bound = 0.0
        self.planar = False
        self._step = _FIRST_STEP
        self._shortfall = 1.0
        self._fresh_units = 5.0 * _CALL_UNITS
        # Each larger shape has three corners with more legs than a K3,3 has.
        hubs = np.count_nonzero(np.diff(self._root.first) > CLAW)
        self._growth = _FIRST_GROWTH if shapes != KURATOWSKI and hubs >= CLAW else 0.0
        self._by_turns = cycle((False, True))
        self._gains = [0.0, 0.0]  # for each unit of work: of other walks, and of those that grow
        budget.spend(10 * _CALL_UNITS + 30 * self._prices.size)

    def _make_room(self) -> None:
        self._levels = self._plan.level + _SPARE_LEVELS
        points = self.graph.n + self._levels
        segments = self.graph.m + 2 * self._levels
        self._router = new_router(points, segments, self.graph.m)
        longest = min(points + 2 * MOST_PATHS, 2 * segments)
        steps = np.zeros((2, longest, 2), np.int32)
        self._walker = Walker(self._prices, steps, np.zeros(LARGER_GAIN + 1), self._random)

    def favour(self, pairs: Pairs) -> None:
        """Lighten all other pairs a little.

        If these are the crossings of the one optimal drawing, they alone then end up full, and
        the bound is their weight exactly, however the multipliers are rounded.
        """
        self._favoured[:] = self._weights * (1 - CLEARANCE)
        self._favoured[pairs] = self._weights[pairs]
        if self.orbits:
            self.pool.weights[:] = self._weights_of(self.orbits)

    def _weights_of(self, orbits: Orbits) -> Doubles:
        return np.asarray(np.bincount(orbits.column, self._favoured), np.float64)

    def enter(self, case: Case, number: int, start: Start, orbits: Orbits | None = None) -> None:
        self._plan = plan_of(case, self._root)
        if self._plan.level > self._levels:
            self._make_room()
        self._set_columns(orbits)
        self.pool.counts[CASE] = number
        while True:
            self.pool.counts[SIZE] = 0
            self.pool.table.fill(NONE)
            if inherit(self.pool, self._plan, start.rows.table, start.rows.y, start.rows.steps):
                break
            self._enlarge()
        self._step = _FIRST_STEP
        self.planar = False
        self._fresh_units = max(self._fresh_units, 1)  # the case may be planar
        self.set_x(start.pairs, start.x)
        recentre(self.pool, self._step)
        self.bound = settle(self.pool, -1.0e9)
        self._account(5 * _CALL_UNITS)

    def _set_columns(self, orbits: Orbits | None) -> None:
        self.orbits = orbits
        whole = self._ungrouped
        columns = len(orbits.sizes if orbits else whole.load)
        self.pool = self.pool._replace(
            column=orbits.column if orbits else whole.column,
            weights=self._weights_of(orbits) if orbits else self._favoured,
            pressure=whole.pressure[:columns],
            load=whole.load[:columns],
        )

    def set_x(self, pairs: Pairs, x: Singles) -> None:
        """Under a group, each orbit takes the mean over its pairs."""
        x = x * (self._plan.status.ravel()[pairs] == OPEN)
        if self.orbits:
            sizes = self.orbits.sizes
            totals = np.bincount(self.orbits.column[pairs], x, len(sizes))
            self.pool.pressure[:, RAW] = totals / sizes
        else:
            self.pool.pressure[:, RAW] = 0
            self.pool.pressure[pairs, RAW] = x

    def by_pair(self, x: Singles) -> tuple[Pairs, Singles]:
        """From the x of each column: the pairs that have any, and theirs."""
        if self.orbits:
            x = x[self.orbits.column]
        pairs = np.flatnonzero(x > 0)
        return pairs, x[pairs]

    def round(self, brisk: bool = False) -> None:
        """Find subdivisions, raise the bound, and move the centre."""
        least = _BRISK_ROUND_UNITS if brisk else _ROUND_UNITS
        fixed = least + _UNITS_PER_PRICE * self._prices.size
        effort = fixed + (_EFFORT + _EFFORT_IF_SHORT * self._shortfall) * self.entries
        tolerance = _TOLERANCE_IN_A_GROUP if self.orbits else _TOLERANCE
        self._shortfall = self.separate(effort, tolerance)
        # Under a group the program may be so small beside the graph that more steps cost little.
        cheap = fixed // (_STEP_UNITS_PER_ENTRY * self.entries + 2 * _CALL_UNITS)
        for _ in range(min(cheap, _MOST_MORE_STEPS) if self.orbits else 0):
            sweep(self.pool, self._random, np.empty(self.size, np.int32))
            recentre(self.pool, self._step)
            self._account(_CALL_UNITS // 2)
        sweep(self.pool, self._random, np.empty(self.size, np.int32))
        value = settle(self.pool, self.bound)
        self.bound = max(self.bound, value)
        purge(self.pool, _PATIENCE)
        cost = recentre(self.pool, self._step)
        # Long steps make the multipliers feasible sooner, and short ones x.
        self._step *= 1.1 if cost - value > 0.1 * self._shortfall * value else 0.95
        self._step = min(max(self._step, _LEAST_STEP), _MOST_STEP)
        self._account(_CALL_UNITS)

    def separate(self, units: float, tolerance: float) -> float:
        """Add subdivisions for about this much work, and return their greatest shortfall."""
        set_prices(self.pool, self._plan, self._prices)
        self._walker.found[SHORTFALL] = 0
        while units > 0 and not (self.full or self.budget.exhausted):
            share = min(units, _SLICE_UNITS)
            units -= share
            few_orbits = self.orbits is not None and self.orbits.few and not self._plan.level
            self._fresh_units += (_FRESH_SHARE_IF_FEW if few_orbits else _FRESH_SHARE) * share
            while self._fresh_units > 0 or not self.size:
                length = self._isolate()
                if not length:
                    self.planar = True
                    return 0.0
                grows = few_orbits and self._growth > 0 and next(self._by_turns)
                # An empty pool takes anything, to have somewhere to walk from.
                own = _ANYTHING if not self.size else _LENIENT if few_orbits else tolerance
                self._explore(own, grows, length, 0)
            if self._growth:
                self._explore_both_ways(tolerance, share)
            else:
                self._explore(tolerance, False, 0, share)
            self._account(0)
        return float(self._walker.found[SHORTFALL])

    def _explore_both_ways(self, tolerance: float, units: float) -> None:
        """The walks that grow get work in proportion to what they have lately gained for it."""
        for grows, share in ((True, self._growth), (False, 1 - self._growth)):
            gain = self._explore(tolerance, grows, 0, share * units)
            self._gains[grows] = _MEMORY * self._gains[grows] + gain / (share * units)
        if (both := sum(self._gains)) > 0:
            self._growth = min(max(self._gains[True] / both, _LEAST_GROWTH), _MOST_GROWTH)

    def _isolate(self) -> int:
        """Put a fresh subdivision in the walker's hand, and return its length."""
        plan = self._plan
        keys = np.empty(len(self._plan.segments))
        n = len(plan.first) - 1
        tested = np.zeros(1, np.int32)
        cheap_first(plan, self._prices, self._random, keys, np.empty((2, n), np.int32))
        segments = plan.segments[keys.argsort(kind="stable")]
        length = isolate(n, segments, self._walker.steps[0], tested)
        units = _CALL_UNITS + _TEST_UNITS * int(tested[0]) + self._prices.size // 4
        self._fresh_units -= units
        self.budget.spend(units)
        return length

    def _explore(self, tolerance: float, grows: bool, length: int, units: float) -> float:
        """Walk for this much work, and return about what the bound gains."""
        walker = self._walker
        walker.found[GAIN] = walker.found[LARGER_GAIN] = 0
        until = int(self.pool.counts[WORK] + units) if units else 0
        while not explore(
            self.pool, self._plan, self._router, walker, tolerance, grows, length, until
        ):
            self._enlarge()
            length = 0
        return float(walker.found[LARGER_GAIN if grows else GAIN])

    def _enlarge(self) -> None:
        self.pool = enlarged(self.pool, self._walker.steps.shape[1])

    def _account(self, units: float) -> None:
        # The arrays of a large graph fall out of the cache.
        self.budget.spend((units + int(self.pool.counts[WORK])) * (1 + self.graph.m / 2_500))
        self.pool.counts[WORK] = 0

    @property
    def size(self) -> int:
        return int(self.pool.counts[SIZE])

    @property
    def entries(self) -> int:
        return int(self.pool.rows[self.size, PAIRS])

    @property
    def full(self) -> bool:
        lengths = np.diff(self.pool.rows[: self.size + 1, STEPS])
        held = _ROW_BYTES * self.size + _PAIR_BYTES * self.entries
        return held > _MOST_BYTES or 2 * int(lengths @ lengths // 4) > MAX_LEAF_STEPS

    @property
    def demands(self) -> NDArray[np.int64]:
        return self.pool.rows[: self.size, DEMAND]

    @property
    def check_seconds(self) -> float:
        return check_seconds(self.size, self.entries)

    @property
    def best(self) -> Doubles:
        """The multipliers that give `bound`."""
        return self.pool.y[: self.size, BEST]

    def start(self) -> Start:
        rows = taken(self.pool, self.pool.y[: self.size, NOW])
        return Start(rows, *self.by_pair(self.pool.pressure[:, RAW]))
