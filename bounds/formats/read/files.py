"""Reads the graphs in a file or a pipe."""

import logging
import os
from collections.abc import Callable, Iterator
from itertools import chain, tee

from bounds.formats.read.attributes import WEIGHT, Attributes
from bounds.formats.read.bare.choice import DIALECTS, read_bare
from bounds.formats.read.builder import NamedGraph, size_of
from bounds.formats.read.detect import detect_format, is_damaged_graph6, refuse_annotated_graph6
from bounds.formats.read.dot import read_dot
from bounds.formats.read.gexf import GEXFReader
from bounds.formats.read.gml import read_gml
from bounds.formats.read.graph6 import read_graph6
from bounds.formats.read.graphml import GraphMLReader
from bounds.formats.read.names import graphs_named_in
from bounds.formats.read.numbered import read_dimacs, read_matrix_market
from bounds.formats.read.origin import Origin
from bounds.formats.read.pajek import read_pajek
from bounds.formats.read.source import limited, lines_of, numbered_lines, text_chunks
from bounds.formats.read.structures import read_structures
from bounds.model.errors import InputError, quoted

_STREAMED = ("graph6", "sparse6")
_DECLARED: dict[str, Callable[[str, Origin], Iterator[NamedGraph]]] = {
    "dimacs": read_dimacs,
    "pace": read_dimacs,
    "gml": read_gml,
    "graphml": GraphMLReader.read,
    "matrixmarket": read_matrix_market,
    "dot": read_dot,
    "pajek": read_pajek,
    "gexf": GEXFReader.read,
    "json": read_structures,
    "brackets": read_structures,
}
FORMATS: tuple[str, ...] = (*_STREAMED, *_DECLARED, "csv", *DIALECTS)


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
    yield from chain([first], graphs)


def _graphs(chunks: Iterator[str], format: str | None, origin: Origin) -> Iterator[NamedGraph]:
    if format is None:
        ahead, chunks = tee(chunks)
        format = detect_format(numbered_lines(limited(ahead, origin), origin), origin)
        del ahead  # It would keep every chunk of an endless stream.
    origin.format = format
    if format in _STREAMED:
        return read_graph6(numbered_lines(chunks, origin), origin)
    text = "".join(limited(chunks, origin))
    if format in _DECLARED:
        return _DECLARED[format](text, origin)
    if format is None:
        if named := graphs_named_in(text, origin):
            return iter(named)
        refuse_annotated_graph6(text, origin)
        if is_damaged_graph6(text):
            return read_graph6(lines_of(text, origin), origin)
    graphs = read_bare(text, origin)
    if graphs and (format not in DIALECTS or origin.attributes.guessed):
        source = graphs[0].weights_from
        weights = f"weights from {source}" if source else "no weights"
        note = f"{origin.name}: read as {graphs[0].read_as}: {size_of(graphs)}, {weights}"
        logging.getLogger("bounds").info(note)
    return iter(graphs)
