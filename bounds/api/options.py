"""Checks the options that steer a search."""

from collections.abc import Callable
from fractions import Fraction
from typing import Literal

from bounds.api.inputs import Number, count_from, number_from
from bounds.api.lemmas import Names, lemma_names
from bounds.limits import MAX_CELLS, MAX_EFFORT, MAX_TIME_LIMIT
from bounds.model.errors import InputError
from bounds.model.numbers import MAX_PRINTED_DIGITS
from bounds.search.clock import Clock
from bounds.search.derivation import Options
from bounds.search.oracles import searching_oracle

Only = Literal["paper", "cited"] | None
Assume = Literal["hill"] | None


def search_options(
    *,
    only: Only = None,
    assume: Assume = None,
    without: Names = (),
    cells: int | None = None,
    digits: int = 50,
    seed: int = 0,
    effort: int | None = None,
    seconds: Number | Clock | None = None,
    exact: bool = False,
    at_most: Number | None = None,
    progress: Callable[[int, int], None] | None = None,
    watch: Callable[[Fraction, Fraction | None], None] | None = None,
) -> Options:
    if only not in (None, "paper", "cited"):
        raise InputError('only must be "paper", "cited" or None')
    if assume not in (None, "hill"):
        raise InputError('assume must be "hill" or None')
    if exact and only:
        raise InputError("the exact search rests on an unrefereed proof, so `only` rules it out")
    clock = seconds if isinstance(seconds, Clock) else Clock(seconds_from(seconds))
    return Options(
        only,
        assume == "hill",
        None if cells is None else count_from(cells, "cells", 1, MAX_CELLS),
        max(count_from(digits, "digits", 1, MAX_PRINTED_DIGITS), 50),
        count_from(seed, "seed", 0, 2**63 - 1),
        None if effort is None else count_from(effort, "effort", 1, MAX_EFFORT),
        searching_oracle(progress, clock),
        lemma_names(without),
        bool(exact),
        at_most=None if at_most is None else _threshold_from(at_most),
        clock=clock,
        watch=watch,
    )


def _threshold_from(value: Number) -> Fraction:
    threshold = number_from(value, "at most")
    if threshold < 0:
        raise InputError("at most: the number must be at least 0, as every crossing number is")
    return threshold


def seconds_from(value: Number | None) -> float | None:
    if value is None:
        return None
    seconds = number_from(value, "the time limit")
    if seconds < 0:
        raise InputError("the time limit must be a number of seconds, at least 0")
    return float(min(seconds, MAX_TIME_LIMIT))
