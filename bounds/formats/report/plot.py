"""Plots a table's bounds against n, per set of four vertices that can hold a crossing."""

from collections.abc import Iterable, Iterator, Mapping
from importlib.util import find_spec
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, overload

from bounds.atomic import atomic_writer, check_writable
from bounds.formats.report.footnotes import options_text
from bounds.formats.report.points import LARGEST_EXPONENT, Point, quadruples
from bounds.model.errors import InputError
from bounds.rows import Family, Row

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_SUFFIXES = (".png", ".svg", ".pdf")


def check_plot(path: str | PathLike[str] | None, largest: int, family: Family) -> None:
    """Refuse a plot that cannot be made, before any row is computed."""
    if path is not None and Path(path).suffix.lower() not in _SUFFIXES:
        raise InputError(f"cannot plot to {path}: the name must end in {', '.join(_SUFFIXES)}")
    if family.side is not None and family.side < 3:
        raise InputError(f"{family} is planar for every n, so there is nothing to plot")
    if not quadruples(family, largest) or largest > 10**LARGEST_EXPONENT:
        least = 3 if family.bipartite else 5
        raise InputError(f"a plot needs a largest n from {least} to 10^{LARGEST_EXPONENT}")
    if find_spec("matplotlib") is None:
        raise InputError(
            "plots need matplotlib: install the `plot` extra, or pip install matplotlib"
        )
    if path is not None:
        check_writable(path)


class Chart:
    """What a plot needs of the rows that pass through `noting`."""

    def __init__(self) -> None:
        self.points: list[Point] = []
        self.family: Family | None = None
        self._options: dict[str, None] = {}

    def noting(self, rows: Iterable[Row]) -> Iterator[Row]:
        for row in rows:
            if self.family not in (None, row.family):
                raise InputError(f"a plot is of one family, not of {self.family} and {row.family}")
            self.family = row.family
            self._options[options_text(row.only, row.without)] = None
            if scale := quadruples(row.family, row.n):
                self.points.append(Point.of(row, scale))
            yield row

    def figure(self, caption: str, sampled: Mapping[int, float] | None = None) -> "Figure":
        from bounds.formats.report.figure import draw

        family = self.family or Family()
        scales = {n: quadruples(family, n) for n in sampled or ()}
        dots = {n: value / scales[n] for n, value in (sampled or {}).items() if scales[n]}
        conditional = any(point.conditional for point in self.points)
        title = "Conditional bounds" if conditional else "Certified bounds"
        separator = ": "
        if dots or any(point.sampled for point in self.points):
            title += " and uncertified sampled values"
            separator = "\n"
        if caption:
            title += separator + caption
        if any(self._options):
            title += "\n" + "; ".join(options or "no options" for options in self._options)
        return draw(sorted(self.points), family, title, dots)


def save_plot(figure: "Figure", path: str | PathLike[str]) -> None:
    with atomic_writer(path) as stream:
        figure.savefig(stream, format=Path(path).suffix.lower()[1:], dpi=150)


Estimates = Mapping[int, float] | None


@overload
def plot(
    rows: Iterable[Row], path: None = None, *, title: str = "", sampled: Estimates = None
) -> "Figure": ...
@overload
def plot(
    rows: Iterable[Row], path: str | PathLike[str], *, title: str = "", sampled: Estimates = None
) -> None: ...
def plot(
    rows: Iterable[Row],
    path: str | PathLike[str] | None = None,
    *,
    title: str = "",
    sampled: Estimates = None,
) -> "Figure | None":
    """Plot rows of `table` as PNG, SVG or PDF, or without a path return the matplotlib figure.

    `sampled` adds your own estimates as dots, by n. The rows' sampled brackets become a band.
    """
    if not (sampled is None or isinstance(sampled, Mapping)):
        raise InputError("sampled maps n to an estimate; for the band, use table(sampled=True)")
    chart = Chart()
    orders = [row.n for row in chart.noting(rows)]
    if not orders:
        raise InputError("there are no rows to plot; a table is used up once it has been read")
    check_plot(path, max(orders), chart.family or Family())
    figure = chart.figure(title, sampled)
    if path is None:
        return figure
    save_plot(figure, path)
    return None
