"""Run compiled code in a second thread, so that Ctrl-C reaches the first one at once."""

import threading
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

Flag = NDArray[np.uint8]  # of length 1; kernels can read it while another thread sets it
Result = TypeVar("Result")

_POLL_SECONDS = 0.1  # not every system lets a signal end an untimed wait


class _Abandoned(BaseException):
    """Ends a compilation. Numba would wrap an ordinary exception and try again."""


def new_flag() -> Flag:
    return np.zeros(1, np.uint8)


def run_interruptibly(job: Callable[[Flag], Result]) -> Result:
    """Return `job(stop)`. On Ctrl-C, set `stop` and raise without waiting for the job to end."""
    stop, abandoned = new_flag(), threading.Event()

    def run() -> Result:
        with _compiling_until(abandoned):
            return job(stop)

    pool = ThreadPoolExecutor(1)
    try:
        future = pool.submit(run)
        while not wait([future], _POLL_SECONDS).done:
            pass
        return future.result()
    finally:
        stop[0] = 1
        abandoned.set()
        pool.shutdown(wait=False)


@contextmanager
def time_limit(stop: Flag, seconds: float | None) -> Iterator[None]:
    """Set `stop` when the time is up."""
    if seconds is None:
        yield
        return
    timer = threading.Timer(min(seconds, threading.TIMEOUT_MAX), stop.fill, (1,))
    timer.start()
    try:
        yield
    finally:
        timer.cancel()


@contextmanager
def _compiling_until(abandoned: threading.Event) -> Iterator[None]:
    """Give up between the compiler's passes, or the process could not end until it had finished."""
    from numba.core import event

    thread = threading.current_thread()

    class Watch(event.Listener):
        def on_start(self, _: object) -> None:
            if abandoned.is_set() and threading.current_thread() is thread:
                raise _Abandoned

        def on_end(self, _: object) -> None:
            pass

    with event.install_listener("numba:run_pass", Watch()):
        yield
