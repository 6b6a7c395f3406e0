"""Estimates from exact values in floating point, or from drawings alone."""

from bounds.model.graphs import Graph
from bounds.sampling.checkpoint import sums_checkpoint
from bounds.sampling.gathering import Request, gather, in_background
from bounds.sampling.laws.floats import Law
from bounds.sampling.one_sided.intervals import confidence_interval, standard_error
from bounds.sampling.one_sided.sampler import Experiment
from bounds.sampling.one_sided.sums import Sums
from bounds.sampling.result import Estimate, Interrupted
from bounds.sampling.stopping import Goal


def sample_mean(graph: Graph, law: Law, request: Request) -> Estimate:
    experiment = in_background(lambda: Experiment.prepare(graph, law, request.seed))
    goal = request.goal(experiment.default_samples, experiment.law.unit**2, experiment.support)
    path = request.checkpoint
    store = None if path is None else sums_checkpoint(path, graph, law, experiment)
    sums, interrupted = gather(experiment, Sums(), goal, store, request)
    result = _summary(sums, experiment, goal, request.confidence, interrupted)
    if interrupted:
        raise Interrupted(result)
    return result


def _summary(
    sums: Sums, experiment: Experiment, goal: Goal, confidence: float, interrupted: bool
) -> Estimate:
    low, high, method = confidence_interval(
        sums, goal.support, confidence, fixed_count=goal.fixed_count, interrupted=interrupted
    )
    scale = experiment.law.unit**2
    return Estimate(
        # Rounding can leave the mean just outside the range of the ideal samples.
        mean=float(min(max(sums.mean, low), high) * scale),
        stderr=standard_error(sums) * float(scale),
        interval=(float(low * scale), float(high * scale)),
        samples=sums.count,
        confidence=confidence,
        method=method,
        upper_bound=not experiment.exact,
    )
