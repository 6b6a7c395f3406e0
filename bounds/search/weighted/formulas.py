"""Lower bounds on a core that need no search for subdivisions."""

from bounds.graphs.recognition import recognise
from bounds.model.facts import Subject
from bounds.model.graphs import Graph
from bounds.search.derivation import Derivation, Options, attempt, derive
from bounds.search.families.dense_cores import deep_cores, dense_cores, dense_lower
from bounds.search.families.layers import stack
from bounds.search.families.tuning import spread
from bounds.search.steps import integral, total
from bounds.search.weighted.detours import detour_lower
from bounds.theorems.catalogue import MAX_CATALOGUE_ORDER, catalogue
from bounds.theorems.kuratowski import kuratowski
from bounds.theorems.linear_bounds import LINES, linear_bound
from bounds.theorems.missing_edges import missing_edges

_MOST_LAYERS = 4


def exact_lower(graph: Graph, options: Options) -> Derivation | None:
    """The crossing number itself, for at most 7 vertices."""
    subject = Subject(graph)
    if exact := options.allowed(attempt(derive, kuratowski, subject)):
        return exact
    if graph.n > MAX_CATALOGUE_ORDER or options.excludes("catalogue"):
        return None
    return options.allowed(derive(catalogue, subject, oracle=options.solver))


def formula_lower(graph: Graph, options: Options) -> Derivation | None:
    subject = Subject(graph)
    found: list[Derivation | None] = []
    if not options.clock.allows(graph.m):  # these need only n and m
        found += (attempt(derive, linear_bound, subject, line=line) for line in LINES)
        found.append(attempt(derive, missing_edges, subject))
    for core, names in deep_cores(graph, options):
        found.append(dense_lower(subject, core, names, options))
        if not recognise(core) and options.clock.allows(core.m):
            found.append(total(subject, [(detour_lower(core), names)]))
    return integral(options.strongest([*found, _by_layers(graph, options)]), options)


def _by_layers(graph: Graph, options: Options) -> Derivation | None:
    if not graph.weighted or not options.clock.allows(graph.m):
        return None
    found = {}
    for level in filter(None, spread(tuple(sorted(set(graph.weights))), _MOST_LAYERS)):
        if options.clock.allows(graph.m) and options.clock.left():
            layer = Graph.plain(graph.n, (e for e, w in graph.weight_of.items() if w >= level))
            best = options.strongest(dense_cores(Subject(layer), layer, options))
            found[level] = integral(best, options)
    return stack(Subject(graph), found)
