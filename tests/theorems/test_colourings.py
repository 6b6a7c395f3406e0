import json
from fractions import Fraction as F

import pytest

import bounds
from bounds.model.errors import DataError, HypothesisError, LimitError
from bounds.model.facts import Fact, Subject
from bounds.model.graphs import Bipartite, Complete, OfSize, listed
from bounds.model.law_text import parse_law
from bounds.theorems import colourings as module
from bounds.theorems.colourings import colourings
from bounds.theorems.extra_vertex import extra_vertex

CELLS = parse_law("discrete:3/14=3/7,5/7=4/7")
K8 = Subject(Complete(8), CELLS)


def test_the_value_is_only_an_upper_bound_and_the_oracle_comes_first():
    bracket, use = colourings.apply(K8)
    assert (bracket.lower, F("2.31") < bracket.upper < F("2.32")) == (0, True)
    assert "shipped" in use.lemmas[-1].source
    bracket, use = colourings.apply(K8, oracle=lambda subject: F(3))
    assert (bracket, use.lemmas[-1].kind) == ((0, 3), "computed")


@pytest.mark.parametrize(
    "subject",
    [
        Subject(Complete(8), CELLS, dependent=True),
        Subject(Complete(7), CELLS),
        Subject(Complete(11), CELLS),
        Subject(Complete(8), parse_law("uniform")),
        Subject(Complete(8)),
        Subject(Bipartite(4, 4), CELLS),
        Subject(OfSize(8, 28), CELLS),
        Subject(listed(Complete(8)), CELLS),
    ],
    ids=str,
)
def test_other_subjects_are_refused_whatever_the_oracle_says(subject):
    with pytest.raises(HypothesisError):
        colourings.apply(subject, oracle=lambda subject: F(1))


def test_a_shipped_value_serves_no_other_graph():
    with pytest.raises(LimitError, match="shipped value"):
        colourings.apply(Subject(Complete(9), CELLS))


def test_a_changed_digit_is_refused(monkeypatch, tmp_path):
    damaged = tmp_path / "colourings.json"
    damaged.write_text(module.SHIPPED_FILE.read_text().replace(': "1', ': "2', 1))
    monkeypatch.setattr(module, "SHIPPED_FILE", damaged)
    with pytest.raises(DataError):
        module.shipped.__wrapped__()


LAW, RAISED = parse_law("two-point:1,4"), parse_law("two-point:3/2,9/2")
K11 = Subject(Complete(11), LAW)
DRAWN, PLAIN = Fact(Subject(Complete(10), RAISED), upper=F(400)), Fact(Subject(Complete(10)), F(60))


def test_an_extra_vertex():
    # μ = 5/2 and c = 1/2: 400 - 60/4 + (10 + 6)·25/4.
    assert extra_vertex.apply(K11, [DRAWN, PLAIN])[0] == (0, 485)


@pytest.mark.parametrize(("n", "crossings", "larger"), [(4, 0, 1), (6, 3, 9), (8, 18, 36)])
def test_doubling_a_vertex_of_an_even_clique_gives_the_next_crossing_number(n, crossings, larger):
    raised = 1 + F(2, n)
    drawn = Fact(Subject(Complete(n), parse_law(f"constant:{raised}")), upper=crossings * raised**2)
    plain = Fact(Subject(Complete(n)), F(crossings))
    assert extra_vertex.apply(Subject(Complete(n + 1)), [drawn, plain])[0].upper == larger


@pytest.mark.parametrize(
    ("subject", "drawn", "plain"),
    [
        (Subject(Complete(12), LAW), DRAWN, PLAIN),
        (Subject(Complete(11), LAW, dependent=True), DRAWN, PLAIN),
        (Subject(Bipartite(5, 6), LAW), DRAWN, PLAIN),
        (Subject(Complete(11), parse_law("uniform:1,4")), DRAWN, PLAIN),
        (Subject(Complete(1), LAW), DRAWN, PLAIN),
        (K11, DRAWN._replace(subject=Subject(Complete(10), LAW)), PLAIN),
        (K11, DRAWN._replace(subject=Subject(Complete(9), RAISED)), PLAIN),
        (K11, DRAWN._replace(upper=None), PLAIN),
        (K11, DRAWN, Fact(Subject(Complete(11)), F(100))),
        (K11, DRAWN, Fact(Subject(Complete(10), RAISED), F(300))),
    ],
)
def test_a_forged_extra_vertex_is_refused(subject, drawn, plain):
    with pytest.raises(HypothesisError):
        extra_vertex.apply(subject, [drawn, plain])


@pytest.mark.parametrize("name", ["colourings", "extra-vertex"])
@pytest.mark.parametrize("field", ["upper", "lower", "dependent"])
def test_a_certificate_cannot_state_more_than_the_rule_gives(root, name, field):
    document = json.loads((root / "tests/proof/format-1" / f"{name}.json").read_text())
    bounds.check(document)
    [step] = [step for step in document["steps"] if step["rule"] == name]
    forged = {"upper": str(F(step["upper"]) - F(1, 10**39)), "lower": "1/1000", "dependent": True}
    step[field] = forged[field]
    with pytest.raises(bounds.CertificateError, match=rf"step {step['name']} \({name}\)"):
        bounds.check(document)
