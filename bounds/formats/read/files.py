"""Reads the graphs in a file or a pipe."""

import os
from collections.abc import Callable, Iterator
from itertools import tee

from bounds.formats.read.adjacency import adjacency_graphs, check_lists, colon_rows, read_adjacency
from bounds.formats.read.attributes import WEIGHT, Attributes
from bounds.formats.read.builder import NamedGraph
from bounds.formats.read.detect import (
    detect_format,
    is_damaged_graph6,
    is_rome,
    refuse_annotated_graph6,
)
from bounds.formats.read.dot import read_dot
from bounds.formats.read.edgelist import read_edge_list
from bounds.formats.read.gexf import read_gexf
from bounds.formats.read.gml import read_gml
from bounds.formats.read.graph6 import read_graph6
from bounds.formats.read.graphml import read_graphml
from bounds.formats.read.matrix import read_matrix
from bounds.formats.read.names import graphs_named_in
from bounds.formats.read.numbered import read_dimacs, read_matrix_market, read_rome
from bounds.formats.read.origin import Origin
from bounds.formats.read.pajek import read_pajek
from bounds.formats.read.sections import is_lgl, is_tgf, multiline_graph, read_lgl, read_tgf
from bounds.formats.read.showg import is_quiet_showg, read_showg
from bounds.formats.read.source import limited, lines_of, numbered_lines, text_chunks
from bounds.formats.read.structures import read_structures
from bounds.formats.read.tables import read_table
from bounds.model.errors import InputError, quoted

_STREAMED = ("graph6", "sparse6")
_READERS: dict[str, Callable[[str, Origin], Iterator[NamedGraph]]] = {
    "edgelist": read_edge_list,
    "csv": read_table,
    "matrix": read_matrix,
    "dimacs": read_dimacs,
    "pace": read_dimacs,
    "gml": read_gml,
    "graphml": read_graphml,
    "matrixmarket": read_matrix_market,
    "rome": read_rome,
    "adjlist": read_adjacency,
    "showg": read_showg,
    "dot": read_dot,
    "pajek": read_pajek,
    "gexf": read_gexf,
    "json": read_structures,
    "brackets": read_structures,
    "tgf": read_tgf,
    "lgl": read_lgl,
}
FORMATS: tuple[str, ...] = (*_STREAMED, *_READERS)


def read_graphs(
    source: str | os.PathLike[str], format: str | None = None, weight: str | None = WEIGHT
) -> Iterator[NamedGraph]:
    """Each graph in the file `source`, or in standard input for "-"; there is at least one.

    The content tells the format, unless `format` names one of `FORMATS`. `weight` names the column
    or attribute that holds the weights; None ignores them. graph6 and sparse6 are streamed, so an
    `InputError` can come after some of the graphs.
    """
    if format is not None and format not in FORMATS:
        raise InputError(f"unknown format {quoted(format)}; choose from {', '.join(FORMATS)}")
    if not isinstance(weight, str | None):
        raise InputError(f"weight must name a column or an attribute, not {quoted(weight)}")
    path = None if source == "-" else os.fspath(source)
    name = "standard input" if path is None else path
    origin = Origin(name if name.isprintable() else ascii(name), Attributes(weight))
    return _at_least_one(path, format, origin)


def _at_least_one(path: str | None, format: str | None, origin: Origin) -> Iterator[NamedGraph]:
    graphs = _graphs(text_chunks(path, origin), format, origin)
    if (first := next(graphs, None)) is None:
        raise origin.error(None, "there is no graph in it")
    yield first
    yield from graphs


def _graphs(chunks: Iterator[str], format: str | None, origin: Origin) -> Iterator[NamedGraph]:
    if format is None:
        ahead, chunks = tee(chunks)
        format = detect_format(numbered_lines(limited(ahead, origin), origin), origin)
        del ahead  # It would keep every chunk of an endless stream.
    origin.format = format or "edgelist"
    if format in _STREAMED:
        return read_graph6(numbered_lines(chunks, origin), origin)
    text = "".join(limited(chunks, origin))
    return _by_whole_text(text, origin) if format is None else _READERS[format](text, origin)


def _by_whole_text(text: str, origin: Origin) -> Iterator[NamedGraph]:
    """The formats whose first lines could be those of a table, and last of all the tables."""
    if named := graphs_named_in(text, origin):
        return iter(named)
    refuse_annotated_graph6(text, origin)
    if is_rome(text):
        return read_rome(text, origin)
    if is_lgl(text, origin):
        return read_lgl(text, origin)
    if is_tgf(text, origin):
        return read_tgf(text, origin)
    if is_quiet_showg(text, origin):
        return read_showg(text, origin)
    if graph := multiline_graph(text, origin):
        return iter([graph])
    if rows := colon_rows(text, origin):
        check_lists(rows, origin)
        return adjacency_graphs(rows, origin)
    if is_damaged_graph6(text):
        return read_graph6(lines_of(text, origin), origin)
    return read_table(text, origin)
