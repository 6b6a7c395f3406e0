"""Writes tables of bounds, a line at a time: here as text, CSV and JSON."""

import json
import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from fractions import Fraction
from itertools import chain

from bounds.formats.report.cells import Style, legend, row_cells
from bounds.formats.report.derivation import wrapped
from bounds.formats.report.footnotes import Footnotes, one_line
from bounds.formats.report.markup import html_table, latex_table, markdown_table
from bounds.formats.report.values import csv_text
from bounds.model.numbers import decimal_text, exact_text
from bounds.rows import Row, float_bound

_LONGEST_METHOD = len("symmetric-lemma †")
_SAMPLED = ("sampled_low", "sampled_high")


def write_table(rows: Iterable[Row], style: Style, output_format: str) -> Iterator[str]:
    """There must be a row, and all rows must come from the same options."""
    rows = iter(rows)
    first = next(rows)
    rows = chain([first], rows)
    # On a sparse K_{a,b} the paper's bounds are next to 0, and a gain over them says nothing.
    gain = first.only != "paper" and not style.family.bipartite
    header = ["n", "lower", "upper", "ratio", *["gain"] * gain, "method"]
    header += first.methods if style.methods else ()
    if output_format == "json":
        return _json(first, rows, style)
    if output_format == "csv":
        return _csv(header, first, rows, style)
    header += _SAMPLED if first.sampled else ()
    notes = Footnotes(style.methods)
    writers = {"text": _text, "markdown": markdown_table, "latex": latex_table, "html": html_table}
    return writers[output_format](header, notes.noting(rows), style, notes)


def _text(
    header: Sequence[str], rows: Iterable[Row], style: Style, notes: Footnotes
) -> Iterator[str]:
    exponent = len(str(4 * len(exact_text(max(style.largest, style.family.side or 0)))))
    number = style.digits + max(6, 3 + exponent) + style.assuming
    order = min(len(exact_text(style.largest)), 12)
    widths = {"n": order, "ratio": 7, "gain": 7, "method": _LONGEST_METHOD}

    def line(cells: Sequence[str]) -> str:
        padded = (
            (cell.ljust if name == "method" else (cell or "-").rjust)(
                widths.get(name, max(number, len(name)))
            )
            for name, cell in zip(header, cells, strict=True)
        )
        return "  ".join(padded).rstrip()

    yield wrapped(f"{style.subject}: {style.caption}", "")
    yield line(header)
    for row in rows:
        yield line(row_cells(header, row, style.digits))
    yield legend(header, row)
    for mark, note in notes.status():
        yield wrapped(f"{mark} {note}".lstrip(), "")
    for failure in notes.failures():
        yield wrapped(f"- {failure}", "")


def _csv(header: Sequence[str], first: Row, rows: Iterable[Row], style: Style) -> Iterator[str]:
    """A column keeps its place between releases. Only the user's own text needs quoting."""
    same = {"only": first.only or "", "without": csv_text(";".join(map(one_line, first.without)))}
    if style.family.bipartite:
        same["graph"] = csv_text(str(style.family))

    def later(row: Row) -> dict[str, str]:
        cells = {"kind": "conditional" if row.conditional else "certified"}
        if style.assuming and style.methods:
            cells["conditional_methods"] = " ".join(row.conditional_methods)
        cells["proof"] = "unrefereed" if row.unrefereed else "cited"
        if style.methods:
            cells["unrefereed_methods"] = ";".join(row.unrefereed_methods)
        cells |= same
        if row.sampled:
            cells |= zip(_SAMPLED, row_cells(_SAMPLED, row, style.digits), strict=True)
            cells["sampled_kind"] = "statistical"
            cells["sampled_confidence"] = str(row.sampled_confidence)
        return cells

    yield ",".join([*header, *later(first)])
    for row in rows:
        yield ",".join([*row_cells(header, row, style.digits, marked=False), *later(row).values()])


def exact_or_none(value: Fraction | None) -> str | None:
    return None if value is None else exact_text(value)


def bracket_record(
    lower: Fraction, upper: Fraction | None, conditional: bool, digits: int
) -> dict[str, object]:
    """The fields that every certified result has in JSON."""
    return {
        "kind": "conditional" if conditional else "certified",
        "lower": exact_text(lower),
        "upper": exact_or_none(upper),
        "lower_decimal": decimal_text(lower, digits, up=False),
        "upper_decimal": None if upper is None else decimal_text(upper, digits, up=True),
        "exact": lower == upper,
        "conditional": conditional,
    }


def json_list(
    head: Mapping[str, object],
    key: str,
    items: Iterable[object],
    tail: Mapping[str, object] | None = None,
) -> Iterator[str]:
    """One JSON object with a list between the fields of `head` and `tail`, without holding it."""
    items = iter(items)
    pending = next(items, None)
    yield json.dumps({**head, key: []}).removesuffix("]}")
    for item in items:
        yield f" {json.dumps(pending)},"
        pending = item
    end = f"], {json.dumps(tail)[1:]}" if tail else "]}"
    yield end if pending is None else f" {json.dumps(pending)}\n{end}"


def _json(first: Row, rows: Iterable[Row], style: Style) -> Iterator[str]:
    def number(value: Fraction, up: bool) -> float:
        """Past the range of floats, a whole number."""
        if value < 10**300:
            return float_bound(value, up=up)
        return math.ceil(value) if up else math.floor(value)

    def record(row: Row) -> dict[str, object]:
        fields = {
            "n": row.n,
            **bracket_record(row.lower, row.upper, row.conditional, style.digits),
            "method": row.method,
            "methods": {name: exact_or_none(value) for name, value in row.methods.items()},
            "failed": row.failed,
            "conditional_methods": row.conditional_methods,
            "trusts": [lemma._asdict() for lemma in row.trusts],
            "unrefereed": row.unrefereed,
            "unrefereed_methods": row.unrefereed_methods,
        }
        if row.sampled:
            fields["sampled"] = [number(row.sampled[0], False), number(row.sampled[1], True)]
        return fields

    head = {"weights": style.weights, "dependent": style.dependent}
    tail: dict[str, object] = {
        "only": first.only,
        "without": first.without,
        "graph": str(style.family),
    }
    if first.sampled:
        tail |= {"sampled_kind": "statistical", "sampled_confidence": first.sampled_confidence}
    return json_list(head, "rows", map(record, rows), tail)
