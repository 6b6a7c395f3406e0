"""An interval for E cr itself, from certified brackets. See docs/proofs/intervals.md."""

import warnings
from fractions import Fraction
from functools import partial
from math import inf, nextafter, sqrt

from bounds.model.errors import BoundsWarning
from bounds.model.graphs import Graph
from bounds.sampling.checkpoint import Checkpoint, identity
from bounds.sampling.gathering import Request, gather, in_background
from bounds.sampling.laws.floats import Law
from bounds.sampling.one_sided.intervals import Support
from bounds.sampling.result import Interrupted, TwoSidedEstimate
from bounds.sampling.two_sided.sampler import Brackets
from bounds.sampling.two_sided.solvers import both_sides
from bounds.sampling.two_sided.tally import Tally

DEFAULT_EFFORT = 2
_LARGE_EDGES = 200
_LARGEST = Fraction(10**308)


def sample_brackets(graph: Graph, law: Law, effort: int, request: Request) -> TwoSidedEstimate:
    def prepare() -> Brackets:
        brackets = Brackets.prepare(graph, law, request.seed, partial(both_sides, effort))
        if request.seconds is not None:
            brackets.chunk(0, 1)  # so that compiling is not on the clock
        return brackets

    brackets = in_background(prepare)
    empty, store = Tally.of(brackets), None
    goal = request.goal(_default_samples(brackets), brackets.scale or Fraction(1), _range(brackets))
    if request.checkpoint is not None:
        run = identity(graph, law, brackets) | {"effort": effort, "floor": empty.floor}
        restore = partial(empty.restored, chunk_size=brackets.chunk_size)
        store = Checkpoint(request.checkpoint, run, Tally.state, restore, two_sided=True)
    tally, interrupted = gather(brackets, empty, goal, store, request)
    result = summary(tally, brackets, request.confidence)
    if interrupted:
        raise Interrupted(result)
    return result


def summary(tally: Tally, brackets: Brackets, confidence: float) -> TwoSidedEstimate:
    risk, scale = (1 - confidence) / 2, brackets.scale
    low = _outward((brackets.floor + Fraction(tally.below.lower(risk))) * scale, -inf)
    high = _outward((1 - Fraction(tally.above.lower(risk))) * scale, inf)
    if brackets.law.law.mean is None and brackets.cores:
        high = inf
    if low > high:
        message = "the ends of the interval passed each other, so one has missed; try another seed"
        warnings.warn(message, BoundsWarning, stacklevel=4)
        low, high = max(high, 0.0), low
    lower, upper = (min(max(side * float(scale), low), high) for side in tally.sides)
    return TwoSidedEstimate(
        mean=lower / 2 + upper / 2,
        stderr=sqrt(tally.variance / tally.count) * float(scale),
        interval=(low, high),
        samples=tally.count,
        confidence=confidence,
        method="betting",
        upper_bound=False,
        lower_mean=lower,
        upper_mean=upper,
        gap=upper - lower,
        sampling_error=(lower - low) + (high - upper),
        solved=tally.solved / tally.count,
    )


def _outward(value: Fraction, direction: float) -> float:
    near = float(min(value, _LARGEST))
    if value > _LARGEST:
        return max(near, direction)
    return (
        nextafter(near, direction) if (near < value) == (direction > 0) and near != value else near
    )


def _default_samples(brackets: Brackets) -> int:
    if brackets.chunk_size > 1:
        return 2_000
    return 100 if sum(core.graph.m for core in brackets.cores) <= _LARGE_EDGES else 20


def _range(brackets: Brackets) -> Support | None:
    """Only to tell how long a target error should wait while all samples are equal."""
    least, most = brackets.law.least, brackets.law.most
    if most is None or not brackets.cores:
        return None
    return Support(least**2, min(most**2, _LARGEST), 0.0)
