"""Edge lists and matrices, and the rules that all formats share."""

import io
import random

import networkx as nx
import numpy as np
import pytest

from bounds.formats.read import from_networkx
from bounds.model.errors import InputError

PATH = "0-1 1-2:3/2"
SQUARE = "a-b:3/2 a-d:2 b-c c-d:3"


@pytest.mark.parametrize(
    ("text", "edges"),
    [
        ("0,1", "0-1"),
        ("1,5", "1-5"),
        ("a#1 b", "a#1-b"),
        ("a #1 # note\nb c #note", "#1-a b-c"),
        ("0 1 1/2\n1 2 0.1", "0-1:1/2 1-2:1/10"),
        ("0 1 0\n1 2 1e3", "0-1:0 1-2:1000"),
        ("0;1;1\n1;2;1,5", PATH),
        ("0 1 1\n1 2 1,5", PATH),
        ("0 1 1,0\n1 2 1,5", PATH),
        ("0\t1\t1\n1 2\t1,5", PATH),
        ("0, 1, 1\n1, 2, 1.5 # note", PATH),
        ("0,\t1,\t1\n1,\t2,\t1.5", PATH),
        ('"0","1","1"\n"1","2","1,5"', PATH),
        ("0|1|1\n1|2|1.5", PATH),
        ("sep=;\n0;1;1\n1;2;1,5", PATH),
        (";;;\n;0;1;1;;\n\n;1;2;1,5;;\n;;;", PATH),
        ("0 -- 1 1;\n1 -- 2 1.5;", PATH),
        ("0.0 1.0 1.0\n1.000e+00 2.000e+00 1.5", PATH),
        ("% konect\n// note\n0 1 1\n1 2 1.5", PATH),
        ("Source,Target,Type,Id,Weight\n0,1,x,7,1\n1,2,x,8,1.5", PATH),
        (",weight,to,from\n0,1,1,0\n1,1.5,2,1", PATH),
        ("u v w\n0 1 1\nu v w\n1 2 1.5", PATH),
        ("0;1;1,250\n1;2;0,5", "0-1:5/4 1-2:1/2"),
        ("0,1,1.250", "0-1:5/4"),
        ("1.1 1.10\n01 1", "01-1 1.1-1.10"),
        ("u v\nv w\nw u", "u-v u-w v-w"),
        ("u v\nx y", "u-v x-y"),
        ("source target\nsource a", "a-source source-target"),
        ("a b\nb c\na c", "a-b a-c b-c"),
        ("p q 1\nc d 2\ne f 3", "c-d:2 e-f:3 p-q"),
        ("New York,Boston\nRoom #1,Boston", "Boston-New York Boston-Room #1"),
        ("New York\tBoston\nRome\tSan Jose", "Boston-New York Rome-San Jose"),
        ('"New York" Boston 2', "Boston-New York:2"),
        ("0,0 0,1\n0,1 1,1", "0,0-0,1 0,1-1,1"),
        ("Zoe\u0308 a\nZo\xeb b", "Zoë-a Zoë-b"),
        ("1 2 3\n2 3 1\n3 1 2", "1-2:3 1-3:2 2-3"),
        ("0 1\n1 2", "0-1 1-2"),
        ("3 2\n0 1 1\n1 2 1.5", PATH),
        (
            "0 1 {'weight': Fraction(1, 3)}\n1 2 {'c': 1, 'weight': np.float64(0.5)}",
            "0-1:1/3 1-2:1/2",
        ),
        (",a,b,c,d\na,0,1.5,0,2\nb,1.5,0,1,0\nc,0,1,0,3\nd,2,0,3,0", SQUARE),
        ("x;b;a;c;d\na;1,5;-;0;2\nb;-;1,5;1;0\nc;1;0;-;3\nd;0;2;3;", SQUARE),
        ("a b c d\na 0 1.5 0 2\nb 1.5 0 1 0\nc 0 1 0 3\nd 2 0 3 0", SQUARE),
        ("a b c d\n0 1.5 0 2\n0 0 1 0\n0 0 0 3\n0 0 0 0", SQUARE),
        ("a 0 1.5 0 2\nb 1.5 0 1 0\nc 0 1 0 3\nd 2 0 3 0", SQUARE),
        (",0,1,2\n0,0,1,0\n1,1,0,1.5\n2,0,1.5,0", PATH),
        ("0,1,2,3\n0,1,0,0\n1,0,1.5,0\n0,1.5,0,0\n0,0,0,0", PATH),
        (",u,v\nu,0,2\nv,2,0", "u-v:2"),
        ("010\n101\n010", "0-1 1-2"),
    ],
)
def test_read_without_a_warning(read, text, edges):
    outcome = read(text)
    assert (outcome.edges, outcome.warnings) == (edges, [])


@pytest.mark.parametrize(
    ("text", "edges", "warning"),
    [
        ("0 1 2\n1 0 3", "0-1:5", "1 pair of opposite edges of different weights by adding"),
        ("0 1 2\n1 0 2.0\n1 2 1\n2 1 1", "0-1:2 1-2", "2 pairs of opposite edges of equal"),
        ("0 1 2\n0 1 3", "0-1:5", "line 2: merged 1 repeated edge by adding"),
        ("a b\na b\na b", "a-b:3", "2 repeated edges by adding the weights (the first on line 2)"),
        ("0 1\n1 1\n2 2\n3 3", "0-1", "dropped 3 loops"),
        ("My graph\n0 1 1\n1 2 1.5", PATH, "line 1: skipped 'My graph'"),
        ("Graph\n0 1\n1 2\n2 3", "0-1 1-2 2-3", "skipped 'Graph'"),
        ("Roads\n0;1;1\n1;2;1.5", PATH, "skipped 'Roads'"),
        ("Edge\n0 1", "0-1", "skipped 'Edge'"),
        ("Roads, 2024\nfrom;to;weight\n0;1;1\n1;2;1,5", PATH, "skipped 'Roads, 2024'"),
        ("von;nach;Gewicht\na;b;1,5", "a-b:3/2", "skipped 'von nach Gewicht'"),
        ("left,right\n0,1\n1,2", "0-1 1-2", "skipped 'left right'"),
        ("from,to,km\n0,1,1\n1,2,1.5", PATH, "took the column 'km'"),
        ("from,to,km,year\n0,1,5,1999", "0-1", "ignored the column 'km'"),
        ("Ann,Bob\nANN,Bob", "ANN-Bob Ann-Bob", "'Ann' and 'ANN'"),
        ("a,b\n#N/A,b", "a-b", "line 2: skipped '#N/A,b' as a comment"),
        ("0 1 0\n1 0 1.5\n0 1.5 0", PATH, "--input-format edgelist"),
        ("4\n0 1 0 0\n1 0 1.5 0\n0 1.5 0 0\n0 0 0 0", PATH, "skipped '4'"),
        ("0 1 0 0\n0 0 0 0\n0 1.5 0 0\n0 0 0 0", PATH, "dropped the directions"),
    ],
)
def test_read_with_one_warning(read, text, edges, warning):
    outcome = read(text)
    assert outcome.edges == edges
    assert [warning in message for message in outcome.warnings] == [True]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("0 1 2\n\n1 2 -1", "line 3: the weight is negative"),
        ("0 1 2\n1 2 −1", "line 2: the weight is negative"),
        ("0 1 nan\n1 2 1", "line 1: weight: 'nan' is not a number"),
        ("a b NaN\nc d 1", "line 1: weight: 'NaN' is not a number"),
        ("a b 2kg\nc d 1", "line 1: weight: '2kg' is not a number"),
        ("0 1 2\n1 2", "line 2: the weight is missing"),
        ("0 1\n1 2 2", "line 1: the weight is missing"),
        ("a b\nc d 2", "line 1: the weight is missing"),
        ("source,target,weight\n0,1,", "line 2: the weight is missing"),
        ("0 1 1/0", "line 1: weight: '1/0' divides by zero"),
        ("0 1 1e999999999", "line 1: .* past the limit"),
        ("0 1\n2", "line 2: an edge needs two vertices"),
        ("target,weight\na,1", "line 1: an edge needs two columns of vertices"),
        ("source,target", "no edges under the header"),
        ('a,b\n"c,d\ne,f', "line 2: .*quotation mark is not closed"),
        ("0,1,1,5\n1,2,2,5", "line 1: 4 columns .* decimal number"),
        ("0;1;1,250", "line 1: .* ambiguous; write 1250 or 1.2500"),
        ("0;1;0,5\n1;2;1.250", "line 2: .* ambiguous; write 1250 or 1,2500"),
        ("0 1 1\n0 0 1\n0 0 0", "--input-format matrix .* --input-format edgelist"),
        ("4 3\n1 2\n2 3\n2 4", "counted .* numbers of vertices and edges"),
        ("0 1 0 1\n1 0 1 0\n0 1 0 1", "not square"),
        ("0,1,0,0\n1,0,,0\n0,0,0,0\n0,0,0,0", "line 2: entry 3 is missing"),
        ("# nothing\n\n", "no graph"),
    ],
)
def test_refused(read, text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def test_the_stated_format_settles_an_ambiguous_table(read):
    assert read("0 1 1\n0 0 1\n0 0 0", "matrix").edges == "0-1 0-2 1-2"
    assert read("0 1 1\n0 0 1\n0 0 0", "edgelist").edges == "0-1"
    assert read("4 3\n1 2\n2 3\n3 1", "edgelist").edges == "1-2 1-3 2-3 3-4"
    with pytest.raises(InputError, match="line 2: an adjacency matrix is square"):
        read("0 1\n1 0 1", "matrix")


def test_numbered_vertices_are_sorted_and_others_keep_their_order(read):
    assert read("10 2\n2 9\n9 10").labels == (2, 9, 10)
    assert read("z 2\n2 a").labels == ("z", "2", "a")


def test_weights_that_grow_without_end_are_refused(read, monkeypatch):
    with pytest.raises(InputError, match="merged weight is past the limit"):
        read("".join(f"0 1 1/{10**999 + k}\n" for k in range(30)))
    monkeypatch.setattr("bounds.formats.read.builder.MAX_CHARACTERS", 20_000)
    with pytest.raises(InputError, match="line 3: the weights together are past the limit"):
        read("a b 1e19000\nb c 2e19000\nc d 3e19000")


def test_numbers_longer_than_the_interpreter_converts(read):
    digits = "7" * 5000
    assert read(f"1 {digits} {digits}").edges == f"1-{digits}:{digits}"


@pytest.mark.parametrize("seed", range(10))
@pytest.mark.parametrize("delimiter", " ,;\t")
def test_what_networkx_and_numpy_write(read, seed, delimiter):
    rng = random.Random(seed)
    source = nx.complete_graph(5 + seed)
    source.remove_edges_from(rng.sample(list(source.edges), 3))
    for edge in source.edges:
        source.edges[edge]["weight"] = rng.randrange(1, 99) / 8
    for write in (
        lambda stream: nx.write_edgelist(source, stream, delimiter=delimiter),
        lambda stream: nx.write_weighted_edgelist(source, stream, delimiter=delimiter),
        lambda stream: np.savetxt(stream, nx.to_numpy_array(source), delimiter=delimiter),
        lambda stream: np.savetxt(stream, list(source.edges(data="weight")), delimiter=delimiter),
    ):
        write(stream := io.BytesIO())
        outcome = read(stream.getvalue())
        assert (outcome.graphs[0].graph, outcome.warnings) == (from_networkx(source).graph, [])
