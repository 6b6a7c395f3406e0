import subprocess
from fractions import Fraction
from functools import cache
from itertools import combinations
from random import Random

import networkx as nx
import pytest

import bounds
from bounds.formal.export import AVOIDED, coq_text
from bounds.proof.reading import read_proof

CERTIFICATE = "(** * The certificate *)"
UNCITED = ("known-value", *AVOIDED)


def weighted(graph, draw):
    random = Random(1)
    nx.set_edge_attributes(graph, {edge: draw(random) for edge in graph.edges}, "weight")
    return graph


def two_blocks():
    """A K5 and a K3,3 at one vertex, with paths in series and in parallel, one of weight 0."""
    graph = nx.Graph([*combinations(range(5), 2), *((u, v) for u in (4, 6, 8) for v in (5, 7, 9))])
    graph.remove_edge(0, 1)
    for path in ([0, 10, 11, 1], [0, 12, 11], [2, 13, 3], [5, 14, 4], [9, 15]):
        nx.add_path(graph, path)
    weighted(graph, lambda random: Fraction(random.randint(1, 9), 7))
    graph.edges[5, 14]["weight"] = 0
    return graph


# For each, the graph and the lemmas to leave out.
GRAPHS = {
    "petersen": lambda: ("petersen", UNCITED),
    "torus": lambda: ("C8xC8", UNCITED),
    "mcgee": lambda: ("LCF[12,7,-7]^8", UNCITED),
    "karate": lambda: (nx.Graph(list(nx.karate_club_graph().edges)), UNCITED),
    "claws": lambda: ("K1,3,7", UNCITED),
    "listed K7": lambda: (nx.complete_graph(7), UNCITED),
    "weighted K9": lambda: (weighted(nx.complete_graph(9), lambda r: r.randint(1, 999)), ()),
    "floats": lambda: (weighted(nx.complete_graph(8), Random.random), UNCITED),
    "two blocks": lambda: (two_blocks(), ()),
    "K5": lambda: ("K5", ()),
    "K9": lambda: ("K9", ()),
    "planar": lambda: ("Q3", ()),
}


@pytest.fixture(scope="session")
def solved():
    @cache
    def solve(name):
        graph, without = GRAPHS[name]()
        return bounds.crossing_number(graph, without=without)

    return solve


@pytest.fixture(scope="session")
def coqc():
    def run(folder, *arguments):
        command = ["coqc", *arguments]
        return subprocess.run(command, cwd=folder, capture_output=True, text=True, timeout=900)

    return run


@pytest.fixture(scope="session")
def accepted(coqc, tmp_path_factory):
    """Whether Coq accepts a certificate that Python has not checked. The proofs compile once."""
    folder = tmp_path_factory.mktemp("coq")

    def judge(document):
        proof = read_proof(document)
        library, own = coq_text(proof.claim, proof.steps, proof.labels).split(CERTIFICATE)
        if not (folder / "Library.vo").exists():
            (folder / "Library.v").write_text(library)
            assert coqc(folder, "Library.v").returncode == 0
        imports = (
            "From Coq Require Import List QArith. Import ListNotations. Require Import Library."
        )
        (folder / "Claim.v").write_text(imports + own.removesuffix("Print Assumptions claim.\n"))
        done = coqc(folder, "Claim.v")
        # A refusal counts only if a checker computed `false`.
        assert done.returncode == 0 or '"true = true"' in done.stderr, done.stderr
        return done.returncode == 0

    return judge
