"""Monte Carlo estimates of E cr(G, w). See docs/estimates.md."""

import os
from concurrent.futures import Executor
from fractions import Fraction

from bounds.api.input_laws import ForeignLawError, LawLike
from bounds.api.inputs import (
    GraphLike,
    Number,
    count_from,
    law_from,
    number_from,
    one_graph,
    without_weights,
)
from bounds.limits import MAX_EFFORT
from bounds.machine import usable_cores
from bounds.model.errors import InputError
from bounds.model.graphs import AnyGraph, Graph, OfSize, listed
from bounds.sampling.gathering import Progress, Request
from bounds.sampling.laws.floats import Law
from bounds.sampling.laws.foreign import ForeignLaw
from bounds.sampling.result import DEFAULT_CONFIDENCE, Estimate
from bounds.sampling.stopping import MAX_SAMPLES, MIN_SAMPLES

MAX_EDGES = 200_000
MAX_SEED = 2**64 - 1
MAX_THREADS, MAX_WORKERS = 1_024, 100_000
_MAX_CONFIDENCE = 1 - Fraction(1, 10**12)


def estimate(
    graph: GraphLike,
    weights: LawLike = "uniform",
    *,
    samples: Number | None = None,
    error: Number | None = None,
    seconds: Number | None = None,
    seed: int = 0,
    jobs: int | None = None,
    confidence: Number = DEFAULT_CONFIDENCE,
    executor: Executor | None = None,
    checkpoint: str | os.PathLike[str] | None = None,
    progress: Progress | None = None,
    two_sided: bool = False,
    effort: int | None = None,
) -> Estimate:
    """Estimate E cr(G, w) for independent weights of one law; the graph's own are not used.

    Samples are exact if each non-planar core has at most 7 vertices. Otherwise they are weights of
    heuristic drawings, and the result is marked `upper_bound`. With `two_sided`, each sample gets a
    certified bracket, and the interval is for E cr itself on any graph. `weights` may be any frozen
    law of scipy.stats that is never negative; one of infinite variance implies `two_sided`.

    The run stops at `samples`, at the standard error `error` or after `seconds`, whichever comes
    first; with none of them it takes some seconds' worth of samples. Unless time stops it, the
    result depends on `seed` but not on `jobs`, `executor` or interruptions. The
    KeyboardInterrupt of Ctrl-C carries the estimate so far, if there is one, as its `result`.

    jobs: the number of threads, or of the executor's workers; by default, of this machine's cores.
    executor: runs the chunks in place of local threads, and is left open.
    checkpoint: a file to resume from, if it exists, and to save to every second.
    progress: called with the samples done and the samples expected in all.
    effort: the work on each sample of a two-sided run.

    >>> low, high = estimate("K5", samples=10**6).interval
    >>> 0.032 < low < 35921 / 1108800 < high < 0.033
    True
    """
    count = None if samples is None else count_from(samples, "samples", MIN_SAMPLES, MAX_SAMPLES)
    target, duration = _positive(error, "error"), _positive(seconds, "time")
    level = _confidence(confidence)
    most_jobs = MAX_THREADS if executor is None else MAX_WORKERS
    workers = usable_cores() if jobs is None else count_from(jobs, "jobs", 1, most_jobs)
    seed, law = count_from(seed, "seed", 0, MAX_SEED), _law(weights)
    plain = _listed(without_weights(one_graph(graph)).graph)
    request = Request(count, target, duration, seed, workers, level, executor, checkpoint, progress)
    # Without a variance, a normal interval would not hold even in the limit.
    if two_sided or (isinstance(law, ForeignLaw) and not law.finite_variance):
        from bounds.sampling.two_sided.estimate import DEFAULT_EFFORT, sample_brackets

        work = DEFAULT_EFFORT if effort is None else count_from(effort, "effort", 1, MAX_EFFORT)
        return sample_brackets(plain, law, work, request)
    if effort is not None:
        raise InputError("effort applies only to a two-sided estimate")
    from bounds.sampling.one_sided.estimate import sample_mean

    return sample_mean(plain, law, request)


def _law(weights: LawLike) -> Law:
    try:
        return law_from(weights)
    except ForeignLawError:
        return ForeignLaw.of(weights)


def _listed(graph: AnyGraph) -> Graph:
    if isinstance(graph, OfSize):
        raise InputError("sampling needs one graph, not only its size; `prove` bounds those")
    if graph.m > MAX_EDGES:
        raise InputError(f"sampling allows at most {MAX_EDGES:,} edges; `prove` has no such limit")
    return listed(graph)


def _positive(value: Number | None, name: str) -> Fraction | None:
    number = None if value is None else number_from(value, name)
    if number is not None and number <= 0:
        raise InputError(f"{name} must be more than 0")
    return number


def _confidence(value: Number) -> float:
    number = number_from(value, "confidence")
    if not 0 < number <= _MAX_CONFIDENCE:
        raise InputError("confidence must be above 0 and at most 1 - 1e-12, such as 0.95")
    return float(number)
