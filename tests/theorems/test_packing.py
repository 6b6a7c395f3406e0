"""Packings written by hand, whose values follow from the statement of the rule."""

from fractions import Fraction as F
from itertools import combinations, pairwise, product

import pytest

import bounds
from bounds.model.errors import LimitError
from bounds.model.facts import Subject
from bounds.model.graphs import Graph
from bounds.theorems.packing import packing, weigh_leaves
from bounds.theorems.packing_cases import Case
from bounds.theorems.rule import Use

K5 = [list(edge) for edge in combinations(range(5), 2)]
K33 = [list(edge) for edge in product(range(3), range(3, 6))]
# In K5, the edges 01 and 23 weigh 1 and 2, and the others 5: cr = 2, and the next pair weighs 5.
LIGHT = {(0, 1): 1, (2, 3): 2}
WEIGHTED = [[*edge, LIGHT.get(tuple(edge), 5)] for edge in K5]
PLAIN = [[*edge, 1] for edge in K5]


def one_case(paths, y=1, **changes):
    return {
        "cases": [[]],
        "symmetries": [],
        "paths": paths,
        "subdivisions": [[0, *range(len(paths))]],
        "packings": [[0]],
        "multipliers": [str(y)],
        "unit": "1",
    } | changes


def split(y, **changes):
    """On the edges 01 and 23 of K5."""
    return one_case(K5, y, cases=[[0, 7], [], []], packings=[[0], []]) | changes


def certificate(edges, parameters, lower):
    rows = sorted([u, v, str(w[0]) if w else "1"] for u, v, *w in edges)
    graph = {"vertices": 1 + max(row[1] for row in rows), "edges": rows}
    fact = {"weights": "given", "dependent": False, "lower": str(lower), "upper": None}
    step = {"name": "s1", "rule": "packing", "graph": "claim", "premises": [], **fact}
    claim = {"graph": graph, "conditional": False, **fact}
    return {"format": 1, "claim": claim, "steps": [step | {"parameters": parameters}]}


K34 = [list(edge) for edge in product(range(3), range(3, 7))]
# Where the edges 03 and 14 of K3,4 cross at 7, the path from 0 to 3 must name it.
THROUGH = [[0, 7, 3], [0, 5], [0, 6], [1, 3], [1, 5], [1, 6], [2, 3], [2, 5], [2, 6]]
APART = [[u, v] for u in range(3) for v in (3, 5, 6)]


def through(paths=THROUGH, home=2):
    rows = [[1, *range(9)], [home, *range(9, 18)]]
    tree = {"cases": [[0, 5], [], []], "packings": [[0], [1]], "multipliers": ["1", "1"]}
    return one_case(APART + paths, subdivisions=rows, **tree)


K7 = [list(edge) for edge in combinations(range(7), 2)]
K35 = [list(edge) for edge in product(range(3), range(3, 8))]
TURN = [1, 2, 3, 4, 0]


def grouped(paths, y, *symmetries, **changes):
    groups = [list(range(len(symmetries)))]
    return one_case(paths, y, symmetries=list(symmetries), groups=groups) | changes


def claws(*multipliers, **changes):
    """All of K3,4 serves both cases of a split on its edges 03 and 14."""
    tree = {"cases": [[0, 5], [], []], "packings": [[0], [0]], "multipliers": list(multipliers)}
    return one_case(K34, shapes=[[3, 4]], **tree) | changes


# The edge 03 weighs 1 and the others 2. Of its 6 pairs, the one with 14 crosses in the second case.
CLAWS = [[*edge, 1 if edge == [0, 3] else 2] for edge in K34]
K6 = [list(edge) for edge in combinations(range(6), 2)]
# The 45 pairs of K6 are one orbit, and a K5 has 15 of them.
ALL_OF_K6 = [1, 2, 3, 4, 5, 0], [1, 0, 2, 3, 4, 5]

HONEST = {
    "K3,5": (K35, one_case(K35, shapes=[[3, 5]]), 4),
    "K7": (K7, one_case(K7, shapes=[[7]]), 9),
    "a stated K5": (K5, one_case(K5, shapes=[[5]]), 1),
    "a crossing lowers the demand": (CLAWS, claws("3", "2"), min(2 * 3 - 5, 2 + 2)),
    "and the lowered demand is the weaker": (CLAWS, claws("2", "1"), 2 + 1),
    "one orbit": (K6, grouped(K5, 3, *ALL_OF_K6), 3),
    "an overloaded orbit": (K6, grouped(K5, 4, *ALL_OF_K6), 0),
    "a slightly overloaded orbit": (K6, grouped(K5, 31, *ALL_OF_K6, unit="1/10"), F(31 - 15, 10)),
    "an empty group": (K5, grouped(K5, 1), 1),
    "K5": (K5, one_case(K5), 1),
    "K3,3": (K33, one_case(K33), 1),
    "a subdivided edge": ([[0, 6], [3, 6], *K33[1:]], one_case([[0, 6, 3], *K33[1:]]), 1),
    "one pair overloaded": (WEIGHTED, one_case(K5, 4), 2),
    "three pairs overloaded": (WEIGHTED, one_case(K5, 6), 6 - 4 - 1 - 1),
    "thirds": (K5, one_case(K5, 2, unit="1/3"), F(2, 3)),
    "weights rounded down": (K5, one_case(K5, 1, unit="2/3"), F(2, 3)),
    "the crossing is the weaker case": (WEIGHTED, split(5), 2),
    "apart is the weaker case": (WEIGHTED, split(1), 1),
    "a symmetry": (PLAIN, split(1, cases=[[0, 7, 0], [], []], symmetries=[[1, 2, 3, 4, 0]]), 1),
    "a path through a crossing": (K34, through(), 1),
}


@pytest.mark.parametrize(("edges", "parameters", "value"), HONEST.values(), ids=HONEST)
def test_an_honest_use_passes_and_nothing_stronger_does(edges, parameters, value):
    assert bounds.check(certificate(edges, parameters, value)).lower == value
    with pytest.raises(bounds.CertificateError, match="too strong"):
        bounds.check(certificate(edges, parameters, value + F(1, 10**30)))


PRISM = [[0, 1], [0, 2], [1, 2], [3, 4], [3, 5], [4, 5], [0, 3], [1, 4], [2, 5]]
WHEEL = [*([v, 6] for v in range(6)), *K33[2:]]
K5_LESS = [edge for edge in K5 if edge != [0, 1]]


def mirrored(symmetry):
    return split(1, cases=[[0, 7, 0], [], []], symmetries=[symmetry])


def second_split(pair, leaves, symmetries=()):
    """Split the case in which 01 and 23 cross."""
    cases = [[0, 7], [], pair, *[[]] * leaves]
    return split(1, cases=cases, packings=[[0], *[[]] * leaves], symmetries=list(symmetries))


FORGED = {
    "no shape for 21 paths": (K7, one_case(K7), "9 or 10 paths"),
    "too few paths for the shape": (K5, one_case(K5, shapes=[[7]]), "shape to match"),
    "a huge shape": (K5, one_case(K5, shapes=[[3, 10**18]]), "shape to match"),
    "a shape too many": (K5, one_case(K5, shapes=[[5], [5]]), "shape to match"),
    "no shapes": (K5, one_case(K5, shapes=[]), "shape to match"),
    "K6 for K3,5": (K35, one_case(K35, shapes=[[6]]), "form K6"),
    "K3,7 for K7": (K7, one_case(K7, shapes=[[3, 7]]), "form K3,7"),
    "a planar shape": (K5, one_case(K5, shapes=[[2, 5]]), "each shape to be"),
    "the larger side first": (K35, one_case(K35, shapes=[[5, 3]]), "each shape to be"),
    "three sides": (K5, one_case(K5, shapes=[[3, 3, 3]]), "each shape to be"),
    "a conjectured value": (K5, one_case(K5, shapes=[[15]]), "n ≤ 14"),
    "a group that moves weights": (WEIGHTED, grouped(K5, 1, TURN), "preserve"),
    "a group that moves an edge off": (K33, grouped(K33, 1, [3, 1, 2, 0, 4, 5]), "preserve"),
    "a group that moves a pair that is apart": (
        K5, split(1, symmetries=[TURN], groups=[[0], []]), "preserve",
    ),
    "a group that moves a crossing": (
        K5, split(1, symmetries=[[*TURN, 5]], groups=[[], [0]]), "preserve",
    ),
    "a group too few": (K5, split(1, groups=[[]]), "a group for each leaf"),
    "an unlisted generator": (K5, one_case(K5, groups=[[0]]), "symmetries in use"),
    "a broken path": (K5_LESS, one_case(K5), "nothing joins 0 and 1"),
    "a path through a corner": (K5_LESS, one_case([[0, 2, 1], *K5[1:]]), "meet only"),
    "two paths meet": (WHEEL, one_case([[0, 6, 3], [0, 6, 4], *K33[2:]]), "meet only"),
    "one corner twice": (K33, one_case(K33[:6] + K33[:3]), "meet only"),
    "a prism": (PRISM, one_case(PRISM), "form K3,3"),
    "a path twice": (K5_LESS, one_case([K5[1], *K5[1:]]), "form K5"),
    "eight paths": (K33, one_case(K33[:8]), "9 or 10 paths"),
    "a path of one vertex": (K5, one_case([[0], *K5[1:]]), "two ends"),
    "a negative multiplier": (K5, one_case(K5, -1), "at least 0"),
    "a fractional multiplier": (K5, one_case(K5, "1/2"), "whole multipliers"),
    "no multiplier": (K5, one_case(K5, multipliers=[]), "a multiplier for each"),
    "a unit of 0": (K5, one_case(K5, unit="0"), "positive unit"),
    "a negative unit": (K5, one_case(K5, unit="-1"), "positive unit"),
    "an unlisted subdivision": (K5, one_case(K5, packings=[[1]]), "subdivisions in use"),
    "an idle path": (K5, one_case(K5) | {"paths": [*K5, [0, 1]]}, "paths in use"),
    "an idle symmetry": (K5, one_case(K5, symmetries=[[0] * 99]), "symmetries in use"),
    "no cases": (K5, one_case([], cases=[], packings=[], subdivisions=[], multipliers=[]), "miss"),
    "no crossing case": (WEIGHTED, split(5, cases=[[0, 7], []], packings=[[0]]), "missing"),
    "one choice of segments": (K5, second_split([0, 8], 2), "missing"),
    "a case too many": (K5, one_case(K5, cases=[[], []], packings=[[0], []]), "case 1 to be"),
    "half a split": (K5, split(1, cases=[[0], [], []]), "case 0 to be"),
    "adjacent edges cross": (K5, split(1, cases=[[0, 1], [], []]), "disjoint"),
    "no such edge": (K5, split(1, cases=[[0, 10], [], []]), "disjoint"),
    "a pair crosses twice": (K5, second_split([0, 7], 5), "not yet decided"),
    "a reused crossing": (K5, split(1, packings=[[0], [0]], multipliers=["1"] * 2), "crossed"),
    "a home beside the leaf": (K34, through(APART, home=1), "above its leaf"),
    "a crossing not yet made": (K34, through(home=0), "nothing joins 0 and 7"),
    "a step over a crossing": (K34, through(APART), "nothing joins 0 and 3"),
    "a symmetry moves weights": (WEIGHTED, mirrored([1, 2, 3, 4, 0]), "preserve"),
    "a symmetry that is no permutation": (K5, mirrored([0, 1, 2, 3, 3]), "preserve"),
    "a symmetry moves a crossing": (
        K5, second_split([1, 5, 0], 2, [[1, 2, 3, 4, 0, 5]]), "preserve",
    ),
    "a symmetry moves a pair that is apart": (
        K5,
        split(1, cases=[[0, 7], [1, 5, 0], [], [], []], packings=[[0], [], []])
        | {"symmetries": [[1, 2, 3, 4, 0]]},
        "preserve",
    ),
}  # fmt: skip


@pytest.mark.parametrize(("edges", "parameters", "reason"), FORGED.values(), ids=FORGED)
def test_a_forged_use_is_rejected(edges, parameters, reason):
    with pytest.raises(bounds.CertificateError, match=rf"step s1 \(packing\).*{reason}"):
        bounds.check(certificate(edges, parameters, 0))


def test_a_symmetry_may_not_reorder_the_crossings_of_an_edge():
    # In K6, 01 crosses 23 and then 45. Swapping those two edges must reverse 01.
    edges = list(combinations(range(6), 2))
    crossed = [[0, 9], [], [0, 14], [], [], [1, 6, 0], [], []]
    empty = one_case([], cases=crossed, packings=[[]] * 5, subdivisions=[], multipliers=[])
    bounds.check(certificate(edges, empty | {"symmetries": [[1, 0, 4, 5, 2, 3, 7, 6]]}, 0))
    with pytest.raises(bounds.CertificateError, match="preserve"):
        bounds.check(certificate(edges, empty | {"symmetries": [[0, 1, 4, 5, 2, 3, 7, 6]]}, 0))


def test_a_cited_value_counts_pairs_on_paths_with_a_common_end():
    # With 01 subdivided by 6, the edge 16 meets 02, ..., 05 in new pairs, as does 06 with 12, ...
    edges = [[0, 6], [1, 6], *K6[1:]]
    parameters = one_case([[0, 6, 1], *K6[1:]], 101, shapes=[[6]], unit="1/100")
    pairs = 45 + 6 + 8
    value = F(3 * 101 - pairs, 100)
    assert bounds.check(certificate(edges, parameters, value)).lower == value
    with pytest.raises(bounds.CertificateError, match="too strong"):
        bounds.check(certificate(edges, parameters, value + F(1, 100)))


@pytest.mark.parametrize(("edges", "shape", "cited"), [(K35, [3, 5], []), (K7, [7], ["K7"])])
def test_only_a_cited_shape_adds_a_lemma(edges, shape, cited):
    _, use = applied(edges, one_case(edges, shapes=[shape]))
    names = [lemma.name for lemma in use.lemmas]
    assert names == ["simple-drawings", "packing", *(f"known-value {name}" for name in cited)]


def test_a_part_of_a_tree_is_checked_from_its_own_case():
    graph = Graph.plain(7, K34)
    _, crossed = Case.every_drawing(graph).split(0, 5)
    part = one_case(THROUGH) | {"multipliers": [F(1)], "unit": F(1)}
    [(_, leaf)] = weigh_leaves(Use(Subject(graph), (), None), crossed, **part)
    assert leaf.value == 2


def test_random_weights_are_refused():
    document = certificate(K5, one_case(K5), 0)
    document["claim"]["weights"] = document["steps"][0]["weights"] = "bernoulli:1/2"
    with pytest.raises(bounds.CertificateError, match="fixed weights"):
        bounds.check(document)


def applied(edges, parameters):
    graph = Graph.plain(1 + max(map(max, edges)), edges)
    numbers = {"multipliers": list(map(F, parameters["multipliers"])), "unit": F(1)}
    return packing.apply(Subject(graph), (), parameters | numbers)


def chain_of_splits(depth):
    edges = [(2 * i, 2 * i + 1) for i in range(70)]
    pairs = list(combinations(range(70), 2))[:depth]
    tree = {"cases": [*pairs, *[()] * (depth + 1)], "packings": [()] * (depth + 1)}
    return edges, one_case([], subdivisions=[], multipliers=[], **tree)


def test_a_deep_tree_needs_no_recursion_and_has_a_limit():
    assert applied(*chain_of_splits(1_500))[0].lower == 0
    with pytest.raises(LimitError, match="2,000 pairs"):
        applied(*chain_of_splits(2_001))


@pytest.mark.parametrize(("uses", "limit"), [(200, "for each listed number"), (999, "a case")])
def test_a_long_subdivision_cannot_be_used_over_and_over(uses, limit):
    path = [0, *range(6, 1_006), 3]
    edges = [*pairwise(path), *K33[1:]]
    many = {"packings": [[0] * uses], "multipliers": ["0"] * uses}
    with pytest.raises(LimitError, match=limit):
        applied(edges, one_case([path, *K33[1:]], **many))


def test_the_reasons_sum_up_the_packing():
    weighted = Graph.from_edges(5, ((u, v, F(w)) for u, v, w in WEIGHTED))
    _, use = packing.apply(Subject(weighted), (), split(1) | {"multipliers": [1], "unit": F(1)})
    assert list(map(str, use.reasons)) == [
        "It packs 1 subdivision(s) of K5.",
        "There are 2 cases; the weakest has crossings of weight 0.",
        "The multipliers total 1, less an overload of 0.",
    ]
