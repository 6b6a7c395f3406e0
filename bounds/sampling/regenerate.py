"""Makes the planned runs, and from them the shipped brackets. See docs/proofs/sampling.md.

    python -m bounds.sampling.regenerate FOLDER [RUN ...]

FOLDER holds a checkpoint for each run. With names such as drawings-8, only those runs are made, so
that several processes can share the work. With none, FOLDER/shipped.json is written at the end.
"""

import json
import sys
from collections.abc import Mapping
from fractions import Fraction
from hashlib import sha256
from math import comb
from pathlib import Path

from bounds.atomic import write_atomically
from bounds.model.errors import BoundsError, InputError
from bounds.model.numbers import decimal_text
from bounds.sampling.shipped.plan import PLAN, Run, drawings_for
from bounds.sampling.shipped.runs import Record, confidence_bounds, make

_DIGITS = 6


def conclusions(records: Mapping[str, Record]) -> dict[str, dict[str, str]]:
    """Lower and upper bounds on Eu(n)/C(n,4), for the sizes that were sampled."""
    bounds = {run: confidence_bounds(run, records[run.name]) for run in PLAN}
    found: dict[str, dict[str, str]] = {"lower": {}, "upper": {}}
    for run, (lower, upper) in bounds.items():
        if run.method == "packing":
            lower *= bounds[drawings_for(run)][0]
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


def _made(run: Run, folder: Path) -> Record:
    record = make(run, folder)
    print(f"{run.name}: {record['done']:,} samples", flush=True)
    return record


def main(folder: Path, names: list[str]) -> None:
    planned = {run.name: run for run in PLAN}
    if not planned.keys() >= set(names):
        raise InputError(f"the runs are {', '.join(planned)}")
    folder.mkdir(exist_ok=True)
    _claim_for_this_version(folder)
    records = {name: _made(planned[name], folder) for name in names or planned}
    if not names:
        lines = [
            f"{json.dumps(key)}: {json.dumps(value, separators=(',', ':'))}"
            for key, value in (conclusions(records) | records).items()
        ]
        text = "{\n" + ",\n".join(lines) + "\n}\n"
        write_atomically(folder / "shipped.json", text)
        print(f"{folder / 'shipped.json'}: SHA-256 {sha256(text.encode()).hexdigest()}")


if __name__ == "__main__":
    if len(sys.argv) < 2 or sys.argv[1].startswith("-"):
        sys.exit(__doc__)
    try:
        main(Path(sys.argv[1]), sys.argv[2:])
    except (BoundsError, OSError) as error:
        sys.exit(f"Error: {error}")
