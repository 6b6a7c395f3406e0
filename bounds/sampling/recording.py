"""Keeps more of a run than its totals, if that is asked for: histograms, and a file of samples."""

import os
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, BinaryIO, Generic, NamedTuple, Protocol

import numpy as np

from bounds.atomic import atomic_writer
from bounds.model.errors import InputError
from bounds.sampling.checkpoint import Checkpoint, Record
from bounds.sampling.gathering import Request, State, gather
from bounds.sampling.histogram import Histogram
from bounds.sampling.laws.inexact import Floats
from bounds.sampling.result import Distributed, Quantile
from bounds.sampling.stopping import Goal

# A double has this many good digits, so a whole crossing number stays whole after scaling.
_DIGITS = ".15g"
# More than the relative error of a sample. Below the second, it cannot blur a whole number.
_ROUNDING, _LARGEST_WHOLE = 2.0**-30, 2**28
_ROWS_AT_ONCE = 2**16
_BYTES_AT_ONCE = 2**20


class Recordable(Protocol):
    """A sampler whose samples each have a value in each of `columns`, in units of `scale`."""

    @property
    def chunk_size(self) -> int: ...
    @property
    def columns(self) -> tuple[str, ...]: ...
    @property
    def scale(self) -> Fraction: ...
    def chunk(self, index: int, count: int) -> Any: ...
    def chunk_and_values(self, index: int, count: int) -> tuple[Any, Floats]: ...


class _Part(NamedTuple):
    chunk: Any
    histograms: list[Histogram]
    values: Floats | None


@dataclass(frozen=True)
class _Recorder:
    """Sends the values themselves only if they are to be saved."""

    sampler: Recordable
    saving: bool

    @property
    def chunk_size(self) -> int:
        return self.sampler.chunk_size

    def chunk(self, index: int, count: int) -> _Part:
        chunk, values = self.sampler.chunk_and_values(index, count)
        with np.errstate(over="ignore"):
            values *= float(self.sampler.scale)
        values[:, :-1] = np.nan_to_num(values[:, :-1])  # a lower bound must not overflow
        return _Part(chunk, list(map(Histogram.of, values.T)), values if self.saving else None)


@dataclass(frozen=True)
class _Recorded(Generic[State]):
    """Adding a part writes its rows. `length` and `checksum` are those of the file so far."""

    totals: State
    histograms: list[Histogram]
    file: BinaryIO | None = None
    length: int = 0
    checksum: int = 0

    @property
    def chunks(self) -> int:
        return self.totals.chunks

    @property
    def count(self) -> int:
        return self.totals.count

    @property
    def variance(self) -> Fraction:
        return self.totals.variance

    def __add__(self, part: _Part) -> "_Recorded[State]":
        state = self
        for text in () if part.values is None else _rows(part.values, self.count + 1):
            state = state.after_writing(text)
        pairs = zip(self.histograms, part.histograms, strict=True)
        histograms = [old + new for old, new in pairs]
        return replace(state, totals=self.totals + part.chunk, histograms=histograms)

    def after_writing(self, text: str) -> "_Recorded[State]":
        assert self.file
        data = text.encode()
        self.file.write(data)
        self.file.flush()  # before any checkpoint can count these rows
        checksum = zlib.crc32(data, self.checksum)
        return replace(self, length=self.length + len(data), checksum=checksum)


def _rows(values: Floats, first: int) -> Iterator[str]:
    row = "%d" + f",%{_DIGITS}" * values.shape[1] + "\n"
    for start in range(0, len(values), _ROWS_AT_ONCE):
        some = enumerate(values[start : start + _ROWS_AT_ONCE].tolist(), first + start)
        yield "".join([row % (number, *sample) for number, sample in some])


def gather_and_record(
    sampler: Recordable, empty: State, goal: Goal, store: Checkpoint[State] | None, request: Request
) -> tuple[State, Distributed, bool]:
    """As `gather`, with the fields of the result that describe the distribution."""
    if not request.levels:
        saved = None if store is None else store.load()
        totals, interrupted = gather(sampler, saved or empty, goal, store, request)
        return totals, {}, interrupted
    recorder = _Recorder(sampler, request.save_samples is not None)
    extended = None if store is None else _with_records(store, recorder)
    recorded = None if extended is None else extended.load()
    state = recorded or _Recorded(empty, [Histogram() for _ in sampler.columns])
    with _sample_file(request, recorded) as file:
        state = replace(state, file=file)
        if file and not state.length:
            state = state.after_writing(",".join(["sample", *sampler.columns]) + "\n")
        state, interrupted = gather(recorder, state, goal, extended, request)
        if file and file.seekable() and file.tell() >= state.length:
            file.truncate(state.length)  # Ctrl-C can come between writing rows and counting them
    lower, upper = state.histograms[0], state.histograms[-1]
    quantiles = tuple(_quantile(lower, upper, level, request) for level in request.levels)
    bins = tuple(tuple(histogram.bins) for histogram in state.histograms)
    return state.totals, {"quantiles": quantiles, "bins": bins}, interrupted


def _quantile(lower: Histogram, upper: Histogram, level: float, request: Request) -> Quantile:
    """Both ends rest on one count of the same samples, so they share the risk."""
    risk = 1 - request.confidence
    low = _outward(lower.interval(level, risk)[0], -1, request.whole)
    high = _outward(upper.interval(level, risk)[1], 1, request.whole)
    below, above = (float(format(side.quantile(level), _DIGITS)) for side in (lower, upper))
    return Quantile(level, below / 2 + above / 2, (low, high), below, above)


def _outward(end: float, sign: int, whole: bool) -> float:
    if whole and end < _LARGEST_WHOLE and abs(end - round(end)) <= end * _ROUNDING:
        return float(round(end))
    return end * (1 + sign * _ROUNDING)


def _with_records(store: Checkpoint[State], recorder: _Recorder) -> Checkpoint[_Recorded[State]]:
    def encode(state: _Recorded[State]) -> Record:
        histograms = [{"bins": each.bins, "blur": each.blur} for each in state.histograms]
        file = {"file_length": state.length, "file_crc32": state.checksum}
        return store.encode(state.totals) | {"histograms": histograms} | file

    def decode(record: Record) -> _Recorded[State]:
        totals = store.decode(record)
        try:
            histograms = [Histogram.restored(**each) for each in record["histograms"]]
            length, checksum = int(record["file_length"]), int(record["file_crc32"])
        except (KeyError, TypeError, ValueError, OverflowError):
            raise ValueError("its histograms cannot be read") from None
        if [each.count for each in histograms] != [totals.count] * len(recorder.sampler.columns):
            raise ValueError("its histograms do not hold its samples")
        return _Recorded(totals, histograms, None, length, checksum)

    run = store.run | {"keeps": "samples" if recorder.saving else "quantiles"}
    return Checkpoint(store.path, run, encode, decode, store.two_sided)


@contextmanager
def _sample_file(request: Request, saved: _Recorded[Any] | None) -> Iterator[BinaryIO | None]:
    """With a checkpoint the file grows in place, so that a run that is killed keeps its rows."""
    path = request.save_samples
    if path is None:
        yield None
    elif request.checkpoint is None:
        with atomic_writer(path) as file:
            yield file
    else:
        if saved and not _begins_with(path, saved.length, saved.checksum):
            raise InputError(
                f"{os.fspath(path)} does not hold the samples of the checkpoint; both are "
                "untouched, so name the file that this run began"
            )
        try:
            with open(path, "r+b" if saved else "wb") as file:
                file.seek(saved.length if saved else 0)
                yield file
        except OSError as error:
            raise InputError(f"cannot write {os.fspath(path)}: {error.strerror}") from None


def _begins_with(path: str | os.PathLike[str], length: int, checksum: int) -> bool:
    found = 0
    try:
        with open(path, "rb") as file:
            while length and (data := file.read(min(length, _BYTES_AT_ONCE))):
                found = zlib.crc32(data, found)
                length -= len(data)
    except OSError:
        return False
    return not length and found == checksum
