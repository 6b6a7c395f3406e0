"""Saves the totals of a run's first whole chunks. See "Checkpoints" in docs/proofs/sampling.md."""

import hashlib
import json
import os
from collections.abc import Callable
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from bounds.atomic import write_atomically
from bounds.model.errors import InputError
from bounds.model.graphs import Graph
from bounds.model.numbers import exact_text, parse_rational
from bounds.sampling.laws.floats import Law
from bounds.sampling.one_sided.sums import Sums

if TYPE_CHECKING:
    from bounds.sampling.one_sided.sampler import Experiment
    from bounds.sampling.two_sided.sampler import Brackets

FORMAT = 1
_KINDS = "bounds estimate checkpoint", "bounds two-sided checkpoint"
_MAX_BYTES = 65_536
_MAX_LAW_TEXT = 200
_DIFFERENCES = {
    "graph": "another graph",
    "weights": "other weights",
    "seed": "another seed",
    "effort": "another effort",
    "chunk_size": "another version of the sampler",
    "crossings": "another version of the heuristic",
    "floor": "another version of the solver",
}

Record = dict[str, Any]
State = TypeVar("State")


class Checkpoint(Generic[State]):
    """The file of one run. Call `load` first: it refuses any file that `save` must not replace.

    `decode` raises ValueError, with the cause, for a record that `encode` cannot have made.
    """

    def __init__(
        self,
        path: str | os.PathLike[str],
        run: Record,
        encode: Callable[[State], Record],
        decode: Callable[[Record], State],
        *,
        two_sided: bool = False,
    ) -> None:
        self._path, self._run, self._two_sided = os.fspath(path), run, two_sided
        self._encode, self._decode = encode, decode

    def load(self) -> State | None:
        """None if there is no file yet."""
        if not os.path.exists(self._path):
            return None
        record = self._read()
        for field, difference in _DIFFERENCES.items():
            if record.get(field) != self._run.get(field):
                raise self._refusal(f"belongs to a run with {difference}")
        try:
            return self._decode(record)
        except ValueError as cause:
            raise self._refusal(f"is damaged: {cause}") from None

    def save(self, state: State) -> None:
        kind = _KINDS[self._two_sided]
        record = {"kind": kind, "format": FORMAT, **self._run, **self._encode(state)}
        text = json.dumps({**record, "sha256": _digest(record)}, indent=2)
        write_atomically(self._path, text + "\n")

    def _read(self) -> dict[str, Any]:
        if not os.path.isfile(self._path):
            raise self._refusal("is not a regular file")
        try:
            with open(self._path, "rb") as stream:
                record = json.loads(stream.read(_MAX_BYTES))
        except OSError as error:
            raise self._refusal(f"cannot be read: {error.strerror}") from None
        except (ValueError, RecursionError):
            record = None
        if not isinstance(record, dict) or record.get("kind") not in _KINDS:
            raise self._refusal("is damaged, or is some other file")
        if record["kind"] != _KINDS[self._two_sided]:
            raise self._refusal(f"belongs to a run that is {'not ' * self._two_sided}two-sided")
        if record.get("format") != FORMAT:
            raise self._refusal(f"is not in format {FORMAT}, the one that this version reads")
        if record.pop("sha256", None) != _digest(record):
            raise self._refusal("is damaged: its checksum is wrong")
        return record

    def _refusal(self, cause: str) -> InputError:
        return InputError(f"the checkpoint {self._path} {cause}; it is untouched, so name another")


def sums_checkpoint(
    path: str | os.PathLike[str], graph: Graph, law: Law, experiment: "Experiment"
) -> Checkpoint[Sums]:
    def encode(sums: Sums) -> Record:
        total, squares = exact_text(sums.total), exact_text(sums.squares)
        return {"chunks": sums.chunks, "sum": total, "sum_of_squares": squares}

    def decode(record: Record) -> Sums:
        chunks, texts = record.get("chunks"), (record.get("sum"), record.get("sum_of_squares"))
        try:
            total, squares = (parse_rational(str(text), "sum") for text in texts)
        except InputError:
            raise ValueError("a sum is not a number") from None
        if type(chunks) is not int or chunks < 0 or total < 0 or squares < 0:
            raise ValueError("its count or sums are impossible")
        return Sums(chunks, chunks * experiment.chunk_size, total, squares)

    return Checkpoint(path, identity(graph, law, experiment), encode, decode)


def identity(graph: Graph, law: Law, sampler: "Experiment | Brackets") -> Record:
    """What two runs must share for one to go on from the other."""
    weights = str(law)
    return {
        "graph": _digest([graph.n, graph.edges]),
        "weights": weights if len(weights) <= _MAX_LAW_TEXT else _digest(weights),
        "seed": sampler.seed,
        "chunk_size": sampler.chunk_size,
        "crossings": sampler.crossings,
    }


def _digest(value: object) -> str:
    text = json.dumps(value, sort_keys=True, separators=(",", ":"))
    return hashlib.sha256(text.encode()).hexdigest()
