"""The methods for families, tried on a listed graph and on its k-cores."""

from collections.abc import Iterator

import networkx as nx

from bounds.graphs.cores import induced
from bounds.graphs.recognition import recognise
from bounds.model.facts import Subject
from bounds.model.graphs import Graph
from bounds.search.derivation import Derivation, Options
from bounds.search.families.survey import survey
from bounds.search.families.truncated_mean import sized_lower
from bounds.search.families.tuning import spread
from bounds.search.steps import total

_MOST_DENSE_CORES = 6


def deep_cores(graph: Graph, options: Options) -> Iterator[tuple[Graph, list[int]]]:
    """Some k-cores, from the whole graph inward, each with the graph's names for its vertices."""
    if not options.clock.allows(graph.m):
        return
    depth = nx.core_number(nx.from_edgelist(graph.edges))
    levels = sorted(set(depth.values()))
    for level in sorted({*levels[:2], *spread(tuple(levels), _MOST_DENSE_CORES)}):
        edges = [(u, v) for u, v in graph.edges if depth[u] >= level <= depth[v]]
        if options.clock.allows(len(edges)) and (level == levels[0] or options.clock.left()):
            yield induced(graph, edges)


def dense_cores(subject: Subject, graph: Graph, options: Options) -> Iterator[Derivation | None]:
    for core, names in deep_cores(graph, options):
        yield dense_lower(subject, core, names, options)


def dense_lower(
    subject: Subject, core: Graph, names: list[int], options: Options
) -> Derivation | None:
    if family := recognise(core):
        found = survey(subject.on(family[0]), options, compute=True, lower_only=True).lower
        names = [names[vertex] for vertex in family[1]]
    elif core.weighted:
        found = sized_lower(Subject(core), options)
    else:
        found = survey(subject.on(core), options).lower
    return total(subject, [(found, names)])
