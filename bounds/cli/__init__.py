"""The command line. Each command lives in its own module, imported only when it runs."""

import contextlib
import gc
import io
import logging
import os
import sys
import warnings
from collections.abc import Iterator, Mapping
from importlib import import_module

import click

from bounds import __version__
from bounds.compilation import watchers
from bounds.model.errors import BoundsError, BoundsWarning, quoted
from bounds.parallel.threads import work_is_overdue

_COMMANDS = (
    "table",
    "prove",
    "solve",
    "show",
    "check",
    "cite",
    "exact",
    "estimate",
    "audit",
    "verify",
)

BAD_INPUT, INTERRUPTED, CLOSED_PIPE = 2, 130, 141


class _Commands(Mapping[str, click.Command]):
    def __getitem__(self, name: str) -> click.Command:
        if name not in _COMMANDS:
            raise KeyError(name)
        command: click.Command = import_module(f"bounds.cli.{name}").command
        return command

    def __iter__(self) -> Iterator[str]:
        return iter(_COMMANDS)

    def __len__(self) -> int:
        return len(_COMMANDS)


class _Group(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        """Older versions of click suggest nothing for a misspelt command."""
        if args[0] not in _COMMANDS and not ctx.resilient_parsing:
            from difflib import get_close_matches

            for near in get_close_matches(args[0][:100], _COMMANDS, 1):
                ctx.fail(f"No such command {quoted(args[0])}. Did you mean {near!r}?")
        return super().resolve_command(ctx, args)

    def invoke(self, ctx: click.Context) -> object:
        """Left to click, both of these would end with status 1, which here is a verdict."""
        try:
            return super().invoke(ctx)
        except KeyboardInterrupt:
            ctx.exit(INTERRUPTED)
        except BrokenPipeError:
            ctx.exit(CLOSED_PIPE)


@click.group(
    cls=_Group, commands=_Commands(), context_settings={"help_option_names": ["-h", "--help"]}
)
@click.version_option(__version__, message="bounds %(version)s")
def _bounds() -> None:
    """Certified bounds on expected and weighted crossing numbers.

    Edges get weights, a crossing costs the product of its two weights, and cr is the least total
    cost of a drawing. Start with: bounds table 5..12
    """


def _show_warning(message: Warning | str, *_: object, **__: object) -> None:
    click.echo(f"Warning: {message}", err=True)


def _announce_compiling(_module: str) -> None:
    watchers.remove(_announce_compiling)
    click.echo("Compiling, which can take half a minute. Later runs use the result.", err=True)


def _stop_if_interrupted(unraisable: "sys.UnraisableHookArgs") -> None:
    """Python drops a Ctrl-C that lands in a callback, such as Hypothesis's for the collector."""
    if unraisable.exc_type is KeyboardInterrupt:
        with contextlib.suppress(OSError):
            sys.stdout.flush()
        os._exit(INTERRUPTED)
    sys.__unraisablehook__(unraisable)


def run(arguments: list[str]) -> int:
    """The exit status of one command."""
    try:
        return _bounds.main(arguments, "bounds", standalone_mode=False) or 0
    except click.ClickException as error:
        error.show()
        return error.exit_code
    except BoundsError as error:
        click.echo(f"Error: {error}", err=True)
        return BAD_INPUT
    finally:
        sys.stdout.flush()


def main() -> None:
    """Run the command line, and end every expected failure without a traceback."""
    # Python leaves None for a stream that the shell has closed.
    sys.stdin = sys.stdin or open(os.devnull)  # noqa: SIM115
    sys.stderr = sys.stderr or open(os.devnull, "w")  # noqa: SIM115
    if sys.stdout is None:
        click.echo("Error: standard output is closed", err=True)
        sys.exit(BAD_INPUT)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    # Large graphs make millions of tuples and few cycles, which the default would scan too often.
    gc.set_threshold(200_000)
    warnings.simplefilter("always", BoundsWarning)
    warnings.showwarning = _show_warning
    notes = logging.getLogger("bounds")  # Such as how a file was read.
    notes.addHandler(logging.StreamHandler())
    notes.setLevel(logging.INFO)
    notes.propagate = False
    watchers.append(_announce_compiling)
    sys.unraisablehook = _stop_if_interrupted
    try:
        status = run(sys.argv[1:])
    except (KeyboardInterrupt, click.Abort):
        status = INTERRUPTED
    except OSError as error:
        status = CLOSED_PIPE if isinstance(error, BrokenPipeError) else BAD_INPUT
        if status == BAD_INPUT:
            click.echo(f"Error: {error}", err=True)
        # Python flushes again on exit; give that flush somewhere to go.
        with contextlib.suppress(OSError):
            os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    if work_is_overdue():
        os._exit(status)  # a check that ran out of time is not waited for
    sys.exit(status)
