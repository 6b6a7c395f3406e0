"""Maps a job over a stream on several processes, in order and with bounded memory."""

import time
import warnings
from collections.abc import Callable, Generator, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Future, wait
from contextlib import ExitStack, suppress
from itertools import chain
from queue import Empty, Queue
from threading import Thread
from typing import TYPE_CHECKING, Generic, Self, TypeVar

from bounds.model.errors import BoundsError
from bounds.parallel.threads import POLL_SECONDS

if TYPE_CHECKING:
    from bounds.parallel.process_pool import Bundle, ProcessPool

Item = TypeVar("Item")
Result = TypeVar("Result")

# Workers take a second or two to start, so quick inputs are better off without them.
_ALONE_SECONDS = 2.0
_STOPPING_SECONDS = 10.0
_AHEAD_FOR_EACH = 64  # bundles, so that one slow item leaves no worker idle
# Quick items travel in bundles, as sending one costs about as much as a small graph does.
_BUNDLE_SECONDS = 0.1
_MOST_IN_BUNDLE = 32


class Workers(Generic[Item, Result]):
    """They start at the first heavy item, or after a while, and end with the `with` block."""

    def __init__(self, job: Callable[[Item], Result], jobs: int) -> None:
        self._job = job
        self._jobs = jobs
        self._alone_until = time.monotonic() + _ALONE_SECONDS
        self._pool: ProcessPool | None = None
        self._exits = ExitStack()
        self._bundle_size = 1.0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._exits.close()

    def in_order(self, items: Iterable[Item], heavy: Callable[[Item], bool]) -> Iterator[Result]:
        """Ctrl-C is passed on to the job, and raised here after the results that were due."""
        items = iter(items)
        for item in items:
            worth_it = self._pool or heavy(item) or time.monotonic() > self._alone_until
            if self._jobs > 1 and worth_it:
                try:
                    yield from self._on_workers(chain([item], items), heavy)
                except BrokenExecutor as error:
                    raise BoundsError("a worker was killed, perhaps for lack of memory") from error
                return
            yield self._job(item)

    def _on_workers(self, items: Iterator[Item], heavy: Callable[[Item], bool]) -> Iterator[Result]:
        from bounds.parallel.process_pool import ProcessPool, run_bundle

        pool = self._pool or self._exits.enter_context(ProcessPool(self._jobs, self._job))
        self._pool = pool
        self._bundle_size = 1
        sent = (pool.submit(run_bundle, bundle) for bundle in self._bundles(items, heavy))
        for future in _Ahead(sent, _AHEAD_FOR_EACH * self._jobs):
            bundle = _waited_for(future, pool)
            for warning in bundle.warned:
                warnings.warn(warning, stacklevel=1)
            yield from bundle.results
            if bundle.error:
                raise bundle.error
            self._bundle_size = _BUNDLE_SECONDS * len(bundle.results) / max(bundle.seconds, 1e-6)

    def _bundles(
        self, items: Iterator[Item], heavy: Callable[[Item], bool]
    ) -> Iterator[list[Item]]:
        """No bundle waits for more input, so a slow input holds back no result."""
        read = _Ahead(items, _MOST_IN_BUNDLE)
        bundle = []
        for item in read:
            bundle.append(item)
            full = len(bundle) + 1 > min(self._bundle_size, _MOST_IN_BUNDLE)
            if full or heavy(item) or not read.has_next():
                yield bundle
                bundle = []


def in_order(
    job: Callable[[Item], Result], items: Iterable[Item], jobs: int, heavy: Callable[[Item], bool]
) -> Generator[Result, None, None]:
    with Workers(job, jobs) as workers:
        yield from workers.in_order(items, heavy)


def _waited_for(future: "Future[Bundle]", pool: "ProcessPool") -> "Bundle":
    try:
        while not wait([future], POLL_SECONDS).done:
            pass
    except KeyboardInterrupt as interrupt:
        pool.interrupt()
        if not wait([future], _STOPPING_SECONDS).done:
            raise
        return future.result()._replace(error=interrupt)
    return future.result()


class _Ahead(Generic[Item]):
    """A stream that a thread reads up to `most` items ahead. An error keeps its place in it."""

    def __init__(self, items: Iterator[Item], most: int) -> None:
        # Each item in a list of its own; then an empty list, or the error.
        self._queue: Queue[list[Item] | Exception] = Queue(most)
        self._next: list[Item] | Exception | None = None
        Thread(target=self._read, args=(items,), daemon=True).start()

    def _read(self, items: Iterator[Item]) -> None:
        try:
            for item in items:
                self._queue.put([item])
            self._queue.put([])
        except Exception as error:
            self._queue.put(error)

    def has_next(self, seconds: float = POLL_SECONDS / 10) -> bool:
        """Whether another item comes within this time."""
        if self._next is None:
            with suppress(Empty):
                self._next = self._queue.get(timeout=seconds)
        return isinstance(self._next, list) and bool(self._next)

    def __iter__(self) -> Iterator[Item]:
        while self.has_next(POLL_SECONDS) or self._next is None:
            if isinstance(self._next, list):
                [item] = self._next
                self._next = None
                yield item
        if isinstance(self._next, Exception):
            raise self._next
