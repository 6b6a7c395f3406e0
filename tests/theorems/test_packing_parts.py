"""Forged uses of "packing-parts", on the frozen proof of cr(K6) = 3 in tests/parts."""

import gzip
import json
import random
import shutil
from fractions import Fraction
from itertools import combinations
from pathlib import Path

import pytest

import bounds
from bounds.model.errors import HypothesisError
from bounds.model.facts import Subject
from bounds.model.graphs import Bipartite, Complete, listed
from bounds.parts.files import Level, packed
from bounds.theorems.packing import packing
from bounds.theorems.packing_parts import Place, WithParts, check_part, packing_parts
from bounds.verify.properties.packing_parts import all_of_k34, bare_split

K6 = listed(Complete(6))
K34 = listed(Bipartite(3, 4))
LEVEL = Level(K6, Fraction(2))


@pytest.fixture
def proof(root, tmp_path):
    shutil.copytree(root / "tests" / "parts" / "format-1", tmp_path / "proof")
    return tmp_path / "proof" / "k6.json"


def files(proof):
    return sorted(Path(f"{proof}.parts").iterdir())


def test_the_frozen_proof_is_valid(proof):
    verdict = bounds.check(proof, graph="K6")
    assert verdict.lower == 3
    assert {"packing", "packing-parts"} <= {lemma.name for lemma in verdict.trusts}


@pytest.mark.parametrize(
    "damage",
    [None, b"", b"{}", gzip.compress(b"{}"), gzip.compress(b"[")],
    ids=["gone", "empty", "not gzip", "no fields", "not JSON"],
)
def test_each_part_is_needed(proof, damage):
    assert len(files(proof)) == 5
    for path in files(proof):
        content = path.read_bytes()
        path.unlink() if damage is None else path.write_bytes(damage)
        with pytest.raises(bounds.CertificateError, match=path.name) as refusal:
            bounds.check(proof)
        assert not isinstance(refusal.value, bounds.UncheckedError)
        path.write_bytes(content)


def test_a_part_cannot_hand_on_its_own_start(proof):
    idle = bare_split(Place().case(K6), (0, 14)) | {"cases": [[]], "packings": [[]]}
    Path(f"{proof}.parts", LEVEL.file_name(Place())).write_bytes(packed(idle))
    with pytest.raises(bounds.CertificateError, match="split its case or settle it"):
        bounds.check(proof)


def test_a_raised_bound_is_rejected(proof):
    document = json.loads(proof.read_text())
    document["steps"][0]["lower"] = "3001/1000"
    proof.write_text(json.dumps(document))
    with pytest.raises(bounds.CertificateError, match="too strong"):
        bounds.check(proof)


def test_the_parts_of_another_graph_are_not_found(proof):
    document = json.loads(proof.read_text())
    document["claim"]["graph"]["edges"][0][2] = "0"
    proof.write_text(json.dumps(document))
    with pytest.raises(bounds.CertificateError, match="missing"):
        bounds.check(proof)


def test_without_its_folder_it_is_unchecked(proof):
    with pytest.raises(bounds.UncheckedError, match="folder beside"):
        bounds.check(proof.read_text())


def test_the_rule_itself_keeps_the_account():
    first = check_part(K6, Fraction(0), Place(), bare_split(Place().case(K6), (0, 14)))
    stranger = first._replace(start=Place(apart=((1, 13),)), onward=())
    for parts, cause in ([], "missing"), ([first], "missing"), ([first, stranger], "is owed"):
        oracle = WithParts(lambda _: None, lambda *_, parts=parts: parts)
        with pytest.raises(HypothesisError, match=cause):
            packing_parts.apply(Subject(K6), (), {"above": Fraction(0)}, oracle)


def crossed(graph, *pairs):
    case = Place().case(graph)
    for pair in pairs:
        _, case, *_ = case.split(*pair)
    return Place.of(case)


def test_a_subdivision_from_an_earlier_stage_loses_the_crossings_since():
    # cr(K3,4) = 2. One crossing is made, so the whole graph owes just one more.
    part = check_part(K34, Fraction(0), crossed(K34, (0, 5)), all_of_k34(Fraction(1)))
    assert (part.least, part.onward) == (2, ())


@pytest.mark.parametrize(
    ("pairs", "home", "cause"),
    [
        ([(0, 5)], 0, "nothing joins 0 and 3"),
        ([(0, 5)], 2, "in a case above its leaf"),
        ([], 1, "in a case above its leaf"),
        ([(0, 5), (2, 11)], 1, "fewer pairs"),
        ([(0, 5), (2, 11)], 2, "nothing joins 0 and 3"),
    ],
)
def test_a_forged_stage_is_rejected(pairs, home, cause):
    with pytest.raises(HypothesisError, match=cause):
        check_part(K34, Fraction(0), crossed(K34, *pairs), all_of_k34(Fraction(1), home))


def test_a_stage_does_not_know_later_crossings():
    tree = all_of_k34(Fraction(1)) | {"paths": ((0, 7, 3), *K34.edges[1:])}
    with pytest.raises(HypothesisError, match="nothing joins 0 and 7"):
        check_part(K34, Fraction(0), crossed(K34, (0, 5)), tree)


def test_a_whole_tree_has_no_stages():
    with pytest.raises(HypothesisError, match="in a case above its leaf"):
        packing.apply(Subject(K34), (), all_of_k34(Fraction(1)))


@pytest.mark.parametrize("seed", range(10))
def test_each_stage_has_the_crossings_of_a_case_on_the_way_from_the_root(seed):
    chance = random.Random(seed)
    way = [Place().case(K6)]
    for _ in range(12):
        pairs = [pair for pair in combinations(range(K6.m), 2) if way[-1].is_open(*pair)]
        way.append(chance.choice(list(way[-1].split(*chance.choice(pairs)))))
    for case in way:
        stage = way[-1].stage(len(case.crossings))
        assert (stage.crossings, stage.routes, stage.apart) == (case.crossings, case.routes, set())
