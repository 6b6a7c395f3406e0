"""`bounds solve`."""

from functools import partial
from typing import Any

import click

from bounds.api.certified import solve
from bounds.cli import options
from bounds.cli.report import report, result_options


@click.command("solve", epilog=options.GRAPH_HELP)
@options.graph_argument
@click.option(
    "--draw", metavar="FILE", help="Write the drawing as .svg, .png, .pdf, or TikZ in .tex."
)
@options.weight_option
@options.unweighted_option
@click.option("--exact", is_flag=True, help="Go on until the bounds meet, or --time is up.")
@click.option("--at-most", metavar="K", help="Stop as soon as it is known whether cr ≤ K.")
@click.option(
    "--checkpoint", metavar="FILE", help="Keep an exact search here, and resume from here."
)
@click.option("--scheduler", metavar="ADDRESS", help="Run an exact search on this Dask scheduler.")
@options.theorem_options
@result_options
@click.option("--explain", is_flag=True, help="Print the derivation.")
@options.digits_option
@options.format_option("latex", "csv", "graph6")
def command(draw: str | None, **choices: Any) -> None:
    """Find cr(GRAPH) for the weights in the file (default 1), or a bracket around it.

    Ctrl-C or the time limit gives the best bracket so far, with its certificate.

    For many graphs, --format csv gives a row for each, and --format graph6 the codes of those that
    pass --at-most.
    """
    if choices["output_format"] == "graph6" and choices["at_most"] is None:
        raise click.UsageError("--format graph6 lists the graphs that pass --at-most K; give K")
    if choices["output_format"] in ("csv", "graph6") and choices["explain"]:
        raise click.UsageError("--explain needs --format text or latex")
    choices["exact"] |= choices["checkpoint"] is not None or choices["scheduler"] is not None
    if draw is not None:
        from bounds.formats.picture import check_picture_path

        check_picture_path(draw)
    report(partial(solve, draw=draw is not None), picture=draw, **choices)
