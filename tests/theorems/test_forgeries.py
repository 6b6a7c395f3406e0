"""For each rule: an honest use, worked out apart from the code, and forged uses to be rejected."""

from fractions import Fraction as F
from itertools import combinations
from math import comb
from pathlib import Path

import pytest

import bounds
from bounds.theorems.registry import RULES


def step(
    rule, graph, weights="given", lower=0, upper=None, *, on=(), dependent=False, **parameters
):
    return {
        "rule": rule,
        "graph": graph,
        "weights": weights,
        "dependent": dependent,
        "lower": str(lower),
        "upper": None if upper is None else str(upper),
        "on": on,
        "parameters": parameters,
    }


def certificate(last):
    steps = []

    def add(node):
        premises = [add(premise) for premise in node["on"]]
        fields = {key: value for key, value in node.items() if key != "on"}
        steps.append({"name": f"s{len(steps) + 1}", "premises": premises, **fields})
        return steps[-1]["name"]

    add(last)
    claim = {key: last[key] for key in ("graph", "weights", "dependent", "lower", "upper")}
    return {
        "format": 1,
        "claim": {**claim, "conditional": last["rule"] == "conjecture"},
        "steps": steps,
    }


def listed(n, edges, weights=None):
    rows = [[u, v, str((weights or {}).get((u, v), 1))] for u, v in sorted(edges)]
    return {"vertices": n, "edges": rows}


def clique(vertices):
    return list(combinations(vertices, 2))


K5 = clique(range(5))
PETERSEN = [(0, 1), (1, 2), (2, 3), (3, 4), (0, 4), (5, 7), (7, 9), (6, 9), (6, 8), (5, 8)]
PETERSEN += [(i, i + 5) for i in range(5)]
PRISM = [*clique(range(3)), *clique(range(3, 6)), (0, 3), (1, 4), (2, 5)]
TWO_K5 = listed(9, K5 + clique(range(4, 9)))
SUBDIVIDED = [*K5[1:], (0, 5), (1, 5)]
CROSSED = {"rotations": [[0], [0], [1], [1]], "crossings": [[0, 1]], "routes": [[0], [0]]}

EU5 = F(35921, 1108800)
HALF = "bernoulli:1/2"
uniform_k5 = step("order-cones", "K5", "uniform", EU5, EU5)
half_k5 = step("finite-law", "K5", HALF, F(1, 1024), F(1, 1024))
plain_k5 = step("known-value", "K5", lower=1)
plain_k6 = step("known-value", "K6", lower=3)
hill_k5 = step("standard-drawing", "K5", upper=1)
hill_k8 = step("standard-drawing", "K8", upper=18)
listed_k5 = step("kuratowski", listed(5, K5), lower=1)
euler_k8 = step("linear-bound", "K8", "bernoulli:3/4", 3, line="euler", dependent=True)
# Weights 1 and 3 on K5: (948 + 75·3 + 9)/1024 by the paper's polynomial.
two_point = step("finite-law", "K5", "two-point:1,3", F(1182, 1024), F(1182, 1024))
N = 10**6
big = step("recurrence", f"K{N}", lower=F(comb(N, 4), 5), on=[plain_k5])
ROUTED = F(comb(N, 4), 5) - F(5 * N * (N - 1) ** 2, 8) - F(1, 10**40)


def changed(node, **fields):
    return {**node, **fields}


def given(**parameters):
    return {"parameters": parameters}


# Each entry: an honest step at the rule's exact strength, then changes that must each be rejected.
CASES = [
    (
        step("recurrence-down", "K6", upper=F(18 * 15, 70), on=[hill_k8]),
        {"graph": "K9", "upper": "36"},
        {"graph": "K3,3"},
        {"weights": "constant:2"},
        {"graph": "K5", "on": [plain_k6]},
        {"on": [step("standard-drawing", "K4,4", upper=4)]},
    ),
    (step("planar", "K4", upper=0), {"graph": "K5"}, {"graph": "K3,3"}, {"graph": "n=6,m=9"}),
    (hill_k8, {"weights": "constant:2"}, {"graph": listed(5, K5, {(0, 1): 9})}, {"graph": "K9"}),
    (
        step(
            "drawing", listed(4, [(0, 1), (2, 3)], {(0, 1): 2, (2, 3): 3}), upper=6, drawing=CROSSED
        ),
        given(drawing={**CROSSED, "crossings": []}),
        {"graph": "n=4,m=2"},
        {"graph": listed(4, [(0, 1), (2, 3)]), "weights": "constant:9"},
    ),
    (
        step("mean-weight", "K8", "uniform", upper=F(9, 2), on=[hill_k8]),
        {"dependent": True},
        {"weights": "median:1/2"},
        {"on": [hill_k5]},
        {"graph": "K5", "on": [uniform_k5]},
    ),
    (
        step("integrality", "K6", lower=1, unit="1", on=[changed(plain_k6, lower="1/9")]),
        given(unit="2"),
        given(unit="0"),
        {"weights": "uniform"},
    ),
    (uniform_k5, {"graph": "K6"}, {"weights": "uniform:1/2,1"}, {"dependent": True}),
    (half_k5, {"graph": "n=5,m=10"}, {"weights": "uniform"}, {"dependent": True}),
    (
        step("kuratowski", listed(5, K5, {(0, 1): 2, (2, 3): "1/3"}), lower=F(1, 3)),
        {"graph": listed(6, PRISM)},
        {"graph": listed(5, K5[1:])},
        {"graph": listed(5, K5), "weights": "uniform"},
    ),
    (
        step("catalogue", "K6", HALF, F(357, 16384), F(357, 16384)),
        {"dependent": True},
        {"graph": "K8"},
        {"graph": "n=6,m=15"},
        {"weights": "two-point:0,1/2"},
        {"graph": listed(6, PRISM), "weights": "given"},
    ),
    (
        step("recurrence", "K7", "uniform", 7 * EU5, on=[uniform_k5]),
        {"graph": "K4"},
        {"graph": "K3,4"},
        {"weights": "uniform:0,1/2"},
        {"dependent": True},
        {"on": []},
    ),
    (
        step("linear-bound", "K14", lower=5 * 91 - F(203 * 12, 9), line="bk-5"),
        {"graph": "K2", "lower": "1"},
        {"weights": "uniform"},
        given(line="mine"),
    ),
    (
        step("crossing-lemma", "K14", lower=F(1024 * 91**3, 31827 * 196), line="prtt-4"),
        {"graph": "n=14,m=90", "lower": "1"},
        {"weights": "uniform"},
        given(line="euler"),
    ),
    (
        step("symmetric-lemma", "K27", "uniform", F(16 * 351**3, 31827 * 729)),
        {"graph": "K26", "lower": "1"},
        {"weights": "exponential:1"},
        {"dependent": True},
    ),
    (
        step("median-lemma", "K36", "uniform", F(32 * 630**3, 31827 * 1296), median="1/2"),
        {"graph": "K35", "lower": "1"},
        given(median="0.51"),
        given(median="-1"),
        {"dependent": True},
    ),
    (
        step("binomial-sum", "K14", HALF, F(1024 * 91**3, 31827 * 196 * 2**91), median="1", bits=9),
        {"weights": "bernoulli:0.49"},
        given(median="-2", bits=9),
        given(median="1", bits=10**9),
        {"dependent": True},
    ),
    (
        step("girth", listed(10, PETERSEN), lower=2, girth=5),
        given(girth=6),
        given(girth=2),
        {"graph": "n=10,m=15"},
        {"graph": "K5,5", "lower": "1"},
    ),
    (
        step("known-value", "K14", lower=315),
        {"graph": "K15"},
        {"graph": "K7,11"},
        {"weights": HALF},
    ),
    (step("known-quadratic", "K9,100", lower=38676 - 800), {"graph": "K8,900"}, {"graph": "K999"}),
    (step("conjecture", "K15", lower=441), {"graph": "n=15,m=105"}, {"weights": "uniform"}),
    (
        step("sampling", "K8", lower=14, on=[plain_k5]),
        {"graph": "K9,9"},
        {"graph": "n=80,m=100"},
        {"on": [step("known-value", "K5,5", lower=16)]},
        {"weights": "uniform", "lower": "1/10", "on": [uniform_k5], "dependent": True},
    ),
    (
        step("random-copy", "n=8,m=12", upper=F(18 * (66 - 24), 210), on=[hill_k8]),
        {"on": [hill_k5]},
        {"weights": "constant:2"},
    ),
    (
        step("truncated-mean", "K8", "uniform", F(3, 4), cap="1/2", on=[euler_k8]),
        given(cap="0.51"),
        given(cap="-1"),
        {"graph": "n=8,m=27"},
        {"graph": "n=9,m=36"},
        {"graph": "n=8,m=28", "on": [changed(euler_k8, dependent=False)]},
    ),
    (
        step(
            "layers",
            "K5",
            "two-point:1,3",
            1 + F(8, 1024),
            levels=["1", "3"],
            on=[plain_k5, half_k5],
        ),
        given(levels=["2", "3"]),
        given(levels=["1", "4"]),
        given(levels=["1"]),
        {"on": [half_k5, plain_k5], **given(levels=["3", "1"])},
        {"on": [plain_k6, half_k5]},
        {"dependent": True},
        {"graph": listed(5, K5, {(0, 1): "1/2"}), "weights": "given", "lower": "1"}
        | {"on": [listed_k5], **given(levels=["1"])},
    ),
    (
        step("all-kept", "K5", HALF, F(1, 1024), on=[plain_k5]),
        {"dependent": True},
        {"weights": "uniform"},
        {"on": [plain_k6]},
    ),
    (
        step("concave-lower", "K5", "uniform:0,4", F(16, 1024), scale="4", on=[half_k5]),
        given(scale="4.01"),
        given(scale="-4"),
        {"dependent": True},
        {"graph": "K3,3"},
    ),
    (
        step("concave-upper", "K5", "uniform", upper=F(1182, 16384), on=[two_point])
        | given(scale="1/4", cuts=["1/2"]),
        given(scale="0.24", cuts=["1/2"]),
        given(scale="1/4", cuts=[]),
        {"on": [half_k5], **given(scale="1", cuts=["1/2"])},
        {"weights": "median:1/2"},
        {"dependent": True},
    ),
    (
        # s = 1 and d = 0 on every edge, and the routing fails with a chance below 10^-1000.
        step("embedding", f"K{N}", "constant:2", ROUTED, on=[big])
        | given(threshold="1", level="1/2"),
        given(threshold="1", level="1"),
        given(threshold="3", level="1/2"),
        given(threshold="1", level="0.9999"),
        {"weights": "two-point:0,2"},
        {"weights": "two-point:2,3", "dependent": True},
        {"on": [plain_k5]},
    ),
    (
        step(
            "subgraphs", TWO_K5, lower=2, on=[plain_k5] * 2, maps=[[0, 1, 2, 3, 4], [4, 5, 6, 7, 8]]
        ),
        given(maps=[[0, 1, 2, 3, 4], [0, 1, 2, 3, 4]]),
        given(maps=[[0, 1, 2, 3, 4], [3, 5, 6, 7, 8]]),
        given(maps=[[0, 1, 2, 3, 4], [5, 5, 6, 7, 8]]),
        given(maps=[[0, 1, 2, 3, 4]]),
        {"graph": listed(9, K5 + clique(range(4, 9)), {(0, 1): 0})},
        {"weights": "uniform"},
    ),
    (
        step("blocks", TWO_K5, upper=2, on=[hill_k5] * 2, maps=[[0, 1, 2, 3, 4], [4, 5, 6, 7, 8]]),
        {"on": [hill_k5], **given(maps=[[0, 1, 2, 3, 4]])},
        {"graph": listed(9, K5 + clique(range(4, 9)), {(0, 1): 7})},
        {"graph": listed(5, K5), "on": [step("planar", "K2", upper=0)] * 10}
        | given(maps=[list(edge) for edge in K5]),
    ),
    (
        step(
            "series-parallel",
            listed(6, SUBDIVIDED, {(0, 5): 7}),
            lower=1,
            order=[5],
            on=[listed_k5],
        ),
        given(order=[4]),
        given(order=[5, 5]),
        {"graph": listed(6, SUBDIVIDED, {(0, 5): "1/2"})},
        {"graph": listed(6, SUBDIVIDED), "weights": "uniform"},
    ),
]

HONEST = [pytest.param(case[0], id=case[0]["rule"]) for case in CASES]
FORGED = [
    pytest.param(changed(honest, **change), id=f"{honest['rule']}-{index}")
    for honest, *changes in CASES
    for index, change in enumerate(changes)
]


def rejected_at_its_last_step(node):
    forged = certificate(node)
    with pytest.raises(bounds.CertificateError) as error:
        bounds.check(forged)
    return str(error.value).startswith(f"step {forged['steps'][-1]['name']} ({node['rule']}): ")


# Their forgeries are in the files named after their methods.
ELSEWHERE = {
    "test_bipartite_detours.py": {"bipartite-detours"},
    "test_orbit_sum.py": {"orbit-sum"},
    "test_packing.py": {"packing"},
    "test_packing_parts.py": {"packing-parts"},
    "test_expected_packing.py": {"expected-packing"},
    "test_colourings.py": {"colourings", "extra-vertex"},
    "test_detours.py": {"hill-zarankiewicz", "missing-edges", "detours", "expected-detours"},
}


def test_every_rule_has_a_case():
    assert {case[0]["rule"] for case in CASES}.union(*ELSEWHERE.values()) == set(RULES)
    for name, rules in ELSEWHERE.items():
        text = Path(__file__).with_name(name).read_text("utf-8")
        assert all(f'"{rule}"' in text for rule in rules)


@pytest.mark.parametrize("honest", HONEST)
def test_an_honest_use_passes_and_nothing_stronger_does(honest):
    assert bounds.check(certificate(honest)).lower == F(honest["lower"])
    sliver = F(1, 10**39)
    assert rejected_at_its_last_step(changed(honest, lower=str(F(honest["lower"]) + sliver)))
    if honest["upper"]:
        assert rejected_at_its_last_step(changed(honest, upper=str(F(honest["upper"]) - sliver)))


@pytest.mark.parametrize("forged", FORGED)
def test_a_forged_use_is_rejected_by_name(forged):
    assert rejected_at_its_last_step(forged)
