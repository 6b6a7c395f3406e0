"""Connects to a Dask cluster that the user has started."""

import logging
from collections.abc import Iterator
from concurrent.futures import Executor
from contextlib import contextmanager
from typing import TYPE_CHECKING

from bounds import __version__
from bounds.model.errors import BoundsError, InputError, quoted

if TYPE_CHECKING:
    from distributed import Client

CONNECT_SECONDS = 5
WORKER_SECONDS = 60


@contextmanager
def dask_executor(address: str) -> Iterator[tuple[Executor, int]]:
    """An executor on the scheduler at `address`, and the number of its workers' threads."""
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise InputError("--scheduler needs: pip install 'crossing-bounds[cluster]'") from None
    if not address.strip():
        raise InputError("the scheduler's address is empty")
    place = f"the Dask scheduler at {quoted(address, 100)}"
    try:
        client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, AssertionError) as error:
        raise InputError(f"cannot reach {place}; is one running at tcp://HOST:PORT?") from error
    try:
        threads = _ready_threads(client, place)
        yield client.get_executor(pure=False), threads
    except KilledWorker as error:
        raise BoundsError(f"workers of {place} keep dying on one task; see their logs") from error
    finally:
        client.close()


def silence_dask() -> None:
    """For a command. Dask logs tracebacks for faults that it survives or that are raised anyway."""
    logging.disable()


def _ready_threads(client: "Client", place: str) -> int:
    try:
        client.wait_for_workers(1, timeout=WORKER_SECONDS)
    except TimeoutError:
        raise InputError(f"{place} has no workers; start some with `dask worker`") from None
    # Other code would give other chunks for the same seed.
    need = f"{place} and all its workers need bounds {__version__} installed"
    try:
        versions = {client.run_on_scheduler(_version), *client.run(_version).values()}
    except Exception as error:  # Dask relays a worker's ImportError as a bare Exception
        raise InputError(f"{need}: {quoted(str(error), 100)}") from error
    if versions != {__version__}:
        raise InputError(need)
    return max(sum(client.nthreads().values()), 1)


def _version() -> str:
    return __version__
