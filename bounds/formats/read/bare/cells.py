"""Splits a table into cells, as typed or as a spreadsheet saves it."""

import csv
import re
import unicodedata
from collections import Counter
from collections.abc import Iterable
from fractions import Fraction
from itertools import compress
from typing import NamedTuple

from bounds.formats.read.builder import Builder
from bounds.formats.read.origin import Origin
from bounds.formats.read.source import Line, lines_of
from bounds.model.errors import quoted
from bounds.model.graphs import MAX_LISTED

MAX_TITLES = 10
MAX_ROWS = MAX_LISTED + MAX_TITLES
MAX_CELLS = 25_000_000
MAX_ROW_LENGTH = 1_000_000
SAMPLE = 5_000  # Rows enough to show what a table is.

ARROW = re.compile(r"<?[-=]{1,3}>|--|[→↔]")
TOTAL = r"(?:(?:grand|row|col(?:umn)?)[ _]?)?(?:totals?|sums?|all|summe|gesamt|Σ):?"

Doubt = tuple[int, str] | None  # A line, and what is wrong with it.

_LONE_JOINER = re.compile(rf"{ARROW.pattern}|[-–—~]")
_NUMBER = re.compile(r"[+−-]?(?:\d++(?:[.,/]\d*+)?|[.,]\d++)(?:[eE][+-]?\d++)?", re.ASCII)
_MARKDOWN_RULE = re.compile(r"\s*\|?(?:\s*+:?-++:?\s*+\|)++(?:\s*+:?-++:?)?\s*")
_THOUSANDS = re.compile(r"[1-9]\d{,2}[.,]\d{3}")
_NAME_LIKE_COMMENT = re.compile(r"(?im)^#(?!source|from|src)[^\W\d][^\s,;]*+[,;].*")
_INSIDE = r"[^()\[\]{}]"
_GROUP = rf"[(\[{{]{_INSIDE}*+[)\]}}]"
for _ in range(4):  # Brackets in brackets, as in the names of a product of products.
    _GROUP = rf"[(\[{{](?:{_INSIDE}++|{_GROUP})*+[)\]}}]"
GROUP = re.compile(_GROUP)
_GROUP_CELL = re.compile(rf"(?<![^\s,;|])(?:frozenset)?{_GROUP}(?![^\s,;|:])")
_QUOTED = re.compile(r'"[^"]*"')
_WORD = re.compile(rf'"((?:[^"]|"")*+)"(?!\S)|({_GROUP_CELL.pattern}:?(?!\S)|\S+)')
_SPECIAL = re.compile(r'[#%/"(\[{]')
_REMARK = re.compile(r"\s#\s")
_RULE = re.compile(r"[\s|+:]*+[-=]{3}[-=\s|+:]*+")
_ATTRIBUTES = re.compile(r"[\s,;]\{(?:\}|['\"])")
_ATTRIBUTE = re.compile(
    r"""['"]([^'"]*+)['"]: *+(?:Fraction\((\d+), (\d+)\)|(?:(?:np|numpy)\.\w++|Decimal|mpf)"""
    rf"""\(['"]?([^'")]*+)|'([^']*+)'|"([^"]*+)"|([\w.]*+{_GROUP}|[^,}}]*+))"""
)


class Row(NamedTuple):
    line: int
    cells: list[str]


def is_number(cell: str) -> bool:
    return _NUMBER.fullmatch(cell) is not None


def is_zero(number: str) -> bool:
    return not number.lower().partition("e")[0].strip("+-0.,") and number[:1] not in ("e", "E")


def is_comment(line: str) -> bool:
    return line.lstrip().startswith(("#", "%", "//", "```"))


def split_table(text: str, origin: Origin) -> list[Row]:
    """The rows that hold something, without comments, trailing empty cells or a left margin."""
    if text.count("\n") > 2 * MAX_ROWS:
        raise origin.error(None, f"past the limit of {MAX_LISTED:,} rows")
    # One name may come in composed and decomposed form; it is one vertex.
    text = unicodedata.normalize("NFC", text)
    lines = [line for line in lines_of(text, origin) if not is_comment(line[1])]
    if "|-" in text or "-|" in text or "-- |" in text:
        lines = [line for line in lines if not _MARKDOWN_RULE.fullmatch(line[1])]
    if "---" in text or "===" in text:
        lines = [line for line in lines if not _RULE.fullmatch(line[1])]
    if doubtful := _NAME_LIKE_COMMENT.search(text):
        change = f"skipped {quoted(doubtful[0])} as a comment; quote a name that begins with #"
        origin.warn("comment", text.count("\n", 0, doubtful.start()) + 1, change)
    if len(lines) > MAX_ROWS:
        raise origin.error(None, f"past the limit of {MAX_LISTED:,} rows")
    for number, line in lines:
        if len(line) > MAX_ROW_LENGTH:
            raise origin.error(number, f"past the limit of {MAX_ROW_LENGTH:,} characters in a row")
    if lines and (declared := re.fullmatch(r'"?sep=([,;|\t])"?\s*', lines[0][1])):
        rows = _rows(lines[1:], declared[1], origin)
    else:
        rows = _rows(lines, _delimiter([x for _, x in lines[:: 1 + len(lines) // 100]]), origin)
    if not rows:
        raise origin.error(None, "there is no graph in it")
    return _without_marks(rows)


def _without_marks(rows: list[Row]) -> list[Row]:
    """Drops the arrows of `a -> b`, and the colon or equals sign before a weight."""
    arrows = [len(cells) > 2 and bool(_LONE_JOINER.fullmatch(cells[1])) for _, cells in rows]
    if 2 * sum(arrows) > len(rows):
        start = arrows.index(True)
        for row in compress(rows, arrows):
            del row.cells[1]
        names = {cell for _, cells in rows[start:] for cell in cells[:2]}
        for at, (line, cells) in enumerate(rows[:start]):
            if len(cells) == 2 and names.isdisjoint(cells):  # Such as Mermaid's `graph TD`.
                rows[at] = Row(line, [" ".join(cells)])
    if len(rows[-1].cells) > 2 and rows[-1].cells[-2].endswith((":", "=")):
        for _, cells in rows:
            if len(cells) == 4 and cells[2] in (":", "="):
                del cells[2]
            elif len(cells) == 3 and cells[1][1:].endswith(":") and is_number(cells[2]):
                cells[1] = cells[1][:-1]
    return rows


def _delimiter(sample: list[str]) -> str | None:
    """What separates the cells in most lines; None is any run of white space."""
    bare = [_REMARK.split(_QUOTED.sub("q", part_attributes(line)[0]))[0] for line in sample]
    bare = [_GROUP_CELL.sub("g", x).rstrip(";, ") for x in bare if any(map(str.isalnum, x))]
    bare = [line for line in bare if re.search(r"\S[\s;,|]", line)]
    bare = bare[len(bare) // 2 :]  # Titles and headers are in the first half.
    for delimiter in "\t;,|":
        lines = [line for line in bare if delimiter in line.strip()]
        if 2 * len(lines) <= len(bare):
            continue
        if delimiter == "\t" and all(re.search(r"[,;] *\t", line) for line in lines):
            continue  # The tabs pad cells that something else separates.
        if delimiter == "," and all(_has_decimal_commas(line.split()) for line in lines):
            return None
        return delimiter
    return None


def _has_decimal_commas(words: list[str]) -> bool:
    commas = [word for word in words if "," in word]
    inner = all(is_number(word) and "," not in (word[0], word[-1]) for word in commas)
    return inner and (len(words) > 2 or len(commas) == 2)


def _rows(lines: list[Line], delimiter: str | None, origin: Origin) -> list[Row]:
    rows, count = [], 0
    for number, line in lines:
        line, attributes = part_attributes(line)
        weight = origin.attributes.weight(attributes)
        try:
            cells = _words(line) if delimiter is None else _fields(line, delimiter)
        except csv.Error as error:
            raise origin.error(number, f"malformed row ({error})") from None
        while cells and not cells[-1]:
            cells.pop()
        if cells:
            rows.append(Row(number, cells if weight is None else [*cells, weight]))
        if (count := count + len(cells)) > MAX_CELLS:
            raise origin.error(number, f"past the limit of {MAX_CELLS:,} cells")
    if rows and not any(row.cells[0] for row in rows):
        margin = min(next(at for at, cell in enumerate(row.cells) if cell) for row in rows)
        rows = [Row(line, cells[margin:]) for line, cells in rows]
    return _without_padding(rows) if delimiter == "\t" else rows


def _without_padding(rows: list[Row]) -> list[Row]:
    """Mends a table whose tabs only line up its cells, or in places give way to spaces."""
    spaced = [cells for _, cells in rows if " " in "".join(cells)]
    if not spaced and all(all(cells) for _, cells in rows):
        return rows
    filled = [Row(line, [*filter(None, cells)]) for line, cells in rows]
    widths = Counter(len(cells) for _, cells in filled if len(cells) > 1)
    pieces = (word for cells in spaced for cell in cells for word in cell.split())
    if all(is_number(word) and word[-1] != "," for word in pieces):
        # A name is seldom two numbers, unless it stands at both ends of edges.
        firsts = {cells[0] for cells in spaced if " " in cells[0]}
        if spaced:
            named = any(firsts.intersection(cells[1:2]) for _, cells in rows)
            return rows if named else [_in_words(row) for row in filled]
    elif (width := max(widths, default=0)) <= 3:
        start = next((at for at, row in enumerate(filled) if len(row.cells) > 1), 0)
        short = [cells for _, cells in filled[start:] if len(cells) < width]
        if short and len(short) >= sum(" " in "".join(cells) for _, cells in filled[start:]):
            words = [_in_words(row) for row in filled[start:]]
            if all(len(cells) == width for _, cells in words):
                return filled[:start] + words
    ragged = len({len(cells) for _, cells in rows}) > 1
    return filled if len(widths) == 1 and (max(widths) <= 3 or ragged) else rows


def _in_words(row: Row) -> Row:
    return Row(row.line, " ".join(row.cells).split())


def _words(line: str) -> list[str]:
    line = line.rstrip(";, \t")
    if not _SPECIAL.search(line):
        return line.split()
    words: list[str] = []
    for in_quotes, word in _WORD.findall(line):
        if word == "#" or (len(words) >= 2 and (word[:1] == "#" or word in ("%", "//"))):
            break
        words.append(word or in_quotes.replace('""', '"'))
    return words


def _fields(line: str, delimiter: str) -> list[str]:
    line = line.rstrip("; ")
    if '"' in line:
        cells = next(csv.reader([line + "\n"], delimiter=delimiter, skipinitialspace=True))
        if cells[-1].endswith("\n"):
            raise csv.Error("a quotation mark is not closed on its line")
    elif _SPECIAL.search(line):
        line = _REMARK.split(line, maxsplit=1)[0]
        # No text holds a NUL, so it can stand in for a separator inside brackets.
        shielded = _GROUP_CELL.sub(lambda group: group[0].replace(delimiter, "\0"), line)
        cells = [cell.replace("\0", delimiter) for cell in shielded.split(delimiter)]
    else:
        cells = line.split(delimiter)
    return [cell.strip() for cell in cells]


def part_attributes(line: str) -> tuple[str, dict[str, str]]:
    """Parts `0 1 {'weight': 2}`, as NetworkX writes it, into the edge and its attributes."""
    if not line.rstrip().endswith("}") or not (start := _ATTRIBUTES.search(line)):
        return line, {}
    found = _ATTRIBUTE.findall(line, start.start())
    return line[: start.start()], {
        name: f"{above}/{below}" if below else "".join(plain)
        for name, above, below, *plain in found
    }


class Weights:
    """Reads the weights of one table, whose decimal mark is a point or a comma throughout."""

    def __init__(self, builder: Builder, cells: Iterable[str]) -> None:
        self._builder = builder
        commas = {cell for cell in cells if "," in cell and is_number(cell)}
        self._decimal_comma = not all(map(_THOUSANDS.fullmatch, commas))

    def read(self, cell: str, line: int) -> Fraction:
        if ("." if self._decimal_comma else ",") in cell and _THOUSANDS.fullmatch(cell):
            whole, decimal = re.sub("[.,]", "", cell), cell.replace(",", ".") + "0"
            if self._decimal_comma:
                decimal = decimal.replace(".", ",")
            cause = f"the weight {quoted(cell)} is ambiguous; write {whole} or {decimal}"
            raise self._builder.origin.error(line, cause)
        if "," in cell and is_number(cell):
            cell = cell.replace(",", ".")
        return self._builder.weight(cell, line)
