"""Runs tasks whose results bring more tasks."""

from collections.abc import Callable, Generator
from concurrent.futures import FIRST_COMPLETED, Future, wait
from typing import TypeVar

from bounds.parallel.threads import POLL_SECONDS

Item = TypeVar("Item")
Result = TypeVar("Result")


def as_they_finish(
    waiting: list[Item],
    submit: Callable[[Item], Future[Result]],
    workers: int,
    on_time: Callable[[], None],
) -> Generator[tuple[Item, Result], None, None]:
    """Each item with its result. The caller may add to `waiting`, which is taken from its end.

    `on_time` is called several times a second, and may raise to end the run.
    """
    running: dict[Future[Result], Item] = {}
    try:
        while waiting or running:
            on_time()
            while waiting and len(running) < workers:
                item = waiting.pop()
                running[submit(item)] = item
            for future in wait(running, POLL_SECONDS, FIRST_COMPLETED).done:
                yield running.pop(future), future.result()
    finally:
        for future in running:
            future.cancel()
