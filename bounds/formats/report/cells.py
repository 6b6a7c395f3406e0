"""The caption and the cells of a table, which every format shares."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from bounds.formats.report.footnotes import order_text
from bounds.model.errors import clipped
from bounds.model.numbers import decimal_text, exact_text
from bounds.rows import Family, Row

_RATIO_DIGITS = 4


@dataclass(frozen=True)
class Style:
    """`largest` is the greatest n to come: it fixes the widths before any row is known."""

    weights: str
    dependent: bool
    digits: int
    methods: bool
    assuming: bool
    largest: int
    family: Family

    @property
    def caption(self) -> str:
        law = clipped(self.weights, 60)
        if law != self.weights and law.startswith("discrete"):
            law = f"discrete ({self.weights.count('='):,} values)"
        return f"{law} weights, {'dependent' if self.dependent else 'independent'}"

    @property
    def subject(self) -> str:
        index = f"{{{self.family.subscript}}}" if self.family.bipartite else "n"
        return f"Certified bounds on E cr(K_{index})"


def row_cells(header: Sequence[str], row: Row, digits: int, marked: bool = True) -> list[str]:
    """A missing number is an empty cell."""

    def lower(value: Fraction | None, conditional: bool, digits: int = digits) -> str:
        if value is None:
            return ""
        return decimal_text(value, digits, up=False) + "*" * (marked and conditional)

    cells = {
        "n": order_text(row.n) if marked else exact_text(row.n),
        "lower": lower(row.lower, row.conditional),
        "method": (row.method or "-" * marked) + " †" * (marked and row.unrefereed),
    }
    if row.upper is not None:
        cells["upper"] = decimal_text(row.upper, digits, up=True)
        if row.lower:
            ratio = decimal_text(row.upper / row.lower, _RATIO_DIGITS, up=True)
            cells["ratio"] = ratio + "*" * (marked and row.conditional)
    if "gain" in header and (paper := row.paper):
        cells["gain"] = lower(row.lower / paper, row.conditional, _RATIO_DIGITS)
    if row.sampled:
        cells["sampled_low"] = decimal_text(row.sampled[0], digits, up=False)
        cells["sampled_high"] = decimal_text(row.sampled[1], digits, up=True)
    return [
        cells[name]
        if name in cells
        else lower(row.methods.get(name), name in row.conditional_methods)
        for name in header
    ]


def legend(header: Sequence[str], row: Row) -> str:
    gain = f"; gain = lower/(the paper's best {'allowed' if row.without else 'lower'} bound)"
    return "ratio = upper/lower" + gain * ("gain" in header)
