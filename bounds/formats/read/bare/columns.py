"""Finds the columns of an edge list, under a header, under titles or by their places."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from bounds.formats.read.bare import header
from bounds.formats.read.bare.cells import MAX_TITLES, SAMPLE, Row, is_number
from bounds.formats.read.bare.text import Text
from bounds.formats.read.origin import Origin
from bounds.model.errors import quoted

_NO_NUMBER = re.compile(r"[+-]?(?:nan|inf|infinity)|n/?a|null|none|\W*|[+-]?[.\d].*", re.IGNORECASE)
_ASIDE = re.compile(r"\s#\s.*|(?<=\w) ?\([^\s,()]*+\)")  # A remark, or a unit.
_COLUMN_NAME = re.compile(r"(?!(?:by|per|of|the|with|in|on|for)$)[^\W\d]")
_SIZE = re.compile(r"(?i)graph|order|size|n|m|vertices|nodes|edges|arcs|links")


class Columns(NamedTuple):
    source: int
    target: int
    weight: int | None
    width: int
    named: bool = False  # A header says that these are the ends, so nothing is in doubt.
    weight_name: str | None = None


def by_place(body: list[Row]) -> Columns:
    return Columns(0, 1, 2, 3) if any(cells[2:] for _, cells in body) else Columns(0, 1, None, 2)


def _by_name(top: Row, ends: tuple[int, int], body: list[Row], origin: Origin) -> Columns:
    line, names = top
    weight = header.weight_column(names, line, ends, body, origin)
    return Columns(*ends, weight, len(names), True, None if weight is None else names[weight])


def under_header(text: Text, rows: list[Row] | None = None) -> tuple[Columns, list[Row]] | None:
    """The columns and the edges, if a row or else a comment names the two ends."""
    rows, origin = rows or text.rows, text.origin
    for at, (line, cells) in enumerate(rows[:MAX_TITLES]):
        top = cells if cells[1:] or len(rows[-1].cells) == 1 else cells[0].split(",")
        if any(map(is_number, top)) or header.named_ends(top) is None:
            continue
        # Files joined end to end repeat their header.
        body = [row for row in rows[at + 1 :] if row.cells != cells]
        top = header.over_an_index(top, body)
        source, target = ends = header.named_ends(top) or (0, 1)
        words = {top[source], top[target]}
        names = {cell.rstrip(":") for _, cells in body for cell in cells}
        could_be_edge = len(top) == 2 and max(map(len, words)) == 1
        below = any(len(row.cells) > 1 and names.intersection(row.cells[:2]) for row in rows[:at])
        if below or words & names or (could_be_edge and not (names and all(map(is_number, names)))):
            return None
        _skip_titles(rows[:at], body, origin)
        return _by_name(Row(line, top), ends, body, origin), body
    for line, top in commented_headers(text, len(rows[0].cells)):
        if found := header.named_ends(top) or header.paired_ends(top):
            before = [name for at, name in enumerate(top[: max(found)]) if at not in found]
            if all(header.names_id(name) or header.names_weight(name, origin) for name in before):
                return _by_name(Row(line, top), found, rows, origin), rows
    return None


def commented_headers(text: Text, width: int) -> Iterator[Row]:
    """The opening comments that have a name for each of more than two columns, last first."""
    for line, comment in reversed(text.comments[-SAMPLE:] if width > 2 else []):
        words = _ASIDE.sub("", comment.strip("#%/,; \t")).rpartition(": ")[2]
        separator = next((mark for mark in "\t,;|" if mark in words), None)
        names = [name.strip(" \"'<>[]()") for name in words.split(separator)]
        last = re.findall(r"\w+", words)[-width:]  # As in `each row is u -> v year`.
        if header.named_ends(last) == (0, 1) and not header.named_ends([last[0], *last[2:]]):
            names = names if len(names) == width else last
        if len(names) == width and all(map(_COLUMN_NAME.match, names)):
            yield Row(line, names)


def under_titles(rows: list[Row], origin: Origin) -> tuple[Columns, list[Row]]:
    most = min(MAX_TITLES, len(rows) - 1)
    start = next((at for at in range(most) if not _is_title(rows[at].cells, rows[at + 1 :])), most)
    titles, body = rows[:start], rows[start:]
    for line, cells in rows[: len(titles) + 1]:
        if len(cells) == 2 == len(body[-1].cells) and cells[1].lower() == "weight":
            raise origin.error(line, "an edge needs two columns of vertices before its weight")
    _skip_titles(titles, body, origin)
    if titles and (columns := _by_unknown_header(titles[-1], body, origin)):
        return columns, body
    return by_place(body), body


def _by_unknown_header(title: Row, body: list[Row], origin: Origin) -> Columns | None:
    """The columns under a title that is as wide as the table, and so names them."""
    line, names = title.line, header.over_an_index(title.cells, body)
    if len(names) < 3 or len(names) != max(len(cells) for _, cells in body):
        return None
    if header.is_pandas_header(names) and not origin.attributes.chosen:
        return Columns(1, 2, 3 if names[3:] else None, len(names), named=True)
    rest = [at for at, name in enumerate(names) if not header.names_weight(name, origin)]
    distinct = len({cells[0] for _, cells in body}) == len(body)
    indexed = distinct and len(rest) > 2 and header.names_id(names[0])
    rest, ends = rest[indexed:], header.paired_ends(names)
    if ends and len(rest) > 2 and any(names[at] in cells for _, cells in body for at in ends):
        return None  # They are vertices.
    # `id` could head the vertices of a tree, each with its parent and a weight.
    tree = ends is None and indexed and len(names) == 3 and names[0].lower() == "id"
    if tree and all(is_number(cells[-1]) for _, cells in body) and not header.is_edge_table(body):
        if not all(cells[-1].isdecimal() for _, cells in body):
            return None
        cause = f"{quoted(names[0])} could be a column of ids or of vertices"
        raise origin.error(line, f"{cause}; name the two ends 'source' and 'target'")
    if ends is None and not 2 <= len(rest) <= (len(names) if origin.attributes.chosen else 3):
        return None
    named, ends = ends is not None or indexed, ends or (rest[0], rest[1])
    usual = (ends, len(names)) == ((0, 1), 3) and header.could_name_weight(names[-1])
    if usual and not origin.attributes.chosen and is_number(body[0].cells[-1]):
        return Columns(0, 1, 2, 3, named, names[2])
    if not named and not is_number(body[0].cells[-1]) and len(rest) == 3:
        return None  # Any two of the three could be the ends.
    return _by_name(Row(line, names), ends, body, origin)._replace(named=named)


def _is_title(cells: list[str], below: list[Row]) -> bool:
    """Whether a leading row is no edge, and shares no vertex with the edges below it."""
    edges = below[min(MAX_TITLES, len(below) // 2) :]
    if header.is_pandas_header(cells):
        return all(row.cells[0] != cells[0] for row in below)
    if cells in header.PANDAS_COLUMNS:
        named = not any(is_number(name) for row in below for name in row.cells[:2])
        return (named and len(below) > 1) or header.over_an_index(cells, below) != cells
    if all(map(is_number, cells[:2])) and len(cells) > 1:
        return False
    names = {name for row in below if row.cells != cells for name in row.cells[:2]}
    if _is_edge_in_other_form(cells, names, len(edges[0].cells)):
        return False
    if sum(map(bool, cells)) < 2 or (len(cells) > 2 and header.says_weight(cells[-1])):
        return True
    numbered = all(is_number(name) for row in edges for name in row.cells[:2])
    if len(below) > 1 and _states_size(cells, names, numbered=numbered):
        return True
    if cells[0].endswith(":") and cells[0] not in names and ":" not in below[-1].cells[0]:
        return True
    if names.intersection(cells[:2]):
        return False
    if any(not _NO_NUMBER.fullmatch(cell) for cell in cells[2:]):
        return True
    if len(cells) == len(edges[0].cells) == 3 or any(map(is_number, cells[:2])):
        return False
    stem = cells[0][:-1]  # As in `person1,person2`, where no person is called so.
    paired = len(stem) > 2 and len(below) > 2 and header.are_pair(*cells[:2])
    return numbered or (paired and not any(name.startswith(stem) for name in names))


def _states_size(cells: list[str], names: set[str], *, numbered: bool) -> bool:
    """Whether the row is like `Graph 1`, `n 5` or `10 edges`."""
    word, number = cells[:2] if is_number(cells[1]) else cells[1::-1]
    if len(cells) > 2 or word in names or not (_SIZE.fullmatch(word) and number.isdecimal()):
        return False
    return numbered or (len(word) > 1 and number not in names)


def _is_edge_in_other_form(cells: list[str], names: set[str], width: int) -> bool:
    """Whether a row that does not fit is an edge with another separator, or a space in a name."""
    words = re.split(r"[\s,;|]+", " ".join(cells).strip())
    weighted = width == 3 and len(words) > 2 and is_number(words.pop())
    if not (weighted or (width == 2 and len(words) > 1)):
        return False
    if len(cells) == 1:
        return len(words) == 2 and sum(word in names for word in words) >= 4 - width
    return len(cells) == width + 1 and words[-1] in names and not is_number(words[-1])


def _skip_titles(titles: list[Row], body: list[Row], origin: Origin) -> None:
    if len(wide := [row for row in titles if len(row.cells) > 2]) >= max(len(body), 2):
        shown = quoted(" ".join(wide[0].cells))
        raise origin.error(wide[0].line, f"most rows are, like {shown}, no edges such as 'a b 0.5'")
    if titles:
        line, cells = titles[0]
        more = f" and the next {len(titles) - 1} row(s)" * (len(titles) > 1)
        shown = quoted(" ".join(cells).strip())
        origin.warn("title", line, f"skipped {shown}{more} as a title or header")
