"""What an edge list without a header may not hold: the signs that its cells are no vertices."""

import re
from itertools import takewhile

from bounds.formats.read.bare.cells import ARROW, GROUP, SAMPLE, TOTAL, Doubt, Row, is_number
from bounds.formats.read.bare.columns import Columns, commented_headers
from bounds.formats.read.bare.header import UNIX_TIME, could_name_weight
from bounds.formats.read.bare.text import Text
from bounds.model.errors import quoted

_NO_EDGE = re.compile(
    rf"(?i)\*[a-z]{{4,}} \d+|source target|from to|\(?\d+ (?:rows|edges)\)?|(?:{TOTAL})? .*\d"
)
_RECORD_MARKS = {"e", "edge", "v", "vertex", "n", "node", "t"}
_PART = re.compile(r"[^\W\d_]+|\d+(?:\.\d+)?")
_FRACTION = re.compile(r"\d*+\.0*+[1-9]\d*")
_NO_NAME = re.compile(rf"[()\[\]{{}}]|^[=|&]$|[:,;-]$|{ARROW.pattern}")
_STRAY = ",;:()[]{}'"
# Primes, stars, signs and prefixes such as `user:` mark the two sides of sound tables.
_DECORATION = re.compile(r"^\w+(?:=|: )|^(?!-\d)[^\w\s#@$]+|[^\w\s'′*+]{1,4}$|[()]|\[.*")
_FEWEST_CYCLES = 4  # That many independent cycles can need a crossing.


def objection(columns: Columns, body: list[Row], text: Text) -> Doubt:
    """Columns that a header names are trusted."""
    if columns.named or (columns.source, columns.target) != (0, 1):
        return _other_row(body, body[-1:])
    sample = body[:SAMPLE]
    doubt = _other_row(body, body) or _vertices_first(sample) or _punctuation(body)
    if doubt := doubt or _weight_column(sample, columns, text) or hidden_edges(sample):
        return doubt
    pairs = [frozenset(cells[:2]) for _, cells in sample]
    first, names = sample[0], frozenset().union(*pairs[1:])
    if re.match(r"0,1(?:,2)?\n", text.content):
        what = "the header that pandas gives unnamed columns; put # before it to skip it"
        repeated = pairs.count(pairs[0]) == 2 and len(set(pairs)) == len(pairs) - 1
        if len(pairs) > 4 and (repeated or all("." in cells[-1] for _, cells in sample[1:])):
            return 1, f"this could be an edge, or {what}"
        if "0" not in names and "1" in names and len(body) > len(names) + 1:
            text.origin.warn("lone", 1, f"read this as the one edge at 0, but it could be {what}")
    if len(first.cells) == 2 and len(body) > len(names) > 2 and names.isdisjoint(first.cells):
        change = f"read {quoted(' '.join(first.cells))} as an edge, though it meets no other"
        text.origin.warn("lone", first.line, f"{change}; put # before it if it is a title")
    return None


def _other_row(body: list[Row], suspects: list[Row]) -> Doubt:
    for line, cells in suspects if len(body) > 2 else []:
        if _NO_EDGE.fullmatch(row := " ".join(cells)):
            words = {cell for cell in cells if cell and not is_number(cell)}
            if any(at != line and not words.isdisjoint(other) for at, other in body):
                return None
            what = "a row of totals, a count, a section mark or a second header"
            return line, f"{quoted(row)} looks like {what}; keep only the edges"
    return None


def _vertices_first(body: list[Row]) -> Doubt:
    marks = [cells[0].lower() for _, cells in body]
    if _RECORD_MARKS.issuperset(marks) and marks.count("e") + marks.count("edge") > 2:
        return body[0].line, "each row opens with the mark of a record; keep only the bare edges"
    labelled = list(takewhile(lambda row: row.cells[1:] and not is_number(row.cells[1]), body))
    ids, labels = ({cells[at] for _, cells in labelled} for at in (0, 1))
    edges = body[len(labelled) :]
    declared = len(ids) == len(labelled) == len(labels) > 2
    if declared and len(edges) > 1 and all(ids.issuperset(cells[:2]) for _, cells in edges):
        return edges[0].line, "the rows above look like vertices with their labels; put a # here"
    return None


def _punctuation(body: list[Row]) -> Doubt:
    names = {name for _, cells in body for name in cells[:2]}
    odd = {name for name in names if not name.isalnum() and _NO_NAME.search(GROUP.sub("g", name))}
    found = [(line, name) for line, cells in body if odd for name in cells[:2] if name in odd]
    common = 2 * len({line for line, _ in found}) > len(body)
    for line, name in found:
        if common or (name[1:] and name[-1] == ":") or name.strip(_STRAY) in names - {name}:
            cause = f"the punctuation in {quoted(name)} looks like a notation, not a name"
            return line, f"{cause}; drop it, or keep it under a header 'source,target'"
    return None


def _weight_column(body: list[Row], columns: Columns, text: Text) -> Doubt:
    if len(body) < 3 or any(len(cells) != columns.width for _, cells in body):
        return None
    line, advice = body[0].line, "name the columns in a header such as 'source,target,note'"
    fractional = [sum(bool(_FRACTION.fullmatch(c[at])) for _, c in body) for at in (0, 1)]
    if min(fractional) == 0 and 3 * max(fractional) > len(body):
        return line, f"column {2 - fractional.index(0)} looks like weights, not vertices; {advice}"
    if columns.weight is None or text.origin.attributes.wanted is None:
        return None
    thirds = {cells[2] for _, cells in body}
    either = "give --unweighted, or a header 'source,target,weight' if they are weights"
    denied = text.says(r"\bunweighted\b") and thirds != {"1"}
    if denied or any(not could_name_weight(row.cells[2]) for row in commented_headers(text, 3)):
        return line, f"by the comments above, the third column holds no weights; {either}"
    if all(map(UNIX_TIME.fullmatch, thirds)):
        return line, f"the third column looks like Unix times; {either}"
    worded = not any(re.search(r"\d", cell) for cell in thirds)
    return (line, f"the third column holds words, not weights; {advice}") if worded else None


def hidden_edges(body: list[Row]) -> Doubt:
    """Rows that were split in the wrong places: no name is in both columns, though parts are."""
    rows = [cells for _, cells in body if len(cells) > 1]
    sides = [[cells[at] for cells in rows] for at in (0, 1)]
    if len(rows) < 3 or not set(sides[0]).isdisjoint(sides[1]):
        return None
    bare = ([_DECORATION.sub("", name).strip() for name in cells[:2]] for cells in rows)
    edges = [(u, v) for u, v in bare if u != v and u and v]
    meet = not {u for u, _ in edges}.isdisjoint(v for _, v in edges)
    forest = any(len(set(side)) == len(rows) for side in sides)
    sides_in_parts = [_varying_parts(side) for side in sides]
    words = [{*u, *v, *cells[2:]} for u, v, cells in zip(*sides_in_parts, rows, strict=True)]
    cycles = sum(map(len, words)) - len(rows) - len(set().union(*words)) + 1
    compound = any(len(parts) > 1 for side in sides_in_parts for parts in side)
    spaced = all(re.fullmatch(r"\d+ \d+", name) for name in sides[0])
    if meet or (forest and (spaced or (compound and cycles >= _FEWEST_CYCLES))):
        cause = f"{quoted(' '.join(rows[0]))} looks like a notation for edges, not two names"
        return body[0].line, f"{cause}; put one edge on each line, with a column for each end"
    return None


def _varying_parts(names: list[str]) -> list[list[str]]:
    """Each name's parts, without words such as `Gate` that all have. `AB` and `01` have two."""
    rising = {name[:1] < name[1:] for name in names}
    digits = len(rising) == 1 and all(name.isdecimal() and name[:1] != name[1:] for name in names)
    joined = all(len(name) == 2 for name in names) and (digits or all(map(str.isalpha, names)))
    words = [list(name) if joined else _PART.findall(name) for name in names]
    common = {part for part in set(words[0]).intersection(*words) if part.isalpha()}
    is_list = names[0].count(" ") > 1
    return [[part for part in parts if is_list or part not in common] for parts in words]
