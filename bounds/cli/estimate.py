"""`bounds estimate`: Monte Carlo."""

import json
from contextlib import ExitStack
from dataclasses import fields
from math import isinf

import click

from bounds.api.inputs import one_graph
from bounds.cli.options import (
    duration,
    format_option,
    graph_argument,
    progress_bar,
    weight_option,
    weights_option,
)
from bounds.formats.report.plot import check_plot
from bounds.model.errors import clipped
from bounds.model.numbers import parse_count
from bounds.rows import Family
from bounds.sampling.result import (
    DEFAULT_CONFIDENCE,
    DEFAULT_LEVELS,
    Estimate,
    Interrupted,
    Quantile,
)

_USUAL_LEVELS = ",".join(map(str, DEFAULT_LEVELS))


@click.command("estimate")
@graph_argument
@weights_option
@click.option("--scaled", is_flag=True, help="Each edge weighs its own weight times its draw.")
@weight_option
@click.option(
    "--two-sided",
    is_flag=True,
    help="Bound each sample from both sides: an interval for E cr itself.",
)
@click.option("--effort", metavar="N", help="The work on each sample of --two-sided. Default: 2.")
@click.option("--samples", metavar="N", help="Stop at this many samples, such as 5000 or 1e9.")
@click.option("--error", metavar="E", help="Stop at this standard error, such as 1e-5.")
@click.option("--time", metavar="T", help="Stop after this long: seconds, or 30s, 5m, 2h.")
@click.option("--seed", type=int, default=0, show_default=True, help="Fixes the result.")
@click.option("--jobs", type=int, help="Threads to use. Default: one for each core.")
@click.option(
    "--confidence",
    metavar="P",
    default=str(DEFAULT_CONFIDENCE),
    show_default=True,
    help="The confidence of the interval.",
)
@click.option("--checkpoint", metavar="FILE", help="Save the run here, and resume from here.")
@click.option("--scheduler", metavar="ADDRESS", help="Run on this Dask scheduler's workers.")
@click.option(
    "--quantiles",
    metavar="[LEVELS]",
    is_flag=False,
    flag_value=_USUAL_LEVELS,
    help=f"Also estimate these quantiles. Default: {_USUAL_LEVELS}.",
)
@click.option("--save-samples", metavar="FILE", help="Also write a CSV row for each sample.")
@click.option("--plot", metavar="FILE", help="Also plot a histogram: PNG, SVG or PDF.")
@format_option()
def command(
    graph: str,
    input_format: str | None,
    weights: str,
    scaled: bool,
    weight: str,
    two_sided: bool,
    effort: str | None,
    samples: str | None,
    error: str | None,
    time: str | None,
    seed: int,
    jobs: int | None,
    confidence: str,
    checkpoint: str | None,
    scheduler: str | None,
    quantiles: str | None,
    save_samples: str | None,
    plot: str | None,
    output_format: str,
) -> None:
    """Estimate E cr(GRAPH) by sampling. The result is statistical, not certified.

    GRAPH is K7, K3,4, a name such as petersen, a file, or - for standard input. Samples are exact
    up to 7 vertices. Past that they are heuristic drawings, and estimate an upper bound;
    --two-sided adds a certified lower bound to each. For the random graph G(n,p), give K_n the
    weights bernoulli:p.

    The run stops at the first of --samples, --error and --time, or else after some seconds' worth
    of samples. Ctrl-C prints the result so far.
    """
    from bounds.api.estimates import estimate, sampled_law
    from bounds.parallel.cluster import dask_executor, silence_dask

    law = sampled_law(weights)
    source = one_graph(graph, input_format, weight)
    count = None if samples is None else parse_count(samples, "samples")
    seconds = None if time is None else duration(time)
    if plot is not None:
        check_plot(plot, 5, Family())

    interrupted = False
    with ExitStack() as stack:
        executor = None
        if scheduler is not None:
            silence_dask()
            executor, threads = stack.enter_context(dask_executor(scheduler))
            jobs = threads if jobs is None else jobs
        try:
            result = estimate(
                source,
                law,
                samples=count,
                error=error,
                seconds=seconds,
                seed=seed,
                jobs=jobs,
                confidence=confidence,
                executor=executor,
                checkpoint=checkpoint,
                progress=stack.enter_context(progress_bar("Sampling")),
                two_sided=two_sided,
                effort=None if effort is None else parse_count(effort, "effort"),
                scaled=scaled,
                quantiles=plot is not None if quantiles is None else quantiles,
                save_samples=save_samples,
            )
        except Interrupted as stop:
            result, interrupted = stop.result, True
    # A law of data is too long to print, and its file says more.
    name = weights.strip() if weights.strip().lower().startswith("data") else str(law)
    heading = f"{source.name}, weights {clipped(name, 200)}{' times its own' * scaled}, seed {seed}"
    if output_format == "json":
        run = {"kind": "statistical", "graph": source.name, "weights": name, "seed": seed}
        released, later = _record(result)
        ending = {"interrupted": True} if interrupted else {}
        click.echo(json.dumps(run | released | ending | later | {"scaled": scaled}, indent=2))
    else:
        click.echo(heading + ", interrupted" * interrupted)
        click.echo(result)
    if plot is not None:
        result.histogram(plot, title=heading)
    if interrupted:
        raise KeyboardInterrupt


def _record(result: Estimate) -> tuple[dict[str, object], dict[str, object]]:
    """The fields of release 0.2.0, and the later ones."""
    released: dict[str, object] = {}
    later: dict[str, object] = {}
    for field in fields(result):
        if field.repr:
            (later if field.kw_only else released)[field.name] = _plain(getattr(result, field.name))
    return released, later


def _plain(value: object) -> object:
    """JSON has no infinity, so that is null."""
    if isinstance(value, Quantile):
        return {name: _plain(part) for name, part in value._asdict().items()}
    if isinstance(value, tuple):
        return list(map(_plain, value))
    return None if isinstance(value, float) and isinf(value) else value
