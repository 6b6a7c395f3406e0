"""Turns what users pass as a graph into plain values, and gathers the other conversions."""

import os
import re
import warnings
from collections.abc import Hashable, Iterable, Iterator
from itertools import islice
from typing import TYPE_CHECKING, Any, NamedTuple, TypeAlias

from bounds.api.input_laws import (
    ForeignLawError,
    LawLike,
    is_scipy_law,
    law_from,
    law_spelling,
    parse_law,
)
from bounds.api.input_numbers import Number, count_from, number_from, parse_orders
from bounds.model.errors import BoundsWarning, InputError, clipped, quoted
from bounds.model.graphs import AnyGraph, Bipartite, Complete, Edge, Graph, OfSize, parse_family

if TYPE_CHECKING:
    import networkx

    from bounds.formats.read import NamedGraph

GraphLike: TypeAlias = "str | os.PathLike[str] | networkx.Graph[Any] | AnyGraph | Iterable[Any]"

__all__ = [
    "ForeignLawError", "GraphLike", "LawLike", "Number", "Source", "count_from", "graphs_from",
    "is_scipy_law", "law_from", "law_spelling", "number_from", "one_graph", "parse_law",
    "parse_orders", "without_weights",
]  # fmt: skip

_RANDOM_GRAPH = re.compile(r"G\(\d+,.+\)")


class Source(NamedTuple):
    """A graph, what to call it, and the user's names for its vertices.

    `parallel` holds the edges into which parallel ones were merged. `read_as` is a file's format,
    `code` its graph6 or sparse6 line, and `weights_from` the place of its weights, if it has them.
    """

    graph: AnyGraph
    name: str
    labels: tuple[Hashable, ...] | None = None
    parallel: tuple[Edge, ...] = ()
    read_as: str | None = None
    code: str | None = None
    weights_from: str | None = None


def graphs_from(
    source: GraphLike,
    input_format: str | None = None,
    weight: str | None = "weight",
    unweighted: bool = False,
) -> Iterator[Source]:
    """Every graph that a GRAPH argument holds. `weight` names the weights; None ignores them."""
    if unweighted:
        if weight not in ("weight", None):
            raise InputError("give --weight or --unweighted, not both")
        weight = None
    if isinstance(source, str) and input_format is None:
        source = _family(source) or source
    if isinstance(source, str) and _RANDOM_GRAPH.fullmatch(source) and not os.path.exists(source):
        raise InputError("for the random graph G(n,p), give Kn with the weights bernoulli:p")
    if isinstance(source, Complete | Bipartite | OfSize | Graph):
        _warn_of_named_weight(str(source), weight)
        if weight is None and isinstance(source, Graph):
            source = Graph.plain(source.n, source.edges)
        yield Source(source, str(source))
        return
    for item in _listed(source, input_format, weight):
        yield Source(*(getattr(item, field) for field in Source._fields))


def one_graph(
    source: GraphLike, input_format: str | None = None, weight: str | None = "weight"
) -> Source:
    found = list(islice(graphs_from(source, input_format, weight), 2))
    if len(found) != 1:
        raise InputError(f"expected one graph, but the input holds {'more' if found else 'none'}")
    return found[0]


def without_weights(source: Source) -> Source:
    """The graph to put random weights on. Its own weights are set aside, with a warning."""
    graph = source.graph
    if source.parallel:
        labels = source.labels or range(graph.n)
        u, v = (quoted(clipped(labels[end])) for end in source.parallel[0])
        more = f" and {len(source.parallel) - 1:,} more pair(s)" * (len(source.parallel) > 1)
        raise InputError(
            f"{source.name}: parallel edges join {u} to {v}{more}. Each copy would need a random "
            "weight of its own, and only simple graphs can have random weights here; list each "
            "edge once, or use `solve` or `crossing_number`, which add the copies' given weights"
        )
    if not (isinstance(graph, Graph) and graph.weighted):
        return source
    warnings.warn(
        f"{source.name}: the graph's own weights are replaced by random ones"
        + ", and edges of weight 0 are dropped" * (not all(graph.weights))
        + "; `solve` and `crossing_number` use the weights as given",
        BoundsWarning,
        stacklevel=3,
    )
    edges = (edge for edge, weight in graph.weight_of.items() if weight)
    return source._replace(graph=Graph.plain(graph.n, edges))


def _family(text: str) -> Complete | Bipartite | OfSize | None:
    """A family as certificates write it, or else as `K(5,5)` or `m=400,n=100`."""
    if (family := parse_family(text.strip())) or _is_file(text):
        return family
    if called := re.fullmatch(r"[Kk]_?\( *([^(), ]+) *(?:, *([^(), ]+) *)?\)", text.strip()):
        return parse_family("K" + ",".join(filter(None, called.groups())))
    if swapped := re.fullmatch(r"m ?=([^,]*), ?n ?=([^,]*)", text.strip()):
        return parse_family(f"n={swapped[2]},m={swapped[1]}")
    return None


def _listed(source: object, input_format: str | None, weight: str | None) -> "Iterable[NamedGraph]":
    from bounds.formats import read
    from bounds.graphs.names import NOTATIONS, known_name

    if not isinstance(source, str | os.PathLike):
        reader = read.from_networkx if hasattr(source, "is_multigraph") else read.from_data
        return [reader(source, weight)]
    if isinstance(source, str) and input_format is None:
        # Scripts rely on which of the two is meant: the older names outrank a file, as the
        # families do, and a file outranks the rest.
        outranks_file = known_name(source) not in (None, "coxeter")
        if (outranks_file or not _is_file(source)) and (named := read.named_graph(source)):
            _warn_of_named_weight(named.name, weight)
            return [named]
        if re.fullmatch(r"[\w=,;+()\[\]{}^~×-]{2,}", source) and not os.path.exists(source):
            raise InputError(
                f"{quoted(source)} is not a file, a family (K7, K5,5, n=100,m=2000, {NOTATIONS}, "
                f"g6:D~{{) or one of the names {', '.join(read.GRAPH_NAMES)}"
            )
    return read.read_graphs(source, input_format, weight)


def _is_file(text: str) -> bool:
    return os.path.exists(text) and not os.path.isdir(text)


def _warn_of_named_weight(name: str, weight: str | None) -> None:
    """A family or a name cannot be misread, and one call may serve for it and for files."""
    if weight not in ("weight", None):
        message = f"{name}: no edge has a value named {quoted(weight)}, so that name was ignored"
        warnings.warn(message, BoundsWarning, stacklevel=3)
