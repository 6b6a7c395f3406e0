"""The cache of compiled kernels on disk.

numba's own cache runs whatever machine code it finds, and notices edits to one file only. Here
each entry carries a SHA-256 digest of its bytes and of all that they were compiled from. An entry
that fails it, or that cannot be read or written, only costs a compilation.
"""

import ast
import hashlib
import inspect
import pickle
import sys
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

import llvmlite
import numba
import numpy as np
from numba.core import event
from numba.core.caching import FunctionCache
from numba.core.serialize import dumps

from bounds.atomic import write_atomically
from bounds.compilation import watchers
from bounds.model.errors import InputError

_DIGEST_SIZE = hashlib.sha256().digest_size
_TOOLCHAIN = sys.version, numba.__version__, llvmlite.__version__, np.__version__


def attach(dispatcher: Any, function: Callable[..., Any], options: dict[str, Any]) -> None:
    """Give a kernel its cache. Raises if a private name of numba that this needs is gone."""
    _replace(dispatcher, "_cache", _CheckedCache(function, options))


def _replace(owner: object, name: str, value: object) -> None:
    """Setting a name that numba no longer reads would leave its unchecked cache in use."""
    if not hasattr(owner, name):
        raise AttributeError(name)
    setattr(owner, name, value)


class _CheckedCache(FunctionCache):
    def __init__(self, function: Callable[..., Any], options: dict[str, Any]) -> None:
        super().__init__(function)  # type: ignore[no-untyped-call]
        sources = _source_digest(Path(inspect.getfile(function)), function.__module__)
        self._module = function.__module__
        stem = Path(self.cache_path, self._impl.filename_base)
        _replace(self, "_cache_file", _Entries(stem, repr((_TOOLCHAIN, options, sources))))

    def load_overload(self, sig: Any, target_context: Any) -> Any:
        found = super().load_overload(sig, target_context)  # type: ignore[no-untyped-call]
        if found is not None or not watchers:
            return found
        # A watcher may wait for another process to compile it, and time limits leave that out.
        with event.trigger_event("numba:compile"):
            for watcher in list(watchers):
                watcher(self._module)
        return super().load_overload(sig, target_context)  # type: ignore[no-untyped-call]

    def save_overload(self, sig: Any, data: Any) -> None:
        with suppress(OSError, InputError):
            super().save_overload(sig, data)  # type: ignore[no-untyped-call]


class _Entries:
    """A file for each compiled signature. With no shared index, processes cannot race."""

    def __init__(self, stem: Path, origin: str) -> None:
        self._stem, self._origin = stem, origin

    def load(self, key: object) -> Any:
        path = self._path(key)
        try:
            content = path.read_bytes() if path.is_file() else b""
        except OSError:
            return None
        digest, payload = content[:_DIGEST_SIZE], content[_DIGEST_SIZE:]
        return pickle.loads(payload) if digest == self._digest(key, payload) else None

    def save(self, key: object, data: object) -> None:
        payload = dumps(data)
        write_atomically(self._path(key), self._digest(key, payload) + payload)

    def flush(self) -> None:
        """Nothing to do: stale entries fail their digest."""

    def _path(self, key: object) -> Path:
        return Path(f"{self._stem}.{hashlib.sha256(repr(key).encode()).hexdigest()[:16]}.nbc")

    def _digest(self, key: object, payload: bytes) -> bytes:
        return hashlib.sha256(
            repr((self._origin, self._stem.name, key)).encode() + payload
        ).digest()


@cache
def _source_digest(source: Path, module: str) -> str:
    """Covers the file, all that it imports from its own package, and the tables beside those.

    Machine code holds copies of the kernels that it calls and of the constants that it reads.
    """
    root = source.parents[min(module.count("."), len(source.parents) - 1)]
    # Once installed, the root holds every other library too.
    package = root / module.partition(".")[0]
    files, waiting = set(), [source]
    while waiting:
        if (file := waiting.pop()) not in files:
            files.add(file)
            waiting += (f for f in _imported_files(file, root) if f.is_relative_to(package))
    files |= {table for file in files for table in file.parent.glob("*.txt")}
    return repr([hashlib.sha256(file.read_bytes()).hexdigest() for file in sorted(files)])


@cache
def _imported_files(file: Path, root: Path) -> list[Path]:
    stems = _imported_stems(file, root)
    candidates = (path for stem in stems for path in (Path(f"{stem}.py"), stem / "__init__.py"))
    return [path for path in candidates if path.is_file()]


def _imported_stems(file: Path, root: Path) -> Iterator[Path]:
    for node in ast.walk(ast.parse(file.read_bytes())):
        if isinstance(node, ast.Import):
            yield from (root.joinpath(*alias.name.split(".")) for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            start = file.parents[node.level - 1] if node.level else root
            parent = start.joinpath(*(node.module or "").split("."))
            yield parent
            yield from (parent / alias.name for alias in node.names)
