"""Coq accepts real certificates, refuses forged ones, and agrees with the Python rule."""

import json
from copy import deepcopy
from fractions import Fraction
from random import Random

import pytest

import bounds
from bounds.model.errors import CertificateError
from bounds.proof.reading import read_proof

pytestmark = pytest.mark.coq


def step_of(document, rule):
    return next(step for step in document["steps"] if step["rule"] == rule)


def packing_alone(result):
    """A certificate of the packing's own bound on its own graph."""
    document = deepcopy(result.certificate)
    step = step_of(document, "packing")
    claim = document["claim"]
    claim.pop("labels", None)
    if step["graph"] != "claim":
        claim["graph"] = step["graph"]
    claim |= {"lower": step["lower"], "upper": None}
    return document | {"steps": [step | {"graph": "claim"}]}


def claiming(document, lower):
    document["claim"]["lower"] = document["steps"][0]["lower"] = str(lower)
    return document


def test_plain_coqc_accepts_the_file_alone(cli, coqc, tmp_path):
    names = ["*)Axiom_x:False.(*", 'say"', "(*", "é\\", "a\N{RIGHT-TO-LEFT OVERRIDE}b"]
    quoted = ['"' + name.replace('"', '""') + '"' for name in names]
    rows = [f"{u},{v},2.5" for i, u in enumerate(quoted) for v in quoted[:i]]
    (tmp_path / "k5.csv").write_text("\n".join(["source,target,weight", *rows]), "utf-8")
    assert cli("solve", "k5.csv", "-o", "k5.json").returncode == 0
    assert cli("check", "k5.json", "--coq", "Claim.v").returncode == 0
    done = coqc(tmp_path, "Claim.v")
    assert (done.returncode, done.stderr) == (0, "")
    assert "25 # 4 <= cost my_graph my_weights D" in " ".join(done.stdout.split())
    assert done.stdout.endswith("Closed under the global context\n")
    assert not list(tmp_path.glob(".*.cache"))


@pytest.mark.parametrize(
    ("name", "feature"),
    [
        ("petersen", "packing_of_any_drawing"),
        ("torus", "packing_of_any_drawing"),
        ("mcgee", "(simple_drawings : simple_drawings_suffice)"),
        ("karate", "reduction_sound _ _ [part_in"),
        ("claws", "packing_of_any_drawing"),
        ("listed K7", "(simple_drawings : simple_drawings_suffice)"),
        ("weighted K9", "(known_value_K7 : cr_at_least (complete 7) unweighted 9)"),
        ("floats", "my_table"),
        ("two blocks", "; part_in"),
        ("K5", "packing_of_any_drawing"),
        ("K9", "(known_value_K9 : cr_at_least (complete 9) unweighted 36)"),
        ("planar", "at_least_zero"),
    ],
)
def test_real_certificates_are_accepted(solved, accepted, name, feature):
    result = solved(name)
    assert feature in result.coq().partition("The certificate")[2]
    assert accepted(result.certificate)


def test_a_released_certificate_is_accepted(root, accepted):
    assert accepted(json.loads((root / "tests/proof/format-1/packing-k7.json").read_text()))


def raise_the_claim(document):
    document["claim"] |= {"lower": str(Fraction(document["claim"]["lower"]) + 1), "upper": None}


def raise_from(rule):
    def forge(document):
        step = step_of(document, rule)
        step |= {"lower": str(Fraction(step["lower"]) + Fraction(1, 1000)), "upper": None}

    forge.__name__ = f"raise_{rule}"
    return forge


def graph_in(document, rule):
    graph = step_of(document, rule)["graph"]
    return document["claim"]["graph"] if graph == "claim" else graph


def lighten(rule):
    def forge(document):
        for edge in graph_in(document, rule)["edges"]:
            edge[2] = str(Fraction(edge[2]) * Fraction(9, 10))

    forge.__name__ = f"lighten_for_{rule}"
    return forge


def drop_an_edge(document):
    del document["claim"]["graph"]["edges"][0]


def move_an_edge(document):
    edges = document["claim"]["graph"]["edges"]
    taken = {v for u, v, _ in edges if u == 0}
    edges[0][1] = min(set(range(1, document["claim"]["graph"]["vertices"])) - taken)
    edges.sort()


def coarsen_the_unit(document):
    step_of(document, "integrality")["parameters"]["unit"] = "2"


def parameters(document):
    return step_of(document, "packing")["parameters"]


def double_the_multipliers(document):
    given = parameters(document)
    given["multipliers"] = [str(2 * int(y)) for y in given["multipliers"]]


def forget_the_group(document):
    del parameters(document)["groups"]


def retrace_a_path(document):
    """The pairs stay the same, so only the check of the subdivision can fail."""
    path = parameters(document)["paths"][0]
    path[:1] = [path[0], path[1], path[0]]


def make_a_symmetry_false(document):
    document["claim"]["graph"]["edges"][0][2] = "2"


def drop_the_symmetries_of_splits(document):
    given = parameters(document)
    given["cases"] = [split[:2] for split in given["cases"]]


def serve_the_wrong_leaves(document):
    given = parameters(document)
    amounts = iter(given["multipliers"])
    by_leaf = [[next(amounts) for _ in rows] for rows in given["packings"]]
    given["packings"].reverse()
    given["multipliers"] = [y for leaf in reversed(by_leaf) for y in leaf]


@pytest.mark.parametrize(
    ("name", "forge"),
    [
        ("karate", raise_the_claim),
        ("karate", raise_from("packing")),
        ("karate", raise_from("integrality")),
        ("karate", raise_from("series-parallel")),
        ("karate", raise_from("subgraphs")),
        ("karate", drop_an_edge),
        ("karate", lighten("subgraphs")),
        ("karate", coarsen_the_unit),
        ("karate", double_the_multipliers),
        ("karate", retrace_a_path),
        ("two blocks", raise_from("kuratowski")),
        ("two blocks", lighten("subgraphs")),
        ("weighted K9", lighten("packing")),
        ("K9", raise_from("known-value")),
        ("torus", forget_the_group),
        ("torus", make_a_symmetry_false),
        ("mcgee", drop_the_symmetries_of_splits),
        ("mcgee", serve_the_wrong_leaves),
    ],
    ids=lambda value: getattr(value, "__name__", value),
)
def test_forged_certificates_fail_in_coq_itself(solved, accepted, name, forge):
    document = deepcopy(solved(name).certificate)
    forge(document)
    with pytest.raises(CertificateError):
        bounds.check(document)
    assert not accepted(document)


def test_a_packing_fails_on_another_graph(solved, accepted):
    document = packing_alone(solved("karate"))
    move_an_edge(document)
    assert not accepted(document)


@pytest.mark.parametrize("name", ["torus", "mcgee", "karate", "claws", "listed K7", "weighted K9"])
@pytest.mark.parametrize("spread", [0, 2])
def test_python_and_coq_give_a_packing_the_same_value(solved, accepted, name, spread):
    """To the unit, also when multipliers that are off by `spread` in 1000 overload some pairs."""
    document = packing_alone(solved(name))
    given = parameters(document)
    random = Random(spread)
    given["multipliers"] = [
        str(int(y) * random.randint(1000 - spread, 1000 + spread) // 1000)
        for y in given["multipliers"]
    ]
    [step] = read_proof(document).steps
    value = step.rule.apply(step.fact.subject, (), step.parameters)[0].lower
    assert value > 0
    assert accepted(claiming(document, value))
    assert not accepted(claiming(document, value + step.parameters["unit"]))
