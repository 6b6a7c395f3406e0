"""Certified bounds on one graph."""

import warnings

from bounds.api.inputs import (
    GraphLike,
    LawLike,
    Number,
    Source,
    law_from,
    one_graph,
    without_weights,
)
from bounds.api.lemmas import Names
from bounds.api.options import Assume, Only, search_options
from bounds.model.errors import BoundsWarning
from bounds.model.facts import Subject
from bounds.model.graphs import Complete, Graph, OfSize
from bounds.model.laws import Distribution
from bounds.proof.checker import replay
from bounds.results import Bound
from bounds.search.derivation import Options, split_methods
from bounds.search.entry import best_bounds
from bounds.search.writing import certificate_for


def expected_crossing_number(
    graph: GraphLike,
    weights: LawLike = "uniform",
    *,
    dependent: bool = False,
    only: Only = None,
    assume: Assume = None,
    without: Names = (),
    cells: int | None = None,
    digits: int = 50,
) -> Bound:
    """Certified bounds on E cr(graph) when each edge gets a random weight.

    `graph` is text as on the command line, a path or a NetworkX graph. `digits` is the precision
    of irrational medians and of the binomial sum. The rest is as for `bounds prove`.

    >>> expected_crossing_number("K5")
    E cr(K5; uniform) = 35921/1108800 = 0.0323962...  (exact, certified)
    """
    options = search_options(only=only, assume=assume, without=without, cells=cells, digits=digits)
    return prove(one_graph(graph), law_from(weights), dependent, options)


def crossing_number(
    graph: GraphLike,
    *,
    weight: str = "weight",
    only: Only = None,
    assume: Assume = None,
    without: Names = (),
    seed: int = 0,
    effort: int | None = None,
    seconds: Number | None = None,
    draw: bool = False,
    exact: bool = False,
    at_most: Number | None = None,
) -> Bound:
    """Certified bounds on cr(graph) for the graph's own weights, 1 by default.

    `weight` names the attribute of a NetworkX graph. A listed graph always gets a drawing; `draw`
    asks for one of K_n or K_{a,b} too. `exact` goes on until the bounds meet, or `seconds` are up.
    `at_most` stops the search once it is known whether cr ≤ that; the answer is the result's
    `at_most`. The rest is as for `bounds solve`.

    >>> crossing_number("K3,4")
    cr(K3,4) = 2  (exact, certified)
    """
    options = search_options(
        only=only,
        assume=assume,
        without=without,
        seed=seed,
        effort=effort,
        seconds=seconds,
        exact=exact,
        at_most=at_most,
    )
    return solve(one_graph(graph, weight=weight), options, draw)


def prove(source: Source, law: Distribution, dependent: bool, options: Options) -> Bound:
    source = without_weights(source)
    return _certified(Subject(source.graph, law, bool(dependent)), source, options, False)


def solve(source: Source, options: Options, draw: bool) -> Bound:
    return _certified(Subject(source.graph), source, options, draw)


def _certified(subject: Subject, source: Source, options: Options, draw: bool) -> Bound:
    """Search, then take the bounds from the checker's replay of the certificate."""
    if isinstance(subject.graph, OfSize) and subject.graph.m == Complete(subject.graph.n).m:
        subject = subject.on(Complete(subject.graph.n))
    best = best_bounds(subject, options, draw=draw)
    lower, upper = options.allowed(best.lower), options.allowed(best.upper)
    clock = options.clock
    certificate = clock.seen_through(lambda: certificate_for(subject, lower, upper, source.labels))
    steps = (step for root in (lower, upper) if root for step in root.walk())
    applied = [step.application for step in steps if step.application]
    replayed = clock.seen_through(lambda: replay(certificate, options.solver, applied=applied))
    claim = replayed.claim
    settled = options.settled(claim.lower, claim.upper)
    at_most = None
    if options.at_most is not None and settled:
        at_most = claim.lower <= options.at_most
    if clock.interrupted:
        warnings.warn("interrupted; these are the best bounds so far", BoundsWarning, stacklevel=4)
    elif options.exact and not clock.limited and not settled:
        message = "the bounds did not meet: the exact search is left out, or past its limits"
        warnings.warn(message, BoundsWarning, stacklevel=4)
    return Bound(
        replayed,
        certificate,
        *split_methods(best.methods),
        clock.interrupted,
        best.drawing.drawing if best.drawing else None,
        source.labels,
        at_most,
        draw or isinstance(subject.graph, Graph),
    )
