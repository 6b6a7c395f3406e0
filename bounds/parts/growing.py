"""Has the workers grow the tree of one level, part by part."""

from collections.abc import Callable, Generator
from concurrent.futures import Executor, Future
from contextlib import closing
from dataclasses import dataclass
from math import inf, nextafter
from typing import Any, NamedTuple

from bounds.model.drawing import Drawing
from bounds.model.errors import LimitError
from bounds.packing.handover import Handover
from bounds.packing.parts import STUCK, Growth, PartFinder
from bounds.parallel.unordered import as_they_finish
from bounds.parts.checkpoint import Checkpoint
from bounds.parts.files import Level, packed
from bounds.theorems.packing_parts import Part, Place

# While no more tasks than this wait for each worker, the weakest case goes first, so that the
# level ends on small ones. Past it the latest goes first, so that the list stays short.
_FEW_WAITING = 32


class _Grown(NamedTuple):
    """A `Growth` with its part as the bytes that are kept, or with none."""

    file: bytes
    handovers: dict[Place, Handover]
    burden: float
    lighter: Drawing | None

    @classmethod
    def of(cls, growth: Growth) -> "_Grown":
        file = packed(growth.parameters) if growth.parameters else b""
        return cls(file, growth.handovers, growth.burden, growth.lighter)


class _Task(NamedTuple):
    """To check what is `grown` under a case, to split it on a `choice`, or else to solve it."""

    place: Place
    lacking: float = inf
    choice: int | None = None
    grown: _Grown | None = None


@dataclass(frozen=True)
class Grower:
    """All that a worker needs to know of a level. `work` is for one part, in nominal seconds."""

    level: Level
    finder: PartFinder
    work: float

    def solve(self, place: Place) -> _Grown:
        return _Grown.of(self.finder.solve(place.case(self.level.graph)))

    def split(self, place: Place, handover: Handover, choice: int, limit: float) -> _Grown:
        case = place.case(self.level.graph)
        return _Grown.of(self.finder.split(case, handover, choice, self.work, limit))


class _Contest:
    """The trials of a case. The least burden wins, then the first choice, in whatever order."""

    def __init__(self, handover: Handover) -> None:
        self.handover = handover
        self.awaited = set(handover.choices)
        self.best: _Grown | None = None
        self._score = inf, max(handover.choices)

    @property
    def limit(self) -> float:
        """A trial whose burden reaches this has lost."""
        return nextafter(self._score[0], inf)

    def enter(self, choice: int, grown: _Grown) -> None:
        self.awaited.discard(choice)
        if grown.file and (grown.burden, choice) < self._score:
            self.best = grown
            self._score = grown.burden, choice
        burden, leader = self._score
        if burden == 0:
            self.awaited = {other for other in self.awaited if other < leader}
        self.handover = self.handover._replace(choices=tuple(sorted({*self.awaited, leader})))


class Growing:
    """The parts of a level that the checkpoint lacks."""

    def __init__(self, store: Checkpoint, grower: Grower, executor: Executor, workers: int) -> None:
        self._store = store
        self._grower = grower
        self._level = grower.level
        self._executor = executor
        self._workers = workers
        self._waiting: list[_Task] = []
        self._contests: dict[Place, _Contest] = {}
        self.parts_kept = 0

    def steps(self, on_time: Callable[[], None]) -> Generator[Drawing | None, None, None]:
        """After each search: the drawing that it found, if any. The caller may then stop."""
        for place, part in self._store.walk(self._level):
            if not part:
                self._owe(place, self._store.handover(self._level, place))
        results = as_they_finish(self._waiting, self._submit, self._workers, on_time)
        with closing(results):
            for task, result in results:
                if task.grown:
                    self._keep(result, task.grown)
                else:
                    yield result.lighter
                    self._receive(task, result)

    def _owe(self, place: Place, handover: Handover | None) -> None:
        if handover is None:
            self._waiting.append(_Task(place))
        else:
            choices = reversed(handover.choices)
            self._waiting += (_Task(place, handover.lacking, choice) for choice in choices)
        if len(self._waiting) <= _FEW_WAITING * self._workers:
            self._waiting.sort(key=lambda task: task.lacking)

    def _submit(self, task: _Task) -> Future[Any]:
        place = task.place
        if task.grown:
            return self._executor.submit(self._level.check, place, task.grown.file)
        if task.choice is None:
            return self._executor.submit(self._grower.solve, place)
        if place not in self._contests:
            handover = self._store.handover(self._level, place)
            assert handover
            self._contests[place] = _Contest(handover)
        contest = self._contests[place]
        arguments = place, contest.handover, task.choice, contest.limit
        return self._executor.submit(self._grower.split, *arguments)

    def _receive(self, task: _Task, grown: _Grown) -> None:
        place = task.place
        if task.choice is None and place in grown.handovers:
            self._store.hand_over(self._level, place, grown.handovers[place])
            self._owe(place, grown.handovers[place])
        elif task.choice is None:
            self._have_checked(place, grown)
        elif contest := self._contests.get(place):
            contest.enter(task.choice, grown)
            if contest.awaited:
                # A resumed run repeats only the trials that have not lost.
                self._store.hand_over(self._level, place, contest.handover)
                return
            del self._contests[place]
            self._waiting[:] = (other for other in self._waiting if other.place != place)
            self._have_checked(place, contest.best)

    def _have_checked(self, place: Place, grown: _Grown | None) -> None:
        if grown is None or not grown.file:
            raise LimitError(STUCK)
        self._waiting.append(_Task(place, grown=grown))

    def _keep(self, part: Part, grown: _Grown) -> None:
        if part.start in part.onward:
            raise LimitError(STUCK)
        self._store.add_part(self._level, part, grown.file, grown.handovers)
        self.parts_kept += 1
        for place in part.onward:
            self._owe(place, grown.handovers.get(place))
