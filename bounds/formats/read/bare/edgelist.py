"""Edge lists: two vertices and perhaps a weight to a row, under any titles and a header."""

import unicodedata
from collections.abc import Iterable
from itertools import chain

from bounds.formats.read.bare.cells import Row, Weights
from bounds.formats.read.bare.columns import Columns, under_header, under_titles
from bounds.formats.read.bare.joined import parted
from bounds.formats.read.bare.objections import objection
from bounds.formats.read.bare.text import Fit, Text
from bounds.formats.read.builder import Builder, NamedGraph, numbered_vertices
from bounds.formats.read.origin import Origin
from bounds.model.errors import InputError, quoted


def read_edge_list(text: Text) -> list[NamedGraph]:
    return _read(text, parted(text) if text.stated and len(text.rows[-1].cells) == 1 else text.rows)


def read_joined(text: Text) -> list[NamedGraph]:
    return _read(text, parted(text))


def _read(text: Text, rows: list[Row]) -> list[NamedGraph]:
    headed = under_header(text, rows)
    if headed and headed[1]:
        text.claim(Fit.PLAIN)  # So that a faulty row is reported, not read in another dialect.
    columns, body = headed or under_titles(rows, text.origin)
    doubt = None if text.stated or not body else objection(columns, body, text)
    try:
        graph = edge_list_graph(columns, body, text.origin)
    except InputError:
        if doubt is None:
            raise
    else:
        text.claim(Fit.CONFIRMED if headed else max(text.fit, Fit.PLAIN))
    if doubt:
        raise text.origin.error(*doubt)
    return [graph]


def edge_list_graph(
    columns: Columns, body: list[Row], origin: Origin, vertices: Iterable[str] = ()
) -> NamedGraph:
    """The graph of these rows, with any further `vertices`."""
    if not body:
        raise origin.error(None, "there are no edges under the header")
    if origin.attributes.wanted is None:
        columns = columns._replace(weight=None)
    for row in body:
        _check_row(row, columns, origin)
    source, target, weight, *_ = columns
    ends = (cells[end] for _, cells in body for end in (source, target))
    labels, index = numbered_vertices(chain(vertices, ends))
    _warn_of_lookalikes(index, origin)
    builder = Builder(origin)
    if origin.attributes.absence():  # The third cell is not what was asked for.
        weight = None
    if weight is not None and (columns.weight_name or not origin.attributes.found):
        column = quoted(columns.weight_name) if columns.weight_name else weight + 1
        origin.attributes.source = f"column {column}"
    weights = Weights(builder, () if weight is None else (cells[weight] for _, cells in body))
    for line, cells in body:
        value = None if weight is None else weights.read(cells[weight], line)
        builder.add(index[cells[source]], index[cells[target]], value, line)
    return builder.finish(labels)


def _check_row(row: Row, columns: Columns, origin: Origin) -> None:
    line, cells = row
    source, target, weight, width, *_ = columns
    if len(cells) > width:
        cause = f"{len(cells):,} columns are too many for an edge; quote a name or decimal number"
        header = "'source,target,weight,note' (under '# bipartite' if the ends are numbered apart)"
        raise origin.error(line, f"{cause} with a separator, or add a header such as {header}")
    if len(cells) <= max(source, target) or not (cells[source] and cells[target]):
        raise origin.error(line, f"an edge needs two vertices, not {quoted(' '.join(cells))}")
    if weight is not None and len(cells) <= weight:
        raise origin.error(line, "the weight is missing; give every edge a weight, or none")


def _warn_of_lookalikes(names: Iterable[str], origin: Origin) -> None:
    """A slip in typing a name makes another vertex. Short names such as a and A are meant."""
    seen: dict[str, str] = {}
    for name in names:
        key = " ".join(unicodedata.normalize("NFKC", name).casefold().split()).rstrip(".")
        if len(key) > 2 and seen.setdefault(key, name) != name:
            change = f"{quoted(seen[key])} and {quoted(name)} were read as different vertices"
            origin.warn("lookalike", None, change)
