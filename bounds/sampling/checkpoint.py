"""Saves the totals of a run's first whole chunks. See "Checkpoints" in docs/proofs/sampling.md."""

import hashlib
import json
import os
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, Generic, Protocol, TypeVar

from bounds.atomic import write_atomically
from bounds.model.errors import InputError
from bounds.model.graphs import Graph, listed
from bounds.model.numbers import exact_text
from bounds.sampling.laws.edges import MAX_EDGES, Host, Laws, each_law
from bounds.sampling.laws.inexact import InexactLaw

FORMAT = 1
_KINDS = "bounds estimate checkpoint", "bounds two-sided checkpoint"
_MAX_BYTES = 4_000_000
_MAX_LAW_TEXT = 200
_DIFFERENCES = {
    "graph": "another graph",
    "weights": "other weights",
    "unit": "another unit or other draws for this SciPy law, whose own mean or draws are wrong",
    "seed": "another seed",
    "effort": "another effort",
    "keeps": "other choices among --quantiles or --plot, and --save-samples",
    "chunk_size": "another version of the sampler",
    "crossings": "another version of the heuristic",
    "floor": "another version of the solver",
}

Record = dict[str, Any]
State = TypeVar("State")


@dataclass(frozen=True)
class Checkpoint(Generic[State]):
    """The file of one run. Call `load` first: it refuses any file that `save` must not replace.

    `decode` raises ValueError, with the cause, for a record that `encode` cannot have made.
    """

    path: str | os.PathLike[str]
    run: Record
    encode: Callable[[State], Record]
    decode: Callable[[Record], State]
    two_sided: bool = False

    def load(self) -> State | None:
        """None if there is no file yet."""
        record = saved_record(self.path)
        if not record:
            return None
        if record["kind"] != _KINDS[self.two_sided]:
            mode = f"{'not ' * self.two_sided}two-sided"
            raise _refusal(self.path, f"belongs to a run that is {mode}")
        for field, difference in _DIFFERENCES.items():
            if record.get(field) != self.run.get(field):
                raise _refusal(self.path, f"belongs to a run with {difference}")
        try:
            return self.decode(record)
        except ValueError as cause:
            raise _refusal(self.path, f"is damaged: {cause}") from None

    def save(self, state: State) -> None:
        kind = _KINDS[self.two_sided]
        record = {"kind": kind, "format": FORMAT, **self.run, **self.encode(state)}
        text = json.dumps({**record, "sha256": _digest(record)}, indent=2)
        write_atomically(self.path, text + "\n")


def saved_record(path: str | os.PathLike[str] | None) -> Record:
    """What a sound checkpoint holds; nothing if there is no file."""
    if path is None or not os.path.exists(path):
        return {}
    if not os.path.isfile(path):
        raise _refusal(path, "is not a regular file")
    try:
        with open(path, "rb") as stream:
            record = json.loads(stream.read(_MAX_BYTES))
    except OSError as error:
        raise _refusal(path, f"cannot be read: {error.strerror}") from None
    except (ValueError, RecursionError):
        record = None
    if not isinstance(record, dict) or record.get("kind") not in _KINDS:
        raise _refusal(path, "is damaged, or is some other file")
    if record.get("format") != FORMAT:
        raise _refusal(path, f"is not in format {FORMAT}, the one that this version reads")
    if record.pop("sha256", None) != _digest(record):
        raise _refusal(path, "is damaged: its checksum is wrong")
    return record


def _refusal(path: str | os.PathLike[str], cause: str) -> InputError:
    return InputError(f"the checkpoint {os.fspath(path)} {cause}; it is untouched, so name another")


class _Sampler(Protocol):
    @property
    def seed(self) -> int: ...
    @property
    def chunk_size(self) -> int: ...
    @property
    def crossings(self) -> Fraction: ...


def identity(graph: Host, laws: Laws, sampler: _Sampler) -> Record:
    """What two runs must share for one to go on from the other."""
    weights = " ".join(map(str, each_law(laws)))
    if isinstance(graph, Graph) and graph.weighted:
        weights += " times " + _digest(list(map(exact_text, graph.weights)))
    unlisted = not isinstance(graph, Graph) and graph.m > MAX_EDGES
    crossings = sampler.crossings
    run = {
        "graph": str(graph) if unlisted else _digest([graph.n, listed(graph).edges]),
        "weights": weights if len(weights) <= _MAX_LAW_TEXT else _digest(weights),
        "seed": sampler.seed,
        "chunk_size": sampler.chunk_size,
        "crossings": crossings.numerator if crossings.denominator == 1 else float(crossings),
    }
    # Any other law's text fixes its unit and its draws, as they were in release 0.2.0.
    units = [
        exact_text(law.size) if isinstance(law, InexactLaw) and law.corrected else None
        for law in each_law(laws)
    ]
    return run | {"unit": _digest(units)} if any(units) else run


def _digest(value: object) -> str:
    text = json.dumps(value, sort_keys=True, separators=(",", ":"))
    return hashlib.sha256(text.encode()).hexdigest()
