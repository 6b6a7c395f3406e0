"""Both bounds for given weights: reduce the graph to cores, bound each, and assemble."""

from collections.abc import Sequence

from bounds.graphs.cores import Core, nonplanar_cores
from bounds.model.facts import Subject
from bounds.model.graphs import Graph
from bounds.search.derivation import Best, Derivation, Options
from bounds.search.families.survey import survey
from bounds.search.steps import carried_back, total
from bounds.search.weighted.drawing import Draughtsman, warn_of_no_drawing
from bounds.search.weighted.formulas import formula_lower
from bounds.search.weighted.packing import pack
from bounds.search.weighted.screening import screened
from bounds.search.weighted.stages import close_brackets


def weighted_bounds(graph: Graph, options: Options) -> Best:
    if options.one_of_many and (found_quickly := screened(graph, options)):
        return found_quickly
    draughtsman = Draughtsman(options)
    if not options.only and not options.clock.allows(graph.m):
        # With no time to reduce or draw the whole graph, bound what lies near some vertices.
        with options.clock.keeping_time_to_check(graph.m):
            hurried = _unreduced(graph, None, options)
        if hurried or not options.clock.can_finish(graph.m):
            warn_of_no_drawing()
            return Best(hurried, draughtsman.or_formula(graph, None), {})
    cores = nonplanar_cores(graph)
    methods: dict[str, Derivation | str] = {}
    if cores and not options.only:
        lowers, draft = close_brackets(graph, cores, options)
        drawing = draughtsman.finish(draft)
        lower = options.clock.seen_through(lambda: _assembled(graph, cores, lowers))
        if lower and not options.allows(lower):
            lower = _unreduced(graph, drawing, options)
    else:
        lower = None
        if options.only and not graph.weighted:
            found = survey(Subject(graph), options)
            lower, methods = found.lower, found.methods
        drawing = draughtsman.draw(graph, lower, cores)
    upper = options.clock.seen_through(lambda: draughtsman.or_formula(graph, drawing))
    return Best(lower, upper, methods, drawing)


def _assembled(
    graph: Graph, cores: Sequence[Core], lowers: Sequence[Derivation | None]
) -> Derivation | None:
    blocks = zip(map(carried_back, cores, lowers), cores, strict=True)
    return total(Subject(graph), ((lower, core.block.vertices) for lower, core in blocks))


def _unreduced(graph: Graph, drawing: Derivation | None, options: Options) -> Derivation | None:
    packed = pack(graph, drawing.drawing if drawing else None, options, options.packing_work).lower
    return options.strongest([formula_lower(graph, options), packed])
