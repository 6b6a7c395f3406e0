"""Draws a plot with matplotlib. Import it only when one is wanted."""

import io
import math
import textwrap
from collections.abc import Mapping, Sequence

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from bounds.formats.report.points import Point
from bounds.rows import Family

BLUE, ORANGE, GREEN, PINK, GREY = "#0072b2", "#d55e00", "#009e73", "#cc79a7", "#555555"
_MOST_MARKED = 60
_TITLE_WIDTH = 70
_STRIP_HEIGHT = 0.988  # as a share of the axes, in the margin above the highest value


class _Shown(Figure):
    """A notebook shows a plain figure only after pyplot has been used, which is global state."""

    def _repr_png_(self) -> bytes:
        self.savefig(stream := io.BytesIO(), format="png", dpi=100)
        return stream.getvalue()


def titled_figure(title: str) -> tuple[Figure, Axes]:
    """An empty plot. The title may hold users' text, and is never read as mathematics."""
    figure = _Shown(figsize=(7.5, 4.5), layout="constrained")
    axes = figure.subplots()
    lines = (textwrap.fill(line, _TITLE_WIDTH) for line in title.splitlines())
    axes.set_title("\n".join(lines), parse_math=False)
    axes.grid(alpha=0.25)
    return figure, axes


def draw(points: Sequence[Point], family: Family, title: str, dots: Mapping[int, float]) -> Figure:
    figure, axes = titled_figure(title)
    orders = [float(point.n) for point in points]
    lower, upper = [p.lower for p in points], [p.upper for p in points]
    paper = [point.paper for point in points]
    marker = "." if len(points) <= _MOST_MARKED else None
    if not all(map(math.isnan, upper)):
        axes.fill_between(orders, lower, upper, color=BLUE, alpha=0.08, linewidth=0)
        axes.plot(orders, upper, color=ORANGE, marker=marker, label="upper bound")
    label = "lower bound" + " (conditional)" * any(point.conditional for point in points)
    axes.plot(orders, lower, color=BLUE, marker=marker, label=label)
    if paper != lower and any(paper):
        axes.plot(orders, paper, "--", color=GREY, marker=marker, label="the paper's lower bound")
    if any(point.sampled for point in points):
        _draw_sampled(axes, orders, points, marker)
    if dots:
        axes.plot(list(dots), list(dots.values()), "ko", ms=4, label="sampled (not certified)")
    if any(point.unrefereed for point in points):
        _draw_unrefereed(axes, orders, points)
    if orders[-1] > 20 * orders[0]:
        axes.set_xscale("log")
    else:
        axes.xaxis.set_major_locator(MaxNLocator(integer=True))
    axes.set(xlabel="$n$", ylabel=_quotient(family))
    axes.set_ylim(bottom=0)
    figure.legend(loc="outside lower center", ncols=3, frameon=False, fontsize="small")
    return figure


def _draw_sampled(
    axes: Axes, orders: Sequence[float], points: Sequence[Point], marker: str | None
) -> None:
    """A line for each sampled end, and a band where a row has both."""
    low = [point.low for point in points]
    high = [point.high for point in points]
    confidence = min(point.confidence for point in points if point.sampled)
    label = f"sampled (statistical, confidence {confidence})"
    axes.fill_between(orders, low, high, color=GREEN, alpha=0.25, linewidth=0, label=label)
    for end in (low, high):
        axes.plot(orders, end, color=GREEN, linewidth=0.8, marker=marker, markersize=3)


def _draw_unrefereed(axes: Axes, orders: Sequence[float], points: Sequence[Point]) -> None:
    """A strip along the top. Its markers are as wide as it is, so only a lone row's shows."""
    axes.plot(
        orders,
        [_STRIP_HEIGHT if point.unrefereed else math.nan for point in points],
        color=PINK,
        linewidth=3,
        marker="s",
        markersize=3,
        markeredgewidth=0,
        label="rests on an unrefereed proof",
        transform=axes.get_xaxis_transform(),
        scaley=False,
    )


def _quotient(family: Family) -> str:
    scale = r"\binom{n}{4}"
    if family.bipartite:
        scale = rf"\binom{{{family.subscript.removesuffix(',n')}}}{{2}}\binom{{n}}{{2}}"
    return rf"$\mathrm{{E}}\,\mathrm{{cr}}(K_{{{family.subscript}}})\;/\;{scale}$"
