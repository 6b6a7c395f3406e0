"""A drawing's planarization as a NetworkX graph, laid out with straight edges."""

from collections.abc import Hashable, Sequence
from itertools import pairwise
from typing import Any

import networkx as nx

from bounds.formats.picture.layout.arrange import straight_paths
from bounds.model.drawing import Drawing
from bounds.model.graphs import Graph


def planarization_graph(
    graph: Graph, drawing: Drawing, labels: Sequence[Hashable] | None
) -> "nx.Graph[Any]":
    """See `Bound.planarization`."""
    names = list(labels or range(graph.n))
    ends = [(names[u], names[v]) for u, v in graph.edges]
    places, paths = straight_paths(graph, drawing)
    result: nx.Graph[Any] = nx.Graph()

    def add(kind: str, number: int, **more: object) -> None:
        name = (kind, number)
        while name in result:  # The caller's vertices may have any names.
            name = (name[0] + "'", number)
        result.add_node(name, kind=kind, **more)
        names.append(name)

    result.add_nodes_from(names, kind="vertex")
    for number, (e, f) in enumerate(drawing.crossings):
        add("crossing", number, edges=(ends[e], ends[f]))
    for number in range(len(places) - len(names)):
        add("bend", number)
    nx.set_node_attributes(result, dict(zip(names, places, strict=True)), "pos")
    owners = (e for e, route in enumerate(drawing.routes) for _ in range(len(route) + 1))
    for e, path in zip(owners, paths, strict=True):
        steps = pairwise(names[point] for point in path)
        result.add_edges_from(steps, edge=ends[e], weight=graph.weights[e])
    return result
