"""Branch and bound: split the weakest case on a pair of edges, until all meet the drawing."""

from collections.abc import Iterator
from fractions import Fraction
from heapq import heappop, heappush
from itertools import islice
from math import ceil, comb, floor, inf, log2
from typing import Any, NamedTuple

import numpy as np

from bounds.packing.aims import Aim
from bounds.packing.budget import (
    MOST_CHECKING,
    ROOT_STEPS,
    Budget,
    Progress,
    orbit_seconds,
    unpaid_steps,
)
from bounds.packing.nodes import Node, Packing, Split, best_lower, parameters
from bounds.packing.redrawing import Incumbent, drawing_of
from bounds.packing.relaxation import Pairs, Relaxation, Start
from bounds.packing.splitting import ranked_pairs
from bounds.packing.storage import NO_ROWS, taken
from bounds.packing.symmetry import Group, Orbits, Symmetries
from bounds.packing.units import Units
from bounds.theorems.packing import MAX_DECIDED
from bounds.theorems.packing_cases import Case, Pair

# Of the subdivisions held in the tree, at 8 bytes each.
_MOST_STEPS = 90_000_000
_MOST_STEPS_SPREAD = 200_000  # of the images that one case inherits
_COPIES = 3  # random images of a row, for each one that its orbit falls into
_NODE_STEPS = 100  # for a node itself
# Strong branching: the pairs tried in a case that lacks this share of the root's gap, and has
# symmetry. Without symmetry, the pairs differ too little to repay the trials.
_TRIES = 12
_HIGH_UP = Fraction(7, 10)
_BURDEN_POWER = 4  # the work under a case is taken to grow as this power of what it lacks
_SPLIT_UNITS = 300_000
# Within one part in this many of the drawing, HiGHS takes over: if the ascent stalls, or anyhow.
_NEAR = 1_000
_VERY_NEAR = 10**9
# The root of a smaller graph is mostly closed in less time than it takes to find its symmetries.
_FEWEST_VERTICES_FOR_A_GROUP = 10


class _Patience(NamedTuple):
    """An ascent ends when the latter half of its rounds gained under a share of what it lacks."""

    share: float
    fewest_rounds: int


_ALONE = _Patience(0.02, 14)
_ROOT = _Patience(0.2, 14)
_CHILD = _Patience(0.5, 14)
# With few orbits a round is cheap, and a proof with one case is short enough to read.
_SYMMETRIC_ROOT = _Patience(0.02, 80)


class OpenCase(NamedTuple):
    """A case that falls short, with what its children start from."""

    lower: int
    number: int
    node: Node
    case: Case
    start: Start
    group: Group | None

    @property
    def steps(self) -> int:
        return len(self.start.rows.steps) + 2 * len(self.start.pairs)


class Trial(NamedTuple):
    """A split with its children solved."""

    split: Split
    short: list[OpenCase]
    burden: float  # the work left under those, as a share of that under their parent


class Tree:
    """One search of one graph. Bounds are whole numbers of `units.unit`.

    full: it stopped at a limit on memory, or on the depth of the tree.
    """

    def __init__(
        self,
        incumbent: Incumbent,
        seed: int,
        budget: Budget,
        aim: Aim,
        progress: Progress | None = None,
    ) -> None:
        graph = incumbent.graph
        weight = incumbent.best[0]
        self._incumbent = incumbent
        self._budget = budget
        self._aim = aim
        self._progress = progress
        self._every_drawing = Case.every_drawing(graph)
        self._units = Units(graph, weight)
        self._relaxation = Relaxation(self._every_drawing, weight, seed, budget, aim.shapes)
        self._symmetries = Symmetries(graph, seed, budget)
        self._root = Node(0)
        self._count = 1
        self._steps = 0
        self._open: list[OpenCase] = []
        self._lower = self._upper = self._goal = 0
        self._weight: Fraction | None = None
        self._shown: tuple[int, Fraction] | None = None
        self.full = False
        self._take_stock()

    def grow(self) -> None:
        if short := self._solve_root(self._every_drawing):
            self._push(short)
        while self._aim.branch and self._open and not (self.full or self._budget.exhausted):
            if self._root.packing.lower >= self._goal:
                return
            parent = heappop(self._open)
            if parent.lower >= self._goal:
                continue
            self._lower = max(self._lower, parent.lower)
            self._split(self._with_its_group(parent))
            self.full |= self._steps > _MOST_STEPS or self._budget.checking > MOST_CHECKING

    def result(self) -> dict[str, Any] | None:
        """The rule's parameters for the best bound so far; for a part, with all its cases."""
        units = self._units
        self._lower = lower = best_lower(self._root)
        self._take_stock()
        if lower <= 0:
            return None
        # Cases that raise the bound by less than a grain only lengthen a large certificate.
        return parameters(self._root, units, min(units.enough_for(lower), self._goal))

    @property
    def _root_has_its_group(self) -> bool:
        return self._aim.groups and self._incumbent.graph.n >= _FEWEST_VERTICES_FOR_A_GROUP

    def _solve_root(self, case: Case) -> OpenCase | None:
        pairs = self._drawn_pairs()
        start = Start(NO_ROWS, pairs, np.ones(len(pairs), np.float32))
        group = self._symmetries.group_of(case) if self._root_has_its_group else None
        orbits = self._orbits_for_a_leaf(group, ROOT_STEPS)
        patience = _ROOT if self._aim.branch else _ALONE
        if orbits and orbits.few:
            patience = _SYMMETRIC_ROOT
        return self._solve(self._root, case, start, group, orbits, patience)

    def _with_its_group(self, short: OpenCase) -> OpenCase:
        if short.node is not self._root or self._root_has_its_group:
            return short
        return short._replace(group=self._symmetries.group_of(short.case))

    def _orbits_for_a_leaf(self, group: Group | None, free_steps: int = 0) -> Orbits | None:
        """None if the rule's limit on work might not cover them."""
        if group is None or not self._aim.groups:
            return None
        affordable = len(group.generators) * unpaid_steps(self._incumbent.graph) <= free_steps
        return self._symmetries.orbits(group) if affordable else None

    def _drawn_pairs(self) -> Pairs:
        drawing = self._incumbent.best[1]
        m = self._incumbent.graph.m
        crossings = drawing.crossings if drawing else ()
        return np.unique(np.array([min(pair) * m + max(pair) for pair in crossings], np.intp))

    def _take_stock(self) -> None:
        """Follow the drawing's weight, and report the bracket if it has changed."""
        units = self._units
        aim = self._aim
        weight, drawing = self._incumbent.best
        if weight is not self._weight:
            self._weight = weight
            self._upper = units.whole(weight)
            self._goal = self._upper - max(units.grain - 1, int(self._upper * Fraction(aim.gap)))
            if aim.target is not None:
                self._goal = min(self._goal, units.enough_for(ceil(aim.target / units.unit)))
            if aim.at_most is not None:
                passing = units.enough_for(floor(aim.at_most / units.unit) + 1)
                self._goal = 0 if drawing and weight <= aim.at_most else min(self._goal, passing)
            if drawing:
                self._relaxation.favour(self._drawn_pairs())
        if self._progress and self._shown != (now := (units.rounded_up(self._lower), weight)):
            self._shown = now
            self._progress(now[0] * units.unit, weight if drawing else None)

    def _solve(
        self,
        node: Node,
        case: Case,
        start: Start,
        group: Group | None,
        orbits: Orbits | None,
        patience: _Patience,
    ) -> OpenCase | None:
        """Give the node its packing. Return it as open if that falls short."""
        relaxation = self._relaxation
        units = self._units
        made = sum(units.weigh(case.crossings))
        if made >= self._goal:
            node.packing = Packing(made)
            return None
        members = orbits.group.generators if orbits else ()
        generators = tuple(self._symmetries.written(member, case) for member in members)
        if node is self._root:
            self._budget.checking = orbit_seconds(len(generators), case.graph.m)
        relaxation.enter(case, node.number, start, orbits)
        try:
            self._ascend(node, made, patience)
        finally:
            rows = taken(relaxation.pool, relaxation.best)
            node.packing = Packing(made + self._bound(), rows, None, generators)
        if relaxation.planar:
            self._incumbent.offer(drawing_of(case))
            node.packing = Packing(made)
            self._take_stock()
            return None
        if patience is _SYMMETRIC_ROOT:
            self._shorten(node, made)
        if node.packing.lower < self._goal and not self._budget.exhausted:
            start = relaxation.start()
            if (self._upper - node.packing.lower) * _NEAR < units.scale:
                start = self._refine(node, made, start)
            if (lower := node.packing.lower) < self._goal:
                return OpenCase(lower, node.number, node, case, start, group)
        return None

    def _bound(self) -> int:
        return self._units.safely(self._relaxation.bound, int(self._relaxation.demands.sum()))

    def _ascend(self, node: Node, made: int, patience: _Patience) -> None:
        relaxation = self._relaxation
        units = self._units
        budget = self._budget
        held = budget.checking
        history = [relaxation.bound]
        while not (relaxation.planar or budget.exhausted):
            lower = made + self._bound()
            if node is self._root:
                self._lower = max(lower, 0)
                budget.checking = held + relaxation.check_seconds
            self._incumbent.redraw(units.rounded_up(self._lower) * units.unit)
            self._take_stock()
            very_near = (self._upper - lower) * _VERY_NEAR < units.scale
            if lower >= self._goal or (very_near and len(history) > 1):
                return
            # Far from the drawing, no tree would get there: the ascent is then the better buy.
            lacking = min(self._goal - lower, lower // 10) / units.scale
            gain = history[-1] - history[len(history) // 2]
            if len(history) > patience.fewest_rounds and gain <= max(patience.share * lacking, 0):
                return
            relaxation.round(self._aim.brisk)
            self.full |= relaxation.full
            history.append(relaxation.bound)

    def _refine(self, node: Node, made: int, start: Start) -> Start:
        from bounds.packing.refinement import refine

        found = refine(self._relaxation, self._units, self._upper - made, self._goal - made)
        if made + found.bound > node.packing.lower:
            generators = node.packing.generators
            node.packing = Packing(made + found.bound, found.rows, found.multipliers, generators)
        return Start(start.rows, found.pairs, found.x) if len(found.pairs) else start

    def _shorten(self, node: Node, made: int) -> None:
        """Trade the ascent's many subdivisions for a few that prove as much."""
        from bounds.packing.refinement import shorten

        found = shorten(self._relaxation, self._units, self._upper)
        if found and made + found.bound >= min(node.packing.lower, self._goal):
            generators = node.packing.generators
            node.packing = Packing(made + found.bound, found.rows, found.multipliers, generators)

    def _split(self, parent: OpenCase) -> None:
        """Try a few pairs in full, and keep the one whose children leave least to do."""
        if len(parent.case.decided) >= MAX_DECIDED:
            self.full = True
            return
        orbits = parent.group and self._symmetries.orbits(parent.group)
        best: Trial | None = None
        for pair in self._pairs_to_try(parent, orbits):
            trial = self._tried(parent, pair, orbits, best.burden if best else inf)
            # A trial that ran out of work understates its burden.
            if trial and not (best and self._budget.exhausted):
                best = trial
                # The node gets its children only once they are all solved.
                parent.node.split = best.split
            if self._budget.exhausted or (best and not best.short):
                break
        if best is None:
            return
        edges = parent.case.graph.m
        self._budget.checking -= parent.node.packing.check_seconds(edges)
        self._steps -= parent.steps
        for child in best.split.children:
            self._budget.checking += child.packing.check_seconds(edges)
            self._steps += len(child.packing.rows.steps) + _NODE_STEPS
        for short in best.short:
            self._push(short)

    def _pairs_to_try(self, parent: OpenCase, orbits: Orbits | None) -> list[Pair]:
        tries = _TRIES if self._repays_trials(parent) else 1
        return list(islice(self._ranked_pairs(parent, orbits), tries))

    def _ranked_pairs(self, parent: OpenCase, orbits: Orbits | None) -> Iterator[Pair]:
        unit = self._units.unit
        log_gap = log2((self._upper - parent.lower) * unit.numerator) - log2(unit.denominator)
        return ranked_pairs(parent.case, parent.start, log_gap, orbits)

    def _repays_trials(self, short: OpenCase) -> bool:
        return short.group is not None and self._goal - short.lower >= self._high_up()

    def _high_up(self) -> Fraction:
        """What a case must lack for strong branching."""
        return _HIGH_UP * (self._goal - self._root.packing.lower)

    def _push(self, short: OpenCase) -> None:
        heappush(self._open, short)
        self._steps += short.steps

    def _tried(
        self, parent: OpenCase, pair: Pair, orbits: Orbits | None, limit: float
    ) -> Trial | None:
        """Solve the children. None if the work runs out, or if their burden reaches the limit."""
        case = parent.case
        group = parent.group
        symmetries = self._symmetries
        gap = self._goal - parent.lower
        self._budget.spend(_SPLIT_UNITS)
        images = orbits.sizes[orbits.column[pair[0] * case.graph.m + pair[1]]] if orbits else 1
        if len(case.decided) + images > MAX_DECIDED // 2:
            group = None
        # The orbits of the parent's own packing, if it has any.
        theirs = orbits if parent.node.packing.generators else None
        used = symmetries.onto_its_orbit(group, pair, case) if group else []
        children: list[Node] = []
        short = []
        burden = 0.0
        for child in case.split(*pair, used):
            if self._budget.exhausted:
                return None
            # The children after the first differ only in the place of the crossing.
            if len(children) == 1 and group:
                group = symmetries.stabiliser(group, child, pair)
            if len(children) <= 1:
                own = theirs if theirs and theirs.group is group else self._orbits_for_a_leaf(group)
                start = self._inherited(parent, theirs, own)
            children.append(Node(self._count))
            self._count += 1
            if left := self._solve(children[-1], child, start, group, own, _CHILD):
                short.append(left)
                lacking = min(self._goal - left.lower, 2 * gap)
                burden += (lacking / max(gap, 1)) ** _BURDEN_POWER
            if burden >= limit:
                return None
        return Trial(Split(pair, used, children), short, burden)

    def _inherited(self, parent: OpenCase, theirs: Orbits | None, own: Orbits | None) -> Start:
        """A row stands for its orbit. Under a smaller group it takes several to do so."""
        rows = parent.start.rows
        if theirs is None or own is theirs:
            return parent.start
        graph = parent.case.graph
        finer = (len(own.sizes) if own else comb(graph.m, 2)) / len(theirs.sizes)
        copies = max(min(ceil(_COPIES * finer), _MOST_STEPS_SPREAD // (len(rows.steps) + 1)), 1)
        points = graph.n + len(parent.case.crossings)
        return parent.start._replace(
            rows=self._symmetries.spread(rows, theirs.group, copies, points)
        )
