"""The files of a proof in parts. docs/certificates.md gives the format."""

import gzip
import hashlib
import io
import json
import os
import re
import zlib
from collections.abc import Callable, Iterable, Iterator, Mapping
from concurrent.futures import Executor, Future
from contextlib import ExitStack, closing
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from pathlib import Path
from typing import Any

from bounds.atomic import write_atomically
from bounds.model.errors import CertificateError, InputError, LimitError
from bounds.model.facts import Subject
from bounds.model.graphs import Graph
from bounds.model.numbers import exact_text
from bounds.parallel.threads import DaemonPool
from bounds.parallel.unordered import as_they_finish
from bounds.proof.reading import blamed_on, parse_json, read_parameters
from bounds.theorems.packing import packing
from bounds.theorems.packing_parts import Part, Place, check_part, packing_parts
from bounds.theorems.rule import Rule

MAX_PART_BYTES = 100_000_000  # unpacked
_NAME = re.compile(r"[0-9a-f]{32}\.json\.gz")


@dataclass(frozen=True)
class Level:
    """The aim of showing that every drawing of `graph` weighs more than `above`."""

    graph: Graph
    above: Fraction

    @cached_property
    def name(self) -> str:
        return digest([graph_name(self.graph), exact_text(self.above)])

    def file_name(self, place: Place) -> str:
        return f"{digest([self.name, place])}.json.gz"

    def check(self, place: Place, content: bytes) -> Part:
        with blamed_on(f"part {self.file_name(place)}"):
            return check_part(self.graph, self.above, place, unpacked(content))

    def check_file(self, place: Place, folder: Path) -> Part:
        path = folder / self.file_name(place)
        if not path.is_file():
            raise CertificateError(f"the part {path} is missing")
        try:
            with open(path, "rb") as stream:
                return self.check(place, stream.read(MAX_PART_BYTES))
        except OSError as error:
            raise LimitError(f"cannot read the part {path}: {error.strerror}") from None


def level_of(rule: Rule, subject: Subject, parameters: Mapping[str, object]) -> Level | None:
    """That of a step whose proof is in parts."""
    above = parameters.get("above")
    if rule is packing_parts and isinstance(subject.graph, Graph) and isinstance(above, Fraction):
        return Level(subject.graph, above)
    return None


def digest(value: object) -> str:
    return hashlib.sha256(json.dumps(value, separators=(",", ":")).encode()).hexdigest()[:32]


def graph_name(graph: Graph) -> str:
    return digest([graph.n, [[u, v, exact_text(w)] for (u, v), w in graph.weight_of.items()]])


def packed(tree: Mapping[str, Any]) -> bytes:
    """The parameters of a `packing`, as a part's file holds them."""
    text = json.dumps(tree, separators=(",", ":"), default=exact_text)
    return gzip.compress(text.encode(), compresslevel=3, mtime=0)


def unpacked(content: bytes) -> dict[str, Any]:
    try:
        text = gzip.GzipFile(fileobj=io.BytesIO(content)).read(MAX_PART_BYTES + 1)
    except (OSError, EOFError, zlib.error):
        raise CertificateError("its file is damaged or cut off") from None
    if len(text) > MAX_PART_BYTES:
        raise LimitError(f"a part may have at most {MAX_PART_BYTES:,} bytes")
    return read_parameters(packing, parse_json(text))


def folder_of(certificate: str | os.PathLike[str]) -> Path:
    return Path(f"{os.fspath(certificate)}.parts")


def write_folder(folder: Path, files: Iterable[tuple[str, bytes]]) -> set[str]:
    """Add the files, and return their names. Those of an earlier proof stay for now."""
    try:
        folder.mkdir(exist_ok=True)
    except OSError as error:
        raise InputError(f"cannot write {folder}: {error.strerror}") from None
    written = set()
    for name, content in files:
        write_atomically(folder / name, content)
        written.add(name)
    return written


def remove_other_parts(folder: Path, kept: set[str]) -> None:
    for path in folder.iterdir():
        if _NAME.fullmatch(path.name) and path.name not in kept:
            path.unlink()


def checked_parts(
    folder: Path, jobs: int, on_time: Callable[[], None], graph: Graph, above: Fraction
) -> Iterator[Part]:
    """Check the root's part, and then the part for each leaf that one of them hands on."""
    from bounds.parallel.process_pool import ProcessPool

    level = Level(graph, above)
    root = level.check_file(Place(), folder)
    yield root
    waiting = list(root.onward)
    with ExitStack() as stack:
        pool: Executor = stack.enter_context(ProcessPool(jobs) if jobs > 1 else DaemonPool(1))

        def submit(place: Place) -> Future[Part]:
            return pool.submit(level.check_file, place, folder)

        # Two for each worker, as most parts are so small that it would wait for the next.
        results = as_they_finish(waiting, submit, 2 * jobs, on_time)
        for _, part in stack.enter_context(closing(results)):
            yield part
            waiting += part.onward
