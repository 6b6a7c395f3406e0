"""`bounds estimate`: Monte Carlo."""

import json
import logging
from contextlib import ExitStack
from dataclasses import asdict

import click

from bounds.api.inputs import law_from, one_graph, without_weights
from bounds.cli.options import duration, format_option, graph_argument, progress_bar, weights_option
from bounds.model.numbers import parse_count
from bounds.sampling.result import DEFAULT_CONFIDENCE, Interrupted


@click.command("estimate")
@graph_argument
@weights_option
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
@format_option()
def command(
    graph: str,
    input_format: str | None,
    weights: str,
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
    output_format: str,
) -> None:
    """Estimate E cr(GRAPH) by sampling. The result is statistical, not certified.

    GRAPH is K7, K3,4, a name such as petersen, a file, or - for standard input. Samples are exact
    up to 7 vertices. Past that they are heuristic drawings, and estimate an upper bound;
    --two-sided adds a certified lower bound to each.

    The run stops at the first of --samples, --error and --time, or else after some seconds' worth
    of samples. Ctrl-C prints the result so far.
    """
    law = law_from(weights)
    source = without_weights(one_graph(graph, input_format))
    count = None if samples is None else parse_count(samples, "samples")
    seconds = None if time is None else duration(time)

    from bounds.api.estimates import estimate
    from bounds.parallel.cluster import dask_executor

    interrupted = False
    with ExitStack() as stack:
        executor = None
        if scheduler is not None:
            # Dask logs tracebacks for faults that it survives or that are raised anyway.
            logging.disable()
            executor, threads = stack.enter_context(dask_executor(scheduler))
            jobs = threads if jobs is None else jobs
        try:
            result = estimate(
                source.graph,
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
            )
        except Interrupted as stop:
            result, interrupted = stop.result, True
    if output_format == "json":
        run = {"kind": "statistical", "graph": source.name, "weights": str(law), "seed": seed}
        ending = {"interrupted": True} if interrupted else {}
        click.echo(json.dumps(run | asdict(result) | ending, indent=2))
    else:
        click.echo(f"{source.name}, weights {law}, seed {seed}{', interrupted' * interrupted}")
        click.echo(result)
    if interrupted:
        raise KeyboardInterrupt
