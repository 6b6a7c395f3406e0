"""Keeps finished parts on disk, in SQLite, whose transactions survive a kill at any moment.

A row's digest detects damage, not forgery: a run trusts its own checkpoint. `bounds check` on the
certificate trusts none of it.
"""

import hashlib
import json
import os
import sqlite3
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from fractions import Fraction
from typing import Any

from bounds.model.errors import InputError
from bounds.model.graphs import Graph
from bounds.model.numbers import exact_text, parse_rational
from bounds.packing.handover import Handover
from bounds.parts.files import Level, digest
from bounds.theorems.packing_parts import Part, Place
from bounds.theorems.rule import Lemma

FORMAT = 1
_KIND = "bounds solve checkpoint"
_MAGIC = b"SQLite format 3\0"
_TABLE = (
    "CREATE TABLE rows (name TEXT PRIMARY KEY, level TEXT, record TEXT, digest TEXT, file BLOB)"
)


class Checkpoint:
    """With no path, the file is a temporary one that goes when the process ends.

    A part that was checked by another `version` of the package is checked again.
    """

    def __init__(self, path: str | None, run: dict[str, Any], version: str = "") -> None:
        self._version = version
        self._name = f"the checkpoint {path}" if path else "the temporary file of finished parts"
        if path and os.path.exists(path):
            self._require_a_database(path)
        with self._blamed():
            # An absolute path, as SQLite gives names such as `:memory:` a meaning.
            self._database = sqlite3.connect(os.path.abspath(path) if path else "", timeout=1)
        try:
            self._claim(run)
        except InputError:
            self.close()
            raise

    def _claim(self, run: dict[str, Any]) -> None:
        """Lock the file until it is closed, and require that it is empty or of this run."""
        with self._blamed():
            self._database.execute("PRAGMA locking_mode = EXCLUSIVE")
            self._database.execute("BEGIN EXCLUSIVE")
            if not self._database.execute("SELECT name FROM sqlite_master").fetchone():
                self._database.execute(_TABLE)
                self.put("run", {"kind": _KIND, "format": FORMAT, **run})
            self._database.commit()
        found = self.get("run") or {}
        if (found.get("kind"), found.get("format")) != (_KIND, FORMAT):
            raise InputError(f"{self._name} is not one of `solve`, or is from a later release")
        for field, value in run.items():
            if found.get(field) != value:
                raise InputError(f"{self._name} belongs to a run with another {field}")

    def _require_a_database(self, path: str) -> None:
        """SQLite would take a file of one byte for an empty database, and write over it."""
        if not os.path.isfile(path):
            raise InputError(f"{self._name} is not a regular file")
        with open(path, "rb") as stream:
            if stream.read(len(_MAGIC)) not in (_MAGIC, b""):
                raise InputError(f"{self._name} is not one of `solve`; name another file")

    def close(self) -> None:
        self._database.close()

    def get(self, name: str) -> Any:
        """The record of this name, or None."""
        with self._blamed():
            query = "SELECT record, digest FROM rows WHERE name = ?"
            row = self._database.execute(query, [name]).fetchone()
        if row is None:
            return None
        if not isinstance(row[0], str) or digest([name, row[0]]) != row[1]:
            raise InputError(f"{self._name} is damaged")
        return json.loads(row[0])

    def put(self, name: str, record: object) -> None:
        with self._blamed(), self._database:
            self._write(name, record)

    def add_part(
        self, level: Level, part: Part, file: bytes, handovers: Mapping[Place, Handover] = {}
    ) -> None:
        """In one transaction, the handovers for its open cases replace that for its start."""
        with self._blamed(), self._database:
            self._write_file(level, level.file_name(part.start), part._asdict(), file)
            query = "DELETE FROM rows WHERE name = ?"
            self._database.execute(query, [_handover_name(level, part.start)])
            for place in handovers.keys() & part.onward:
                self._write_handover(level, place, handovers[place])

    def hand_over(self, level: Level, place: Place, handover: Handover) -> None:
        with self._blamed(), self._database:
            self._write_handover(level, place, handover)

    def handover(self, level: Level, place: Place) -> Handover | None:
        """That of another version is ignored, as it only saves time."""
        name = _handover_name(level, place)
        record = self.get(name)
        if record is None or record["by"] != self._version:
            return None
        return Handover(tuple(record["choices"]), record["lacking"], self._file(name))

    def _write_handover(self, level: Level, place: Place, handover: Handover) -> None:
        record = {"choices": handover.choices, "lacking": handover.lacking}
        self._write_file(level, _handover_name(level, place), record, handover.ascent)

    def _write_file(self, level: Level, name: str, record: dict[str, Any], file: bytes) -> None:
        stamp = {"sha256": hashlib.sha256(file).hexdigest(), "by": self._version}
        self._write(name, record | stamp, level.name, file)

    def _write(self, name: str, record: object, level: str = "", file: bytes = b"") -> None:
        text = json.dumps(record, default=exact_text)
        row = name, level, text, digest([name, text]), file
        self._database.execute("REPLACE INTO rows VALUES (?, ?, ?, ?, ?)", row)

    def part(self, level: Level, place: Place) -> Part | None:
        record = self.get(level.file_name(place))
        if record is None:
            return None
        if record.get("by") != self._version:
            file = self.file(level, place)
            part = level.check(place, file)
            self.add_part(level, part, file)
            return part
        least = record["least"] and parse_rational(record["least"], "a part's bound")
        onward = tuple(Place(*map(nested_tuples, each)) for each in record["onward"])
        lemmas = tuple(Lemma(*each) for each in record["lemmas"])
        return Part(place, least, onward, record["leaves"], lemmas)

    def file(self, level: Level, place: Place) -> bytes:
        return self._file(level.file_name(place))

    def _file(self, name: str) -> bytes:
        with self._blamed():
            [file] = self._database.execute(
                "SELECT file FROM rows WHERE name = ?", [name]
            ).fetchone()
        if (
            not isinstance(file, bytes)
            or hashlib.sha256(file).hexdigest() != self.get(name)["sha256"]
        ):
            raise InputError(f"{self._name} is damaged")
        return file

    def size(self, level: Level) -> int:
        """Of its files, in bytes."""
        with self._blamed():
            query = "SELECT total(length(file)) FROM rows WHERE level = ?"
            return int(self._database.execute(query, [level.name]).fetchone()[0])

    def forget(self, level: Level) -> None:
        with self._blamed(), self._database:
            self._database.execute("DELETE FROM rows WHERE level = ?", [level.name])

    def walk(self, level: Level) -> Iterator[tuple[Place, Part | None]]:
        """Each place that the proof needs, after its parent, with its part if it has one."""
        waiting = [Place()]
        while waiting:
            place = waiting.pop()
            part = self.part(level, place)
            yield place, part
            waiting += part.onward if part else ()

    def parts(self, graph: Graph, above: Fraction) -> Iterator[Part]:
        return (part for _, part in self.walk(Level(graph, above)) if part)

    @contextmanager
    def _blamed(self) -> Iterator[None]:
        try:
            yield
        except sqlite3.Error as error:
            code = getattr(error, "sqlite_errorname", "")
            if code == "SQLITE_BUSY":
                raise InputError(f"{self._name} is in use by another run") from None
            if code in ("SQLITE_NOTADB", "SQLITE_ERROR"):
                raise InputError(f"{self._name} is not one of `solve`; name another file") from None
            raise InputError(f"cannot use {self._name}: {error}") from None


def _handover_name(level: Level, place: Place) -> str:
    return f"handover {level.file_name(place)}"


def nested_tuples(value: Any) -> Any:
    """As it was before JSON made lists of it."""
    return tuple(map(nested_tuples, value)) if isinstance(value, list) else value
