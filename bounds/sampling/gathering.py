"""Adds up a sampler's chunks until a goal is met, with progress, checkpoints and Ctrl-C."""

import os
import time
from collections.abc import Callable
from concurrent.futures import Executor
from contextlib import closing
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, TypeVar

from bounds.model.errors import InputError
from bounds.parallel.chunks import Sampler, chunks_in_order
from bounds.parallel.threads import DaemonPool
from bounds.sampling.checkpoint import Checkpoint
from bounds.sampling.one_sided.intervals import Support
from bounds.sampling.result import DEFAULT_CONFIDENCE
from bounds.sampling.stopping import MIN_SAMPLES, Goal, Totals

_SAVE_SECONDS = 1.0
# The most samples of a run that is given no limit, if they are sorted and if they are saved.
_MOST_SORTED, _MOST_SAVED = 10**7, 10**5

Progress = Callable[[int, int], object]
State = TypeVar("State", bound=Totals)


@dataclass(frozen=True)
class Request:
    """The arguments of `estimate`, checked."""

    samples: int | None = None
    error: Fraction | None = None
    seconds: Fraction | None = None
    seed: int = 0
    workers: int = 1
    confidence: float = DEFAULT_CONFIDENCE
    executor: Executor | None = None
    checkpoint: str | os.PathLike[str] | None = None
    progress: Progress | None = None
    #: Of the quantiles. With none, nothing is kept of the distribution.
    levels: tuple[float, ...] = ()
    save_samples: str | os.PathLike[str] | None = None
    #: Whether every weight, and so every crossing number, is a whole number.
    whole: bool = False

    def goal(self, default_samples: int, unit: Fraction, support: Support | None) -> Goal:
        """For samples that are counted in this `unit`."""
        unlimited = self.samples is None and self.error is None and self.seconds is None
        error = None if self.error is None else self.error / unit
        if self.levels:
            most = _MOST_SORTED if self.save_samples is None else _MOST_SAVED
            default_samples = min(default_samples, most)
        return Goal(default_samples if unlimited else self.samples, error, self.seconds, support)


def gather(
    sampler: Sampler[Any],
    state: State,
    goal: Goal,
    store: Checkpoint[State] | None,
    request: Request,
) -> tuple[State, bool]:
    """The totals at the end, and whether Ctrl-C brought it about.

    `state` is what the `store` holds, if anything. With too few samples for a result, Ctrl-C is
    raised again.
    """
    if store is not None:
        _check_resumable(store, state, goal)
    resumed = state.count
    if resumed >= goal.samples_needed(state, resumed, 0):
        return state, False
    # A short last chunk is never saved, so that a longer run can go on from the same file.
    whole = state
    started = saved_at = time.monotonic()
    try:
        with DaemonPool(request.workers) as threads:
            runner = threads if request.executor is None else request.executor
            chunks = chunks_in_order(
                sampler, state.chunks, goal.most_samples, runner, request.workers
            )
            with closing(chunks):
                for chunk in chunks:
                    if chunk is not None:
                        state += chunk
                        whole = whole if state.count % sampler.chunk_size else state
                    now = time.monotonic()
                    if store is not None and now - saved_at >= _SAVE_SECONDS:
                        store.save(whole)
                        saved_at = now
                    needed = goal.samples_needed(state, resumed, now - started)
                    if request.progress is not None:
                        request.progress(state.count, max(needed, state.count))
                    if state.count >= needed:
                        break
    except KeyboardInterrupt:
        if state.count < MIN_SAMPLES:
            raise
        return state, True
    finally:
        if store is not None:
            store.save(whole)
    return state, False


def _check_resumable(store: Checkpoint[State], state: State, goal: Goal) -> None:
    if state.count > goal.most_samples:
        raise InputError(
            f"the checkpoint already holds {state.count:,} samples; ask for at least as many"
        )
    # An unwritable place should fail now, not after hours.
    store.save(state)
