"""Chooses the dialect of a text.

Every dialect's parser reads the whole text and claims a `Fit`. The text is read if those with the
best fit agree on the graph. Otherwise it is refused, with each reading that parsed on offer.
"""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from bounds.formats.read.bare import adjacency, edgelist, matrix, metis, sections, tables
from bounds.formats.read.bare.showg import read_showg
from bounds.formats.read.bare.text import Fit, Text
from bounds.formats.read.builder import NamedGraph, size_of
from bounds.formats.read.origin import Origin
from bounds.model.errors import InputError

# Each name's parser, and what a user who picks it takes the text to be.
DIALECTS: dict[str, tuple[Callable[[Text], list[NamedGraph]], str]] = {
    "edgelist": (edgelist.read_edge_list, "each row is an edge, with any weight third"),
    "matrix": (matrix.read_matrix, "it is an adjacency (not biadjacency) matrix"),
    "adjlist": (adjacency.read_adjacency, "each row is a vertex and then its neighbours"),
    "metis": (metis.read_metis, "it is METIS, with a row of neighbours for each vertex"),
    "neighbours": (adjacency.read_neighbours, "the k-th row has the neighbours of vertex k"),
    "konect": (tables.read_konect, "it is from KONECT"),
    "counted": (tables.read_counted, "the first row has the numbers of vertices and edges"),
    "indexed": (tables.read_indexed, "each edge follows an id or index"),
    "two-mode": (tables.read_two_mode, "each column numbers its own vertices"),
    "sif": (tables.read_sif, "a relation stands between the ends"),
    "joined": (edgelist.read_joined, "punctuation joins the ends"),
    "showg": (read_showg, "it is from nauty's showg"),
    "rome": (sections.read_rome, "it is a Rome graph"),
    "tgf": (sections.read_tgf, "vertices and their labels stand above the #"),
    "lgl": (sections.read_lgl, "each # names a vertex, above its neighbours"),
    "multiline": (sections.read_multiline, "each vertex and its degree head its neighbours"),
}


class _Reading(NamedTuple):
    name: str
    text: Text
    graphs: list[NamedGraph]
    error: InputError | None = None


def read_bare(content: str, origin: Origin) -> list[NamedGraph]:
    """The graphs in the dialect `origin.format`, or else in the one that fits."""
    if origin.format in DIALECTS:
        return DIALECTS[origin.format][0](Text(content, origin, stated=True))
    text = Text(content, origin)
    readings = [_attempt(name, text) for name in DIALECTS]
    best = max(reading.text.fit for reading in readings)
    offers: list[_Reading] = []
    for reading in sorted(readings, key=lambda reading: -reading.text.fit):
        if reading.graphs and not any(_agree(reading.graphs, other.graphs) for other in offers):
            offers.append(reading)
    leaders = [reading for reading in offers if reading.text.fit is best]
    faults = [reading.error for reading in readings if reading.error and reading.text.fit is best]
    if best < Fit.PLAIN:  # The edge list's fault comes first: most users meant one.
        faults = [reading.error for reading in readings if reading.error]
    elif len(leaders) > 1:
        raise origin.error(None, f"this can be read in more than one way. Give {_advice(offers)}")
    elif best is Fit.CONFIRMED:
        offers = leaders
    if faults:
        raise InputError(f"{faults[0]}" + f" (or give {_advice(offers)})" * bool(offers))
    chosen, *others = offers
    origin.adopt(chosen.text.origin)
    if others:
        origin.warn("dialect", None, f"read as {chosen.name}; give {_advice(others)}")
    return chosen.graphs


def _attempt(name: str, text: Text) -> _Reading:
    view = replace(text, origin=replace(text.origin.trial(), format=name))
    try:
        return _Reading(name, view, DIALECTS[name][0](view))
    except InputError as error:
        return _Reading(name, view, [], error)


def _agree(first: list[NamedGraph], second: list[NamedGraph]) -> bool:
    def by_labels(named: NamedGraph) -> object:
        edges = named.graph.weight_of.items()
        return named.graph.n, {frozenset(named.labels[v] for v in edge): w for edge, w in edges}

    same = [named.graph for named in first] == [named.graph for named in second]
    return same or [*map(by_labels, first)] == [*map(by_labels, second)]


def _advice(readings: list[_Reading]) -> str:
    readings = sorted(readings, key=lambda reading: reading.name == "edgelist")
    ways = (f"{x.name} if {DIALECTS[x.name][1]}: {size_of(x.graphs)}" for x in readings)
    return "; or ".join(f"--input-format {way}" for way in ways)
