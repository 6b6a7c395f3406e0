"""All that a two-sided run remembers of its samples. Its size does not grow with the run."""

from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

import numpy as np

from bounds.sampling.laws.inexact import Floats
from bounds.sampling.two_sided.betting import Bets, coefficients
from bounds.sampling.two_sided.sampler import CONTROLS, HEADROOM, LOWER, SOLVED, UPPER, Brackets

# In units of the ceiling's mean. Small offsets suit few samples, and large ones many.
OFFSETS = tuple(2.0**power for power in range(-13, 11))
# Samples for each control before a regression is of use.
_SAMPLES_TO_FIT = 4


@dataclass(frozen=True, eq=False)
class Tally:
    """Add chunks of `Brackets` to it, in their order.

    known: the controls' true means.
    means, scatter: of each column, and the sums of products of the columns' deviations.
    below: bets on the lower bounds' excess over the floor.
    above: bets on the headroom, which is the ceiling less the upper bound.
    """

    known: Floats
    floor: float
    means: Floats
    scatter: Floats
    below: Bets
    above: Bets
    chunks: int = 0
    solved: int = 0

    @classmethod
    def of(cls, brackets: Brackets) -> "Tally":
        known, bets = np.array(brackets.controls.means), Bets.at(*OFFSETS)
        width = CONTROLS + len(known)
        zeros = np.zeros(width), np.zeros((width, width))
        return cls(known, float(brackets.floor), *zeros, bets, bets)

    @property
    def count(self) -> int:
        return self.below.count

    def __add__(self, rows: Floats) -> "Tally":
        # The coefficients come from earlier chunks only, as the proof needs.
        centred = rows[:, CONTROLS:] - self.known
        below = self.below.after(rows[:, LOWER] - self.floor, centred @ self._coefficients(LOWER))
        above = self.above.after(rows[:, HEADROOM], centred @ self._coefficients(HEADROOM))
        means = rows[0] + (rows - rows[0]).mean(axis=0)
        shift, share, deviations = means - self.means, len(rows) / below.count, rows - means
        between = np.outer(shift, shift) * self.count * share
        return replace(
            self,
            means=self.means + shift * share,
            scatter=self.scatter + deviations.T @ deviations + between,
            below=below,
            above=above,
            chunks=self.chunks + 1,
            solved=self.solved + int(rows[:, SOLVED].sum()),
        )

    @property
    def sides(self) -> tuple[float, float]:
        """The means of the lower and upper bounds, less the luck that the controls show."""
        luck = self._regression()[0] @ (self.means[CONTROLS:] - self.known)
        return float(self.means[LOWER] - luck), float(self.means[UPPER] - luck)

    @property
    def variance(self) -> Fraction:
        """That of the middle of a bracket, which the controls leave unexplained."""
        return Fraction(self._regression()[1])

    @property
    def spreads(self) -> tuple[float, float, float]:
        """The plain variances of the lower bounds, the upper bounds and the brackets' middles."""
        sides = self.scatter[np.ix_([LOWER, UPPER], [LOWER, UPPER])] / (self.count - 1)
        return float(sides[0, 0]), float(sides[1, 1]), max(float(sides.mean()), 0.0)

    def state(self) -> dict[str, Any]:
        return {
            "chunks": self.chunks,
            "solved": self.solved,
            "means": self.means.tolist(),
            "scatter": self.scatter.tolist(),
            "below": list(self.below.logs),
            "above": list(self.above.logs),
        }

    def restored(self, state: dict[str, Any], chunk_size: int) -> "Tally":
        """From the `state` of whole chunks. Raises ValueError if it is not one."""
        try:
            chunks, solved = state["chunks"], state["solved"]
            below, above = state["below"], state["above"]
            means, scatter = (np.array(state[key], np.float64) for key in ("means", "scatter"))
            sound = (
                all(type(number) is int for number in (chunks, solved, *below, *above))
                and 0 <= solved <= chunks * chunk_size
                and len(below) == len(above) == len(OFFSETS)
                and all(abs(total) <= chunks * chunk_size << 49 for total in (*below, *above))
                and (means.shape, scatter.shape) == (self.means.shape, self.scatter.shape)
                and np.isfinite([means, *scatter]).all()
            )
        except (KeyError, TypeError, ValueError, OverflowError):
            sound = False
        if not sound:
            raise ValueError("its count or sums are impossible")
        bets = (Bets(OFFSETS, tuple(logs), chunks * chunk_size) for logs in (below, above))
        return Tally(self.known, self.floor, means, scatter, next(bets), next(bets), chunks, solved)

    def _coefficients(self, column: int) -> Floats:
        spread, cross = self.scatter[CONTROLS:, CONTROLS:], self.scatter[CONTROLS:, column]
        if self.count < _SAMPLES_TO_FIT * len(self.known):
            return np.zeros((len(self.known), len(OFFSETS)))
        return coefficients(OFFSETS, self.known, spread, cross)

    def _regression(self) -> tuple[Floats, float]:
        """Of the middle of a bracket on the controls: the slopes, and the residual variance."""
        sides = self.scatter[:, [LOWER, UPPER]].mean(axis=1)
        total, cross = sides[[LOWER, UPPER]].mean(), sides[CONTROLS:]
        slopes, rank = np.zeros(len(cross)), 0
        if self.count >= _SAMPLES_TO_FIT**2 * len(cross) > 0:
            slopes, _, fitted, _ = np.linalg.lstsq(self.scatter[CONTROLS:, CONTROLS:], cross, 1e-9)
            rank = int(fitted)
        return slopes, max(float(total - slopes @ cross), 0.0) / max(self.count - 1 - rank, 1)
