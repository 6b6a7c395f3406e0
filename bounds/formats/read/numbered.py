"""Formats of numbered vertices, one record to a line: DIMACS, PACE and MatrixMarket."""

import re
from collections.abc import Iterator
from fractions import Fraction

from bounds.formats.read.builder import Builder, NamedGraph, check_size, vertex_number, whole_number
from bounds.formats.read.origin import Origin
from bounds.formats.read.source import lines_of

Record = tuple[int, list[str]]

_MOST_FIELDS = 6
_BANNER = re.compile(
    r"matrixmarket matrix (coordinate|array) (real|double|integer|pattern) (general|symmetric)"
)


def read_dimacs(text: str, origin: Origin) -> Iterator[NamedGraph]:
    records = _records(text, origin, comments=("c", "#", "%"))
    start, n, m = _problem(next(records, None), origin)
    builder = Builder(origin)
    directed, width = False, 0
    for line, fields in records:
        if fields[0] == "n":  # A vertex's weight or role.
            continue
        directed |= fields[0] == "a"
        edge = fields[1:] if fields[0] in ("e", "a") else fields
        if len(edge) not in (2, 3):
            raise origin.expected(line, "an edge such as 'e 1 2' or 'e 1 2 0.5'", " ".join(fields))
        width = width or len(edge)
        if len(edge) != width:
            cause = "the weight is missing" if width == 3 else "earlier edges have no weight"
            raise origin.error(line, f"{cause}; give every edge a weight, or none")
        weight = builder.weight(edge[2], line) if width == 3 else None
        u, v = (vertex_number(origin, line, end, n) - 1 for end in edge[:2])
        builder.add(u, v, weight, line)
    named = builder.finish(range(1, n + 1), directed=directed)
    if m not in (builder.listed, named.graph.m):
        if m != 2 * builder.listed:
            raise origin.cut_short(start, m, builder.listed)
        origin.warn("count", start, f"took it that the {m:,} edges are counted from both ends")
    yield named


def _problem(record: Record | None, origin: Origin) -> tuple[int, int, int]:
    """The place of the `p` line, and the numbers of vertices and edges that it declares."""
    if record is None:
        raise origin.error(None, "no line such as 'p edge 10 15' gives the size of the graph")
    line, fields = record
    sides = 2 if fields[:2] == ["p", "ocr"] else 1
    if fields[0] != "p" or len(fields) != 3 + sides or fields[1] in ("cnf", "wcnf"):
        raise origin.expected(line, "the size of a graph, such as 'p edge 10 15'", " ".join(fields))
    *orders, m = (whole_number(origin, line, field) for field in fields[2:])
    check_size(origin, line, sum(orders), m // 2)
    return line, sum(orders), m


def read_matrix_market(text: str, origin: Origin) -> Iterator[NamedGraph]:
    layout, field, symmetry = _banner(text, origin)
    records = _records(text, origin, comments=("%",))
    start, sizes = next(records, (1, []))
    if len(sizes) != (3 if layout == "coordinate" else 2):
        raise origin.expected(start, "the size of the matrix", " ".join(sizes))
    n, columns, *entries = (whole_number(origin, start, size) for size in sizes)
    if n != columns:
        raise origin.error(start, f"an adjacency matrix is square, not {n:,} by {columns:,}")
    check_size(origin, start, n, sum(entries) // 2)
    declared = entries[0] if entries else n * n if symmetry == "general" else n * (n + 1) // 2
    places = ((i, j) for j in range(n) for i in range(0 if symmetry == "general" else j, n))
    width = 2 * (layout == "coordinate") + (field != "pattern")
    builder, count = Builder(origin), 0
    for count, (line, fields) in enumerate(records, 1):
        if count > declared:
            raise origin.error(line, f"more entries than the {declared:,} that are declared")
        if len(fields) == 2 and width == 3:
            raise origin.error(line, "the weight is missing")
        if len(fields) != width:
            raise origin.expected(line, f"an entry of {width} numbers", " ".join(fields))
        ends = (vertex_number(origin, line, end, n) - 1 for end in fields[:2])
        u, v = ends if entries else next(places)
        if weight := Fraction(1) if field == "pattern" else builder.weight(fields[-1], line):
            builder.add(u, v, weight, line)
    if count < declared:
        raise origin.cut_short(start, declared, count)
    yield builder.finish(range(1, n + 1), matrix=symmetry == "general")


def _banner(text: str, origin: Origin) -> tuple[str, str, str]:
    line, banner = next(lines_of(text, origin), (1, ""))
    declared = _BANNER.fullmatch(" ".join(banner.lower().lstrip("% \t").split()))
    if not declared or declared.group(1, 2) == ("array", "pattern"):
        expected = "a MatrixMarket matrix of real, integer or pattern entries, general or symmetric"
        raise origin.expected(line, expected, " ".join(banner.split()[2:]) or banner)
    return declared[1], declared[2], declared[3]


def _records(text: str, origin: Origin, comments: tuple[str, ...]) -> Iterator[Record]:
    for number, line in lines_of(text, origin):
        fields = line.split(maxsplit=_MOST_FIELDS)
        if not fields[0].startswith(comments):
            yield number, fields
