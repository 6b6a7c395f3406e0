import _thread
import multiprocessing
import os
import sys
import threading
import time
from concurrent.futures import ProcessPoolExecutor
from itertools import count, islice

import pytest

from bounds.model.errors import BoundsError
from bounds.parallel.process_pool import ProcessPool
from bounds.parallel.processes import Workers, in_order


def first_only():
    answers = iter([True])
    return lambda _: next(answers, False)


def test_results_keep_their_order_up_to_an_error_and_the_workers_serve_again():
    with Workers(int, 2) as workers:
        assert list(workers.in_order(map(str, range(3000)), first_only())) == list(range(3000))
        started = set(multiprocessing.active_children())
        results = workers.in_order([*map(str, range(2000)), "x", "1"], lambda _: False)
        assert list(islice(results, 2000)) == list(range(2000))
        with pytest.raises(ValueError, match="'x'"):
            next(results)
        assert started <= set(multiprocessing.active_children())
    assert not any(worker.is_alive() for worker in started)


def test_an_endless_input_is_read_only_so_far_ahead():
    numbers = count()
    results = in_order(abs, numbers, 2, first_only())
    assert sum(islice(results, 10_000)) == sum(range(10_000))
    time.sleep(0.3)
    results.close()
    assert next(numbers) < 15_000


def test_an_input_that_stalls_holds_back_no_result():
    seen = threading.Event()

    def stalling():
        yield from range(1001)
        assert seen.wait(30)

    for result in in_order(abs, stalling(), 2, first_only()):
        if result == 1000:
            seen.set()


def test_ctrl_c_reaches_a_job_with_no_signal_sent(monkeypatch, tmp_path):
    """On Windows `os.kill` ends the process, and the job's work with it."""
    begun, kept = tmp_path / "begun", tmp_path / "kept"
    job = (
        "import time\n"
        f"try:\n open({str(begun)!r}, 'w').close()\n while True: time.sleep(0.01)\n"
        f"except KeyboardInterrupt:\n open({str(kept)!r}, 'w').close()"
    )

    def press():
        while not begun.exists():
            time.sleep(0.01)
        _thread.interrupt_main()

    sent, kill = [], os.kill
    monkeypatch.setattr(os, "kill", lambda pid, number: sent.append(number) or kill(pid, number))
    threading.Thread(target=press, daemon=True).start()
    results = in_order(exec, [job], 2, lambda _: True)
    assert next(results) is None
    with pytest.raises(KeyboardInterrupt):
        next(results)
    assert kept.exists()
    assert 2 not in sent


def test_a_killed_worker_is_an_error():
    with pytest.raises(BoundsError, match="worker was killed"):
        list(in_order(os._exit, [1], 2, lambda _: True))


def test_windows_gets_at_most_61_workers(monkeypatch):
    sizes = []
    monkeypatch.setattr(ProcessPoolExecutor, "__init__", lambda _, size, *rest: sizes.append(size))
    ProcessPool(200)
    monkeypatch.setattr(sys, "platform", "win32")
    ProcessPool(200)
    assert sizes == [200, 61]
