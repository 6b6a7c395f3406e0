"""Tables of bounds on E cr(K_n) and E cr(K_{a,n})."""

import re
import warnings
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import chain, islice
from math import inf
from typing import TYPE_CHECKING

from bounds.api.inputs import (
    ForeignLawError,
    LawLike,
    Number,
    count_from,
    law_from,
    number_from,
    parse_orders,
)
from bounds.api.lemmas import Names
from bounds.api.options import Assume, Only, search_options
from bounds.console import for_stdout
from bounds.formats.report.cells import Style
from bounds.formats.report.tables import write_table
from bounds.limits import MAX_TIME_LIMIT
from bounds.model.errors import BoundsWarning, InputError, quoted
from bounds.model.facts import Subject
from bounds.model.graphs import MAX_COUNT_DIGITS
from bounds.model.laws import Distribution, MedianAtLeast, Uniform
from bounds.model.numbers import parse_count, printable
from bounds.rows import Family, Row, is_unrefereed, printable_lemma
from bounds.search.derivation import Options, split_methods
from bounds.search.families.survey import survey
from bounds.theorems.upper_bounds import standard_crossings

if TYPE_CHECKING:
    import pandas

    from bounds.sampling.laws.floats import Law
    from bounds.sampling.shares import Shares

SAMPLING_SECONDS = 30
_MOST_ROWS_SHOWN = 50
# The rows to sample are chosen among the first so many.
_ROWS_LOOKED_AT = 10_000
# Any law at all has a median of at least 0.
_ANY_LAW = MedianAtLeast(Fraction(0))


def table(
    orders: Iterable[int] | str,
    weights: LawLike = "uniform",
    *,
    dependent: bool = False,
    only: Only = None,
    assume: Assume = None,
    cells: int | None = None,
    digits: int = 50,
    without: Names = (),
    graph: str = "Kn",
    sampled: bool = False,
    seconds: Number | None = None,
) -> "Table":
    """A `Row` for each n, made when it is asked for. Each bound has passed the checker's rules.

    `graph` is `"Kn"`, `"Kn,n"` or a family such as `"K7,n"`. `sampled` adds statistical brackets.
    Those for K_n with uniform weights ship; others are sampled at once, for 30 or these `seconds`.

    >>> [str(row.upper) for row in table([4, 20])]
    ['0', '405']
    """
    options = search_options(only=only, assume=assume, without=without, cells=cells, digits=digits)
    if isinstance(orders, str):
        orders = chain(*parse_orders(orders))
    elif not isinstance(orders, Iterable):
        raise InputError('orders must be a list of numbers, or text such as "5..12"')
    rows = Rows(family_from(graph), weights, dependent, options, sampled, seconds)
    orders, make = rows.prepared(orders)
    style = Style(str(rows.law), dependent, 6, False, bool(assume), 0, rows.family)
    return Table(orders, make, style)


class Table(Iterator[Row]):
    """An iterator that can show the rows to come, without using them up."""

    def __init__(self, orders: Iterable[int], make: Callable[[int], Row], style: Style) -> None:
        self._orders, self._make, self._style = iter(orders), make, style
        # What showing has taken from `_orders`, and the rows of the first of those.
        self._waiting: deque[int] = deque()
        self._made: deque[Row] = deque()

    def __next__(self) -> Row:
        n = self._waiting.popleft() if self._waiting else next(self._orders)
        return self._made.popleft() if self._made else self._make(n)

    def close(self) -> None:
        """Yield no more rows, as with a generator."""
        self._orders = iter(())
        self._waiting.clear()
        self._made.clear()

    def to_pandas(self) -> "pandas.DataFrame":
        """The remaining rows, used up, in plain columns. Bounds are floats, rounded outward."""
        try:
            import pandas
        except ImportError:
            raise InputError("a DataFrame needs pandas: pip install pandas") from None
        return pandas.DataFrame([dict(row) for row in self])

    def _shown(self, output_format: str, more: str) -> str:
        self._waiting.extend(islice(self._orders, _MOST_ROWS_SHOWN + 1 - len(self._waiting)))
        for n in islice(self._waiting, len(self._made), _MOST_ROWS_SHOWN):
            self._made.append(self._make(n))
        if not self._made:
            return "A table with no rows left: like any iterator, it is used up as it is read."
        style = replace(self._style, largest=max(row.n for row in self._made))
        lines = write_table(self._made, style, output_format)
        return "\n".join([*lines, *[more] * (len(self._waiting) > len(self._made))])

    def __repr__(self) -> str:
        return for_stdout(self._shown("text", "More rows follow."))

    def _repr_html_(self) -> str:
        return self._shown("html", "<p>More rows follow.</p>")


def family_from(text: object) -> Family:
    """Read `Kn`, `Kn,n` or `K7,n`, also in the spellings `K_{7,n}` and `K(n,7)`."""
    bare = re.sub(r"[\s_]", "", text).lower() if isinstance(text, str) else ""
    match = re.fullmatch(r"k(?:\{(.*)\}|\((.*)\)|(.*))", bare)
    sides = "".join(match.groups("")).split(",") if match else []
    fixed = [side for side in sides if side != "n"]
    if "n" not in sides or len(sides) > 2 or not all(side[:1].isdigit() for side in fixed):
        raise InputError(f"a table's graph is Kn, Kn,n or one such as K7,n, not {quoted(text)}")
    side = parse_count(fixed[0], "the fixed side", MAX_COUNT_DIGITS) if fixed else None
    family = Family(len(sides) == 2, side)
    family.member(0)  # Refuses a side that is too large.
    return family


class Rows:
    """Makes the rows of one table. Bad options are refused before any work is done."""

    def __init__(
        self,
        family: Family,
        weights: LawLike,
        dependent: bool,
        options: Options,
        sampled: bool,
        seconds: Number | None,
    ) -> None:
        self.family, self._sampled = family, sampled
        self.law = _law_to_sample(weights, dependent) if sampled else law_from(weights)
        exact = self.law if isinstance(self.law, Distribution) else _ANY_LAW
        self._certified = partial(_row, family, exact, dependent, options)
        if seconds is not None and not sampled:
            raise InputError("a time limit is for sampling; a table without --sampled takes none")
        limit = SAMPLING_SECONDS if seconds is None else number_from(seconds, "time")
        if limit <= 0:
            raise InputError("time must be more than 0")
        self._seconds = float(min(limit, MAX_TIME_LIMIT))

    def prepared(
        self, orders: Iterable[int], progress: Callable[[float, float], object] | None = None
    ) -> tuple[Iterable[int], Callable[[int], Row]]:
        """The same orders, and what makes a row. Any sampling is done now."""
        law = self.law
        if not self._sampled:
            return orders, self._certified
        if isinstance(law, Uniform) and not law.low and not self.family.bipartite:
            from bounds.sampling.shipped.brackets import shipped_shares

            return orders, partial(self._with_sampled, shipped_shares(law.high))
        from bounds.sampling.table import sample_shares

        rest = iter(orders)
        first = [count_from(n, "n") for n in islice(rest, _ROWS_LOOKED_AT)]
        shares = sample_shares(self.family, law, first, self._ratio, self._seconds, progress)
        return chain(first, rest), partial(self._with_sampled, shares)

    def _ratio(self, n: int) -> Fraction | float:
        lower, upper = self._sure_bounds(self._certified(n))
        return upper / lower if lower else inf if upper else 1

    def _sure_bounds(self, row: Row) -> tuple[Fraction, Fraction]:
        """A sampled bracket is cut to these, so they must not rest on a conjecture."""
        sure = (value for name, value in row.methods.items() if name not in row.conditional_methods)
        lower = max(filter(None, sure), default=Fraction(0))
        if row.upper is not None:
            return lower, row.upper
        # `without`, or a law with no exact form, leaves a row without one.
        assert self.law.mean is not None
        return lower, standard_crossings(self.family.member(row.n)) * self.law.mean**2

    def _with_sampled(self, shares: "Shares", n: int) -> Row:
        row = self._certified(n)
        lower, upper = self._sure_bounds(row)
        low, high = shares.narrowed(row.n, lower, upper)
        if low > high:
            message = (
                "the samples contradict other bounds, so one missed; those rows do without them"
            )
            warnings.warn(message, BoundsWarning, stacklevel=2)
            low, high = lower, upper
        ends = printable(low), printable(high)
        return replace(row, sampled=ends, sampled_confidence=shares.confidence)


def _law_to_sample(weights: LawLike, dependent: bool) -> "Law":
    law: Law
    try:
        law = law_from(weights)
    except ForeignLawError:
        from bounds.api.estimates import sampled_law

        law = sampled_law(weights)
    if dependent or isinstance(law, MedianAtLeast):
        cause = "--dependent stands" if dependent else "median:v stands"
        raise InputError(f"{cause} for many laws, so there is no one law for --sampled to sample")
    if law.mean is None:
        raise InputError(
            f"weights {quoted(str(law))} have no mean, so sampling gives no upper end; "
            "`estimate` gives the lower one"
        )
    return law


def _row(family: Family, law: Distribution, dependent: bool, options: Options, order: int) -> Row:
    n = count_from(order, "n")
    found = survey(Subject(family.member(n), law, dependent), options)
    upper = found.upper.upper if found.upper else None
    proofs = {name: d for name, d in found.methods.items() if not isinstance(d, str)}
    lemmas = (lemma for side in (found.lower, found.upper) if side for lemma in side.lemmas)
    return Row(
        n,
        printable(found.lower.lower if found.lower else Fraction(0)),
        None if upper is None else printable(upper),
        found.winner,
        bool(found.lower and found.lower.conditional),
        *split_methods(found.methods),
        tuple(name for name, proof in proofs.items() if proof.conditional),
        tuple(map(printable_lemma, dict.fromkeys(lemmas))),
        tuple(name for name, proof in proofs.items() if any(map(is_unrefereed, proof.lemmas))),
        options.only,
        options.without,
        family,
    )
