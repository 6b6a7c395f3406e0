"""Makes one of the planned runs, and gives its confidence bounds. See docs/proofs/sampling.md."""

import json
import time
from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from bounds.atomic import write_atomically
from bounds.machine import usable_cores
from bounds.model.errors import InputError
from bounds.model.graphs import Complete, listed
from bounds.model.laws import UNIFORM
from bounds.sampling.gathering import Request
from bounds.sampling.laws.inexact import Floats
from bounds.sampling.one_sided.estimate import sample_mean
from bounds.sampling.shipped.plan import Run, drawings_for
from bounds.sampling.streams import generator
from bounds.sampling.two_sided.betting import Bets
from bounds.sampling.two_sided.blocks import Certified, Solver
from bounds.sampling.two_sided.sampler import LOWER, UPPER, Brackets
from bounds.sampling.two_sided.solvers import detours_only, drawing_only, packing_only
from bounds.sampling.two_sided.tally import Tally

Record = dict[str, Any]

# Of a run that keeps a tally, only the first samples are recorded one by one.
_KEPT = 5
_SAVE_SECONDS = 5
# A uniform weight is at most twice its mean, so no drawing is above this many mean ceilings.
_HEAVIEST = 4
# Ratios lie close to 1, where the boldest bet is best.
_RATIO_OFFSET = 2.0**-6


def make(plan: Sequence[Run], folder: Path, run: Run) -> Record:
    """Go on from the run's checkpoint in `folder` to its end."""
    path = folder / f"{run.name}.json"
    if run.method == "exact":
        request = Request(run.samples, None, None, run.seed, usable_cores(), float(1 - run.risk))
        found = sample_mean(listed(Complete(run.n)), UNIFORM, replace(request, checkpoint=path))
        return {"plan": run.record, "done": found.samples, "interval": list(found.interval)}
    record: Record = {"plan": run.record, "done": 0, "spent": 0.0, "samples": []}
    if path.exists():
        record = json.loads(path.read_text("utf-8"))
    if record["plan"] != run.record:
        raise InputError(f"{path} belongs to another plan")
    if record["spent"] >= run.seconds:
        return record
    tally, saved = _tally(run, record), time.monotonic()
    began = None  # the clock starts after one sample, so that compiling is not on it
    for index, row in enumerate(rows(plan, run, record["done"]), record["done"]):
        if run.method == "packing" or index < _KEPT:
            record["samples"].append([float(row[LOWER]), float(row[UPPER])])
        if run.method == "drawings":
            row[LOWER] = row[UPPER]
        if run.method != "packing":
            tally += row[None]
            record["tally"] = tally.state()
        record["done"] = index + 1
        began = time.process_time() - record["spent"] if began is None else began
        record["spent"] = time.process_time() - began
        finished = record["spent"] >= run.seconds or record["done"] == run.samples
        if finished or time.monotonic() - saved > _SAVE_SECONDS:
            write_atomically(path, json.dumps(record))
            saved = time.monotonic()
        if finished:
            break
    return record


def rows(plan: Sequence[Run], run: Run, first: int = 0) -> Iterator[Floats]:
    """The run's samples, as rows of `Brackets`."""
    brackets = _brackets(run)
    for index in range(first, run.samples):
        yield (
            _tilted(drawings_for(run, plan), brackets, index)
            if run.method == "packing"
            else brackets.chunk(index, 1)[0]
        )


def confidence_bounds(run: Run, record: Record) -> tuple[Fraction, Fraction | None]:
    """On the quantities that `Run` names."""
    risk = float(run.risk)
    if run.method == "exact":
        low, high = map(Fraction, record["interval"])
        return low, high
    if run.method == "packing":
        lower, upper = np.array(record["samples"]).T
        return Fraction(Bets.at(_RATIO_OFFSET).after(lower / upper).lower(risk)), None
    tally, scale = _tally(run, record), _brackets(run).scale
    top = (1 - Fraction(tally.above.lower(risk))) * scale if run.method == "drawings" else None
    return Fraction(tally.below.lower(risk)) * scale, top


def _tilted(drawings: Run, brackets: Brackets, index: int) -> Floats:
    """Weights whose chance is in proportion to their drawing; the lower bound and that drawing."""
    drawn, random = _brackets(drawings), generator(brackets.seed, index)
    undrawn = replace(drawn, solver=lambda *_: Certified())
    while True:
        sample = drawn.draw(random)
        threshold = _HEAVIEST * random.random()
        # The ceiling is at least the drawing, and rejects most weights for far less work.
        if threshold >= undrawn.row(*sample)[UPPER]:
            continue
        upper = drawn.row(*sample)[UPPER]
        if threshold < upper:
            row = np.array(brackets.row(*sample))
            row[UPPER] = upper
            return row


def _brackets(run: Run) -> Brackets:
    solvers: dict[str, Solver] = {
        "drawings": partial(drawing_only, run.effort),
        "packing": partial(packing_only, run.effort),
        "detours": detours_only,
    }
    return Brackets.prepare(listed(Complete(run.n)), UNIFORM, run.seed, solvers[run.method])


def _tally(run: Run, record: Record) -> Tally:
    empty = Tally.of(_brackets(run))
    return empty.restored(record["tally"], 1) if "tally" in record else empty
