"""Writes a file of shipped results, or compares it with them. See `bounds.regenerate`."""

import json
from collections.abc import Callable, Iterable
from hashlib import sha256
from pathlib import Path
from typing import NamedTuple

import click

from bounds.atomic import write_atomically
from bounds.model.errors import BoundsError, DataError


class Entry(NamedTuple):
    """One result, and about how long it takes on one core. `compute` returns plain JSON data."""

    name: str
    seconds: float
    compute: Callable[[], object]


def renew(path: Path, entries: Iterable[Entry], check: bool, within: float) -> None:
    """Compute the entries that take at most `within` seconds, and keep the others as they are."""
    listed = {entry.name: entry for entry in entries}
    chosen = [entry for entry in listed.values() if entry.seconds <= within]
    # Writing all of it reads nothing, so that a damaged file can be replaced.
    values = _read(path) if check or len(chosen) < len(listed) else {}
    if check and values.keys() != listed.keys():
        raise DataError(f"{path.name} does not have the entries that are listed for it")
    for entry in chosen:
        value = entry.compute()
        if check and value != values[entry.name]:
            raise DataError(f"{path.name} differs at {entry.name}")
        values[entry.name] = value
        click.echo(entry.name)
    if check:
        click.echo(f"{path.name} agrees on {len(chosen)} of its {len(listed)} entries.")
        return
    if missing := [name for name in listed if name not in values]:
        raise DataError(f"{path.name} lacks {missing[0]}, which needs a larger --within")
    lines = (f'"{name}": {json.dumps(values[name], separators=(",", ":"))}' for name in listed)
    text = "{\n" + ",\n".join(lines) + "\n}\n"
    write_atomically(path, text)
    click.echo(f"Pin {path.name} in the code that reads it: {sha256(text.encode()).hexdigest()}")


def _read(path: Path) -> dict[str, object]:
    try:
        return dict(json.loads(path.read_bytes()))
    except (OSError, TypeError, ValueError):
        raise DataError(f"{path} is missing or damaged; write all of it again") from None


def run(regenerate: Callable[[], None]) -> None:
    """For a command: report an error in one line."""
    try:
        regenerate()
    except BoundsError as error:
        raise click.ClickException(str(error)) from None


def _seconds(context: click.Context, option: click.Parameter, value: float) -> float:
    if not value >= 0:
        raise click.BadParameter("it must be a number of seconds")
    return value


CHECK = click.option("--check", is_flag=True, help="Compare with what ships instead of writing it.")
WITHIN = click.option(
    "--within",
    default=float("inf"),
    callback=_seconds,
    metavar="S",
    help="Keep the results that need more than S seconds on one core.",
)
