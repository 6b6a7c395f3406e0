"""Edges whose ends are joined by punctuation: `a -- b`, `a b: 2`, `A-B 2`, `1->2, 2->3`."""

import re
from collections.abc import Callable

from bounds.formats.read.bare.cells import ARROW, GROUP, MAX_TITLES, SAMPLE, Row, is_number
from bounds.formats.read.bare.header import named_ends
from bounds.formats.read.bare.text import Fit, Text

# The first of these that occurs in a cell parts it, so a name may hold one that comes later.
_JOINERS = (ARROW, *map(re.compile, (r"\s[-–—]\s", r"[,;:|/~=&]", r"[-–—]", r"\s+")))
_ENDS_IN_NUMBER = re.compile(r"(.*[^\s:;=,|(])(?:[\s:;=,|]+([^\s:;=,|]+)|\s*\(([^()]+)\))")
_FEWEST_CROSSING_EDGES = 9

Parting = Callable[[list[str]], list[list[str]] | None]


def parted(text: Text) -> list[Row]:
    """The rows with a cell for each end. They fit if the cells as they stand hide the edges."""
    rows = text.rows
    headed = named_ends(rows[0].cells) and len(rows[-1].cells) > 1
    if headed or _ends_recur(rows[:SAMPLE]):
        text.claim(Fit.NONE)
    readings = []
    for parting, judge in ((_pairs, _fit_of_pairs), (_weighted_pair, _fit_of_weights)):
        # Titles and a header need not be parted.
        start = next((at for at, row in enumerate(rows[:MAX_TITLES]) if _opens(parting, row)), 0)
        if 2 * start <= len(rows) and (found := _part_all(parting, rows[start:])):
            words = [Row(line, " ".join(cells).split()) for line, cells in rows[:start]]
            width = len(found[0].cells)
            titles = [Row(at, x if len(x) == width > 2 else [" ".join(x)]) for at, x in words]
            readings.append((judge(rows[start:], found), titles + found))
    fit, rows = max(readings, key=lambda reading: reading[0], default=(Fit.NONE, rows))
    text.claim(fit)
    return rows


def _opens(parting: Parting, row: Row) -> bool:
    is_prose = len(row.cells) == 1 and re.fullmatch(r"[^\W\d]+ \w+", row.cells[0])
    return not is_prose and parting(row.cells) is not None


def _part_all(parting: Parting, rows: list[Row]) -> list[Row]:
    found: list[Row] = []
    for line, cells in rows:
        if not (edges := parting(cells)):
            return []
        found += (Row(line, edge) for edge in edges)
    return found


def _pair(cell: str) -> list[str] | None:
    inner = cell[1:-1].strip() if GROUP.fullmatch(cell) else cell
    for joiner in _JOINERS:
        if len(ends := [end.strip() for end in joiner.split(inner, 2)]) > 1:
            return ends if len(ends) == 2 and all(ends) else None
    return None


def _pairs(cells: list[str]) -> list[list[str]] | None:
    """`1-2`, `1->2, 2->3` or `A-B:2`: each cell is an edge."""
    edges = []
    for cell in cells:
        pair, weight = cell, []
        split = None if GROUP.fullmatch(cell) else _ENDS_IN_NUMBER.fullmatch(cell)
        if split and is_number(number := split[2] or split[3]) and _pair(split[1]):
            pair, weight = split[1], [number]
        if (ends := _pair(pair)) is None or (is_number(cell) and not is_number(cells[0])):
            return None
        edges.append(ends + weight)
    return edges


def _weighted_pair(cells: list[str]) -> list[list[str]] | None:
    """Two cells that hold two ends and a weight: `A-B` and `2`, or `A` and `B 2`."""
    if len(cells) != 2:
        return None
    if is_number(cells[1]) and (ends := _pair(cells[0].rstrip(":= "))):
        return [[*ends, cells[1]]]
    split = _ENDS_IN_NUMBER.fullmatch(cells[1])
    if split and is_number(number := split[2] or split[3]) and not re.search("[,:]", split[1]):
        return [[cells[0], split[1], number]]
    return None


def _fit_of_pairs(rows: list[Row], found: list[Row]) -> Fit:
    cells = [cell for row in rows for cell in row.cells]
    arrows = all(map(ARROW.search, cells))
    meet = _vertex_count(found) < 2 * len(found)
    if len(cells) == len(rows):
        return Fit.CONFIRMED if len(rows) == 1 or meet or arrows else Fit.NONE
    if len(set(cells)) < len(cells) or any(row.cells[0] == row.cells[1] for row in found):
        return Fit.NONE  # They are names, as in a grid or a line graph.
    if arrows or max(len(row.cells) for row in rows) > 2:
        return Fit.CONFIRMED if meet else Fit.NONE
    by_spaces = all(len(cell.split()) == 2 and "," not in cell for cell in cells)
    dense = len(found) >= max(_vertex_count(found), _FEWEST_CROSSING_EDGES)
    return Fit.PLAIN if dense and not by_spaces else Fit.NONE


def _fit_of_weights(rows: list[Row], found: list[Row]) -> Fit:
    if all(ARROW.search(row.cells[0]) for row in rows):
        return Fit.CONFIRMED
    loops = any(row.cells[0] == row.cells[1] for row in found)
    distinct = len({tuple(row.cells[:2]) for row in found}) == len(found)
    dense = distinct and _vertex_count(found) < min(len(found), _vertex_count(rows))
    if _ends_recur(rows) or not (_ends_recur(found) or dense):
        return Fit.NONE
    # `a-x 2` as it stands would be a forest; `a,x 2` could be a graph as good as the parted one.
    evident = found[0].cells[0] != rows[0].cells[0] or (_ends_recur(found) and distinct)
    return Fit.CONFIRMED if evident and not loops else Fit.PLAIN


def _ends_recur(rows: list[Row]) -> bool:
    """Whether some vertex is the first end of one edge and the second end of another."""
    edges = [cells for _, cells in rows if len(cells) > 1 and cells[0] != cells[1]]
    return not {cells[0] for cells in edges}.isdisjoint(cells[1] for cells in edges)


def _vertex_count(rows: list[Row]) -> int:
    return len({name for _, cells in rows for name in cells[:2]})
