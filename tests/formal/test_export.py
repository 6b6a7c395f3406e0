"""What `check --coq` writes and refuses. None of this needs Coq."""

import json
import re
from fractions import Fraction

import pytest

import bounds
from bounds.api.lemmas import LEMMA_NAMES
from bounds.formal import encoding
from bounds.formal.coverage import MACHINE_CHECKED
from bounds.formal.export import AVOIDED, COVERED, MAX_EDGES, coq_text
from bounds.model.errors import InputError
from bounds.model.facts import Fact, Subject
from bounds.model.graphs import Graph
from bounds.theorems.registry import RULES


@pytest.fixture
def frozen(root):
    return lambda name: root / "tests/proof/format-1" / f"{name}.json"


def own_part(text):
    return text.partition("(** * The certificate *)")[2]


def test_the_file_ends_with_a_theorem_about_the_graph(cli, frozen, tmp_path):
    done = cli("check", frozen("packing-k7"), "--coq", "Claim.v")
    assert done.returncode == 0
    assert "Wrote Claim.v. Coq has not checked" in done.stdout
    text = (tmp_path / "Claim.v").read_text()
    assert "From Bounds" not in text
    assert text.endswith("Print Assumptions claim.\n")
    claim = json.loads(frozen("packing-k7").read_text())["claim"]
    assert f"forall D, draws my_graph D -> {claim['lower']} <= cost my_graph my_weights D." in text
    listed = re.findall(r"\((\d+),(\d+)", text.partition("Definition my_")[2].partition("%N.")[0])
    assert listed == [(str(u), str(v)) for u, v, _ in claim["graph"]["edges"]]


def test_labels_stay_inside_one_comment():
    labels = ["*) Axiom bad : False. (*", '"', "(*", "line\nbreak", "é\ud800"]
    text = own_part(coq_text(Fact(Subject(Graph.plain(5, [(0, 1)]))), [], labels))
    comment = text.partition("(** The names of the vertices:")[2].partition("*)")[0]
    assert comment.isascii()
    assert not set(comment) & set('"(*)')
    names = [entry.partition("=")[2] for entry in comment.split()]
    restored = [re.sub(r"\\u\{(\w+)\}", lambda m: chr(int(m[1], 16)), name) for name in names]
    assert restored == labels


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("weighted-k6", "does not cover the rule catalogue; solve --without catalogue avoids it"),
        ("k15", "Give K15 as a file of edges"),
        ("sized", "one graph with fixed weights"),
    ],
)
def test_what_is_not_covered_is_named_and_nothing_is_written(cli, frozen, tmp_path, name, message):
    done = cli("check", frozen(name), "--coq", "Claim.v")
    assert done.returncode != 0
    assert message in done.stderr
    assert not list(tmp_path.iterdir())


def test_the_options_in_the_error_do_avoid_the_rule(cli):
    cli("solve", "petersen", "-o", "p.json")
    refusal = cli("check", "p.json", "--coq", "Claim.v").stderr
    assert "the rule girth" in refusal
    cli("solve", "petersen", "-o", "p.json", *refusal.partition("all such:")[2].split())
    assert cli("check", "p.json", "--coq", "Claim.v").stdout.startswith("VALID: cr(")
    assert bounds.check("p.json").lower == 2


def test_an_invalid_certificate_is_not_exported(cli, frozen, tmp_path):
    document = json.loads(frozen("packing-k7").read_text())
    document["claim"] |= {"lower": "10", "upper": None}
    (tmp_path / "forged.json").write_text(json.dumps(document))
    assert cli("check", "forged.json", "--coq", "Claim.v").stdout.startswith("INVALID")
    assert not (tmp_path / "Claim.v").exists()


@pytest.mark.parametrize("name", ["my-claim.v", "9.v", "Claim", "a.b.v", "nowhere/Claim.v", "c.v"])
def test_a_name_that_cannot_serve_is_refused(cli, frozen, tmp_path, name):
    certificate = frozen("packing-k7").read_text()
    (tmp_path / "c.v").write_text(certificate)
    done = cli("check", "c.v", "--coq", name)
    assert (done.returncode != 0, done.stdout) == (True, "")
    assert [path.read_text() for path in tmp_path.iterdir()] == [certificate]


def test_a_graph_past_the_limit_is_refused():
    path = Graph.plain(MAX_EDGES + 2, ((v, v + 1) for v in range(MAX_EDGES + 1)))
    with pytest.raises(InputError, match="at most 10,000"):
        coq_text(Fact(Subject(path)), [])


def test_check_tells_what_coq_has_proved_from_what_it_has_not(cli, frozen):
    text = " ".join(cli("check", frozen("packing-k7")).stdout.split())
    assert "packing (given simple-drawings) Proved only on paper: simple-drawings" in text
    record = json.loads(cli("check", frozen("packing-k7"), "--format", "json").stdout)
    assert record["machine_checked"]["packing"] == "given simple-drawings"
    assert "simple-drawings" not in record["machine_checked"]


def test_the_lists_name_real_rules_and_lemmas_and_are_documented(root):
    assert set(COVERED) <= RULES.keys()
    assert {*MACHINE_CHECKED, *AVOIDED} <= set(LEMMA_NAMES)
    page = (root / "docs/formal.md").read_text("utf-8")
    assert all(f"| `{name}` | {scope} |" in page for name, scope in MACHINE_CHECKED.items())
    assert all(f"--without {name}" in page for name in AVOIDED)


def test_a_core_edge_gets_each_path_that_it_stands_for():
    # 0-2 weighs 5, and 2-1 weighs 1 by itself and 3 by way of vertex 3.
    rows = [(0, 2, 5), (1, 2, 1), (2, 3, 3), (1, 3, 4)]
    graph = Graph.from_edges(4, ((u, v, Fraction(w)) for u, v, w in rows))
    flows = [[3, 1, [2, 3]], [1, 1, [2]]]
    assert encoding.core_text(graph, [3, 2]) == encoding.encoded([[0, 1], [flows]])
    assert encoding.encoded([0, 40, 41, [41 * 41 + 2]]) == "(T|,T(,+V))"
