"""`solve --exact` in parts. The Coxeter graph has the published crossing number 11."""

import json
import multiprocessing
import random
import shutil
import sqlite3
import subprocess
import time
from concurrent.futures import BrokenExecutor
from contextlib import closing, contextmanager
from fractions import Fraction
from pathlib import Path
from threading import Thread

import networkx as nx
import pytest

import bounds
from bounds.drawings.book import book_drawing
from bounds.drawings.search import find_drawing
from bounds.model.errors import LimitError
from bounds.model.facts import Subject
from bounds.model.graphs import Complete, Graph, listed
from bounds.packing.aims import KURATOWSKI
from bounds.parallel.threads import DaemonPool
from bounds.parts import search
from bounds.parts.checkpoint import Checkpoint
from bounds.parts.files import Level
from bounds.theorems.packing_parts import Place, WithParts, packing_parts

EXACT = "= 11  (exact, certified)"


@contextmanager
def one_thread():
    with DaemonPool(1) as pool:
        yield pool, 1


@pytest.fixture
def on_a_thread(monkeypatch):
    """In place of processes, which are slow to start."""
    monkeypatch.setattr("bounds.cli.long_search._processes", lambda _: one_thread())


def long_search():
    return search.LongSearch(Checkpoint(None, {}), one_thread, 0, KURATOWSKI, True)


def rules(path):
    return {step["rule"] for step in json.loads(Path(path).read_text())["steps"]}


def stored_parts(path):
    with closing(sqlite3.connect(path)) as database:
        return dict(
            database.execute(
                "SELECT name, file FROM rows WHERE level != '' AND name NOT LIKE 'handover%'"
            )
        )


def test_a_small_proof_is_one_file_and_a_large_one_has_a_folder(
    cli, tiny_parts, on_a_thread, monkeypatch
):
    assert EXACT in cli("solve", "coxeter", "--checkpoint", "run", "-o", "one.json").stdout
    assert "packing" in rules("one.json")
    assert not Path("one.json.parts").exists()
    assert bounds.check("one.json", graph="coxeter").lower == 11

    monkeypatch.setattr("bounds.search.weighted.parts.MOST_BYTES_JOINED", 0)
    monkeypatch.setattr(search, "PartFinder", None)  # all that is needed is in the checkpoint
    Path("many.json.parts").mkdir()
    Path("many.json.parts/notes.txt").touch()
    Path(f"many.json.parts/{'0' * 32}.json.gz").touch()
    assert EXACT in cli("solve", "coxeter", "--checkpoint", "run", "-o", "many.json").stdout
    assert "packing-parts" in rules("many.json")
    names = {path.name for path in Path("many.json.parts").iterdir()}
    assert names == {*stored_parts("run"), "notes.txt"}
    assert len(names) > 2
    assert bounds.check("many.json", graph="coxeter").lower == 11


def test_a_heavy_drawing_gives_way_to_the_optimal_one(tiny_parts):
    petersen = Graph.plain(10, sorted(nx.petersen_graph().edges))
    heavy = book_drawing(petersen, 100)
    assert len(heavy.crossings) > 2
    with long_search() as long:
        climb = search.Climb(long, petersen, heavy)
        *_, last = climb.levels(Fraction(0), None, lambda: None)
        oracle = WithParts(lambda _: None, long.checkpoint.parts)
        bracket, _ = packing_parts.apply(Subject(petersen), (), {"above": last.above}, oracle)
    assert 1 < bracket.lower <= 2
    assert len(climb.drawing.crossings) == 2


def test_at_most_needs_one_level(cli, tiny_parts, on_a_thread):
    done = cli("solve", "coxeter", "--checkpoint", "run", "--at-most", 9, "--format", "json")
    assert json.loads(done.stdout)["results"][0]["at_most"] is False
    assert json.loads(done.stdout)["results"][0]["lower"] == "10"


def test_the_frozen_checkpoint_resumes(cli, root, tiny_parts, on_a_thread):
    shutil.copy(root / "tests" / "parts" / "checkpoint_format_1.sqlite", "run")
    before = stored_parts("run")
    assert EXACT in cli("solve", "coxeter", "--checkpoint", "run").stdout
    assert before.items() < stored_parts("run").items()
    assert before


def test_a_file_that_is_not_this_runs_checkpoint_is_refused_and_kept(cli, root):
    frozen = (root / "tests" / "parts" / "checkpoint_format_1.sqlite").read_bytes()
    with closing(sqlite3.connect("other.db")) as other:
        other.execute("CREATE TABLE mine (x)")
    for content, graph, cause in [
        (b"a b\n" * 100, "coxeter", "not one of `solve`"),
        (b"x", "coxeter", "not one of `solve`"),
        (Path("other.db").read_bytes(), "coxeter", "not one of `solve`"),
        (frozen, "petersen", "another graph"),
        (frozen.replace(b'"format": 1', b'"format": 7'), "coxeter", "damaged"),
    ]:
        Path("run").write_bytes(content)
        done = cli("solve", graph, "--checkpoint", "run")
        assert (done.returncode, done.stderr.count("\n")) == (2, 1)
        assert cause in done.stderr
        assert Path("run").read_bytes() == content


def test_another_version_checks_the_parts_again(root, tmp_path):
    level = Level(listed(Complete(6)), Fraction(2))
    file = (root / "tests/parts/format-1/k6.json.parts" / level.file_name(Place())).read_bytes()
    true = level.check(Place(), file)
    mistaken = true._replace(least=Fraction(99), onward=())
    with closing(Checkpoint(str(tmp_path / "run"), {}, "old")) as store:
        store.add_part(level, mistaken, file)
        assert store.part(level, Place()) == mistaken
    with closing(Checkpoint(str(tmp_path / "run"), {}, "new")) as store:
        assert store.part(level, Place()) == true


def test_two_runs_cannot_share_a_checkpoint(cli):
    with closing(Checkpoint("run", {})):
        assert "in use" in cli("solve", "petersen", "--checkpoint", "run").stderr


@pytest.mark.slow
def test_a_killed_run_keeps_its_parts(cli, command_in_tiny_parts):
    arguments = [
        *command_in_tiny_parts,
        "solve",
        "coxeter",
        "--checkpoint",
        "run",
        "--jobs",
        "2",
    ]
    with subprocess.Popen(arguments) as run:
        while not Path("run").exists() or b'"onward": [[' not in Path("run").read_bytes():
            assert run.poll() is None
            time.sleep(0.01)
        time.sleep(0.05)  # for that row's transaction to end
        run.kill()
    before = stored_parts("run")
    done = subprocess.run([*arguments, "-o", "proof.json"], capture_output=True, text=True)
    assert EXACT in done.stdout
    after = stored_parts("run")
    assert before.items() & after.items()
    assert all(after.get(name, file) == file for name, file in before.items())
    assert cli("check", "proof.json", "--graph", "coxeter").returncode == 0


def after_the_first_part(monkeypatch, action):
    add_part = Checkpoint.add_part
    done = []

    def add_and_act(self, level, part, *rest):
        add_part(self, level, part, *rest)
        if part.onward and not done:
            done.append(action())

    monkeypatch.setattr(Checkpoint, "add_part", add_and_act)
    return done


@pytest.mark.slow
def test_a_killed_process_is_replaced(cli, tiny_parts, monkeypatch):
    killed = after_the_first_part(monkeypatch, lambda: multiprocessing.active_children()[0].kill())
    assert EXACT in cli("solve", "coxeter", "--exact", "--jobs", 2).stdout
    assert killed


@pytest.mark.slow
def test_a_cluster_that_loses_a_worker(cli, tiny_parts, scheduler, start_worker, monkeypatch):
    workers = [start_worker(), start_worker()]

    def kill_a_busy_worker():
        while not (busy := [w for w in list(scheduler.scheduler.workers.values()) if w.processing]):
            time.sleep(0.001)
        workers[int(busy[0].name[1:])].kill()

    killer = Thread(target=kill_a_busy_worker, daemon=True)
    after_the_first_part(monkeypatch, killer.start)
    done = cli("solve", "coxeter", "--scheduler", scheduler.scheduler_address, "-o", "proof.json")
    assert EXACT in done.stdout
    assert [worker.poll() is None for worker in workers].count(True) == 1
    assert bounds.check("proof.json").lower == 11


def test_every_finished_level_stays_whole_and_aims_past_what_the_last_proved(tiny_parts):
    """A tie keeps the earlier bound, and equal cores of one graph share their levels."""
    chance = random.Random(0)
    edges = [(u, v, Fraction(chance.randint(50, 100))) for u, v in nx.heawood_graph().edges]
    graph = Graph.from_edges(14, edges)
    drawing = find_drawing(graph).drawing
    start = drawing.weight(graph) / 4
    with long_search() as long:
        first = next(search.Climb(long, graph, drawing).levels(start, None, lambda: None))
        levels = list(search.Climb(long, graph, drawing).levels(start, None, lambda: None))
        oracle = WithParts(lambda _: None, long.checkpoint.parts)
        proved = [
            packing_parts.apply(Subject(graph), (), {"above": level.above}, oracle)[0].lower
            for level in levels
        ]
    assert levels[0] == first
    assert len(levels) > 1
    assert all(level.above >= lower for level, lower in zip(levels[1:], proved, strict=False))


def test_a_level_that_the_bound_has_passed_is_dropped(tiny_parts):
    graph = listed(Complete(8))
    drawing = find_drawing(graph).drawing
    passed = Level(graph, Fraction(16))

    def stop_once_begun():
        if long.checkpoint.size(passed):
            raise TimeoutError

    with long_search() as long:
        with pytest.raises(TimeoutError):
            next(search.Climb(long, graph, drawing).levels(Fraction(16), None, stop_once_begun))
        next(search.Climb(long, graph, drawing).levels(Fraction(17), None, lambda: None))
        assert long.checkpoint.size(passed) == 0


def test_a_check_that_always_kills_its_worker_ends_the_search(monkeypatch):
    def killed(*_):
        raise BrokenExecutor

    monkeypatch.setattr(Level, "check", killed)
    graph = listed(Complete(8))
    with long_search() as long:
        climb = search.Climb(long, graph, find_drawing(graph).drawing)
        with pytest.raises(bounds.BoundsError, match="keep being killed"):
            next(climb.levels(Fraction(16), None, lambda: None))


def test_a_proof_that_is_past_the_limits_as_a_whole_stays_in_parts(
    cli, tiny_parts, on_a_thread, monkeypatch
):
    def too_much(*_):
        raise LimitError("too many steps")

    monkeypatch.setattr("bounds.search.weighted.parts.joined", too_much)
    assert EXACT in cli("solve", "coxeter", "--exact", "-o", "proof.json").stdout
    assert "packing-parts" in rules("proof.json")


def test_a_time_limit_keeps_room_to_join_the_last_level(cli, tiny_parts, on_a_thread, monkeypatch):
    """Each level is said to take all the time there is, so the search must end after the first."""
    monkeypatch.setattr("bounds.search.weighted.parts._seconds_to_join", lambda *_: 1000)
    monkeypatch.setattr("bounds.search.weighted.parts._SPARE_SECONDS", 1000)
    limits = "--time", 900, "--effort", 1
    done = cli("solve", "tutte-coxeter", "--checkpoint", "run", *limits, "-o", "proof.json")
    assert "exact" not in done.stdout
    assert stored_parts("run")
    assert "packing-parts" not in rules("proof.json")
