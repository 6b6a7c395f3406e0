"""Square adjacency matrices, with or without the names of the vertices along the sides."""

import re
from contextlib import suppress
from itertools import pairwise
from math import isclose, isqrt
from typing import NamedTuple

from bounds.formats.read.bare import cells as table
from bounds.formats.read.bare.cells import MAX_TITLES, Doubt, Row, Weights, is_number, is_zero
from bounds.formats.read.bare.header import named_ends, says_weight
from bounds.formats.read.bare.text import Fit, Text
from bounds.formats.read.builder import Builder, NamedGraph, as_labels
from bounds.formats.read.origin import Origin
from bounds.model.errors import quoted

_LIST = "list the edges of a biadjacency or incidence matrix"


class Square(NamedTuple):
    titles: list[Row]
    names: list[str] | None
    rows: list[Row]  # Entries only.
    framed: bool = False  # The names stand along both sides.

    @property
    def hollow(self) -> bool:
        return all(is_zero(row.cells[at]) for at, row in enumerate(self.rows))

    @property
    def symmetric(self) -> bool:
        entries = [["0" if is_zero(cell) else cell for cell in row.cells] for row in self.rows]
        return entries == [list(column) for column in zip(*entries, strict=True)]


def read_matrix(text: Text) -> list[NamedGraph]:
    rows, origin = text.rows, text.origin
    if (square := _find_square(rows)) and ((fit := _fit(square, text)) or text.stated):
        text.claim(fit)
        if len(rows[-1].cells) == len(square.rows) <= 3 and not text.stated:
            origin.warn("square", None, "read as a matrix; for edges, give --input-format edgelist")
        return [matrix_graph(square, origin)]
    if squares := _stacked(rows):
        text.claim(Fit.CONFIRMED)
        return [matrix_graph(square, origin, square.rows[0].line) for square in squares]
    headed = any(named_ends(cells) for _, cells in rows[:MAX_TITLES])
    if not headed and (doubt := _odd_frame(rows) or _odd_shape(rows)):
        text.claim(Fit.PLAIN)
        raise origin.error(*doubt)
    line, cells = next((row for row in rows if len(row.cells) != len(rows)), rows[0])
    cause = f"an adjacency matrix is square, but this row has {len(cells):,} entries"
    raise origin.error(line, f"{cause} and there are {len(rows):,} rows")


def _fit(square: Square, text: Text) -> Fit:
    n, hollow, symmetric = len(square.rows), square.hollow, square.symmetric
    if square.framed:  # But so pandas writes three edges with their index.
        like_edges = square.names == ["0", "1", "2"] and not (hollow or symmetric)
        return Fit.PLAIN if like_edges else Fit.CONFIRMED
    if any(named_ends(cells) for _, cells in text.rows[:-n]):
        return Fit.NONE
    if text.says("biadjacency|incidence") and not text.stated:
        text.claim(Fit.PLAIN)
        raise text.origin.error(None, f"a comment says that this is no adjacency matrix; {_LIST}")
    entries = {cell for row in square.rows for cell in row.cells}
    narrow = len(text.rows[-1].cells) == n <= 3  # So the rows could be edges.
    if narrow and (n == 1 or not all(map(is_number, entries))):
        return Fit.NONE
    if (hollow and symmetric) or (n > 2 and text.says(r"\badjacency matrix")):
        return Fit.CONFIRMED if len(square.titles) < 3 else Fit.PLAIN
    if narrow:
        return Fit.PLAIN if n == 3 and (hollow or entries <= {"0", "1"}) else Fit.NONE
    cells = ((u, v, x) for u, row in enumerate(square.rows) for v, x in enumerate(row.cells))
    triangular = len({u < v for u, v, cell in cells if u != v and not is_zero(cell)}) < 2
    return Fit.PLAIN if hollow or symmetric or triangular else Fit.POSSIBLE


def _odd_frame(rows: list[Row]) -> Doubt:
    """Named rows of numbers under named columns, which make no square."""
    width = len(rows[-1].cells)
    at = next((at for at, row in enumerate(rows) if len(row.cells) >= width - 1), 0)
    (line, top), body = rows[at], rows[at + 1 : table.SAMPLE]
    names, columns = [cells[0] for _, cells in body], top[1 - width :]
    entries = {cell for _, cells in body for cell in cells[1:]} - {"", "-"}
    if width < 3 or not 1 < len(set(names)) == len(names) or not all(map(is_number, entries)):
        return None
    named, worded = not any(map(is_number, names)), not any(map(is_number, columns))
    cornered = not top[0] or len(top) < width
    bits = entries <= {"0", "1"} and len(body) > 2
    # With few columns, the first may be an index or an end, and the others an edge.
    wide = width + named + bits > 4 or (cornered and (named or bits))
    stray = next((x for x in names + columns if (x in names) != (x in columns)), None)
    if stray and wide and (cornered or worded) and not (top[0] and says_weight(top[-1])):
        cause = f"the row and column names of this matrix disagree, as on {quoted(stray)}"
        return line, f"{cause}; delete any totals, and {_LIST}"
    return None


def _odd_shape(rows: list[Row]) -> Doubt:
    body = rows[len(rows) > 3 : MAX_TITLES]  # The first row may be a title.
    first = [cells[0] if len(cells) == 1 else [*filter(None, cells)] for _, cells in body]
    steps = {len(below) - len(above) for above, below in pairwise(first)}
    if len(first) > 2 and steps in ({1}, {-1}) and all(all(map(is_number, r[1:])) for r in first):
        return body[0].line, "this looks like a triangle of a matrix; fill it up to a square with 0"
    bits = len(rows) > 2 and all(set(cells) <= {"0", "1"} for _, cells in rows)
    if bits and any(cells[3:] or cells[:1] == cells[1:2] for _, cells in rows):
        return rows[0].line, f"this looks like a matrix of 0 and 1, but it is not square; {_LIST}"
    return None


def _has_totals(square: Square) -> bool:
    """Totals along both sides leave a square, but its corner is their sum where 0 belongs."""
    *above, last = (row.cells for row in square.rows)
    if len(above) < 2 or is_zero(last[-1]):
        return False
    if square.names and re.fullmatch(table.TOTAL, square.names[-1], re.IGNORECASE):
        return True
    with suppress(ValueError):  # Totals are often rounded. The floats only ever refuse a file.
        numbers = ([float(x.replace(",", ".") or 0) for x in row] for row in (*above, last))
        columns = zip(*numbers, strict=True)
        return len(above) > 2 and all(isclose(sum(c[:-1]), c[-1], rel_tol=1e-3) for c in columns)
    return False


def _stacked(rows: list[Row]) -> list[Square] | None:
    """House of Graphs writes one matrix after another, with a blank line between them."""
    starts = [at for at, (a, b) in enumerate(pairwise(rows), 1) if b.line > a.line + 1]
    squares = []
    for start, end in pairwise([0, *starts, len(rows)]):
        square = _find_square(rows[start:end]) if starts else None
        if not (square and square.hollow and square.symmetric):
            return None
        squares.append(square)
    return squares if any(len(square.rows) > 3 for square in squares) else None


def _find_square(rows: list[Row]) -> Square | None:
    """The matrix that ends the table, if there is one."""
    if len(rows) > isqrt(table.MAX_CELLS) + MAX_TITLES:
        return None
    for skip in range(min(MAX_TITLES, len(rows))):
        titles, rest = rows[:skip], rows[skip:]
        if square := _framed(titles, rest) or _bare(titles, rest):
            return square
        numbers = [*map(is_number, rest[0].cells)]
        if len(numbers) > 1 and (all if len(numbers) != len(rows[-1].cells) else any)(numbers):
            break  # A row of numbers is no title, nor is a row like the last.
    return None


def _framed(titles: list[Row], rows: list[Row]) -> Square | None:
    """A matrix with the same names along the top and down the side."""
    header, n = rows[0].cells, len(rows) - 1
    if n < 2 or len(header) not in (n, n + 1):
        return None
    names = [row.cells[0] for row in rows[1:]]
    column = {name: at for at, name in enumerate(header[-n:], 1)}
    if len(column) < n or column.keys() != set(names) or any(len(r.cells) > n + 1 for r in rows):
        return None
    if header[-n:] != names and len(header) <= 3 and header[0]:
        return None  # An edge list may name the same vertices by chance.
    if len(header) > n and is_number(header[0]) and all(map(is_number, names)):
        return None  # That is a symmetric matrix without names.
    if len(header) == 2 and all(len(row.cells) == 2 for row in rows):
        return None  # That is a triangle as an edge list.
    padded = (Row(line, cells + [""] * (n + 1 - len(cells))) for line, cells in rows[1:])
    entries = [Row(line, [cells[column[name]] for name in names]) for line, cells in padded]
    if not any(is_number(cell) for row in entries for cell in row.cells):
        return None  # That is an adjacency list.
    return Square(titles, names, entries, framed=True)


def _bare(titles: list[Row], rows: list[Row]) -> Square | None:
    """A matrix with names along one side at most."""
    n = len(rows)
    if n > 1 and all(len(c) == 1 and len(c[0]) == n and not c[0].strip("01") for _, c in rows):
        return Square(titles, None, [Row(line, list(cells[0])) for line, cells in rows])
    first, last = rows[0].cells, rows[-1].cells
    if not any(map(is_number, first)) or (n > 3 and 2 * sum(map(is_number, last)) <= len(last)):
        return None
    if n > 1 and not first[0] and rows[1].cells[1:2] not in ([""], []):
        return None  # A blank corner belongs to a frame, unless the diagonal is blank.
    counting = n > 4 and first in ([*map(str, range(k, k + n - 1))] for k in (0, 1))
    if counting and all(len(cells) == n - 1 for _, cells in rows):  # As pandas heads its columns.
        return Square(titles, first, rows[1:])
    if all(len(cells) == n for _, cells in rows) and any(is_number(c[0]) for _, c in rows):
        if titles and len(header := titles[-1].cells) == n == len(set(header)):
            return Square(titles[:-1], header, rows)
        return Square(titles, None, rows)
    if n > 2 and all(len(cells) == n + 1 and not is_number(cells[0]) for _, cells in rows):
        names = [cells[0] for _, cells in rows]
        if len(set(names)) == n and all(is_number(cells[1]) for _, cells in rows):
            square = Square(titles, names, [Row(line, cells[1:]) for line, cells in rows])
            header = titles[-1].cells if titles else []
            # The names on top may differ from those at the side in case, or by abbreviation.
            pairs = zip(map(str.casefold, header[-n:]), map(str.casefold, names), strict=False)
            like = all(a.startswith(b.rstrip(".")) or b.startswith(a.rstrip(".")) for a, b in pairs)
            if len(header) not in (n, n + 1) or (like and square.hollow and square.symmetric):
                return square
    return None


def matrix_graph(square: Square, origin: Origin, place: int | None = None) -> NamedGraph:
    if _has_totals(square):
        raise origin.error(square.rows[-1].line, "the last row and column look like totals")
    for line, cells in square.titles:
        origin.warn("title", line, f"skipped {quoted(' '.join(cells))} as a title")
    builder = Builder(origin)
    weights = Weights(builder, (cell for row in square.rows for cell in row.cells))
    for u, (line, cells) in enumerate(square.rows):
        for v, cell in enumerate(cells):
            if cell == "0" or (u == v and cell in ("", "-")):
                continue
            if not cell:
                raise origin.error(line, f"entry {v + 1} is missing; write 0 for no edge")
            if weight := weights.read(cell, line):
                builder.add(u, v, weight, line)
    labels = as_labels(square.names) if square.names else range(len(square.rows))
    return builder.finish(labels, line=place, matrix=True)
