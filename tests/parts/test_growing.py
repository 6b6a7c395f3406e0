"""One level, part by part. cr(K8) = 18 is Guy's, and K5 and K3,3 alone need cases to reach it."""

import random
from concurrent.futures import Executor, Future
from contextlib import closing
from fractions import Fraction
from itertools import islice

import pytest

from bounds.drawings.search import find_drawing
from bounds.model.errors import InputError, LimitError
from bounds.model.facts import Subject
from bounds.model.graphs import Complete, listed
from bounds.packing.aims import KURATOWSKI
from bounds.packing.parts import PartFinder
from bounds.parts import growing
from bounds.parts.checkpoint import Checkpoint
from bounds.parts.files import Level, unpacked
from bounds.parts.joining import joined
from bounds.theorems.packing import packing
from bounds.theorems.packing_parts import Place

K8 = listed(Complete(8))
LEVEL = Level(K8, Fraction(17))


class AtOnce(Executor):
    def submit(self, call, *arguments):
        future = Future()
        future.set_result(call(*arguments))
        return future


def steps(store, workers=1):
    drawing = find_drawing(K8).drawing
    grower = growing.Grower(LEVEL, PartFinder(drawing, Fraction(18), shapes=KURATOWSKI), 0.01)
    return growing.Growing(store, grower, AtOnce(), workers).steps(lambda: None)


def files(store):
    return {place: store.file(LEVEL, place) for place, _ in store.walk(LEVEL)}


@pytest.fixture
def store():
    with closing(Checkpoint(None, {})) as store:
        yield store


@pytest.fixture(scope="module")
def alone():
    """The files and the count of searches of one worker that is never stopped."""
    with closing(Checkpoint(None, {})) as store:
        searches = len(list(steps(store)))
        assert store.size(LEVEL) == sum(map(len, files(store).values())), "no handover is left"
        return files(store), searches


def test_the_parts_use_earlier_stages_and_join_into_a_tree_that_needs_none(alone):
    trees = {place: unpacked(file) for place, file in alone[0].items()}
    stages = {
        row[0] - len(tree["cases"]) for tree in trees.values() for row in tree["subdivisions"]
    }
    assert {0, 1} <= stages
    bracket, _ = packing.apply(Subject(K8), (), joined(LEVEL, trees))
    assert 17 < bracket.lower <= 18


@pytest.mark.parametrize("workers", [2, 20])
def test_the_parts_do_not_depend_on_the_order_of_the_work(alone, store, workers, monkeypatch):
    chance = random.Random(workers)

    class Lottery:
        def __init__(self, running, *_):
            self.done = [chance.choice(list(running))]

    monkeypatch.setattr("bounds.parallel.unordered.wait", Lottery)
    list(steps(store, workers))
    assert files(store) == alone[0]


def test_a_run_that_is_stopped_again_and_again_loses_little(alone, tmp_path):
    """Each run ends after two searches, even amid the trials of one split."""
    expected, searches = alone
    for _ in range(searches):
        with closing(Checkpoint(str(tmp_path / "run"), {})) as store, closing(steps(store)) as run:
            if len(list(islice(run, 3))) < 3:
                assert files(store) == expected
                return
    pytest.fail("it does not get on")


def stop_with_handovers(path, version):
    with closing(Checkpoint(path, {}, version)) as store, closing(steps(store)) as run:
        while not store.part(LEVEL, Place()):
            next(run)
        place = store.part(LEVEL, Place()).onward[0]
        assert store.handover(LEVEL, place)
        return place


def test_another_version_goes_on_without_the_handovers(tmp_path):
    place = stop_with_handovers(str(tmp_path / "run"), "old")
    with closing(Checkpoint(str(tmp_path / "run"), {}, "new")) as store:
        assert store.handover(LEVEL, place) is None
        list(steps(store))
        assert all(part for _, part in store.walk(LEVEL))


def test_a_damaged_handover_never_reaches_a_kernel(tmp_path):
    stop_with_handovers(str(tmp_path / "run"), "")
    content = (tmp_path / "run").read_bytes()
    (tmp_path / "run").write_bytes(content.replace(b"'<i4'", b"'<i8'"))
    store = Checkpoint(str(tmp_path / "run"), {})
    with closing(store), pytest.raises(InputError, match="is damaged"):
        list(steps(store))


def test_a_case_that_takes_too_long_ends_the_search(store, monkeypatch):
    monkeypatch.setattr("bounds.packing.parts._MOST_WORK", 1e-4)
    with pytest.raises(LimitError, match="cannot split"):
        list(steps(store))
