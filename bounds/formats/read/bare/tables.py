"""Tables of edges in which a row or a column means something else than in an edge list."""

import re

from bounds.formats.read.bare.cells import SAMPLE, Row, is_number
from bounds.formats.read.bare.columns import Columns, by_place, under_header, under_titles
from bounds.formats.read.bare.edgelist import edge_list_graph
from bounds.formats.read.bare.header import counts_rows, is_edge_table
from bounds.formats.read.bare.text import Fit, Text
from bounds.formats.read.builder import NamedGraph, check_size, is_count

_KONECT = re.compile(
    r"(?m)^\s*% *(sym|asym|bip)(?:\s+(\w*weighted|\w*signed|positive|dynamic)\b.*)?\s*\n"
    r"(?:%\s*(\d{1,9})[ \t]+(\d{1,9})(?:[ \t]+(\d{1,9}))?\s*\n)?"
)
_TWO_MODE = r"(?:two|2).?mode|\bbip(?:artite)?\b|user.*(?:item|movie|product)"
_CYTOSCAPE_TYPES = {"pp", "pd", "pr", "rc", "cr", "gl", "pm", "mp"}


def read_konect(text: Text) -> list[NamedGraph]:
    """`% sym positive`, perhaps `% edges rows columns`, then rows `u v weight time`."""
    origin = text.origin
    declared = _KONECT.search("".join(line + "\n" for _, line in text.comments))
    text.claim(Fit.CONFIRMED if declared else Fit.NONE)
    shape, kind, m, *sizes = declared.groups("") if declared else ("sym", "", "", "")
    if kind == "dynamic":
        raise origin.error(None, "this KONECT network changes with time; export one moment")
    # Where the third column counts repeated edges, a row without it stands for one.
    counts = kind == "positive" and any(cells[2:] for _, cells in text.rows)
    width = 2 if kind == "unweighted" else 3
    rows = [Row(line, (cells + ["1"] * counts)[:width]) for line, cells in text.rows]
    if len(rows) < int(m or 0) != 2 * len(rows) and not counts:
        raise origin.cut_short(text.rows[0].line - 1, int(m), len(rows))
    if shape == "bip":
        return [_two_mode_graph(by_place(rows), rows, text, sizes)]
    if shape == "sym" and kind.startswith(("multi", "positive")):  # Then `2 1` repeats `1 2`.
        rows = [Row(line, sorted(cells[:2]) + cells[2:]) for line, cells in rows]
    return [_numbered_graph(int(sizes[0] or 0), rows, text)]


def read_counted(text: Text) -> list[NamedGraph]:
    """Edges under `n m`, or under `n n m` as in MatrixMarket without its banner."""
    _, ((line, first), *rows) = under_titles(text.rows, text.origin)
    counts = [int(cell) for cell in first if is_count(cell)]
    if not 2 <= len(counts) == len(first) <= 3 or {len(rows), len(rows) / 2}.isdisjoint(counts):
        raise text.origin.expected(line, "the numbers of vertices and edges", " ".join(first))
    arcs = {tuple(cells[:2]) for _, cells in rows}
    names = {name for arc in arcs for name in arc}
    numbers = [int(name) for name in names if is_count(name)]
    n, m, *third = counts
    if square := third == [len(rows)] and n == m:
        m = len(rows)
    elif len(rows) == n > m and first[0] not in names:
        n, m = m, n
    counted = m == len(rows) or (2 * m == len(rows) and arcs == {arc[::-1] for arc in arcs})
    flagged = square or not third or (third[0] < 2 and m > n)  # As for "directed".
    ordered = max([len(names), *numbers]) <= n <= 2 * len(names) and len(numbers) in (0, len(names))
    sure = square and all(len(set(arc)) == 2 for arc in arcs)
    fit = Fit.CONFIRMED if sure else Fit.PLAIN
    text.claim(fit if counted and flagged and ordered else Fit.NONE)
    return [_numbered_graph(n, rows, text)]


def _numbered_graph(n: int, rows: list[Row], text: Text) -> NamedGraph:
    """The graph with all its n vertices, also those that have no edge."""
    names = {name for _, cells in rows for name in cells[:2]}
    check_size(text.origin, None, n)
    numbers = [str(k + ("0" not in names)) for k in range(n)]
    vertices = numbers if names.issubset(numbers) else []
    return edge_list_graph(by_place(rows), rows, text.origin, vertices)


def read_two_mode(text: Text) -> list[NamedGraph]:
    """Edges from one numbered set to another, perhaps under `rows columns edges`."""
    top = text.rows[0].cells
    sizes = top[:2] if top[2:] == [str(len(text.rows) - 1)] and all(map(is_count, top)) else []
    if not (sizes or text.says(_TWO_MODE) or re.search(_TWO_MODE, " ".join(top).lower())):
        text.claim(Fit.NONE)
    headed = under_header(text)  # A header names the ends, and not how they are numbered.
    columns, rows = headed or under_titles(text.rows[bool(sizes) :], text.origin)
    graph = _two_mode_graph(columns, rows, text, sizes)
    arcs = {(cells[columns.source], cells[columns.target]) for _, cells in rows}
    same_start = any(all(start in side for side in zip(*arcs, strict=True)) for start in "01")
    both_ways = all(u != v and (v, u) in arcs for u, v in arcs)
    sized = not sizes or (graph.graph.n == sum(map(int, sizes)) and len(arcs) > 5)
    fit = Fit.CONFIRMED if headed else Fit.PLAIN
    text.claim(fit if same_start and sized and not both_ways else Fit.NONE)
    return [graph]


def _two_mode_graph(columns: Columns, rows: list[Row], text: Text, sizes: list[str]) -> NamedGraph:
    sides = {columns.source: "L", columns.target: "R"}
    orders = dict(zip("LR", map(int, filter(None, sizes)), strict=False))
    check_size(text.origin, None, sum(orders.values()))
    vertices = (f"{side}{k + 1}" for side, n in orders.items() for k in range(n))
    rows = [Row(at, [x and sides.get(k, "") + x for k, x in enumerate(row)]) for at, row in rows]
    return edge_list_graph(columns, rows, text.origin, vertices)


def read_indexed(text: Text) -> list[NamedGraph]:
    """Rows `id u v weight`."""
    columns, rows = under_titles(text.rows, text.origin)
    text.claim(Fit.POSSIBLE if not columns.named and _open_with_ids(rows[:SAMPLE]) else Fit.NONE)
    last = rows[-1].cells
    if len(last) == 3 and (is_number(last[2]) or text.origin.attributes.wanted is None):
        text.claim(Fit.PLAIN)  # It is as much an edge list.
    return [edge_list_graph(Columns(1, 2, 3 if last[3:] else None, 4), rows, text.origin)]


def _open_with_ids(rows: list[Row]) -> bool:
    if len(rows) < 3 or {len(cells) for _, cells in rows} not in ({3}, {4}):
        return False
    ids, firsts, seconds = ({cells[at] for _, cells in rows} for at in range(3))
    whole = all(map(str.isdecimal, seconds))
    loops = any(cells[0] == cells[1] for _, cells in rows)
    if counts_rows(rows) and (rows[0].cells[3:] or not any(map(is_number, seconds))):
        return len({(cells[1], cells[2]) for _, cells in rows}) == len(rows)
    if not (whole and is_edge_table(rows)):
        return whole and loops and counts_rows(rows)
    # A tree that lists each vertex with its parent and a weight has distinct first cells too.
    is_tree = firsts <= ids | {rows[0].cells[1]} and not loops
    sparse = firsts.isdisjoint(seconds) and len(rows) < len(firsts) + len(seconds) + 3
    numbers = firsts | ids if len(ids) > 1 else firsts
    marked = all(map(str.isdecimal, numbers)) and _repeat_their_pairs(rows)
    return counts_rows(rows) or marked or (len(ids) == len(rows) and not is_tree and not sparse)


def _repeat_their_pairs(rows: list[Row]) -> bool:
    """Whether a quarter of the rows would be parallel edges, if they began with the ends."""
    return len(rows) > 3 and 4 * len({tuple(cells[:2]) for _, cells in rows}) <= 3 * len(rows)


def read_sif(text: Text) -> list[NamedGraph]:
    """Cytoscape's rows `u relation v1 v2 ...`; a vertex may stand alone."""
    rows = text.rows
    if len(rows) > 3 and {*rows[0].cells}.isdisjoint(x for _, c in rows[1:SAMPLE] for x in c):
        rows = rows[len(rows[0].cells) == 3 :]  # A header, such as `subject,predicate,object`.
    text.claim(_sif_fit([row for row in rows[:SAMPLE] if len(row.cells) > 2]))
    for line, cells in rows:
        if len(cells) == 2:
            raise text.origin.expected(line, "a vertex, a relation and a vertex", " ".join(cells))
    edges = [Row(line, [cells[0], name]) for line, cells in rows for name in cells[2:]]
    return [edge_list_graph(by_place(edges), edges, text.origin, [cells[0] for _, cells in rows])]


def _sif_fit(rows: list[Row]) -> Fit:
    sources, relations = ({cells[at] for _, cells in rows} for at in (0, 1))
    targets = {name for _, cells in rows for name in cells[2:]}
    names = sources | targets
    if not rows or any(map(is_number, relations)) or not relations.isdisjoint(names):
        return Fit.NONE
    numbers = sum(map(is_number, names))
    further = {name for _, cells in rows for name in cells[3:]}
    if further and len({len(cells) for _, cells in rows}) == 1:  # The last could be a note.
        lists = len(further) > 1 == len(relations) and rows[0].cells[4:]
        return Fit.POSSIBLE if lists else Fit.NONE
    if numbers and not all(map(str.isdecimal, names)) and (further or numbers >= len(targets)):
        return Fit.NONE  # The numbers are weights.
    if relations <= _CYTOSCAPE_TYPES:
        return Fit.PLAIN if sources.isdisjoint(targets) else Fit.CONFIRMED
    if numbers == len(names) and not further:  # An edge list would have to merge many of these.
        return Fit.PLAIN if _repeat_their_pairs(rows) else Fit.NONE
    if 2 * len(relations) <= len(rows) and not sources.isdisjoint(targets):
        return Fit.PLAIN
    return Fit.POSSIBLE if len(relations) == 1 < len(targets) else Fit.NONE
