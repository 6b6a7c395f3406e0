"""Maps a job over a stream on several processes, in order and with bounded memory."""

import os
import signal
import threading
import time
import warnings
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import chain
from typing import Any, TypeVar

Item = TypeVar("Item")
Result = TypeVar("Result")

# Workers take a second or two to start, so quick inputs are better off without them.
_ALONE_SECONDS = 5.0
_STOPPING_SECONDS = 10.0
_AHEAD_FOR_EACH = 64

_job: Callable[[Any], Any]


def in_order(
    job: Callable[[Item], Result], items: Iterator[Item], jobs: int, heavy: Callable[[Item], bool]
) -> Iterator[Result]:
    """Workers start at the first heavy item, or after a while. Ctrl-C is passed on to them."""
    started = time.monotonic()
    for item in items:
        if jobs > 1 and (heavy(item) or time.monotonic() > started + _ALONE_SECONDS):
            yield from _on_workers(job, chain([item], items), jobs)
            return
        yield job(item)


def _on_workers(
    job: Callable[[Item], Result], items: Iterator[Item], jobs: int
) -> Iterator[Result]:
    import multiprocessing
    from concurrent.futures import Future, ProcessPoolExecutor
    from queue import Queue

    # Forking would copy the locks of the solver's threads.
    pool = ProcessPoolExecutor(jobs, multiprocessing.get_context("spawn"), _adopt, (job,))
    ahead: Queue[Future[tuple[Result, list[Warning]]] | BaseException | None]
    ahead = Queue(_AHEAD_FOR_EACH * jobs)

    def feed() -> None:
        """In a thread of its own, so that a slow input holds back no finished result."""
        if hasattr(signal, "pthread_sigmask"):  # workers inherit this until they are ready
            signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
        try:
            for item in items:
                ahead.put(pool.submit(_run, item))
            ahead.put(None)
        except Exception as error:
            ahead.put(error)

    threading.Thread(target=feed, daemon=True).start()
    try:
        while (future := ahead.get()) is not None:
            if isinstance(future, BaseException):
                raise future
            stopping = False
            try:
                future.exception()
            except KeyboardInterrupt:
                stopping = True
                for worker in multiprocessing.active_children():
                    with suppress(OSError):
                        os.kill(worker.pid or 0, signal.SIGINT)
            result, warned = future.result(_STOPPING_SECONDS if stopping else None)
            for warning in warned:
                warnings.warn(warning, stacklevel=1)
            yield result
            if stopping:
                raise KeyboardInterrupt
    except TimeoutError:
        raise KeyboardInterrupt from None
    finally:
        for worker in multiprocessing.active_children():
            worker.terminate()
        pool.shutdown(cancel_futures=True)


def _adopt(job: Callable[[Any], Any]) -> None:
    global _job
    _job = job
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if hasattr(signal, "pthread_sigmask"):
        signal.pthread_sigmask(signal.SIG_UNBLOCK, [signal.SIGINT])


def _run(item: object) -> tuple[Any, list[Warning]]:
    signal.signal(signal.SIGINT, _interrupt_once)
    try:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            return _job(item), [w.message for w in caught if isinstance(w.message, UserWarning)]
    finally:
        signal.signal(signal.SIGINT, signal.SIG_IGN)


def _interrupt_once(_signal: int, _frame: object) -> None:
    """A worker hears Ctrl-C twice: from the terminal, and from its parent."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    raise KeyboardInterrupt
