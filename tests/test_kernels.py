import importlib
import random
import subprocess
import sys

import numba
import pytest

from bounds.kernels import cache

CALLER = """
from bounds.kernels import kernel
from toy.callee import shifted

@kernel()
def doubled(x):
    return 2 * shifted(x)
"""
CALLEE = """
from bounds.kernels import {decorator}
from . import constants

@{usage}
def shifted(x):
    return x + constants.SHIFT
"""


@pytest.fixture
def toy(tmp_path, monkeypatch):
    """A package whose kernel uses a second file's kernel and a third file's constant."""
    folder = tmp_path / "toy"
    folder.mkdir()
    (folder / "__init__.py").touch()
    (folder / "caller.py").write_text(CALLER)
    (folder / "callee.py").write_text(CALLEE.format(decorator="subkernel", usage="subkernel"))
    (folder / "constants.py").write_text("SHIFT = 1")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.setattr(sys, "dont_write_bytecode", True)
    monkeypatch.setattr(numba.config, "CACHE_DIR", "")
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "home"))
    return folder


def run_afresh(argument=10):
    """The result as a new process would find it, and whether it came from the cache."""
    for name in [name for name in sys.modules if name.split(".")[0] == "toy"]:
        del sys.modules[name]
    cache._source_digest.cache_clear()
    cache._imported_files.cache_clear()
    doubled = importlib.import_module("toy.caller").doubled
    return doubled(argument), bool(doubled.stats.cache_hits)


def test_the_second_run_loads_the_cache(toy):
    assert [run_afresh(), run_afresh()] == [(22, False), (22, True)]


def test_libraries_installed_beside_the_package_are_not_read(toy):
    (toy.parent / "neighbour.py").write_text("")
    (toy / "constants.py").write_text("import neighbour\nSHIFT = 1")
    run_afresh()
    (toy.parent / "neighbour.py").write_text("EDITED = True")
    assert run_afresh() == (22, True)


def flipped(content):
    changed = bytearray(content)
    changed[random.Random(1).randrange(len(changed))] ^= 1
    return changed


@pytest.mark.parametrize(
    "damage",
    [flipped, lambda b: b"", lambda b: b[: len(b) // 2], lambda b: b + b"0", lambda b: b[::-1]],
)
def test_a_damaged_entry_is_compiled_again_and_replaced(toy, damage):
    run_afresh()
    (entry,) = toy.rglob("*.nbc")
    entry.write_bytes(damage(entry.read_bytes()))
    assert [run_afresh(), run_afresh()] == [(22, False), (22, True)]


def test_an_entry_for_another_signature_is_not_run(toy):
    run_afresh(10), run_afresh(0.25)
    first, second = toy.rglob("*.nbc")
    contents = first.read_bytes(), second.read_bytes()
    first.write_bytes(contents[1])
    second.write_bytes(contents[0])
    assert [run_afresh(10), run_afresh(0.25)] == [(22, False), (2.5, False)]


@pytest.mark.parametrize("usage", ["subkernel", "kernel()"])
def test_edits_to_imported_files_and_tables_are_noticed(toy, usage):
    callee = CALLEE.format(decorator=usage.strip("()"), usage=usage)
    (toy / "callee.py").write_text(callee)
    run_afresh()
    (toy / "callee.py").write_text(callee.replace("x +", "x -"))
    assert run_afresh() == (18, False)
    (toy / "constants.py").write_text(
        "import pathlib\nSHIFT = int(pathlib.Path(__file__).with_name('shift.txt').read_text())"
    )
    for shift in (2, 3):
        (toy / "shift.txt").write_text(str(shift))
        assert run_afresh() == (20 - 2 * shift, False)


def test_an_entry_that_can_be_neither_read_nor_written(toy):
    run_afresh()
    (entry,) = toy.rglob("*.nbc")
    entry.unlink()
    entry.mkdir()
    assert [run_afresh(), run_afresh()] == [(22, False), (22, False)]


def test_no_place_for_a_cache(toy, tmp_path):
    # Files stand where the directories would go, as permissions do not stop root.
    (toy / "__pycache__").touch()
    (tmp_path / "home").touch()
    assert run_afresh() == (22, False)


@pytest.mark.parametrize(
    "renamed",
    [
        "del numba.core.caching.FunctionCache",
        "del numba.core.serialize.dumps",
        "del numba.core.caching.CacheImpl.filename_base",
    ],
)
def test_without_a_private_name_of_numba_kernels_run_uncached(toy, renamed):
    # The compiler itself is loaded before the name goes, as it would know the new one.
    script = f"""
import numba.core.caching, numba.core.serialize
{renamed}
from toy.caller import doubled
assert doubled.py_func(10) == 22 and doubled.stats.cache_path is None
"""
    subprocess.run([sys.executable, "-c", script], cwd=toy.parent, check=True)


@pytest.mark.parametrize(("version", "shortcut"), [(numba.__version__, True), ("0.99.0", False)])
def test_only_a_numba_that_was_tried_takes_the_shortcut(toy, version, shortcut):
    """If the locked numba is raised, try it and raise `_LAST_NUMBA_TRIED` with it."""
    script = f"""
import sys, numba
numba.__version__ = {version!r}
from toy.caller import doubled
assert doubled(10) == 22
assert ("bounds.kernels.linking" in sys.modules) == {shortcut}
"""
    subprocess.run([sys.executable, "-c", script], cwd=toy.parent, check=True)
