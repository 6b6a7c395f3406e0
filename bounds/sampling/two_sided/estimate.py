"""An interval for E cr itself, from certified brackets. See docs/proofs/intervals.md."""

import warnings
from dataclasses import fields, replace
from fractions import Fraction
from functools import partial
from math import inf, nextafter, sqrt

from bounds.model.errors import BoundsWarning
from bounds.parallel.threads import in_background
from bounds.sampling.checkpoint import Checkpoint, identity, saved_record
from bounds.sampling.gathering import Request
from bounds.sampling.laws.edges import Host, Laws
from bounds.sampling.one_sided.intervals import Support
from bounds.sampling.recording import gather_and_record
from bounds.sampling.result import Estimate, Interrupted, TwoSidedEstimate, scaled_variance
from bounds.sampling.two_sided.sampler import CUT_OFF, UPPER, Brackets
from bounds.sampling.two_sided.solvers import both_sides, drawing_only
from bounds.sampling.two_sided.tally import Tally

TWO_SIDED_EFFORT = 2
_LARGE_EDGES, _HUGE_EDGES = 200, 500
_LARGEST = Fraction(10**308)


def sample_brackets(graph: Host, laws: Laws, effort: int | None, request: Request) -> Estimate:
    """With no `effort`, each sample is only drawn, and the estimate is of the drawings' mean."""
    solver = partial(drawing_only, 1) if effort is None else partial(both_sides, effort)

    def prepare() -> Brackets:
        brackets = Brackets.prepare(graph, laws, request.seed, solver, effort is None)
        if request.seconds is not None:
            brackets.chunk(0, 1)  # so that compiling is not on the clock
        return brackets

    saved = saved_record(request.checkpoint)
    brackets = in_background(prepare).as_saved(saved.get("crossings"), saved.get("floor"))
    empty, store = Tally.of(brackets), None
    goal = request.goal(_default_samples(brackets), brackets.scale or Fraction(1), _range(brackets))
    if request.checkpoint is not None:
        run = identity(graph, laws, brackets) | {"effort": effort, "floor": empty.floor}
        restore = partial(empty.restored, chunk_size=brackets.chunk_size)
        store = Checkpoint(request.checkpoint, run, Tally.state, restore, effort is not None)
    tally, distribution, interrupted = gather_and_record(brackets, empty, goal, store, request)
    result: Estimate = replace(summary(tally, brackets, request.confidence), **distribution)
    if effort is None:
        shared = {field.name: getattr(result, field.name) for field in fields(Estimate)}
        result = replace(Estimate(**shared), upper_bound=bool(brackets.blocks))
    if interrupted:
        raise Interrupted(result)
    return result


def summary(tally: Tally, brackets: Brackets, confidence: float) -> TwoSidedEstimate:
    risk, scale = (1 - confidence) / 2, brackets.scale
    low = _outward((brackets.floor + Fraction(tally.below.lower(risk))) * scale, -inf)
    high = _outward((1 - Fraction(tally.above.lower(risk))) * scale, inf)
    if any(law.law.mean is None for law in brackets.laws):
        high = inf
    if low > high:
        message = "the ends of the interval passed each other, so one has missed; try another seed"
        warnings.warn(message, BoundsWarning, stacklevel=4)
        low, high = max(high, 0.0), low
    lower, upper = (min(max(side * float(scale), low), high) for side in tally.sides)
    below, above, middle = (scaled_variance(spread, scale) for spread in tally.spreads)
    if 2 * tally.means[UPPER] * tally.count > float(CUT_OFF):  # a sample may have been cut off
        below = above = middle = None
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
        variance=middle,
        lower_variance=below,
        upper_variance=above,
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
    samples = 100 if brackets.edges <= _LARGE_EDGES else 20
    return 10 * samples if brackets.drawings_only and brackets.edges <= _HUGE_EDGES else samples


def _range(brackets: Brackets) -> Support | None:
    """Only to tell how long a target error should wait while all samples are equal."""
    laws = brackets.laws
    tops = [law.most for law in laws if law.most is not None]
    if not laws or len(tops) < len(laws):
        return None
    return Support(min(law.least for law in laws) ** 2, min(max(tops) ** 2, _LARGEST), 0.0)
