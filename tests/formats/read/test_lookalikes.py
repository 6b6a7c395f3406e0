"""Tables that could pass for another graph are read right or refused with their true cause."""

from itertools import combinations

import pandas as pd
import pytest

from bounds import InputError

EDGES = list(combinations(range(6), 2))
K6 = " ".join(f"{u}-{v}" for u, v in EDGES)
ORIENTS = ["columns", "index", "split"]


@pytest.mark.parametrize("orient", [*ORIENTS, "records"])
def test_pandas_json_with_named_ends(read, orient):
    frame = pd.DataFrame(EDGES, columns=["source", "target"])
    assert read(frame.to_json(orient=orient)).edges == K6
    assert read(frame.assign(weight=2).to_json(orient=orient)).edges.count(":2") == 15


@pytest.mark.parametrize("columns", [None, ["left bank", "right bank"], ["x", "y"]])
@pytest.mark.parametrize("orient", ORIENTS)
def test_pandas_json_without_them(read, orient, columns):
    with pytest.raises(InputError, match="as pandas writes"):
        read(pd.DataFrame(EDGES, columns=columns).to_json(orient=orient))


def test_neighbours_may_be_called_u_and_v(read):
    assert read('{"a": {"u": {}, "v": {}}, "b": {"u": {}, "v": {}}}').edges == "a-u a-v b-u b-v"


@pytest.mark.parametrize("form", ["{}{} 7", "v{}v{} 7", "{1}{0} 7"])
@pytest.mark.parametrize("first", [0, 1])
def test_ends_written_side_by_side(read, form, first):
    text = "\n".join(form.format(u + first, v + first) for u, v in EDGES)
    with pytest.raises(InputError, match="a notation for edges"):
        read(text)


def test_a_forest_on_two_digit_vertices_is_still_read(read):
    assert read("".join(f"{v} {v % 3}\n" for v in range(10, 40))).edges.count("-") == 30


@pytest.mark.parametrize("rule", ["|--|--|--|", "|:-|-:|:-:|", "| -- | -- | -- |"])
def test_short_markdown_rules(read, rule):
    assert read(f"|from|to|weight|\n{rule}\n|a|b|2|\n|b|c|3|\n").edges == "a-b:2 b-c:3"
