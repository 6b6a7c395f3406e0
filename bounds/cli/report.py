"""What `prove` and `solve` share: their options and their output."""

import os
from collections.abc import Callable, Generator, Iterator
from contextlib import closing
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, islice
from typing import Any

import click

from bounds.api.inputs import Source, graphs_from
from bounds.api.options import search_options
from bounds.atomic import check_writable
from bounds.cli.options import Command, bracket_line, progress_bar, time_option
from bounds.formats.report.derivation import wrapped
from bounds.formats.report.tables import bracket_record, exact_or_none, json_list
from bounds.limits import DEFAULT_EFFORT, MAX_EFFORT, MAX_JOBS
from bounds.machine import usable_cores
from bounds.model.errors import InputError
from bounds.model.graphs import Graph
from bounds.parallel.processes import in_order
from bounds.results import Bound
from bounds.search.derivation import Options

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
            help="Processes for an input of many graphs. Default: one for each core.",
        ),
        time_option("End the whole command within this time, compilation apart"),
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


@dataclass
class Job:
    """From a graph to its part of the output. It can be sent to another process."""

    bound: Callable[..., Bound]
    choices: dict[str, Any]
    output_format: str
    digits: int
    explain: bool

    @cached_property
    def options(self) -> Options:
        return search_options(**self.choices)

    def __call__(self, source: Source) -> tuple[Any, bool]:
        found = self.bound(source, options=self.options)
        return self.shown(source, found), found.interrupted

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "options"}

    def shown(self, source: Source, found: Bound) -> Any:
        name = source.name if isinstance(source.graph, Graph) else ""
        if self.output_format == "json":
            return _record(source, found, self.digits)
        if self.output_format == "latex":
            return found.latex(self.digits, explain=self.explain, name=name)
        return _text(name, found, self.digits, self.explain)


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
    picture: str | None = None,
    **choices: Any,
) -> None:
    """Print a result for each graph. With `explain=None`, only a lone graph's is explained."""
    choices["digits"] = digits
    if (seconds := choices["seconds"]) and seconds > 0:
        choices["seconds"] = max(seconds - _START_AND_EXIT_SECONDS, seconds / 2)
    chosen = search_options(**choices)
    choices["seconds"] = chosen.clock
    _check_outputs(graph, [path for path in (output, picture) if path is not None])
    sources = graphs_from(graph, input_format, weight)
    ahead = list(islice(sources, 2))
    alone = len(ahead) == 1
    if not alone and (output is not None or picture is not None):
        raise InputError("a certificate or a picture is of one graph; give an input with just one")
    if not alone:
        # Without an effort, one hard graph would use up the time of all.
        choices["effort"] = choices["effort"] or DEFAULT_EFFORT
    job = Job(bound, choices, output_format, digits, alone if explain is None else explain)
    if alone:
        results = _of_one(job, ahead[0], output, picture)
    else:
        results = _of_many(job, chain(ahead, sources), jobs or usable_cores())
    with closing(results):
        tail = {"only": chosen.only, "without": chosen.without}
        for line in json_list({}, "results", results, tail) if output_format == "json" else results:
            print(line, flush=True)


def _of_one(
    job: Job, source: Source, output: str | None, picture: str | None
) -> Generator[Any, None, None]:
    with progress_bar("Enclosing") as progress, bracket_line() as watch:
        options = search_options(**job.choices, progress=progress, watch=watch)
        found = job.bound(source, options=options)
    if output is not None:
        found.save(output)
    yield job.shown(source, found)
    if picture is not None:
        found.draw(picture)


def _of_many(job: Job, sources: Iterator[Source], jobs: int) -> Generator[Any, None, None]:
    for shown, interrupted in in_order(job, sources, jobs, lambda s: s.graph.n > _LIGHT_VERTICES):
        yield shown
        if interrupted:
            return


def _check_outputs(graph: str, outputs: list[str]) -> None:
    taken = {os.path.realpath(graph)} if os.path.isfile(graph) else set()
    for path in outputs:
        if path == "-":
            raise InputError("standard output carries the result; name a file to write to")
        check_writable(path)
        if os.path.realpath(path) in taken:
            raise InputError(f"cannot write {path}: this command also reads or writes that file")
        taken.add(os.path.realpath(path))


def _record(source: Source, found: Bound, digits: int) -> dict[str, object]:
    crossings = found.crossings
    return {
        "graph": source.name,
        "weights": found.certificate["claim"]["weights"],
        **bracket_record(found.lower, found.upper, found.conditional, digits),
        "methods": {name: exact_or_none(value) for name, value in found.methods.items()},
        "failed": found.failed,
        "trusts": [lemma._asdict() for lemma in found.trusts],
        "vertices": source.graph.n,
        "edges": source.graph.m,
        "crossings": crossings
        and [[list(map(_name, edge)) for edge in pair] for pair in crossings],
    }


def _name(vertex: object) -> object:
    return vertex if type(vertex) is int and abs(vertex) < 2**53 else str(vertex)


def _text(name: str, found: Bound, digits: int, explain: bool) -> str:
    parts = [f"{name}: " * bool(name) + found.statement(digits)]
    if explain:
        parts.append(found.derivation(digits))
        if found.failed:
            reasons = (wrapped(f"{name} {reason}", "  ") for name, reason in found.failed.items())
            parts.append("\n".join(["Methods that give no bound here:", *reasons]))
    return "\n\n".join(filter(None, parts))
