"""Compiles the kernels of a search on two cores. numba does one at a time in each process."""

import gc
from collections.abc import Iterator
from concurrent.futures import Future, wait
from contextlib import ExitStack, contextmanager

from bounds.compilation import watchers
from bounds.machine import usable_cores


@contextmanager
def compiling_side_by_side() -> Iterator[None]:
    """While this process compiles the drawing and the isolation, another compiles the walks."""
    helper: Future[None] | None = None
    isolating = False

    def share(module: str) -> None:
        nonlocal helper, isolating
        if helper is None and module.startswith("bounds.drawings.") and usable_cores() > 1:
            from bounds.parallel.process_pool import ProcessPool

            helper = exits.enter_context(ProcessPool(1)).submit(_compile_walks)
        # The isolation is the last of this process's share. What the helper fails at is done here.
        if helper and isolating:
            wait([helper])
        isolating |= module == "bounds.packing.isolation"

    with ExitStack() as exits:
        watchers.append(share)
        exits.callback(watchers.remove, share)
        yield


def _compile_walks() -> None:
    gc.disable()  # The compiler makes millions of objects, and this process ends soon after.
    from bounds.packing.warm_up import compile_walks

    compile_walks()
