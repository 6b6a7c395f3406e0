"""Graphs written as data: lists of edges, dictionaries of neighbours, and calls to `Graph`."""

import re
from collections.abc import Iterator
from typing import Any

from bounds.formats.read.bare.adjacency import could_be_edges, list_fault, with_heads
from bounds.formats.read.bare.cells import Row, is_number, is_zero
from bounds.formats.read.bare.header import named_ends
from bounds.formats.read.bare.matrix import Square, matrix_graph
from bounds.formats.read.brackets import Call, Link, Parenthesised, parse_brackets
from bounds.formats.read.builder import NamedGraph, end_in_keys
from bounds.formats.read.graph6 import read_graph6
from bounds.formats.read.nodelink import Listing, is_node_link, read_node_link, regrouped
from bounds.formats.read.origin import Origin
from bounds.model.errors import quoted

GRAPH_CALL = re.compile(
    r"(?:\w+\.)?(?:(?:Multi)?(?:Di)?Graph|\w*Edge(?:Data)?View|array|[mM]atrix|AdjacencyGraph|WeightedAdjacencyGraph)"
)
EDGE_CALL = re.compile(r"(?i)(?:\w+\.)?(?:(?:un)?directed|add_?)?(?:edge|arc|link)|TwoWayRule|Rule")

_UNNAMED_ENDS = (
    "this looks like the rows or columns of a table, as pandas writes them; name the two ends "
    "'source' and 'target', or list the edges"
)


def read_structures(text: str, origin: Origin) -> Iterator[NamedGraph]:
    parsed = parse_brackets(text, origin)
    values = [(line, _assigned(value)) for line, value in parsed]
    names = {str(x.left): x.right for _, x in parsed if isinstance(x, Link) and x.mark == "="}
    if len(values) > 1 and not all(_is_whole_graph(value) for _, value in values):
        values = [(1, names or [value for _, value in values])]  # Such as V = {...} and E = {...}.
        if names and not (len(names) == len(parsed) and is_node_link(names)):
            raise origin.error(None, "expected one graph, or its 'vertices' and its 'edges'")
    elif len(values) == 1 and (isinstance(values[0][1], Link) or _is_one_edge(values[0][1])):
        values = [(1, [values[0][1]])]
    for line, value in values:
        yield _graph(value, Listing(origin, line if len(values) > 1 else None))


def _assigned(value: Any) -> Any:
    """What stands after `name =` and Sage's prompt."""
    while isinstance(value, Link) and (value.mark == "=" or value[:2] == (":", "sage")):
        value = value.right
    return value


def _is_whole_graph(value: Any) -> bool:
    if isinstance(value, Call):
        return GRAPH_CALL.fullmatch(value.name) is not None
    if isinstance(value, dict):
        return named_ends([*value]) is None
    return type(value) is list and all(isinstance(item, list | Link | Call) for item in value)


def _is_one_edge(value: Any) -> bool:
    if isinstance(value, Call):
        return EDGE_CALL.fullmatch(value.name) is not None
    return isinstance(value, Parenthesised) and len(value) in (2, 3) and isinstance(value[0], str)


def _graph(value: Any, listing: Listing) -> NamedGraph:
    if isinstance(value, Call) and GRAPH_CALL.fullmatch(value.name):
        return _constructed(value, listing)
    if isinstance(value := regrouped(value), dict):
        if is_node_link(value):
            read_node_link(value, listing)
        else:
            _read_dictionary(value, listing)
    elif not isinstance(value, list):
        shown = f"a call to {quoted(value.name)}" if isinstance(value, Call) else quoted(value)
        raise listing.error(f"expected a list of edges, not {shown}")
    elif square := _square(value, listing):
        return matrix_graph(square, listing.origin, listing.line)
    else:
        _read_list(value, listing)
    return listing.finish()


def _constructed(call: Call, listing: Listing) -> NamedGraph:
    """`Graph(data)` of Sage and NetworkX, and `Graph[vertices, edges, options]`."""
    graph = listing.graph
    graph.directed = "DiGraph" in call.name
    data: list[Any] = []
    options: dict[str, Any] = {}
    for argument in call.arguments:
        group = argument if data and isinstance(argument, list) and argument else [argument]
        if all(map(_is_option, group)):
            options |= {option.left: option.right for option in group}
        else:
            data.append(argument)
    graph.multigraph = "Multi" in call.name or options.get("multiedges") == "True"
    firsts = (item for part in data if isinstance(part, list) for item in part[:1])
    graph.multigraph |= call.name == "Graph" and any(isinstance(x, Link) for x in firsts)
    codes = [(listing.line or 1, x) for x in data[:1] if isinstance(x, str) and not x.isdecimal()]
    for named in read_graph6(codes, listing.origin):
        return named
    if len(data) == 1 and isinstance(data[0], list) and _is_vertices_and_edges(data[0]):
        data = data[0]
    if len(data) == 2 and isinstance(data[0], list):
        for vertex in data.pop(0):
            graph.mention(listing.name(vertex), None)
    elif len(data) == 2 and _counts_vertices(data[0]):
        data.pop(0)
    if len(data) != 1 or (isinstance(data[0], list) and None in data[0]):
        cause = f"this form of {quoted(call.name)} is not read; give it a list of edges alone"
        raise listing.error(cause)
    if "EdgeWeight" in options and isinstance(edges := data[0], list):
        weights = options["EdgeWeight"]
        if not isinstance(weights, list) or len(weights) != len(edges):
            raise listing.error("EdgeWeight must list one weight for each edge")
        if any(isinstance(weight, Link) for weight in weights):
            raise listing.error("EdgeWeight must list the weights alone, in the edges' order")
        for edge, weight in zip(edges, weights, strict=True):
            u, v, _ = _edge(edge, listing)
            listing.edge(u, v, {"EdgeWeight": weight})
        return listing.finish()
    if "Adjacency" in call.name or call.name.lower().endswith("matrix"):
        if square := _square(data[0], listing, stated=True):
            return matrix_graph(square, listing.origin, listing.line)
        raise listing.error(f"{quoted(call.name)} needs a square matrix of numbers")
    return _graph(data[0], listing)


def _counts_vertices(value: Any) -> bool:
    """Maple and igraph give the number of vertices first, and Mathematica their `Range`."""
    return value.name == "Range" if isinstance(value, Call) else str(value).isdecimal()


def _is_option(value: Any) -> bool:
    if not (isinstance(value, Link) and isinstance(value.left, str)):
        return False
    usual = re.match(r"(?:Edge|Vertex|Graph|Image|Plot|Directed|Annotation)[A-Z]\w+$", value.left)
    return value.mark == "=" or (value.mark == "directed" and usual is not None)


def _is_vertices_and_edges(parts: list[Any]) -> bool:
    if len(parts) != 2 or not all(type(part) is list for part in parts):
        return False
    return all(isinstance(x, str) for x in parts[0]) and all(isinstance(x, list) for x in parts[1])


def _square(items: Any, listing: Listing, *, stated: bool = False) -> Square | None:
    """The matrix that nested lists are, unless they are edges or adjacency lists."""
    n = len(items) if isinstance(items, list) else 0
    if n < 2 or not all(isinstance(row, list) and len(row) == n for row in items):
        return None
    if not all(isinstance(cell, str) and is_number(cell) for row in items for cell in row):
        return None
    square = Square([], None, [Row(listing.line or 1, row) for row in items])
    if stated or (n > 3 and (square.hollow or square.symmetric)):
        return square
    if n > 3:
        raise listing.error("this square is neither symmetric nor 0 on its diagonal")
    bits = {cell for row in items for cell in row} <= {"0", "1"}
    if not isinstance(items[0], Parenthesised) and (square.hollow or (bits and n == 3)):
        cause = f"this could be a {n} by {n} matrix or {n} edges; write edges in round brackets"
        raise listing.error(f"{cause}, and a matrix as a table")
    return None


def _read_list(items: list[Any], listing: Listing) -> None:
    if all(isinstance(row, list) and all(isinstance(x, str) for x in row) for row in items):
        wide = len(items) > 3 and max(map(len, items)) > 2
        if wide and (headed := with_heads([Row(0, row) for row in items])):
            listing.origin.warn("lists", None, "read the k-th list as the neighbours of vertex k")
            _read_lists(headed, listing)
            return
        if all(len(row) == 3 for row in items) and end_in_keys(items):
            listing.origin.warn("keys", None, "took each edge's third entry for a multigraph's key")
            items = [row[:2] for row in items]
    if all(map(_is_pair_with_weight, items)) and len({str(x[0]) for x in items}) == len(items) > 2:
        items = [[*pair, weight] for pair, weight in items]
    for item in items:
        listing.edge(*_edge(item, listing))


def _is_pair_with_weight(item: Any) -> bool:
    match item:
        case [[_, _], str(weight)]:
            return isinstance(item, list) and is_number(weight)
    return False


def _edge(item: Any, listing: Listing) -> tuple[Any, Any, Any]:
    """The ends of an edge, and its weight or attributes."""
    if isinstance(item, Link) and item.mark in ("directed", "undirected"):
        listing.graph.directed |= item.mark == "directed"
        return item.left, item.right, None
    if isinstance(item, Link) and item.mark == ":":
        return *_edge(item.left, listing)[:2], item.right
    if isinstance(item, dict):
        return listing.record(item)
    if isinstance(item, Call) and EDGE_CALL.fullmatch(item.name):
        listing.graph.directed |= item.name in ("DirectedEdge", "Rule")
        named = {x.left: x.right for x in item.arguments if _is_option(x)}
        parts = [x for x in item.arguments if not _is_option(x)]
        if item.name.endswith("irectedEdge") and len(parts) == 3:
            named["tag"] = parts.pop()
        item = parts + [named] * bool(named)
    if isinstance(item, list) and len(item) == 4 and isinstance(item[3], dict):
        item = [*item[:2], item[3]]  # A multigraph's edge with its key.
    if not isinstance(item, list) or len(item) not in (2, 3):
        what = f"a call to {quoted(item.name)}" if isinstance(item, Call) else quoted(item)
        what = f"a list of {len(item):,}" if isinstance(item, list) else what
        raise listing.error(f"expected an edge such as (1, 2), (1, 2, 0.5) or 1 <-> 2, not {what}")
    return item[0], item[1], item[2] if item[2:] else None


def _read_dictionary(table: dict[str, Any], listing: Listing) -> None:
    values = list(table.values())
    if not all(isinstance(value, list | dict) for value in values):
        _read_weights_by_edge(table, listing)
    elif named_ends([*table]) and _are_columns(table):
        columns = [[*value.values()] if isinstance(value, dict) else value for value in values]
        for record in zip(*columns, strict=True):
            listing.edge(*listing.record(dict(zip(table, record, strict=True))))
    elif table.keys() - {"index"} == {"columns", "data"}:  # pandas' orient="split"
        _read_split(table["columns"], table["data"], listing)
    elif not any(isinstance(value, dict) for value in values):
        rows = [Row(listing.line or 1, [u, *map(listing.name, vs)]) for u, vs in table.items()]
        if doubt := list_fault(rows):
            raise listing.error(doubt[1])
        if could_be_edges(rows):
            raise listing.error("these could be numbered edges or adjacency lists; list the edges")
        _read_lists(rows, listing)
    elif all(_is_record(value, table) for value in values):
        for record in values:
            listing.edge(*listing.record(record))
    elif _is_rectangle(table):
        raise listing.error(_UNNAMED_ENDS)
    else:
        listing.graph.lists = True
        is_matrix = all(isinstance(v, dict) and v.keys() == table.keys() for v in values)
        for u, neighbours in table.items():
            listing.graph.mention(u, None)
            for v in neighbours:
                data = neighbours[v] if isinstance(neighbours, dict) else None
                if not (is_matrix and isinstance(data, str) and is_number(data) and is_zero(data)):
                    listing.edge(u, v, data)


def _read_split(columns: Any, rows: Any, listing: Listing) -> None:
    named = all(isinstance(name, str) for name in columns) and named_ends([*columns])
    if not named or not all(isinstance(row, list) and len(row) == len(columns) for row in rows):
        raise listing.error(_UNNAMED_ENDS)
    for row in rows:
        listing.edge(*listing.record(dict(zip(columns, row, strict=True))))


def _is_record(value: Any, table: dict[str, Any]) -> bool:
    """An edge under its id, and not a vertex with neighbours that are called `u` and `v`."""
    if not isinstance(value, dict) or any(isinstance(x, dict) for x in value.values()):
        return False
    return named_ends([*value]) is not None and table.keys().isdisjoint(value)


def _is_rectangle(table: dict[str, Any]) -> bool:
    """Plain entries under two different sets of names: a table by its rows or its columns."""
    rows = list(table.values())
    if not all(isinstance(row, dict) and row.keys() == rows[0].keys() for row in rows):
        return False
    plain = not any(isinstance(x, dict) for row in rows for x in row.values())
    return plain and len(rows) > 1 and len(rows[0]) > 1 and rows[0].keys() != table.keys()


def _are_columns(table: dict[str, Any]) -> bool:
    """Whether the values are equally long, and hold entries that are not the keys."""
    entries = [[*v.values()] if isinstance(v, dict) else v for v in table.values()]
    if len({*map(len, entries)}) > 1 or len({type(value) for value in table.values()}) > 1:
        return False
    cells = [x for column in entries for x in column]
    keys = any(isinstance(x, str) and x in table and not is_number(x) for x in cells)
    return not keys and not any(isinstance(x, dict) for x in cells)


def _read_weights_by_edge(table: dict[str, Any], listing: Listing) -> None:
    for key, weight in table.items():
        if not (ends := re.fullmatch(r"\(([^(),]+|\([^()]*\)), ([^(),]+|\([^()]*\))\)", key)):
            cause = f"this dictionary is no graph: {quoted(key)} is neither an edge nor a vertex"
            raise listing.error(f"{cause} with its neighbours, and there is no 'edges' or 'links'")
        listing.edge(ends[1], ends[2], weight)


def _read_lists(rows: list[Row], listing: Listing) -> None:
    listing.graph.lists = True
    for _, cells in rows:
        listing.graph.mention(cells[0], None)
    for _, (head, *neighbours) in rows:
        for name in neighbours:
            listing.edge(head, name, None)
