"""A pool of processes that hear of Ctrl-C only from their parent, on every system."""

import _thread
import multiprocessing
import os
import signal
import sys
import threading
import time
import traceback
import warnings
from collections.abc import Callable, Sequence
from concurrent.futures import Future, ProcessPoolExecutor
from multiprocessing.connection import wait
from typing import Any, NamedTuple

_MOST_ON_WINDOWS = 61  # Python can wait for no more there

# In a worker:
_job: Callable[[Any], Any]
_alarmed = threading.Event()
_interruptible = threading.Event()


class ProcessPool(ProcessPoolExecutor):
    """The workers end at once with the `with` block, or with this process.

    `job` is sent to each of them once, for `run_bundle`.
    """

    def __init__(self, jobs: int, job: Callable[[Any], Any] | None = None) -> None:
        # Forking would copy the locks of the solver's threads.
        context = multiprocessing.get_context("spawn")
        bell, self._alarm = context.Pipe(duplex=False)
        size = min(jobs, _MOST_ON_WINDOWS) if sys.platform == "win32" else jobs
        super().__init__(size, context, _adopt, (job, bell))

    def submit(self, fn: Callable[..., Any], /, *args: Any, **kwargs: Any) -> Future[Any]:
        if not hasattr(signal, "pthread_sigmask"):
            return super().submit(fn, *args, **kwargs)
        # A worker that starts now inherits this, and so ignores Ctrl-C from the first.
        before = signal.pthread_sigmask(signal.SIG_BLOCK, [signal.SIGINT])
        try:
            return super().submit(fn, *args, **kwargs)
        finally:
            signal.pthread_sigmask(signal.SIG_SETMASK, before)

    def interrupt(self) -> None:
        """Raise KeyboardInterrupt in each running bundle. On Windows a signal would kill it."""
        self._alarm.close()

    def __exit__(self, *_: object) -> None:
        for worker in list(self._processes.values()):
            worker.terminate()
        # Or the pool would wait for ever for the rest of a result that was half sent.
        self._result_queue._writer.close()  # type: ignore[attr-defined]
        self.shutdown(cancel_futures=True)
        self._alarm.close()


class Bundle(NamedTuple):
    """The results of some items, up to the first that failed or was interrupted."""

    results: list[Any]
    warned: list[Warning]
    error: BaseException | None
    seconds: float


def run_bundle(items: Sequence[object]) -> Bundle:
    started = time.perf_counter()
    results = []
    error: BaseException | None = None
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        try:
            _interruptible.set()
            for item in items:
                if _alarmed.is_set():
                    raise KeyboardInterrupt
                results.append(_job(item))
            _interruptible.clear()
        except (Exception, KeyboardInterrupt) as raised:
            _interruptible.clear()
            raised.add_note(traceback.format_exc())
            error = raised
    warned: list[Warning] = [w.message for w in caught if isinstance(w.message, UserWarning)]
    return Bundle(results, warned, error, time.perf_counter() - started)


def _adopt(job: Any, bell: Any) -> None:
    global _job
    _job = job
    signal.signal(signal.SIGINT, _interrupt_once)
    threading.Thread(target=_listen, args=(bell,), daemon=True).start()


def _listen(bell: Any) -> None:
    wait([bell])
    _alarmed.set()
    _thread.interrupt_main()
    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _interrupt_once(_signal: int, _frame: object) -> None:
    if _alarmed.is_set() and _interruptible.is_set():
        _interruptible.clear()
        raise KeyboardInterrupt
