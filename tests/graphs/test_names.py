import networkx as nx
import pytest

from bounds.formats.read import GRAPH_NAMES, named_graph
from bounds.model.errors import InputError

# Vertices, edges, girth and the number of automorphisms.
INVARIANTS = {
    "chvatal": (12, 24, 4, 8),
    "coxeter": (28, 42, 7, None),
    "cube": (8, 12, 4, 48),
    "desargues": (20, 30, 6, 240),
    "dodecahedron": (20, 30, 5, 120),
    "dyck": (32, 48, 6, 192),
    "foster": (90, 135, 10, None),
    "franklin": (12, 18, 4, 48),
    "frucht": (12, 18, 3, 1),
    "gray": (54, 81, 8, None),
    "grotzsch": (11, 20, 4, 10),
    "heawood": (14, 21, 6, 336),
    "hoffman-singleton": (50, 175, 5, None),
    "icosahedron": (12, 30, 3, 120),
    "karate": (34, 78, 3, None),
    "mcgee": (24, 36, 7, 32),
    "mobius-kantor": (16, 24, 6, 96),
    "nauru": (24, 36, 6, 144),
    "octahedron": (6, 12, 3, 48),
    "pappus": (18, 27, 6, 216),
    "petersen": (10, 15, 5, 120),
    "tesseract": (16, 32, 4, 384),
    "tutte": (46, 69, 4, None),
    "tutte-coxeter": (30, 45, 8, None),
    "wagner": (8, 12, 4, 16),
}


@pytest.mark.parametrize("name", GRAPH_NAMES)
def test_each_name_gives_its_graph(name):
    graph = named_graph(name).graph
    built = nx.Graph(graph.edges)
    *sizes, automorphisms = INVARIANTS[name]
    assert [graph.n, graph.m, nx.girth(built)] == sizes
    assert not graph.weighted
    if automorphisms:
        assert sum(1 for _ in nx.vf2pp_all_isomorphisms(built, built)) == automorphisms


def test_spellings():
    for spelling in ("Grötzsch", "GROETZSCH", "gro\u0308tzsch graph"):
        assert named_graph(spelling).name == "grotzsch"
    assert named_graph("Tutte_Coxeter").name == "tutte-coxeter"
    for text in ("petersen.g6", "", "-", "graph", "P5x", "(P5", "W3,3", "co-", "~" * 5000 + "C5"):
        assert named_graph(text) is None


def test_the_coxeter_graph_is_the_kneser_graph_without_a_fano_plane():
    kneser = nx.kneser_graph(7, 3)
    kneser.remove_nodes_from(tuple(sorted((i + d) % 7 for d in (0, 1, 3))) for i in range(7))
    assert nx.is_isomorphic(nx.Graph(named_graph("coxeter").graph.edges), kneser)


@pytest.mark.parametrize(
    ("spellings", "expected"),
    [
        (["Q5", "Q_5", "q2xQ3"], nx.hypercube_graph(5)),
        (["C3xC5", "C5 × C3", "C_3□C_{5}"], nx.grid_2d_graph(3, 5, periodic=True)),
        (["C3xC3xK2"], nx.grid_graph([3, 3, 2], periodic=True)),
        (["K3,3,3", "K_{3,3,3}", "K(3, 3, 3)"], nx.complete_multipartite_graph(3, 3, 3)),
        (["K1,2,0,4"], nx.complete_multipartite_graph(1, 2, 4)),
        (["P(10,3)", "GP(10, 7)", "LCF[5,-5,9,-9]^5"], nx.desargues_graph()),
        (["P(4,2)"], nx.Graph(["01", "12", "23", "30", "0a", "1b", "2c", "3d", "ac", "bd"])),
        (["LCF[5,-5]^7", "LCF [5, −5]^7", "[5,-5]^7"], nx.heawood_graph()),
        (["P5", "P_5", "P(5)", "P5^1", "P1xP5"], nx.path_graph(5)),
        (["P5xC5", "C5 □ P_{5}"], nx.grid_2d_graph(5, 5, periodic=(False, True))),
        (["S4", "K1,4xK1"], nx.star_graph(4)),
        (["W6", "W_6"], nx.wheel_graph(7)),
        (["S3xW4"], nx.cartesian_product(nx.star_graph(3), nx.wheel_graph(5))),
        (
            ["C(10;1,3)", "C10(1,3)", "C(10; {1, 7, 9})", "Ci_{10}(3,1)"],
            nx.circulant_graph(10, [1, 3]),
        ),
        (["C8(1,4)", "wagner"], nx.circulant_graph(8, [1, 4])),
        (["C9^2", "C_9^{2}", "C9(1,2)"], nx.power(nx.cycle_graph(9), 2)),
        (["(P3xP4)^2"], nx.power(nx.grid_2d_graph(3, 4), 2)),
        (["P3xP3^2", "P3xK3"], nx.cartesian_product(nx.path_graph(3), nx.complete_graph(3))),
        (["co-C7", "~C7", "complement(C7)", "C7^2"], nx.complement(nx.cycle_graph(7))),
        (["co-C8^2"], nx.complement(nx.power(nx.cycle_graph(8), 2))),
        (["co-(K2xK3)"], nx.cycle_graph(6)),
        (["co-C5xK2", "P(5,1)"], nx.circular_ladder_graph(5)),
        (
            ["petersen x K2", "K2xP(5,2)"],
            nx.cartesian_product(nx.petersen_graph(), nx.path_graph(2)),
        ),
        (["tutte-coxeterxK1"], nx.LCF_graph(30, [-13, -9, 7, -7, 9, 13], 5)),
        (["g6:D~{", "s6::Da@_Q_QN", "K1xK5"], nx.complete_graph(5)),
    ],
    ids=lambda value: value[0] if isinstance(value, list) else "",
)
def test_notations(spellings, expected):
    for spelling in spellings:
        graph = named_graph(spelling).graph
        assert graph.n == len(expected)
        assert nx.is_isomorphic(nx.Graph(graph.edges), expected), spelling


@pytest.mark.parametrize(
    ("text", "message"),
    [
        *((text, "past the limit") for text in ("Q18", "Q999999999999", "C2000xC2000")),
        *((text, "past the limit") for text in ("K999,999,999", "P(1000000,3)", "C" + "9" * 5000)),
        ("LCF[5,-5]^99999999999", "past the limit"),
        ("K0xK999999999", "past the limit"),
        *((text, "past the limit") for text in ("co-C5000", "C20000^2", "W9999999", "P3000000")),
        ("C(10,3)", "papers differ"),
        ("C(10;0)", "between 0 and"),
        ("P0", "at least 1"),
        ("C5^0", "at least 1"),
        ("W2", "at least 3"),
        ("C2xC5", "at least 3"),
        ("P(5,0)", "0 < k < n"),
        ("LCF[5,5]^7", "do not pair"),
        ("LCF[1,-1]^7", "do not pair"),
        ("g6:D~", "has 3 characters"),
        ("g6:", "no graph"),
    ],
    ids=lambda value: value[:20],
)
def test_refused(text, message):
    with pytest.raises(InputError, match=message):
        named_graph(text)
