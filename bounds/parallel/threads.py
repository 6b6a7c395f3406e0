"""Threads that Ctrl-C need not wait for.

Compiled code cannot be interrupted, and Python joins the threads of `ThreadPoolExecutor` on exit.
"""

import math
import time
from collections.abc import Callable
from concurrent.futures import Executor, Future, wait
from functools import partial
from queue import SimpleQueue
from threading import Thread
from threading import enumerate as all_threads
from typing import Any, ParamSpec, TypeVar

Arguments = ParamSpec("Arguments")
Result = TypeVar("Result")

_GRACE_SECONDS = 0.5
POLL_SECONDS = 0.1  # not every system lets a signal end an untimed wait
_OVERDUE = "bounds-overdue"


def in_background(
    work: Callable[[], Result], seconds: float | None = None, *, daemon: bool = True
) -> Result:
    """`work()` in a second thread, so that Ctrl-C reaches this one at once.

    After `seconds` it raises `TimeoutError`. Either way, the work is left to end by itself, and
    unless it is a `daemon`, Python waits for that on exit.
    """
    future: Future[Result] = Future()
    thread = Thread(target=_settle, args=(future, work), name="bounds-background", daemon=daemon)
    thread.start()
    deadline = time.monotonic() + (math.inf if seconds is None else seconds)
    while not wait([future], min(max(deadline - time.monotonic(), 0), POLL_SECONDS)).done:
        if time.monotonic() >= deadline:
            thread.name = _OVERDUE
            raise TimeoutError
    return future.result()


def work_is_overdue() -> bool:
    """Whether work that passed its time limit still runs."""
    return any(thread.name == _OVERDUE for thread in all_threads())


def _settle(future: Future[Result], work: Callable[[], Result]) -> None:
    try:
        future.set_result(work())
    except BaseException as error:
        future.set_exception(error)


class DaemonPool(Executor):
    """Up to `size` daemon threads. Shutting down waits only a moment for calls that still run."""

    def __init__(self, size: int) -> None:
        self._size = size
        self._threads: list[Thread] = []
        self._calls: SimpleQueue[tuple[Future[Any], Callable[[], Any]] | None] = SimpleQueue()

    def submit(
        self, fn: Callable[Arguments, Result], /, *args: Arguments.args, **kwargs: Arguments.kwargs
    ) -> Future[Result]:
        future: Future[Result] = Future()
        self._calls.put((future, partial(fn, *args, **kwargs)))
        if len(self._threads) < self._size:
            thread = Thread(target=self._work, name="bounds-pool", daemon=True)
            thread.start()
            self._threads.append(thread)
        return future

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        for _ in range(self._size):
            self._calls.put(None)
        deadline = time.monotonic() + _GRACE_SECONDS
        for thread in self._threads:
            thread.join(max(deadline - time.monotonic(), 0))

    def _work(self) -> None:
        for future, call in iter(self._calls.get, None):
            if future.set_running_or_notify_cancel():
                _settle(future, call)
