"""What `prove` and `solve` share: their options and their output."""

import os
from collections.abc import Callable, Generator, Iterator
from contextlib import ExitStack, closing
from itertools import chain, islice
from typing import Any

import click

from bounds.api.inputs import Source, graphs_from
from bounds.api.options import search_options
from bounds.atomic import check_writable
from bounds.cli.first_run import compiling_side_by_side
from bounds.cli.job import CSV_HEADER, Job, Outcome
from bounds.cli.options import Command, bracket_line, progress_bar, time_option
from bounds.cli.tally import Tally
from bounds.formats.report.tables import json_list
from bounds.limits import DEFAULT_EFFORT, MAX_EFFORT, MAX_JOBS
from bounds.machine import usable_cores
from bounds.model.errors import InputError
from bounds.model.graphs import Graph
from bounds.parallel.processes import in_order
from bounds.results import Bound

# A graph with more vertices may well keep a core busy for seconds.
_LIGHT_VERTICES = 16
_START_AND_EXIT_SECONDS = 0.6


def result_options(command: Command) -> Command:
    """Adds `output`, `seed`, `effort`, `seconds` and `jobs`."""
    for option in (
        click.option(
            "--jobs",
            type=click.IntRange(1, MAX_JOBS),
            is_flag=False,
            flag_value=usable_cores(),
            help="Processes for many graphs, or for an exact search. Default: one for each core.",
        ),
        time_option(
            "End the whole command within this time, compilation apart; later graphs are skipped"
        ),
        click.option(
            "--effort",
            type=click.IntRange(1, MAX_EFFORT),
            help=f"How hard to search. Default: {DEFAULT_EFFORT}.",
        ),
        click.option("--seed", type=int, default=0, help="Seed of the search."),
        click.option("-o", "--output", metavar="FILE", help="Write the certificate to FILE."),
    ):
        command = option(command)
    return command


def report(
    bound: Callable[..., Bound],
    *,
    graph: str,
    input_format: str | None,
    output_format: str,
    digits: int,
    explain: bool | None,
    output: str | None,
    jobs: int | None,
    weight: str = "weight",
    unweighted: bool = False,
    picture: str | None = None,
    checkpoint: str | None = None,
    scheduler: str | None = None,
    **choices: Any,
) -> bool:
    """Print a result for each graph, and tell whether there was just one.

    With `explain=None`, only a lone graph's is explained.
    """
    choices["digits"] = digits
    if (seconds := choices["seconds"]) and seconds > 0:
        choices["seconds"] = max(seconds - _START_AND_EXIT_SECONDS, seconds / 2)
    chosen = search_options(**choices)
    choices["seconds"] = chosen.clock
    _check_outputs(graph, [path for path in (output, picture, checkpoint) if path is not None])
    sources = graphs_from(graph, input_format, weight, unweighted)
    ahead = list(islice(sources, 2))
    alone = len(ahead) == 1
    if not alone and (output is not None or picture is not None):
        raise InputError("a certificate or a picture is of one graph; give an input with just one")
    if not alone and (checkpoint is not None or scheduler is not None):
        raise InputError("--checkpoint and --scheduler are for one graph; give an input with one")
    if not alone:
        # Without an effort, one hard graph would use up the time of all.
        choices["effort"] = choices["effort"] or DEFAULT_EFFORT
    job = Job(bound, choices, output_format, digits, alone if explain is None else explain)
    jobs = jobs or usable_cores()
    if alone:
        outcomes = _of_one(job, ahead[0], output, picture, (jobs, checkpoint, scheduler))
    else:
        numbered = enumerate(chain(ahead, sources))
        outcomes = in_order(job, numbered, jobs, _is_heavy)
    if status := _print(job, outcomes, Tally(alone)):
        click.get_current_context().exit(status)
    return alone


def _of_one(
    job: Job,
    source: Source,
    output: str | None,
    picture: str | None,
    spread: tuple[int, str | None, str | None],
) -> Generator[Outcome, None, None]:
    """`spread` is the number of processes, the checkpoint and the scheduler of an exact search."""
    with ExitStack() as stack:
        progress = stack.enter_context(progress_bar("Enclosing"))
        watch = stack.enter_context(bracket_line())
        options = search_options(**job.choices, progress=progress, watch=watch)
        if options.exact and isinstance(source.graph, Graph):
            from bounds.cli.long_search import in_parts, save_with_parts

            saved = output is not None
            options = stack.enter_context(in_parts(source.graph, options, saved, *spread))
        found = job.bound(source, options=options)
        if output is not None and options.long_search:
            save_with_parts(found, options.long_search, output)
        elif output is not None:
            found.save(output)
    yield job.outcome(source, found)
    if picture is not None:
        found.draw(picture)


def _is_heavy(numbered: tuple[int, Source]) -> bool:
    return numbered[1].graph.n > _LIGHT_VERTICES


def _print(job: Job, outcomes: Generator[Outcome, None, None], tally: Tally) -> int:
    """Returns the exit status."""
    try:
        with compiling_side_by_side(), closing(outcomes):
            for line in _lines(job, outcomes, tally):
                print(line, flush=True)
    except KeyboardInterrupt:
        tally.interrupt()
    finally:
        # The other formats and a derivation name the lemmas with each result.
        brief_text = job.output_format == "text" and not job.explain
        if (brief_text or job.output_format == "graph6") and (note := tally.footnote()):
            click.echo(note, err=not brief_text)
    return tally.conclude()


def _lines(job: Job, outcomes: Iterator[Outcome], tally: Tally) -> Iterator[str]:
    shown = tally.noting(outcomes)
    if job.output_format == "csv":
        return chain([CSV_HEADER], shown)
    if job.output_format != "json":
        return shown
    tail: dict[str, object] = {"only": job.options.only, "without": job.options.without}

    def records() -> Iterator[object]:
        yield from shown
        tail["stopped"] = tally.stopped

    return json_list({}, "results", records(), tail)


def _check_outputs(graph: str, outputs: list[str]) -> None:
    taken = {os.path.realpath(graph)} if os.path.isfile(graph) else set()
    for path in outputs:
        if path == "-":
            raise InputError("standard output carries the result; name a file to write to")
        check_writable(path)
        if os.path.realpath(path) in taken:
            raise InputError(f"cannot write {path}: this command also reads or writes that file")
        taken.add(os.path.realpath(path))
