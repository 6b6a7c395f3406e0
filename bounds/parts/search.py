"""Raises a lower bound level by level, each with a tree of cases that workers grow part by part."""

from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Executor
from contextlib import AbstractContextManager, ExitStack, closing
from dataclasses import astuple
from fractions import Fraction
from typing import Self

from bounds.model.drawing import Drawing, check_drawing
from bounds.model.errors import BoundsError
from bounds.model.graphs import Graph
from bounds.packing.aims import Sizes
from bounds.packing.parts import PartFinder
from bounds.packing.search import compile_kernels
from bounds.packing.units import Units
from bounds.parts.checkpoint import Checkpoint, nested_tuples
from bounds.parts.files import Level, graph_name
from bounds.parts.growing import Grower, Growing

# Nominal seconds for a part. Small ones keep all workers busy, and large ones keep the files few.
# So they grow with the last level's tree, up to what a kill may cost each worker.
LEAST_PART_WORK = 1.0
MOST_PART_WORK = 15.0
_CASES_FOR_THE_LEAST = 200
_MOST_LOSSES = 3  # of the workers, with no part finished in between
# A level starts afresh, so each must cost several times the last. The first step is this share of
# the gap, or of a quarter of the bound. It doubles whenever the tree grew by less than `_GROWTH`.
_FIRST_STEP = Fraction(1, 16)
_GROWTH = 3
_FEWEST_TO_JUDGE = 30  # cases; a smaller tree tells nothing of its growth

Workers = Callable[[], AbstractContextManager[tuple[Executor, int]]]


class Climb:
    """The search on one core. `drawing` is the lightest so far, of this run or an earlier one."""

    def __init__(self, search: "LongSearch", graph: Graph, drawing: Drawing) -> None:
        self._search = search
        self._store = search.checkpoint
        self._graph = graph
        self._name = graph_name(graph)
        self.drawing = drawing
        if kept := self._store.get(f"drawing {self._name}"):
            self._offer(Drawing(*nested_tuples(kept)))
        self._units = Units(graph, self._upper)
        self._grain = self._units.grain * self._units.unit

    def levels(
        self, lower: Fraction, threshold: Fraction | None, on_time: Callable[[], None]
    ) -> Iterator[Level]:
        """Each level as it is finished, until `lower` meets the drawing or `on_time` raises.

        If all that matters is whether the bound passes `threshold`, that is the only level.
        Finished levels stay in the checkpoint, as a bound may rest on any of them.
        """
        state = self._store.get(f"levels {self._name}") or {}
        finished = state.get("finished") and Level(self._graph, Fraction(state["finished"]))
        if finished:
            yield finished
            lower = max(lower, self._reached(finished))
        step = Fraction(state.get("step") or min(self._upper - lower, lower / 4) * _FIRST_STEP)
        target = Fraction(state.get("target") or 0)
        cases = state.get("cases", 0)
        while lower < self._upper and (threshold is None or lower <= threshold < self._upper):
            step = max(step, self._grain) if threshold is None else threshold + self._grain - lower
            if not lower < target <= self._upper:
                if target and not (finished and target <= finished.above + self._grain):
                    self._store.forget(Level(self._graph, target - self._grain))
                target = min((lower + step) // self._grain * self._grain, self._upper)
            level = Level(self._graph, target - self._grain)
            above = finished.above if finished else None
            state = {"finished": above, "target": target, "step": step, "cases": cases}
            self._store.put(f"levels {self._name}", state)
            work = min(LEAST_PART_WORK * max(cases / _CASES_FOR_THE_LEAST, 1), MOST_PART_WORK)
            if not self._finish(level, target, work, on_time):
                self._store.forget(level)
                continue
            cases_before = cases
            cases = sum(part.leaves for _, part in self._store.walk(level) if part)
            grew_little = cases_before >= _FEWEST_TO_JUDGE and cases < _GROWTH * cases_before
            if grew_little or cases == 1:
                step *= 2
            state |= {"finished": level.above, "step": step, "cases": cases}
            self._store.put(f"levels {self._name}", state)
            yield level
            finished = level
            lower = self._reached(level)

    def _reached(self, level: Level) -> Fraction:
        """What a finished level proves, which may be more than it aimed at."""
        parts = self._store.parts(level.graph, level.above)
        least = min(part.least for part in parts if part.least is not None)
        rounded = self._units.rounded_up(self._units.whole(least)) * self._units.unit
        return max(rounded, level.above + self._grain)

    @property
    def _upper(self) -> Fraction:
        return self.drawing.weight(self._graph)

    def _offer(self, drawing: Drawing) -> None:
        check_drawing(self._graph, drawing)
        if drawing.weight(self._graph) < self._upper:
            self.drawing = drawing
            self._store.put(f"drawing {self._name}", astuple(drawing))

    def _finish(
        self, level: Level, target: Fraction, work: float, on_time: Callable[[], None]
    ) -> bool:
        """False if a drawing lighter than `target` turns up. Lost workers are replaced."""
        search = self._search
        grower = Grower(level, PartFinder(self.drawing, target, search.seed, search.shapes), work)
        losses = 0
        while losses < _MOST_LOSSES:
            growing = Growing(self._store, grower, *search.workers())
            try:
                with closing(growing.steps(on_time)) as steps:
                    for lighter in steps:
                        if lighter:
                            self._offer(lighter)
                        if self._upper < target:
                            return False
                return True
            except BrokenExecutor:
                losses = 1 if growing.parts_kept else losses + 1
                search.dismiss_workers()
        raise BoundsError("the workers keep being killed, perhaps for lack of memory")


class LongSearch:
    """The workers start when they are first needed, and end with the `with` block."""

    def __init__(
        self,
        checkpoint: Checkpoint,
        workers: Workers,
        seed: int,
        shapes: tuple[Sizes, ...],
        asked_for: bool,
        certificate_wanted: bool = False,
    ) -> None:
        #: The user named a checkpoint or a cluster, so even a core that looks hopeless is searched.
        self.asked_for = asked_for
        self.certificate_wanted = certificate_wanted
        self.checkpoint = checkpoint
        self.seed = seed
        self.shapes = shapes
        self._start_workers = workers
        self._workers: tuple[Executor, int] | None = None
        self._exits = ExitStack()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.dismiss_workers()
        self.checkpoint.close()

    def workers(self) -> tuple[Executor, int]:
        self._workers = self._workers or self._exits.enter_context(self._start_workers())
        return self._workers

    def wake_workers(self) -> None:
        """They load their kernels while the caller does other work."""
        executor, workers = self.workers()
        for _ in range(workers):
            executor.submit(compile_kernels)

    def dismiss_workers(self) -> None:
        self._workers = None
        self._exits.close()
