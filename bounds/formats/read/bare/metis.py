"""METIS and Chaco: a row `n m`, then the neighbours of each vertex in turn."""

import re
from collections import Counter

from bounds.formats.read.bare.adjacency import with_blank_rows
from bounds.formats.read.bare.cells import Row
from bounds.formats.read.bare.text import Fit, Text
from bounds.formats.read.builder import Builder, NamedGraph, check_size, is_count
from bounds.model.errors import quoted

# The code's digits say whether there are vertex sizes, vertex weights and edge weights.
_HEADER = re.compile(r"(\d{1,9})(?: (\d{1,9})(?: ([01]{1,3})(?: (\d{1,4}))?)?)?", re.ASCII)
_TELLING_ARCS = 6  # Fewer could mirror each other by chance.


def read_metis(text: Text) -> list[NamedGraph]:
    origin, (start, first), rows = text.origin, text.rows[0], text.rows[1:]
    if not (header := _HEADER.fullmatch(" ".join(first))):
        raise origin.error(start, "expected the numbers of vertices and edges, such as '10 15'")
    n, m = int(header[1]), int(header[2] or 0)
    if len(rows) < n:
        rows = with_blank_rows(text, start)
    if extra := next((row for row in rows[n:] if row.cells), None):
        raise origin.error(extra.line, f"more rows than the {n:,} vertices that are declared")
    sizes, vertex_weights, edge_weights = map(int, (header[3] or "").zfill(3))
    skipped = sizes + vertex_weights * int(header[4] or 1)
    entries = [_entries(row, skipped, bool(edge_weights), text) for row in rows[:n]]
    base = int(all(v != "0" for entry in entries for v, _ in entry))
    places = {str(at + base): at for at in range(len(entries))}
    arcs = Counter((u, *end) for u, entry in zip(places, entries, strict=True) for end in entry)
    lone = [(u, v, w) for (u, v, w), count in arcs.items() if arcs[v, u, w] != count or u == v]
    counts_agree = arcs.total() == 2 * m
    complete = len(rows) >= n and (counts_agree or n > 3)
    if arcs and not lone and (complete or len(arcs) >= 2 * _TELLING_ARCS):
        text.claim(Fit.CONFIRMED)
    else:  # A damaged file still mirrors too many arcs for an edge list.
        in_range = all(u != v and is_count(v) and int(v) <= n for u, v, _ in lone)
        mirrored = len(arcs) - len(lone) >= max(_TELLING_ARCS, len(lone) / 2)
        text.claim(Fit.PLAIN if m >= n and in_range and mirrored else Fit.NONE)
    for u, v, weight in lone:
        back = "" if weight is None else f" with weight {quoted(weight)}"
        cause = f"in METIS, vertex {u} lists {quoted(v)}{back}, but no other row lists it back"
        raise origin.error(rows[places[u]].line, f"{cause}; is the file cut short?")
    if header[2] and not counts_agree:
        change = f"{m:,} edges are declared but {arcs.total() // 2:,} are listed"
        origin.warn("count", start, change)
    check_size(origin, start, n)
    builder = Builder(origin)
    for u, v, weight in arcs.elements():
        line = rows[places[u]].line
        builder.add(places[u], places[v], builder.weight(weight, line) if weight else None, line)
    return [builder.finish(range(base, n + base), lists=True)]


def _entries(row: Row, skipped: int, weighted: bool, text: Text) -> list[tuple[str, str | None]]:
    """Each neighbour, with the weight of the edge to it."""
    cells = row.cells[skipped:]
    if not weighted:
        return [(name, None) for name in cells]
    if len(cells) % 2:
        raise text.origin.error(row.line, "the weight is missing; each neighbour needs one")
    return list(zip(cells[::2], cells[1::2], strict=True))
