"""Adjacency lists: each row is a vertex and then its neighbours, with or without a colon."""

import re
from collections import Counter
from itertools import pairwise

from bounds.formats.read.bare.cells import GROUP, MAX_TITLES, Doubt, Row, is_number, is_zero
from bounds.formats.read.bare.objections import hidden_edges
from bounds.formats.read.bare.text import Fit, Text
from bounds.formats.read.builder import Builder, NamedGraph, is_count, numbered_vertices
from bounds.formats.read.origin import Origin
from bounds.model.errors import quoted

# NetworkX's writers of adjacency lists open with the command, the time and the graph's name.
BY_NETWORKX = re.compile(r"#.*\n\s*# GMT \w{3} \w{3} ")

_HEAD = re.compile(r'((?:[^:{"]++|"[^"]*+")++):(?!//)(.*)', re.DOTALL)
_NAME = re.compile(rf'"[^"]*+"|{GROUP.pattern}(?![^\s,;])|[^\s,;]+')
_NAME_BEFORE_COMMA = re.compile(rf'"[^"]*+"|{GROUP.pattern}(?![^\s,;])|[^\s,;][^,;]*+')
_NEIGHBOURS = re.compile(r"(?i)neighbou?rs?|adj(?:acent|acency)?(?:[ _]?(?:list|to))?")
_NO_NAME = re.compile(r"[:=()\[\]{}]|^-\d|^\d*\.\d*[1-9]")
_SECTIONS = ("vertices", "nodes", "edges", "links")
_ONE_EDGE = "list one edge to a line"


def read_adjacency(text: Text) -> list[NamedGraph]:
    if rows := _colon_rows(text) or _spread(text.rows):
        # With two neighbours in each row, the heads could be the ids of edges.
        text.claim(Fit.POSSIBLE if could_be_edges(rows) else Fit.CONFIRMED)
        if not text.stated and (doubt := list_fault(rows)):
            raise text.origin.error(*doubt)
    else:
        rows = _bare_rows(text)
    return _graphs(rows, text.origin)


def _bare_rows(text: Text) -> list[Row]:
    rows = text.rows
    if text.origin.attributes.found:  # The third cells came from dictionaries.
        text.claim(Fit.NONE)
    ragged = len({len(cells) for _, cells in rows}) > 1
    if BY_NETWORKX.match(text.content) and (ragged or _is_closed(rows)):
        text.claim(Fit.CONFIRMED if _is_closed(rows) else Fit.PLAIN)
        if text.fit is Fit.PLAIN and not text.stated:
            cause = "not each name heads one row of NetworkX's list; write it with a delimiter"
            raise text.origin.error(None, cause)
        return rows
    (line, first), rest = rows[0], rows[1:]
    fit = _bare_fit(rows, text)
    counted = first[0] == str(len(rest))
    worded = not is_number(first[0]) and all(cells[0] not in first for _, cells in rest)
    titled = first == [str(len(rest))] or (fit < Fit.PLAIN and len(rows) > 4 and len(first) <= 2)
    if titled and (counted or worded) and (below := _bare_fit(rest, text)) >= Fit.PLAIN:
        text.origin.warn("title", line, "skipped this line as a title or header")
        fit, rows = below, rest
    text.claim(fit)
    return rows


def _bare_fit(rows: list[Row], text: Text) -> Fit:
    if all(len(block) > 3 and _is_symmetric(block) for block in _blocks(rows)):
        if any(cells[2:] for _, cells in rows):
            return Fit.CONFIRMED
    elif len({cells[0] for _, cells in rows}) < len(rows):
        return Fit.NONE
    arcs = [(cells[0], name) for _, cells in rows for name in cells[1:]]
    widths = {len(cells) for _, cells in rows}
    listings = Counter(name for _, name in arcs)
    simple = bool(arcs) and len(set(arcs)) == len(arcs) and all(u != v for u, v in arcs)
    declared = text.says(r"adj(?:acency)?.?list")
    if not (arcs and _is_closed(rows)):
        if not simple or max(widths) < 3 or " " in rows[0].cells[0] or list_fault(rows):
            return Fit.NONE
        recur = max(widths) > 3 and 2 * len(listings) <= len(arcs)
        if declared and max(widths) == 3 < len(rows):
            return Fit.PLAIN
        return Fit.POSSIBLE if recur or declared else Fit.NONE
    place = {cells[0]: at for at, (_, cells) in enumerate(rows)}
    listed_once = len(rows[-1].cells) == 1 and all(place[u] <= place[v] for u, v in arcs)
    if declared or listed_once:
        return Fit.CONFIRMED
    if not simple or (len(widths) == 1 and (len(rows) < 5 or widths == {2})):
        return Fit.NONE
    if len(widths) > 1:
        return Fit.CONFIRMED if max(widths) > 3 or _is_symmetric(rows) else Fit.POSSIBLE
    regular = len(set(listings.values())) == 1 and {*arcs}.isdisjoint(arc[::-1] for arc in arcs)
    return Fit.PLAIN if regular else Fit.POSSIBLE


def read_neighbours(text: Text) -> list[NamedGraph]:
    rows = text.rows
    gaps = rows[-1].line > len(rows) + len(text.comments)
    headed = with_heads(rows) or (gaps and with_heads(with_blank_rows(text, 0, rows[-1].line)))
    if not headed:
        raise text.origin.error(None, "the rows do not list each edge from both its ends")
    wide = len(rows) > 3 and max(len(cells) for _, cells in rows) > 2
    text.claim(Fit.CONFIRMED if wide else Fit.NONE)
    return _graphs(headed, text.origin)


def with_heads(rows: list[Row], bases: tuple[int, ...] = (0, 1)) -> list[Row] | None:
    """Heads for lists whose k-th row has the neighbours of vertex k, counted from 0 or 1."""
    if not (rows and rows[-1].cells and is_count(probe := rows[-1].cells[0])):
        return None
    for base in bases:
        last = str(len(rows) - 1 + base)
        if 0 <= int(probe) - base < len(rows) and last in rows[int(probe) - base].cells:
            headed = [Row(line, [str(k), *cells]) for k, (line, cells) in enumerate(rows, base)]
            if all(len(set(cells)) == len(cells) for _, cells in headed) and _is_symmetric(headed):
                return headed
    return None


def with_blank_rows(text: Text, start: int, end: int | None = None) -> list[Row]:
    """The rows on these lines, with an empty one for each blank line: a vertex without edges."""
    cells = dict(text.rows)
    lines = enumerate(text.content.split("\n")[start:end], start + 1)
    return [Row(at, cells.get(at, [])) for at, line in lines if at in cells or not line.strip()]


def _graphs(rows: list[Row], origin: Origin) -> list[NamedGraph]:
    """House of Graphs writes one graph after another, with a blank line between them."""
    blocks = _blocks(rows)
    graphs = []
    for block in blocks if all(map(_is_closed, blocks)) else [rows]:
        arcs = [(line, cells[0], name) for line, cells in block for name in cells[1:] if name]
        labels, index = numbered_vertices([c[0] for _, c in block] + [v for *_, v in arcs])
        builder = Builder(origin)
        for line, u, v in arcs:
            builder.add(index[u], index[v], None, line)
        place = block[0].line if len(block) < len(rows) else None
        graphs.append(builder.finish(labels, line=place, lists=True))
    return graphs


def _colon_rows(text: Text) -> list[Row] | None:
    """The rows of `0: 1, 4, 5`, or None if the text is not of that form."""
    pieces: list[tuple[int, str, list[str]]] = []
    titles: list[tuple[int, str]] = []
    tight = True  # No colon has white space after it.
    for number, line in text.lines():
        if match := _HEAD.match(re.split(r"\s#\s", line)[0]):
            tight &= not match[2][:1].isspace()
            pieces.append((number, match[1].strip().strip("\"'"), [match[2]]))
        elif pieces and line[0].isspace():  # A wrapped line.
            pieces[-1][2].append(line)
        elif pieces or len(titles) == MAX_TITLES:
            return None
        else:
            titles.append((number, line))
    heads = {head for _, head, _ in pieces}
    # Names may hold spaces only if commas separate them.
    spaced = any(" " in head for head in heads) and any("," in "".join(x) for *_, x in pieces)
    rows = [_row(number, head, " ".join(rest), spaced) for number, head, rest in pieces]
    wanted = len(rows) > len(titles) and text.stated and not _is_closed(text.rows)
    if not (wanted or (len(rows) > len(titles) and _are_lists(rows, tight=tight))):
        return None
    text.claim(Fit.CONFIRMED)
    for number, line in titles:
        if any(word in heads and not is_number(word) for word in line.split()[:1]):
            raise text.origin.expected(number, "a vertex and a colon", line)
        text.origin.warn("title", number, f"skipped {quoted(line.strip())} as a title")
    return rows


def _row(line: int, head: str, neighbours: str, by_commas: bool) -> Row:
    bare = neighbours.strip().rstrip(",.")
    pattern = _NAME_BEFORE_COMMA if by_commas else _NAME
    names = pattern.findall(bare[1:-1] if GROUP.fullmatch(bare) else bare)
    return Row(line, [head, *(name.strip().strip("\"'") for name in names)])


def _are_lists(rows: list[Row], *, tight: bool) -> bool:
    """Colons also come in names, before weights, and after the names of a matrix's rows."""
    heads = [cells[0] for _, cells in rows]
    neighbours = {name for _, cells in rows for name in cells[1:]}
    meet = not neighbours.isdisjoint(heads)
    if tight:  # Then names such as `GO:17` are as likely.
        plain = not any(re.search(r"[\s,;|:]", name) for name in {*heads, *neighbours})
        long = len(rows) > 2 and all(len(cells) > 3 for _, cells in rows)
        return plain and len(set(heads)) == len(heads) > 1 and (meet or long)
    one_number = all(map(is_number, neighbours)) and all(len(cells) == 2 for _, cells in rows)
    if not meet and one_number and all(re.search(r"\W", head) for head in heads):
        return False
    if not meet and any(":" in name for name in neighbours) and all(len(c) > 2 for _, c in rows):
        return not all(cells[-2].endswith(":") for _, cells in rows)
    square = len(rows) > 2 and all(len(cells) == len(rows) + 1 for _, cells in rows)
    return not (square and all(is_zero(c[at]) for at, (_, c) in enumerate(rows, 1)))


def could_be_edges(rows: list[Row]) -> bool:
    return len(rows) > 3 and all(len(cells) == 3 for _, cells in rows) and not _is_symmetric(rows)


def list_fault(rows: list[Row]) -> Doubt:
    """Why the rows seem to hold more than vertices and their neighbours."""
    if all(map(_is_symmetric, blocks := _blocks(rows))):
        return None
    heads = {cells[0] for _, cells in rows}
    others = {name for _, cells in rows for name in cells[1:]}
    meet = not heads.isdisjoint(others)
    numbered = any(is_number(head) and head in others for head in heads)
    worded = meet and not any(map(is_number, heads))
    seen: set[str] = set()
    pairs = all(len(cells) == 2 for _, cells in rows)
    repeatable = pairs or all(map(_is_closed, blocks))
    for line, (head, *neighbours) in rows:
        strangers = [name for name in neighbours if name not in heads]
        aside = numbered and head not in others and not is_number(head)
        if head.lower() in _SECTIONS or (aside and (strangers or len(neighbours) < 2)):
            return line, f"{quoted(head)} looks like a section mark or a property; keep only edges"
        alternate = all(is_number(name) == at % 2 for at, name in enumerate(neighbours))
        weighted = worded or (alternate and len(neighbours) > 1 and not is_number(head))
        for name in strangers:
            if _NO_NAME.search(name) or (weighted and is_number(name)):
                return line, f"{quoted(name)} in an adjacency list looks like a weight; {_ONE_EDGE}"
        if len(set(neighbours)) < len(neighbours) and (strangers or head in neighbours):
            return line, f"this adjacency list repeats a neighbour; {_ONE_EDGE}"
        if head in seen and not repeatable:
            return line, f"{quoted(head)} heads a second adjacency list; {_ONE_EDGE}"
        seen.add(head)
    first = rows[0].line
    for names, across in () if meet else ((heads, others), (others, heads)):
        made = [x for x in names if not x.isalnum() and not across.isdisjoint(re.split(r"\W", x))]
        stems = {re.sub(r"(?<=.)[/-][\d.]+$", "", name) for name in names}
        weighted = names is others and stems.isdisjoint(names) and 1 < len(stems) < len(names)
        if weighted or 2 * len(made) >= max(len(names), 3):
            return first, f"{quoted(min(made or names))} is more than a vertex's name; {_ONE_EDGE}"
    counted = all(cells[1:2] == [str(len(cells) - 2)] for _, cells in rows)
    ended = meet and all(cells[1:][-1:] == ["0"] for _, cells in rows)
    halves = [Row(line, cells[:1] + cells[1::2]) for line, cells in rows]
    if len(rows) > 3 and (counted or ended or _is_symmetric(halves)):
        return first, f"this adjacency list seems to hold weights, degrees or 0s; {_ONE_EDGE}"
    return hidden_edges(rows) if pairs else None


def _blocks(rows: list[Row]) -> list[list[Row]]:
    gaps = (at for at, (a, b) in enumerate(pairwise(rows), 1) if b.line > a.line + 1)
    starts = [at for at in gaps if rows[at].cells[0] == rows[0].cells[0]]
    return [rows[a:b] for a, b in pairwise([0, *starts, len(rows)])]


def _spread(rows: list[Row]) -> list[Row] | None:
    """The rows of a table that has each vertex in one cell and all its neighbours in the next."""
    if any(len(cells) > 2 for _, cells in rows):
        return None
    header = len(rows[0].cells) == 2 and bool(_NEIGHBOURS.fullmatch(rows[0].cells[1]))
    lists = [(line, c[0], "".join(c[1:])) for line, c in rows[header:]]
    heads = {head for _, head, _ in lists}
    whole_names = (cells[1] for _, cells in rows if cells[1:] and re.search("[ ,;]", cells[1]))
    if len(heads) < len(lists) or not heads.isdisjoint(whole_names):
        return None
    by_commas = any(re.search("[,;]", rest) for *_, rest in lists)
    found = [_row(*entry, by_commas) for entry in lists]
    names = [name for _, cells in found if len(cells) > 2 for name in cells[1:]]
    known = len(found) > 2 and 2 * sum(name in heads for name in names) > len(names)
    marked = by_commas or all(map(is_number, names)) or all(GROUP.match(c[-1]) for _, c in rows)
    long = marked and len(found) > 2 and all(len(cells) > 3 for _, cells in found)
    return found if names and (header or known or long) else None


def _is_closed(rows: list[Row]) -> bool:
    """Whether each vertex heads exactly one row."""
    heads = {cells[0] for _, cells in rows}
    return len(heads) == len(rows) and all(heads.issuperset(cells) for _, cells in rows)


def _is_symmetric(rows: list[Row]) -> bool:
    """Whether each vertex heads one row, and each edge is listed from both its ends."""
    if not _is_closed(rows):
        return False
    arcs = Counter((cells[0], name) for _, cells in rows for name in cells[1:])
    return all(arcs[v, u] == count for (u, v), count in arcs.items())
