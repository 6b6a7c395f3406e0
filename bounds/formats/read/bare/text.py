"""What a dialect's parser is given, and how it says how well the text fits."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from enum import IntEnum
from functools import cached_property
from itertools import islice, takewhile

from bounds.formats.read.bare.cells import MAX_TITLES, Row, is_comment, split_table
from bounds.formats.read.origin import Origin
from bounds.formats.read.source import Line, lines_of
from bounds.model.errors import InputError


class Fit(IntEnum):
    NONE = 0
    POSSIBLE = 1  # It parses, but nothing speaks for it. It is offered, and never chosen.
    PLAIN = 2  # It is written as such files are.
    CONFIRMED = 3  # It declares the dialect, or has counts or a symmetry that chance would break.


@dataclass
class Text:
    """One parser's view of a text. If the user `stated` the dialect, only its grammar counts."""

    content: str
    origin: Origin
    stated: bool = False
    fit: Fit = Fit.NONE
    # All views share this, so that the table is split once.
    _table: list[tuple[list[Row] | InputError, Origin]] = field(default_factory=list)

    def claim(self, fit: Fit) -> None:
        """A claim holds for an error that follows too: the text is this dialect, but faulty."""
        self.fit = fit
        if fit is Fit.NONE and not self.stated:
            raise self.origin.error(None, "this is another dialect")

    def lines(self) -> Iterator[Line]:
        lines = lines_of(self.content, self.origin)
        return ((number, line) for number, line in lines if not is_comment(line))

    @cached_property
    def comments(self) -> list[Line]:
        """Those that stand above the first rows, or among them."""
        end = max((number for number, _ in islice(self.lines(), MAX_TITLES)), default=0)
        lines = takewhile(lambda line: line[0] < end, lines_of(self.content, self.origin))
        return [(number, line) for number, line in lines if is_comment(line)]

    def says(self, words: str) -> bool:
        return any(re.search(rf"(?i)(?<!\bno[tn][ -])(?:{words})", x) for _, x in self.comments)

    @cached_property
    def rows(self) -> list[Row]:
        """The text as a table, with at least one row."""
        if not self._table:
            trial = self.origin.trial()
            try:
                self._table.append((split_table(self.content, trial), trial))
            except InputError as error:
                self._table.append((error, trial))
        rows, trial = self._table[0]
        if isinstance(rows, InputError):
            raise rows
        self.origin.adopt(trial)
        return rows
