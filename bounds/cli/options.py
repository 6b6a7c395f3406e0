"""Arguments and options that several commands share."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from fractions import Fraction
from typing import Any, TypeVar

import click
from click.shell_completion import CompletionItem

from bounds.api.input_laws import LAW_FORMS
from bounds.limits import MAX_CELLS, MAX_TIME_LIMIT
from bounds.model.numbers import MAX_PRINTED_DIGITS, decimal_text, parse_rational

Command = TypeVar("Command", bound=Callable[..., Any])

_SHORT_FORMATS = {"md": "markdown", "tex": "latex"}

GRAPH_HELP = (
    "GRAPH is K7, K5,5, n=100,m=2000 (any simple graph of that size), a name such as petersen, "
    "Q5, P5xC5 (P5 has 5 vertices), K3,3,3, P(10,3), C(10;1,3), LCF[5,-5]^7 or g6:D~{, a file, "
    "or - for standard input."
)


def complete_file(_context: object, _parameter: object, start: str) -> list[CompletionItem]:
    return [CompletionItem(start, type="file")]


def duration(text: str) -> float:
    """Seconds, from text such as `90`, `30s`, `5m` or `2h`."""
    unit = {"s": 1, "m": 60, "h": 3600}.get(text[-1:])
    seconds = parse_rational(text[:-1] if unit else text, "time") * (unit or 1)
    return float(max(min(seconds, MAX_TIME_LIMIT), -MAX_TIME_LIMIT))


def time_option(description: str) -> Callable[[Command], Command]:
    """Adds `seconds`."""
    return click.option(
        "--time",
        "seconds",
        callback=lambda _context, _option, text: None if text is None else duration(text),
        metavar="T",
        help=f"{description}: 30, 5m, 2h.",
    )


def weight_option(command: Command) -> Command:
    """Adds `weight`."""
    return click.option(
        "--weight",
        default="weight",
        metavar="NAME",
        help="The attribute or column of the file that holds the weights.",
    )(command)


def unweighted_option(command: Command) -> Command:
    """Adds `unweighted`."""
    return click.option("--unweighted", is_flag=True, help="Ignore the file's weights.")(command)


def input_format_option(command: Command) -> Command:
    return click.option(
        "--input-format", metavar="NAME", help="The file's format, if its content does not tell."
    )(command)


def graph_argument(command: Command) -> Command:
    """Adds `graph` and `input_format`, to be passed to `bounds.api.inputs.graphs_from`."""
    return click.argument("graph", shell_complete=complete_file)(input_format_option(command))


def weights_option(command: Command) -> Command:
    """Adds `weights`, as text."""
    return click.option(
        "--weights",
        default="uniform",
        metavar="LAW",
        help=f"The law of each edge's weight: {LAW_FORMS}. Default: uniform, on [0,1].",
    )(command)


class _Format(click.Choice[str]):
    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> str:
        return super().convert(_SHORT_FORMATS.get(str(value).lower(), value), param, ctx)


def format_option(*more: str) -> Callable[[Command], Command]:
    """Adds `output_format`: text, json, or one of `more`."""
    return click.option(
        "--format",
        "output_format",
        type=_Format(["text", "json", *more], case_sensitive=False),
        default="text",
        show_default=True,
        help="Output format.",
    )


def digits_option(command: Command) -> Command:
    return click.option(
        "--digits",
        type=click.IntRange(1, MAX_PRINTED_DIGITS),
        default=6,
        show_default=True,
        help="Significant digits. Lower bounds round down, upper bounds up.",
    )(command)


def theorem_options(command: Command) -> Command:
    """Adds `only`, `without`, `assume`: which theorems a proof may use."""
    only = click.option(
        "--only",
        type=click.Choice(["paper", "cited"]),
        help="Use only the paper's methods, or only other people's results, preprints included.",
    )
    assume = click.option(
        "--assume",
        type=click.Choice(["hill"]),
        help="Allow Hill's and Zarankiewicz's formulas as conjectures; results are marked.",
    )
    without = click.option(
        "--without",
        multiple=True,
        metavar="NAME",
        help="Use no lemma of this name, as `check` lists it. May be repeated.",
    )
    return only(without(assume(command)))


def random_weight_options(command: Command) -> Command:
    """Adds `weights`, `dependent` and `cells`."""
    dependent = click.option(
        "--dependent", is_flag=True, help="Do not assume that the weights are independent."
    )
    cells = click.option(
        "--cells",
        type=click.IntRange(1, MAX_CELLS),
        help="On small graphs, cut the range of weights into this many cells: tighter, but slower.",
    )
    return weights_option(dependent(cells(command)))


@contextmanager
def progress_bar(description: str) -> Iterator[Callable[[float, float], None]]:
    """Yields `report(done, total)`. The bar appears on a terminal's stderr at the first report."""
    if not sys.stderr.isatty():
        yield lambda done, total: None
        return
    from rich.console import Console
    from rich.progress import Progress

    bar = Progress(console=Console(stderr=True), transient=True, redirect_stdout=False)
    task = bar.add_task(description)

    def report(done: float, total: float) -> None:
        bar.update(task, completed=done, total=total)
        if done < total:
            bar.start()
        elif bar.live.is_started:
            bar.stop()

    try:
        yield report
    finally:
        if bar.live.is_started:
            bar.stop()


@contextmanager
def bracket_line() -> Iterator[Callable[[Fraction, Fraction | None], None] | None]:
    """Yields `report(lower, upper)`, which shows the bracket on a terminal's stderr."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.status import Status

    line = Status("", console=Console(stderr=True))

    def report(lower: Fraction, upper: Fraction | None) -> None:
        above = "" if upper is None else f" ≤ {decimal_text(upper, up=True)}"
        line.update(f"Searching: {decimal_text(lower, up=False)} ≤ cr{above}   Ctrl-C keeps this")
        if lower != upper:
            line.start()

    try:
        yield report
    finally:
        line.stop()
