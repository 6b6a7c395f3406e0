"""Monte Carlo estimates of E cr(G, w). See docs/estimates.md."""

import os
from collections.abc import Iterable, Mapping
from concurrent.futures import Executor
from dataclasses import replace
from fractions import Fraction
from typing import Any

from bounds.api.input_laws import ForeignLawError, LawLike, is_law_for_each_edge
from bounds.api.inputs import (
    GraphLike,
    Number,
    Source,
    count_from,
    law_from,
    number_from,
    one_graph,
    without_weights,
)
from bounds.atomic import check_writable
from bounds.graphs.cores import nonplanar_cores
from bounds.limits import MAX_EFFORT
from bounds.machine import usable_cores
from bounds.model.errors import InputError, clipped, quoted
from bounds.model.graphs import MAX_LISTED, Edge, Graph, OfSize, listed
from bounds.model.laws import Finite
from bounds.sampling.checkpoint import saved_record
from bounds.sampling.gathering import Progress, Request
from bounds.sampling.laws.edges import (
    MAX_EDGES,
    Host,
    Laws,
    chance_kept,
    each_law,
    has_whole_weights,
    has_zeros,
)
from bounds.sampling.laws.floats import Law
from bounds.sampling.laws.foreign import foreign_law
from bounds.sampling.laws.inexact import InexactLaw, named_law
from bounds.sampling.result import DEFAULT_CONFIDENCE, DEFAULT_LEVELS, Estimate
from bounds.sampling.stopping import MAX_SAMPLES, MIN_SAMPLES
from bounds.theorems.catalogue import MAX_CATALOGUE_ORDER

MAX_SEED = 2**64 - 1
MAX_THREADS, MAX_WORKERS = 1_024, 100_000
_MAX_CONFIDENCE = 1 - Fraction(1, 10**12)
_MOST_LEVELS = 1_000


def estimate(
    graph: "GraphLike | Source",
    weights: LawLike | Law = "uniform",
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
    scaled: bool = False,
    quantiles: bool | Number | Iterable[Number] = False,
    save_samples: str | os.PathLike[str] | None = None,
) -> Estimate:
    """Estimate E cr(G, w) for independent weights of one law, or of a law for each edge.

    Samples are exact if each non-planar core has at most 7 vertices. Otherwise they are weights of
    heuristic drawings, and the result is marked `upper_bound`. With `two_sided`, each sample gets a
    certified bracket, and the interval is for E cr itself on any graph.

    `weights` may also be any law of scipy.stats that is never negative, or a dictionary from edges
    (u, v) to laws. A law of infinite variance implies `two_sided`.

    The run stops at `samples`, at the standard error `error` or after `seconds`, whichever comes
    first; with none of them it takes some seconds' worth of samples. Unless time stops it, the
    result depends on `seed` but not on `jobs`, `executor` or interruptions. The
    KeyboardInterrupt of Ctrl-C carries the estimate so far, if there is one, as its `result`.

    jobs: the number of threads, or of the executor's workers; by default, of this machine's cores.
    executor: runs the chunks in place of local threads, and is left open.
    checkpoint: a file to resume from, if it exists, and to save to every second.
    progress: called with the samples done and the samples expected in all.
    effort: the work on each sample of a two-sided run.
    scaled: each edge weighs its own weight times its draw. Otherwise its own is not used.
    quantiles: levels between 0 and 1, or True for five usual ones. The result gains a `histogram`.
    save_samples: a CSV file, to get a row for each sample. It implies `quantiles`.

    >>> low, high = estimate("K5", samples=10**6).interval
    >>> 0.032 < low < 35921 / 1108800 < high < 0.033
    True
    """
    count = None if samples is None else count_from(samples, "samples", MIN_SAMPLES, MAX_SAMPLES)
    target, duration = _positive(error, "error"), _positive(seconds, "time")
    level = _confidence(confidence)
    most_jobs = MAX_THREADS if executor is None else MAX_WORKERS
    workers = usable_cores() if jobs is None else count_from(jobs, "jobs", 1, most_jobs)
    seed = count_from(seed, "seed", 0, MAX_SEED)
    levels = _levels(quantiles) or (() if save_samples is None else DEFAULT_LEVELS)
    if save_samples is not None:
        check_writable(save_samples)
        if checkpoint is not None and os.path.realpath(checkpoint) == os.path.realpath(
            save_samples
        ):
            raise InputError("the samples and the checkpoint need different files")
    request = Request(
        count, target, duration, seed, workers, level, executor, checkpoint, progress, levels,
        save_samples,
    )  # fmt: skip
    source = graph if isinstance(graph, Source) else one_graph(graph)
    host, laws = _model(source, weights, scaled)
    request = replace(request, whole=has_whole_weights(host, laws))
    # Without a variance, a normal interval would not hold even in the limit.
    wild = any(isinstance(law, InexactLaw) and not law.finite_variance for law in each_law(laws))
    if two_sided or wild:
        from bounds.sampling.two_sided.estimate import TWO_SIDED_EFFORT, sample_brackets

        work = TWO_SIDED_EFFORT if effort is None else count_from(effort, "effort", 1, MAX_EFFORT)
        return sample_brackets(host, laws, work, request)
    if effort is not None:
        raise InputError("effort applies only to a two-sided estimate")
    # Release 0.2.0 kept sums for these too, and its checkpoints go on as they began.
    if _drawn_without_missing_edges(host, laws) and "sum" not in saved_record(checkpoint):
        from bounds.sampling.two_sided.estimate import sample_brackets

        return sample_brackets(host, laws, None, request)
    from bounds.sampling.one_sided.estimate import sample_mean

    return sample_mean(listed(host), laws, request)


def sampled_law(weights: LawLike | Law) -> Law:
    """As `law_from`, and also the laws that have no exact form."""
    if isinstance(weights, InexactLaw):
        return weights
    try:
        return law_from(weights)
    except ForeignLawError as error:
        named = error.named
    return named_law(*named) if named else foreign_law(weights)


def _model(source: Source, weights: Any, scaled: bool) -> tuple[Host, Laws]:
    """The graph, with its own weights only if they multiply the draws, and its laws."""
    # Parallel edges are refused either way.
    graph = source.graph if scaled and not source.parallel else without_weights(source).graph
    if isinstance(graph, OfSize):
        raise InputError("sampling needs one graph, not only its size; `prove` bounds those")
    if not is_law_for_each_edge(weights):
        law = sampled_law(weights)
        _check_size(graph, law)
        return graph, law
    _check_size(graph, ())
    return listed(graph), _law_of_each_edge(listed(graph), source, weights)


def _check_size(graph: Host, laws: Laws) -> None:
    chance = chance_kept(graph, laws)
    if chance is not None and graph.n > MAX_LISTED:
        raise InputError(f"sampling allows at most {MAX_LISTED:,} vertices; `prove` takes more")
    if (graph.m if chance is None else graph.m * chance) > MAX_EDGES:
        raise InputError(
            f"sampling allows at most {MAX_EDGES:,} edges in an average sample; "
            "`prove` has no such limit"
        )


def _law_of_each_edge(graph: Graph, source: Source, weights: Mapping[Any, Any]) -> tuple[Law, ...]:
    """A number stands for a weight that is not random."""
    labels = source.labels or range(graph.n)
    place = {label: index for index, label in enumerate(labels)}
    # Those of the source, as an edge of weight 0 may have been dropped since.
    edges = (source.graph if isinstance(source.graph, Graph) else graph).weight_of
    laws: dict[Edge, Law] = {}
    converted: dict[object, Law] = {}
    for key, given in weights.items():
        name = quoted(clipped(key), 60)
        ends = sorted(place.get(end, -1) for end in key) if isinstance(key, tuple) else []
        if len(ends) != 2 or (edge := (ends[0], ends[1])) not in edges:
            raise InputError(f"{name} has a law, but is not an edge of the graph")
        if edge in laws:
            raise InputError(f"the edge {name} has a law in each direction; give it one")
        same = given if isinstance(given, str) else id(given)
        try:
            if hasattr(given, "__float__") and not getattr(given, "ndim", 0):
                laws[edge] = Finite.of([(number_from(given, "its weight"), 1)])
            else:
                laws[edge] = converted[same] = converted.get(same) or sampled_law(given)
        except InputError as error:
            raise InputError(f"the edge {name}: {error}") from None
    for u, v in graph.edges:
        if (u, v) not in laws:
            raise InputError(f"the edge {quoted(clipped((labels[u], labels[v])), 60)} has no law")
    return tuple(laws[edge] for edge in graph.edges)


def _drawn_without_missing_edges(graph: Host, laws: Laws) -> bool:
    """Whether samples can lack edges, and are too large for the exact kernels."""
    if not any(map(has_zeros, each_law(laws))):
        return False
    if chance_kept(graph, laws) is not None and not isinstance(graph, Graph):
        return True
    return any(core.graph.n > MAX_CATALOGUE_ORDER for core in nonplanar_cores(listed(graph)))


def _levels(quantiles: bool | Number | Iterable[Number]) -> tuple[float, ...]:
    if quantiles is None or isinstance(quantiles, bool):
        return DEFAULT_LEVELS if quantiles else ()
    given = quantiles.split(",") if isinstance(quantiles, str) else quantiles
    each = given if isinstance(given, Iterable) else [given]
    levels = [number_from(level, "a quantile's level") for level in each]
    if len(levels) > _MOST_LEVELS or not all(0 < p < 1 and 0 < float(p) < 1 for p in levels):
        raise InputError("quantiles need at most 1,000 levels between 0 and 1, such as 0.1,0.5,0.9")
    return tuple(map(float, levels))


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
