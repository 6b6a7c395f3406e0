"""What stands under a table. It is gathered as the rows pass, in memory that does not grow."""

import shlex
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from bounds.formal.coverage import machine_checked
from bounds.model.errors import clipped
from bounds.model.numbers import exact_text
from bounds.rows import Row, is_unrefereed

CONDITIONAL = "assumes Hill's and Zarankiewicz's conjectures"
_MOST_SPANS, _MOST_REASONS = 4, 4


def order_text(n: int) -> str:
    """n exactly; long round numbers as users type them."""
    digits = exact_text(n)
    lead = digits.rstrip("0")
    zeros = len(digits) - len(lead)
    return f"{lead}e{zeros}" if zeros > 9 else digits


def one_line(text: str) -> str:
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in clipped(text, 60))


def options_text(only: str | None, without: Iterable[str]) -> str:
    """As they are typed."""
    names = (f"--without {shlex.quote(one_line(name))}" for name in without)
    return " ".join([*[f"--only {only}"] * bool(only), *names])


@dataclass
class _Orders:
    """Values of n, as the first few progressions that they form and a count of the rest."""

    spans: list[tuple[int, int, int]] = field(default_factory=list)  # first, last, step
    count: int = 0
    others: int = 0

    def add(self, n: int) -> None:
        self.count += 1
        first, last, step = self.spans[-1] if self.spans else (n, n, 0)
        if n > last and step in (0, n - last):
            self.spans[-1] = first, n, n - last
        elif len(self.spans) < _MOST_SPANS:
            self.spans.append((n, n, 0))
        else:
            self.others += 1

    def __str__(self) -> str:
        def span(first: int, last: int, step: int) -> str:
            if last - first == step:
                return ", ".join(map(order_text, sorted({first, last})))
            return "..".join(map(order_text, [first, last, *[step] * (step > 1)]))

        told = ", ".join(span(*numbers) for numbers in self.spans)
        return f"n = {told}" + f" and {self.others:,} more" * bool(self.others)


class Footnotes:
    """`methods` says whether the table has a column for each method."""

    def __init__(self, methods: bool) -> None:
        self._methods, self._rows = methods, 0
        self._conditional = False
        self._confidence: float | None = None
        self._options = ""
        self._lemmas: set[str] = set()
        self._columns: dict[str, _Orders] = {}
        self._failures: dict[str, dict[str, _Orders]] = {}

    def noting(self, rows: Iterable[Row]) -> Iterator[Row]:
        for row in rows:
            if not self._rows:
                self._options = options_text(row.only, row.without)
                self._confidence = row.sampled_confidence if row.sampled else None
            self._rows += 1
            self._conditional |= bool(row.conditional_methods) if self._methods else row.conditional
            self._lemmas.update(lemma.name for lemma in row.trusts if is_unrefereed(lemma))
            if self._methods:
                self._note_methods(row)
            yield row

    def _note_methods(self, row: Row) -> None:
        for name in row.unrefereed_methods:
            self._columns.setdefault(name, _Orders()).add(row.n)
        for name, reason in row.failed.items():
            reasons = self._failures.setdefault(name, {})
            # After a colon come the values of one row.
            hypothesis = reason.partition(": ")[0]
            if hypothesis not in reasons and len(reasons) >= _MOST_REASONS:
                hypothesis = "gives no bound for other reasons, which the JSON format lists"
            reasons.setdefault(hypothesis, _Orders()).add(row.n)

    def _where(self, orders: _Orders) -> str:
        return "" if orders.count == self._rows else f" ({orders})"

    def status(self) -> Iterator[tuple[str, str]]:
        """What the numbers rest on: each note after its mark, if it has one."""
        if self._conditional:
            yield "*", f"conditional: {CONDITIONAL}"
        if self._lemmas:
            yield "†", f"rests on an unrefereed proof: {', '.join(sorted(self._lemmas))}"
        if checked := machine_checked(self._lemmas):
            yield "", f"of those, proved in Coq: {checked}"
        if self._columns:
            columns = (name + self._where(orders) for name, orders in self._columns.items())
            yield "", f"columns that rest on an unrefereed proof: {'; '.join(columns)}"
        if self._confidence:
            confidence = f"the brackets hold together with confidence {self._confidence}"
            yield "", f"sampled: statistical, not certified; {confidence}, by unrefereed proofs"
        if self._options:
            yield "", f"options: {self._options}"

    def failures(self) -> Iterator[str]:
        """Why each method has no value, and in which rows unless that is all of them."""
        for name, reasons in self._failures.items():
            for hypothesis, orders in reasons.items():
                yield f"{name}{self._where(orders)} {hypothesis}"
