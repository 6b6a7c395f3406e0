"""Multipliers to any precision, by iterative refinement with HiGHS.

The ascent is good to a few digits, and a bound meets a drawing only within the square of the
weights' unit. So the multipliers are held as whole numbers, and a linear program finds a correction
in units of the gap that is left. Its basis gains some seven digits, and the gap is measured again.
"""

from fractions import Fraction
from math import lcm
from typing import NamedTuple

import highspy
import numpy as np

from bounds.packing.budget import Budget
from bounds.packing.plan import Singles
from bounds.packing.pool import PAIRS
from bounds.packing.relaxation import CLEARANCE, Pairs, Relaxation
from bounds.packing.storage import Rows, taken
from bounds.packing.units import Units, times

_REACH = 10**4  # the largest correction, in gaps
_TOLERANCE = 1e-6
_FRUITLESS_TRIES = 2
_UNITS_PER_ENTRY = 15  # of the matrix, in one iteration
_PRIMAL = 4
_CALL_UNITS = 500_000
_LEAST_X = 1e-7
_MOST_DENOMINATOR = 1_000  # of a multiplier that is worth writing exactly


class Refined(NamedTuple):
    bound: int
    rows: Rows
    multipliers: list[int]
    pairs: Pairs  # with their x in the last program
    x: Singles


def refine(relaxation: Relaxation, units: Units, upper: int, goal: int) -> Refined:
    """Raise the case's bound to `goal`, which is just below `upper`, or as far as it will go."""
    y = times(relaxation.best * (1 + CLEARANCE / 2), units.scale)
    program = _Program(relaxation, units, y)
    best = program.bound, y
    pairs = np.zeros(0, np.intp)
    x = np.zeros(0, np.float32)
    tries = 0
    while best[0] < goal and tries < _FRUITLESS_TRIES and not relaxation.budget.exhausted:
        gap = upper - program.bound
        solution = program.correct(gap)
        if solution is None:
            break
        y = solution[0]
        pairs, x = relaxation.by_pair(solution[1])
        program = _Program(relaxation, units, y)
        best = max(best, (program.bound, y))
        if best[0] >= goal:
            break
        if 100 * (upper - program.bound) < gap:
            continue
        relaxation.set_x(pairs, x)
        relaxation.separate(
            2 * _CALL_UNITS * (1 + 3 * tries) + 50 * len(program.entries), _TOLERANCE
        )
        tries = tries + 1 if relaxation.size == len(y) else 0
        program = _Program(relaxation, units, y + [0] * (relaxation.size - len(y)))
    bound, y = best
    kept = x > _LEAST_X
    return Refined(bound, *_in_use(relaxation, y), pairs[kept], x[kept])


def shorten(relaxation: Relaxation, units: Units, upper: int) -> Refined | None:
    """A vertex of the program, with no more rows than columns, and plain fractions if it can."""
    solution = _Program(relaxation, units, [0] * relaxation.size).correct(upper)
    if solution is None:
        return None
    y = solution[0]
    bound = _Program(relaxation, units, y).bound
    plain = [Fraction(amount, units.grain).limit_denominator(_MOST_DENOMINATOR) for amount in y]
    if units.grain % lcm(*(amount.denominator for amount in plain)) == 0:
        snapped = [int(amount * units.grain) for amount in plain]
        bound, y = max((bound, y), (_Program(relaxation, units, snapped).bound, snapped))
    return Refined(bound, *_in_use(relaxation, y), *relaxation.by_pair(solution[1]))


def _in_use(relaxation: Relaxation, y: list[int]) -> tuple[Rows, list[int]]:
    used = np.zeros(relaxation.size)
    used[: len(y)] = [amount > 0 for amount in y]
    return taken(relaxation.pool, used), [amount for amount in y if amount]


class _Program:
    """The most Σ demand·y - Σ z with load - z ≤ w in each column, seen from multipliers `y`."""

    def __init__(self, relaxation: Relaxation, units: Units, y: list[int]) -> None:
        pool = relaxation.pool
        self._budget = relaxation.budget
        self._y = y
        self._width = len(pool.load)
        self._demands = relaxation.demands[: len(y)].copy()
        # The matrix, row by row: each entry is a place in `_columns`, and has a coefficient.
        ends = pool.rows[: len(y) + 1, PAIRS]
        rows = np.repeat(np.arange(len(y)), np.diff(ends))
        cells, self._repeats = np.unique(
            rows * self._width + pool.pairs[: ends[-1]], return_counts=True
        )
        self._starts = np.searchsorted(cells, np.arange(len(y) + 1) * self._width)
        self._columns, self.entries = np.unique(cells % self._width, return_inverse=True)
        self._room = self._weights(relaxation, units)
        for row, amount in enumerate(y):
            if amount:
                own = slice(self._starts[row], self._starts[row + 1])
                entries = zip(self.entries[own].tolist(), self._repeats[own].tolist(), strict=True)
                for column, repeats in entries:
                    self._room[column] -= amount * repeats
        total = sum(map(int.__mul__, y, self._demands.tolist()))
        self.bound = total + sum(room for room in self._room if room < 0)
        self._budget.spend(40 * len(rows) + 100 * len(self.entries) + 1_000 * len(self._columns))

    def _weights(self, relaxation: Relaxation, units: Units) -> list[int]:
        orbits = relaxation.orbits
        pairs = orbits.leaders[self._columns] if orbits else self._columns
        weights = units.weigh(divmod(pair, relaxation.graph.m) for pair in pairs.tolist())
        if orbits:
            return list(map(int.__mul__, weights, orbits.sizes[self._columns].tolist()))
        return weights

    def correct(self, gap: int) -> tuple[list[int], Singles] | None:
        """Better multipliers and the x of each column, or None if the solver gave up."""
        rows = len(self._y)
        pairs = len(self._columns)
        limit = _REACH * gap
        room = np.array([min(max(amount, -limit), limit) / gap for amount in self._room])
        held = np.array([min(amount, limit) / gap for amount in self._y])
        lp = highspy.HighsLp()
        # Each change is a rise less a fall, so that the solver sets out from no change at all.
        starts = np.append(self._starts, self._starts[-1] + 1 + np.arange(pairs))
        values = np.append(self._repeats, np.full(pairs, -1.0))
        costs = np.append(-self._demands, np.ones(pairs))
        lp.num_col_ = 2 * (rows + pairs)
        lp.num_row_ = pairs
        lp.col_cost_ = np.append(costs, -costs)
        lp.col_lower_ = np.zeros(lp.num_col_)
        lp.col_upper_ = np.concatenate((np.full(rows + pairs, _REACH), held, np.maximum(-room, 0)))
        lp.row_lower_ = np.full(pairs, -highspy.kHighsInf)
        lp.row_upper_ = np.maximum(room, 0)
        lp.a_matrix_.start_ = np.append(starts, starts[-1] + starts[1:])
        lp.a_matrix_.index_ = np.tile(np.append(self.entries, np.arange(pairs)), 2)
        lp.a_matrix_.value_ = np.append(values, -values)
        cost = _UNITS_PER_ENTRY * (len(self.entries) // 8 + 10 * pairs + 1)
        solution = _solved(lp, cost, self._budget)
        if solution is None:
            return None
        rises, falls = np.reshape(solution.col_value, (2, -1))[:, :rows]
        changes = times(rises - falls, gap)
        y = [max(amount + change, 0) for amount, change in zip(self._y, changes, strict=True)]
        x = np.zeros(self._width, np.float32)
        x[self._columns] = np.clip(-np.array(solution.row_dual), 0, 1)
        return y, x


def _solved(lp: highspy.HighsLp, cost: int, budget: Budget) -> highspy.HighsSolution | None:
    """The optimum by the primal simplex method, one iteration of which takes `cost` units."""
    solver = highspy.Highs()  # type: ignore[no-untyped-call]
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("presolve", "off")
    solver.setOptionValue("simplex_strategy", _PRIMAL)
    # Short runs, each from the basis of the last, let the budget and Ctrl-C through.
    solver.setOptionValue("simplex_iteration_limit", max(50, 10**8 // cost))
    solver.passModel(lp)
    status = highspy.HighsModelStatus.kIterationLimit
    while status == highspy.HighsModelStatus.kIterationLimit and not budget.exhausted:
        _run(solver)
        status = solver.getModelStatus()
        budget.spend(_CALL_UNITS + cost * max(solver.getInfo().simplex_iteration_count, 1))
    return solver.getSolution() if status == highspy.HighsModelStatus.kOptimal else None


def _run(solver: highspy.Highs) -> None:
    """A thread keeps the scheduler of its first run, and HiGHS then refuses any other size.

    So use the caller's scheduler if there is one, and otherwise leave none behind.
    """
    solver.setOptionValue("threads", 1)
    refused = False
    try:
        refused = solver.run() == highspy.HighsStatus.kError
    finally:
        if not refused:
            highspy.Highs.resetGlobalScheduler(True)
    if refused:
        solver.setOptionValue("threads", 0)
        solver.run()
