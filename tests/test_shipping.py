import json
import math
from hashlib import sha256

import pytest

from bounds.model.errors import DataError
from bounds.shipping import Entry, renew


def entries(quick="1/2", slow=(1, 2)):
    return [Entry("quick", 1, lambda: quick), Entry("slow", 100, lambda: list(slow))]


@pytest.fixture
def path(tmp_path):
    path = tmp_path / "data.json"
    path.write_text("damaged")
    renew(path, entries(), False, math.inf)
    return path


def test_writing_keeps_what_is_too_slow_and_prints_the_digest(path, capsys):
    renew(path, entries("1/3", [7]), False, 10)
    assert json.loads(path.read_text()) == {"quick": "1/3", "slow": [1, 2]}
    assert sha256(path.read_bytes()).hexdigest() in capsys.readouterr().out


def test_a_check_says_how_much_it_compared_and_writes_nothing(path, capsys):
    before = path.read_bytes()
    renew(path, entries(slow=[7]), True, 10)
    assert "agrees on 1 of its 2" in capsys.readouterr().out
    with pytest.raises(DataError, match="differs at slow"):
        renew(path, entries(slow=[7]), True, math.inf)
    assert path.read_bytes() == before


def test_lists_that_differ_and_damaged_files_are_errors(path):
    with pytest.raises(DataError, match="does not have the entries"):
        renew(path, entries()[:1], True, math.inf)
    with pytest.raises(DataError, match="lacks slower"):
        renew(path, [*entries(), Entry("slower", 200, list)], False, 10)
    path.write_text("[1")
    with pytest.raises(DataError, match="damaged"):
        renew(path, entries(), False, 10)
