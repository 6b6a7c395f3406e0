"""Finite laws from measurements: a column of numbers, an array, counts or probabilities."""

import codecs
import csv
import os
import re
from collections import Counter
from collections.abc import Iterable
from fractions import Fraction
from numbers import Rational
from typing import Any

from bounds.api.input_numbers import number_from
from bounds.model.errors import InputError, quoted
from bounds.model.law_text import check_atoms, finite_law
from bounds.model.laws import Finite
from bounds.model.numbers import brief, parse_rational

MAX_FILE_BYTES = 250_000_000
# Floats miss a total of 1 by less than the first. Past the second, it was not rounding.
_FLOAT_MISS, _ROUNDED_MISS = Fraction(1, 10**12), Fraction(1, 10**6)
_LARGEST_GUESSED_DENOMINATOR = 10**7
_NOT_A_NAME = re.compile(r"[+-]?(?:[\d.].*|na|nan|n/a|#n/a|null|none|inf|infinity)?", re.I)


def law_of_chances(atoms: Iterable[tuple[object, object]]) -> Finite:
    """From values with their probabilities, or with their counts if all those are whole."""
    given = list(atoms)
    check_atoms(len(given))
    values = [number_from(value, "a weight") for value, _ in given]
    chances = [number_from(chance, "a probability") for _, chance in given]
    total = sum(chances, Fraction(0))
    floats = not all(isinstance(chance, Rational | str) for _, chance in given)
    if floats and 0 < abs(total - 1) < _FLOAT_MISS:
        meant = [chance.limit_denominator(_LARGEST_GUESSED_DENOMINATOR) for chance in chances]
        same = all(float(a) == float(b) for a, b in zip(meant, chances, strict=True))
        chances = meant if same and sum(meant) == 1 else [chance / total for chance in chances]
    elif floats and 0 < abs(total - 1) <= _ROUNDED_MISS:
        raise InputError(
            f"the probabilities miss 1 by {brief(abs(total - 1))}, as they were rounded; "
            "give them exactly, as in Fraction(1, 3) or '1/3'"
        )
    elif total > 1 and all(count >= 0 and count.denominator == 1 for count in chances):
        chances = [count / total for count in chances]
    return finite_law(list(zip(values, chances, strict=True)))


def law_of_data(data: Any) -> Finite:
    """Each number has the same chance."""
    shape = getattr(data, "shape", None)
    if shape is not None and (not shape or any(size != 1 for size in shape[1:])):
        raise InputError(f"data must be one column of numbers, not an array of shape {shape}")
    if getattr(data, "name", None) in ("count", "proportion"):
        raise InputError(
            f"a Series named {data.name!r} may hold counts or data: pass its to_dict() if its "
            "index holds the weights, and else its to_numpy()"
        )
    if shape is not None:
        data = (data.to_numpy() if hasattr(data, "to_numpy") else data).flat
    try:
        counts = Counter(data)
    except TypeError:
        raise InputError("data must be one column of numbers, none of them masked") from None
    check_atoms(len(counts))
    return _law_of_counts([(number_from(v, "a weight in the data"), k) for v, k in counts.items()])


def law_of_file(path: str) -> Finite:
    """One column of numbers, with perhaps a heading and an index; or one row of them."""
    try:
        cells = _column(_lines(path))
        counts = Counter(text for _, text in cells)
        check_atoms(len(counts))
        first_line = {text: line for line, text in reversed(cells)}
        return _law_of_counts([(_weight(text, first_line[text]), k) for text, k in counts.items()])
    except (InputError, csv.Error) as error:
        raise InputError(f"the data file {quoted(path, 200)}: {error}") from None


def _law_of_counts(counts: list[tuple[Fraction, int]]) -> Finite:
    total = sum(count for _, count in counts)
    if not total:
        raise InputError("there are no numbers to take weights from")
    # Sorting by whole numbers first spares most comparisons of fractions.
    counts.sort(key=lambda atom: (atom[0].numerator << 64) // atom[0].denominator)
    return finite_law([(value, Fraction(count, total)) for value, count in counts])


def _weight(text: str, line: int) -> Fraction:
    weight = parse_rational(text, f"line {line}")
    if weight < 0:
        raise InputError(f"line {line}: the weight {brief(weight)} is negative")
    return weight


def _lines(path: str) -> list[tuple[int, str]]:
    """The lines that are neither blank nor comments, with their numbers."""
    try:
        with open(os.path.expanduser(path), "rb") as stream:
            content = stream.read(MAX_FILE_BYTES + 1)
    except (OSError, ValueError) as error:
        raise InputError(f"cannot be read: {getattr(error, 'strerror', error)}") from None
    if len(content) > MAX_FILE_BYTES:
        raise InputError(f"is past the limit of {MAX_FILE_BYTES:,} bytes")
    wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    text = content.decode("utf-16" if wide else "utf-8-sig", "replace")
    if "\0" in text:
        raise InputError("is not text; save it with one number on each line")
    lines = enumerate(map(str.strip, text.splitlines()), 1)
    # A spreadsheet writes its errors as #N/A or #DIV/0!, which must not pass for comments.
    comment = re.compile(r"(?!#(?:N/A|[A-Z/0]+[!?])$)[#%]")
    return [(number, line) for number, line in lines if line and not comment.match(line)]


def _column(lines: list[tuple[int, str]]) -> list[tuple[int, str]]:
    if len(lines) == 1:
        [(number, row)] = lines
        return [(number, cell) for cell in re.split(r"\s*[,;]\s*|\s+", row.strip("[] "))]
    rows = [(number, _cells(line)) for number, line in lines]
    if rows and len(rows[0][1]) == 2 and not rows[0][1][0]:
        # pandas and R leave the heading of their index empty.
        rows = [(number, cells[1:] or [""]) for number, cells in rows[1:]]
    elif rows and len(rows[0][1]) == 1 and not _NOT_A_NAME.fullmatch(rows[0][1][0]):
        del rows[0]
    elif rows and rows[0][1] == ["0"] and all("." in line for _, line in lines[1:]):
        raise InputError(
            f"line {rows[0][0]}: 0 may be a weight, or the heading that pandas writes; "
            "write 0.0, or delete the line"
        )
    for number, cells in rows:
        if len(cells) > 1:
            raise InputError(
                f"line {number} has {len(cells)} cells; keep one column, with . as the decimal mark"
            )
    return [(number, cell) for number, [cell] in rows]


def _cells(line: str) -> list[str]:
    return next(csv.reader([line])) if '"' in line else line.split(",")
