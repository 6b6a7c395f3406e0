"""The checker on whole certificates: frozen ones, mutated ones and broken ones."""

import copy
import json
from fractions import Fraction
from functools import reduce
from operator import getitem
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import bounds
from bounds.theorems.registry import RULES

FROZEN = {
    path.stem: json.loads(path.read_text("utf-8"))
    for path in sorted(Path(__file__).with_name("format-1").glob("*.json"))
}
SMALL = [name for name, document in FROZEN.items() if len(json.dumps(document)) < 4000]


def places(node, path=()):
    children = node.items() if isinstance(node, dict) else []
    for key, child in enumerate(node) if isinstance(node, list) else children:
        yield (*path, key)
        yield from places(child, (*path, key))


def edited(document, path, value):
    document = copy.deepcopy(document)
    parent = reduce(getitem, path[:-1], document)
    if value is ...:
        del parent[path[-1]]
    else:
        parent[path[-1]] = value
    return document


def verdict_on(document):
    try:
        return bounds.check(document)
    except bounds.CertificateError as error:
        return str(error)


def assert_no_gain(original, path, value):
    """An edit is rejected with its place named, or leaves a claim that the original implies."""
    mutant = edited(original, path, value)
    verdict = verdict_on(mutant)
    if isinstance(verdict, str):
        assert verdict.startswith(("step ", "claim: ", "certificate: ")), verdict
        return True
    before, after = original["claim"], mutant["claim"]
    if path[:2] == ("claim", "graph") and before["graph"] != after["graph"]:
        # Steps about "claim" follow an edit of the graph, so compare with a fresh search.
        edges = after["graph"]["edges"]
        text = "".join(f"{u} {v} {weight}\n" for u, v, weight in edges)
        Path("mutant.txt").write_text(text)
        if after["weights"] == "given":
            truth = bounds.crossing_number("mutant.txt")
        else:
            truth = bounds.expected_crossing_number("mutant.txt", after["weights"])
        assert verdict.lower <= truth.upper
        assert verdict.upper is None or verdict.upper >= truth.lower
        return False
    assert all(before[key] == after[key] for key in ("graph", "weights", "conditional"))
    assert before["dependent"] == after["dependent"]
    assert verdict.lower <= Fraction(before["lower"])
    assert verdict.upper is None or verdict.upper >= Fraction(before["upper"])
    return False


@pytest.fixture(autouse=True, scope="module")
def _scratch_folder(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(tmp_path_factory.mktemp("mutants"))
        yield


@pytest.mark.parametrize("name", FROZEN)
def test_frozen_certificates_still_prove_their_claims(name):
    verdict, claim = bounds.check(FROZEN[name]), FROZEN[name]["claim"]
    assert str(verdict.lower) == claim["lower"]
    assert verdict.conditional == claim["conditional"]


def test_the_frozen_certificates_use_every_rule():
    used = {step["rule"] for document in FROZEN.values() for step in document["steps"]}
    assert used == set(RULES) - {"packing-parts"}  # its files are in tests/parts/format-1


def replacements(value):
    if isinstance(value, bool):
        return [not value, 0]
    if isinstance(value, int):
        return [value + 1, True, str(value)]
    if isinstance(value, str) and value.replace("/", "").isdigit():
        nudge = Fraction(1, 10**60)
        return [str(Fraction(value) + nudge), str(Fraction(value) - nudge), 1]
    return ["K9", "uniform:0,2", "recurrence", "s1", None]


@pytest.mark.parametrize("name", SMALL)
def test_every_field_is_read(name):
    document = FROZEN[name]
    for path in places(document):
        if "labels" in path or len(path) > 6:
            continue
        value = reduce(getitem, path, document)
        mutants = [other for other in (*replacements(value), ...) if repr(other) != repr(value)]
        assert any([assert_no_gain(document, path, other) for other in mutants]), path  # noqa: C419


leaves = st.one_of(
    st.none(),
    st.booleans(),
    st.integers(-2, 12),
    st.floats(),
    st.text(max_size=5),
    st.fractions(0, 1000, max_denominator=100).map(str),
    st.sampled_from([*RULES, "K5", "K7", "K3,3", "n=9,m=30", "claim", "uniform", "median:1", "s2"]),
)
values = st.recursive(leaves, lambda inner: st.lists(inner, max_size=3), max_leaves=4)


@settings(max_examples=400)
@given(st.data())
def test_no_mutation_strengthens_a_claim(data):
    document = FROZEN[data.draw(st.sampled_from(SMALL))]
    path = data.draw(st.sampled_from(list(places(document))))
    assert_no_gain(document, path, data.draw(values | st.just(...)))


@pytest.mark.parametrize(
    ("path", "value", "message"),
    [
        (("format",), 2, "certificate: expected format 1"),
        (("claim", "lower"), "600", "claim: the lower bound 600 is too strong: its steps (s2, s4)"),
        (("claim", "upper"), "8122", "claim: the upper bound 8122 is too strong"),
        (("claim", "graph"), "K41", "claim: no step is about it; step s4"),
        (("claim", "weights"), "uniform:0,2", "claim: no step is about it"),
        (("claim", "conditional"), True, "claim: it must be marked conditional exactly if"),
        (("steps", 0, "lower"), "1/30", "step s1 (order-cones): the lower bound 1/30 is too"),
        (("steps", 0), ..., "step s2 (recurrence): the premise 's1' is not an earlier step"),
        (("steps", 1, "premises"), ["s2"], "step s2 (recurrence): the premise 's2' is not an"),
        (("steps", 1, "premises"), ["s4"], "step s2 (recurrence): the premise 's4' is not an"),
        (("steps", 1, "rule"), "magic", "step s2: unknown rule 'magic'"),
        (("steps", 1, "name"), "s1", "step s1 (recurrence): an earlier step has this name"),
        (("steps", 1, "name"), "_a_b", "step number 2: expected a name of at most 40 letters"),
        (("steps", 1, "name"), "s2\n", "step number 2: expected a name"),
        (("steps", 1, "note"), "", "step s2: expected no field 'note'"),
    ],
)
def test_forgeries_are_named(path, value, message):
    assert verdict_on(edited(FROZEN["paper-k40"], path, value)).startswith(message)


def test_an_assumption_cannot_be_hidden():
    assert "conditional" in verdict_on(edited(FROZEN["hill"], ("claim", "conditional"), False))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (json.dumps(FROZEN["paper-k40"])[:200].encode(), "cut-off JSON at line 1"),
        (b"", "cut-off JSON"),
        (b"[" * 200_000, "nested too deeply"),
        (b'{"format": 1, "format": 1}', "repeated"),
        (b'{"format": ' + b"1" * 9000 + b"}", "format"),
        (b'{"format": 1.0}', "format"),
        (json.dumps(FROZEN["paper-k40"]).replace('"uniform"', '"constant:1e99"'), "exponents"),
        (b"\x80\x81\x82\x83", "not text"),
    ],
    ids=range(8),
)
def test_broken_files_get_one_clear_error(text, cause):
    with pytest.raises(bounds.BoundsError, match=cause):
        bounds.check(text)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_certificate_survives_being_saved_by_an_editor(encoding):
    Path("saved.json").write_text(
        json.dumps(FROZEN["paper-k40"], indent=2), encoding, newline="\r\n"
    )
    assert bounds.check("saved.json").upper == Fraction(16245, 2)


def test_deep_recomputes_a_shipped_value(monkeypatch):
    from bounds.model.graphs import Complete
    from bounds.theorems.catalogue import shipped

    def proof():
        return bounds.expected_crossing_number("K6", "bernoulli:1/7").certificate

    assert any("recomputed now" in t.source for t in bounds.check(proof(), deep=True).trusts)
    monkeypatch.setitem(shipped()[1], Complete(6), [*shipped()[1][Complete(6)][:-1], 4])
    tampered = copy.deepcopy(FROZEN["catalogue"])
    value = str(Fraction(tampered["claim"]["lower"]) + Fraction(1, 2**15))
    for record in (tampered["claim"], tampered["steps"][0]):
        record.update(lower=value, upper=value)
    assert any("shipped" in lemma.source for lemma in bounds.check(tampered).trusts)
    # A claim that is true must not hide the damage either.
    for document in (tampered, FROZEN["catalogue"]):
        with pytest.raises(bounds.UncheckedError, match="but the shipped value is"):
            bounds.check(document, deep=True)
