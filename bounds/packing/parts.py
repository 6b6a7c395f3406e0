"""Grows a tree of cases a piece at a time. docs/proofs/packing-parts.md gives the method.

A piece depends only on its arguments, so the tree is the same whoever grows which piece, and when.
"""

from dataclasses import dataclass
from fractions import Fraction
from itertools import islice
from math import inf
from typing import Any, NamedTuple

from bounds.model.drawing import Drawing
from bounds.model.errors import LimitError
from bounds.packing.aims import ALL_SHAPES, Aim, Sizes
from bounds.packing.branching import OpenCase, Tree
from bounds.packing.budget import Budget
from bounds.packing.handover import Ascent, Handover, read, written
from bounds.packing.nodes import Packing, parameters
from bounds.packing.redrawing import Incumbent
from bounds.packing.search import compile_kernels
from bounds.theorems.packing import MAX_DECIDED
from bounds.theorems.packing_cases import Case
from bounds.theorems.packing_parts import Place

# The share of the root's gap. A long search has the time to gain from more trials than a short one.
_HIGH_UP = 0.4
_MOST_WORK = 600.0  # nominal seconds, for one case or one split
STUCK = "the search for a lower bound met a case that it cannot split"


class Growth(NamedTuple):
    """What a piece of work under one case brought.

    parameters: a part, for `weigh_leaves`; None if the case is neither settled nor split.
    handovers: for the cases that it leaves open.
    burden: the work left under its first split, as a share of that under the case.
    lighter: a drawing that is lighter than the given one.
    """

    parameters: dict[str, Any] | None
    handovers: dict[Place, Handover]
    burden: float
    lighter: Drawing | None


@dataclass(frozen=True)
class PartFinder:
    """Searches until each leaf's value rounds up to `target`, or to the drawing's weight."""

    drawing: Drawing
    target: Fraction
    seed: int = 0
    shapes: tuple[Sizes, ...] = ALL_SHAPES

    def solve(self, case: Case) -> Growth:
        """Settle a case that has no handover, or else give it one."""
        return self._tree(case).solve(case)

    def split(
        self, case: Case, handover: Handover, choice: int, work: float, limit: float = inf
    ) -> Growth:
        """Split on one of the handover's choices, but give up if the burden reaches `limit`.

        Unless the case repays trials, go on splitting until `work` nominal seconds are spent.
        """
        return self._tree(case).split(case, handover, choice, work, limit)

    def _tree(self, case: Case) -> "_Piece":
        compile_kernels()
        budget = Budget(_MOST_WORK, None)
        incumbent = Incumbent(case.graph, self.drawing, self.seed, budget, redraws=False)
        return _Piece(incumbent, self.seed, budget, Aim(shapes=self.shapes, target=self.target))


class _Piece(Tree):
    """A tree whose root may be any case."""

    _high_up_share = 0.0

    def solve(self, case: Case) -> Growth:
        drawing = self._incumbent.best[1]
        if short := self._solve_root(case):
            self._high_up_share = _HIGH_UP * self._lacking(short)
            self._push(self._with_its_group(short))
        return self._growth(drawing, not short, inf)

    def split(
        self, case: Case, handover: Handover, choice: int, work: float, limit: float
    ) -> Growth:
        drawing = self._incumbent.best[1]
        root = self._taken_over(case, handover)
        orbits = root.group and self._symmetries.orbits(root.group)
        pair = next(islice(self._ranked_pairs(root, orbits), choice, None))
        trial = self._tried(root, pair, orbits, limit)
        if trial is None:
            return self._growth(drawing, False, inf)
        root.node.split = trial.split
        for short in trial.short:
            self._push(short)
        if not self._repays_trials(root):
            self._grow_on(work)
        return self._growth(drawing, True, trial.burden)

    def _taken_over(self, case: Case, handover: Handover) -> OpenCase:
        ascent = read(handover.ascent)
        self._high_up_share = ascent.high_up
        lower = self._goal - max(round(Fraction(handover.lacking) * self._units.scale), 1)
        members = ascent.group.generators if ascent.group and ascent.grouped else ()
        generators = tuple(self._symmetries.written(member, case) for member in members)
        self._root.packing = Packing(lower, generators=generators)
        return OpenCase(lower, self._root.number, self._root, case, ascent.start, ascent.group)

    def _grow_on(self, work: float) -> None:
        """The strongest case goes first, so that few are open at the end."""
        while self._open and self._budget.spent < work and not self.full:
            self._open.sort()
            strongest = self._open[-1]
            if self._repays_trials(strongest) or strongest.lower >= self._goal:
                return
            self._split(self._open.pop())

    def _lacking(self, short: OpenCase) -> float:
        return (self._goal - short.lower) / self._units.scale

    def _high_up(self) -> Fraction:
        return Fraction(self._high_up_share) * self._units.scale

    def _growth(self, given: Drawing | None, has_part: bool, burden: float) -> Growth:
        drawing = self._incumbent.best[1]
        lighter = None if drawing is given else drawing
        if self._budget.exhausted:
            raise LimitError(STUCK)
        # Under a lighter drawing the ascents are out of date.
        current = () if lighter else self._open
        handovers = {Place.of(short.case): self._handover(short) for short in current}
        for short in self._open:
            short.node.packing = Packing()  # the next part does better
        tree = parameters(self._root, self._units, self._goal) if has_part else None
        return Growth(tree, handovers, burden, lighter)

    def _handover(self, short: OpenCase) -> Handover:
        orbits = short.group and self._symmetries.orbits(short.group)
        choices = tuple(range(len(self._pairs_to_try(short, orbits))))
        if not choices or len(short.case.decided) >= MAX_DECIDED:
            raise LimitError(STUCK)
        grouped = bool(short.node.packing.generators)
        ascent = Ascent(short.start, short.group, grouped, self._high_up_share)
        return Handover(choices, self._lacking(short), written(ascent, short.case))
