"""Plots the distribution of samples. Import it only when a plot is wanted."""

from collections.abc import Mapping, Sequence
from math import ceil
from typing import Any

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from bounds.formats.report.figure import BLUE, ORANGE, titled_figure
from bounds.model.errors import InputError

#: The least sample of a bin, its greatest, and their number.
Bins = Sequence[tuple[float, float, int]]

_MOST_BARS = 60
# A long tail would leave all the other samples in one bar.
_SHARE_SHOWN = 0.995
_LARGEST = 1e300


def draw_histogram(series: Mapping[str, Bins], title: str, quantity: str) -> Figure:
    """One or two series of as many samples, by their names."""
    tables = {name: np.array(bins).T for name, bins in series.items()}
    samples = int(next(iter(tables.values()))[2].sum())
    edges, whole = _bar_edges(list(tables.values()), samples)
    figure, axes = titled_figure(title)
    hidden = 0.0
    looks: tuple[dict[str, Any], ...]
    looks = {"fc": (BLUE, 0.35), "ec": BLUE}, {"fc": "none", "ec": ORANGE, "hatch": "//"}
    for (name, table), look in zip(tables.items(), looks, strict=False):
        shares = np.diff(_samples_below(table, edges)) / samples
        axes.stairs(shares, edges, fill=True, lw=1, label=name, **look)
        hidden = max(hidden, 1 - shares.sum())
    if hidden * samples > 0.5:
        quantity += f"  ({100 * hidden:.2g}% of the samples lie further right)"
    axes.set(xlabel=quantity, ylabel=f"share of {samples:,} samples")
    axes.xaxis.set_major_locator(MaxNLocator(integer=whole, min_n_ticks=1))
    axes.legend(frameon=False)
    return figure


def _bar_edges(tables: list[Any], samples: int) -> tuple[Any, bool]:
    """And whether the samples are whole numbers, of which each bar then takes as many."""
    least = min(lows[0] for lows, _, _ in tables)
    most = max(highs[n.cumsum().searchsorted(_SHARE_SHOWN * samples)] for _, highs, n in tables)
    if most > _LARGEST:
        raise InputError("cannot plot values above 1e300")
    values = np.concatenate([table[:2].ravel() for table in tables])
    bars = min(ceil(2 * samples**0.5), _MOST_BARS)
    if most < 2**40 and np.allclose(values, values.round(), rtol=1e-13, atol=0):
        width = ceil((round(most - least) + 1) / bars)
        return np.arange(round(least) - 0.5, most + width, width), True
    margin = max((most - least) / bars, most * 1e-6) / 1000 if most > least else most / 100
    return np.linspace(least - margin, most + margin, bars + 1), False


def _samples_below(table: Any, edges: Any) -> Any:
    """Those of a bin count as spread evenly over it."""
    lows, highs, counts = table[:, np.isfinite(table[1])]
    widths = highs - lows
    spread = (edges[:, None] - lows) / np.where(widths > 0, widths, 1)
    return np.where(widths > 0, spread.clip(0, 1), edges[:, None] > lows) @ counts
