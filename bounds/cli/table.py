"""`bounds table`."""

from collections.abc import Iterable
from itertools import chain
from typing import Any

import click

from bounds.api.inputs import parse_orders
from bounds.api.options import Assume, search_options
from bounds.api.tables import SAMPLING_SECONDS, Rows, family_from
from bounds.cli import options
from bounds.formats.report.cells import Style
from bounds.formats.report.plot import Chart, check_plot, save_plot
from bounds.formats.report.tables import write_table
from bounds.rows import Row


@click.command("table")
@click.argument("orders", nargs=-1, metavar="[N]...")
@click.option(
    "--graph", default="Kn", metavar="FAMILY", help="Kn (the default), Kn,n, or one such as K7,n."
)
@options.random_weight_options
@options.theorem_options
@click.option("--methods", is_flag=True, help="Add a column for each method.")
@click.option(
    "--sampled",
    is_flag=True,
    help="Add statistical brackets. Those for Kn with uniform weights ship; others are sampled.",
)
@options.time_option(f"Sample for this long, {SAMPLING_SECONDS} s by default")
@options.digits_option
@options.format_option("csv", "markdown", "latex")
@click.option("--plot", metavar="FILE", help="Also plot the bounds: PNG, SVG or PDF.")
def command(
    orders: tuple[str, ...],
    graph: str,
    weights: str,
    dependent: bool,
    assume: Assume,
    methods: bool,
    sampled: bool,
    seconds: float | None,
    digits: int,
    output_format: str,
    plot: str | None,
    **choices: Any,
) -> None:
    """Certified bounds on E cr(K_n), a row for each n.

    N is a list such as 5..12,36,1e6 (default 5..12). A range may have a step: 10..100..10.
    """
    ranges = parse_orders(",".join(part.strip(",") for part in orders) if orders else "5..12")
    family, largest = family_from(graph), max(span[-1] for span in ranges)
    if plot is not None:
        check_plot(plot, largest, family)
    chart = Chart()
    with options.progress_bar("Enclosing") as progress:
        search = search_options(assume=assume, digits=digits, progress=progress, **choices)
        maker = Rows(family, weights, dependent, search, sampled, seconds)
        with options.progress_bar("Sampling") as sampling:
            every, make = maker.prepared(chain(*ranges), sampling)
        style = Style(str(maker.law), dependent, digits, methods, bool(assume), largest, family)
        rows: Iterable[Row] = map(make, every)
        for line in write_table(rows if plot is None else chart.noting(rows), style, output_format):
            print(line)
    if plot is not None:
        save_plot(chart.figure(style.caption), plot)
