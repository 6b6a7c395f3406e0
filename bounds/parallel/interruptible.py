"""Stops kernels, and their compilation, on Ctrl-C or at a time limit."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from bounds.parallel.threads import in_background

Flag = NDArray[np.uint8]  # of length 1; kernels can read it while another thread sets it
Result = TypeVar("Result")


class _Abandoned(BaseException):
    """Ends a compilation. Numba would wrap an ordinary exception and try again."""


def new_flag() -> Flag:
    return np.zeros(1, np.uint8)


def run_interruptibly(job: Callable[[Flag], Result]) -> Result:
    """Return `job(stop)`. On Ctrl-C, set `stop` and raise without waiting for the job to end."""
    stop = new_flag()
    abandoned = threading.Event()

    def run() -> Result:
        with _compiling_until(abandoned):
            return job(stop)

    try:
        return in_background(run, daemon=False)
    finally:
        stop[0] = 1
        abandoned.set()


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
