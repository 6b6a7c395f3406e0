"""The choice among the dialects of bare text: evidence, refusals and their advice."""

import json
import logging
import random
import re
from itertools import combinations, product

import networkx as nx
import pytest

from bounds.model.errors import InputError

K5 = list(combinations(range(1, 6), 2))
K33 = list(product(range(1, 4), repeat=2))
PETERSEN = nx.convert_node_labels_to_integers(nx.petersen_graph(), 1)


def each(template, edges=K5):
    return "".join(template.format(u, v, k=k) + "\n" for k, (u, v) in enumerate(edges, 1))


def lists(entry="{}", start="", graph=PETERSEN):
    return "".join(start + " ".join(map(entry.format, graph[u])) + "\n" for u in graph)


def summary(outcome):
    (named,) = outcome.graphs
    return named.graph.n, named.graph.m, sum(named.graph.weights)


@pytest.mark.parametrize(
    ("text", "dialect", "expected"),
    [
        ("% note\n\n10 15 000\n" + lists(), "metis", (10, 15, 15)),
        ("12 15\n" + lists(), "metis", (12, 15, 15)),
        ("10 15 10\n" + lists(start="7 "), "metis", (10, 15, 15)),
        ("10 15 111 2\n" + lists("{} 3", "1 8 9 "), "metis", (10, 15, 45)),
        ("10 15\n" + lists(graph=nx.petersen_graph()), "metis", (10, 15, 15)),
        ("4 2\n2\n% note\n1 4\n\n2\n", "metis", (4, 2, 2)),
        (lists(), "neighbours", (10, 15, 15)),
        ("2 4 5\n1 4 5\n\n1 2 5\n1 2 4\n", "neighbours", (5, 6, 6)),
        ("%bip weighted\n% 9 3 4\n" + each("{} {}\t2\t978300760", K33), "konect", (7, 9, 18)),
        ("% asym unweighted\n% 10 6 6\n" + each("{} {} 1 {k}"), "konect", (6, 10, 10)),
        ("% sym positive\n1 2\n2 1\n2 3 4\n", "konect", (3, 2, 6)),
        ("6 10\n" + each("{} {} 0.5"), "counted", (6, 10, 5)),
        ("6 6 10\n" + each("{} {} 2"), "counted", (6, 10, 20)),
        ("3 4 9\n" + each("{} {}", K33), "two-mode", (7, 9, 9)),
        ("a\tpp\tb c\nb c\tpd\td\te\nlone\nd\tpp\ta\n", "sif", (5, 4, 4)),
        (each("{} pp {}"), "sif", (5, 10, 10)),
        ("subject,predicate,object\n" + each("p{},knows,p{}"), "sif", (5, 10, 10)),
        ("# id, source, target\n" + each("{k},{},{}"), "edgelist", (5, 10, 10)),
        ("# Columns: u v timestamp\n" + each("{} {} 1999"), "edgelist", (5, 10, 10)),
        ("# src dst time\n" + each("{} {} 1300000000"), "edgelist", (5, 10, 10)),
        ("% weight from to\n" + each("3 {} {}"), "edgelist", (5, 10, 30)),
        ("# edges from to\n" + each("{} {} 3"), "edgelist", (5, 10, 30)),
        ("# bipartite\n" + each("{} 1{}", K33), "edgelist", (6, 9, 9)),
        ("# not bipartite\n" + each("{} {}", [(2, 1), *K5[1:]]), "edgelist", (5, 10, 10)),
        ("# not unweighted\n" + each("{} {} 3"), "edgelist", (5, 10, 30)),
        ("# Flights per month\n" + each("{} {} 3"), "edgelist", (5, 10, 30)),
        ("# Each row is source -> target year\n" + each("{} {} 1999"), "edgelist", (5, 10, 10)),
        ("# u v year (AD) # sorted\n" + "#\n" * 12 + each("{} {} 1999"), "edgelist", (5, 10, 10)),
        ("# weight, start, end node\n" + each("3,{},{}"), "edgelist", (5, 10, 30)),
        ("# u v year\n# goes from u to v\n" + each("{} {} 1999"), "edgelist", (5, 10, 10)),
        ("source,target,start_year\n" + each("{},{},1999"), "edgelist", (5, 10, 10)),
        ("source,target,routeId\n" + each("{},{},{k}"), "edgelist", (5, 10, 10)),
        ("source,target,trips_per_year\n" + each("{},{},3"), "edgelist", (5, 10, 30)),
        ("weight,source,target\n" + each("3 {} {}"), "edgelist", (5, 10, 30)),
        ("source,target,weight,note\n" + each("{}\t{}\t3\tx"), "edgelist", (5, 10, 30)),
        (each("{} {} 3 // edge {k}"), "edgelist", (5, 10, 30)),
        ("10 15 % sizes\n" + lists(), "metis", (10, 15, 15)),
        ("# adjacency matrix\n0 1 1\n0 0 1\n0 0 0\n", "matrix", (3, 3, 3)),
    ],
    ids=lambda value: str(value)[:24],
)
def test_evidence_decides(read, text, dialect, expected):
    outcome = read(text)
    assert (outcome.graphs[0].read_as, summary(outcome)) == (dialect, expected)
    assert summary(read(text, dialect)) == expected


@pytest.mark.parametrize(
    ("text", "readings"),
    [
        ("5 10\n" + each("{} {}"), {"counted": (5, 10, 10), "edgelist": (6, 11, 11)}),
        ("# two-mode\n" + each("{} {}", K33), {"two-mode": (6, 9, 9), "edgelist": (3, 3, 3)}),
        ("# bip\nfrom,to\n" + each("{},{}", K33), {"two-mode": (6, 9, 9), "edgelist": (3, 3, 3)}),
        (each("{} to {}"), {"sif": (5, 10, 10), "edgelist": (5, 4, 40)}),
        (each("e{k} {} {}"), {"indexed": (5, 10, 10), "edgelist": (14, 10, 40)}),
        ("0 1 2\n1 2 3\n2 3 4\n3 4 0\n4 0 1", {"adjlist": (5, 10, 10), "edgelist": (5, 5, 10)}),
        ("1 4 5 6\n2 4 5 6\n3 4 5 6", {"adjlist": (6, 9, 9)}),
        (each("{} {} 1 13000000{k}"), {}),
        (each("p{} pp p{} 0.5"), {}),
        (each("p{} p{} friend"), {}),
        ("10 15\n" + lists()[:-12], {}),
    ],
    ids=lambda value: str(value)[:24],
)
def test_a_refusal_names_the_formats_that_give_its_readings(read, text, readings):
    with pytest.raises(InputError) as refusal:
        read(text)
    named = re.findall(r"--input-format (\S+)", str(refusal.value))
    assert {name: summary(read(text, name)) for name in named} == readings
    for n, m, _ in readings.values():
        assert f"{n} vertices and {m} edges" in str(refusal.value)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("10 15 0\n" + lists()[:-12], "in METIS, vertex .* no other row lists it back"),
        ("10 15 1\n" + lists("{} 2").replace("5 2", "5 3", 1), "with weight '3'"),
        ("% sym unweighted\n% 12 5 5\n" + each("{} {}"), "line 2: 12 edges are declared"),
        ("% sym dynamic\n1 2 +1 5\n1 2 -1 6\n", "changes with time"),
        ("# author coauthor year\n" + each("{} {} 1999"), "third column holds no weights"),
        ("Survey\n# u, v, year,\n" + each("{},{},1999"), "third column holds no weights"),
        ("p 5 10\n" + each("e {} {}"), "such as 'p edge 10 15'"),
        (each("town{} {}.5"), "column 2 looks like weights"),
        ("# an unweighted graph\n" + each("{} {} {k}"), "third column holds no weights"),
        ("# biadjacency matrix\n" + "1 1 1 1\n" * 4, "no adjacency matrix"),
        ("0,1,2\n" + each("{},{},1.5"), "header that pandas gives"),
        ("DL NR=3, NC=3 FORMAT=EDGELIST2 DATA:\n" + each("{} {}", K33), "UCINET"),
    ],
    ids=lambda value: value[:24],
)
def test_what_a_text_declares_is_held_against_it(read, text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


@pytest.mark.parametrize(
    "text", [each("{} {} 1300000000"), "# author coauthor year\n" + each("{} {} 1999")]
)
def test_both_ways_out_of_a_doubtful_third_column_work(read, text):
    with pytest.raises(InputError, match="--unweighted, or a header 'source,target,weight'"):
        read(text)
    assert summary(read(text, weight=None)) == (5, 10, 10)
    assert summary(read("source,target,weight\n" + text)) == (5, 10, 10 * int(text.split()[-1]))


def test_small_edge_lists_are_not_lost_to_rare_dialects(read):
    rng, refused = random.Random(0), 0
    for _ in range(200):
        n, base = rng.randint(4, 8), rng.randint(0, 1)
        pairs = list(combinations(range(base, n + base), 2))
        edges = sorted(rng.sample(pairs, rng.randint(3, min(len(pairs), 12))))
        weighted = rng.random() < 0.5
        weights = [rng.randint(1, n) if weighted else 1 for _ in edges]
        rows = [(*edge, w)[: 2 + weighted] for edge, w in zip(edges, weights, strict=True)]
        try:
            (named,) = read("\n".join(" ".join(map(str, row)) for row in rows)).graphs
        except InputError:
            refused += 1
            continue
        found = [(named.labels[u], named.labels[v]) for u, v in named.graph.edges]
        assert (found, list(named.graph.weights)) == (edges, weights)
    assert refused <= 1


@pytest.mark.parametrize(
    ("text", "format", "note"),
    [
        ("a b 2", None, "edgelist: 2 vertices and 1 edge, weights from column 3"),
        (
            "from,to,cost\na,b,2",
            "edgelist",
            "edgelist: 2 vertices and 1 edge, weights from column 'cost'",
        ),
        (
            "1: 2\n2: 1\n\n1: 2\n2: 1",
            None,
            "adjlist: 2 graphs, the first with 2 vertices and 1 edge, no weights",
        ),
        ("a b 2", "edgelist", None),
        ("graph { a -- b [weight=2] }", None, None),
        ("D~{\nD~{", None, None),
    ],
)
def test_one_note_says_what_was_inferred(read, caplog, text, format, note):
    with caplog.at_level(logging.INFO, "bounds"):
        read(text, format)
    assert caplog.messages == [f"input: read as {note}"] * bool(note)


def test_a_graph_keeps_its_own_code(read):
    graphs = read(">>graph6<<D~{\n:Cdv\n&AW\n").graphs
    assert [(named.read_as, named.code) for named in graphs] == [
        ("graph6", "D~{"),
        ("sparse6", ":Cdv"),
        ("digraph6", None),
    ]


@pytest.mark.parametrize(
    ("document", "edges"),
    [
        (
            {
                "elements": [
                    {"data": {"id": "a"}},
                    {"data": {"id": "b"}},
                    {"data": {"source": "a", "target": "b", "weight": 2}},
                ]
            },
            "a-b:2",
        ),
        (
            {
                "nodes": [{"name": "C", "index": 0}, {"name": "C", "index": 1}],
                "links": [
                    {"source": {"name": "C", "index": 0}, "target": {"name": "C", "index": 1}}
                ],
            },
            "0-1",
        ),
        ({"edges": [{"from": 1, "to": 2, "metadata": {"properties": {"weight": 3}}}]}, "1-2:3"),
        ({"edges": [{"from": 1, "to": 2, "style": {"weight": 3}}]}, "1-2"),
    ],
)
def test_json_of_drawing_libraries(read, document, edges):
    assert read(json.dumps(document)).edges == edges
