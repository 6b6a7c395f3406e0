"""Hands chunks to an executor and returns them in order, with bounded memory.

Timing decides only how many chunks travel together in a task, never what a chunk holds.
"""

import time
from collections import deque
from collections.abc import Generator
from concurrent.futures import BrokenExecutor, CancelledError, Executor, Future, wait
from typing import Protocol, TypeVar

from bounds.model.errors import BoundsError
from bounds.parallel.threads import POLL_SECONDS

_TASKS_PER_WORKER = 3
_MAX_TASK_CHUNKS = 1_024
# Tasks grow with the number of workers, so that a cluster sends a bounded number a second.
_MIN_TASK_SECONDS, _MAX_TASKS_PER_SECOND = 0.1, 200

Chunk = TypeVar("Chunk", covariant=True)


class Sampler(Protocol[Chunk]):
    @property
    def chunk_size(self) -> int: ...
    def chunk(self, index: int, count: int) -> Chunk: ...


def chunks_in_order(
    sampler: Sampler[Chunk], first: int, samples: int, executor: Executor, workers: int
) -> Generator[Chunk | None, None, None]:
    """Each chunk from `first` up to `samples` samples, and None during long waits."""
    end = -(-samples // sampler.chunk_size)
    task_seconds = max(_MIN_TASK_SECONDS, workers / _MAX_TASKS_PER_SECOND)
    pending: deque[Future[tuple[list[Chunk], float]]] = deque()
    length = 1
    try:
        while pending or first < end:
            while first < end and len(pending) < _TASKS_PER_WORKER * workers:
                # Tasks shrink near the end, so that the workers finish together.
                stop = first + max(min(length, (end - first) // (2 * workers)), 1)
                pending.append(executor.submit(_run_task, sampler, range(first, stop), samples))
                first = stop
            wait([pending[0]], POLL_SECONDS)
            if not pending[0].done():
                yield None
                continue
            results, seconds = pending.popleft().result()
            length = int(min(task_seconds * len(results) / max(seconds, 1e-6), _MAX_TASK_CHUNKS))
            yield from results
    except (BrokenExecutor, CancelledError) as error:
        raise BoundsError("the workers were lost or their tasks cancelled") from error
    finally:
        for future in pending:
            future.cancel()


def _run_task(sampler: Sampler[Chunk], chunks: range, samples: int) -> tuple[list[Chunk], float]:
    started, size = time.perf_counter(), sampler.chunk_size
    results = [sampler.chunk(index, min(size, samples - index * size)) for index in chunks]
    return results, time.perf_counter() - started
