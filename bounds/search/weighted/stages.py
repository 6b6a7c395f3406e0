"""Closes the bracket of each core: a quick drawing, the packing, and then more drawing."""

import time
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import partial
from typing import TYPE_CHECKING

from bounds.drawings.search import Draft
from bounds.graphs.cores import Core
from bounds.limits import DEFAULT_EFFORT, DEFAULT_WORK
from bounds.model.graphs import Graph
from bounds.packing.search import MOST_EDGES_WHOLE
from bounds.search.derivation import Derivation, Options
from bounds.search.weighted.drawing import Draughtsman
from bounds.search.weighted.formulas import exact_lower, formula_lower
from bounds.search.weighted.packing import pack

if TYPE_CHECKING:
    from bounds.parts.search import LongSearch

_QUICK_EFFORT = 2
_EFFORT_BEFORE_CLIMBING = 3  # times the usual, as a search in parts does not run the heuristic
# A larger core is seldom closed, so it gets all its drawing before the time can run out.
_MOST_EDGES_DRAWN_QUICKLY = 200
# Under a time limit, the share of what is left that the first drawing and the formulas take.
_DRAWING_SHARE, _FORMULA_SHARE = 0.3, 0.15
_OPENING_SHARE = 0.3  # the same, for the packing before a search in parts
_OPENING_WORK_AN_EDGE = 0.025  # nominal seconds
_LEAST_OPENING_WORK = 2.0


def close_brackets(
    graph: Graph, cores: Sequence[Core], options: Options
) -> tuple[list[Derivation | None], Draft]:
    """A lower bound on each core, and their drawings."""
    effort, work = options.effort or DEFAULT_EFFORT, options.packing_work
    small = max(core.graph.m for core in cores) <= _MOST_EDGES_DRAWN_QUICKLY
    first = min(effort, _QUICK_EFFORT) if small else effort
    if work and not small and options.work is None:
        work /= 2  # the drawing takes about as long
    brackets = _Brackets(graph, cores, options)
    with options.clock.keeping_time_to_check(graph.m, brackets.draft.crossings):
        brackets.draw(first, _DRAWING_SHARE)
    with options.clock.keeping_time_to_check(graph.m, brackets.draft.crossings):
        if work is None and (options.long_search or len(brackets.open()) > 1):
            # So that one hard core cannot starve the rest, and an easy one needs no workers.
            with options.clock.sharing(_OPENING_SHARE if options.long_search else 1):
                brackets.pack(_opening_work(cores, options))
        if options.long_search and not options.excludes("packing-parts"):
            with options.clock.interruptible():
                if brackets.fit_to_climb(options.long_search):
                    options.long_search.wake_workers()
            brackets.draw(_EFFORT_BEFORE_CLIMBING * effort, _FORMULA_SHARE)
            brackets.climb(options.long_search)
        brackets.pack(work)
        brackets.try_formulas(i for i in brackets.open() if _suits_packing(cores[i].graph))
        with options.clock.earlier(sum(brackets.seconds_to_check)):
            if options.until_time_is_up:
                brackets.draw(None, 1)
            elif first < effort:
                brackets.draw(effort, 1)
    return brackets.lowers, brackets.draft


def _opening_work(cores: Sequence[Core], options: Options) -> float:
    """A search in parts starts afresh, so it needs only to know whether cases will help."""
    if not options.long_search:
        return DEFAULT_WORK
    edges = sum(core.graph.m for core in cores)
    return min(max(edges * _OPENING_WORK_AN_EDGE, _LEAST_OPENING_WORK), DEFAULT_WORK)


def _suits_packing(core: Graph) -> bool:
    """Whether the packing usually closes it in less time than the formulas take to fail."""
    sparse = core.m <= min(3 * core.n + 9, _MOST_EDGES_DRAWN_QUICKLY)
    return sparse and min(core.weights) < max(core.weights)


class _Brackets:
    def __init__(self, graph: Graph, cores: Sequence[Core], options: Options) -> None:
        self._options, self._draughtsman = options, Draughtsman(options)
        self.lowers: list[Derivation | None] = [None] * len(cores)
        self.seconds_to_check = [0.0] * len(cores)
        self._lower_total = Fraction(0)
        self._climbed: set[int] = set()
        self.draft = Draft(graph, cores)
        for index, core in enumerate(cores):
            with options.clock.interruptible():
                self._raise(index, exact_lower(core.graph, options))
        with options.clock.sharing(_FORMULA_SHARE):
            self.try_formulas(
                i
                for i, found in enumerate(self.lowers)
                if not found and not _suits_packing(cores[i].graph)
            )
        self._draughtsman.start(self.draft)

    def open(self) -> list[int]:
        """The cores whose bounds have not met, smallest first; none once `at_most` is decided."""
        if self._options.at_most is not None and self._options.settled(*self._bracket()):
            return []
        cores = self.draft.cores
        unmet = (i for i, c in enumerate(cores) if not c.best or c.best.weight > self._lower(i))
        return sorted(unmet, key=lambda index: cores[index].graph.m)

    def try_formulas(self, indices: Iterable[int]) -> None:
        for index in indices:
            if self._past_threshold():
                return
            with self._options.clock.interruptible():
                self._raise(index, formula_lower(self.draft.cores[index].graph, self._options))

    def draw(self, effort: int | None, share: float) -> None:
        if self.open():
            with self._options.clock.interruptible():
                self._report()
            enough = self._options.at_most or Fraction(0)
            self._draughtsman.improve(self.draft, effort, share, enough)

    def pack(self, work: float | None) -> None:
        """Each core may have an equal share of what the earlier ones have left."""
        options, waiting = self._options, [i for i in self.open() if i not in self._climbed]
        for place, index in enumerate(waiting):
            if self._past_threshold():
                return
            core = self.draft.cores[index]
            share = 1 / (len(waiting) - place)
            report = options.watch and partial(self._report, index)
            # A drawing of a large core takes long to write out, and the packing has no use for it.
            useful = core.graph.m <= MOST_EDGES_WHOLE
            drawing = core.best.build() if core.best and useful else None
            threshold = self._threshold(index)
            with options.clock.earlier(sum(self.seconds_to_check)), options.clock.sharing(share):
                found = pack(core.graph, drawing, options, work and work * share, report, threshold)
            work = work and max(work - found.spent, work / 2 / len(waiting))
            self._raise(index, found.lower)
            self.seconds_to_check[index] = max(self.seconds_to_check[index], found.seconds_to_check)
            if found.lighter:
                core.offer_drawing(found.lighter)
                if threshold is not None and self._threshold(index) is None:
                    # That drawing stopped the search, but other cores may leave the answer open.
                    if not self.open():
                        return
                    waiting.append(index)

    def fit_to_climb(self, search: "LongSearch") -> list[int]:
        from bounds.search.weighted.parts import suits_climbing

        cores = self.draft.cores
        return [i for i in self.open() if suits_climbing(cores[i], search, self._options)]

    def climb(self, search: "LongSearch") -> None:
        """Search in parts on each core that suits it, with an equal share of the time left."""
        clock = self._options.clock
        waiting = self.fit_to_climb(search)
        self._climbed.update(waiting)
        for place, index in enumerate(waiting):
            if not self.open():
                return
            share = 1 / (len(waiting) - place)
            with clock.earlier(sum(self.seconds_to_check)), clock.sharing(share):
                with clock.interruptible():
                    self._climb(index, search)
                with clock.interruptible():
                    self._join(index, search)

    def _climb(self, index: int, search: "LongSearch") -> None:
        from bounds.search.weighted.parts import climb

        core = self.draft.cores[index]
        for found in climb(core, search, self._options, self._threshold(index), self._report):
            self._raise(index, found)
            if not self.open():
                return

    def _join(self, index: int, search: "LongSearch") -> None:
        from bounds.search.weighted.parts import in_one_step

        began = time.monotonic()
        found = self.lowers[index]
        if found and (whole := in_one_step(found, search, self._options)):
            self.lowers[index] = whole
            # To write it out and read it back takes up to half as long again.
            self.seconds_to_check[index] = (time.monotonic() - began) / 2

    def _past_threshold(self) -> bool:
        return self._options.settled(self._lower_total, None)

    def _threshold(self, index: int) -> Fraction | None:
        """A bound on this core that passes this decides `at_most`. None if no bound can."""
        if self._options.at_most is None:
            return None
        best = self.draft.cores[index].best
        threshold = self._options.at_most - (self._lower_total - self._lower(index))
        return None if best and best.weight <= threshold else threshold

    def _lower(self, index: int) -> Fraction:
        found = self.lowers[index]
        return found.lower if found else Fraction(0)

    def _raise(self, index: int, found: Derivation | None) -> None:
        before = self._lower(index)
        self.lowers[index] = self._options.strongest([self.lowers[index], found])
        self._lower_total += self._lower(index) - before
        core = self.draft.cores[index]
        core.floor = max(core.floor, self._lower(index))

    def _report(
        self, index: int | None = None, lower: Fraction = Fraction(0), upper: Fraction | None = None
    ) -> None:
        """Show the whole bracket, with these bounds for one core."""
        if self._options.watch:
            self._options.watch(*self._bracket(index, lower, upper))

    def _bracket(
        self, index: int | None = None, lower: Fraction = Fraction(0), upper: Fraction | None = None
    ) -> tuple[Fraction, Fraction | None]:
        lowers = [self._lower(i) for i in range(len(self.lowers))]
        uppers = [core.best.weight if core.best else None for core in self.draft.cores]
        if index is not None:
            lowers[index], uppers[index] = max(lower, lowers[index]), upper or uppers[index]
        known = [each for each in uppers if each is not None]
        whole = sum(known, Fraction(0)) if len(known) == len(uppers) else None
        return sum(lowers, Fraction(0)), whole
