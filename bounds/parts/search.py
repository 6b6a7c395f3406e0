"""Raises a lower bound level by level, each with a tree of cases that workers grow part by part."""

from collections.abc import Callable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future
from contextlib import AbstractContextManager, ExitStack, closing
from dataclasses import astuple, dataclass
from fractions import Fraction
from typing import NamedTuple, Self

from bounds.model.drawing import Drawing, check_drawing
from bounds.model.errors import BoundsError, LimitError
from bounds.model.graphs import Graph
from bounds.packing.aims import Sizes
from bounds.packing.search import find_part
from bounds.packing.units import Units
from bounds.parallel.unordered import as_they_finish
from bounds.parts.checkpoint import Checkpoint, nested_tuples
from bounds.parts.files import Level, graph_name, packed
from bounds.theorems.packing_parts import Part, Place

# Nominal seconds for a part, its check included. This is what a kill can cost each worker.
PART_WORK = 20.0
# The same while too few cases are waiting to keep the workers busy.
OPENING_WORK = 1.0
_MOST_WORK = 16 * PART_WORK  # for a case that cannot even be split in less
_MOST_LOSSES = 3  # of the workers, with no part finished in between
# A level starts afresh, so each must cost several times the last. The first step is this share of
# the gap, or of a quarter of the bound. It doubles whenever the tree grew by less than `_GROWTH`.
_FIRST_STEP = Fraction(1, 16)
_GROWTH = 3
_FEWEST_TO_JUDGE = 30  # cases; a smaller tree tells nothing of its growth

Workers = Callable[[], AbstractContextManager[tuple[Executor, int]]]


class _Task(NamedTuple):
    place: Place
    least_work: float = 0


class _Grown(NamedTuple):
    """`part` is None if the work ran out before the case was settled or split."""

    part: Part | None
    file: bytes
    lighter: Drawing | None
    work: float


@dataclass(frozen=True)
class _Grower:
    """All that a worker needs to know of a level."""

    level: Level
    target: Fraction
    drawing: Drawing
    seed: int
    shapes: tuple[Sizes, ...]

    def __call__(self, place: Place, work: float) -> _Grown:
        found = find_part(
            place.case(self.level.graph),
            self.drawing,
            self.target,
            seed=self.seed,
            work=work,
            shapes=self.shapes,
            strongest_first=True,
        )
        if not found.parameters:
            return _Grown(None, b"", found.drawing, work)
        # The check reads the very bytes that are kept.
        file = packed(found.parameters)
        part = self.level.check(place, file)
        return _Grown(None if place in part.onward else part, file, found.drawing, work)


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
        units = Units(graph, self._upper)
        self._grain = units.grain * units.unit

    def levels(
        self, lower: Fraction, threshold: Fraction | None, on_time: Callable[[], None]
    ) -> Iterator[Level]:
        """Each level as it is finished, until `lower` meets the drawing or `on_time` raises.

        If all that matters is whether the bound passes `threshold`, that is the only level.
        """
        state = self._store.get(f"levels {self._name}") or {}
        finished = state.get("finished") and Level(self._graph, Fraction(state["finished"]))
        if finished:
            yield finished
            lower = max(lower, finished.above + self._grain)
        step = Fraction(state.get("step") or min(self._upper - lower, lower / 4) * _FIRST_STEP)
        target = Fraction(state.get("target") or 0)
        cases = state.get("cases", 0)
        while lower < self._upper and (threshold is None or lower <= threshold < self._upper):
            step = max(step, self._grain) if threshold is None else threshold + self._grain - lower
            if not lower < target <= self._upper:
                target = min((lower + step) // self._grain * self._grain, self._upper)
            level = Level(self._graph, target - self._grain)
            above = finished.above if finished else None
            state = {"finished": above, "target": target, "step": step, "cases": cases}
            self._store.put(f"levels {self._name}", state)
            if not self._finish(level, target, on_time):
                self._store.forget(level)
                continue
            cases_before = cases
            cases = sum(part.leaves for _, part in self._store.walk(level) if part)
            if cases_before >= _FEWEST_TO_JUDGE and cases < _GROWTH * cases_before:
                step *= 2
            state |= {"finished": level.above, "step": step, "cases": cases}
            self._store.put(f"levels {self._name}", state)
            yield level
            if finished:  # only now has the caller stopped resting on it
                self._store.forget(finished)
            finished = level
            lower = target

    @property
    def _upper(self) -> Fraction:
        return self.drawing.weight(self._graph)

    def _offer(self, drawing: Drawing) -> None:
        check_drawing(self._graph, drawing)
        if drawing.weight(self._graph) < self._upper:
            self.drawing = drawing
            self._store.put(f"drawing {self._name}", astuple(drawing))

    def _finish(self, level: Level, target: Fraction, on_time: Callable[[], None]) -> bool:
        """False if a drawing lighter than `target` turns up. Lost workers are replaced."""
        losses = 0
        while losses < _MOST_LOSSES:
            try:
                for _ in self._parts(level, target, on_time):
                    losses = 0
                return self._upper >= target
            except BrokenExecutor:
                losses += 1
                self._search.dismiss_workers()
        raise BoundsError("the workers keep being killed, perhaps for lack of memory")

    def _parts(self, level: Level, target: Fraction, on_time: Callable[[], None]) -> Iterator[Part]:
        """Grow and keep the parts that the checkpoint lacks."""
        search = self._search
        waiting = [_Task(place) for place, part in self._store.walk(level) if not part]
        executor, workers = search.workers()
        grow = _Grower(level, target, self.drawing, search.seed, search.shapes)

        def submit(task: _Task) -> Future[_Grown]:
            work = PART_WORK if len(waiting) >= workers - 1 else OPENING_WORK
            return executor.submit(grow, task.place, max(work, task.least_work))

        with closing(as_they_finish(waiting, submit, workers, on_time)) as results:
            for task, grown in results:
                if grown.lighter:
                    self._offer(grown.lighter)
                if self._upper < target:
                    return
                if grown.part:
                    self._store.add_part(level, grown.part, grown.file)
                    waiting += map(_Task, grown.part.onward)
                    yield grown.part
                elif grown.work < _MOST_WORK:
                    waiting.append(_Task(task.place, 4 * grown.work))
                else:
                    raise LimitError("the search for a lower bound met a case that it cannot split")


class LongSearch:
    """The workers start when they are first needed, and end with the `with` block."""

    def __init__(
        self,
        checkpoint: Checkpoint,
        workers: Workers,
        seed: int,
        shapes: tuple[Sizes, ...],
        asked_for: bool,
    ) -> None:
        #: The user named a checkpoint or a cluster, so even a core that looks hopeless is searched.
        self.asked_for = asked_for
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

    def dismiss_workers(self) -> None:
        self._workers = None
        self._exits.close()
