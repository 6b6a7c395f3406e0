"""Random weights on a listed graph, block by block."""

from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction

import networkx as nx

from bounds.graphs.cores import Core, induced, nonplanar_cores
from bounds.graphs.recognition import recognise
from bounds.limits import DEFAULT_EFFORT, DEFAULT_WORK
from bounds.model.facts import Subject
from bounds.model.graphs import Complete, Graph
from bounds.model.laws import UNIT, Finite
from bounds.packing.greedy.search import kuratowski_packing
from bounds.search.derivation import (
    Best,
    Derivation,
    Options,
    attempt,
    derive,
    short_chance,
)
from bounds.search.families.dense_cores import dense_cores
from bounds.search.families.enclosures import enclosures
from bounds.search.families.layers import layered, suits_layers
from bounds.search.families.paper import Method
from bounds.search.families.survey import survey
from bounds.search.families.tuning import best_cap, kept_share, typical
from bounds.search.orbit_sum import orbit_sums
from bounds.search.steps import Part, carried_back, from_drawing, total
from bounds.search.weighted.bracket import weighted_bounds
from bounds.search.weighted.drawing import Draughtsman
from bounds.search.weighted.formulas import exact_lower
from bounds.search.weighted.packing import root_packing
from bounds.theorems.all_kept import all_kept
from bounds.theorems.catalogue import MAX_CATALOGUE_ORDER
from bounds.theorems.expected_packing import expected_packing
from bounds.theorems.subgraphs import blocks
from bounds.theorems.truncated_mean import truncated_mean

_MOST_EDGES_KEPT_TOGETHER = 30
# A search gets its full work only if a short trial comes this near to the best bound.
_TRIAL_WORK, _PROMISING = 0.4, Fraction(4, 5)


def listed_bounds(subject: Subject, graph: Graph, options: Options) -> Best:
    # With a time limit too, each of the searches has only its own share of work.
    options = replace(options, effort=options.effort or DEFAULT_EFFORT)
    cores = nonplanar_cores(graph)
    methods: dict[str, Derivation | str] = {}
    shared = replace(options, work=(options.packing_work or DEFAULT_WORK) / max(len(cores), 1))
    sums = [_block_sums(subject, core.block.graph, shared) for core in cores]
    if options.only:
        found = survey(subject, options)
        lower, methods = found.lower, found.methods
    else:
        parts = (
            (_block_lower(subject, core.block.graph, summed, shared), core.block.vertices)
            for core, summed in zip(cores, sums, strict=True)
        )
        lower = total(subject, parts)
    draughtsman = Draughtsman(options)
    if not options.only and (any(sums) or any(map(_has_own_bound, cores))):
        upper = _upper_by_blocks(subject, graph, cores, sums, draughtsman, options)
    else:
        upper = from_drawing(
            subject, draughtsman.or_formula(graph, draughtsman.draw(graph, cores=cores))
        )
    return Best(lower, upper, methods)


def _block_sums(whole: Subject, graph: Graph, options: Options) -> list[Derivation]:
    """None for a complete graph, whose sums ship."""
    complete = graph.m == Complete(graph.n).m
    return [] if complete else orbit_sums(whole.on(graph), graph, options)


def _block_lower(
    whole: Subject, graph: Graph, sums: Sequence[Derivation], options: Options
) -> Derivation | None:
    subject = whole.on(graph)
    found = [*dense_cores(subject, graph, options), *sums]
    exact = any(each.lower == each.upper and options.allows(each) for each in sums)
    if exact or (recognise(graph) and any(found)):
        return options.strongest(found)
    if subject.constant:
        return options.strongest([*found, _by_exact_value(subject, graph, options)])
    if graph.n <= MAX_CATALOGUE_ORDER:
        found += enclosures(subject, options, compute=True)
    with options.clock.interruptible():
        found.append(_by_disjoint_subdivisions(subject, graph, options))
    trial = replace(options, effort=1, work=min(options.work or _TRIAL_WORK, _TRIAL_WORK))
    methods = [_by_packing, _by_exact_value] if _is_rarely_thinned(subject) else [_by_packing]
    for method in methods:
        found.append(tried := method(subject, graph, trial))
        best = options.strongest(found)
        if tried and best and tried.lower > _PROMISING * best.lower:
            found.append(method(subject, graph, options))
    return options.strongest(found)


def _by_exact_value(subject: Subject, graph: Graph, options: Options) -> Derivation | None:
    return _all_kept(subject, weighted_bounds(graph, options).lower, options)


def _is_rarely_thinned(subject: Subject) -> bool:
    """Whether all edges are kept so often that an exact cr could beat `_by_packing`."""
    cap = best_cap(subject.law, 1 - Fraction(1, subject.graph.m))
    few_edges = subject.graph.m <= _MOST_EDGES_KEPT_TOGETHER
    return few_edges or bool(cap and 4 * cap >= typical(subject.law))


def _by_packing(subject: Subject, graph: Graph, options: Options) -> Derivation | None:
    work = min(options.packing_work or DEFAULT_WORK, DEFAULT_WORK) / 2
    given = root_packing(graph, options, work)
    if given is None:
        return None
    paths = given["paths"]
    lengths = sorted(sum(len(paths[p]) - 1 for p in row[1:]) for row in given["subdivisions"])
    return _thinned(
        subject,
        lambda layer: derive(expected_packing, layer, **given),
        lengths[len(lengths) // 3],
        options,
    )


def _by_disjoint_subdivisions(
    subject: Subject, graph: Graph, options: Options
) -> Derivation | None:
    """These are short, and K5 and K3,3 themselves have exact expectations."""
    parts = []
    for edges in kuratowski_packing(graph) if options.clock.allows(graph.m) else ():
        part, names = induced(graph, (graph.edges[index] for index in edges))
        if recognise(part) and subject.independent:
            found = options.strongest(dense_cores(subject.on(part), part, options))
        else:
            [core] = nonplanar_cores(part)
            one = carried_back(core, exact_lower(core.graph, options))
            found = _all_kept(subject.on(part), one, options)
        parts.append((found, names))
    return total(subject, parts)


def _all_kept(subject: Subject, plain: Derivation | None, options: Options) -> Derivation | None:
    def kept(layer: Subject) -> Derivation | None:
        return plain if layer.law == UNIT else derive(all_kept, layer, plain)

    return _thinned(subject, kept, subject.graph.m, options)


def _thinned(subject: Subject, bound: Method, edges: int, options: Options) -> Derivation | None:
    """From a bound for weights 0 and 1 that needs about this many edges to be there together."""
    law = subject.law

    def kept(layer: Subject) -> Derivation | None:
        found = bound(layer)
        return found and found.shortened()

    found = [attempt(layered, subject, kept)] if suits_layers(law) else []
    # M²·p^m is greatest where about one or two edges are lost on average.
    caps = {best_cap(law, 1 - Fraction(slack, 2 * edges)) for slack in (2, 6, 8, 2 * edges - 1)}
    for cap in sorted(filter(None, caps | {best_cap(law, Fraction(0))})):
        chance = short_chance(kept_share(law, cap))
        if layer := attempt(
            kept, Subject(subject.graph, Finite.bernoulli(chance), subject.dependent)
        ):
            found.append(derive(truncated_mean, subject, layer, cap=cap))
    return options.strongest(found)


def _upper_by_blocks(
    subject: Subject,
    graph: Graph,
    cores: Sequence[Core],
    sums: Sequence[Sequence[Derivation]],
    draughtsman: Draughtsman,
    options: Options,
) -> Derivation | None:
    found: list[Part] = []
    for core, summed in zip(cores, sums, strict=True):
        block, names = subject.on(core.block.graph), core.block.vertices
        if family := recognise(core.block.graph):
            known = survey(subject.on(family[0]), options, compute=True).upper
            bound = options.tightest([known, *summed])
            found.append((bound, [names[v] for v in family[1]] if bound is known else names))
            continue
        bounds = [from_drawing(block, draughtsman.draw(core.block.graph)), *summed]
        if _has_own_bound(core) and not subject.constant:
            bounds += enclosures(block, options, compute=True)
        found.append((options.tightest(bounds), names))
    used = {graph.edges[edge] for core in cores for edge in core.block.edges}
    rest = nx.from_edgelist(edge for edge in graph.edges if edge not in used)
    for component in nx.connected_components(rest):
        piece, vertices = induced(graph, ((min(e), max(e)) for e in rest.edges(component)))
        found.append((from_drawing(subject.on(piece), draughtsman.draw(piece)), vertices))
    if len(found) == 1 and (whole := found[0][0]) and whole.subject == subject:
        return whole
    maps = tuple(tuple(vertices) for _, vertices in found)
    return attempt(derive, blocks, subject, *(bound for bound, _ in found), maps=maps)


def _has_own_bound(core: Core) -> bool:
    """Whether more is known of this block's expectation than one drawing tells."""
    return core.block.graph.n <= MAX_CATALOGUE_ORDER or recognise(core.block.graph) is not None
