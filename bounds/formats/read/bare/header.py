"""What the names of columns say: which are the ends, the weight, or an index of the rows."""

import re

from bounds.formats.read.attributes import HOW_TO_CHOOSE, listing
from bounds.formats.read.bare.cells import SAMPLE, Row, is_number
from bounds.formats.read.origin import Origin
from bounds.model.errors import quoted

_END = r"(?:node|vertex|id|name|end|endpoint|v|n)"
_SOURCE = re.compile(rf"{_END}?(?:source|src|from|tail|start|origin){_END}?|{_END}[1a]|u|i")
_TARGET = re.compile(rf"{_END}?(?:target|tgt|de?st|destination|to|head|end){_END}?|{_END}[2b]|[vj]")
_FIRST_AND_SECOND = (
    ("1", "2"), ("a", "b"), ("x", "y"), ("0", "1"), ("from", "to"), ("source", "target"),
    ("src", "dst"), ("start", "end"), ("left", "right"), ("first", "second"),
)  # fmt: skip
_WEIGHT = re.compile(r"(?:edge)?(?:weights?|wt|w)")
_WEIGHT_BY_ANOTHER_NAME = re.compile(r"value|cost|length|distance|capacity|count")
_ID = re.compile(r"(?:edge|link|row|arc)?(?:e?id|index|idx|no|nr|num|number|key)?|unnamed0")
_NO_WEIGHT = re.compile(r"timestamp|ts|unixtime|epoch|date(?:time)?|year|month|layer|\w*type|id")
_LAST_WORD = re.compile(r"(?<![Pp]er)(?:[ _.-]|(?<=[a-z])(?=[A-Z]))([A-Za-z]+)$")
UNIX_TIME = re.compile(r"1\d{9}(?:\d{3})?")
_MOST_COLUMNS = 50
PANDAS_COLUMNS = (["0", "1"], ["0", "1", "2"])


def named_ends(header: list[str]) -> tuple[int, int] | None:
    """The columns of the two ends, if these cells name them."""
    source, target = _find(_SOURCE, header), _find(_TARGET, header)
    if source is None or target is None or source == target or _in_a_series(header[target], header):
        return None
    return source, target


def paired_ends(header: list[str]) -> tuple[int, int] | None:
    """The columns whose names go together, as `cityA` and `cityB` do."""
    places = range(min(len(header), _MOST_COLUMNS))
    ends = next(((a, b) for a in places for b in places if are_pair(header[a], header[b])), None)
    return None if ends is None or _in_a_series(header[ends[1]], header) else ends


def _in_a_series(second: str, header: list[str]) -> bool:
    """Whether this is `v2` of `v1, v2, v3` or `j` of `h, i, j`, as above a matrix."""
    word, words = _word(second), {*map(_word, header[:_MOST_COLUMNS])}
    if len(word) == 1 and sum(len(other) == 1 for other in words) > 4:
        return True
    return word[-1:] in ("1", "2", "b", "y") and word[:-1] + chr(ord(word[-1]) + 1) in words


def weight_column(
    names: list[str], line: int | None, ends: tuple[int, int], body: list[Row], origin: Origin
) -> int | None:
    """The column that is asked for, or named for a weight, or a last and third one of numbers."""
    others = [at for at in range(len(names)) if at not in ends and names[at]]
    attributes = origin.attributes
    if attributes.chosen or attributes.wanted is None:
        key = attributes.weight_key({names[at]: "" for at in others})
        return None if key is None else next(at for at in others if names[at] == key)
    if (named := _find(_WEIGHT, names)) is not None:
        return named
    filled = {at for _, cells in body[:SAMPLE] for at, cell in enumerate(cells) if is_number(cell)}
    numeric = [at for at in others if at in filled and not names_id(names[at])]
    attributes.guessed = bool(numeric)
    weight = _find(_WEIGHT_BY_ANOTHER_NAME, names)
    is_third = numeric == [2] and len(names) == 3 and could_name_weight(names[2])
    stamped = all(UNIX_TIME.fullmatch(cells[-1]) for _, cells in body)
    if weight is None and is_third and not stamped:
        origin.warn("column", line, f"took the column {quoted(names[2])} for the weights")
        return 2
    if ignored := [names[at] for at in numeric if at != weight]:
        taken = "" if weight is None else f"took the column {quoted(names[weight])} and "
        change = f"{taken}ignored the column {listing(ignored)}"
        origin.warn("column", line, f"{change}; {HOW_TO_CHOOSE}")
    return weight


def _word(cell: str) -> str:
    return re.sub(r"\(.*\)$|[\W_]", "", cell[:40].lower())


def _find(pattern: re.Pattern[str], header: list[str]) -> int | None:
    return next((at for at, cell in enumerate(header) if pattern.fullmatch(_word(cell))), None)


def over_an_index(header: list[str], body: list[Row]) -> list[str]:
    """R, and pandas between spaces, write no cell above the column that numbers the rows."""
    wider = bool(body) and all(len(cells) == len(header) + 1 for _, cells in body)
    indexed = wider and counts_rows(body) and (len(header) > 2 or is_edge_table(body))
    return ["", *header] if indexed else header


def counts_rows(rows: list[Row]) -> bool:
    """Whether the first cells go up by one, like 1, 2, 3 or e1, e2, e3."""
    if not (first := re.fullmatch(r"(\D*)([0-9]{1,9})([.:)]?)", rows[0].cells[0])):
        return False
    stem, start, mark = first[1], int(first[2]), first[3]
    digits = len(first[2]) if first[2][0] == "0" else 0
    return all(c[0] == f"{stem}{k:0{digits}}{mark}" for k, (_, c) in enumerate(rows, start))


def is_edge_table(rows: list[Row]) -> bool:
    """Whether the second and third cells are distinct edges, and more than a cycle has."""
    pairs = {(cells[1], cells[2]) for _, cells in rows if len(cells) > 2 and cells[1] != cells[2]}
    return len(rows) == len(pairs) > len({name for pair in pairs for name in pair})


def is_pandas_header(cells: list[str]) -> bool:
    """Whether this heads an index and the columns that pandas numbers for want of names."""
    return cells[1:] in PANDAS_COLUMNS and names_id(cells[0])


def names_weight(name: str, origin: Origin) -> bool:
    usual = _WEIGHT.fullmatch(_word(name)) or _WEIGHT_BY_ANOTHER_NAME.fullmatch(_word(name))
    return bool(usual) or origin.attributes.is_weight(name)


def are_pair(first: str, second: str) -> bool:
    """Whether two names differ as `cityA` and `cityB` do, or `from_stop` and `to_stop`."""
    first, second = _word(first), _word(second)
    return any(
        (first.endswith(a) and first.removesuffix(a) + b == second)
        or (len(a) > 1 and first.startswith(a) and b + first.removeprefix(a) == second)
        for a, b in _FIRST_AND_SECOND
    )


def names_id(name: str) -> bool:
    return _ID.fullmatch(_word(name)) is not None


def could_name_weight(name: str) -> bool:
    words = [name, *_LAST_WORD.findall(name[:40])]  # `start_year` is a year, `per_year` a rate.
    return not (names_id(name) or any(_NO_WEIGHT.fullmatch(_word(word)) for word in words))


def says_weight(name: str) -> bool:
    return _WEIGHT.fullmatch(_word(name)) is not None
