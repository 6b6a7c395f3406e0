"""Estimates from exact values in floating point, or from drawings alone."""

from dataclasses import replace
from functools import partial

from bounds.model.graphs import Graph
from bounds.parallel.threads import in_background
from bounds.sampling.checkpoint import Checkpoint, identity, saved_record
from bounds.sampling.gathering import Request
from bounds.sampling.laws.edges import Laws
from bounds.sampling.one_sided.intervals import (
    confidence_interval,
    standard_error,
    variance_interval,
)
from bounds.sampling.one_sided.sampler import Experiment
from bounds.sampling.one_sided.sums import Sums
from bounds.sampling.recording import gather_and_record
from bounds.sampling.result import Estimate, Interrupted, scaled_variance
from bounds.sampling.stopping import Goal


def sample_mean(graph: Graph, laws: Laws, request: Request) -> Estimate:
    experiment = in_background(lambda: Experiment.prepare(graph, laws, request.seed))
    experiment = experiment.as_saved(saved_record(request.checkpoint).get("crossings"))
    goal = request.goal(experiment.default_samples, experiment.scale, experiment.support)
    store = None
    if request.checkpoint is not None:
        restore = partial(Sums.restored, chunk_size=experiment.chunk_size)
        run = identity(graph, laws, experiment)
        store = Checkpoint(request.checkpoint, run, Sums.state, restore)
    if request.save_samples is not None and experiment.grid is not None:
        # One worker outruns the writing, and more would only fill memory with large chunks.
        request = replace(request, workers=1)
    sums, distribution, interrupted = gather_and_record(experiment, Sums(), goal, store, request)
    result = _summary(sums, experiment, goal, request.confidence, interrupted)
    result = replace(result, **distribution)
    if interrupted:
        raise Interrupted(result)
    return result


def _summary(
    sums: Sums, experiment: Experiment, goal: Goal, confidence: float, interrupted: bool
) -> Estimate:
    stop = {"fixed_count": goal.fixed_count, "interrupted": interrupted}
    low, high, method = confidence_interval(sums, goal.support, confidence, **stop)
    scale = experiment.scale
    variance = scaled_variance(float(sums.variance), scale)
    ends = None
    if goal.support is not None and variance is not None:
        least, most = variance_interval(sums, goal.support, confidence, **stop)
        ends = least * float(scale**2), most * float(scale**2)
    return Estimate(
        # Rounding can leave the mean just outside the range of the ideal samples.
        mean=float(min(max(sums.mean, low), high) * scale),
        stderr=standard_error(sums) * float(scale),
        interval=(float(low * scale), float(high * scale)),
        samples=sums.count,
        confidence=confidence,
        method=method,
        upper_bound=not experiment.exact,
        variance=variance,
        variance_interval=ends,
    )
