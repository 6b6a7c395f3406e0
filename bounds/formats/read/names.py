"""Graphs that are given by name, on the command line or as the lines of a file."""

import re
from dataclasses import replace

from bounds.formats.read.bare.cells import is_comment
from bounds.formats.read.builder import NamedGraph
from bounds.formats.read.graph6 import read_graph6
from bounds.formats.read.origin import Origin
from bounds.formats.read.source import lines_of
from bounds.graphs.names import graph_called, known_name
from bounds.model.errors import InputError, clipped, quoted

_CODE = re.compile(r"(?i)(?:g6|s6|graph6|sparse6):(.*)", re.DOTALL)
_LONGEST_LINE = 10_000


def named_graph(name: str) -> NamedGraph | None:
    """The graph of this name on 0..n-1, or None for text that is no name.

    >>> print(named_graph("Grötzsch").graph, named_graph("g6:D~{").graph, sep="; ")
    graph with 11 vertices and 20 edges; graph with 5 vertices and 10 edges
    """
    name = name.strip()
    if code := _CODE.fullmatch(name):
        origin = Origin(quoted(name))
        if (named := next(read_graph6([(1, code[1])], origin), None)) is None:
            raise origin.error(None, "there is no graph in it")
        return replace(named, name=clipped(name))
    if (graph := graph_called(name)) is None:
        return None
    return NamedGraph(graph, tuple(range(graph.n)), known_name(name) or clipped(name))


def graphs_named_in(text: str, origin: Origin) -> list[NamedGraph] | None:
    """The graph of a file that is one name, or those of a file that has LCF on each line."""
    lines = []
    for number, line in lines_of(text, origin):
        if not is_comment(line):
            lines.append((number, line.strip()))
            if len(line) > _LONGEST_LINE or (lines[1:] and "[" not in line):
                return None
    graphs = []
    for number, line in lines:
        # `K1,2` could as well be an edge, which is planar too.
        if re.fullmatch(r"(?i)k\w*,\s*[012]|.*\t.*", line):
            return None
        try:
            if (named := named_graph(line)) is None:
                return None
        except InputError as error:
            raise origin.error(number, str(error)) from None
        if absence := origin.attributes.absence():
            raise origin.error(None, absence)
        graphs.append(replace(named, name=origin.place(number if lines[1:] else None)))
    return graphs
