"""Hands the checker the values that are computed outside the core."""

from contextlib import nullcontext
from fractions import Fraction
from functools import cache, lru_cache

from bounds.colourings import oracle as colourings
from bounds.model.errors import DataError, LimitError
from bounds.model.facts import Subject
from bounds.model.numbers import brief
from bounds.search.clock import Clock
from bounds.small import MAX_SECONDS
from bounds.small import oracle as small
from bounds.small.oracle import Progress
from bounds.theorems import catalogue, orbit_sum
from bounds.theorems.rule import Oracle

# Without `deep`, a check refuses a step whose recomputation is expected to take longer.
QUICK_SECONDS = 60
_REMEMBERED = 4096


def _is_small(subject: Subject) -> bool:
    """Then the value is exact, for `catalogue`; if not, it is an upper bound, for `colourings`."""
    return subject.graph.n <= catalogue.MAX_CATALOGUE_ORDER


def shipped_value(subject: Subject) -> Fraction | None:
    if isinstance(subject, orbit_sum.Summed):
        return orbit_sum.shipped_value(subject)
    return (catalogue.shipped_value if _is_small(subject) else colourings.shipped_value)(subject)


def seconds_for(subject: Subject) -> float:
    if isinstance(subject, orbit_sum.Summed):
        from bounds.weightings import oracle as weightings

        return weightings.seconds_for(subject)
    return (small.seconds_for if _is_small(subject) else colourings.seconds_for)(subject)


def compute(subject: Subject, progress: Progress | None) -> Fraction:
    if isinstance(subject, orbit_sum.Summed):
        from bounds.weightings import oracle as weightings

        return weightings.compute(subject, progress)
    return (small.compute if _is_small(subject) else colourings.compute)(subject, progress)


def searching_oracle(progress: Progress | None = None, clock: Clock | None = None) -> Oracle:
    """Computes what is not shipped, and remembers it: a search and its check share one."""

    timer = clock or Clock()

    def on_time(done: int, total: int) -> None:
        if done < total and not timer.left():
            raise LimitError("needs more time")
        if progress:
            progress(done, total)

    @lru_cache(maxsize=_REMEMBERED)
    def value(subject: Subject) -> Fraction | None:
        if shipped_value(subject) is not None:
            return None
        with nullcontext() if subject.constant else timer.compiling():
            return compute(subject, on_time)

    return value


def checking_oracle(deep: bool, progress: Progress | None = None) -> Oracle:
    """Shipped values are recomputed only if `deep`; all others always are."""

    @cache
    def recompute(subject: Subject) -> Fraction | None:
        shipped = shipped_value(subject)
        if shipped is not None and not deep:
            return None
        _require_affordable(seconds_for(subject), deep)
        value = compute(subject, progress)
        if shipped is not None and shipped != value:
            raise DataError(
                f"recomputing gives {brief(value)}, but the shipped value is {brief(shipped)}: "
                "this installation is damaged, and none of its results should be trusted"
            )
        return value

    return recompute


def _require_affordable(seconds: float, deep: bool) -> None:
    if seconds > MAX_SECONDS:
        raise LimitError(f"recomputing it is past the limit of {MAX_SECONDS // 3600} CPU hours")
    if seconds > QUICK_SECONDS and not deep:
        raise LimitError(
            f"needs about {seconds / 60:.0f} CPU minutes of recomputation: check with --deep"
        )
