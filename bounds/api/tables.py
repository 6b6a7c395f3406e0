"""Tables of bounds on E cr(K_n) and E cr(K_{a,n})."""

import re
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from fractions import Fraction
from functools import partial
from itertools import chain, islice
from typing import TYPE_CHECKING

from bounds.api.inputs import count_from, law_from, parse_orders
from bounds.api.lemmas import Names
from bounds.api.options import Assume, Only, search_options
from bounds.console import for_stdout
from bounds.formats.report.cells import Style
from bounds.formats.report.tables import write_table
from bounds.model.errors import InputError, quoted
from bounds.model.facts import Subject
from bounds.model.graphs import MAX_COUNT_DIGITS
from bounds.model.laws import UNIFORM, Distribution
from bounds.model.numbers import parse_count, printable
from bounds.rows import Family, Row, is_unrefereed, printable_lemma
from bounds.search.derivation import Options, split_methods
from bounds.search.expected.survey import survey

if TYPE_CHECKING:
    import pandas

_MOST_ROWS_SHOWN = 50


def table(
    orders: Iterable[int] | str,
    weights: str | Distribution = "uniform",
    *,
    dependent: bool = False,
    only: Only = None,
    assume: Assume = None,
    cells: int | None = None,
    digits: int = 50,
    without: Names = (),
    graph: str = "Kn",
    sampled: bool = False,
) -> "Table":
    """A `Row` for each n, made when it is asked for. Each bound has passed the checker's rules.

    `graph` is `"Kn"`, `"Kn,n"` or a family such as `"K7,n"`. `sampled` adds the shipped statistical
    brackets, which exist for K_n with independent uniform weights.

    >>> [str(row.upper) for row in table([4, 20])]
    ['0', '405']
    """
    options = search_options(only=only, assume=assume, without=without, cells=cells, digits=digits)
    if isinstance(orders, str):
        orders = chain(*parse_orders(orders))
    elif not isinstance(orders, Iterable):
        raise InputError('orders must be a list of numbers, or text such as "5..12"')
    law, family = law_from(weights), family_from(graph)
    style = Style(str(law), dependent, 6, False, bool(assume), 0, family)
    return Table(orders, row_maker(family, law, dependent, options, sampled), style)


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


def row_maker(
    family: Family, law: Distribution, dependent: bool, options: Options, sampled: bool
) -> Callable[[int], Row]:
    make = partial(_row, family, law, dependent, options)
    if not sampled:
        return make
    if family.bipartite or dependent or law != UNIFORM:
        raise InputError(
            "sampled brackets are shipped only for Kn with independent weights uniform on [0,1]; "
            "for other cases run `bounds estimate GRAPH --two-sided`"
        )
    return lambda n: _with_sampled(make(n))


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


def _with_sampled(row: Row) -> Row:
    from bounds.sampling.shipped.brackets import sampled_bracket

    # The bracket is cut to the certified one, and must not come to rest on a conjecture.
    sure = (value for name, value in row.methods.items() if name not in row.conditional_methods)
    # `without` can take the upper bound from a row, but every row needs a bracket.
    upper = next(table([row.n])).upper if row.upper is None else row.upper
    found = sampled_bracket(row.n, max(filter(None, sure), default=Fraction(0)), upper)
    return replace(row, sampled=found and (printable(found[0]), printable(found[1])))
