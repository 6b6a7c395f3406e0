"""Graphs as lists of edges, NumPy or SciPy matrices and pandas tables.

Each library is told by what its objects offer, so none is imported here.
"""

from collections.abc import Hashable, Iterable, Mapping, Sequence, Set
from itertools import islice
from numbers import Integral, Number
from typing import Any

from bounds.formats.read.attributes import WEIGHT, Attributes, listing
from bounds.formats.read.bare.adjacency import with_heads
from bounds.formats.read.bare.cells import MAX_CELLS, Row
from bounds.formats.read.bare.header import named_ends, paired_ends, weight_column
from bounds.formats.read.builder import Builder, NamedGraph, check_size, end_in_keys
from bounds.formats.read.objects import UNWEIGHTED, Triple, collected, exact_weight
from bounds.formats.read.origin import Origin
from bounds.model.errors import InputError, quoted
from bounds.model.graphs import MAX_LISTED

_AMBIGUOUS = "this could be a {n} by {n} matrix or {n} edges; "
_SAY_WHICH = "pass a list of tuples for edges, or networkx.from_numpy_array(...) for a matrix"


def from_data(data: Any, weight: str | None = WEIGHT) -> NamedGraph:
    """The graph in a list of edges, an array, a sparse matrix or a DataFrame.

    >>> from_data([("a", "b", 0.5), ("b", "c", 2)]).graph.weights
    (Fraction(1, 2), Fraction(2, 1))
    """

    def origin(name: str) -> Origin:
        return Origin(name, Attributes(weight, exact=True))

    if hasattr(data, "tocoo"):
        return _sparse(data, origin("sparse matrix"))
    if hasattr(data, "columns") and hasattr(data, "iloc"):
        return _frame(data, origin("DataFrame"))
    if hasattr(data, "ndim") and hasattr(data, "nonzero"):
        return _array(data, origin("array"))
    if hasattr(data, "tolist") and hasattr(data, "rows"):  # A matrix of SymPy or mpmath.
        return _nested_matrix(data.tolist(), origin("matrix"))
    if isinstance(data, Iterable) and not isinstance(data, str | bytes | dict):
        return _listed(list(islice(data, 2 * MAX_LISTED + 1)), origin("edge list"))
    raise InputError(
        "a graph must be text, a path, a NetworkX graph, a list of edges, an adjacency matrix or "
        f"a DataFrame of edges, not {quoted(data)}"
    )


def _listed(items: list[Any], origin: Origin) -> NamedGraph:
    check_size(origin, None, 0, len(items) // 2 + len(items) % 2)
    for at, item in enumerate(items):
        is_row = isinstance(item, Sequence | Set) or getattr(item, "ndim", None) == 1
        if not is_row or isinstance(item, str | bytes):
            raise _no_edge(origin, at)
    rows, n = [list(item) for item in items], len(items)
    as_edges = all(isinstance(item, tuple | Set) for item in items)
    if n > 1 and all(len(row) == n and all(map(_is_scalar, row)) for row in rows):
        if n > 3:
            return _nested_matrix(rows, origin)
        hollow = not any(rows[i][i] for i in range(n))
        if not as_edges and (hollow or all(x in (0, 1) for row in rows for x in row)):
            raise origin.error(None, _AMBIGUOUS.format(n=n) + _SAY_WHICH)
    if not as_edges:
        _refuse_other_tables(rows, origin)
    pairs = [row[0] for row in rows if len(row) == 2 and _is_scalar(row[1])]
    if n > 2 and len({p for p in pairs if type(p) is tuple and _are_hashable([p])}) == n:
        raise origin.error(None, "these look like ((u, v), weight); write (u, v, weight)")
    keyed = all(len(row) == 3 and type(row[2]) is int and _are_hashable(row) for row in rows)
    if keyed and end_in_keys(rows):
        cause = "the third entries could be weights or a multigraph's keys"
        raise origin.error(None, f"{cause}; pass the multigraph, or (u, v, {{'weight': 0}})")
    return _from_triples([_triple(item, at, origin) for at, item in enumerate(items)], origin)


def _is_scalar(value: object) -> bool:
    return isinstance(value, Number) or getattr(value, "shape", None) == ()


def _refuse_other_tables(rows: list[list[Any]], origin: Origin) -> None:
    """A narrow biadjacency matrix, or a cubic graph's adjacency lists, is shaped like edges."""
    if len(rows) < 3 or not all(_is_scalar(x) for row in rows for x in row):
        return
    if all(x in (0, 1) for row in rows for x in row):
        raise origin.error(None, "this looks like a matrix of 0 and 1, but it is not square")
    if max(map(len, rows)) > 2 and with_heads([Row(0, [*map(str, row)]) for row in rows], (0,)):
        cause = "these look like the neighbours of vertices 0, 1, 2, ..., not edges"
        raise origin.error(None, f"{cause}; pass networkx.Graph(dict(enumerate(...)))")


def _are_hashable(ends: list[Any]) -> bool:
    try:
        hash(tuple(ends))
    except TypeError:
        return False
    return True


def _triple(item: Any, at: int, origin: Origin) -> Triple:
    row = list(item)
    if len(row) == 4 and isinstance(row[3], Mapping):  # A multigraph's edge with its key.
        del row[2]
    if len(row) not in ((2,) if isinstance(item, Set) else (2, 3)) or not _are_hashable(row[:2]):
        raise _no_edge(origin, at)
    return row[0], row[1], row[2] if row[2:] else UNWEIGHTED


def _no_edge(origin: Origin, at: int) -> InputError:
    return origin.error(None, f"item {at} is no edge such as (u, v) or (u, v, weight)")


def _from_triples(triples: list[Triple], origin: Origin) -> NamedGraph:
    if len({value is UNWEIGHTED for *_, value in triples}) > 1:
        raise origin.error(None, "a weight is missing; give every edge a weight, or none")
    labels: list[Any] = list(dict.fromkeys(end for u, v, _ in triples for end in (u, v)))
    if any(label is None or (isinstance(label, Number) and label != label) for label in labels):
        raise origin.error(None, "an edge has None or NaN for a vertex")
    if all(isinstance(label, Integral) for label in labels):
        labels = sorted(map(int, labels))
    index = {label: at for at, label in enumerate(labels)}
    return collected(triples, index, origin).finish(labels)


def _array(array: Any, origin: Origin) -> NamedGraph:
    if array.ndim != 2:
        raise origin.error(None, f"a graph needs an array of 2 dimensions, not {array.ndim}")
    if hasattr(array, "mask"):
        raise origin.error(None, "fill the masked entries first")
    array = getattr(array, "A", array)  # A numpy.matrix has no rows of one dimension.
    n, width = array.shape
    if n == width and n in (2, 3):
        raise origin.error(None, _AMBIGUOUS.format(n=n) + _SAY_WHICH)
    if n == width:
        return _dense(array, range(n), origin)
    if width not in (2, 3):
        cause = f"an array of {n:,} by {width:,} is neither square nor rows of 2 or 3 for edges"
        raise origin.error(None, cause)
    check_size(origin, None, 0, n // 2)
    rows = array.tolist()
    _refuse_other_tables(rows, origin)
    ends = [row[:2] for row in rows]
    if array.dtype.kind == "f":
        if not all(float(end).is_integer() for pair in ends for end in pair):
            raise origin.error(None, "the first two columns must hold whole numbers, for vertices")
        ends = [[*map(int, pair)] for pair in ends]
    weights = array[:, 2] if width == 3 else [UNWEIGHTED] * n
    edges = ((*pair, weight) for pair, weight in zip(ends, weights, strict=True))
    return _from_triples([_triple(edge, at, origin) for at, edge in enumerate(edges)], origin)


def _dense(array: Any, labels: Sequence[Hashable], origin: Origin) -> NamedGraph:
    if array.size > MAX_CELLS:
        raise origin.error(None, f"past the limit of {MAX_CELLS:,} cells; use a sparse matrix")
    rows, columns = (array != 0).nonzero()
    check_size(origin, None, len(labels), len(rows) // 2)
    entries = zip(rows.tolist(), columns.tolist(), array[rows, columns], strict=True)
    return _matrix(entries, labels, origin, framed=not isinstance(labels, range))


def _nested_matrix(rows: list[list[Any]], origin: Origin) -> NamedGraph:
    if any(len(row) != len(rows) for row in rows):
        raise origin.error(None, "an adjacency matrix is square")
    entries = ((u, v, x) for u, row in enumerate(rows) for v, x in enumerate(row))
    return _matrix(entries, range(len(rows)), origin)


def _sparse(matrix: Any, origin: Origin) -> NamedGraph:
    if len(matrix.shape) != 2 or matrix.shape[0] != matrix.shape[1]:
        shape = " by ".join(f"{size:,}" for size in matrix.shape)
        raise origin.error(None, f"an adjacency matrix is square, but this is {shape}")
    check_size(origin, None, matrix.shape[0], matrix.nnz // 2)
    listed = matrix.tocoo(copy=True)
    listed.sum_duplicates()  # As SciPy defines the entry.
    entries = zip(listed.row.tolist(), listed.col.tolist(), listed.data, strict=True)
    return _matrix(entries, range(matrix.shape[0]), origin)


def _matrix(
    entries: Iterable[tuple[int, int, Any]],
    labels: Sequence[Hashable],
    origin: Origin,
    *,
    framed: bool = False,
) -> NamedGraph:
    builder, arcs = Builder(origin), {}
    for u, v, value in entries:
        try:
            if weight := exact_weight(value, builder):
                arcs[u, v] = weight
        except InputError as error:
            raise InputError(f"{error}, in row {u} and column {v}") from None
    triangular = len({u < v for u, v in arcs if u != v}) < 2
    symmetric = all(arcs.get((v, u)) == weight for (u, v), weight in arcs.items())
    if any(u == v for u, v in arcs) and not (framed or triangular or symmetric):
        cause = "this square is neither symmetric nor 0 on its diagonal, so it may be no adjacency"
        raise origin.error(None, f"{cause} matrix; if it is one, clear its diagonal")
    for (u, v), weight in arcs.items():
        builder.add(u, v, weight, None)
    return builder.finish(labels, matrix=True)


def _frame(frame: Any, origin: Origin) -> NamedGraph:
    columns, n = list(frame.columns), len(frame)
    names = [str(column) for column in columns]
    ends = named_ends(names) or paired_ends(names)
    if len(set(columns)) == len(columns) == n > 1 and set(frame.index) == set(columns):
        if n <= 3 and sorted(names) == [*map(str, range(n))]:
            raise origin.error(None, _AMBIGUOUS.format(n=n) + "name the ends 'source' and 'target'")
        return _dense(frame[list(frame.index)].to_numpy(), list(frame.index), origin)
    if names in (["0", "1"], ["0", "1", "2"]):
        _refuse_other_tables(frame.to_numpy().tolist(), origin)
        ends, names = (0, 1), ["source", "target", WEIGHT][: len(names)]
    if ends is None:
        cause = f"the columns {listing(names)} do not say which are the ends of an edge; name those"
        advice = "'source' and 'target', or give a matrix the same names for its rows and columns"
        raise origin.error(None, f"{cause} {advice}")
    check_size(origin, None, 0, n // 2)
    if frame.iloc[:, list(ends)].isna().to_numpy().any():
        raise origin.error(None, "an edge has None or NaN for a vertex")
    sample = [Row(0, [*map(str, row)]) for row in frame.head(100).itertuples(index=False)]
    at = weight_column(names, None, ends, sample, origin)
    weights = [UNWEIGHTED] * n if at is None else frame.iloc[:, at].to_numpy()
    rows = zip(*(frame.iloc[:, end].tolist() for end in ends), weights, strict=True)
    return _from_triples([_triple(row, k, origin) for k, row in enumerate(rows)], origin)
