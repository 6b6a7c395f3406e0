"""Small files that are easy to misread, with the graphs that their authors meant."""

import csv
from fractions import Fraction
from itertools import combinations
from pathlib import Path

import networkx as nx
import pytest

from bounds.model.errors import InputError

FAULTS = Path(__file__).parent / "faults"
EXPECTED = list(csv.DictReader((FAULTS / "expected.csv").read_text().splitlines()))
CAUSES = {
    "biadjacency.csv": "row and column names of this matrix disagree",
    "g6-annotated.txt": "graph6 with a note",
    "matrix-total.csv": "as on 'Total'; delete any totals",
    "tgf_one_label_k5.tgf": "--input-format tgf .*--input-format edgelist",
    "dl_twomode.dl": "UCINET's DL",
    "hog_with_whole_invariants.txt": "line 7: 'Acyclic' looks like .* a property",
    "roundoff_two_way.csv": "differ only by rounding",
    "igraph_print.txt": "igraph's summary",
}
SHAPES = {
    "adj-petersen.txt": nx.petersen_graph(),
    "adj-colon.txt": nx.complete_bipartite_graph(3, 3),
    "tab-silent.tsv": nx.Graph([(0, 1), (2, 3), (4, 5)]),
    "lcf.txt": nx.heawood_graph(),
    "triangle-k6.txt": nx.complete_graph(6),
    "tuple-nodes.txt": nx.grid_2d_graph(3, 3, periodic=True),
    "metis_plain.graph": nx.petersen_graph(),
    "metis_edge_weights.graph": nx.petersen_graph(),
    "metis_isolated_first.graph": nx.petersen_graph(),
    "metis_isolated_fmt0.graph": nx.petersen_graph(),
    "konect_bip_k33.txt": nx.complete_bipartite_graph(3, 3),
    "dot_reopened_defaults.dot": nx.complete_bipartite_graph(3, 3),
    "dot_scoped_names.dot": nx.complete_multipartite_graph(1, 1, 1, 2),
}
WEIGHTS = {"metis_edge_weights.graph": 2, "dot_reopened_defaults.dot": 5}


@pytest.mark.parametrize("case", EXPECTED, ids=lambda case: case["file"])
def test_each_is_read_right_or_refused_with_its_cause(read, case):
    content = (FAULTS / case["file"]).read_bytes()
    if cause := CAUSES.get(case["file"]):
        assert case["outcome"] == "either"
        with pytest.raises(InputError, match=cause):
            read(content)
        return
    outcome = read(content)
    graph = outcome.graphs[0].graph
    assert graph.n == int(case["vertices"])
    assert nx.is_isomorphic(nx.Graph(graph.edges), SHAPES.get(case["file"], nx.complete_graph(5)))
    if (graph.n, graph.m) == (
        5,
        10,
    ):  # K5 can be drawn with any two disjoint edges as its one crossing.
        pairs = combinations(graph.weight_of.items(), 2)
        least = min(v * w for (e, v), (f, w) in pairs if not {*e} & {*f})
        assert least == Fraction(case["crossing_number"])
    else:
        assert set(graph.weights) == {WEIGHTS.get(case["file"], 1)}
    unused = case["outcome"] == "warn" or case["file"] == "netzschleuder.csv"
    assert any("--weight NAME" in text for text in outcome.warnings) == unused
