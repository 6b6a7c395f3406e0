"""The checker uses a run of a rule again only for the very step that the certificate holds."""

from dataclasses import replace
from fractions import Fraction
from itertools import combinations

import numpy as np
import pytest

import bounds
from bounds.model.errors import CertificateError
from bounds.model.facts import Subject
from bounds.model.graphs import Complete, Graph, listed
from bounds.proof.application import Application
from bounds.proof.certificate import Step
from bounds.proof.checker import replay
from bounds.search.derivation import derive
from bounds.search.writing import certificate_for
from bounds.theorems.packing import packing
from bounds.theorems.rule import Rule

K5 = Subject(listed(Complete(5)))
ITSELF = {
    "cases": ((),),
    "symmetries": (),
    "paths": tuple(combinations(range(5), 2)),
    "subdivisions": ((0, *range(10)),),
    "packings": ((0,),),
    "multipliers": (Fraction(1),),
    "unit": Fraction(1),
}


def test_a_solve_runs_the_packing_and_the_drawing_once(monkeypatch):
    runs, apply = [], Rule.apply
    monkeypatch.setattr(Rule, "apply", lambda *a: runs.append(a[0].name) or apply(*a))
    result = bounds.crossing_number("chvatal")
    assert (result.lower, runs.count("packing"), runs.count("drawing")) == (6, 1, 1)
    assert bounds.check(result.certificate).derivation() == result.derivation()
    assert runs.count("packing") == 2


@pytest.mark.parametrize("fault", ["bound", "path", "weight"])
def test_a_run_does_not_excuse_a_miswritten_certificate(fault):
    found = derive(packing, K5, **ITSELF)
    certificate = certificate_for(K5, found, None)
    assert replay(certificate, applied=[found.application]).claim.lower == 1
    [step] = certificate["steps"]
    if fault == "bound":
        step["lower"] = "2"
    elif fault == "path":
        step["parameters"]["paths"][0] = [0, 2]
    else:
        certificate["claim"]["graph"]["edges"][0][2] = "1/2"
    with pytest.raises(CertificateError, match="step s1"):
        replay(certificate, applied=[found.application])


def test_only_a_run_on_exact_and_unchangeable_values_counts():
    fact = derive(packing, K5, **ITSELF).fact
    step = Step("s1", packing, fact, (), ITSELF)
    assert Application(packing, K5, ITSELF).settles(step)
    for change in ({"packings": [(0,)]}, {"packings": ((np.int64(0),),)}):
        assert not Application(packing, K5, ITSELF | change).settles(step)
    larger = Subject(Graph.plain(6, K5.graph.edges))
    assert not Application(packing, larger, ITSELF).settles(step)
    assert not Application(packing, K5, ITSELF).settles(replace(step, premises=("s0",)))
