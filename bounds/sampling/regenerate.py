"""Makes the planned runs, and from them the shipped brackets. See docs/proofs/sampling.md."""

import json
import re
from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import partial
from hashlib import sha256
from math import comb
from pathlib import Path

import click

from bounds import shipping
from bounds.atomic import write_atomically
from bounds.model.errors import DataError, InputError
from bounds.model.numbers import decimal_text
from bounds.parallel.processes import in_order
from bounds.sampling.shipped import brackets
from bounds.sampling.shipped.plan import PLAN, PLANNED_SECONDS, Run, drawings_for
from bounds.sampling.shipped.runs import Record, confidence_bounds, make

_DIGITS = 6


def recorded_plan(records: Mapping[str, Record]) -> list[Run]:
    return [Run.of(record["plan"]) for record in records.values() if "plan" in record]


def conclusions(records: Mapping[str, Record]) -> dict[str, dict[str, str]]:
    """Lower and upper bounds on Eu(n)/C(n,4), for the sizes that were sampled."""
    plan = recorded_plan(records)
    bounds = {run: confidence_bounds(run, records[run.name]) for run in plan}
    found: dict[str, dict[str, str]] = {"lower": {}, "upper": {}}
    for run, (lower, upper) in bounds.items():
        if run.method == "packing":
            lower *= bounds[drawings_for(run, plan)][0]
        if run.method != "drawings":
            found["lower"][str(run.n)] = _per_four_vertices(lower, run.n, up=False)
        if upper is not None:
            found["upper"][str(run.n)] = _per_four_vertices(upper, run.n, up=True)
    return found


def _per_four_vertices(value: Fraction, n: int, *, up: bool) -> str:
    return decimal_text(value / comb(n, 4), _DIGITS, up=up)


def _claim_for_this_version(folder: Path) -> None:
    """A `packing` run is a ratio to the drawings of another run, so one search must make both."""
    sources = sorted(Path(__file__).parents[1].rglob("*.py"))
    digest = sha256(b"".join(path.read_bytes() for path in sources)).hexdigest()
    stamp = folder / "version.txt"
    if not stamp.exists() and not any(folder.glob("*.json")):
        write_atomically(stamp, digest)
    if not stamp.exists() or stamp.read_text("ascii", "replace") != digest:
        raise InputError(f"{folder} holds runs of another version; start in an empty folder")


def main(folder: Path, names: Sequence[str], share: float = 1, jobs: int = 1) -> None:
    """The runs of these names, or else all and `shipped.json`, with a `share` of their time."""
    plan = {run.name: run.scaled(share) for run in PLAN}
    if not plan.keys() >= set(names):
        raise InputError(f"the runs are {', '.join(plan)}")
    try:
        folder.mkdir(exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot make {folder}: {error.strerror}") from None
    _claim_for_this_version(folder)
    records, chosen = {}, [plan[name] for name in names or plan]
    made = in_order(partial(make, list(plan.values()), folder), chosen, jobs, lambda _: True)
    for run, record in zip(chosen, made, strict=True):
        records[run.name] = record
        print(f"{run.name}: {record['done']:,} samples", flush=True)
    if not names:
        lines = [
            f"{json.dumps(key)}: {json.dumps(value, separators=(',', ':'))}"
            for key, value in (conclusions(records) | records).items()
        ]
        text = "{\n" + ",\n".join(lines) + "\n}\n"
        write_atomically(folder / "shipped.json", text)
        print(f"{folder / 'shipped.json'}: SHA-256 {sha256(text.encode()).hexdigest()}")


def _install(folder: Path) -> None:
    data, reader = (folder / "shipped.json").read_bytes(), Path(brackets.__file__)
    write_atomically(reader.with_name("shipped.json"), data)
    digest = sha256(data).hexdigest()
    write_atomically(reader, re.sub("[0-9a-f]{64}", digest, reader.read_text("utf-8")))
    print(f"It now ships, and {reader} pins it.")


def regenerate(check: bool, within: float) -> None:
    """Runs end by the clock and cannot be repeated, so `check` redoes only their arithmetic."""
    if check:
        records = brackets.shipped_runs()
        if any(records[side] != found for side, found in conclusions(records).items()):
            raise DataError("the sampled brackets do not follow from the records of their runs")
        print("The sampled brackets follow from the records of their runs.")
    elif within >= PLANNED_SECONDS:
        main(Path("runs"), [])
        _install(Path("runs"))


@click.command()
@click.argument("folder", type=Path)
@click.argument("names", nargs=-1, metavar="[RUN]...")
@click.option(
    "--minutes",
    type=click.FloatRange(0, 10**6, min_open=True),
    default=PLANNED_SECONDS / 60,
    help="The CPU time of the whole plan.",
)
@click.option("--jobs", type=click.IntRange(1), default=1, help="Processes to use.")
@click.option("--install", is_flag=True, help="Replace the package's data, and its digest.")
def command(folder: Path, names: list[str], minutes: float, jobs: int, install: bool) -> None:
    """Make the planned runs, with a checkpoint for each in FOLDER, and write FOLDER/shipped.json.

    With names such as drawings-8, make only those runs.
    """
    shipping.run(partial(main, folder, names, 60 * minutes / PLANNED_SECONDS, jobs))
    if install and not names:
        shipping.run(partial(_install, folder))


if __name__ == "__main__":
    command()
